//! Table 1: PHC with t = 3n against RP, at the same number of evaluations.

use super::{AOI_NOTE, Cell, Runs, Sheet, generated, optimum, printed, weighted_sum};
use crate::{
    model::{Grouping, Problem},
    search::{ClimbSettings, ParallelClimbing, RandomPermutations, Search},
    study::{Clock, calibration::Calibration},
};

pub const GROUPINGS: [&[usize]; 5] =
    [&[2, 3, 5], &[3, 5, 8, 10], &[2, 7, 10, 12, 15], &[4, 9, 12, 15, 20], &[5, 8, 13, 20, 25]];

const EVALUATIONS: usize = 0;
const PHC: usize = 1;
const RP: usize = 2;
const TIME_RATIO: usize = 3;
/// For IMPLY alone.
const OPTIMUM: usize = 4;

fn case(part: usize) -> (Problem, Grouping) {
    (Problem::ALL[part / GROUPINGS.len()], Grouping::known(GROUPINGS[part % GROUPINGS.len()]))
}

pub fn run(part: usize, seed: u64, clock: Clock) -> Vec<f64> {
    let (problem, grouping) = case(part);
    let (objective, climbs) = (generated(&grouping, problem, seed), 3 * grouping.files());
    let mut phc = ParallelClimbing::new(objective.clone(), &ClimbSettings::with_climbs(climbs), seed);
    phc.advance_to(u64::MAX);
    let (mut rp, evaluations) = (RandomPermutations::new(objective.clone(), seed), phc.evaluations());
    rp.advance_to(evaluations);
    let costs = Calibration::measure(&objective, clock);
    let ratio = (evaluations * costs.order) as f64 / costs.of_climbing(climbs, evaluations) as f64;
    let mut figures = vec![evaluations as f64, phc.best_access_time(), rp.best_access_time(), ratio];
    figures.extend((problem == Problem::Imply).then(|| optimum(objective)));
    figures
}

pub fn sheet(parts: &[&Runs]) -> Sheet {
    let row = |(part, &runs): (usize, &&Runs)| {
        let (problem, grouping) = case(part);
        let [evaluations, phc, rp, phc_seconds, rp_seconds] = printed::TABLE_1[part];
        let same_size = [0, 1, 2].map(|kind| parts[kind * GROUPINGS.len() + part % GROUPINGS.len()]);
        let apart = |figure| weighted_sum(problem, same_size, figure);
        let above_optimum = |search: usize| match problem {
            Problem::Imply => Cell::percent_above(runs.iter().map(|run| (run[search], run[OPTIMUM]))),
            _ => Cell::Blank,
        };
        vec![
            Cell::text(problem.label()),
            Cell::text(grouping.files()),
            Cell::text(3 * grouping.files()),
            Cell::of(runs, EVALUATIONS, 0),
            Cell::printed(Some(evaluations), 0),
            Cell::of(runs, PHC, 2),
            apart(PHC),
            Cell::printed(Some(phc), 2),
            Cell::of(runs, RP, 2),
            apart(RP),
            Cell::printed(Some(rp), 2),
            Cell::of(runs, TIME_RATIO, 1),
            Cell::printed(Some(rp_seconds / phc_seconds), 1),
            above_optimum(PHC),
            above_optimum(RP),
        ]
    };
    Sheet {
        caption: format!(
            "Table 1. Access time of PHC and of RP after the same number of evaluations. For IMPLY, each seed’s optimum \
             is proven. {AOI_NOTE}"
        ),
        columns: &[
            "problem",
            "n",
            "t",
            "evaluations",
            "evaluations (paper)",
            "PHC",
            "PHC, sum of three",
            "PHC (paper)",
            "RP",
            "RP, sum of three",
            "RP (paper)",
            "time RP/PHC",
            "time RP/PHC (paper)",
            "PHC above optimum (%)",
            "RP above optimum (%)",
        ],
        rows: parts.iter().enumerate().map(row).collect(),
        figures: Vec::new(),
    }
}
