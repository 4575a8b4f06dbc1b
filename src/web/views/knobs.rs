//! The chosen lane's settings, and the lists of searches to add and to run at full speed. All come from the table.

use super::{field_values, redrawing::LastSeen, theme::give_lane_colour};
use crate::{
    page::{State, text::words},
    search::{Lineup, SearchSpec, Setting, Values},
    web::browser::dom,
};

#[derive(Default)]
pub struct Knobs {
    lists: LastSeen<(Lineup, u64)>,
    kind: LastSeen<&'static str>,
    values: LastSeen<(usize, Lineup)>,
}

impl Knobs {
    pub fn draw(&mut self, state: &State) {
        let (lineup, lane) = (state.lineup(), state.chosen_lane());
        if self.lists.changed((lineup.clone(), state.session.edition)) {
            draw_lists(state);
        }
        let spec = lineup.spec(lane);
        if self.kind.changed(spec.kind.name) {
            let knobs = dom::element("knobs");
            knobs.set_text_content(None);
            spec.kind.settings.iter().for_each(|setting| append_field(&knobs, setting));
        }
        if self.values.changed((lane, lineup.clone())) {
            for Setting { name, .. } in spec.kind.settings {
                field_values::show(&format!("knob-{name}"), &spec.written(name));
            }
            field_values::show("tries", &lineup.tries.map(|tries| tries.to_string()).unwrap_or_default());
        }
        dom::show("lane-panel", state.shows_knobs());
        give_lane_colour(&dom::element("lane-panel"), lane, lineup);
        dom::set_text("lane-name", &lineup.label(lane));
        let refusal = state.session.race.refusal(lane).map(|cause| format!("{}.", words::capitalised(&cause.0)));
        dom::set_text("lane-about", refusal.as_deref().unwrap_or(spec.kind.about));
        dom::set_class(&dom::element("lane-about"), "refusal", refusal.is_some());
        dom::show("remove-lane", lineup.searches().len() > 1);
        let has_current = state.chosen_try_lane().is_some_and(|lane| lane.walker_traces.is_empty());
        dom::show("current-wait-field", has_current && (state.shows_knobs() || state.display.view.shows_current));
        dom::set_checked("current", state.display.view.shows_current);
    }
}

fn append_field(parent: &web_sys::Element, setting: &Setting) {
    let label = dom::append(parent, "label", setting.label);
    label.set_class_name("field");
    label.set_title(&format!("{} ({})", setting.about, setting.values));
    let id = format!("knob-{}", setting.name);
    let attributes = match setting.values {
        Values::Choice(choices) => {
            dom::append(&label, "select", "").set_id(&id);
            return dom::set_options(&id, choices.iter().map(|&choice| (choice.to_owned(), choice)));
        }
        Values::Whole { least, most, .. } => [least.to_string(), most.to_string(), "1".into()],
        Values::Decimal { least, most, .. } => [least.to_string(), most.to_string(), "any".into()],
    };
    let input = dom::append(&label, "input", "");
    input.set_id(&id);
    dom::set_attribute(&input, "type", Some("number"));
    for (name, value) in ["min", "max", "step"].into_iter().zip(attributes) {
        dom::set_attribute(&input, name, Some(&value));
    }
}

fn draw_lists(state: &State) {
    let lineup = state.lineup();
    let is_full = lineup.searches().len() == Lineup::MOST_LANES;
    // A second lane of a search with no settings would only repeat the first.
    let is_worth_adding = |search: &SearchSpec| !search.kind.settings.is_empty() || lineup.lane_of(search).is_none();
    let addable =
        || Lineup::choices().filter(is_worth_adding).map(|search| (search.kind.name.to_owned(), search.kind.label));
    let prompt = if is_full { "The race is full" } else { "Add a search" };
    for id in ["add-search", "experiment-add-search"] {
        dom::set_options(id, [(String::new(), prompt)].into_iter().chain(addable()));
        dom::set_attribute(&dom::element(id), "disabled", is_full.then_some(""));
    }

    let chosen = dom::value("full-algorithm");
    let of_tries = lineup.lanes().filter(|&lane| state.session.race.try_lane(lane).is_some());
    let solver =
        (SearchSpec::sweep().kind.name.to_owned(), state.case().solver_label().trim_start_matches("the ").to_owned());
    let options: Vec<(String, String)> =
        [solver].into_iter().chain(of_tries.map(|lane| (lineup.key(lane), lineup.label(lane)))).collect();
    dom::set_options("full-algorithm", options.iter().map(|(key, label)| (key.clone(), label.as_str())));
    dom::all(&dom::element("full-algorithm"), ":first-child").iter().for_each(|option| option.set_id("full-sweep"));
    if options.iter().any(|(key, _)| *key == chosen) {
        dom::set_value("full-algorithm", &chosen);
    }
}
