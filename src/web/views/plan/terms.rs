//! Keeps the fields of the carousel in step with the scenario's terms. The choice of problem is Explore's too.

use crate::{
    formats::link::Tab,
    page::{
        State,
        plan::{fields, wording},
        text::{Unit, words},
    },
    terms::RepeatMode,
    web::{
        browser::dom,
        views::{field_values, redrawing::LastSeen},
    },
};

const WISHES: [&str; 3] = ["wish-and", "wish-or", "wish-imply"];

#[derive(Default)]
pub struct TermFields {
    drawn: LastSeen<(u64, bool, Tab)>,
}

impl TermFields {
    pub fn draw(&mut self, state: &State) {
        let scenario = state.wanted_scenario();
        let terms = scenario.terms();
        // A change that was refused leaves the edition as it was, but the switches must go back.
        dom::set_checked("whole-visits", terms.whole_visits);
        dom::set_checked("log-sizes", terms.use_log_sizes);
        dom::set_value("repeats", terms.mode().key());
        dom::set_checked(&format!("problem-{}", state.wanted_setup().problem.key()), true);
        if !self.drawn.changed((state.session.edition, state.is_setting_up(), state.display.view.tab)) {
            return;
        }
        draw_problems(state);
        dom::show("whole-visits-field", scenario.visits().is_some());
        dom::show("log-sizes-field", terms.log_sizes.iter().any(Option::is_some));
        dom::show("stretch-field", terms.mode() == RepeatMode::Auto);
        dom::set_text("stretch-note", &wording::about_repeats(terms));
        let no_size = terms.unsized_files(scenario.files()).count();
        let assumed = format!(
            "For {} with no known size, a size of {} is assumed.",
            words::counted(no_size, "file"),
            terms.assumed_size()
        );
        dom::show("assumed-sizes", no_size > 0);
        dom::set_text("assumed-sizes", &assumed);
        dom::show("plain-again", terms.is_in_use());
        dom::set_text("max-wait-unit", Unit::of(state.case()).name);
        let written = |value: Option<f64>| value.map(|value| value.to_string());
        let values = [
            ("stretch", Some(terms.stretch.to_string())),
            ("bit-rate", terms.bit_rate.map(wording::bit_rate)),
            ("max-wait", written(terms.max_wait)),
            ("overhead", written(terms.overhead)),
            ("packet", terms.packet.map(|packet| format!("{}+{}", packet.payload, packet.header))),
            ("split", written(terms.split)),
        ];
        values.into_iter().for_each(|(id, value)| field_values::show(id, &value.unwrap_or_default()));
        for (id, note) in fields::notes(scenario) {
            dom::set_text(id, &note.unwrap_or_default());
        }
    }
}

fn draw_problems(state: &State) {
    let scenario = state.wanted_scenario();
    let is_question = state.display.view.tab == Tab::Plan;
    let legend = match scenario.visits() {
        _ if !is_question => "Clients want",
        Some(_) => "Does the order within a visit matter?",
        None => "Does the order within a pair matter?",
    };
    dom::set_text("problem-title", legend);
    let wishes = match (is_question, scenario.terms().whole_visits) {
        (false, false) => ["both files", "either file", "one, then the other"],
        (false, true) => ["all files of a visit", "any file of a visit", "each file in turn"],
        (true, false) => ["No: both files", "No: either file", "Yes: both, in turn"],
        (true, true) => ["No: all files of a visit", "No: any file of a visit", "Yes: each file in turn"],
    };
    WISHES.into_iter().zip(wishes).for_each(|(id, wish)| dom::set_text(id, wish));
}
