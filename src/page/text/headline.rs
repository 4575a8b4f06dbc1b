//! The answer in plain words.

use super::{Unit, words};
use crate::{
    formats::link::{Plan, Tab},
    model::carousel::BaselineName,
    page::State,
    search::Quality,
};

const NO_DEMAND: &str = "No file is requested yet, so every order is as good as any.";
const NO_SURVEY: &str = "This forecast took the demand never to change. “Plan for longer” makes one that checks.";

/// Reads "{lead} {figure} {rest}".
#[derive(Debug, Clone, PartialEq)]
pub struct Headline {
    pub lead: String,
    pub figure: String,
    pub rest: String,
}

impl Headline {
    pub fn of(state: &State) -> Self {
        let answer = &state.session.answer;
        let case = state.case();
        let unit = Unit::of(state.case());
        let best = answer.best.access_time;
        let has_visits = state.scenario().visits().is_some();
        let gain = against_baseline(state, best);
        let verdict = match answer.quality {
            _ if !state.scenario().has_demand() => NO_DEMAND.into(),
            Some(quality) if has_visits => format!("It is {quality} for those visits."),
            Some(Quality::Optimal) => "It is proven optimal.".into(),
            Some(quality) => format!("It is {quality}."),
            None if answer.is_bounded => "How far that is from the best possible is not known.".into(),
            None => "Working out how far that can be from the best possible…".into(),
        };
        // The Plan tab gives that of its own lap.
        let has_worst = case.is_carousel() && state.display.view.tab != Tab::Plan;
        let worst = has_worst.then(|| case.timeline(&answer.best).worst_wait().0);
        let worst =
            worst.map(|wait| format!(" The worst wait for a file is {}.", unit.named(wait))).unwrap_or_default();
        let lead = match answer.optimum() {
            Some(_) if has_visits => "With the best order for them, the visits in this data wait",
            None if has_visits => "With the best order found for them, the visits in this data wait",
            Some(_) => "With the best order, clients wait",
            None => "With the best order found, clients wait",
        };
        Self {
            lead: lead.into(),
            figure: unit.named(best),
            rest: format!(" on average{gain}. {verdict}{worst}{}", pointer_to_forecast(state)),
        }
    }

    /// The plan's own wait for the visits in the data. None until there is a plan.
    pub fn of_plan(state: &State) -> Option<Self> {
        let answer = &state.session.answer;
        let Plan { order, forecast } = answer.plan.as_ref()?;
        let quality =
            answer.quality_of(state.case(), order).map(|quality| format!(" For those visits it is {quality}."));
        let basis = forecast.survey.as_ref().map_or(NO_SURVEY, |survey| survey.order.in_words());
        Some(Self {
            lead: "With the plan, the visits in this data wait".into(),
            figure: Unit::of(state.case()).named(order.access_time),
            rest: format!(" on average.{} {basis}", quality.unwrap_or_default()),
        })
    }

    /// None where there are no visits.
    pub fn of_forecast(state: &State) -> Option<Self> {
        state.scenario().visits()?;
        let plainly =
            |lead: &str, rest: &str| Some(Self { lead: lead.into(), figure: String::new(), rest: rest.into() });
        let Some(Plan { forecast, .. }) = &state.session.answer.plan else {
            let is_coming = state.is_forecasting();
            return plainly(
                if is_coming { "Working out what later visits will wait…" } else { "The forecast was stopped." },
                "",
            );
        };
        let Some(estimate) = forecast.estimate else {
            return plainly("No forecast:", &format!("{}.", forecast.why_no_estimate()));
        };
        let unit = Unit::of(state.case());
        let written = |time| words::rounded(time * unit.scale);
        let rest = format!(
            "{} (90% interval: {} to {}), {}. Of those visits, {} will want a file that the plan lacks.",
            if forecast.survey.is_some() { " in the next period as long as this log" } else { "" },
            written(estimate.low),
            written(estimate.high),
            estimate.saving_in_words(state.case().baseline.label(), written),
            forecast.unseen_in_words(),
        );
        let figure = format!("{} {}", written(estimate.access_time), unit.name);
        Some(Self { lead: "With the plan, later visits will wait about".into(), figure, rest })
    }
}

/// Explore's figures are for the data as it is.
pub(super) fn pointer_to_forecast(state: &State) -> &'static str {
    let is_due = state.scenario().visits().is_some() && state.display.view.tab == Tab::Explore;
    if is_due { " Later visits usually wait longer: see the forecast in Plan." } else { "" }
}

/// Follows "clients wait 42.97 slots on average". Where there are visits, the forecast alone states a saving.
pub(super) fn against_baseline(state: &State, access_time: f64) -> String {
    let case = state.case();
    let baseline = &case.baseline;
    let is_listed = baseline.name == BaselineName::Once && !case.is_carousel();
    let name = if is_listed { "in the listed order".into() } else { format!("with {}", baseline.label()) };
    let against = format!("{name} ({})", Unit::of(case).rough(baseline.access_time));
    match 1.0 - access_time / baseline.access_time {
        _ if state.scenario().visits().is_some() => String::new(),
        saving @ ..-0.0005 => format!(", {:.1}% more than {against}", -100.0 * saving),
        ..0.0005 => format!(", the same as {against}"),
        saving => format!(", {:.1}% less than {against}", 100.0 * saving),
    }
}
