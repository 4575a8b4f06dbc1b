//! The canvases in words. The descriptions are always current and are read on request; the announcer
//! speaks only when the race comes to rest or a key has chosen something.

use super::{redrawing::LastSeen, tooltip};
use crate::{
    common::thousands,
    formats::link::Panel,
    model::Request,
    page::{
        State,
        text::{Unit, code, moves, race, words},
    },
    study::race::Position,
    web::browser::dom,
};

const NAMES_SPOKEN: usize = 12;

#[derive(Default)]
pub struct Spoken {
    demand: LastSeen<(u64, Request)>,
}

impl Spoken {
    pub fn draw(&mut self, state: &State) {
        let scenario = state.scenario();
        let (shown, candidate) = state.shown();
        let start =
            candidate.files.iter().take(NAMES_SPOKEN).map(|&file| words::shortened(&scenario.names()[file], 40));
        let more = if candidate.files.len() > NAMES_SPOKEN { ", and so on; the list has them all" } else { "" };
        let order = start.collect::<Vec<_>>().join(", ");
        dom::set_text(
            "wheel-text",
            &format!(
                "Shown: {}, with a mean wait of {}. The order is {order}{more}.",
                words::shown(shown, state.lineup()),
                Unit::of(state.case()).rough(candidate.access_time)
            ),
        );
        if self.demand.changed((state.session.edition, state.request())) {
            dom::set_text("heat-text", &demand(state));
        }
        let standings = standings(state);
        dom::set_text("chart-text", &standings);
        let has_key_focus = dom::document().query_selector("canvas:focus-visible").ok().flatten().is_some();
        let announcement = match state.display.pointing {
            _ if state.needs_frames() || state.progress().is_some() => return,
            Some(pointing) if has_key_focus => tooltip::text(state, pointing).replace('\n', ". "),
            _ if state.is_before_race() || state.display.is_puzzle() || state.awaits_prediction() => return,
            _ => match race::outcome(state) {
                Some(verdict) => format!("Finished. {verdict}"),
                None if state.shows_panel(Panel::Code) => format!("Paused. {}", running_line(state)),
                None => format!("Paused. {standings}"),
            },
        };
        dom::set_text("announcer", &announcement);
    }
}

fn running_line(state: &State) -> String {
    let names = state.scenario().names();
    let lines = code::lines(state, state.snapshot().as_ref(), names);
    let line =
        lines.iter().find(|line| line.is_running).map(|line| format!(" The line is: {} {}", line.text, line.values));
    moves::caption(state, usize::MAX, names) + &line.unwrap_or_default()
}

fn standings(state: &State) -> String {
    let sentence = |(lane, position): (usize, Position)| {
        format!(
            "{} has {} after {} tries. ",
            state.lineup().label(lane),
            Unit::of(state.case()).rough(position.access_time()),
            thousands(position.evaluations)
        )
    };
    let searches: String = state.positions().map(sentence).collect();
    format!("{searches}A random order has {}.", Unit::of(state.case()).rough(state.case().random_mean))
}

fn demand(state: &State) -> String {
    let scenario = state.scenario();
    let request = state.request();
    let pairs = || scenario.demand(request).probabilities();
    let Some(heaviest) = pairs().max_by(|a, b| a.weight.total_cmp(&b.weight)) else {
        return "No file is requested yet.".into();
    };
    let within: f64 =
        pairs().filter(|pair| scenario.groups()[pair.from] == scenario.groups()[pair.to]).map(|pair| pair.weight).sum();
    format!(
        "{} files in {} groups; {} of requests stay within a group. The commonest is {}, at {}.",
        thousands(scenario.files()),
        scenario.group_count(),
        words::percent(within.abs()),
        words::request(request, &scenario.names()[heaviest.from], &scenario.names()[heaviest.to]),
        words::percent(heaviest.weight)
    )
}
