//! The answers to questions about the order on the wheel.

use super::{Unit, words};
use crate::{
    model::{Move, MoveKind, Order, Request},
    page::State,
    study::inspection::{Comparison, Pull, RankedRequest, Side, Spread},
};

const MOST_MOVED_NAMED: usize = 5;

fn name(state: &State, file: usize) -> String {
    words::shortened(&state.scenario().names()[file], 24)
}

/// `changes` has what the file would add to the wait at each place.
pub fn place_of_file(state: &State, file: usize, order: &Order, changes: &[f64]) -> String {
    let unit = Unit::of(state.case());
    let extreme = |sign: f64| (0..changes.len()).min_by(|&a, &b| (sign * changes[a]).total_cmp(&(sign * changes[b])));
    let (Some(best), Some(worst)) = (extreme(1.0), extreme(-1.0)) else { return String::new() };
    let tolerance = state.case().pricing().tolerance();
    let file = name(state, file);
    if changes[best] < -tolerance {
        let (other, gain) = (name(state, order.files[best]), unit.change(changes[best]));
        format!("{file} has a better place: in the slot of {other}, the mean wait would be {gain}.")
    } else if changes[worst] > tolerance {
        format!("{file} is in its best place. In its worst, the mean wait would be {}.", unit.change(changes[worst]))
    } else {
        format!("The mean wait is the same wherever {file} is.")
    }
}

/// Where the pair wants the file, where it is, and what that adds to the wait.
pub fn pull(state: &State, pull: &Pull) -> Vec<String> {
    let places = state.scenario().files();
    let place = |distance: usize| match (distance.min(places - distance), pull.has_direction) {
        (1, false) => "next to".into(),
        (1, true) => if distance == 1 { "just before" } else { "just after" }.into(),
        (apart, false) if apart == places / 2 => "opposite".into(),
        (apart, false) => format!("{apart} slots from"),
        (apart, true) => format!("{apart} slots {}", if apart == distance { "before" } else { "after" }),
    };
    let wanted = format!("{} {}", place(pull.best_distance), name(state, pull.other));
    vec![wanted, format!("{} it", place(pull.distance)), Unit::of(state.case()).signed(pull.excess)]
}

/// For a place that is pointed at while the chosen file's ring is on show.
pub fn wait_at(state: &State, place: usize) -> Option<String> {
    let (file, order, unit) = (state.chosen_pair().0, state.shown().1, Unit::of(state.case()));
    let from = order.files.iter().position(|&sent| sent == file).filter(|&from| from != place)?;
    let change = state.case().objective()?.change(&order.schedule(), Move { kind: MoveKind::Insert, from, to: place });
    let wait = unit.rough(order.access_time + change);
    Some(format!("With {} in this slot, the wait would be {}: {wait}.", name(state, file), unit.change(change)))
}

fn request(state: &State, request: &RankedRequest) -> String {
    let names: Vec<String> = request.files.iter().take(3).map(|file| name(state, file.index())).collect();
    let more = if request.files.len() > 3 { format!(" (+{})", request.files.len() - 3) } else { String::new() };
    names.join(words::between_files(request.kind)) + &more
}

/// The request, its probability, and its wait in each order.
pub fn ranked(state: &State, ranked: &RankedRequest) -> Vec<String> {
    let waits: Vec<String> = ranked.waits.iter().map(|&wait| Unit::of(state.case()).rough(wait)).collect();
    vec![request(state, ranked), words::percent(ranked.probability), waits.join(" → ")]
}

pub fn spread(state: &State, spread: &Spread, order: &Order) -> String {
    let unit = Unit::of(state.case());
    let (least, most) = (unit.rough(spread.range.0), unit.named(spread.range.1));
    let rare = if spread.has_rare_requests { " Very rare ones are left out." } else { "" };
    format!("A request’s mean wait is from {least} to {most}, and {} over all.{rare}", unit.rough(order.access_time))
}

pub fn comparison(state: &State, order: &Order, comparison: &Comparison) -> String {
    let Some(pinned) = &state.display.pinned else {
        return "Pin the order on the wheel. Then put another order there, and see who gains and who loses.".into();
    };
    let unit = Unit::of(state.case());
    let whose = words::capitalised(&words::shown(state.shown().0, state.lineup()));
    if pinned.files == order.files {
        return "The pinned order is the one on the wheel. Put another there, or paste one, to compare them.".into();
    }
    let [now, before] = unit.told_apart([order.access_time, pinned.access_time]);
    let side = |side: &Side, sign: f64| (words::percent(side.probability), unit.signed(sign * side.total));
    let ((gaining, gain), (losing, loss)) = (side(&comparison.gains, -1.0), side(&comparison.losses, 1.0));
    format!(
        "{whose} waits {now}, and the pinned order {before}. Of the clients, {gaining} gain ({gain} on the mean), and {losing} lose ({loss})."
    )
}

/// Nothing while there are no two orders.
pub fn alignment(state: &State, order: &Order) -> String {
    if state.display.pinned.as_ref().is_none_or(|pinned| pinned.files == order.files) {
        return String::new();
    }
    let Some(alignment) = state.alignment() else { return "The inner ring is the pinned order.".into() };
    let how = if alignment.is_mirrored { "mirrored and turned" } else { "turned" };
    let files = words::listed_up_to(MOST_MOVED_NAMED, alignment.moved.iter().map(|&file| name(state, file)));
    let moved =
        if alignment.moved.is_empty() { "No file moved".into() } else { format!("Dots mark what moved: {files}") };
    format!("The inner ring is the pinned order, {how} to fit. {moved}.")
}

/// A pair's part in the mean wait, in the paper's case: each step's words, and its sum.
pub fn formula(state: &State, (from, to): (usize, usize), order: &Order) -> Vec<Vec<String>> {
    let (schedule, mix) = (order.schedule(), state.case().mix);
    let (n, x) = (schedule.files(), schedule.distance(from, to));
    let [first, second] = [from, to].map(|file| name(state, file));
    let mut steps = vec![vec![format!("x = the slots from {first} on to {second}, of n = {n}"), format!("x = {x}")]];
    let (mut terms, mut part) = (Vec::new(), 0.0);
    for (request, share) in mix.parts() {
        let (general, particular) = match request {
            _ if x == 0 => ("", String::new()),
            Request::And => (" + x(n − x)/n", format!(" + {x} × {}/{n}", n - x)),
            Request::Or => (" − x(n − x)/n", format!(" − {x} × {}/{n}", n - x)),
            Request::Imply => (" + x", format!(" + {x}")),
        };
        let (wait, probability) =
            (request.expected_wait(x, n), share * state.scenario().probability(request, from, to));
        let wanted = words::request(request, &first, &second);
        steps.push(vec![format!("“{wanted}” waits n/2 + 1{general}"), format!("{n}/2 + 1{particular} = {wait:.2}")]);
        terms.push(format!("{} × {wait:.2}", words::percent(probability)));
        part += probability * wait;
    }
    steps.push(vec![
        "Its part is probability × wait".into(),
        format!("{} = {}", terms.join(" + "), words::rounded(part)),
    ]);
    steps.push(vec!["The mean wait is the sum of all parts".into(), Unit::of(state.case()).named(order.access_time)]);
    steps
}
