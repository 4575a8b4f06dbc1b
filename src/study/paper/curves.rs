//! The time curves at n = 50 and t = 10. The one for IMPLY is the paper's Figure 1.

use super::{Cell, Curve, Figure, Runs, Scales, Sheet, generated, printed, sheet::statistics, weighted_sum};
use crate::{
    formats::link::FIGURE_1_GROUPS,
    model::{Grouping, Problem},
    search::{Algorithm, ClimbSettings, Costs, ParallelClimbing, RandomPermutations, Search},
    study::{Clock, calibration::Calibration},
};

const EVALUATIONS: usize = 0;
const PHC: usize = 1;
const RP: usize = 2;
const RANDOM_MEAN: usize = 3;
const ORDER_COST: usize = 4;
const SWAP_COST: usize = 5;
/// From here on: PHC's and RP's best at each of the [`marks`].
const CURVES: usize = 6;

fn marks() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(1), |&mark| Some(mark + 1 + mark / 5)).take_while(|&mark| mark < 6_000)
}

pub fn run(part: usize, seed: u64, clock: Clock) -> Vec<f64> {
    let objective = generated(&Grouping::known(&FIGURE_1_GROUPS), Problem::ALL[part], seed);
    let mut phc = ParallelClimbing::new(objective.clone(), &ClimbSettings::default(), seed);
    let mut rp = RandomPermutations::new(objective.clone(), seed);
    let mut curves = Vec::new();
    for mark in marks().chain([u64::MAX]) {
        phc.advance_to(mark);
        rp.advance_to(phc.evaluations());
        curves.extend([phc.best_access_time(), rp.best_access_time()]);
    }
    let Costs { order, swap, .. } = Calibration::measure_with_care(&objective, clock);
    let ends = [phc.evaluations() as f64, phc.best_access_time(), rp.best_access_time(), objective.random_mean()];
    [&ends[..], &[order as f64, swap as f64], &curves].concat()
}

fn figure(problem: Problem, runs: &Runs) -> Figure {
    let of = |figure: usize| statistics(runs.iter().map(move |run| run[figure]));
    let costs = Costs { order: of(ORDER_COST).0 as u64, swap: of(SWAP_COST).0 as u64, sweep: 1 };
    let longest = runs.iter().map(|run| run[EVALUATIONS] as u64).max().unwrap_or(0);
    let curve = |algorithm: Algorithm| {
        let point = |(index, mark): (usize, u64)| {
            let mark = mark.min(longest);
            let time = if algorithm == Algorithm::Phc {
                costs.of_climbing(ClimbSettings::default().climbs, mark)
            } else {
                mark * costs.order
            };
            let (mean, deviation) = of(CURVES + 2 * index + algorithm as usize);
            (time as f64 / 1e9, mean, deviation.unwrap_or(0.0))
        };
        let reached = marks().take_while(|&mark| mark < longest).count();
        Curve { algorithm, points: marks().chain([u64::MAX]).enumerate().take(reached + 1).map(point).collect() }
    };
    Figure {
        title: format!("{}{}", problem.label(), if problem == Problem::Imply { " (Figure 1)" } else { "" }),
        x_label: "processing time (ms)",
        y_label: "access time (slots)",
        scales: Scales::Linear,
        levels: Vec::new(),
        curves: vec![curve(Algorithm::Phc), curve(Algorithm::Rp)],
    }
}

pub fn sheet(parts: &[&Runs]) -> Sheet {
    let row = |(part, &runs): (usize, &&Runs)| {
        let paper = |search: usize| Cell::printed(printed::CURVE_ENDS.get(part).map(|ends| ends[search]), 2);
        let apart = |figure| weighted_sum(Problem::ALL[part], [parts[0], parts[1], parts[2]], figure);
        let (name, evaluations) = (Cell::text(Problem::ALL[part].label()), Cell::of(runs, EVALUATIONS, 0));
        let [random, phc, rp] = [RANDOM_MEAN, PHC, RP].map(|figure| Cell::of(runs, figure, 2));
        vec![name, evaluations, random, phc, apart(PHC), paper(0), rp, apart(RP), paper(1)]
    };
    Sheet {
        caption:
            "Where the curves end at n = 50 and t = 10. RP makes as many evaluations as PHC. For AOI, “sum of three” \
                  weighs three schedules that were optimised apart; the paper prints no AOI figure here."
                .into(),
        columns: &[
            "problem",
            "evaluations",
            "random order",
            "PHC",
            "PHC, sum of three",
            "PHC (paper)",
            "RP",
            "RP, sum of three",
            "RP (paper)",
        ],
        rows: parts.iter().enumerate().map(row).collect(),
        figures: Problem::ALL.into_iter().zip(parts).map(|(problem, runs)| figure(problem, runs)).collect(),
    }
}
