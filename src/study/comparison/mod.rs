//! Runs searches over many seeds, and says which are clearly better. Compare, homework and three of the paper's
//! experiments are all this one mechanism. See docs/comparing.md.

mod design;
mod entrants;
mod figures;
mod instances;
mod pairs;
mod report;
mod results;
mod trial;

pub use design::Comparison;
pub use entrants::{Allowance, Entrant};
pub use figures::SHARE;
pub use instances::{Instances, Workbench};
pub use pairs::{LEVEL, Pair, correct_together};
pub use report::{Ranking, about_tests, runs_csv, too_few_seeds};
pub use results::Results;
pub use trial::{Measurement, Run, Slices, Trial, Yardstick};
