//! A made-up site, whose demand is known: any number of its visits can be drawn.

use super::Visits;
use crate::common::{Purpose, Random};

/// A visit goes on to another page with this chance.
const STAYS: f64 = 0.6;

/// Pages are popular by Zipf's law, and each links to two others.
#[derive(Debug, Clone)]
pub struct Site {
    links: Vec<[usize; 2]>,
    random: Random,
}

fn popular_page(pages: usize, random: &mut Random) -> usize {
    libm::pow(pages as f64 + 1.0, random.unit()) as usize - 1
}

impl Site {
    pub fn new(pages: usize, seed: u64) -> Self {
        let mut random = Random::new(seed, Purpose::Generator, 0);
        let links = (0..pages).map(|_| [(); 2].map(|()| popular_page(pages, &mut random))).collect();
        Self { links, random }
    }

    pub fn names(&self) -> Vec<String> {
        (1..=self.links.len()).map(|page| page.to_string()).collect()
    }

    /// Each call draws new ones.
    pub fn visits(&mut self, count: usize) -> Visits {
        let Self { links, random } = self;
        let entrances: Vec<usize> = (0..count).map(|_| popular_page(links.len(), random)).collect();
        Visits::in_time_order(entrances.into_iter().map(|entrance| {
            let next = |&page: &usize| (random.unit() < STAYS).then(|| links[page][random.below(2)]);
            std::iter::successors(Some(entrance), next).collect()
        }))
    }
}
