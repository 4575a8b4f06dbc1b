//! The chosen lane's pseudocode with its running line, beside a picture of what the search remembers.

use super::{memory, rows};
use crate::{
    page::{
        State,
        text::{code, moves},
    },
    search::tries::Memory,
    web::{
        browser::dom,
        views::{
            redrawing::Labels,
            surface::Surface,
            theme::{Theme, give_lane_colour},
        },
    },
};

pub struct Pseudocode {
    surface: Surface,
    labels: Labels,
}

impl Pseudocode {
    pub fn new() -> Self {
        Self { surface: Surface::of("memory"), labels: Labels::default() }
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        self.labels.fit(state, 10);
        let names = &self.labels.texts;
        let snapshot = state.snapshot();
        let lines = code::lines(state, snapshot.as_ref(), names);
        for (item, line) in rows::children(&dom::element("pseudocode"), "li", lines.len()).iter().zip(&lines) {
            dom::set_style(item, "--depth", &line.depth.to_string());
            dom::set_attribute(item, "aria-current", line.is_running.then_some("step"));
            let parts = rows::children(item, "span", 2);
            dom::write(&parts[0], &format!("{} ", line.text));
            dom::write(&parts[1], &line.values);
        }
        give_lane_colour(&dom::element("code-panel"), state.chosen_lane(), state.lineup());
        dom::set_text("code-title", &moves::followed_name(state));
        dom::show("map-moves", state.can_map_moves());
        dom::set_pressed("map-moves", state.wants_moves());
        let remembered = snapshot.map_or(Memory::None, |snapshot| snapshot.memory);
        dom::set_text("memory-text", &code::memory(state, &remembered, names));
        if self.surface.fit() {
            memory::Picture { surface: &self.surface, state, theme, names }.paint(&remembered);
        }
    }
}
