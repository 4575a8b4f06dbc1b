//! What the map of moves shows, in words, and why there is none.

use crate::{
    common::thousands,
    model::{MoveKind, Neighbourhood},
    page::{State, text::moves},
    web::{browser::dom, views::redrawing::LastSeen},
};

#[derive(Default)]
pub struct Caption {
    /// What the words depend on, besides the moves.
    inputs: LastSeen<(bool, bool, usize)>,
}

impl Caption {
    pub fn draw(&mut self, state: &State, map: Option<&Neighbourhood>, is_new: bool) {
        let inputs = (state.wants_moves(), state.walker_on_wheel().is_some(), state.chosen_lane());
        if !self.inputs.changed(inputs) && !is_new {
            return;
        }
        let canvas = dom::element("heat-map");
        let helpful = map.map(|map| map.helpful().count().to_string());
        dom::set_attribute(&canvas, "data-improving", helpful.as_deref());
        let (label, description) = match map {
            Some(_) => ("Map of moves. Arrow keys choose a move, and Enter makes it.", "moves-text moves-key"),
            None => ("Heat map of the probabilities. Arrow keys choose a cell, and Enter edits it.", "heat-text"),
        };
        dom::set_attribute(&canvas, "aria-label", Some(label));
        dom::set_attribute(&canvas, "aria-describedby", Some(description));
        dom::show("moves-text", state.wants_moves());
        let [lead, term, rest] =
            map.map_or_else(|| [obstacle(state), String::new(), String::new()], |map| moves::of_map(state, map));
        dom::set_text("moves-lead", &lead);
        dom::set_text("moves-term", &term);
        dom::show("moves-term", !term.is_empty());
        dom::set_attribute(&dom::element("moves-term"), "data-term", Some(&term.replace(' ', "-")));
        dom::set_text("moves-rest", &rest);
        dom::set_text("moves-key", map.map_or("", |map| key(map.kind)));
    }
}

fn obstacle(state: &State) -> String {
    match state.case().is_carousel() {
        true => "There is no map of moves for a carousel.".into(),
        false => format!("There is no map of moves for more than {} files.", thousands(Neighbourhood::MOST_FILES)),
    }
}

pub fn key(kind: MoveKind) -> &'static str {
    match kind {
        MoveKind::Swap => "A cell swaps its row’s file and its column’s.",
        MoveKind::Insert => "A cell moves its row’s file into the slot of its column’s.",
        MoveKind::Reverse => "A cell reverses the files from its row’s, clockwise, to its column’s.",
    }
}
