//! The buttons that copy or download something.

use wasm_bindgen::JsCast;
use web_sys::{Event, FocusEvent};

use super::target_of;
use crate::{
    common::thousands,
    formats::{export, json, link, timetable},
    model::Order,
    page::{Action, Notice, Offer, State, shared_fragment},
    web::{
        browser::{address, dom, transfer},
        effects::send,
        views::{
            chart_csv,
            poster::{self, Subject},
        },
    },
};

/// On any click but one on the menu's own button, which the browser sees to, and when the focus goes elsewhere.
pub fn close_menu_when_left() {
    dom::listen(&dom::document(), "click", |event: &Event| {
        if target_of(event).is_none_or(|target| target.id() != "download") {
            close_menu();
        }
    });
    let menu = dom::element("download-menu");
    dom::listen(&menu.clone(), "focusout", move |event: &FocusEvent| {
        // Safari gives the focus to nothing while a button is being pressed.
        let stays = match event.related_target() {
            Some(next) => menu.contains(next.dyn_ref()),
            None => menu.matches(":hover, :active").unwrap_or(false),
        };
        if !stays {
            dom::set_attribute(&menu, "open", None);
        }
    });
}

pub fn close_menu() {
    let menu = dom::element("download-menu");
    if menu.matches(":focus-within").unwrap_or(false) {
        let _ = dom::element("download").focus();
    }
    dom::set_attribute(&menu, "open", None);
}

pub fn meaning(id: &str, state: &State) -> Option<Action> {
    let scenario = state.scenario();
    let best = &state.session.answer.best;
    let plan = state.planned_lap();
    let wheels_list = || export::schedule_list(scenario, &state.shown().1.files);
    match id {
        "copy-link" => return copy_link(state),
        "copy-embed-code" => copy_embed_code(),
        "copy-schedule" => transfer::copy(&wheels_list(), |copied| {
            send(Action::notify(match copied {
                true => Notice::info("Order copied, one name a line."),
                false => Notice::error("The browser did not allow copying. Download the list instead."),
            }))
        }),
        "save-wheel-list" => transfer::download("wheel.txt", wheels_list().as_bytes()),
        "save-list" => transfer::download("schedule.txt", export::schedule_list(scenario, &best.files).as_bytes()),
        "save-csv" => transfer::download("schedule.csv", &export::schedule_csv(scenario, &best.files)),
        "save-json" => transfer::download("schedule.json", &report(state, best)),
        "save-timetable" => {
            transfer::download("timetable.csv", &timetable::to_csv(state.case().carousel(), &best.lap()))
        }
        "save-plan-list" => transfer::download("plan.txt", export::schedule_list(scenario, &plan.files).as_bytes()),
        "save-plan-json" => transfer::download("plan.json", &report(state, plan)),
        "save-plan-timetable" => {
            transfer::download("plan-timetable.csv", &timetable::to_csv(state.case().carousel(), &plan.lap()))
        }
        "save-scenario" if !scenario.has_demand() => {
            return Some(Action::notify(Notice::error(
                "There is nothing to save yet: give at least one cell a weight.",
            )));
        }
        "save-scenario" => transfer::download("scenario.json", &state.scenario_file()),
        "save-chart-csv" => transfer::download("chart.csv", &chart_csv(state)),
        "save-chart-svg" => transfer::download("chart.svg", poster::svg(Subject::Chart, state)?.as_bytes()),
        "save-wheel-svg" => transfer::download("wheel.svg", poster::svg(Subject::Wheel, state)?.as_bytes()),
        "save-chart-png" => transfer::download_address("chart.png", &poster::png(Subject::Chart, state)?),
        "save-wheel-png" => transfer::download_address("wheel.png", &poster::png(Subject::Wheel, state)?),
        "save-heat-png" => transfer::download_address("heat-map.png", &poster::png(Subject::HeatMap, state)?),
        _ => {}
    }
    None
}

/// As `evaluate --json` prints it.
fn report(state: &State, order: &Order) -> Vec<u8> {
    json(&state.case().report(state.setup().problem, order, false))
}

/// A message would lie under the dialog, so the button answers. The text is selected, to be copied by
/// hand where the browser refuses.
fn copy_embed_code() {
    transfer::copy(&dom::value("embed-code"), |copied| match copied {
        true => dom::set_text("copy-embed-code", "Copied"),
        false => dom::select_text("embed-code"),
    });
}

fn copy_link(state: &State) -> Option<Action> {
    let result = state.result_link();
    let Some(fragment) = shared_fragment(result.clone()) else {
        let text = format!(
            "With your data, the link would pass {} characters, too long to paste safely. Share the scenario file instead: it opens on this result.",
            thousands(link::MAX_LENGTH)
        );
        return Some(Action::notify(Notice::error(text).offering(Offer::SaveScenario)));
    };
    let mut text = String::from(match result.result {
        _ if result.view.shown == link::Shown::Yours => {
            "Link copied. It opens as a puzzle that starts from your order."
        }
        Some(_) => "Link copied. It opens paused on this result.",
        None => "Link copied.",
    });
    if link::carries_data(&fragment) {
        text += &format!(
            " It carries your data, compressed ({} characters): whoever has it can read the names and weights.",
            thousands(fragment.len())
        );
    }
    if address::is_local() {
        text += " On another computer, paste it onto any copy of Broadcast Wheel.";
    }
    let link = address::link_to(&fragment);
    dom::set_value("share-link", &link);
    transfer::copy(&link, move |copied| {
        if copied {
            send(Action::notify(Notice::info(text)));
        } else {
            let _ = dom::dialog("link-dialog").show_modal();
            dom::select_text("share-link");
        }
    });
    None
}
