//! Table 2: one climb against RP at n = 30, each started afresh for each number of evaluations.

use super::{
    AOI_NOTE, Parts,
    duel::{Duel, RIVALS, Rival, Series, score, started},
    generated, printed, weighted_sum,
};
use crate::{
    model::{Grouping, Problem},
    search::SearchSpec,
    study::{
        Clock,
        calibration::Calibration,
        sheet::{Cell, Curve, Figure, Scales, Sheet, Spread, Table},
    },
};

pub const GROUPING: &[usize] = &[2, 7, 10, 15, 18, 20, 24, 26, 30];
const COUNTS: [u64; 11] = [1, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100];

pub fn run(part: usize, seed: u64, clock: Clock) -> Series {
    let objective = generated(&Grouping::known(GROUPING), Problem::ALL[part], seed);
    let endless = SearchSpec::phc().with_number("climbs", 1.0).with_number("max", u32::MAX.into());
    let duel = |count: u64| {
        let fresh_seed = seed << 8 | count;
        let mut climb = started(&endless, &objective, fresh_seed);
        Duel::run(&mut climb, &mut started(&SearchSpec::rp(), &objective, fresh_seed), count, objective.random_mean())
    };
    Series { duels: COUNTS.map(duel).into(), costs: Calibration::measure(&objective, &SearchSpec::phc(), clock) }
}

fn figure((problem, runs): (Problem, &Vec<&Series>)) -> Figure {
    let curve = |rival: Rival| {
        let point = |index: usize| (COUNTS[index] as f64, Spread::of(runs, |run| run.duels[index].access_time(rival)));
        let label = if rival == Rival::Phc { "HC" } else { "RP" };
        Curve::of_means(label, &rival.spec(), (0..COUNTS.len()).map(point))
    };
    Figure::of_means(problem.label(), ["orders tried", "wait (slots)"], Scales::Linear, RIVALS.map(curve).into())
}

pub fn sheet(parts: &Parts<Series>) -> Sheet {
    let row = |(row, [climb, rp, climb_seconds, rp_seconds]): (usize, [f64; 4])| {
        let part = row / COUNTS.len();
        let index = row % COUNTS.len();
        let problem = Problem::ALL[part];
        let runs = &parts[part];
        let count = COUNTS[index];
        let mut cells =
            vec![Cell::text(problem.label()), Cell::text(count * if problem == Problem::Aoi { 3 } else { 1 })];
        for (rival, in_paper) in RIVALS.into_iter().zip([climb, rp]) {
            let reached = |run: &Series| run.duels[index].access_time(rival);
            let apart = weighted_sum(problem, [&parts[0], &parts[1], &parts[2]], reached);
            cells.extend([Cell::of(runs, reached, 2), apart, Cell::Number(in_paper, 2)]);
        }
        let time_ratio = |run: &Series| (count * run.costs.order) as f64 / run.costs.time_of(1, count) as f64;
        cells.extend([Cell::of(runs, time_ratio, 1), Cell::Number(rp_seconds / climb_seconds, 1)]);
        cells
    };
    let ends: Vec<&Duel> = parts.iter().flatten().map(|run| run.end()).collect();
    let conclusion = format!("After {} tries, one climb {}.", COUNTS[COUNTS.len() - 1], score(&ends));
    let caption = format!(
        "Table 2. The wait of one climb (HC) and of RP after a few tries, n = 30. {AOI_NOTE} \
             As in the paper, an AOI order counts as three tries."
    );
    let columns = [
        "problem",
        "evaluations",
        "HC",
        "HC, sum of three",
        "HC (paper)",
        "RP",
        "RP, sum of three",
        "RP (paper)",
        "time RP/HC",
        "time RP/HC (paper)",
    ];
    let table = Table::new(caption, &columns, printed::TABLE_2.into_iter().enumerate().map(row).collect());
    Sheet::of_means(conclusion, table, Problem::ALL.into_iter().zip(parts).map(figure).collect())
}
