//! Copies of a search along its way, so that looking back replays only a short stretch.

use crate::search::{Search, tries::TrySearch};

const MOST_COPIES: usize = 32;
/// All copies together hold about this many places, or else there are two.
const MOST_PLACES: usize = 500_000;
const FIRST_SPACING: u64 = 1_000_000;

pub struct Checkpoints {
    /// In the order of their tries. The first has made none.
    copies: Vec<TrySearch>,
    most: usize,
    /// In work. It doubles whenever there are too many.
    spacing: u64,
}

impl Checkpoints {
    pub fn new(unstarted: &TrySearch, places: usize) -> Self {
        let most = (MOST_PLACES / (unstarted.walkers().len() * places)).clamp(2, MOST_COPIES);
        Self { copies: vec![unstarted.clone()], most, spacing: FIRST_SPACING }
    }

    pub fn offer(&mut self, search: &TrySearch) {
        if self.copies.last().is_some_and(|last| search.work() < last.work() + self.spacing) {
            return;
        }
        self.copies.push(search.clone());
        if self.copies.len() > self.most {
            self.copies = std::mem::take(&mut self.copies).into_iter().step_by(2).collect();
            self.spacing *= 2;
        }
    }

    /// The last that has made no more than `tries`.
    pub fn at_or_before(&self, tries: u64) -> &TrySearch {
        &self.copies[self.copies.partition_point(|copy| copy.evaluations() <= tries) - 1]
    }
}
