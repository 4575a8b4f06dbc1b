//! The Play button and the speed.

use crate::{
    page::{State, text::words},
    web::browser::dom,
};

pub fn draw(state: &State) {
    let player = &state.player;
    let start = if state.is_before_race() && !state.display.audience.is_on { "Add clients" } else { "Play" };
    dom::set_text("play", if state.is_moving() { "Pause" } else { start });
    dom::set_value("speed", &player.speed.to_string());
    let speed = match state.pace().filter(|_| !player.is_lagging()) {
        _ if state.is_setting_up() => "setting up…".into(),
        Some(steps) if steps < 1.05 => "1 try a second".into(),
        Some(steps) => format!(
            "{} tries a second",
            words::compact(if steps < 10.0 { (steps * 10.0).round() / 10.0 } else { steps.round() })
        ),
        None => "full speed".into(),
    };
    dom::set_text("speed-text", &speed);
    dom::set_attribute(&dom::element("speed"), "aria-valuetext", Some(&speed));
}
