//! The buttons that copy or download something.

use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

use crate::{
    formats::{
        export::{self, ScheduleReport},
        json,
        link::{self, Source},
        scenario_file,
    },
    model::thousands,
    web::{
        browser::{address, dom, transfer},
        state::{Action, Notice, Offer, State, send},
        views::{Views, chart_csv},
    },
};

pub fn meaning(id: &str, state: &State, views: &Views) -> Option<Action> {
    let (scenario, schedule) = (state.scenario(), &state.shown().1.schedule);
    let experiment = state.finding.as_ref().map(|finding| (finding.experiment.key(), &finding.sheet));
    match id {
        "copy-link" => return copy_link(state),
        "copy-share-link" => copy_field("share-link"),
        "copy-embed-code" => copy_field("embed-code"),
        "copy-schedule" => transfer::copy(&export::schedule_list(scenario, schedule), |copied| {
            let refused = Notice::error("The browser did not allow copying. Use Download instead.");
            send(Action::Notify(Some(if copied {
                Notice::info("Schedule copied, one name a line.")
            } else {
                refused
            })));
        }),
        "save-list" => transfer::download("schedule.txt", export::schedule_list(scenario, schedule).as_bytes()),
        "save-csv" => transfer::download("schedule.csv", &export::schedule_csv(scenario, schedule)),
        "save-json" => {
            transfer::download(
                "schedule.json",
                &json(&ScheduleReport::new(scenario, state.setup().problem, &state.session.objective, schedule)),
            );
        }
        "save-scenario" if !scenario.has_demand() => {
            return Some(Action::Notify(Some(Notice::error(
                "There is nothing to save yet: give at least one cell a weight.",
            ))));
        }
        "save-scenario" => transfer::download("scenario.json", &scenario_file::to_json(scenario)),
        "save-chart-csv" => transfer::download("chart.csv", &chart_csv(state)),
        "save-chart-svg" => transfer::download("chart.svg", views.chart_svg(state).as_bytes()),
        "save-chart-png" => save_picture("chart"),
        "save-wheel-png" => save_picture("wheel"),
        "save-heat-png" => save_picture("heat-map"),
        "save-experiment" => transfer::download(&format!("{}.csv", experiment?.0), &experiment?.1.csv()),
        "save-curves" => transfer::download(&format!("{}-curves.csv", experiment?.0), &experiment?.1.figures_csv()?),
        _ => {}
    }
    None
}

/// A message would lie under the dialog, so the button answers. The text is selected, to be copied by
/// hand where the browser refuses.
fn copy_field(id: &'static str) {
    transfer::copy(&dom::value(id), move |copied| match copied {
        true => dom::set_text(&format!("copy-{id}"), "Copied"),
        false => dom::select_text(id),
    });
}

fn save_picture(canvas: &str) {
    if let Ok(picture) = dom::element(canvas).unchecked_into::<HtmlCanvasElement>().to_data_url() {
        transfer::download_address(&format!("{canvas}.png"), &picture);
    }
}

fn copy_link(state: &State) -> Option<Action> {
    let result = state.result_link();
    let Some(fragment) = link::encode(&result) else {
        let text = format!(
            "With your data, the link would pass {} characters, too long to paste safely. Share the scenario file instead.",
            thousands(link::MAX_LENGTH)
        );
        return Some(Action::Notify(Some(Notice::error(text).offering(Offer::SaveScenario))));
    };
    let mut text = String::from(if result.result.is_some() {
        "Link copied. It opens paused on this result."
    } else {
        "Link copied."
    });
    if matches!(result.setup.source, Source::Data(_)) {
        text += &format!(
            " It carries your data, compressed ({} characters): whoever has it can read the names and weights.",
            thousands(fragment.len())
        );
    }
    if address::is_local() {
        text += " On another computer, paste it onto any copy of Broadcast Wheel.";
    }
    transfer::copy(&address::link_to(&fragment), move |copied| match copied {
        true => send(Action::Notify(Some(Notice::info(text.clone())))),
        // The dialog has the link, to be copied by hand.
        false => dom::element("share").click(),
    });
    None
}
