//! What the page says of the race and of the order on the wheel.

use super::{
    Headline, Unit,
    headline::{against_baseline, pointer_to_forecast},
    words,
};
use crate::{
    common::{Invalid, thousands},
    formats::link::{Order, Shown, Tab},
    page::State,
    search::Algorithm,
};

/// The headline is always the wheel's. None where that is the best order, which has [`Headline::of`].
pub fn wheel_headline(state: &State) -> Option<Headline> {
    let (shown, order) = state.shown();
    let so_far = match shown {
        _ if state.display.view.tab != Tab::Explore => return None,
        Shown::Best | Shown::Optimum => return None,
        Shown::Search(_) | Shown::Climb(_) if !state.session.race.is_over() => " so far",
        _ => "",
    };
    let gain = if shown == Shown::Listed { String::new() } else { against_baseline(state, order.access_time) };
    let who = if state.scenario().visits().is_some() { "the visits in this data" } else { "clients" };
    Some(Headline {
        lead: format!("With {}{so_far}, {who} wait", words::shown(shown)),
        figure: Unit::of(state.case()).named(order.access_time),
        rest: format!(" on average{gain}.{}", pointer_to_forecast(state)),
    })
}

/// The best order's wait, as an aside to the headline of another.
pub fn best_in_brief(state: &State) -> Headline {
    let answer = &state.session.answer;
    let lead = if answer.optimum().is_some() { "The proven optimum is" } else { "The least found by any search is" };
    Headline { lead: lead.into(), figure: Unit::of(state.case()).rough(answer.best.access_time), rest: ".".into() }
}

/// Who won, once the race is over.
pub fn outcome(state: &State) -> Option<String> {
    let winner = state.race_result().filter(|_| state.scenario().has_demand())?.winner();
    let phc = state.position(Algorithm::Phc)?;
    let rp = state.position(Algorithm::Rp)?;
    let unit = Unit::of(state.case());
    let [of_phc, of_rp] = unit.told_apart([phc.best.access_time, rp.best.access_time]);
    let result = match winner {
        Some(Algorithm::Phc) => format!("PHC beat RP, {of_phc} to {of_rp}"),
        Some(_) => format!("RP beat PHC, {of_rp} to {of_phc}"),
        None => format!("PHC and RP tied at {}", unit.rough(phc.best.access_time)),
    };
    let tries = match phc.evaluations == rp.evaluations {
        true => format!("in {} tries each", thousands(phc.evaluations)),
        false => format!("in {} tries for PHC and {} for RP", thousands(phc.evaluations), thousands(rp.evaluations)),
    };
    let judged = judgement(state, Shown::Search(Algorithm::Phc)).map(|text| format!(" {text}"));
    Some(format!("{result}, {tries}.{}", judged.unwrap_or_default()))
}

/// The race and the user know nothing of a carousel's limits on waits.
fn broken_limit(state: &State, order: &Order) -> Option<Invalid> {
    let case = state.case();
    case.is_carousel().then(|| case.carousel().check_limits(&order.lap()).err())?
}

fn judgement(state: &State, shown: Shown) -> Option<String> {
    let order = state.order(shown)?;
    let subject = words::capitalised(&words::shown(shown));
    if broken_limit(state, &order).is_some() {
        return Some(format!("{subject} breaks a limit on waits."));
    }
    let quality = state.session.answer.quality_of(state.case(), &order)?;
    let scope = if state.scenario().visits().is_some() { " for these visits" } else { "" };
    Some(format!("{subject} is {quality}{scope}."))
}

/// How good an order is that neither the headline nor the outcome judges: the wheel's, or else the user's own.
pub fn quality(state: &State) -> Option<String> {
    let (shown, order) = state.shown();
    if let Some(cause) = broken_limit(state, &order) {
        return Some(format!("In {}, {cause}.", words::shown(shown)));
    }
    let shown = match shown {
        Shown::Best | Shown::Optimum => Shown::Yours,
        Shown::Search(Algorithm::Phc) => return None,
        other => other,
    };
    judgement(state, shown).filter(|_| state.scenario().has_demand())
}
