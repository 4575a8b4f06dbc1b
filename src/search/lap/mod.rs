//! The search for a general lap: its order, and under `auto` its repeats too. See README.md here.

mod bound;
mod evaluator;
mod evenness;
mod exchange;
mod following;
mod layout;
mod rates;
mod refit;
mod run;
mod starts;
mod strategy;
mod tables;
mod task;

use std::sync::Arc;

pub use bound::lower_bound;
pub use evaluator::Evaluator;
pub use evenness::{EvenGap, Evenness};
pub use exchange::Exchanges;
pub use following::Following;
pub use refit::{FileDemand, GapCosts, Profile, Refitting};
pub use run::LapRun;
pub use strategy::LapStrategy;
pub use task::{LapHints, LapTask};

use crate::model::carousel::Carousel;
use tables::Tables;

#[derive(Debug, Clone)]
pub struct LapSolver(Arc<Tables>);

impl LapSolver {
    pub fn new(carousel: Arc<Carousel>) -> Self {
        Self(Arc::new(Tables::new(carousel)))
    }

    pub fn start(&self, task: LapTask) -> LapRun {
        LapRun::new(self.0.clone(), task)
    }
}
