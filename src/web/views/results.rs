//! The table of access times, and how good the best of them is.

use super::{
    memo::{Memo, Throttle, fingerprint},
    words,
};
use crate::{
    formats::link::Shown,
    model::{Mix, Schedule, thousands},
    search::Algorithm,
    web::{browser::dom, state::State},
};

#[derive(Default)]
pub struct Results {
    replayed: Memo<(u64, Mix, u64)>,
    replay_due: Throttle,
}

impl Results {
    pub fn draw(&mut self, state: &State) {
        let random_mean = state.session.objective.random_mean();
        dom::set_text("random-mean", &format!("{random_mean:.4}"));
        let rows = Algorithm::ALL.map(Shown::Best).into_iter().chain([Shown::Yours, Shown::Optimum]);
        for shown in rows {
            let (key, candidate) = (shown.key(), state.candidate(shown));
            dom::show(&format!("{key}-row"), candidate.is_some());
            let Some(candidate) = candidate else { continue };
            let cell = dom::element(&format!("{key}-access-time"));
            dom::write(&cell, &format!("{:.4}", candidate.access_time));
            dom::set_attribute(&cell, "data-value", Some(&candidate.access_time.to_string()));
            dom::set_text(&format!("{key}-saving"), &words::saving(candidate.access_time, random_mean));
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
        dom::set_text("quality", &quality(state));
        let has_visits = state.scenario().visits().is_some();
        dom::show("visits-text", has_visits);
        dom::show("legend", !has_visits && state.hand.order.is_none());
        dom::show("sweep-legend", state.view.sweep);
        self.draw_visits(state);
    }

    fn draw_visits(&mut self, state: &State) {
        let Some(visits) = state.scenario().visits() else { return };
        let ((shown, candidate), objective) = (state.shown(), &state.session.objective);
        // A replay reads every visit, so a long log is replayed less often while things move.
        let rest = 0.3 + visits.distinct().len() as f64 / 20_000.0;
        if !self.replay_due.is_due(rest, !state.needs_frames() && state.hand.held.is_none())
            || !self.replayed.changed((state.session.edition, objective.mix(), fingerprint(&candidate.schedule)))
        {
            return;
        }
        let own_order = Schedule::in_file_order(state.scenario().files());
        let [wait, own_wait] =
            [&candidate.schedule, &own_order].map(|schedule| visits.mean_wait(objective.mix(), schedule));
        let text = format!(
            "Whole visits, replayed, wait {wait:.2} on {} (pairs: {:.2}) and {own_wait:.2} in the input’s order (pairs: {:.2}).",
            words::shown(shown),
            candidate.access_time,
            objective.access_time(&own_order)
        );
        dom::set_text("visits-text", &text);
    }
}

pub fn quality(state: &State) -> String {
    let (shown, candidate) = state.shown();
    let mut subject = if shown == Shown::Optimum { "this order".into() } else { words::shown(shown) };
    subject[..1].make_ascii_uppercase();
    match &state.session.verdict {
        _ if !state.scenario().has_demand() => "There is no demand yet, so every order is as good as any.".into(),
        Some(verdict) => format!("{subject} is {}.", verdict.quality(candidate)),
        None => "Working out a lower bound…".into(),
    }
}
