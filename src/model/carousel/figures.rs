//! What a lap does for each file, and the sentences about it that both the page and the command line show.

use super::{Carousel, ClientRequest, WaitCalculator};
use crate::{
    common::{Invalid, quoted},
    model::Request,
    terms::{AirTime, File, Lap, Terms, Timeline},
};

/// Only a file this many times the mean size of the others is called large.
const LARGE: f64 = 4.0;

/// For a client who wants just this file. Of a file that is cut, it wants all parts, in any order.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FileFigures {
    /// Of a file that is cut, the least of its parts'.
    pub repeats: u32,
    pub mean_wait: AirTime,
    pub worst_wait: AirTime,
    pub max_wait: Option<AirTime>,
}

impl Carousel {
    /// For each file of [`Self::given`].
    pub fn file_figures(&self, lap: &Lap) -> Vec<FileFigures> {
        let timeline = self.timeline(lap);
        let of_file = |file| self.figures_of(&timeline, &self.split.parts_of(file).collect::<Vec<_>>());
        (0..self.given.files()).map(of_file).collect()
    }

    /// For each file of [`Self::scenario`], in which a part counts as a file.
    pub fn part_figures(&self, lap: &Lap) -> Vec<FileFigures> {
        let timeline = self.timeline(lap);
        (0..self.contract.files()).map(|part| self.figures_of(&timeline, &[File::new(part)])).collect()
    }

    fn figures_of(&self, timeline: &Timeline, parts: &[File]) -> FileFigures {
        let request = ClientRequest { kind: Request::And, files: parts, chance: 1.0 };
        let worst_wait = |&part: &File| timeline.longest_gap(part) + self.contract.size(part).0;
        FileFigures {
            repeats: parts.iter().map(|&part| timeline.places(part).len() as u32).min().unwrap_or(0),
            mean_wait: AirTime(WaitCalculator::default().total_wait(timeline, request) / timeline.lap_length().0),
            worst_wait: AirTime(parts.iter().map(worst_wait).fold(0.0, f64::max)),
            max_wait: self.contract.limit(parts[0]),
        }
    }

    /// The name of the file with the worst wait; the first, if several tie.
    pub fn longest_waiting(&self, lap: &Lap) -> &str {
        let figures = self.file_figures(lap);
        let worse = |a: usize, b: usize| if figures[b].worst_wait > figures[a].worst_wait { b } else { a };
        &self.given.names()[(0..figures.len()).reduce(worse).unwrap_or(0)]
    }

    /// Why the search cannot keep to a tenth of each share, and what would do.
    pub fn share_shortfall(&self) -> Option<Invalid> {
        let serves = |terms: &Terms| self.given.check_split(terms, self.mix).is_ok();
        self.contract.explained_shortfall(self.given.terms(), self.given.names(), &serves)
    }

    /// The same, in whole sentences.
    pub fn tolerance_note(&self) -> Option<String> {
        let cause = self.share_shortfall()?;
        Some(format!("Shares are met to within one point only. For a tenth of each share, {cause}."))
    }

    /// A sentence if, with no split, one file more than doubles the `access_time` of `lap`.
    pub fn large_file_warning(&self, lap: &Lap, access_time: f64) -> Option<String> {
        let mut sizes = self.contract.sizes().to_vec();
        let repeats = lap.repeats(sizes.len());
        // Those who arrive during a transmission wait for half of it.
        let hold_up = |file: usize| f64::from(repeats[file]) * sizes[file].0 * sizes[file].0;
        let file = (0..sizes.len()).max_by(|&a, &b| hold_up(a).total_cmp(&hold_up(b)))?;
        let size = std::mem::take(&mut sizes[file]);
        let others: f64 = sizes.iter().map(|size| size.0).sum();
        if self.given.terms().split.is_some() || others == 0.0 || size.0 * (sizes.len() - 1) as f64 <= LARGE * others {
            return None;
        }
        let without = self.mean_wait(&Timeline::new(lap, &sizes), &mut WaitCalculator::default());
        let has_or = self.mix.share(Request::Or) > 0.0;
        (access_time > 2.0 * without).then(|| {
            format!(
                "{} more than doubles the wait: it takes {} on air, and without it the wait would be {}.{}",
                quoted(&self.scenario.names()[file]),
                self.contract.written(size),
                self.contract.written(AirTime(without)),
                if has_or {
                    ""
                } else {
                    " With a split (--split) and repeats “auto”, other files can go out between its parts."
                }
            )
        })
    }
}
