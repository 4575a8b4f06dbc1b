//! The list of experiments, and the fields of the chosen one.

use std::rc::Rc;

use crate::{
    formats::link::{self, Experiment, Link, Source},
    page::{State, assignment, shared_fragment, text::experiments},
    search::Variation,
    study::experiment::Marking,
    web::{
        browser::{address, dom},
        views::{field_values, redrawing::LastSeen},
    },
};

#[derive(Default)]
pub struct Settings {
    link: LastSeen<Link>,
    marking: LastSeen<Rc<Marking>>,
}

impl Settings {
    pub fn draw(&mut self, state: &State) {
        let marking = state.marking();
        if self.marking.changed(marking.clone()) {
            dom::set_value("returned-links", &marking.returned);
            field_values::show("secret-seed", &marking.secret_seed.to_string());
        }
        let link = state.link();
        if !self.link.changed(link.clone()) {
            return;
        }
        let Link { setup, view, .. } = &link;
        for experiment in Experiment::ALL {
            dom::set_pressed(&format!("run-{}", experiment.key()), view.experiment == experiment);
        }
        let chosen = dom::element(&format!("run-{}", view.experiment.key()));
        dom::set_text("experiments-title", &chosen.title());
        dom::set_attribute(&dom::element("experiments"), "data-experiment", Some(view.experiment.key()));
        field_values::show("seeds", &view.seeds.to_string());
        dom::set_value("experiment-problem", setup.problem.key());
        let groups = if let Source::Generated(groups) = &setup.source { Some(groups.to_string()) } else { None };
        ["experiment-groups-field", "instances-field"].into_iter().for_each(|id| dom::show(id, groups.is_some()));
        field_values::show("experiment-groups", &groups.unwrap_or_default());
        match view.experiment {
            Experiment::Compare => draw_comparison(&link),
            Experiment::Homework => draw_homework(state, &assignment(&link)),
            _ => {}
        }
    }
}

fn draw_tries(link: &Link) {
    field_values::show("experiment-tries", &link.setup.lineup.tries.map(|tries| tries.to_string()).unwrap_or_default());
}

fn draw_comparison(link: &Link) {
    let (searches, comparing) = (link.setup.lineup.searches(), &link.view.comparing);
    draw_tries(link);
    field_values::show("experiment-searches", &searches.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "));
    dom::set_value("instances", if comparing.keeps_instance { "same" } else { "fresh" });
    dom::set_value("against", if comparing.is_against_time { "time" } else { "tries" });
    let varied = comparing.variation.as_ref();
    let mut settings = Variation::settings(searches.iter().cloned());
    settings.extend(varied.map(|variation| variation.setting).filter(|setting| !settings.contains(setting)));
    let options = settings.into_iter().map(|setting| (setting.to_owned(), setting));
    dom::set_options("vary", [(String::new(), "nothing")].into_iter().chain(options));
    dom::set_value("vary", varied.map_or("", |variation| variation.setting));
    dom::show("vary-values-field", varied.is_some());
    dom::show("against-field", !varied.is_some_and(Variation::spans_an_axis));
    field_values::show("vary-values", &varied.map(|variation| variation.values.join(", ")).unwrap_or_default());
}

fn draw_homework(state: &State, assignment: &Link) {
    draw_tries(assignment);
    let fragment = shared_fragment(assignment.clone());
    field_values::show("assignment-link", &fragment.as_deref().map(address::link_to).unwrap_or_default());
    let about_data = match &fragment {
        None => " Your data is too large for a link.",
        Some(fragment) if link::carries_data(fragment) => " It carries your data.",
        Some(_) => "",
    };
    dom::set_text(
        "assignment-text",
        &format!("It asks the class to {}.{about_data}", experiments::task(state, assignment)),
    );
}
