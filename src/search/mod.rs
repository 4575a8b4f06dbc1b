//! The searches, the proofs and the bounds.

mod bound;
mod budget;
mod costs;
pub mod lap;
mod linear_order;
mod lineup;
mod methods;
mod naming;
mod pricing;
mod proof;
mod pseudocode;
mod setup;
mod spec;
mod step;
pub mod sweep;
pub mod tasks;
mod trace;
pub mod tries;
mod try_tasks;
mod verdict;

pub use bound::LowerBound;
pub use budget::Budget;
pub use costs::Costs;
pub use lineup::Lineup;
pub use methods::SEARCHES;
pub use pricing::{Orderings, Pricing};
pub use proof::{Exact, GroupBound, Incumbent, Proof, Subsets, Tree};
pub use pseudocode::{Decision, Line};
pub use setup::SearchSetup;
pub use spec::{EachTry, Engine, SearchKind, SearchSpec, Setting, Values};
pub use step::{Candidate, Search, Step};
pub use sweep::Sweep;
pub use trace::{Picoseconds, Point, SECOND, Trace};
pub use try_tasks::{TryRun, TryStrategy, TryTask};
pub use verdict::{Quality, Status, Verdict, is_tie};
