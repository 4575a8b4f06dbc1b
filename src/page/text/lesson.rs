//! What goes in the lesson's blanks, by the name in their `data-figure`.

use super::{Unit, client_story, puzzle, words};
use crate::{
    common::thousands,
    model::{MoveKind, Request},
    page::{LessonStep, NEWS, SPORT, State},
    search::SearchSpec,
};

/// The lanes of the lesson's races: PHC and RP, or annealing and a climb.
const FIRST: usize = 0;
const SECOND: usize = 1;
const SECONDS_A_YEAR: f64 = 365.25 * 86_400.0;

/// None while the figure is not known yet.
pub fn figure(state: &State, name: &str) -> Option<String> {
    let step = state.lesson_step()?;
    let session = &state.session;
    let files = state.scenario().files();
    let shown = state.shown().1;
    let costs = session.costs.get(&SearchSpec::phc());
    let orders = |files: usize| (1..=files).map(|factor| factor as f64).product::<f64>();
    let waits = || Some([state.position(FIRST)?.access_time(), state.position(SECOND)?.access_time()]);
    let final_waits = state.race_result().and_then(|_| waits()).map(|waits| Unit::of(state.case()).told_apart(waits));
    let [first_wait, second_wait] = final_waits.map_or([None, None], |waits| waits.map(Some));
    let wait_of_lap = |files: [usize; 4]| format!("{:.2}", state.case().priced(files.into()).access_time);
    let pairs = |files: usize| files * (files - 1) / 2;
    let swap_pairs = |files: usize| 2 * (files - 2);
    let fewer = |files: usize| words::rounded((pairs(files) as f64 / swap_pairs(files) as f64).round());
    Some(match name {
        "files" => thousands(files),
        "single-wait" => words::rounded(Request::And.expected_wait(0, files)),
        "clients-mean" => format!("{:.2}", state.display.audience.simulation.as_ref()?.waits.mean()?),
        "client-story" => client_story(state),
        "access-time" => format!("{:.2}", shown.access_time),
        "distance" => words::counted(distance(state), "slot"),
        "is-least" => is_least_in_words(state).into(),
        "orders-a-second" => words::large(roughly(1.0 / words::seconds(costs?.order))),
        "orders" => format!("{} trillion trillion", words::rounded(orders(files) / 1e24)),
        "years" => words::large(orders(files - 1) * words::seconds(costs?.order) / SECONDS_A_YEAR),
        "max" => thousands(state.lineup().phc.count("max")),
        "climbs" => thousands(state.lineup().phc.count("climbs")),
        "climb-story" => climb_story(state)?,
        "phc-wait" | "annealing-wait" => first_wait?,
        "rp-wait" | "climb-wait" => second_wait?,
        "race-moral" => match state.race_result()?.winner() {
            Some(FIRST) => "A climb builds on what it has; RP forgets it every time.".into(),
            _ => "This time RP was lucky. Try another seed.".into(),
        },
        "annealing-moral" => match state.race_result()?.winner() {
            Some(FIRST) => "By accepting some worse moves, annealing got out of local optima.".into(),
            _ => "This time the climb was lucky. One seed proves little, so try another.".into(),
        },
        "insertions" => {
            let insertions = state.neighbours_of_climb(MoveKind::Insert)?;
            format!("{} of the {}", insertions.helpful().count(), insertions.changes().len())
        }
        "aabc-wait" if step == LessonStep::Repeats => wait_of_lap([0, 0, 1, 2]),
        "abac-wait" if step == LessonStep::Repeats => wait_of_lap([0, 1, 0, 2]),
        "goal" => puzzle::goal(state),
        "pairs" => thousands(pairs(files)),
        "swap-pairs" => thousands(swap_pairs(files)),
        "times-fewer" => fewer(files),
        "times-fewer-at-20" => fewer(20),
        "times-fewer-at-400" => fewer(400),
        "tries" => thousands(session.race.position(SECOND)?.evaluations),
        "lap" => shown.files.iter().map(|&file| state.scenario().names()[file].as_str()).collect(),
        "gaps" => {
            let first = shown.files.iter().position(|&file| file == 0)?;
            let gap = shown.files.iter().rposition(|&file| file == 0)? - first;
            format!("{gap} and {}", shown.files.len() - gap)
        }
        "order-cost" => words::duration(words::seconds(costs?.order)),
        "swap-cost" => words::duration(words::seconds(costs?.step)),
        _ => return None,
    })
}

/// To two significant digits: a timing is worth no more.
fn roughly(count: f64) -> f64 {
    let unit = 10f64.powf(count.log10().floor() - 1.0);
    (count / unit).round() * unit
}

/// How many slots after News comes Sport.
pub fn distance(state: &State) -> usize {
    let files = state.shown().1.files;
    let [news, sport] = [NEWS, SPORT].map(|wanted| files.iter().position(|&file| file == wanted).unwrap_or(0));
    (sport + files.len() - news) % files.len()
}

fn is_least_in_words(state: &State) -> &'static str {
    if state.lesson_step() == Some(LessonStep::Repeats) {
        let files = state.shown().1.files;
        return if files[0] == files[2] || files[1] == files[3] {
            "That is the least: even gaps are best."
        } else {
            ""
        };
    }
    let files = state.scenario().files();
    let request = state.request();
    let least = (1..files).map(|distance| request.expected_wait(distance, files)).fold(f64::INFINITY, f64::min);
    match request {
        _ if state.shown().1.access_time > least + 1e-9 => "",
        Request::And => "That is the least: AND pulls files together.",
        Request::Or => "That is the least: OR pushes files apart.",
        Request::Imply => "That is the least.",
    }
}

/// Of the one climb, once it has ended.
fn climb_story(state: &State) -> Option<String> {
    if state.is_lane_running(FIRST) {
        return Some(String::new());
    }
    let unit = Unit::of(state.case());
    let optimum = state.session.answer.optimum()?.access_time;
    if state.has_climb_found_optimum()? {
        let wait = unit.rough(optimum);
        return Some(format!("This time it tied with the proven optimum, {wait}. Will it always? Try another seed."));
    }
    let reached = state.position(FIRST)?.access_time();
    let [wait, optimum] = unit.told_apart([reached, optimum]);
    let swaps = state.neighbours_of_climb(MoveKind::Swap)?;
    let (helpful, all) = (swaps.helpful().count(), swaps.changes().len());
    let place = match helpful {
        0 => format!("It stopped at {wait}, in a local optimum: none of the {all} swaps helps."),
        _ => format!("It gave up too early, at {wait}, although {helpful} of the {all} swaps would still help."),
    };
    Some(format!("{place} The proven optimum is {optimum}."))
}
