//! Keeps the settings in step with the state.

use super::{field_values, redrawing::LastSeen};
use crate::{
    common::thousands,
    formats::link::{Heat, Shown, Source},
    model::{Mix, Problem, Request},
    page::{
        State, presets,
        text::words::{self, MADE_UP},
    },
    search::SearchSpec,
    terms::RepeatMode,
    web::browser::dom,
};

#[derive(Default)]
pub struct Settings {
    setup: LastSeen<(u64, u64, Problem, Mix, [u64; 2], SearchSpec)>,
}

impl Settings {
    pub fn draw(&mut self, state: &State) {
        if state.is_setting_up() {
            return;
        }
        let setup = state.setup();
        let view = &state.display.view;
        let is_plain = !state.case().is_carousel();
        if self.setup.changed((
            state.session.edition,
            state.data.import.revision,
            setup.problem,
            setup.weights,
            [setup.seed, setup.seed_of_searches()],
            setup.lineup.pacemaker(),
        )) {
            draw_setup(state);
        }
        let shown = match state.shown().0 {
            Shown::Optimum => Shown::Best,
            other => other,
        };
        let of_phc = setup.lineup.phc_lane().map(Shown::Lane);
        for (id, choice) in
            [("show-listed", Some(Shown::Listed)), ("show-phc", of_phc), ("show-best", Some(Shown::Best))]
        {
            dom::show(id, choice.is_some());
            dom::set_pressed(id, choice == Some(shown));
        }
        dom::show("sweep-field", is_plain);
        dom::show("prove", is_plain);
        dom::set_checked("sweep", setup.lineup.lane_of(&SearchSpec::sweep()).is_some());
        draw_heat_header(state);
        dom::set_value("ingredient", view.ingredient.problem().key());
        let axis = if view.by_evaluations { "evaluations" } else { "time" };
        dom::set_value("axis", &format!("{axis}{}", if view.log_axis { "-log" } else { "" }));
        dom::show("full-budget-field", dom::value("full-algorithm") == SearchSpec::sweep().kind.name);
    }
}

fn draw_heat_header(state: &State) {
    let kind = state.mapped_moves();
    let heat = Some(state.display.view.heat).filter(|&heat| heat != Heat::Moves || state.wants_moves());
    dom::set_value("heat-order", heat.unwrap_or_default().key());
    // Safari shows an option even if it is hidden.
    for attribute in ["hidden", "disabled"] {
        let is_useless = !state.can_map_moves() && !state.wants_moves();
        dom::set_attribute(&dom::element("heat-moves"), attribute, is_useless.then_some(""));
    }
    dom::set_text("heat-title", if kind.is_some() { "Moves" } else { "Probabilities" });
    dom::show("ingredient", state.setup().problem == Problem::Aoi && kind.is_none());
    dom::show("move", kind.is_some());
    kind.into_iter().for_each(|kind| dom::set_value("move", kind.name()));
}

fn draw_setup(state: &State) {
    let setup = state.setup();
    let scenario = state.scenario();
    let source = state.data.import.source().filter(|_| state.lesson_step().is_none());
    let origin = state.data.import.origin().filter(|_| state.lesson_step().is_none());
    let example = origin.as_ref().and_then(|origin| origin.name.strip_suffix(MADE_UP)).map(str::to_owned);
    let preset = presets::all(setup).into_iter().find(|(_, preset)| preset == setup).map(|(key, _)| key);
    let example = example.or_else(|| presets::example_file(&setup.source));
    dom::set_value("preset", &preset.or(example).unwrap_or_default());
    dom::set_checked(&format!("problem-{}", setup.problem.key()), true);
    dom::show("weights", setup.problem == Problem::Aoi);
    for (request, weight) in Request::ALL.into_iter().zip(setup.weights.weights()) {
        field_values::show(&format!("weight-{}", request.problem().key()), &weight.to_string());
    }
    field_values::show("climb-count", &setup.lineup.pacemaker().written("climbs"));
    field_values::show("max-failures", &setup.lineup.pacemaker().written("max"));
    field_values::show("seed", &setup.seed.to_string());
    dom::show("search-seed", setup.seed_of_searches() != setup.seed);
    dom::set_text(
        "search-seed",
        &format!("It draws the instance. The searches have the seed {}.", setup.seed_of_searches()),
    );
    let grouping = if let Source::Generated(grouping) = &setup.source { Some(grouping) } else { None };
    dom::show("generator", grouping.is_some());
    dom::set_text("search-title", if grouping.is_some() { "Files, climbs and seed" } else { "Climbs and seed" });
    dom::show("data-summary", grouping.is_none());
    if let Some(grouping) = grouping {
        field_values::show("groups", &grouping.to_string());
        field_values::show("files", &scenario.files().to_string());
        field_values::show("group-count", &scenario.group_count().to_string());
    }
    let whose = setup.source.preset().map_or("Your own data".into(), |name| format!("The {name} example{MADE_UP}"));
    let own_data = || format!("{whose}: {} files.", thousands(scenario.files()));
    let summary = origin.as_ref().map_or_else(own_data, |origin| format!("{} is {}.", origin.name, origin.summary));
    dom::set_text("data-summary", &summary);
    dom::show("data-reading", origin.is_some() && source.is_none());
    dom::set_text("data-choices", &origin.unwrap_or_default().choices.join("\n"));
    let given = state.wanted_scenario();
    dom::show("repeats-offer", given.has_only_single_requests() && given.terms().mode() == RepeatMode::Once);
    let with_query = source.map_or(0, |(_, read)| read.with_query);
    dom::show("query-offer", with_query > 0);
    dom::set_text("query-text", &format!("A query string (?…) sets {} apart.", words::counted(with_query, "name")));
}
