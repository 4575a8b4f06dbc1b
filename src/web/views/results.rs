//! The table of access times.

use super::{
    redrawing::{LastSeen, Throttle},
    theme::give_lane_colour,
};
use crate::{
    common::thousands,
    formats::link::Shown,
    model::Order,
    page::{
        State,
        text::{Unit, race, words},
    },
    search::Lineup,
    web::browser::dom,
};

#[derive(Default)]
pub struct Results {
    rows: LastSeen<(Lineup, bool)>,
    replayed: LastSeen<(u64, Shown, Order)>,
    replay_due: Throttle,
}

impl Results {
    pub fn draw_rows(&mut self, state: &State) {
        let random_mean = state.case().random_mean;
        let unit = &Unit::of(state.case());
        dom::set_text("result-unit", unit.name);
        dom::set_text("random-mean", &unit.rough(random_mean));
        if self.rows.changed((state.lineup().clone(), state.shows_knobs())) {
            build_rows(state.lineup(), state.shows_knobs());
        }
        state.lineup().lanes().for_each(|lane| draw_row(state, lane));
        dom::show("yours-row", state.display.own.order.is_some());
        write_wait("yours", state.display.own.order.as_ref().map(|order| order.access_time), unit);
    }

    pub fn draw(&mut self, state: &State) {
        dom::set_text("quality", &race::quality(state).unwrap_or_default());
        let has_visits = state.scenario().visits().is_some() || state.case().is_carousel();
        dom::show("visits-text", has_visits);
        dom::show("legend", !has_visits && state.display.own.order.is_none() && !state.shows_knobs());
        if state.case().is_carousel() { self.draw_lap(state) } else { self.draw_visits(state) }
    }

    fn draw_lap(&mut self, state: &State) {
        let (shown, order) = state.shown();
        let unit = Unit::of(state.case());
        let timeline = state.case().timeline(&order);
        let breach = state.case().check_limits(&order).err();
        let breach = breach.map(|cause| format!(" It breaks a limit: {cause}.")).unwrap_or_default();
        let text = format!(
            "In {}, a lap is {} and {} long, and the worst wait is {}.{breach}",
            words::shown(shown, state.lineup()),
            words::counted(order.files.len(), "transmission"),
            unit.named(timeline.lap_length().0),
            unit.named(timeline.worst_wait().0)
        );
        dom::set_text("visits-text", &text);
    }

    fn draw_visits(&mut self, state: &State) {
        let Some(visits) = state.scenario().visits() else { return };
        let (shown, order) = state.shown();
        let case = state.case();
        // A replay reads every visit, so a long log is replayed less often while things move.
        let rest = 0.3 + visits.distinct().len() as f64 / 20_000.0;
        if !self.replay_due.is_due(rest, !state.needs_frames() && state.display.own.held.is_none())
            || !self.replayed.changed((state.session.edition, shown, order.clone()))
        {
            return;
        }
        let [wait, own_wait] = [&order, &case.input_order].map(|order| visits.mean_wait(case.mix, &order.schedule()));
        let text = format!(
            "Whole visits, replayed, wait {wait:.2} on {} (pairs: {:.2}) and {own_wait:.2} in the input’s order (pairs: {:.2}).",
            words::shown(shown, state.lineup()),
            order.access_time,
            case.input_order.access_time
        );
        dom::set_text("visits-text", &text);
    }
}

/// A search with no lane keeps a hidden row, so that a program finds its ids whatever races.
fn build_rows(lineup: &Lineup, shows_knobs: bool) {
    let body = dom::element("lanes");
    let focused = dom::document().active_element().map(|element| element.id());
    body.set_text_content(None);
    let add_row = |key: &str, label: &str| {
        let row = dom::append(&body, "tr", "");
        row.set_id(&format!("{key}-row"));
        let head = dom::append(&row, "th", "");
        dom::set_attribute(&head, "scope", Some("row"));
        // The switch above the wheel has the id that PHC's button would get, and until knobs show, it does that job too.
        let is_button = key != "phc" || shows_knobs;
        let name = dom::append(&head, if is_button { "button" } else { "span" }, label);
        name.set_id(&if key == "phc" { "choose-phc".into() } else { format!("show-{key}") });
        dom::set_attribute(&name, "type", is_button.then_some("button"));
        for figure in ["access-time", "evaluations"] {
            dom::append(&row, "td", "").set_id(&format!("{key}-{figure}"));
        }
        (row, name)
    };
    for lane in lineup.lanes() {
        let (row, name) = add_row(&lineup.key(lane), &lineup.label(lane));
        dom::set_attribute(&row, "data-search", Some(&lineup.searches()[lane].to_string()));
        dom::set_attribute(&row, "data-lane", Some(&lane.to_string()));
        give_lane_colour(&row, lane, lineup);
        name.set_title(&format!(
            "{}: put its order on the wheel, and show its settings",
            words::capitalised(&lineup.spec(lane).in_words())
        ));
        if focused == Some(name.id()) {
            let _ = name.focus();
        }
    }
    for absent in Lineup::choices().filter(|search| lineup.lane_of(search).is_none()) {
        add_row(absent.kind.name, absent.kind.label).0.set_hidden(true);
    }
}

fn draw_row(state: &State, lane: usize) {
    let key = state.lineup().key(lane);
    let position = state.position(lane);
    let wait = position.map(|position| position.access_time());
    let row = dom::element(&format!("{key}-row"));
    dom::set_attribute(&row, "data-value", wait.map(|wait| wait.to_string()).as_deref());
    dom::set_class(&row, "chosen", state.shows_knobs() && lane == state.chosen_lane());
    let is_on_wheel = state.chosen().lane() == Some(lane);
    dom::all(&row, "button").iter().for_each(|button| dom::set_pressed(&button.id(), is_on_wheel));
    write_wait(&key, wait, &Unit::of(state.case()));
    let evaluations = position.map_or(0, |position| position.evaluations);
    let cell = dom::element(&format!("{key}-evaluations"));
    let tries = match evaluations {
        _ if state.session.race.refusal(lane).is_some() => "cannot race".into(),
        ..1_000_000 => thousands(evaluations),
        _ => words::compact(evaluations as f64),
    };
    dom::write(&cell, &tries);
    dom::set_attribute(&cell, "data-value", Some(&evaluations.to_string()));
}

fn write_wait(key: &str, wait: Option<f64>, unit: &Unit) {
    let cell = dom::element(&format!("{key}-access-time"));
    dom::write(&cell, &wait.map_or("–".into(), |wait| unit.rough(wait)));
    dom::set_attribute(&cell, "data-value", wait.map(|wait| wait.to_string()).as_deref());
}
