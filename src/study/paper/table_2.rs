//! Table 2: one climb against RP at n = 30, each started afresh for each number of evaluations.

use super::{AOI_NOTE, Cell, Runs, Sheet, generated, printed, weighted_sum};
use crate::{
    model::{Grouping, Problem},
    search::{ClimbSettings, ParallelClimbing, RandomPermutations, Search},
    study::{Clock, calibration::Calibration},
};

pub const GROUPING: &[usize] = &[2, 7, 10, 15, 18, 20, 24, 26, 30];
const COUNTS: [u64; 11] = [1, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100];

/// For each count: the climb's access time, RP's, and the ratio of their processing times.
pub fn run(part: usize, seed: u64, clock: Clock) -> Vec<f64> {
    let objective = generated(&Grouping::known(GROUPING), Problem::ALL[part], seed);
    let costs = Calibration::measure(&objective, clock);
    let endless = ClimbSettings { max_failures: u32::MAX, ..ClimbSettings::with_climbs(1) };
    let figures = |count: u64| {
        let fresh_seed = seed << 8 | count;
        let mut climb = ParallelClimbing::new(objective.clone(), &endless, fresh_seed);
        let mut rp = RandomPermutations::new(objective.clone(), fresh_seed);
        climb.advance_to(count);
        rp.advance_to(count);
        [
            climb.best_access_time(),
            rp.best_access_time(),
            (count * costs.order) as f64 / costs.of_climbing(1, count) as f64,
        ]
    };
    COUNTS.into_iter().flat_map(figures).collect()
}

pub fn sheet(parts: &[&Runs]) -> Sheet {
    let row = |(index, [climb, rp, climb_seconds, rp_seconds]): (usize, [f64; 4])| {
        let (part, count) = (index / COUNTS.len(), index % COUNTS.len());
        let is_mixed = Problem::ALL[part] == Problem::Aoi;
        let apart = |figure| weighted_sum(Problem::ALL[part], [parts[0], parts[1], parts[2]], figure);
        vec![
            Cell::text(Problem::ALL[part].label()),
            Cell::text(COUNTS[count] * if is_mixed { 3 } else { 1 }),
            Cell::of(parts[part], 3 * count, 2),
            apart(3 * count),
            Cell::printed(Some(climb), 2),
            Cell::of(parts[part], 3 * count + 1, 2),
            apart(3 * count + 1),
            Cell::printed(Some(rp), 2),
            Cell::of(parts[part], 3 * count + 2, 1),
            Cell::printed(Some(rp_seconds / climb_seconds), 1),
        ]
    };
    Sheet {
        caption: format!(
            "Table 2. Access time of one climb (HC) and of RP after a few evaluations, n = 30. {AOI_NOTE} \
             As in the paper, an AOI order counts as three evaluations."
        ),
        columns: &[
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
        ],
        rows: printed::TABLE_2.into_iter().enumerate().map(row).collect(),
        figures: Vec::new(),
    }
}
