//! The driver for the page's workers: it carries a search's or a forecast's assignments to them, and their reports back.

use super::{Activity, Load, Pool, Work};
use crate::{
    common::Invalid,
    formats::link::Standing,
    page::{State, effect::Outbox, programs::Program},
    search::{Candidate, SECOND, Trace},
    study::{
        case::Case,
        jobs::{Job, Output, Report},
        solving::{Coordinator, SearchRequest},
    },
};

pub struct SearchWork {
    pub request: SearchRequest,
    /// As the workers have it. The page's may since have got other names, or another baseline.
    pub case: Case,
    pub coordinator: Box<dyn Coordinator>,
    /// Such as "Sweep".
    pub label: String,
    /// Long tasks that build on each other would be out of date after waiting in a worker's queue.
    may_queue: bool,
    /// Only then does a search show in the race.
    pub is_asked_for: bool,
}

impl SearchWork {
    pub fn is_forecast(&self) -> bool {
        self.request.is_forecast
    }

    pub(super) fn feed(&mut self, pool: &mut Pool, now: f64, outbox: &mut Outbox) {
        let has_room = if self.may_queue { Pool::has_room } else { Pool::has_idle_worker };
        while has_room(pool)
            && let Some(assignment) = self.coordinator.next(now)
        {
            pool.submit(assignment.number, Job::Search(assignment.into()), outbox);
        }
    }

    /// A search does not wait for the tasks that are queued when its time is up.
    pub(super) fn is_over(&self) -> bool {
        let status = self.coordinator.status();
        let is_late = self.request.budget.seconds().is_some() && status.share_done >= Some(1.0);
        self.coordinator.is_done() || (is_late && status.best.is_some())
    }

    pub(super) fn progress(&self) -> (String, Option<f64>) {
        let title = match self.is_asked_for {
            _ if self.is_forecast() => "Planning for later visits".into(),
            true => format!("{} at full speed", self.label),
            false => format!("{} is looking for the best order", self.label),
        };
        (title, self.coordinator.status().share_done)
    }

    /// None where the order is not one of the race's.
    pub(super) fn standing(&self, case: &Case) -> Option<Standing> {
        let status = self.coordinator.status();
        let best = Candidate { schedule: case.schedule_of(status.best?)?, score: status.best?.access_time };
        let mut trace = Trace::default();
        status.trace.until(status.evaluations).iter().for_each(|&point| trace.record(point));
        Some(Standing {
            best,
            evaluations: status.evaluations,
            time: (status.worker_seconds * SECOND as f64) as u64,
            trace,
        })
    }
}

impl State {
    pub(super) fn search_under_way(&self) -> Option<&SearchWork> {
        if let Some(Activity { work: Work::Search(run), .. }) = &self.jobs.activity { Some(run) } else { None }
    }

    pub(super) fn begin_search(
        &mut self,
        request: SearchRequest,
        label: String,
        workers: usize,
        is_asked_for: bool,
    ) -> Result<(), Invalid> {
        let case = self.case().clone();
        let kept = self.session.answer.plan.as_ref().filter(|plan| plan.forecast.held_out.is_some());
        let (coordinator, workers) = match kept.filter(|_| request.is_forecast && !is_asked_for) {
            Some(plan) => (request.comparing(&case, plan)?, 1),
            None => (request.coordinator(&case, workers)?, workers),
        };
        let may_queue = !(request.is_forecast || (request.setup.spec.is_solver() && self.case().is_carousel()));
        let pool = Pool::new(Program::Planner, workers, Some(Load::of(&self.session)), &mut self.outbox);
        self.begin_activity(
            pool,
            Work::Search(Box::new(SearchWork { request, case, coordinator, label, may_queue, is_asked_for })),
        );
        Ok(())
    }

    pub(super) fn take_search_report(&mut self, number: u64, report: Report) {
        let now = self.now();
        let Some(Activity { work: Work::Search(run), .. }) = &mut self.jobs.activity else { return };
        let Output::Search(report) = report.output else { return };
        run.coordinator.accept(number, report, now);
        let is_needless = !run.is_asked_for && !run.is_forecast() && self.session.answer.optimum().is_some();
        if run.is_asked_for
            && let Some(standing) = run.standing(&self.session.case)
        {
            self.session.race.record(&run.request.setup, &standing);
        }
        if let Some(found) = run.coordinator.status().best.cloned() {
            self.session.answer.took_long_work = true;
            self.offer(found);
        }
        if is_needless {
            self.end_activity();
        }
    }
}
