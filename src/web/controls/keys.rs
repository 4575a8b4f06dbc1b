//! The keyboard. The list that users see is the keys dialog in index.html.

use web_sys::KeyboardEvent;

use super::{buttons, dialogs, target_of};
use crate::{
    formats::link::{Shown, Tab},
    web::{
        state::{Action, Arranging, Playback, Pointing, State, Target},
        views::Views,
    },
};

const SPEED_NOTCHES: f64 = 6.0;

pub fn pressed(event: &KeyboardEvent, state: &State, views: &Views) -> Option<Action> {
    let (target, key) = (target_of(event)?, event.key());
    let is = |selector| target.closest(selector).ok().flatten().is_some();
    let has_modifier = event.ctrl_key() || event.meta_key() || event.alt_key();
    if is("dialog, textarea, select, input[type=text], input[type=number]") || (has_modifier && key != "z") {
        return None;
    }
    let is_arrow = key.starts_with("Arrow");
    let action = match (target.id().as_str(), key.as_str()) {
        (_, "Escape") if state.pointing.is_some() => Some(Action::Point(None)),
        (_, "Escape") if state.is_schedule_open => Some(Action::ToggleSchedule),
        (_, "Escape") if state.is_projector => buttons::meaning("projector", state, views),
        (_, "Escape") => Some(Action::Notify(None)),
        ("wheel", _) if is_arrow => {
            on_wheel(matches!(key.as_str(), "ArrowRight" | "ArrowDown"), event.shift_key(), state, views)
        }
        ("heat-map", _) if is_arrow || key == "Enter" => on_heat_map(&key, state, views),
        ("chart", "PageUp" | "PageDown") => {
            let race = &state.session.race;
            let time = if key == "PageUp" { race.clock() / 3 * 2 } else { race.time_after(race.clock() / 2 * 3, 1) };
            Some(Action::Playback(Playback::Seek(time)))
        }
        // These already mean something to the control that has the focus.
        (_, " ") if is("button, summary, input:not([type=range])") => return None,
        _ if is_arrow && is("input[type=range], input[type=radio], .scroller") => return None,
        (_, "+" | "=") => Some(Action::Playback(Playback::Speed(state.player.speed + SPEED_NOTCHES))),
        (_, "-" | "_" | "−") => Some(Action::Playback(Playback::Speed(state.player.speed - SPEED_NOTCHES))),
        (_, key) => buttons::meaning(button_of(&key.to_lowercase(), state)?, state, views),
    };
    event.prevent_default();
    action
}

fn button_of(key: &str, state: &State) -> Option<&'static str> {
    let tab = state.view.tab;
    Some(match key {
        "c" => "copy-link",
        "p" => "projector",
        "?" => "keys",
        _ if tab == Tab::Experiments => return None,
        "pageup" if tab == Tab::Lesson => "lesson-back",
        "pagedown" if tab == Tab::Lesson => "lesson-next",
        " " => "play",
        "z" if state.view.shown == Shown::Yours => "undo",
        _ if state.is_before_race() => return None,
        "arrowright" | "s" => "step",
        "arrowleft" => "step-back",
        "f" => "finish",
        "r" => "restart",
        "n" => "new-seed",
        _ => return None,
    })
}

fn on_wheel(onwards: bool, with_shift: bool, state: &State, views: &Views) -> Option<Action> {
    let (shown, candidate) = state.shown();
    let (schedule, files) = (&candidate.schedule, candidate.schedule.files());
    let slot = match state.target() {
        Some(Target::File(file)) if with_shift && shown == Shown::Yours => {
            return Some(Action::Arrange(Arranging::Nudge(file, onwards)));
        }
        Some(Target::File(file) | Target::Pair(file, _)) => {
            (schedule.slot(file) + if onwards { 1 } else { files - 1 }) % files
        }
        None => 0,
    };
    Some(Action::Point(Some(Pointing::Demand(Target::File(schedule.order()[slot]), views.wheel.place_of(slot)))))
}

fn on_heat_map(key: &str, state: &State, views: &Views) -> Option<Action> {
    let (rows, columns) = match (key, state.target()) {
        ("Enter", Some(Target::Pair(from, to))) if state.view.tab == Tab::Explore => {
            return dialogs::open_cell(state, from, to);
        }
        ("ArrowUp", _) => (-1, 0),
        ("ArrowDown", _) => (1, 0),
        ("ArrowLeft", _) => (0, -1),
        ("ArrowRight", _) => (0, 1),
        _ => (0, 0),
    };
    Some(Action::Point(views.heat_map.cell_beside(state.target(), rows, columns)))
}
