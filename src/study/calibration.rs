//! Measures what an evaluation costs on this device.
//!
//! A whole run can be shorter than one tick of a browser's clock, so each cost is timed over many
//! evaluations, from one tick to another. The least of a few batches leaves out pauses and warm-up.

use std::{hint::black_box, sync::Arc};

use super::Clock;
use crate::{
    model::Objective,
    search::{
        ClimbSettings, Costs, ParallelClimbing, Picoseconds, Pricing, RandomPermutations, SECOND, Search, Step, Sweep,
    },
};

const BATCH_SECONDS: f64 = 0.003;
/// A browser first runs wasm unoptimised, so measuring goes on until this many rounds bring no gain.
const STEADY_ROUNDS: usize = 4;
const MOST_ROUNDS: usize = 15;
const HASTY_ROUNDS: usize = 3;
/// For a figure that is printed: 100 ticks of Chromium's clock, or 10 of Firefox's.
const LONG_BATCH_SECONDS: f64 = 0.01;

/// The time of one unit of `work`, which returns how many units it did.
fn time_per_unit(clock: Clock, seconds: f64, work: &mut dyn FnMut() -> u64) -> Picoseconds {
    let before = clock();
    // A clock that stands still must not hang the page.
    let start = (0..1_000_000).map(|_| clock()).find(|&now| now > before).unwrap_or(before);
    let mut units = 0;
    let mut calls = 1;
    let mut elapsed = 0.0;
    for _ in 0..2_000 {
        units += (0..calls).map(|_| work()).sum::<u64>();
        elapsed = clock() - start;
        if elapsed >= seconds || (elapsed == 0.0 && units > 1 << 24) {
            break;
        }
        if elapsed < seconds / 16.0 {
            calls = (2 * calls).min(256);
        }
    }
    ((elapsed.max(seconds) * SECOND as f64 / units.max(1) as f64) as Picoseconds).clamp(1, SECOND)
}

/// How many times longer the first piece of work takes than the second. They take turns, so that a change in the
/// machine's speed meets both, until neither has become faster for a few rounds.
pub fn time_ratio(clock: Clock, pieces: [&dyn Fn(); 2]) -> f64 {
    let mut least = [SECOND; 2];
    let mut steady = 0;
    for _ in 0..MOST_ROUNDS {
        steady += 1;
        for (least, piece) in least.iter_mut().zip(pieces) {
            let mut once = || {
                piece();
                1
            };
            let time = time_per_unit(clock, LONG_BATCH_SECONDS, &mut once);
            steady = if 10 * time < 9 * *least { 0 } else { steady };
            *least = time.min(*least);
        }
        if steady == HASTY_ROUNDS {
            break;
        }
    }
    least[0] as f64 / least[1] as f64
}

/// A resumable measurement, one batch a step.
#[derive(Debug)]
pub struct Calibration {
    permutations: RandomPermutations,
    started_climbs: ParallelClimbing,
    sweep: Option<Sweep>,
    /// How many steps make one evaluation.
    pieces: u64,
    batches: usize,
    last_gain: usize,
    costs: Costs,
}

impl Calibration {
    /// Sweep is timed too if it is given an objective.
    pub fn new(pricing: Arc<dyn Pricing>, for_sweep: Option<&Arc<Objective>>) -> Self {
        let settings = ClimbSettings::with_climbs(2);
        let mut started_climbs = ParallelClimbing::new(pricing.clone(), &settings, 0);
        started_climbs.advance_to(settings.climbs as u64);
        Self {
            pieces: pricing.pieces() as u64,
            permutations: RandomPermutations::new(pricing, 0),
            started_climbs,
            sweep: for_sweep.map(|objective| Sweep::new(objective.clone(), 0)),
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
        let costs = &mut self.costs;
        let kinds = 2 + usize::from(self.sweep.is_some());
        match (self.batches % kinds, &mut self.sweep) {
            (0, _) => {
                let mut piece = || u64::from(black_box(self.permutations.step()) != Step::Done);
                costs.order = costs.order.min(self.pieces * time_per_unit(clock, BATCH_SECONDS, &mut piece));
            }
            (2, Some(sweep)) => {
                let mut work = || {
                    let before = sweep.work();
                    sweep.step();
                    sweep.work() - before
                };
                costs.sweep = costs.sweep.min(time_per_unit(clock, BATCH_SECONDS, &mut work));
            }
            _ => {
                let mut climbs = self.started_climbs.clone();
                let mut swap = || {
                    if black_box(climbs.step()) == Step::Done {
                        climbs = self.started_climbs.clone();
                    }
                    1
                };
                costs.swap = costs.swap.min(self.pieces * time_per_unit(clock, BATCH_SECONDS, &mut swap));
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

    /// PHC's and RP's costs, past any warm-up.
    pub fn measure(objective: &Arc<Objective>, clock: Clock) -> Costs {
        let mut calibration = Self::new(objective.clone(), None);
        loop {
            if let Some(costs) = calibration.step(clock, false) {
                return costs;
            }
        }
    }
}
