//! What every search has in common.

use serde::{Deserialize, Serialize};

use super::Pricing;
use crate::model::Schedule;

/// A schedule or a lap, with its access time.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Candidate<O = Schedule> {
    pub schedule: O,
    pub access_time: f64,
}

impl Candidate {
    pub fn evaluated(pricing: &dyn Pricing, schedule: Schedule) -> Self {
        Self { access_time: pricing.access_time(&schedule), schedule }
    }
}

impl<O> Candidate<O> {
    /// Puts this one in `best` if it is strictly better, and says whether it did.
    pub fn challenge(self, best: &mut Option<Self>) -> bool {
        let better = best.as_ref().is_none_or(|best| self.access_time < best.access_time);
        if better {
            *best = Some(self);
        }
        better
    }
}

/// A price that is added up piece by piece.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct PartPrice {
    pub pieces_done: usize,
    sum: f64,
}

impl PartPrice {
    /// After the last of `pieces` this gives the price, and starts again.
    pub fn add(&mut self, piece: f64, pieces: usize) -> Option<f64> {
        *self = Self { pieces_done: self.pieces_done + 1, sum: self.sum + piece };
        (self.pieces_done == pieces).then(|| std::mem::take(self).sum)
    }
}

/// A swap that a climb tried.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Swap {
    pub files: (usize, usize),
    pub change: f64,
    pub kept: bool,
}

/// What one step did.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Step {
    /// A climb evaluated its first order.
    Started { climb: usize },
    /// A climb tried a swap.
    Tried { climb: usize, swap: Swap },
    /// A piece of work was done. In PHC, it is a piece of an evaluation that has not ended.
    Worked,
    /// Nothing was left to do.
    Done,
}

/// A resumable search. It has no clock and no threads: its state after k steps depends on its seed alone.
pub trait Search<O = Schedule> {
    /// Does a piece of work that is short enough for an animation frame.
    fn step(&mut self) -> Step;

    /// How many orders have been priced, in full or by their change.
    fn evaluations(&self) -> u64;

    /// The best order so far; none before the first step.
    fn best(&self) -> Option<&Candidate<O>>;

    /// A value that the search has proved no order to be below.
    fn bound(&self) -> Option<f64> {
        None
    }

    /// Infinite before the first step.
    fn best_access_time(&self) -> f64 {
        self.best().map_or(f64::INFINITY, |best| best.access_time)
    }

    /// Steps until `evaluations` have been made in all, or the search ends.
    fn advance_to(&mut self, evaluations: u64) {
        while self.evaluations() < evaluations && self.step() != Step::Done {}
    }
}
