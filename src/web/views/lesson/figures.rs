//! What goes in the lesson's blanks, by the name in their `data-figure`.

use crate::{
    model::{Request, thousands},
    search::Algorithm,
    web::{
        state::{NEWS, SPORT, State},
        views::{clients, words},
    },
};

const SECONDS_A_YEAR: f64 = 365.25 * 86_400.0;

/// None while the figure is not known yet.
pub fn figure(state: &State, name: &str) -> Option<String> {
    let (session, files, shown) = (&state.session, state.scenario().files(), state.shown().1);
    let costs = session.is_calibrated.then(|| session.race.costs());
    let orders = |files: usize| (1..=files).map(|factor| factor as f64).product::<f64>();
    let saving = |algorithm| {
        Some(words::saving(session.race.position(algorithm)?.best.access_time, session.objective.random_mean()))
    };
    let is_directed = state.request() == Request::Imply;
    Some(match name {
        "files" => thousands(files),
        "single-wait" => words::rounded(Request::And.expected_wait(0, files)),
        "clients-mean" => format!("{:.2}", state.audience.crowd.as_ref()?.waits.mean()?),
        "client-story" => clients::story(state),
        "access-time" => format!("{:.2}", shown.access_time),
        "distance" => words::slots(shown.schedule.distance(NEWS, SPORT)),
        "verdict" => verdict(state).into(),
        "orders-a-second" => words::large(roughly(1.0 / words::seconds(costs?.order))),
        "orders" => format!("{} trillion trillion", words::rounded(orders(files) / 1e24)),
        "years" => words::large(orders(files - 1) * words::seconds(costs?.order) / SECONDS_A_YEAR),
        "max" => thousands(state.setup().climbing.max_failures),
        "climbs" => thousands(state.setup().climbing.climbs),
        "climb-story" => climb_story(state)?,
        "phc-saving" => saving(Algorithm::Phc)?,
        "rp-saving" => saving(Algorithm::Rp)?,
        "pairs" => thousands(files * (files - 1) / 2),
        "swap-pairs" => thousands(2 * (files - 2) + usize::from(is_directed)),
        "order-cost" => words::duration(words::seconds(costs?.order)),
        "swap-cost" => words::duration(words::seconds(costs?.swap)),
        "cost-ratio" => format!("{:.0}", costs?.order as f64 / costs?.swap as f64),
        _ => return None,
    })
}

/// To two significant digits: a timing is worth no more.
fn roughly(count: f64) -> f64 {
    let unit = 10f64.powf(count.log10().floor() - 1.0);
    (count / unit).round() * unit
}

fn verdict(state: &State) -> &'static str {
    let (files, request) = (state.scenario().files(), state.request());
    let least = (1..files).map(|distance| request.expected_wait(distance, files)).fold(f64::INFINITY, f64::min);
    match request {
        _ if state.shown().1.access_time > least + 1e-9 => "",
        Request::And => "That is the least: AND pulls files together.",
        Request::Or => "That is the least: OR pushes files apart.",
        Request::Imply => "That is the least.",
    }
}

fn climb_story(state: &State) -> Option<String> {
    let (session, files) = (&state.session, state.scenario().files());
    let climb = session.race.climbing().climbs().first()?;
    let (current, objective) = (climb.current()?, &session.objective);
    let swaps = (0..files).flat_map(|second| (0..second).map(move |first| (first, second)));
    let helpful = swaps
        .filter(|&(first, second)| objective.swap_change(&current.schedule, first, second) < -objective.tolerance())
        .count();
    let all = files * (files - 1) / 2;
    if !climb.is_done() {
        return Some(format!(
            "Failures in a row: {}. Of the {all} possible swaps, {helpful} would help now.",
            climb.failures()
        ));
    }
    let optimum = session
        .optimum()
        .map_or_else(String::new, |optimum| format!(" The proven optimum is {:.4}.", optimum.access_time));
    Some(format!(
        "It gave up at {:.4}, with {helpful} of {all} swaps left that would help. An order that no single swap improves is a local \
         optimum: the top of a hill, but perhaps not of the highest.{optimum}",
        current.access_time
    ))
}
