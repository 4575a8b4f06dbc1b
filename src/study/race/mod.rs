//! The race: every search gets the same processing time on a shared virtual clock.
//!
//! The clock is set, and the searches catch up with it in slices. To look back it is set earlier and
//! they are replayed from their seeds, so no history of schedules is kept.

mod lanes;
mod standings;

use std::sync::Arc;

pub use standings::Position;

use crate::{
    formats::link::Standing,
    model::Objective,
    search::{Algorithm, ClimbSettings, Costs, ParallelClimbing, Picoseconds, Pricing, Search, Step, Trace},
};
use lanes::{ClimbLane, PermutationLane, SweepLane};

#[derive(Debug)]
pub struct Race {
    pricing: Arc<dyn Pricing>,
    seed: u64,
    costs: Costs,
    /// Where the searches are heading; they are there when [`Self::is_settled`].
    target: Picoseconds,
    /// The latest time that the searches have ever reached.
    furthest: Picoseconds,
    phc: ClimbLane,
    rp: PermutationLane,
    sweep: Option<SweepLane>,
    /// Results from a link or a full-speed run, each with the clock from which on it holds.
    records: [Option<(Picoseconds, Standing)>; 3],
}

impl Race {
    /// The race after the first evaluation of each search.
    pub fn new(pricing: Arc<dyn Pricing>, settings: &ClimbSettings, seed: u64, costs: Costs) -> Self {
        let phc = ClimbLane::new(&pricing, settings, seed);
        let rp = PermutationLane::new(&pricing, seed);
        let mut race = Self {
            pricing,
            seed,
            costs,
            target: costs.order,
            furthest: 0,
            phc,
            rp,
            sweep: None,
            records: Default::default(),
        };
        race.work(&mut || true);
        race
    }

    pub fn costs(&self) -> Costs {
        self.costs
    }

    pub fn climbing(&self) -> &ParallelClimbing {
        &self.phc.search
    }

    /// The evaluations and the time of the live climbs, whatever record is shown for PHC.
    pub fn climbing_progress(&self) -> (u64, Picoseconds) {
        (self.phc.search.evaluations(), self.phc.time(&self.costs))
    }

    /// What PHC's latest evaluation did.
    pub fn last_step(&self) -> Step {
        self.phc.last_step
    }

    /// The traces of the first climbs.
    pub fn climb_traces(&self) -> &[Trace] {
        &self.phc.climb_traces
    }

    /// Adds Sweep, with the cost of a unit of its work, or takes it out. It catches up with the others.
    pub fn set_sweep(&mut self, sweep: Option<(&Arc<Objective>, Picoseconds)>) {
        self.costs.sweep = sweep.map_or(self.costs.sweep, |(_, unit_cost)| unit_cost);
        self.sweep = sweep.map(|(objective, _)| SweepLane::new(objective, self.seed));
    }

    pub fn has_sweep(&self) -> bool {
        self.sweep.is_some()
    }

    /// When PHC's last climb ends, once it has.
    pub fn climbing_end(&self) -> Option<Picoseconds> {
        Some(self.phc.time_of(self.phc.total?, &self.costs))
    }

    /// When the race ends; known once PHC has ended.
    pub fn end(&self) -> Option<Picoseconds> {
        Some(self.climbing_end()?.max(self.rp.limit(self.phc.total).saturating_mul(self.costs.order)))
    }

    /// The time that the views show.
    pub fn clock(&self) -> Picoseconds {
        let reached = self.laggard().map_or(self.target, |(time, _)| time.min(self.target));
        reached.min(self.end().unwrap_or(u64::MAX))
    }

    pub fn furthest(&self) -> Picoseconds {
        self.furthest
    }

    pub fn is_settled(&self) -> bool {
        self.laggard().is_none()
    }

    pub fn is_over(&self) -> bool {
        self.is_settled() && self.end().is_some_and(|end| self.target >= end)
    }

    /// Sets the clock. Call [`Self::work`] until the race is settled.
    pub fn seek(&mut self, time: Picoseconds) {
        let time = time.max(self.costs.order);
        if time < self.target {
            self.phc.rewind_before(time, &self.costs);
            self.rp.rewind_before(time, &self.costs);
            if let Some(sweep) = &mut self.sweep {
                sweep.rewind_before(time, &self.costs);
            }
        }
        self.target = time;
    }

    /// The time `steps` evaluations after (or before) `from`: PHC's while it runs, then RP's.
    pub fn time_after(&self, from: Picoseconds, steps: i64) -> Picoseconds {
        let climbs = self.phc.search.climbs().len();
        let phc_end = self.climbing_end().unwrap_or(u64::MAX);
        let from = from.min(self.end().unwrap_or(u64::MAX));
        if from < phc_end || (from == phc_end && steps < 0) {
            let evaluations = self.costs.climbing_within(climbs, from).saturating_add_signed(steps);
            return self.costs.of_climbing(climbs, evaluations).min(phc_end);
        }
        (from / self.costs.order).saturating_add_signed(steps).saturating_mul(self.costs.order).max(phc_end)
    }

    pub fn step_by(&mut self, steps: i64) {
        self.seek(self.time_after(self.target, steps));
    }

    /// The time at which PHC, or after its end RP, has made `evaluations`.
    pub fn time_of_evaluations(&self, evaluations: u64) -> Picoseconds {
        match self.phc.total {
            Some(total) if evaluations >= total => u64::MAX,
            _ => self.phc.time_of(evaluations, &self.costs),
        }
    }

    /// The search that is furthest behind the target, with the time of its next step.
    fn laggard(&self) -> Option<(Picoseconds, Algorithm)> {
        let goal = self.target.min(self.end().unwrap_or(u64::MAX));
        let next = [
            self.phc.next_time(&self.costs),
            self.rp.next_time(&self.costs, self.phc.total),
            self.sweep.as_ref().map(|sweep| sweep.next_time(&self.costs)),
        ];
        let lanes = next.into_iter().zip(Algorithm::ALL).filter_map(|(time, algorithm)| Some((time?, algorithm)));
        lanes.filter(|&(time, _)| time <= goal).min_by_key(|&(time, _)| time)
    }

    /// Moves the searches towards the clock for as long as `has_time` allows.
    pub fn work(&mut self, has_time: &mut dyn FnMut() -> bool) {
        // Asking costs as much as a small evaluation. Counting pairs, not the race's own costs, keeps
        // the slices short even where those come from a faster device or a forged link.
        const PAIRS_BETWEEN_ASKING: u64 = 100_000;
        let mut unasked = 0;
        while let Some((_, algorithm)) = self.laggard() {
            unasked += match (algorithm, &mut self.sweep) {
                (Algorithm::Sweep, Some(sweep)) => sweep.step(&self.costs),
                (Algorithm::Phc, _) => self.phc.step(&*self.pricing, &self.costs),
                _ => self.rp.step(&self.costs, self.target, self.phc.total),
            };
            if unasked >= PAIRS_BETWEEN_ASKING {
                unasked = 0;
                if !has_time() {
                    break;
                }
            }
        }
        self.furthest = self.furthest.max(self.clock());
    }

    /// Gives up on a target that has not been reached.
    pub fn halt(&mut self) {
        self.target = self.clock();
    }
}
