//! The keyboard. The list that users see is the keys dialog in www/parts/dialogs.html.

use web_sys::KeyboardEvent;

use super::{buttons, exports, inside, plan, target_of};
use crate::{
    formats::link::{Shown, Tab},
    page::{Action, Arranging, Looking, Planning, Playback, State, Target},
    web::{browser::dom, views::Views},
};

const SPEED_NOTCHES: f64 = 6.0;

pub fn pressed(event: &KeyboardEvent, state: &State, views: &Views) -> Option<Action> {
    let target = target_of(event)?;
    let key = event.key();
    let is = |selector| target.closest(selector).ok().flatten().is_some();
    let has_modifier = event.ctrl_key() || event.meta_key() || event.alt_key();
    if target.id() == "find" {
        return (key == "Enter").then_some(Action::Look(Looking::FindNext));
    }
    if target.id() == "plan-find" {
        return (key == "Enter").then_some(Action::Plan(Planning::FindNext));
    }
    if let Some(action) = plan::pressed_on_timeline(&key).filter(|_| target.id() == "timeline" && !has_modifier) {
        event.prevent_default();
        return Some(action);
    }
    // Its text wraps, but is one line. Leaving the field sends it.
    if key == "Enter" && is("textarea.one-line") {
        event.prevent_default();
        let field = dom::element(&target.id());
        dom::after(0, move || drop(field.blur()));
        return None;
    }
    if is("dialog, textarea, select, input[type=text], input[type=number]") || (has_modifier && key != "z") {
        return None;
    }
    let is_arrow = key.starts_with("Arrow");
    let action = match (target.id().as_str(), key.as_str()) {
        (_, "Escape") if is("#download-menu[open]") => {
            exports::close_menu();
            None
        }
        (_, "Escape") if state.display.pointing.is_some() => Some(Action::Look(Looking::Point(None))),
        (_, "Escape") if state.display.is_schedule_open => Some(Action::Look(Looking::ToggleSchedule)),
        (_, "Escape") if is("#inside-card") => buttons::meaning("close-inside", state, views),
        (_, "Escape") if state.display.is_projector => buttons::meaning("projector", state, views),
        (_, "Escape") => Some(Action::Look(Looking::Notify(None))),
        ("wheel", "Enter") => inside::chose_on_wheel(views.wheel.marked_place(state)?, state),
        ("wheel", _) if is_arrow => {
            on_wheel(matches!(key.as_str(), "ArrowRight" | "ArrowDown"), event.shift_key(), state, views)
        }
        ("climbs", _) if is_arrow => on_climbs(matches!(key.as_str(), "ArrowRight" | "ArrowDown"), state),
        ("heat-map", _) if is_arrow || key == "Enter" => on_heat_map(&key, state, views),
        ("chart", "PageUp" | "PageDown") => {
            let race = &state.session.race;
            let time =
                if key == "PageUp" { race.clock() / 3 * 2 } else { race.time_after(race.clock() / 2 * 3, 1, None) };
            Some(Action::Playback(Playback::Seek(time)))
        }
        // These already mean something to the control that has the focus.
        (_, " ") if is("button, summary, input:not([type=range])") => return None,
        _ if is_arrow && is("input[type=range], input[type=radio], .scroller") => return None,
        (_, "+" | "=" | "-" | "_" | "−") if !state.shows_race() => return None,
        (_, "+" | "=") => Some(Action::Playback(Playback::Speed(state.player.speed + SPEED_NOTCHES))),
        (_, "-" | "_" | "−") => Some(Action::Playback(Playback::Speed(state.player.speed - SPEED_NOTCHES))),
        (_, key) => buttons::meaning(button_of(&key.to_ascii_lowercase(), state)?, state, views),
    };
    event.prevent_default();
    action
}

fn button_of(key: &str, state: &State) -> Option<&'static str> {
    let tab = state.display.view.tab;
    Some(match key {
        "c" => "copy-link",
        "p" => "projector",
        "?" => "keys",
        _ if !state.shows_race() => return None,
        "pageup" if tab == Tab::Lesson => "lesson-back",
        "pagedown" if tab == Tab::Lesson => "lesson-next",
        " " => "play",
        "z" if state.display.view.shown == Shown::Yours => "undo",
        _ if state.is_before_race() || state.display.is_puzzle() => return None,
        "arrowright" | "s" => "step",
        "arrowleft" => "step-back",
        "i" => "improve",
        "l" if tab == Tab::Explore && state.panel().is_some() => "close-inside",
        "l" if tab == Tab::Explore => "look-inside",
        "m" if tab == Tab::Explore && state.can_map_moves() => "map-moves",
        "f" => "finish",
        "r" => "restart",
        "n" if tab == Tab::Explore => "new-seed",
        _ => return None,
    })
}

fn on_wheel(onwards: bool, with_shift: bool, state: &State, views: &Views) -> Option<Action> {
    Some(match views.wheel.marked_place(state) {
        Some(place) if with_shift && state.shown().0 == Shown::Yours => {
            Action::Arrange(Arranging::Nudge(place, onwards))
        }
        _ => Action::Look(Looking::Point(views.wheel.pointing_beside(state, onwards))),
    })
}

fn on_climbs(onwards: bool, state: &State) -> Option<Action> {
    let climbs = state.chosen_try_lane()?.search.walkers().len();
    let index = match state.shown().0 {
        Shown::Walker(_, index) => (index + if onwards { 1 } else { climbs - 1 }) % climbs,
        _ => 0,
    };
    Some(Action::Look(Looking::Show(Shown::Walker(state.chosen_lane(), index))))
}

fn on_heat_map(key: &str, state: &State, views: &Views) -> Option<Action> {
    let (rows, columns) = match (key, state.target()) {
        ("Enter", Some(target @ (Target::Pair(..) | Target::Move(_)))) => {
            return inside::chose_on_heat_map(target, state.display.view.tab == Tab::Explore, state);
        }
        ("ArrowUp", _) => (-1, 0),
        ("ArrowDown", _) => (1, 0),
        ("ArrowLeft", _) => (0, -1),
        ("ArrowRight", _) => (0, 1),
        _ => (0, 0),
    };
    Some(Action::Look(Looking::Point(views.heat_map.cell_beside(state.target(), rows, columns))))
}
