//! Runs a search to its budget on all threads. This is the caller's loop for native programs, and the
//! only place in `search` that has a clock.

use std::{
    sync::{Arc, Condvar, Mutex, PoisonError},
    time::{Duration, Instant},
};

use super::{
    Candidate, ClimbSettings, Exact, ParallelClimbing, RandomPermutations, Search, Step,
    sweep::{Plan, Run, Weights},
};
use crate::model::{Invalid, Objective};

/// PHC and RP run in batches of about this long between looks at the clock.
const BATCH: Duration = Duration::from_millis(10);

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Budget {
    /// PHC and `exact` run to their end, RP makes as many evaluations as PHC, and Sweep gets a second.
    Usual,
    Time(Duration),
    Evaluations(u64),
}

#[derive(Debug, Clone)]
pub struct Solution {
    pub best: Candidate,
    pub evaluations: u64,
}

/// Uses the current rayon pool.
pub struct Solver<'a> {
    pub objective: Arc<Objective>,
    pub seed: u64,
    pub budget: Budget,
    /// Takes the share of the budget that is used, and the best access time so far.
    pub progress: &'a (dyn Fn(f64, f64) + Sync),
}

/// A budget that is being used.
struct Meter {
    started: Instant,
    time: Option<Duration>,
    evaluations: Option<u64>,
}

impl Meter {
    fn start(budget: Budget) -> Self {
        let (time, evaluations) = match budget {
            Budget::Usual => (None, None),
            Budget::Time(time) => (Some(time), None),
            Budget::Evaluations(evaluations) => (None, Some(evaluations.max(1))),
        };
        Self { started: Instant::now(), time, evaluations }
    }

    fn is_late(&self) -> bool {
        self.time.is_some_and(|time| self.started.elapsed() >= time)
    }

    /// Runs a task to its end or to the deadline, and hurries it when it would not get there in time.
    fn carry_out(&self, run: &mut Run) {
        // A step can be shorter than a look at the clock.
        const WORK_BETWEEN_LOOKS: u64 = 20_000;
        let (started, mut next_look) = (Instant::now(), 0);
        while run.step() != Step::Done {
            let Some(time) = self.time.filter(|_| run.work() >= next_look) else { continue };
            let Some(left) = time.checked_sub(self.started.elapsed()) else { return };
            next_look = run.work() + WORK_BETWEEN_LOOKS;
            // Too short a stretch says little about the pace.
            if started.elapsed() > left / 8 {
                run.end_within((run.work() as f64 * left.div_duration_f64(started.elapsed())) as u64);
            }
        }
    }

    fn left(&self, evaluations: u64) -> u64 {
        self.evaluations.unwrap_or(u64::MAX).saturating_sub(evaluations)
    }

    fn share(&self, evaluations: u64) -> Option<f64> {
        let by_time = self.time.map(|time| self.started.elapsed().as_secs_f64() / time.as_secs_f64());
        by_time.or(self.evaluations.map(|most| evaluations as f64 / most as f64))
    }
}

fn solution(search: &impl Search) -> Solution {
    let best = search.best().cloned().expect("every budget allows a first evaluation");
    Solution { best, evaluations: search.evaluations() }
}

impl Solver<'_> {
    pub fn climb(&self, settings: &ClimbSettings) -> Solution {
        let search = ParallelClimbing::new(self.objective.clone(), settings, self.seed);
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
    pub fn permute(&self, settings: &ClimbSettings) -> Solution {
        let as_many_as_phc =
            || RandomPermutations::usual_evaluations(&self.objective, self.climb(settings).evaluations);
        let budget = if self.budget == Budget::Usual { Budget::Evaluations(as_many_as_phc()) } else { self.budget };
        self.in_batches(RandomPermutations::new(self.objective.clone(), self.seed), budget, |search, size, left| {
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
        let (meter, mut size) = (Meter::start(budget), 1);
        loop {
            let (batch, left) = (Instant::now(), meter.left(search.evaluations()));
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

    /// A proof cannot be had in part, so running out of budget is an error.
    pub fn prove(&self) -> Result<Solution, Invalid> {
        let (meter, mut exact) = (Meter::start(self.budget), Exact::new(self.objective.clone())?);
        while exact.step() != Step::Done {
            (self.progress)(exact.share_done(), f64::NAN);
            if exact.best().is_none() && (meter.is_late() || meter.left(exact.evaluations()) == 0) {
                return Err(Invalid("the budget ran out before the proof was complete".into()));
            }
        }
        Ok(solution(&exact))
    }

    pub fn sweep(&self) -> Solution {
        let meter =
            Meter::start(if self.budget == Budget::Usual { Budget::Time(Duration::from_secs(1)) } else { self.budget });
        let weights = Arc::new(Weights::new(&self.objective));
        let shared = Mutex::new(Shared { plan: Plan::new(self.seed, meter.evaluations), best: None, evaluations: 0 });
        let result_arrived = Condvar::new();
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let next_task = || {
            let mut shared = lock();
            while !shared.plan.is_done() && (!meter.is_late() || shared.best.is_none()) {
                match shared.plan.next_task() {
                    Some(task) => return Some(task),
                    None => shared = result_arrived.wait(shared).unwrap_or_else(PoisonError::into_inner),
                }
            }
            None
        };
        rayon::broadcast(|_| {
            while let Some(task) = next_task() {
                let (index, mut run) = (task.index, Run::new(self.objective.clone(), weights.clone(), task));
                meter.carry_out(&mut run);
                let mut shared = lock();
                shared.accept(index, &run);
                let best = shared.best.as_ref().map_or(f64::NAN, |best| best.access_time);
                (self.progress)(meter.share(shared.plan.evaluations()).unwrap_or(0.0), best);
                result_arrived.notify_all();
            }
        });
        let Shared { plan, best, evaluations } = &*lock();
        // Under a budget in evaluations, work that threads did beyond it must not count.
        let (best, evaluations) =
            if plan.is_done() { (plan.best(), plan.evaluations()) } else { (best.as_ref(), *evaluations) };
        Solution { best: best.cloned().expect("a run evaluates an order in its first step"), evaluations }
    }
}

struct Shared {
    plan: Plan,
    best: Option<Candidate>,
    evaluations: u64,
}

impl Shared {
    fn accept(&mut self, index: u64, run: &Run) {
        self.plan.accept(index, run.best().cloned(), run.evaluations());
        self.evaluations += run.evaluations();
        run.best().cloned().map(|best| best.challenge(&mut self.best));
    }
}
