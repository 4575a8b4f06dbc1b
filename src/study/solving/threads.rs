//! The driver for threads.

use std::{
    sync::{Condvar, Mutex, MutexGuard, PoisonError},
    time::Instant,
};

use super::{
    Assignment, Coordinator, Outcome, Runner, SearchRequest, coordinator::SearchStatus, is_interrupted,
    side_bound::SideBound,
};
use crate::{common::Invalid, study::case::Case};

const SECONDS_BETWEEN_REPORTS: f64 = 0.02;

/// Uses the current rayon pool.
#[derive(Clone, Copy)]
pub struct Executor<'a> {
    pub progress: &'a (dyn Fn(&SearchStatus) + Sync),
}

impl Executor<'_> {
    pub const SILENT: Executor<'static> = Executor { progress: &|_| () };

    /// With no bound, unless the search is a proof.
    pub fn run(&self, case: &Case, request: &SearchRequest) -> Result<Outcome, Invalid> {
        let coordinator = request.coordinator(case, rayon::current_num_threads())?;
        let shared = Shared { desk: Mutex::new(Desk { coordinator, failure: None }), changed: Condvar::new() };
        let runner = Runner::new(case.clone());
        let started = Instant::now();
        let clock = || started.elapsed().as_secs_f64();
        rayon::broadcast(|_| {
            let _end = FailOnPanic(&shared);
            while let Some(assignment) = shared.next(&clock) {
                if let Err(cause) = self.carry_out(assignment, &runner, &shared, &clock) {
                    shared.fail(cause);
                }
            }
        });
        let desk = shared.locked();
        let outcome = || desk.coordinator.outcome().expect("work is handed out until it has given an order");
        desk.failure.clone().map_or_else(|| Ok(outcome()), Err)
    }

    /// With a verdict. A proof cannot be had in part, so its running out of budget is an error; only an interrupt
    /// leaves it open.
    pub fn solve(&self, case: &Case, request: &SearchRequest) -> Result<Outcome, Invalid> {
        if request.setup.spec.is_proof() {
            let is_proven = |outcome: &Outcome| outcome.verdict.iter().any(|verdict| verdict.optimum().is_some());
            let outcome = Some(self.run(case, request)?).filter(|outcome| is_proven(outcome) || is_interrupted());
            return outcome.ok_or_else(|| Invalid("the budget ran out before the proof was complete".into()));
        }
        // A forecast's usual budget is long enough to be worth a longer proof.
        let bound = SideBound::start(case, if request.is_forecast { request.settled_budget() } else { request.budget });
        let mut outcome = self.run(case, request)?;
        let verdict = bound.finish(&outcome.order)?;
        // A budget in evaluations must give the page's order. PHC and its rivals are there to be measured.
        if request.setup.spec.is_solver() && request.budget.evaluations().is_none() && !request.is_forecast {
            outcome.order = verdict.best.clone();
        }
        Ok(Outcome { verdict: Some(verdict), ..outcome })
    }

    fn carry_out(
        &self,
        assignment: Assignment,
        runner: &Runner,
        shared: &Shared,
        clock: &dyn Fn() -> f64,
    ) -> Result<(), Invalid> {
        let number = assignment.number;
        let mut running = runner.start(assignment, clock)?;
        let mut must_end = is_interrupted();
        loop {
            let report = running.work(SECONDS_BETWEEN_REPORTS, clock, must_end);
            let done = report.done;
            let mut desk = shared.locked();
            desk.coordinator.accept(number, report, clock());
            (self.progress)(&desk.coordinator.status());
            if done {
                shared.changed.notify_all();
                return Ok(());
            }
            must_end = is_interrupted() || desk.failure.is_some() || !desk.coordinator.needs(number);
        }
    }
}

struct Desk {
    coordinator: Box<dyn Coordinator>,
    failure: Option<Invalid>,
}

struct Shared {
    desk: Mutex<Desk>,
    changed: Condvar,
}

impl Shared {
    fn locked(&self) -> MutexGuard<'_, Desk> {
        self.desk.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for an assignment. None at the end.
    fn next(&self, clock: &dyn Fn() -> f64) -> Option<Assignment> {
        let mut desk = self.locked();
        while desk.failure.is_none() {
            if is_interrupted() {
                desk.coordinator.stop();
            }
            if let Some(assignment) = desk.coordinator.next(clock()) {
                return Some(assignment);
            }
            if desk.coordinator.is_done() {
                break;
            }
            desk = self.changed.wait(desk).unwrap_or_else(PoisonError::into_inner);
        }
        self.changed.notify_all();
        None
    }

    fn fail(&self, cause: Invalid) {
        self.locked().failure = Some(cause);
        self.changed.notify_all();
    }
}

/// Otherwise the other threads would wait for ever for the report of one that has panicked.
struct FailOnPanic<'a>(&'a Shared);

impl Drop for FailOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.fail(Invalid("a thread has panicked".into()));
        }
    }
}
