//! The card that looks inside a search or an order, in place of the chart.

mod answers;
mod memory;
mod pseudocode;
mod rows;

use super::{redrawing::LastSeen, theme::Theme};
use crate::{formats::link::Panel, page::State, web::browser::dom};

pub struct Inside {
    pseudocode: pseudocode::Pseudocode,
    answers: answers::Answers,
    is_open: LastSeen<bool>,
}

impl Inside {
    pub fn new() -> Self {
        Self {
            pseudocode: pseudocode::Pseudocode::new(),
            answers: answers::Answers::new(),
            is_open: LastSeen::default(),
        }
    }

    /// Shows the card and its tabs. The focus goes along when the card and the chart change places.
    pub fn draw_frame(&mut self, state: &State) {
        let open = state.panel();
        let focus = dom::document().active_element();
        let has_focus =
            focus.is_some_and(|focus| focus.closest("#chart-card, #inside-card").is_ok_and(|card| card.is_some()));
        dom::set_attribute(&dom::body(), "data-inside", open.map(Panel::key));
        for panel in Panel::ALL {
            let tab = format!("inside-{}", panel.key());
            dom::show(&tab, panel.suits(state.case()));
            dom::set_pressed(&tab, open == Some(panel));
            dom::show(&format!("{}-panel", panel.key()), state.shows_panel(panel));
        }
        dom::show("no-panel", open.is_some_and(|panel| !panel.suits(state.case())));
        if self.is_open.changed(open.is_some()) && has_focus {
            let _ = dom::element(&open.map_or("look-inside".into(), |panel| format!("inside-{}", panel.key()))).focus();
        }
    }

    /// Unless they `must` be up to date, slow answers skip some orders.
    pub fn draw(&mut self, state: &State, theme: &Theme, must: bool) {
        match state.panel().filter(|panel| panel.suits(state.case())) {
            Some(Panel::Code) => self.pseudocode.draw(state, theme),
            Some(panel) => self.answers.draw(panel, state, theme, must),
            None => {}
        }
    }
}
