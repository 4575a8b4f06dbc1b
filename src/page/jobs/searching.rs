//! Searches at full speed: for as long as the user asks, or unasked for a short while on their own data.

use super::{Activity, Pool, Work, proving::FILES_PROVED_IN_FRAMES};
use crate::{
    common::thousands,
    formats::link::{Shown, Source, Tab},
    page::{Limit, Notice, State, effect::Outbox, programs::Program, text::Unit},
    search::Algorithm,
    study::{
        full_speed::{self, FullSpeed},
        jobs::Report,
    },
};

/// The unasked search gets a second for this many transmissions, within these limits.
const TRANSMISSIONS_A_SECOND: f64 = 200.0;
const UNASKED_SECONDS: (f64, f64) = (1.0, 5.0);
const LEAST_SECONDS_FOR_LAPS: f64 = 3.0;

pub struct SearchWork {
    search: Box<dyn FullSpeed>,
    /// On a real carousel, the lap search stands in for Sweep.
    algorithm: Algorithm,
    is_lap_search: bool,
    limit: Limit,
    /// The time counts from the first report, since workers can be slow to start.
    started: Option<f64>,
    /// Only then does it show in the race.
    pub is_asked_for: bool,
}

impl SearchWork {
    pub(super) fn feed(&mut self, pool: &mut Pool, outbox: &mut Outbox) {
        let has_room = if self.is_lap_search { Pool::has_idle_worker } else { Pool::has_room };
        while has_room(pool)
            && let Some((number, job)) = self.search.next_job()
        {
            pool.submit(number, job, outbox);
        }
    }

    fn label(&self) -> &'static str {
        if self.is_lap_search { "The lap search" } else { self.algorithm.label() }
    }

    fn seconds(&self, now: f64) -> f64 {
        self.started.map_or(0.0, |started| now - started)
    }

    fn is_over(&self, now: f64) -> bool {
        self.search.is_done() || matches!(self.limit, Limit::Seconds(limit) if self.seconds(now) >= limit)
    }

    pub(super) fn progress(&self, now: f64) -> (String, Option<f64>) {
        let share = match self.limit {
            Limit::Seconds(seconds) => Some(self.seconds(now) / seconds),
            Limit::Evaluations(budget) => Some(self.search.evaluations() as f64 / budget as f64),
            Limit::None => None,
        };
        let doing = if self.is_asked_for { "at full speed" } else { "is looking for the best order" };
        (format!("{} {doing}", self.label()), share)
    }
}

impl State {
    /// Whether the best order is likely to get better with no help from the user.
    pub fn is_searching(&self) -> bool {
        self.wants_search() || matches!(self.jobs.activity, Some(Activity { work: Work::Search(_), .. }))
    }

    fn wants_search(&self) -> bool {
        let (answer, is_own_data) = (&self.session.answer, matches!(self.setup().source, Source::Data(_)));
        let is_open = !answer.is_searched && answer.optimum().is_none() && self.scenario().has_demand();
        let tab = self.display.view.tab;
        is_open && (tab == Tab::Plan || (tab == Tab::Explore && (is_own_data || self.display.is_puzzle)))
    }

    pub(super) fn start_due_search(&mut self) {
        if !self.wants_search() {
            return;
        }
        let (case, places) = (self.case(), self.case().pricing().transmissions());
        if case.is_carousel() || places > FILES_PROVED_IN_FRAMES || self.session.answer.is_bounded {
            let least = if case.is_carousel() { LEAST_SECONDS_FOR_LAPS } else { UNASKED_SECONDS.0 };
            let seconds = (places as f64 / TRANSMISSIONS_A_SECOND).clamp(least, UNASKED_SECONDS.1);
            self.begin_search(Algorithm::Sweep, Limit::Seconds(seconds), false);
        }
    }

    pub(super) fn solve_at_full_speed(&mut self, algorithm: Algorithm, limit: Limit) {
        self.shelve_activity();
        self.hold_clock();
        let display = &mut self.display;
        match algorithm {
            Algorithm::Sweep if self.session.case.is_carousel() => display.show(Shown::Best),
            Algorithm::Sweep => {
                display.show(Shown::Search(algorithm));
                // Seconds beside the race's milliseconds can only be read on a log axis.
                (display.view.sweep, display.view.log_axis) = (true, true);
            }
            _ => display.show(Shown::Search(Algorithm::Phc)),
        }
        display.notice = None;
        self.touch_address();
        self.begin_search(algorithm, if algorithm == Algorithm::Sweep { limit } else { Limit::None }, true);
    }

    fn begin_search(&mut self, algorithm: Algorithm, limit: Limit, is_asked_for: bool) {
        let setup = self.setup();
        let budget = if let Limit::Evaluations(budget) = limit { Some(budget) } else { None };
        let search = match algorithm {
            Algorithm::Sweep => full_speed::best_search(self.case(), setup.seed, budget),
            _ => full_speed::climbing(setup.climbing.clone(), setup.seed),
        };
        // Unasked, it leaves a core to the race, which goes on meanwhile.
        let workers = if is_asked_for { self.device.cores } else { self.device.cores - 1 };
        let pool = Pool::new(Program::Planner, workers.max(1), Some(&self.session), &mut self.outbox);
        let is_lap_search = algorithm == Algorithm::Sweep && self.case().is_carousel();
        let work = SearchWork { search, algorithm, is_lap_search, limit, started: None, is_asked_for };
        self.begin_activity(pool, Work::Search(work));
    }

    pub(super) fn take_search_report(&mut self, number: u64, report: Report) {
        let now = self.now();
        let Some(Activity { work: Work::Search(run), .. }) = &mut self.jobs.activity else { return };
        run.started.get_or_insert(now - report.seconds);
        run.search.accept(number, report);
        let found = run.search.best(&self.session.case);
        let is_over = run.is_over(now) || (!run.is_asked_for && self.session.answer.optimum().is_some());
        if run.is_asked_for
            && let Some(standing) = run.search.standing()
        {
            self.session.race.record(run.algorithm, standing);
        }
        if let Some(found) = found {
            self.session.answer.took_long_work = true;
            self.offer(found);
        }
        if is_over {
            self.end_activity();
        }
    }

    pub(super) fn end_search(&mut self, run: &SearchWork, pool: &Pool) {
        self.session.answer.is_searched |= run.algorithm == Algorithm::Sweep;
        self.mark_address_stale();
        if let Some(best) = run.search.best(self.case()).filter(|_| run.is_asked_for) {
            self.display.notice = Some(Notice::info(format!(
                "{} reached {} with {} evaluations in {:.1} s {}.",
                run.label(),
                Unit::of(self.case()).rough(best.access_time),
                thousands(run.search.evaluations()),
                run.seconds(self.now()),
                pool.place()
            )));
        }
    }
}
