//! What PHC and its rivals need to know of a problem, so that they run on the paper's case and on laps alike.

mod orderings;

pub use orderings::Orderings;

use std::fmt;

use crate::model::{Move, MoveKind, Objective, Schedule};

/// Prices the permutations of a fixed set of transmissions. A price is the sum of its pieces, each of which is short
/// enough for an animation frame.
pub trait Pricing: Send + Sync {
    fn transmissions(&self) -> usize;

    /// Differences below this are rounding, not improvements.
    fn tolerance(&self) -> f64;

    /// What drawing an order and evaluating it costs, counted in pairs read.
    fn random_order_work(&self) -> u64;

    /// What pricing a move costs, in the same unit.
    fn change_work(&self, kind: MoveKind) -> u64;

    fn pieces(&self) -> usize;

    fn piece_of_access_time(&self, schedule: &Schedule, piece: usize) -> f64;

    /// Of what a move would add to `access_time`, which is that of `schedule`.
    fn piece_of_change(&self, schedule: &Schedule, access_time: f64, step: Move, piece: usize) -> f64;

    fn file_of(&self, transmission: usize) -> usize;

    /// In the paper's case alone.
    fn objective(&self) -> Option<&Objective>;

    fn files_of(&self, schedule: &Schedule) -> Vec<usize> {
        schedule.order().iter().map(|&transmission| self.file_of(transmission)).collect()
    }

    fn access_time(&self, schedule: &Schedule) -> f64 {
        (0..self.pieces()).map(|piece| self.piece_of_access_time(schedule, piece)).sum()
    }
}

/// The tables are too large to be worth printing.
impl fmt::Debug for dyn Pricing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Pricing of {} transmissions", self.transmissions())
    }
}

impl Pricing for Objective {
    fn transmissions(&self) -> usize {
        self.files()
    }

    fn tolerance(&self) -> f64 {
        self.tolerance()
    }

    fn random_order_work(&self) -> u64 {
        self.random_order_work()
    }

    fn change_work(&self, kind: MoveKind) -> u64 {
        self.change_work(kind)
    }

    fn pieces(&self) -> usize {
        1
    }

    fn piece_of_access_time(&self, schedule: &Schedule, _: usize) -> f64 {
        self.access_time(schedule)
    }

    fn piece_of_change(&self, schedule: &Schedule, _: f64, step: Move, _: usize) -> f64 {
        self.change(schedule, step)
    }

    fn file_of(&self, transmission: usize) -> usize {
        transmission
    }

    fn objective(&self) -> Option<&Objective> {
        Some(self)
    }
}
