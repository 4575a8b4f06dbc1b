//! Sweep's tasks, shared among the threads.

use std::{
    sync::{Arc, Condvar, Mutex, PoisonError},
    time::Duration,
};

use super::{
    Solution, Solver,
    budget::{Budget, Meter},
};
use crate::search::{
    Candidate, Search,
    sweep::{Plan, Run, Weights},
};

impl Solver<'_> {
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
                if let Some(share) = meter.share(0).filter(|_| meter.evaluations.is_none()) {
                    shared.plan.keep_pace(share);
                }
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
        if let Some(best) = run.best().cloned() {
            best.challenge(&mut self.best);
        }
    }
}
