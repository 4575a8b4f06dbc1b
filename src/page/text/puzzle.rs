//! What a puzzle asks for.

use super::{Unit, words};
use crate::{page::State, search::is_tie};

pub fn task(state: &State) -> String {
    let wanted = words::wanted(state.setup().problem, state.scenario().terms().whole_visits);
    let began = state.link().began.map(|files| Unit::of(state.case()).named(state.case().priced(files).access_time));
    let began = began.map(|wait| format!(" It began at {wait}.")).unwrap_or_default();
    match state.display.view.name.as_str() {
        "" => format!("Drag the files round the wheel so that clients who want {wanted} wait least.{began}"),
        name => format!("This order is from {name}, for clients who want {wanted}.{began}"),
    }
}

/// How far the user's own order has still to go.
pub fn goal(state: &State) -> String {
    let answer = &state.session.answer;
    let unit = Unit::of(state.case());
    let is_proven = answer.optimum().is_some();
    let is_known = is_proven || !(state.is_searching() || state.is_proving());
    let Some(own) = state.display.own.order.as_ref().filter(|_| is_known) else {
        return "Working out the goal…".into();
    };
    let source = if is_proven { "the proven optimum" } else { "the best order known" };
    if own.access_time <= answer.best.access_time || is_tie(own.access_time, answer.best.access_time) {
        return format!("Goal reached: your order waits {}, as does {source}.", unit.named(own.access_time));
    }
    let [wait, target] = unit.told_apart([own.access_time, answer.best.access_time]);
    format!("Your goal: get from {wait} down to {target} {}, {source}.", unit.name)
}
