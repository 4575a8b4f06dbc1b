//! Table 1: PHC with t = 3n against RP, at the same number of evaluations.

use std::hint::black_box;

use serde::{Deserialize, Serialize};

use super::{
    AOI_NOTE, Parts,
    duel::{Duel, RIVALS, Rival, score, started},
    generated, optimum, printed, weighted_sum,
};
use crate::{
    model::{Grouping, Problem},
    search::{Search, SearchSpec},
    study::{
        Clock,
        calibration::time_ratio,
        sheet::{Cell, Curve, Figure, Scales, Sheet, Spread, Table},
    },
};

pub const GROUPINGS: [&[usize]; 5] =
    [&[2, 3, 5], &[3, 5, 8, 10], &[2, 7, 10, 12, 15], &[4, 9, 12, 15, 20], &[5, 8, 13, 20, 25]];

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Table1Result {
    duel: Duel,
    /// RP's processing time over PHC's.
    time_ratio: f64,
    /// For IMPLY alone.
    optimum: Option<f64>,
}

fn case(part: usize) -> (Problem, Grouping) {
    (Problem::ALL[part / GROUPINGS.len()], Grouping::known(GROUPINGS[part % GROUPINGS.len()]))
}

pub fn run(part: usize, seed: u64, clock: Clock) -> Table1Result {
    let (problem, grouping) = case(part);
    let objective = generated(&grouping, problem, seed);
    let settings = SearchSpec::phc().with_number("climbs", 3.0 * grouping.files() as f64);
    let phc = || started(&settings, &objective, seed);
    let rp = || started(&SearchSpec::rp(), &objective, seed);
    let duel = Duel::run(&mut phc(), &mut rp(), u64::MAX, objective.random_mean());
    let whole_run = |search: &mut dyn Search| black_box(search).advance_to(duel.evaluations);
    let time_ratio = time_ratio(clock, [&|| whole_run(&mut rp()), &|| whole_run(&mut phc())]);
    Table1Result { duel, time_ratio, optimum: (problem == Problem::Imply).then(|| optimum(objective.clone())) }
}

fn figure((problem, sizes): (Problem, &Parts<Table1Result>)) -> Figure {
    let curve = |rival: Rival| {
        let point = |(part, runs): (usize, &Vec<&Table1Result>)| {
            (case(part).1.files() as f64, Spread::of(runs, |run| run.duel.percent_saved(rival)))
        };
        Curve::of_search(rival.spec(), sizes.iter().enumerate().map(point))
    };
    Figure::of_means(problem.label(), ["files, n", "wait saved (%)"], Scales::Linear, RIVALS.map(curve).into())
}

pub fn sheet(parts: &Parts<Table1Result>) -> Sheet {
    let row = |(part, runs): (usize, &Vec<&Table1Result>)| {
        let (problem, grouping) = case(part);
        let [evaluations, phc, rp, phc_seconds, rp_seconds] = printed::TABLE_1[part];
        let same_size = [0, 1, 2].map(|kind| &parts[kind * GROUPINGS.len() + part % GROUPINGS.len()][..]);
        let mut cells = vec![
            Cell::text(problem.label()),
            Cell::text(grouping.files()),
            Cell::text(3 * grouping.files()),
            Cell::of(runs, |run| run.duel.evaluations as f64, 0),
            Cell::Number(evaluations, 0),
        ];
        for (rival, in_paper) in RIVALS.into_iter().zip([phc, rp]) {
            let end = |run: &Table1Result| run.duel.access_time(rival);
            cells.extend([Cell::of(runs, end, 2), weighted_sum(problem, same_size, end), Cell::Number(in_paper, 2)]);
        }
        cells.extend([Cell::of(runs, |run| run.time_ratio, 1), Cell::Number(rp_seconds / phc_seconds, 1)]);
        cells.extend(RIVALS.map(|rival| {
            let both = runs.iter().filter_map(|run| Some((run.duel.access_time(rival), run.optimum?)));
            if problem == Problem::Imply { Cell::Measured(Spread::percent_above(both), 2) } else { Cell::Blank }
        }));
        cells
    };
    let duels: Vec<&Duel> = parts.iter().flatten().map(|run| &run.duel).collect();
    let conclusion = format!("From 5 to 25 files, PHC {}.", score(&duels));
    let caption = format!(
        "Table 1. The wait of PHC and of RP after equally many tries. For IMPLY, each seed’s optimum \
             is proven. The times are those of whole runs, repeated until the clock can tell. {AOI_NOTE}"
    );
    let columns = [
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
    ];
    let table = Table::new(caption, &columns, parts.iter().enumerate().map(row).collect());
    Sheet::of_means(
        conclusion,
        table,
        Problem::ALL.into_iter().zip(parts.chunks(GROUPINGS.len())).map(figure).collect(),
    )
}
