//! Runs a search to its budget on all threads. This is the caller's loop for native programs, and the
//! only place in `search` that has a clock.

mod budget;
mod proving;
mod threads;

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use budget::Meter;
pub use budget::{Budget, interrupt, is_interrupted};
pub use proving::SideProof;

use super::{Candidate, ClimbSettings, ParallelClimbing, Pricing, RandomPermutations, Search};
use crate::model::Schedule;

/// PHC and RP run in batches of about this long between looks at the clock.
const BATCH: Duration = Duration::from_millis(10);

#[derive(Debug, Clone)]
pub struct Solution<O = Schedule> {
    pub best: Candidate<O>,
    pub evaluations: u64,
    /// Whether a larger budget is likely to pay.
    pub is_still_improving: bool,
}

/// Uses the current rayon pool.
#[derive(Clone, Copy)]
pub struct Executor<'a> {
    pub seed: u64,
    pub budget: Budget,
    /// Takes the share of the budget that is used, and the best access time so far.
    pub progress: &'a (dyn Fn(f64, f64) + Sync),
}

fn solution(search: &impl Search) -> Solution {
    let best = search.best().cloned().expect("every budget allows a first evaluation");
    Solution { best, evaluations: search.evaluations(), is_still_improving: false }
}

impl Executor<'_> {
    pub fn climb(&self, pricing: Arc<dyn Pricing>, settings: &ClimbSettings) -> Solution {
        let search = ParallelClimbing::new(pricing, settings, self.seed);
        self.in_batches(search, self.budget, |search, size, left| {
            let going = search.climbs_going() as u64;
            match (left / going.max(1)).min(size) {
                0 => search.advance_to(search.evaluations() + left),
                rounds => search.advance_rounds(rounds),
            }
            1.0 - search.climbs_going() as f64 / settings.climbs as f64
        })
    }

    /// `settings` are those of the PHC run whose evaluations are the usual budget.
    pub fn permute(&self, pricing: Arc<dyn Pricing>, settings: &ClimbSettings) -> Solution {
        let as_many_as_phc =
            || RandomPermutations::usual_evaluations(&*pricing, self.climb(pricing.clone(), settings).evaluations);
        let budget = if self.budget == Budget::Usual { Budget::Evaluations(as_many_as_phc()) } else { self.budget };
        self.in_batches(RandomPermutations::new(pricing, self.seed), budget, |search, size, left| {
            search.advance_by(size.min(left));
            0.0
        })
    }

    /// `advance` takes a batch size and the evaluations left, and returns the share of the search that is done.
    fn in_batches<S: Search>(
        &self,
        mut search: S,
        budget: Budget,
        advance: impl Fn(&mut S, u64, u64) -> f64,
    ) -> Solution {
        let meter = Meter::start(budget);
        let mut size = 1;
        loop {
            let batch = Instant::now();
            let left = meter.left(search.evaluations());
            let done = advance(&mut search, size, left);
            if batch.elapsed() < BATCH / 2 {
                size *= 2;
            }
            let result = solution(&search);
            (self.progress)(meter.share(result.evaluations).unwrap_or(0.0).max(done), result.best.access_time);
            if done == 1.0 || meter.is_late() || meter.left(result.evaluations) == 0 {
                return result;
            }
        }
    }
}
