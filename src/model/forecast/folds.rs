//! A fold plans on some blocks of visits, and is priced on others. In time order, those are the blocks that come next.

use std::ops::Range;

use super::blocks::{BLOCKS, Blocks};
use crate::{
    common::{Purpose, Random, sort_numbers},
    model::{Scenario, carousel::Carousel},
    terms::Lap,
};

pub const FOLDS: usize = 4;

#[derive(Debug)]
pub struct Fold {
    pub seen: [Range<usize>; 2],
    pub held_out: Range<usize>,
    /// The files as an input with only the visits seen would list them, and then the others.
    /// The scenario's own order would leak held-out visits to the search's starts and to the baseline.
    pub listing: Vec<usize>,
    seen_files: usize,
}

impl Fold {
    pub fn new(scenario: &Scenario, blocks: &Blocks, number: usize) -> Self {
        let (seen, held_out) = if blocks.are_in_time {
            let origin = BLOCKS / 2 + number * BLOCKS / 2 / FOLDS;
            ([0..origin, 0..0], origin..origin + BLOCKS / 2 / FOLDS)
        } else {
            let held_out = number * BLOCKS / FOLDS..(number + 1) * BLOCKS / FOLDS;
            ([0..held_out.start, held_out.end..BLOCKS], held_out)
        };
        let mut is_listed = vec![false; scenario.files()];
        let mut listing: Vec<usize> =
            blocks.requests(&seen).filter(|&file| !std::mem::replace(&mut is_listed[file], true)).collect();
        let seen_files = listing.len();
        listing.extend((0..scenario.files()).filter(|&file| !is_listed[file]));
        sort_numbers(&mut listing[seen_files..], &|one, other| scenario.names()[one].cmp(&scenario.names()[other]));
        Self { seen, held_out, listing, seen_files }
    }

    /// For each file its own number, or none where a lap that was planned on the visits seen would not have had it.
    pub(super) fn known_files(&self, share_catalogued: f64) -> Vec<Option<usize>> {
        let mut random = Random::new(0, Purpose::Folds, 1);
        let mut numbers = vec![None; self.listing.len()];
        for (place, &file) in self.listing.iter().enumerate() {
            numbers[file] = (place < self.seen_files || random.unit() < share_catalogued).then_some(file);
        }
        numbers
    }

    /// Each file once, in the order of the listing.
    pub fn once_lap(&self, carousel: &Carousel) -> Lap {
        Lap(self.listing.iter().flat_map(|&file| carousel.split().parts_of(file)).collect())
    }
}
