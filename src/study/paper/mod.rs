//! The experiments that have fixed cases. Some are comparisons; the others have short trials of their own.

pub mod conclusion;
mod cost;
mod curves;
mod duel;
pub mod effort;
mod printed;
mod stretch;
mod table_1;
mod table_2;
mod tomorrow;

use std::sync::Arc;

use serde::{Deserialize, Serialize};
pub use table_1::GROUPINGS as TABLE_1_GROUPINGS;
pub use table_2::GROUPING as TABLE_2_GROUPING;

use super::{
    Clock,
    sheet::{Cell, Sheet, over_seeds},
};
use crate::{
    common::counted,
    model::{Grouping, Mix, Objective, Problem, generate},
    search::{Costs, Exact, Search},
};

/// An experiment that is no comparison of searches.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fixed {
    Table1,
    Table2,
    Figure1,
    Cost,
    Stretch,
    Tomorrow,
}

/// One part of an experiment, for one seed.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Trial {
    experiment: Fixed,
    part: usize,
    seed: u64,
}

/// What a trial found.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Measurement {
    Table1(table_1::Table1Result),
    Series(duel::Series),
    Cost(Costs),
    Stretch(stretch::StretchResult),
    Tomorrow(tomorrow::TomorrowResult),
}

/// For each part of an experiment, its run with each seed.
type Parts<'a, R> = [Vec<&'a R>];

impl Fixed {
    fn parts(self) -> usize {
        match self {
            Self::Table1 => printed::TABLE_1.len(),
            Self::Table2 | Self::Figure1 => Problem::ALL.len(),
            Self::Cost => cost::SIZES.len(),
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
        let mut sheet = match self {
            Self::Table1 => table_1::sheet(parts!(Measurement::Table1)),
            Self::Table2 => table_2::sheet(parts!(Measurement::Series)),
            Self::Figure1 => curves::sheet(parts!(Measurement::Series)),
            Self::Cost => cost::sheet(parts!(Measurement::Cost)),
            Self::Stretch => stretch::sheet(parts!(Measurement::Stretch)),
            Self::Tomorrow => tomorrow::sheet(parts!(Measurement::Tomorrow)),
        };
        let seeds = measurements.len() / self.parts();
        sheet.table.caption += &over_seeds(seeds as u64);
        sheet.scope = format!("Each case is drawn afresh for each of {}", counted(seeds, "seed"));
        sheet
    }
}

impl Trial {
    pub fn run(self, clock: Clock) -> Measurement {
        let Self { experiment, part, seed } = self;
        match experiment {
            Fixed::Table1 => Measurement::Table1(table_1::run(part, seed, clock)),
            Fixed::Table2 => Measurement::Series(table_2::run(part, seed, clock)),
            Fixed::Figure1 => Measurement::Series(curves::run(part, seed, clock)),
            Fixed::Cost => Measurement::Cost(cost::run(part, seed, clock)),
            Fixed::Stretch => Measurement::Stretch(stretch::run(part, seed)),
            Fixed::Tomorrow => Measurement::Tomorrow(tomorrow::run(part, seed)),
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
