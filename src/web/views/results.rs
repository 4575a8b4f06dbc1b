//! The table of access times.

use super::redrawing::{LastSeen, Throttle};
use crate::{
    common::thousands,
    formats::link::{Order, Shown},
    model::Schedule,
    page::{
        State,
        text::{Unit, race, words},
    },
    search::Algorithm,
    web::browser::dom,
};

#[derive(Default)]
pub struct Results {
    replayed: LastSeen<(u64, Shown, Order)>,
    replay_due: Throttle,
}

impl Results {
    pub fn draw(&mut self, state: &State) {
        let random_mean = state.case().random_mean;
        let unit = Unit::of(state.case());
        dom::set_text("result-unit", unit.name);
        dom::set_text("random-mean", &unit.rough(random_mean));
        let rows = Algorithm::ALL.map(Shown::Search).into_iter().chain([Shown::Yours]);
        for shown in rows {
            let key = shown.key();
            let candidate = state.order(shown);
            dom::show(&format!("{key}-row"), candidate.is_some());
            let Some(candidate) = candidate else { continue };
            let cell = dom::element(&format!("{key}-access-time"));
            dom::write(&cell, &unit.rough(candidate.access_time));
            dom::set_attribute(&cell, "data-value", Some(&candidate.access_time.to_string()));
        }
        for algorithm in Algorithm::ALL {
            let evaluations = state.session.race.position(algorithm).map_or(0, |position| position.evaluations);
            let cell = dom::element(&format!("{}-evaluations", algorithm.key()));
            dom::write(
                &cell,
                &if evaluations < 1_000_000 { thousands(evaluations) } else { words::compact(evaluations as f64) },
            );
            dom::set_attribute(&cell, "data-value", Some(&evaluations.to_string()));
        }
        dom::set_text("quality", &race::quality(state).unwrap_or_default());
        let has_visits = state.scenario().visits().is_some() || state.case().is_carousel();
        dom::show("visits-text", has_visits);
        dom::show("legend", !has_visits && state.display.own.order.is_none());
        dom::show("sweep-legend", state.position(Algorithm::Sweep).is_some());
        if state.case().is_carousel() { self.draw_lap(state) } else { self.draw_visits(state) }
    }

    fn draw_lap(&mut self, state: &State) {
        let (shown, order) = state.shown();
        let unit = Unit::of(state.case());
        let timeline = state.case().timeline(&order);
        let breach = state.case().carousel().check_limits(&order.lap()).err();
        let breach = breach.map(|cause| format!(" It breaks a limit: {cause}.")).unwrap_or_default();
        let text = format!(
            "In {}, a lap is {} and {} long, and the worst wait is {}.{breach}",
            words::shown(shown),
            words::counted(order.files.len(), "transmission"),
            unit.named(timeline.lap_length().0),
            unit.named(timeline.worst_wait().0)
        );
        dom::set_text("visits-text", &text);
    }

    fn draw_visits(&mut self, state: &State) {
        let Some(visits) = state.scenario().visits() else { return };
        let (shown, order) = state.shown();
        let case = state.case();
        // A replay reads every visit, so a long log is replayed less often while things move.
        let rest = 0.3 + visits.distinct().len() as f64 / 20_000.0;
        if !self.replay_due.is_due(rest, !state.needs_frames() && state.display.own.held.is_none())
            || !self.replayed.changed((state.session.edition, shown, order.clone()))
        {
            return;
        }
        let [wait, own_wait] = [&order, &case.input_order]
            .map(|order| visits.mean_wait(case.mix, &Schedule::from_permutation(order.files.clone())));
        let text = format!(
            "Whole visits, replayed, wait {wait:.2} on {} (pairs: {:.2}) and {own_wait:.2} in the input’s order (pairs: {:.2}).",
            words::shown(shown),
            order.access_time,
            case.input_order.access_time
        );
        dom::set_text("visits-text", &text);
    }
}
