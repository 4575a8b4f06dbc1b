//! Measures what an evaluation costs on this device.
//!
//! A whole run can be shorter than one tick of a browser's clock, so each cost is timed over many
//! evaluations, from one tick to another. The least of a few batches leaves out pauses and warm-up.

use std::{hint::black_box, sync::Arc};

use super::Clock;
use crate::{
    model::Objective,
    search::{ClimbSettings, Costs, ParallelClimbing, Picoseconds, RandomPermutations, SECOND, Search, Step, Sweep},
};

const BATCH_SECONDS: f64 = 0.003;
/// A browser first runs wasm unoptimised, so measuring goes on until this many rounds bring no gain.
const STEADY_ROUNDS: usize = 4;
const MOST_ROUNDS: usize = 15;
const HASTY_ROUNDS: usize = 3;

/// The time of one unit of `work`, which returns how many units it did.
fn time_per_unit(clock: Clock, mut work: impl FnMut() -> u64) -> Picoseconds {
    let before = clock();
    // A clock that stands still must not hang the page.
    let start = (0..1_000_000).map(|_| clock()).find(|&now| now > before).unwrap_or(before);
    let (mut units, mut calls, mut elapsed) = (0, 1, 0.0);
    for _ in 0..2_000 {
        units += (0..calls).map(|_| work()).sum::<u64>();
        elapsed = clock() - start;
        if elapsed >= BATCH_SECONDS || (elapsed == 0.0 && units > 1 << 24) {
            break;
        }
        if elapsed < BATCH_SECONDS / 16.0 {
            calls = (2 * calls).min(256);
        }
    }
    ((elapsed.max(BATCH_SECONDS) * SECOND as f64 / units.max(1) as f64) as Picoseconds).clamp(1, SECOND)
}

/// A resumable measurement, one batch a step.
#[derive(Debug)]
pub struct Calibration {
    permutations: RandomPermutations,
    started_climbs: ParallelClimbing,
    sweep: Option<Sweep>,
    batches: usize,
    last_gain: usize,
    costs: Costs,
}

impl Calibration {
    pub fn new(objective: &Arc<Objective>, with_sweep: bool) -> Self {
        let settings = ClimbSettings::with_climbs(2);
        let mut started_climbs = ParallelClimbing::new(objective.clone(), &settings, 0);
        started_climbs.advance_to(settings.climbs as u64);
        Self {
            permutations: RandomPermutations::new(objective.clone(), 0),
            started_climbs,
            sweep: with_sweep.then(|| Sweep::new(objective.clone(), 0)),
            batches: 0,
            last_gain: 0,
            costs: Costs { order: SECOND, swap: SECOND, sweep: SECOND },
        }
    }

    pub fn has_sweep(&self) -> bool {
        self.sweep.is_some()
    }

    /// Returns the costs after the last batch. In `haste`, that comes after a few rounds.
    pub fn step(&mut self, clock: Clock, haste: bool) -> Option<Costs> {
        let before = self.costs;
        let (costs, kinds) = (&mut self.costs, 2 + usize::from(self.sweep.is_some()));
        match (self.batches % kinds, &mut self.sweep) {
            (0, _) => {
                costs.order = costs
                    .order
                    .min(time_per_unit(clock, || u64::from(black_box(self.permutations.step()) != Step::Done)))
            }
            (2, Some(sweep)) => {
                let work = || {
                    let before = sweep.work();
                    sweep.step();
                    sweep.work() - before
                };
                costs.sweep = costs.sweep.min(time_per_unit(clock, work));
            }
            _ => {
                let mut climbs = self.started_climbs.clone();
                let swap = || {
                    if black_box(climbs.step()) == Step::Done {
                        climbs = self.started_climbs.clone();
                    }
                    1
                };
                costs.swap = costs.swap.min(time_per_unit(clock, swap));
            }
        }
        self.batches += 1;
        if [(costs.order, before.order), (costs.swap, before.swap), (costs.sweep, before.sweep)]
            .iter()
            .any(|&(now, before)| 5 * now < 4 * before)
        {
            self.last_gain = self.batches;
        }
        let needed = if haste {
            HASTY_ROUNDS * kinds
        } else {
            (self.last_gain + STEADY_ROUNDS * kinds).min(MOST_ROUNDS * kinds)
        };
        (self.batches >= needed).then_some(*costs)
    }

    /// PHC's and RP's costs, from a few rounds.
    pub fn measure(objective: &Arc<Objective>, clock: Clock) -> Costs {
        Self::new(objective, false).finish(clock, true)
    }

    /// As [`Self::measure`], but past any warm-up: for where the costs are the result.
    pub fn measure_with_care(objective: &Arc<Objective>, clock: Clock) -> Costs {
        Self::new(objective, false).finish(clock, false)
    }

    fn finish(mut self, clock: Clock, haste: bool) -> Costs {
        loop {
            if let Some(costs) = self.step(clock, haste) {
                return costs;
            }
        }
    }
}
