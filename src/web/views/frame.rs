//! What surrounds the figures: the tabs, the modes that style sheets see, and the sentence.

use super::redrawing::LastSeen;
use crate::{
    common::thousands,
    formats::link::{Link, Tab},
    page::{State, shared_fragment, text::experiments},
    search::Picoseconds,
    web::browser::{address, dom},
};

const FIXED_BY_HOMEWORK: [&str; 10] = [
    "preset",
    "problems",
    "weights",
    "files",
    "group-count",
    "groups",
    "tries",
    "experiment-groups",
    "experiment-problem",
    "experiment-tries",
];

#[derive(Default)]
pub struct Frame {
    embedded: LastSeen<(Link, Option<Picoseconds>, u64)>,
}

impl Frame {
    pub fn draw(&mut self, state: &State) {
        let body = dom::body();
        let view = &state.display.view;
        dom::set_attribute(&body, "data-tab", Some(view.tab.key()));
        dom::set_attribute(&body, "data-step", state.lesson_step().map(|step| step.number().to_string()).as_deref());
        dom::set_attribute(&body, "data-before-race", state.is_before_race().then_some(""));
        dom::set_attribute(&body, "data-wheel-only", state.is_wheel_only().then_some(""));
        dom::set_attribute(&body, "data-embed", (!view.embed.is_empty()).then(|| view.embed.join(" ")).as_deref());
        dom::set_attribute(&body, "data-schedule-open", state.display.is_schedule_open.then_some(""));
        dom::set_attribute(&body, "data-puzzle", state.display.is_puzzle().then_some(""));
        dom::set_attribute(&body, "data-homework", view.is_homework.then_some(""));
        dom::show("hand-in", state.can_hand_in() && view.tab != Tab::Plan);
        for id in FIXED_BY_HOMEWORK {
            dom::set_attribute(&dom::element(id), "disabled", view.is_homework.then_some(""));
        }
        dom::set_attribute(&body, "data-moves", state.mapped_moves().map(|_| ""));
        dom::set_attribute(&body, "data-predicting", state.awaits_prediction().then_some(""));
        dom::set_attribute(&body, "data-clients", state.measured_clients().map(|_| ""));
        dom::set_attribute(&body, "data-many-lanes", has_many_lanes(state).then_some(""));
        dom::set_attribute(&body, "data-race", Some(race_status(state)));
        dom::set_class(&dom::root(), "projector", state.display.is_projector);
        dom::set_pressed("projector", state.display.is_projector);
        for tab in Tab::ALL {
            dom::set_attribute(
                &dom::element(&format!("tab-{}", tab.key())),
                "aria-current",
                (tab == view.tab).then_some("page"),
            );
        }
        if !view.embed.is_empty() {
            self.draw_link_out(state);
        }
        dom::set_text("sentence-text", &sentence(state));
    }

    /// It leads to the moment on show, or while the race plays, to its start.
    fn draw_link_out(&mut self, state: &State) {
        let moment = (!state.is_moving()).then(|| state.session.race.clock());
        if self.embedded.changed((state.link(), moment, state.session.edition)) {
            let mut whole = if moment.is_some() { state.result_link() } else { state.link() };
            whole.view.embed.clear();
            let link = shared_fragment(whole).map(|fragment| address::link_to(&fragment));
            dom::set_attribute(&dom::element("embed-link"), "href", link.as_deref());
        }
    }
}

/// For style sheets, embedders and tests.
fn race_status(state: &State) -> &'static str {
    let session = &state.session;
    let race = &state.session.race;
    if state.display.view.tab == Tab::Plan && !state.is_setting_up() {
        if race.is_over() { "finished" } else { "paused" }
    } else if state.player.is_running() && !state.is_setting_up() {
        "running"
    } else if state.is_setting_up() || !session.is_ready() {
        "preparing"
    } else if race.is_over() {
        "finished"
    } else {
        "paused"
    }
}

fn sentence(state: &State) -> String {
    if state.display.view.is_homework {
        let whose = Some(&state.display.view.name).filter(|name| !name.is_empty()).map(|name| format!(" of {name}"));
        return format!("Homework{}: {}.", whose.unwrap_or_default(), experiments::task(state, &state.link()));
    }
    let files = thousands(state.scenario().files());
    format!("A server sends {files} files round and round. Their order decides how long clients wait.")
}

/// The lesson, a puzzle, live clients and an embedded page each have a layout of their own.
fn has_many_lanes(state: &State) -> bool {
    let view = &state.display.view;
    let is_plain = view.embed.is_empty() && !state.display.is_puzzle() && state.measured_clients().is_none();
    let needs_room = view.is_homework || (state.display.is_projector && state.shows_knobs());
    (state.lineup().searches().len() > 2 || needs_room) && view.tab == Tab::Explore && is_plain
}
