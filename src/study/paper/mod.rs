//! The paper's experiments, computed afresh. An experiment is a list of short independent trials, so
//! that threads or workers can share it; their measurements are then put together in a [`Sheet`].

mod cost;
mod curves;
mod effort;
mod printed;
mod sheet;
mod table_1;
mod table_2;

use std::{ops::RangeInclusive, sync::Arc};

use effort::Setting;
use serde::{Deserialize, Serialize};
pub use sheet::{Cell, Curve, Figure, Level, Scales, Sheet};
pub use table_1::GROUPINGS as TABLE_1_GROUPINGS;
pub use table_2::GROUPING as TABLE_2_GROUPING;

use super::Clock;
use crate::{
    model::{Grouping, Mix, Objective, Problem, generate},
    search::{Exact, Search},
};

pub const SEEDS: RangeInclusive<u64> = 1..=200;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Experiment {
    Table1,
    Table2,
    Figure1,
    Cost,
    Max,
    Climbs,
}

/// One part of an experiment, for one seed.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Trial {
    experiment: Experiment,
    part: usize,
    seed: u64,
}

/// The measurements of one part: a list of figures for each seed.
type Runs = [Vec<f64>];

impl Experiment {
    pub const ALL: [Self; 6] = [Self::Table1, Self::Table2, Self::Figure1, Self::Cost, Self::Max, Self::Climbs];

    pub fn key(self) -> &'static str {
        ["table1", "table2", "figure1", "cost", "max", "climbs"][self as usize]
    }

    /// Timings are cleaner when no other thread competes for the core and its cache.
    pub fn must_run_alone(self) -> bool {
        self == Self::Cost
    }

    fn parts(self) -> usize {
        match self {
            Self::Table1 => printed::TABLE_1.len(),
            Self::Table2 | Self::Figure1 => Problem::ALL.len(),
            Self::Cost => cost::SIZES.len(),
            Self::Max => Setting::Max.parts(),
            Self::Climbs => Setting::Climbs.parts(),
        }
    }

    /// The trials for the seeds 1 to `seeds`.
    pub fn trials(self, seeds: u64) -> Vec<Trial> {
        (0..self.parts()).flat_map(|part| (1..=seeds).map(move |seed| Trial { experiment: self, part, seed })).collect()
    }

    /// `measurements` are those of [`Self::trials`], in the same order.
    pub fn sheet(self, measurements: &[Vec<f64>]) -> Sheet {
        let parts: Vec<&Runs> = measurements.chunks(measurements.len() / self.parts()).collect();
        match self {
            Self::Table1 => table_1::sheet(&parts),
            Self::Table2 => table_2::sheet(&parts),
            Self::Figure1 => curves::sheet(&parts),
            Self::Cost => cost::sheet(&parts),
            Self::Max => Setting::Max.sheet(&parts),
            Self::Climbs => Setting::Climbs.sheet(&parts),
        }
    }
}

impl Trial {
    pub fn run(self, clock: Clock) -> Vec<f64> {
        let run = match self.experiment {
            Experiment::Table1 => table_1::run,
            Experiment::Table2 => table_2::run,
            Experiment::Figure1 => curves::run,
            Experiment::Cost => cost::run,
            Experiment::Max => |part, seed, _: Clock| Setting::Max.run(part, seed),
            Experiment::Climbs => |part, seed, _: Clock| Setting::Climbs.run(part, seed),
        };
        run(self.part, self.seed, clock)
    }
}

fn generated(grouping: &Grouping, problem: Problem, seed: u64) -> Arc<Objective> {
    Arc::new(Objective::new(&generate(grouping, seed), problem.mix(Mix::PAPER)))
}

/// For IMPLY at the paper's sizes, where a proof takes a moment.
fn optimum(objective: Arc<Objective>) -> f64 {
    let mut exact = Exact::new(objective).expect("the paper's IMPLY cases are within the limit");
    exact.advance_to(u64::MAX);
    exact.best_access_time()
}

/// The paper's AOI figure for each seed: the weighted sum over three schedules that were optimised apart.
/// Blank in the rows of the other problems.
fn weighted_sum(problem: Problem, and_or_imply: [&Runs; 3], figure: usize) -> Cell {
    if problem != Problem::Aoi {
        return Cell::Blank;
    }
    let of_seed = |seed: usize| {
        and_or_imply.iter().zip(Mix::PAPER.weights()).map(|(runs, weight)| weight * runs[seed][figure]).sum()
    };
    Cell::spread((0..and_or_imply[0].len()).map(of_seed), 2)
}

const AOI_NOTE: &str = "For AOI our figure is the true one, of a single schedule. The paper prints 0.3 AND + 0.5 OR + \
                        0.2 IMPLY of three schedules that were optimised apart, which is “sum of three” here.";
