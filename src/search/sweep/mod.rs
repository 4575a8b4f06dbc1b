//! Sweep: a memetic search on O(1) moves, whose population is kept diverse. See README.md here.

mod alignment;
mod annealing;
mod crossover;
mod descent;
mod gumbel;
mod heat_bath;
mod iterated;
mod nested;
mod per_file;
mod population;
mod ring;
mod row;
mod run;
mod scan;
mod spectral;
mod strategy;
mod swaps;
mod table;
mod task;
mod walk;
mod weights;

use std::sync::Arc;

pub use gumbel::Draw;
pub use heat_bath::heat_bath;
pub use nested::Sweep;
pub use population::Population;
pub use ring::Ring;
pub use run::{PSEUDOCODE, SweepRun};
pub use scan::Insertion;
pub use strategy::SweepStrategy;
pub use swaps::SwapPass;
pub use task::SweepTask;
pub use weights::Weights;

use crate::model::Objective;

#[derive(Debug, Clone)]
pub struct SweepSolver {
    objective: Arc<Objective>,
    weights: Arc<Weights>,
}

impl SweepSolver {
    pub fn new(objective: Arc<Objective>) -> Self {
        Self { weights: Arc::new(Weights::new(&objective)), objective }
    }

    pub fn start(&self, task: SweepTask) -> SweepRun {
        SweepRun::new(self.objective.clone(), self.weights.clone(), task)
    }
}
