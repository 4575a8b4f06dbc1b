//! Three kinds of made-up demand, of which any number of visits can be drawn.

use broadcast_wheel::{
    common::{Purpose, Random},
    model::Visits,
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    /// Pages link to a few others, and a visitor sometimes jumps.
    Pages,
    /// As that, and each page brings its own images and those of its section. Caches hide some.
    PagesWithImages,
    /// Items mostly from one of several topics, in a fixed order.
    Baskets,
}

pub const KINDS: [Kind; 3] = [Kind::Pages, Kind::PagesWithImages, Kind::Baskets];
const SECTIONS: usize = 8;

pub struct Demand {
    kind: Kind,
    pub files: usize,
    /// For each page, where it links; or for each topic, its items.
    related: Vec<Vec<usize>>,
    random: Random,
}

/// By Zipf's law.
fn popular(count: usize, random: &mut Random) -> usize {
    (count as f64 + 1.0).powf(random.unit()) as usize - 1
}

impl Demand {
    pub fn new(kind: Kind, files: usize, seed: u64) -> Self {
        let mut random = Random::new(seed, Purpose::Generator, kind as u64);
        let (lists, length, choices) = match kind {
            Kind::Pages => (files, 6, files),
            Kind::PagesWithImages => (files / 3, 6, files / 3),
            Kind::Baskets => (SECTIONS, files / 4, files),
        };
        let pick =
            |random: &mut Random| if random.unit() < 0.5 { popular(choices, random) } else { random.below(choices) };
        let related = (0..lists).map(|_| (0..length).map(|_| pick(&mut random)).collect()).collect();
        Self { kind, files, related, random }
    }

    pub fn visits(&mut self, count: usize) -> Visits {
        Visits::in_time_order((0..count).map(|_| match self.kind {
            Kind::Pages => self.walk(),
            Kind::PagesWithImages => self.walk_with_images(),
            Kind::Baskets => self.basket(),
        }))
    }

    fn walk(&mut self) -> Vec<usize> {
        let Self { related, random, .. } = self;
        let mut pages = vec![popular(related.len(), random)];
        while random.unit() < 0.65 {
            let links = &related[pages[pages.len() - 1]];
            pages.push(if random.unit() < 0.2 { popular(related.len(), random) } else { links[popular(6, random)] });
        }
        pages
    }

    fn walk_with_images(&mut self) -> Vec<usize> {
        let pages = self.related.len();
        let shown = if self.random.unit() < 0.2 { 0.0 } else { 0.85 };
        let mut files = Vec::new();
        for page in self.walk() {
            files.push(page);
            let of_section = (0..3).map(|image| 2 * pages + page % SECTIONS + SECTIONS * image);
            for image in [pages + page].into_iter().chain(of_section) {
                if !files.contains(&image) && self.random.unit() < shown {
                    files.push(image);
                }
            }
        }
        files
    }

    fn basket(&mut self) -> Vec<usize> {
        let Self { related, random, files, .. } = self;
        let topic = &related[popular(SECTIONS, random)];
        let mut items = Vec::new();
        while items.is_empty() || random.unit() < 0.75 {
            items.push(if random.unit() < 0.6 { popular(*files, random) } else { topic[popular(topic.len(), random)] });
        }
        items.sort_by_key(|item| item * 7919 % *files);
        items
    }
}
