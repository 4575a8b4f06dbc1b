//! What to run, and one timed run of Sweep.

use std::{path::PathBuf, sync::Arc};

use broadcast_wheel::{
    model::{Mix, Order, Scenario},
    search::{Budget, SearchSpec},
    study::{
        case::Case,
        solving::{Executor, SearchRequest},
    },
};

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// A run of at least this many seconds is a long one.
pub const LONG: f64 = 10.0;

pub struct Options {
    pub folder: PathBuf,
    seed: u64,
    is_quick: bool,
    seconds: Option<f64>,
    only: String,
}

impl Options {
    /// None where no folder is given.
    pub fn from_arguments() -> Outcome<Option<Self>> {
        let (flags, plain): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| word.starts_with("--"));
        let value = |name: &str| flags.iter().find_map(|flag| flag.strip_prefix(name));
        let Some(folder) = plain.first() else { return Ok(None) };
        Ok(Some(Self {
            folder: folder.into(),
            seed: plain.get(1).map_or(Ok(1), |seed| seed.parse())?,
            is_quick: value("--quick").is_some(),
            seconds: value("--seconds=").map(str::parse).transpose()?,
            only: value("--only=").unwrap_or_default().into(),
        }))
    }

    pub fn budgets(&self, usual: &[f64]) -> Vec<f64> {
        match self.seconds {
            Some(seconds) => vec![seconds],
            None => usual.iter().copied().filter(|&seconds| seconds < LONG || !self.is_quick).collect(),
        }
    }

    pub fn keeps(&self, labels: [&str; 2]) -> bool {
        labels.iter().any(|label| label.contains(&self.only))
    }

    /// On a new case, since making the solver's tables is part of the time.
    pub fn sweep(&self, scenario: &Arc<Scenario>, mix: Mix, seconds: f64, threads: usize) -> Outcome<Order> {
        let case = &Case::new(scenario.clone(), mix)?;
        let request = SearchRequest::new(&SearchSpec::sweep(), self.seed, Budget::Seconds(seconds));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        Ok(pool.install(|| Executor::SILENT.run(case, &request))?.order)
    }
}

pub fn print_header(columns: &[String]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
