//! The paper's experiments, computed afresh. An experiment is a list of short independent trials, so
//! that threads or workers can share it; their measurements are then put together in a [`Sheet`].

mod cost;
mod curves;
mod duel;
mod effort;
mod printed;
mod sheet;
mod stretch;
mod table_1;
mod table_2;
mod tomorrow;

use std::sync::Arc;

use effort::Setting;
use serde::{Deserialize, Serialize};
pub use sheet::{Cell, Curve, Figure, Level, Scales, Sheet, Spread};
pub use table_1::GROUPINGS as TABLE_1_GROUPINGS;
pub use table_2::GROUPING as TABLE_2_GROUPING;

use super::Clock;
use crate::{
    formats::link::Experiment,
    model::{Grouping, Mix, Objective, Problem, generate},
    search::{Costs, Exact, Search},
};

/// One part of an experiment, for one seed.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Trial {
    experiment: Experiment,
    part: usize,
    seed: u64,
}

/// What a trial found.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Measurement {
    Table1(table_1::Table1Result),
    Series(duel::Series),
    Cost(Costs),
    Effort(effort::EffortResult),
    Stretch(stretch::StretchResult),
    Tomorrow(tomorrow::TomorrowResult),
}

/// For each part of an experiment, its run with each seed.
type Parts<'a, R> = [Vec<&'a R>];

impl Experiment {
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
            Self::Stretch => stretch::STRETCHES.len(),
            Self::Tomorrow => tomorrow::VISITS.len(),
        }
    }

    /// The trials for the seeds 1 to `seeds`.
    pub fn trials(self, seeds: u64) -> Vec<Trial> {
        (0..self.parts()).flat_map(|part| (1..=seeds).map(move |seed| Trial { experiment: self, part, seed })).collect()
    }

    fn runs_by_part<R>(self, measurements: &[Measurement], run: fn(&Measurement) -> Option<&R>) -> Vec<Vec<&R>> {
        measurements
            .chunks(measurements.len() / self.parts())
            .map(|part| part.iter().filter_map(run).collect())
            .collect()
    }

    /// `measurements` are those of [`Self::trials`], in the same order.
    pub fn sheet(self, measurements: &[Measurement]) -> Sheet {
        macro_rules! parts {
            ($kind:path) => {
                &self.runs_by_part(measurements, |found| if let $kind(run) = found { Some(run) } else { None })
            };
        }
        match self {
            Self::Table1 => table_1::sheet(parts!(Measurement::Table1)),
            Self::Table2 => table_2::sheet(parts!(Measurement::Series)),
            Self::Figure1 => curves::sheet(parts!(Measurement::Series)),
            Self::Cost => cost::sheet(parts!(Measurement::Cost)),
            Self::Max => Setting::Max.sheet(parts!(Measurement::Effort)),
            Self::Climbs => Setting::Climbs.sheet(parts!(Measurement::Effort)),
            Self::Stretch => stretch::sheet(parts!(Measurement::Stretch)),
            Self::Tomorrow => tomorrow::sheet(parts!(Measurement::Tomorrow)),
        }
    }
}

impl Trial {
    pub fn run(self, clock: Clock) -> Measurement {
        let Self { experiment, part, seed } = self;
        match experiment {
            Experiment::Table1 => Measurement::Table1(table_1::run(part, seed, clock)),
            Experiment::Table2 => Measurement::Series(table_2::run(part, seed, clock)),
            Experiment::Figure1 => Measurement::Series(curves::run(part, seed, clock)),
            Experiment::Cost => Measurement::Cost(cost::run(part, seed, clock)),
            Experiment::Max => Measurement::Effort(Setting::Max.run(part, seed)),
            Experiment::Climbs => Measurement::Effort(Setting::Climbs.run(part, seed)),
            Experiment::Stretch => Measurement::Stretch(stretch::run(part, seed)),
            Experiment::Tomorrow => Measurement::Tomorrow(tomorrow::run(part, seed)),
        }
    }
}

fn generated(grouping: &Grouping, problem: Problem, seed: u64) -> Arc<Objective> {
    Arc::new(Objective::new(&generate(grouping, seed), problem.mix(Mix::PAPER)))
}

/// For IMPLY at the paper's sizes, where a proof takes a moment.
fn optimum(objective: Arc<Objective>) -> f64 {
    let mut exact = Exact::new(objective, u64::MAX).expect("the paper's IMPLY cases are within the limit");
    exact.advance_to(u64::MAX);
    exact.verdict().expect("a proof ends with a verdict").best.access_time
}

/// The paper's AOI figure for each seed: the weighted sum over three orders that were optimised apart.
/// Blank in the rows of the other problems.
fn weighted_sum<R>(problem: Problem, and_or_imply: [&[&R]; 3], figure: impl Fn(&R) -> f64) -> Cell {
    if problem != Problem::Aoi {
        return Cell::Blank;
    }
    let of_seed = |seed: usize| {
        and_or_imply.iter().zip(Mix::PAPER.weights()).map(|(runs, weight)| weight * figure(runs[seed])).sum()
    };
    Cell::spread((0..and_or_imply[0].len()).map(of_seed), 2)
}

const AOI_NOTE: &str = "For AOI our figure is the true one, of a single order. The paper prints 0.3 AND + 0.5 OR + \
                        0.2 IMPLY of three orders that were optimised apart, which is “sum of three” here.";
