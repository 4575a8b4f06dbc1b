//! What the page says of the race and of the order on the wheel.

use super::{
    Headline, Unit,
    headline::{against_baseline, pointer_to_forecast},
    words,
};
use crate::{
    common::thousands,
    formats::link::{Shown, Tab},
    page::State,
};

/// The headline is always the wheel's. None where that is the best order, which has [`Headline::of`].
pub fn wheel_headline(state: &State) -> Option<Headline> {
    let (shown, order) = state.shown();
    let so_far = match shown {
        _ if state.display.view.tab != Tab::Explore => return None,
        Shown::Best | Shown::Optimum => return None,
        Shown::Lane(_) if !state.session.race.is_over() => " so far",
        _ => "",
    };
    let gain = if shown == Shown::Listed { String::new() } else { against_baseline(state, order.access_time) };
    let who = if state.scenario().visits().is_some() { "the visits in this data" } else { "clients" };
    Some(Headline {
        lead: format!("With {}{so_far}, {who} wait", words::shown(shown, state.lineup())),
        figure: Unit::of(state.case()).named(order.access_time),
        rest: format!(" on average{gain}.{}", pointer_to_forecast(state)),
    })
}

/// The best order's wait, as an aside to the headline of another.
pub fn best_in_brief(state: &State) -> Headline {
    let answer = &state.session.answer;
    let lead = match answer.optimum() {
        Some(_) => "The proven optimum is",
        None if answer.best == state.case().input_order => "No search has beaten the listed order’s",
        None => "The least found by any search is",
    };
    Headline { lead: lead.into(), figure: Unit::of(state.case()).rough(answer.best.access_time), rest: ".".into() }
}

/// Who won, once the race is over.
pub fn outcome(state: &State) -> Option<String> {
    let result = state.race_result().filter(|_| state.scenario().has_demand())?;
    let unit = Unit::of(state.case());
    let label = |&(lane, _): &(usize, f64)| state.lineup().label(lane);
    let winners = words::listed(&result.winners.iter().map(label).collect::<Vec<_>>());
    let (first_lane, least) = result.winners[0];
    let sentence = match (result.winner(), result.others.first()) {
        (Some(_), None) => format!("{winners} reached {}", unit.rough(least)),
        (None, None) => format!("{winners} tied at {}", unit.rough(least)),
        (winner, Some(next)) => {
            let [least, wait] = unit.told_apart([least, next.1]);
            match winner {
                Some(_) if result.others.len() == 1 => format!("{winners} beat {}, {least} to {wait}", label(next)),
                Some(_) => format!("{winners} won with {least}, ahead of {} with {wait}", label(next)),
                None => format!("{winners} tied at {least}, ahead of {} with {wait}", label(next)),
            }
        }
    };
    let judged = judgement(state, Shown::Lane(first_lane)).map(|text| format!(" {text}"));
    Some(format!("{sentence}{}.{}", effort(state), judged.unwrap_or_default()))
}

/// Such as ", in 2,821 tries each".
fn effort(state: &State) -> String {
    let lineup = state.lineup();
    let (of_solver, counted): (Vec<_>, Vec<_>) =
        state.positions().partition(|&(lane, _)| lineup.searches()[lane].is_solver());
    let Some(most) = counted.iter().map(|(_, position)| position.evaluations).max() else { return String::new() };
    let tries = |count: u64| format!("{} {}", thousands(count), if count == 1 { "try" } else { "tries" });
    let in_tries = match &counted[..] {
        [_] => tries(most),
        _ if counted.iter().all(|(_, position)| position.evaluations == most) => format!("{} each", tries(most)),
        [(one, first), (other, second)] => {
            format!(
                "{} for {} and {} for {}",
                tries(first.evaluations),
                lineup.label(*one),
                thousands(second.evaluations),
                lineup.label(*other)
            )
        }
        _ => format!("up to {} each", tries(most)),
    };
    match of_solver.first() {
        Some(&(lane, _)) => format!(". {} had a budget of time, and the rest had {in_tries}", lineup.label(lane)),
        None => format!(", in {in_tries}"),
    }
}

fn judgement(state: &State, shown: Shown) -> Option<String> {
    let order = state.order(shown)?;
    let subject = words::capitalised(&words::shown(shown, state.lineup()));
    if state.case().check_limits(&order).is_err() {
        return Some(format!("{subject} breaks a limit on waits."));
    }
    let quality = state.session.answer.quality_of(state.case(), &order)?;
    let scope = if state.scenario().visits().is_some() { " for these visits" } else { "" };
    Some(format!("{subject} is {quality}{scope}."))
}

/// How good an order is that neither the headline nor the outcome judges: the wheel's, or else the user's own.
pub fn quality(state: &State) -> Option<String> {
    let (shown, order) = state.shown();
    if let Err(cause) = state.case().check_limits(&order) {
        return Some(format!("In {}, {cause}.", words::shown(shown, state.lineup())));
    }
    let shown = match shown {
        Shown::Best | Shown::Optimum => Shown::Yours,
        Shown::Lane(lane) if lane == state.race_result().map_or(0, |result| result.winners[0].0) => return None,
        other => other,
    };
    judgement(state, shown).filter(|_| state.scenario().has_demand())
}
