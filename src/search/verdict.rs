//! What is known about the optimum. Nothing else decides whether an order is optimal.

use serde::{Deserialize, Serialize};

use super::Candidate;

/// A bound and an order meet when they are this close, in slots for each file of the cycle.
const TOLERANCE_A_FILE: f64 = 1e-10;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    /// The bound and the order meet.
    Optimal,
    /// The optimum lies somewhere between them.
    Open,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub best: Candidate,
    /// No order has a smaller access time.
    pub bound: f64,
    pub status: Status,
}

/// How good one order is. The figures are shares of the optimum or of the bound.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Quality {
    Optimal,
    AboveOptimum(f64),
    AboveBound(f64),
}

impl Verdict {
    pub fn tolerance(files: usize) -> f64 {
        TOLERANCE_A_FILE * files as f64
    }

    pub fn new(best: Candidate, bound: f64) -> Self {
        Self { status: Status::of(&best, bound), best, bound }
    }

    pub fn optimum(&self) -> Option<&Candidate> {
        (self.status == Status::Optimal).then_some(&self.best)
    }

    /// The best order's distance from the bound, as a share of the bound.
    pub fn gap(&self) -> f64 {
        self.best.access_time / self.bound - 1.0
    }

    /// How much of the way from `start` down to the bound the best order has come. It is 1 when they meet.
    pub fn share_closed(&self, start: f64) -> f64 {
        ((start - self.best.access_time) / (start - self.bound)).clamp(0.0, 1.0)
    }

    /// The better order and the better bound of the two.
    pub fn joined(self, other: Self) -> Self {
        let bound = self.bound.max(other.bound);
        Self::new(if other.best.access_time < self.best.access_time { other.best } else { self.best }, bound)
    }

    pub fn quality(&self, order: &Candidate) -> Quality {
        match (Status::of(order, self.bound), self.status) {
            (Status::Optimal, _) => Quality::Optimal,
            (_, Status::Optimal) => Quality::AboveOptimum(order.access_time / self.best.access_time - 1.0),
            _ => Quality::AboveBound(order.access_time / self.bound - 1.0),
        }
    }
}

impl Status {
    pub(super) fn of(order: &Candidate, bound: f64) -> Self {
        if order.access_time - bound <= Verdict::tolerance(order.schedule.files()) { Self::Optimal } else { Self::Open }
    }
}

/// Completes "This order is …".
impl std::fmt::Display for Quality {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::Optimal => write!(f, "proven optimal"),
            Self::AboveOptimum(share) if share < 1e-5 => write!(f, "under 0.001% above the proven optimum"),
            Self::AboveOptimum(share) => {
                let decimals = if share < 1e-3 { 3 } else { 2 };
                write!(f, "{:.decimals$}% above the proven optimum", 100.0 * share)
            }
            // Rounded up, so that "at most" stays true.
            Self::AboveBound(share) => {
                write!(f, "at most {:.1}% above the best possible", (1000.0 * share).ceil().max(1.0) / 10.0)
            }
        }
    }
}
