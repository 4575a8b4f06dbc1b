//! What PHC and RP need to know of a problem, so that they run on the paper's case and on laps alike.

mod orderings;

pub use orderings::Orderings;

use std::{fmt, sync::Arc};

use crate::model::{Objective, Schedule};

/// Prices the permutations of a fixed set of transmissions. A price is the sum of its pieces, each of which is short
/// enough for an animation frame.
pub trait Pricing: Send + Sync {
    fn transmissions(&self) -> usize;

    /// Differences below this are rounding, not improvements.
    fn tolerance(&self) -> f64;

    /// What drawing an order and evaluating it costs, counted in pairs read.
    fn random_order_work(&self) -> u64;

    /// The most that pricing a swap costs, in the same unit.
    fn swap_work(&self) -> u64;

    fn pieces(&self) -> usize;

    fn piece_of_access_time(&self, schedule: &Schedule, piece: usize) -> f64;

    /// Of what swapping two different transmissions would add to `access_time`, which is that of `schedule`.
    fn piece_of_swap_change(&self, schedule: &Schedule, access_time: f64, swap: (usize, usize), piece: usize) -> f64;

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

    fn swap_work(&self) -> u64 {
        100 + self.files() as u64
    }

    fn pieces(&self) -> usize {
        1
    }

    fn piece_of_access_time(&self, schedule: &Schedule, _: usize) -> f64 {
        self.access_time(schedule)
    }

    fn piece_of_swap_change(&self, schedule: &Schedule, _: f64, swap: (usize, usize), _: usize) -> f64 {
        self.swap_change(schedule, swap.0, swap.1)
    }
}

impl<P: Pricing + ?Sized> Pricing for Arc<P> {
    fn transmissions(&self) -> usize {
        P::transmissions(self)
    }

    fn tolerance(&self) -> f64 {
        P::tolerance(self)
    }

    fn random_order_work(&self) -> u64 {
        P::random_order_work(self)
    }

    fn swap_work(&self) -> u64 {
        P::swap_work(self)
    }

    fn pieces(&self) -> usize {
        P::pieces(self)
    }

    fn piece_of_access_time(&self, schedule: &Schedule, piece: usize) -> f64 {
        P::piece_of_access_time(self, schedule, piece)
    }

    fn piece_of_swap_change(&self, schedule: &Schedule, access_time: f64, swap: (usize, usize), piece: usize) -> f64 {
        P::piece_of_swap_change(self, schedule, access_time, swap, piece)
    }
}
