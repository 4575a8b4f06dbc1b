//! The driver for one thread. It has no clock, so its course depends on the seed alone.

use super::{Coordinator, Outcome, Runner, Running, SearchRequest};
use crate::{
    common::Invalid,
    search::{Search, Step},
    study::case::Case,
};

pub struct SerialSearch {
    coordinator: Box<dyn Coordinator>,
    runner: Runner,
    running: Option<(u64, Running)>,
    /// Both without the assignment that is under way.
    evaluations_before: u64,
    work_before: u64,
}

impl SerialSearch {
    /// A budget in seconds never runs out here.
    pub fn start(case: &Case, request: &SearchRequest) -> Result<Self, Invalid> {
        let coordinator = request.coordinator(case, 1)?;
        Ok(Self {
            coordinator,
            runner: Runner::new(case.clone()),
            running: None,
            evaluations_before: 0,
            work_before: 0,
        })
    }

    /// Runs `request` to its end, which it must have.
    pub fn run(case: &Case, request: &SearchRequest) -> Result<Outcome, Invalid> {
        let mut search = Self::start(case, request)?;
        search.run_while(|_| true);
        search.outcome().ok_or_else(|| Invalid("no order was found".into()))
    }

    /// False if the search ended first.
    pub fn run_while(&mut self, goes_on: impl Fn(&Self) -> bool) -> bool {
        while goes_on(self) {
            if self.step() == Step::Done {
                return false;
            }
        }
        self.report(false);
        true
    }

    /// Makes about `evaluations` more. False if the search ended first.
    pub fn advance(&mut self, evaluations: u64) -> bool {
        let goal = self.evaluations().saturating_add(evaluations);
        self.run_while(|search| search.evaluations() < goal)
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations_before + self.under_way().map_or(0, Search::evaluations)
    }

    pub fn work(&self) -> u64 {
        self.work_before + self.under_way().map_or(0, Search::work)
    }

    pub fn is_done(&self) -> bool {
        self.coordinator.is_done()
    }

    /// As of the latest pause, and as the search itself has priced it.
    pub fn best_access_time(&self) -> Option<f64> {
        self.coordinator.status().best.map(|best| best.access_time)
    }

    /// None before the first order.
    pub fn outcome(&self) -> Option<Outcome> {
        self.coordinator.outcome()
    }

    fn under_way(&self) -> Option<&dyn Search> {
        self.running.as_ref()?.1.search()
    }

    fn report(&mut self, done: bool) {
        if let Some((number, running)) = &self.running {
            self.coordinator.accept(*number, running.report(done), 0.0);
        }
    }

    fn step(&mut self) -> Step {
        if self.running.is_none() {
            let Some(assignment) = self.coordinator.next(0.0) else { return Step::Done };
            let number = assignment.number;
            let Ok(running) = self.runner.start(assignment, &|| 0.0) else { return Step::Done };
            self.running = Some((number, running));
        }
        if self.running.as_mut().is_some_and(|(_, running)| running.step() == Step::Done) {
            self.report(true);
            self.work_before = self.work();
            self.evaluations_before = self.coordinator.status().evaluations;
            self.running = None;
        }
        Step::Worked
    }
}
