//! The Play button and the speed.

use super::words;
use crate::web::{browser::dom, state::State};

pub fn draw(state: &State) {
    let player = &state.player;
    let start = if state.is_before_race() && !state.audience.is_on { "Add clients" } else { "Play" };
    dom::set_text("play", if state.is_moving() { "Pause" } else { start });
    dom::set_value("speed", &player.speed.to_string());
    let speed = match player.steps_a_second() {
        Some(steps) if steps < 1.05 => "1 try a second".into(),
        Some(steps) => format!(
            "{} tries a second",
            words::compact(if steps < 10.0 { (steps * 10.0).round() / 10.0 } else { steps.round() })
        ),
        None => "flat out".into(),
    };
    dom::set_text("speed-text", &speed);
    dom::set_attribute(&dom::element("speed"), "aria-valuetext", Some(&speed));
}
