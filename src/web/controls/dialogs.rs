//! Fills the dialogs when they open, and reads them when they are submitted.

use web_sys::Event;

use super::{files, homework, target_of};
use crate::{
    common::{Invalid, decimal_number, quoted},
    model::{Pair, Problem},
    page::{Action, Listening, State},
    web::{
        browser::dom,
        views::{Views, share},
    },
};

/// Opens the dialog of the button `id`.
pub fn open(id: &str, state: &State) -> Option<Action> {
    match id {
        "share" => share::draw(state),
        "follow" => {
            let scenario = state.scenario();
            let request = state.request();
            let pairs = scenario.demand(request).pairs().iter().filter(|pair| pair.from != pair.to);
            let heaviest =
                pairs.max_by(|a, b| a.weight.total_cmp(&b.weight)).map_or((0, 1), |pair| (pair.from, pair.to));
            for (select, file) in [("follow-first", heaviest.0), ("follow-second", heaviest.1)] {
                dom::set_options(
                    select,
                    scenario.names().iter().zip(0usize..).map(|(name, file)| (file.to_string(), name.as_str())),
                );
                dom::set_value(select, &file.to_string());
            }
            dom::set_value("follow-request", request.problem().key());
        }
        _ => {}
    }
    let _ = dom::dialog(&format!("{id}-dialog")).show_modal();
    None
}

/// Opens the glossary on one term, or with no name, on all of them.
pub fn explain(term: &str, state: &State) -> Option<Action> {
    for entry in dom::all(&dom::element("glossary"), "div") {
        entry.set_hidden(!term.is_empty() && entry.id() != format!("term-{term}"));
    }
    dom::set_idle("all-terms", term.is_empty());
    open("glossary", state)
}

pub fn open_cell(state: &State, from: usize, to: usize) -> Option<Action> {
    let scenario = state.scenario();
    dom::set_value("cell-from", scenario.names().get(from)?);
    dom::set_value("cell-to", scenario.names().get(to)?);
    dom::set_value("cell-weight", &scenario.weight(state.request(), from, to).to_string());
    dom::set_attribute(&dom::element("cell-form"), "data-cell", Some(&format!("{from} {to}")));
    dom::show("cell-note", scenario.visits().is_some());
    dom::show("cell-to-field", from != to);
    dom::set_text("cell-error", "");
    open("cell", state);
    dom::select_text("cell-weight");
    None
}

pub fn submitted(event: &Event, state: &State, _: &Views) -> Option<Action> {
    event.prevent_default();
    let form = target_of(event)?;
    let number = |id| dom::value(id).parse::<usize>().ok();
    let action = match form.id().as_str() {
        "cell-form" => edit(&form.get_attribute("data-cell")?, state)
            .inspect_err(|cause| dom::set_text("cell-error", &format!("Not changed: {cause}.")))
            .ok(),
        "follow-form" => {
            let request = dom::value("follow-request").parse::<Problem>().ok()?.request()?;
            Some(Action::Clients(Listening::Follow(request, number("follow-first")?, number("follow-second")?)))
        }
        "hand-in-form" => return homework::hand_in(state),
        "paste-form" => files::pasted_text(&dom::value("paste-text")),
        _ => number("empty-files").filter(|files| (2..=100).contains(files)).map(Action::Empty),
    }?;
    dom::dialog(&form.closest("dialog").ok()??.id()).close();
    Some(action)
}

fn edit(cell: &str, state: &State) -> Result<Action, Invalid> {
    let files: Vec<usize> = cell.split(' ').filter_map(|file| file.parse().ok()).collect();
    let text = dom::value("cell-weight");
    let weight = if text.trim().is_empty() { Some(0.0) } else { decimal_number(&text.trim().replace(',', ".")) };
    let weight = weight.ok_or_else(|| Invalid(format!("{} is not a number", quoted(&text))))?;
    let cell = Pair { from: files[0], to: files[1], weight };
    let names = ["cell-from", "cell-to"].map(dom::value);
    state.edited(cell, &names).map(|scenario| Action::Edited(Box::new(scenario)))
}
