//! What is known about the optimum. Nothing else decides whether an order is optimal.

use serde::{Deserialize, Serialize};

use crate::model::Order;

/// A bound and an order meet when they are this close, in slots for each file of the cycle.
const TOLERANCE_A_FILE: f64 = 1e-10;
/// On a real carousel, when they differ by this share.
const LAP_TOLERANCE: f64 = 1e-9;

/// Whether two waits are within a millionth of each other. No chart shows such a gap, and the generator's faint pairs
/// between groups make many of them. A tie with the optimum is no proof.
pub fn is_tie(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-6 * one.min(other)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    /// The bound and the order meet.
    Optimal,
    /// The optimum lies somewhere between them.
    Open,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub best: Order,
    /// No order has a smaller access time.
    pub bound: f64,
    tolerance: f64,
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

    /// For the paper's case.
    pub fn new(best: Order, bound: f64) -> Self {
        Self { tolerance: Self::tolerance(best.files.len()), best, bound }
    }

    pub fn of_carousel(best: Order, bound: f64) -> Self {
        Self { best, bound, tolerance: LAP_TOLERANCE * bound }
    }

    fn meets_bound(&self, access_time: f64) -> bool {
        access_time - self.bound <= self.tolerance
    }

    pub fn status(&self) -> Status {
        if self.meets_bound(self.best.access_time) { Status::Optimal } else { Status::Open }
    }

    pub fn optimum(&self) -> Option<&Order> {
        (self.status() == Status::Optimal).then_some(&self.best)
    }

    /// The best order's distance from the bound, as a share of the bound.
    pub fn gap(&self) -> f64 {
        self.best.access_time / self.bound - 1.0
    }

    /// How much of the way from `start` down to the bound the best order has come. It is 1 when they meet.
    pub fn share_closed(&self, start: f64) -> f64 {
        ((start - self.best.access_time) / (start - self.bound)).clamp(0.0, 1.0)
    }

    /// How good an allowed order with this access time is.
    pub fn quality(&self, access_time: f64) -> Quality {
        match self.status() {
            _ if self.meets_bound(access_time) => Quality::Optimal,
            Status::Optimal => Quality::AboveOptimum(access_time / self.best.access_time - 1.0),
            Status::Open => Quality::AboveBound(access_time / self.bound - 1.0),
        }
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
