//! The forecast: unasked on any data with visits, and again for longer when it is asked for. Where there is a plan
//! already, the unasked one only compares that with a new baseline.

use super::search_work::SearchWork;
use crate::{
    formats::link::{Plan, Tab},
    page::{Notice, State},
    search::Budget,
    study::solving::{Outcome, SearchRequest},
};

/// Each worker prepares every stage for itself, so more than this many gain little.
const MOST_WORKERS: usize = 4;
/// Of one core, for all stages together.
const UNASKED_SECONDS: f64 = 5.0;
const UNASKED_SECONDS_FOR_PAIRS: f64 = 2.0;

impl State {
    /// Whether a forecast is on its way.
    pub fn is_forecasting(&self) -> bool {
        self.wants_forecast() || self.search_under_way().is_some_and(SearchWork::is_forecast)
    }

    fn wants_forecast(&self) -> bool {
        let is_on_show = !matches!(self.display.view.tab, Tab::Lesson | Tab::Experiments) && !self.display.is_puzzle();
        is_on_show && !self.session.answer.is_forecast && self.scenario().visits().is_some()
    }

    pub(super) fn start_due_forecast(&mut self) {
        if self.wants_forecast() {
            let seconds = if self.case().is_carousel() { UNASKED_SECONDS } else { UNASKED_SECONDS_FOR_PAIRS };
            self.begin_forecast(seconds, false);
        }
    }

    pub(super) fn forecast_for(&mut self, seconds: f64) {
        self.shelve_activity();
        self.display.notice = None;
        self.begin_forecast(seconds, true);
    }

    fn begin_forecast(&mut self, seconds: f64, is_asked_for: bool) {
        let workers = self.device.cores.clamp(1, MOST_WORKERS);
        // More than two cores make the plan better, and no sooner.
        let request = SearchRequest::forecast(self.setup().seed, Budget::Seconds(seconds / workers.min(2) as f64));
        if let Err(cause) = self.begin_search(request, String::new(), workers, is_asked_for) {
            self.display.notice = Some(Notice::error(format!("No forecast: {cause}.")));
        }
    }

    /// One that was stopped keeps its plan, like the command line. An earlier plan gives way only to a finished one.
    pub(super) fn end_forecast(&mut self, run: &SearchWork) {
        self.session.answer.is_forecast = true;
        let Some(Outcome { order, forecast: Some(forecast), .. }) = run.coordinator.outcome() else { return };
        if run.coordinator.status().stages_done > 0 || self.session.answer.plan.is_none() {
            self.session.answer.took_long_work = true;
            self.offer(order.clone());
            self.session.answer.plan = Some(Plan { order, forecast });
            self.session.answer.follow_baseline(&run.case, &self.session.case);
        }
    }
}
