//! What every search has in common.

use serde::{Deserialize, Serialize};

use super::Pricing;
use crate::model::{Order, Schedule};

/// A schedule or a lap inside a search.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Candidate<O = Schedule> {
    pub schedule: O,
    /// What the search lowers. For a schedule it is the access time; the lap search adds a cost for uneven copies.
    pub score: f64,
}

impl Candidate {
    pub fn evaluated(pricing: &dyn Pricing, schedule: Schedule) -> Self {
        Self { score: pricing.access_time(&schedule), schedule }
    }

    pub fn order(&self, pricing: &dyn Pricing) -> Order {
        Order { files: pricing.files_of(&self.schedule), access_time: self.score }
    }
}

impl<O> Candidate<O> {
    /// Puts this one in `best` if it is strictly better, and says whether it did.
    pub fn challenge(self, best: &mut Option<Self>) -> bool {
        let better = best.as_ref().is_none_or(|best| self.score < best.score);
        if better {
            *best = Some(self);
        }
        better
    }
}

/// What one step did.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Step {
    Worked,
    /// Nothing was left to do.
    Done,
}

/// A resumable search. It has no clock and no threads: unless it is told of a deadline, its state after k steps depends
/// on its seed alone.
pub trait Search {
    /// Does a piece of work that is short enough for an animation frame.
    fn step(&mut self) -> Step;

    /// How many orders have been priced, in full or by their change.
    fn evaluations(&self) -> u64;

    /// In proportion to processing time: about a nanosecond of a native program each.
    fn work(&self) -> u64;

    /// False while the search owes something that no deadline excuses.
    fn may_stop(&self) -> bool {
        true
    }

    /// Tells of a deadline, of whose time `share` is used.
    fn keep_pace(&mut self, _share: f64) {}

    /// Ends the search early, with all that it has found.
    fn stop(&mut self) {}

    /// Steps until `evaluations` have been made in all, or the search ends.
    fn advance_to(&mut self, evaluations: u64) {
        while self.evaluations() < evaluations && self.step() != Step::Done {}
    }

    /// Does about `work` more, or goes on to the end.
    fn work_for(&mut self, work: u64) {
        let goal = self.work().saturating_add(work);
        while self.work() < goal && self.step() != Step::Done {}
    }

    /// At the pace so far, the work that is left before a deadline. Too short a time says little about that.
    fn work_left(&self, share_used: f64) -> Option<u64> {
        (share_used > 1.0 / 9.0).then(|| (self.work() as f64 * (1.0 - share_used) / share_used) as u64)
    }
}
