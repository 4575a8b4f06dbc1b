//! The searches, the proofs and the bounds.

mod bound;
mod climb;
mod climb_tasks;
pub mod lap;
mod linear_order;
mod parallel_climbing;
mod permutations;
mod pricing;
mod proof;
#[cfg(not(target_arch = "wasm32"))]
pub mod solve;
mod step;
pub mod sweep;
pub mod tasks;
mod trace;
mod verdict;

pub use bound::LowerBound;
pub use climb::Climb;
pub use climb_tasks::{ClimbRun, ClimbStrategy, ClimbTask};
pub use parallel_climbing::{ClimbSettings, ParallelClimbing};
pub use permutations::RandomPermutations;
pub use pricing::{Orderings, Pricing};
pub use proof::{Exact, Incumbent, Proof, Subsets, Tree};
pub use step::{Candidate, Search, Step, Swap};
pub use sweep::Sweep;
pub use trace::{Costs, Picoseconds, Point, SECOND, Trace};
pub use verdict::{Quality, Status, Verdict};

/// The three searches that can race.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Algorithm {
    Phc,
    Rp,
    Sweep,
}

impl Algorithm {
    pub const ALL: [Self; 3] = [Self::Phc, Self::Rp, Self::Sweep];

    pub fn key(self) -> &'static str {
        ["phc", "rp", "sweep"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["PHC", "RP", "Sweep"][self as usize]
    }
}
