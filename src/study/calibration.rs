//! Measures what an evaluation costs on this device.
//!
//! A whole run can be shorter than one tick of a browser's clock, so each cost is timed over many
//! evaluations, from one tick to another. The least of a few batches leaves out pauses and warm-up.

use std::{hint::black_box, sync::Arc};

use super::Clock;
use crate::{
    model::Objective,
    search::{Costs, Picoseconds, Pricing, SECOND, Search, SearchSetup, SearchSpec, Sweep, tries::TrySearch},
};

const BATCH_SECONDS: f64 = 0.003;
/// A browser first runs wasm unoptimised, so measuring goes on until this many rounds bring no gain.
const STEADY_ROUNDS: usize = 4;
const MOST_ROUNDS: usize = 15;
const HASTY_ROUNDS: usize = 3;
/// A search is timed over runs of this many tries, so that all its phases count.
const TRIES_A_RUN: u64 = 3_000;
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

/// What a search is timed as. Of all settings only the move changes the cost of a try much, and the others could make
/// a run too short to time.
fn timed_as(spec: &SearchSpec) -> SearchSpec {
    let plain = SearchSpec::of(spec.kind);
    plain.clone().with("move", spec.move_kind().name()).unwrap_or(plain)
}

/// The costs that are known on one case.
#[derive(Debug, Clone, Default)]
pub struct CostTable(Vec<(SearchSpec, Costs)>);

impl CostTable {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, spec: &SearchSpec) -> Option<Costs> {
        let wanted = timed_as(spec);
        self.0.iter().find(|(known, _)| *known == wanted).map(|&(_, costs)| costs)
    }

    /// What is known already stays.
    pub fn learn(&mut self, spec: &SearchSpec, costs: Costs) {
        self.0.push((timed_as(spec), costs));
    }

    fn first(&self) -> Option<&(SearchSpec, Costs)> {
        self.0.first()
    }
}

enum Subject {
    /// A search after its first tries.
    Steps(TrySearch),
    /// One whose first try is all that it does.
    FirstTry(TrySearch),
    Sweep(Box<Sweep>),
}

struct Timer {
    spec: SearchSpec,
    subject: Subject,
    least: Picoseconds,
}

impl Timer {
    /// None for a search that cannot race on this pricing.
    fn new(spec: SearchSpec, pricing: &Arc<dyn Pricing>, objective: Option<&Arc<Objective>>) -> Option<Self> {
        let setup = SearchSetup::new(&spec, 0);
        let subject = if spec.is_solver() {
            Subject::Sweep(Box::new(Sweep::new(objective?.clone(), 0)))
        } else {
            let walkers = setup.walkers().min(2);
            let unstarted = setup.start_part(pricing.clone(), 0..walkers, 0..TRIES_A_RUN);
            let mut started = unstarted.clone();
            started.advance_to(walkers as u64);
            if started.walkers_going() > 0 { Subject::Steps(started) } else { Subject::FirstTry(unstarted) }
        };
        Some(Self { spec, subject, least: SECOND })
    }

    /// Says whether the batch was clearly faster than any before. So many `pieces` make a try.
    fn time_a_batch(&mut self, clock: Clock, pieces: u64) -> bool {
        let time = match &mut self.subject {
            Subject::Steps(from) | Subject::FirstTry(from) => {
                let mut search = from.clone();
                let mut piece = || {
                    if search.walkers_going() == 0 {
                        search = from.clone();
                    }
                    black_box(search.step());
                    1
                };
                pieces * time_per_unit(clock, BATCH_SECONDS, &mut piece)
            }
            Subject::Sweep(sweep) => time_per_unit(clock, BATCH_SECONDS, &mut || {
                let before = sweep.work();
                sweep.step();
                sweep.work() - before
            }),
        };
        let is_gain = 5 * time < 4 * self.least;
        self.least = self.least.min(time);
        is_gain
    }

    fn costs(&self, order: Picoseconds) -> Costs {
        Costs { order: if matches!(self.subject, Subject::FirstTry(_)) { self.least } else { order }, step: self.least }
    }
}

/// A resumable measurement, one batch a step.
pub struct Calibration {
    /// The first is RP's, whose try is a whole order.
    timers: Vec<Timer>,
    known: CostTable,
    pieces: u64,
    batches: usize,
    last_gain: usize,
}

impl Calibration {
    /// Of those `searches` that are not `known` yet. Sweep needs the `objective`.
    pub fn new(
        pricing: Arc<dyn Pricing>,
        objective: Option<&Arc<Objective>>,
        searches: &[SearchSpec],
        known: CostTable,
    ) -> Self {
        let mut specs = vec![SearchSpec::rp()];
        let yardstick = known.first().map(|(spec, _)| spec);
        for spec in yardstick.into_iter().chain(searches.iter().filter(|spec| known.get(spec).is_none())).map(timed_as)
        {
            if !specs.contains(&spec) {
                specs.push(spec);
            }
        }
        let timers = specs.into_iter().filter_map(|spec| Timer::new(spec, &pricing, objective)).collect();
        Self { timers, known, pieces: pricing.pieces() as u64, batches: 0, last_gain: 0 }
    }

    /// Returns all costs after the last batch. In `haste`, that comes after a few rounds.
    pub fn step(&mut self, clock: Clock, haste: bool) -> Option<CostTable> {
        let kinds = self.timers.len();
        let is_gain = self.timers[self.batches % kinds].time_a_batch(clock, self.pieces);
        self.batches += 1;
        if is_gain {
            self.last_gain = self.batches;
        }
        let needed = if haste {
            HASTY_ROUNDS * kinds
        } else {
            (self.last_gain + STEADY_ROUNDS * kinds).min(MOST_ROUNDS * kinds)
        };
        (self.batches >= needed).then(|| self.all_costs())
    }

    /// The known costs may come from another device, so the new ones are brought to their scale.
    fn all_costs(&self) -> CostTable {
        let order = self.timers[0].least;
        let scale_of = |(spec, known): &(SearchSpec, Costs)| {
            let timer = self.timers.iter().find(|timer| timer.spec == *spec)?;
            Some((known.order, timer.costs(order).order))
        };
        let (there, here) = self.known.first().and_then(scale_of).unwrap_or((1, 1));
        let scaled = |cost: Picoseconds| {
            (u128::from(cost) * u128::from(there) / u128::from(here)).clamp(1, 10 * u128::from(SECOND)) as u64
        };
        let mut table = self.known.clone();
        for timer in &self.timers {
            let Costs { order, step } = timer.costs(order);
            table.learn(&timer.spec, Costs { order: scaled(order), step: scaled(step) });
        }
        table
    }

    /// The costs of one search, past any warm-up.
    pub fn measure(objective: &Arc<Objective>, spec: &SearchSpec, clock: Clock) -> Costs {
        let calibration =
            Self::new(objective.clone(), Some(objective), std::slice::from_ref(spec), CostTable::default());
        calibration.finish(clock).get(spec).expect("any search can be timed in the paper's case")
    }

    pub fn finish(mut self, clock: Clock) -> CostTable {
        loop {
            if let Some(costs) = self.step(clock, false) {
                return costs;
            }
        }
    }
}
