//! The headline and the race's verdict, or in a puzzle the goal in their place.

use super::theme::give_lane_colour;
use crate::{
    formats::link::Tab,
    page::{
        State,
        plan::wording,
        text::{Headline, puzzle, race},
    },
    web::browser::dom,
};

pub fn draw(state: &State) {
    draw_forecast(state);
    draw_plan(state);
    let of_wheel = race::wheel_headline(state);
    let best = dom::element("best-access-time");
    dom::show("wheel-access-time", of_wheel.is_some());
    let (figure, shown) = (dom::element("wheel-figure"), state.shown().0);
    dom::set_attribute(&figure, "data-shown", Some(&shown.key(state.lineup())));
    dom::set_class(&figure, "of-lane", shown.lane().is_some());
    give_lane_colour(&figure, shown.lane().unwrap_or(0), state.lineup());
    dom::set_class(&best, "aside", of_wheel.is_some());
    match of_wheel {
        Some(headline) => {
            write("wheel", &headline);
            write("best", &race::best_in_brief(state));
        }
        None => write("best", &Headline::of(state)),
    }
    dom::set_attribute(&best, "data-value", Some(&state.session.answer.best.access_time.to_string()));
    dom::set_attribute(&best, "aria-busy", (state.is_searching() || state.is_proving()).then_some("true"));
    dom::set_text("verdict", &race::outcome(state).unwrap_or_default());
    let has_plan = state.session.answer.plan.is_some();
    dom::show("plan-downloads", has_plan);
    dom::set_text("best-downloads", if has_plan { "The best order for this data alone" } else { "The best order" });
    dom::show("save-timetable", state.scenario().terms().is_in_use() || state.display.view.tab == Tab::Plan);
    dom::show("puzzle", state.display.is_puzzle());
    // While a file is dragged the wheel's hub has the figure, and a screen reader is left in peace.
    if state.display.is_puzzle() && state.display.own.held.is_none() {
        dom::set_text("puzzle-task", &puzzle::task(state));
        dom::set_text("puzzle-goal", &puzzle::goal(state));
    }
}

fn draw_forecast(state: &State) {
    let headline = Headline::of_forecast(state);
    dom::show("forecast-access-time", headline.is_some());
    if let Some(headline) = &headline {
        write("forecast", headline);
    }
    let estimate = state.session.answer.plan.as_ref().and_then(|plan| plan.forecast.estimate);
    let value = estimate.map(|estimate| estimate.access_time.to_string());
    let element = dom::element("forecast-access-time");
    dom::set_attribute(&element, "data-value", value.as_deref());
    dom::set_attribute(&element, "aria-busy", state.is_forecasting().then_some("true"));
}

/// The Plan tab speaks of its own lap alone, which is seldom the best for the data's visits.
fn draw_plan(state: &State) {
    let headline = Headline::of_plan(state).filter(|_| state.display.view.tab == Tab::Plan);
    dom::show("plan-access-time", headline.is_some());
    dom::show("best-access-time", headline.is_none());
    headline.iter().for_each(|headline| write("plan", headline));
    let element = dom::element("plan-access-time");
    dom::set_attribute(&element, "data-value", Some(&state.planned_lap().access_time.to_string()));
    dom::set_attribute(&element, "aria-busy", state.is_planning().then_some("true"));
    dom::set_text("forecast-warnings", &wording::forecast_warnings(state));
}

/// `subject` starts the ids of its parts.
fn write(subject: &str, headline: &Headline) {
    dom::set_text(&format!("{subject}-lead"), &headline.lead);
    dom::set_text(&format!("{subject}-figure"), &headline.figure);
    dom::set_text(&format!("{subject}-rest"), &headline.rest);
}
