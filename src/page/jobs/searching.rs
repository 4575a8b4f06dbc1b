//! Searches at full speed: for as long as the user asks, or unasked for a short while on their own data.

use super::{Pool, proving::FILES_PROVED_IN_FRAMES, search_work::SearchWork};
use crate::{
    common::thousands,
    formats::link::{Shown, Source, Tab},
    page::{
        Notice, State,
        text::{Unit, words},
    },
    search::{Budget, SearchSetup, SearchSpec},
    study::{
        race::check_racer,
        solving::{SearchRequest, SearchStatus},
    },
};

/// The unasked search gets a second for this many transmissions, within these limits.
const TRANSMISSIONS_A_SECOND: f64 = 200.0;
const UNASKED_SECONDS: (f64, f64) = (1.0, 5.0);
const LEAST_SECONDS_FOR_LAPS: f64 = 3.0;

impl State {
    /// Whether the best order is likely to get better with no help from the user.
    pub fn is_searching(&self) -> bool {
        self.wants_search() || self.search_under_way().is_some_and(|run| !run.is_forecast())
    }

    fn wants_search(&self) -> bool {
        let (answer, is_own_data) = (&self.session.answer, matches!(self.setup().source, Source::Data(_)));
        let is_open = !answer.is_searched && answer.optimum().is_none() && self.scenario().has_demand();
        let tab = self.display.view.tab;
        is_open && (tab == Tab::Plan || (tab == Tab::Explore && (is_own_data || self.display.is_puzzle())))
    }

    pub(super) fn start_due_search(&mut self) {
        if !self.wants_search() {
            return;
        }
        let (case, places) = (self.case(), self.case().pricing().transmissions());
        if case.is_carousel() || places > FILES_PROVED_IN_FRAMES || self.session.answer.is_bounded {
            let least = if case.is_carousel() { LEAST_SECONDS_FOR_LAPS } else { UNASKED_SECONDS.0 };
            let seconds = (places as f64 / TRANSMISSIONS_A_SECOND).clamp(least, UNASKED_SECONDS.1);
            let setup = SearchSetup::new(&SearchSpec::sweep(), self.setup().seed_of_searches());
            self.search_at_full_speed(setup, Budget::Seconds(seconds), case.solver_label(), false);
        }
    }

    /// It gets a lane if it can race and there is room.
    pub(super) fn solve_at_full_speed(&mut self, budget: Budget) {
        let solver = SearchSpec::sweep();
        let can_race = check_racer(self.case(), &solver).is_ok() && self.lesson_step().is_none();
        let lane =
            can_race.then(|| self.lineup().lane_of(&solver).or_else(|| self.add_lane(solver.clone()).ok())).flatten();
        let seed = self.setup().seed_of_searches();
        let setup = lane.map_or_else(|| SearchSetup::new(&solver, seed), |lane| self.lineup().setup(lane, seed));
        self.display.choose(lane.map_or(Shown::Best, Shown::Lane));
        // Seconds beside the race's milliseconds can only be read on a log axis.
        if lane.is_some() && !self.display.view.log_axis {
            (self.display.view.log_axis, self.display.is_log_axis_suggested) = (true, true);
        }
        self.search_at_full_speed(setup, budget, self.case().solver_label(), true);
    }

    pub(super) fn finish_lane(&mut self, lane: usize) {
        let lineup = self.lineup().clone();
        if lineup.searches().get(lane).is_some_and(|search| search.each_try().is_some()) {
            self.display.choose(Shown::Lane(lane));
            self.search_at_full_speed(
                lineup.setup(lane, self.setup().seed_of_searches()),
                lineup.budget(),
                &lineup.label(lane),
                true,
            );
        }
    }

    fn search_at_full_speed(&mut self, setup: SearchSetup, budget: Budget, label: &str, is_asked_for: bool) {
        if is_asked_for {
            self.shelve_activity();
            self.hold_clock();
            // Back leads to the race as it was before.
            self.number_race();
            self.display.notice = None;
        }
        // Unasked, it leaves a core to the race, which goes on meanwhile.
        let workers = (self.device.cores - usize::from(!is_asked_for)).max(1);
        let request = SearchRequest { setup, budget, is_forecast: false };
        if let Err(cause) = self.begin_search(request, words::capitalised(label), workers, is_asked_for) {
            self.display.notice = Some(Notice::error(format!("Not run: {cause}.")));
        }
    }

    pub(super) fn end_search(&mut self, run: &SearchWork, pool: &Pool) {
        self.session.answer.is_searched |= run.request.setup.spec.is_solver();
        if let Some(standing) = run.standing(self.case()).filter(|_| run.is_asked_for) {
            self.session.race.catch_up_with(&run.request.setup, standing.evaluations);
            self.session.race.record(&run.request.setup, &standing);
        }
        let SearchStatus { best, evaluations, seconds, .. } = run.coordinator.status();
        if let Some(best) = best.filter(|_| run.is_asked_for) {
            self.display.notice = Some(Notice::info(format!(
                "{} reached {} with {} tries in {seconds:.1} s {}.",
                run.label,
                Unit::of(self.case()).rough(best.access_time),
                thousands(evaluations),
                pool.place()
            )));
        }
    }
}
