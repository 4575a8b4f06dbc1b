//! Coordinates one search. Work that may lie beyond a budget in evaluations never shows, so the last order shown is
//! the best.

use super::coordinator::{Assignment, Coordinator, Finding, Outcome, SearchStatus, TaskReport, Work};
use crate::{
    model::Order,
    search::{Budget, Candidate, Point, SECOND, SearchSetup, Trace, tasks::TaskQueue},
    study::case::{Case, CaseStrategy, Hints},
};

/// A solver is still improving if the second half of its budget has gained more than this share.
const LATE_GAIN: f64 = 0.01;

/// What an assignment that has not ended last reported.
#[derive(Default)]
struct UnderWay {
    number: u64,
    evaluations: u64,
    seconds: f64,
}

pub struct SearchCoordinator {
    case: Case,
    queue: TaskQueue<CaseStrategy>,
    budget: Budget,
    /// The time counts from the start of the first task that reports, since workers can be slow to get going.
    began: Option<f64>,
    seconds: f64,
    is_stopped: bool,
    under_way: Vec<UnderWay>,
    evaluations: u64,
    worker_seconds: f64,
    /// The best of what has counted, or is sure to.
    shown: Option<Candidate<Order>>,
    trace: Trace,
    bound: Option<f64>,
    /// None but for the case's own solver.
    score_at_halfway: Option<f64>,
}

impl SearchCoordinator {
    pub fn new(case: &Case, setup: &SearchSetup, budget: Budget, workers: usize) -> Self {
        Self {
            case: case.clone(),
            queue: TaskQueue::new(case.strategy(setup, budget, workers), budget.evaluations()),
            budget,
            began: None,
            seconds: 0.0,
            is_stopped: false,
            under_way: Vec::new(),
            evaluations: 0,
            worker_seconds: 0.0,
            shown: None,
            trace: Trace::default(),
            bound: None,
            score_at_halfway: setup.spec.is_solver().then_some(f64::INFINITY),
        }
    }

    fn is_late(&self) -> bool {
        self.is_stopped || self.budget.seconds().is_some_and(|most| self.seconds >= most)
    }

    fn best(&self) -> Option<&Candidate<Order>> {
        if self.queue.is_done() { self.queue.best() } else { self.shown.as_ref() }
    }

    pub fn is_still_improving(&self) -> bool {
        self.score_at_halfway.zip(self.best()).is_some_and(|(halfway, best)| halfway > (1.0 + LATE_GAIN) * best.score)
    }

    fn show(&mut self, found: Option<Candidate<Order>>) {
        let Some(found) = found else { return };
        let time = (self.worker_seconds * SECOND as f64) as u64;
        let point = Point { evaluations: self.evaluations, time, access_time: found.schedule.access_time };
        if found.challenge(&mut self.shown) {
            self.trace.record(point);
        }
    }
}

impl Coordinator for SearchCoordinator {
    /// However late it is, there is an assignment while no order is known or on its way.
    fn next(&mut self, now: f64) -> Option<Assignment> {
        self.seconds = self.began.map_or(0.0, |began| now - began);
        if self.is_late() && (self.best().is_some() || self.queue.awaits_result()) {
            return None;
        }
        if let Some(most) = self.budget.seconds() {
            self.queue.keep_pace(self.seconds / most);
        }
        let (number, task) = self.queue.next_task()?;
        let seconds = self.budget.seconds().map(|most| (most - self.seconds).max(0.0));
        Some(Assignment { number, stage: None, work: Work::Search(task), seconds })
    }

    fn accept(&mut self, number: u64, TaskReport { done, seconds, finding }: TaskReport, now: f64) {
        let Finding::Search(result) = finding else { return };
        self.seconds = now - *self.began.get_or_insert(now - seconds);
        let earlier = self.under_way.iter().position(|earlier| earlier.number == number);
        let earlier = earlier.map(|index| self.under_way.swap_remove(index)).unwrap_or_default();
        self.evaluations += result.evaluations.saturating_sub(earlier.evaluations);
        self.worker_seconds += (seconds - earlier.seconds).max(0.0);
        if let Hints::Bound(bound) = result.hints {
            self.bound = Some(bound);
        }
        if self.queue.will_count(number, result.evaluations) {
            self.show(result.best.clone());
        }
        if !done {
            return self.under_way.push(UnderWay { number, evaluations: result.evaluations, seconds });
        }
        self.queue.accept(number, *result);
        self.show(self.queue.best().cloned());
        if self.budget.share_used(self.seconds, self.queue.evaluations()).is_none_or(|share| share <= 0.5) {
            let score = self.queue.best().map_or(f64::INFINITY, |best| best.score);
            self.score_at_halfway = self.score_at_halfway.and(Some(score));
        }
    }

    fn needs(&self, _: u64) -> bool {
        !self.queue.is_done()
    }

    fn stop(&mut self) {
        self.is_stopped = true;
    }

    fn is_done(&self) -> bool {
        self.queue.is_done() || (self.is_late() && self.best().is_some() && !self.queue.awaits_result())
    }

    fn status(&self) -> SearchStatus<'_> {
        let evaluations = if self.queue.is_done() { self.queue.evaluations() } else { self.evaluations };
        let of_tasks = (self.budget == Budget::Usual).then(|| self.queue.share_counted());
        SearchStatus {
            share_done: self.budget.share_used(self.seconds, evaluations).or(of_tasks),
            evaluations,
            seconds: self.seconds,
            best: self.best().map(|best| &best.schedule),
            stages_done: 0,
            bound: self.bound,
            trace: &self.trace,
            worker_seconds: self.worker_seconds,
        }
    }

    fn outcome(&self) -> Option<Outcome> {
        let SearchStatus { best, evaluations, bound, .. } = self.status();
        let order = self.case.confirmed(best?.clone());
        let verdict = bound.map(|bound| self.case.verdict(&order, bound));
        // After a proof the bound is the optimum itself, with no margin for rounding.
        let verdict = verdict
            .map(|verdict| verdict.optimum().map_or(verdict.clone(), |best| self.case.verdict(best, best.access_time)));
        let is_still_improving = self.is_still_improving();
        Some(Outcome { order, evaluations, seconds: self.seconds, is_still_improving, verdict, forecast: None })
    }
}
