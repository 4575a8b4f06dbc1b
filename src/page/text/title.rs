//! The case and its result in a few words.

use super::{Headline, Unit, words};
use crate::{
    common::thousands,
    formats::link::{FIGURE_1_GROUPS, Setup, Source, Tab},
    model::Grouping,
    page::State,
};

/// Such as "Figure 1, IMPLY, seed 1: 42.97 slots". The figure is the headline's, and is left out while it changes.
pub fn of_case(state: &State) -> String {
    let setup = state.setup();
    let case = format!("{}, {}", data_name(state), setup.problem.key().to_ascii_uppercase());
    let case = if let Source::Generated(_) = setup.source { format!("{case}, {}", seeds(setup)) } else { case };
    let wait = |access_time: f64| Unit::of(state.case()).named(access_time);
    match state.display.view.tab {
        _ if state.display.is_puzzle() => format!("Puzzle: {case}"),
        Tab::Plan => match Headline::of_forecast(state).map(|forecast| forecast.figure) {
            Some(figure) if figure.is_empty() => format!("Plan for {case}"),
            Some(figure) => format!("Plan for {case}: about {figure}"),
            None => format!("Plan for {case}: {}", wait(state.session.answer.best.access_time)),
        },
        _ if state.player.is_running() => case,
        _ => format!("{case}: {}", wait(state.shown().1.access_time)),
    }
}

/// Such as "seed 1".
pub fn seeds(setup: &Setup) -> String {
    let of_searches = setup.search_seed.map(|seed| format!(" (searches: {seed})"));
    format!("seed {}{}", setup.seed, of_searches.unwrap_or_default())
}

fn data_name(state: &State) -> String {
    let source = &state.setup().source;
    match (source, source.preset(), state.data.import.origin()) {
        (Source::Generated(groups), ..) if *groups == Grouping::known(&FIGURE_1_GROUPS) => "Figure 1".into(),
        (_, Some(preset), _) => format!("{} example", words::capitalised(preset)),
        (Source::Data(_), _, Some(origin)) => words::shortened(origin.name.trim_end_matches(words::MADE_UP), 40),
        _ => format!("{} files", thousands(state.scenario().files())),
    }
}
