//! The controls that look inside a search or an order, and what a click or Enter on a picture means.

use super::dialogs;
use crate::{
    formats::link::{Panel, Shown, Tab},
    page::{Action, Arranging, Inspecting, Playback, State, Target},
};

pub fn clicked(id: &str, state: &State) -> Option<Action> {
    Some(Action::Inspect(match id {
        "improve" => return Some(Action::Playback(Playback::Improve)),
        "paste-order" => return dialogs::open("paste", state),
        "map-moves" | "hint" | "lesson-hint" => Inspecting::ToggleMoves,
        "pin" => Inspecting::Pin(true),
        "unpin" => Inspecting::Pin(false),
        "look-inside" => Inspecting::Open(Some(Panel::Code)),
        "close-inside" => Inspecting::Open(None),
        _ => {
            let key = id.strip_prefix("inside-")?;
            Inspecting::Open(Some(Panel::ALL.into_iter().find(|panel| panel.key() == key)?))
        }
    }))
}

/// A file on the wheel is asked why it is there. In the user's own order it is there to be dragged.
pub fn chose_on_wheel(place: usize, state: &State) -> Option<Action> {
    let file = *state.wheel_order().files.get(place)?;
    let is_open = state.shows_panel(Panel::File);
    let may_open = state.display.view.tab == Tab::Explore
        && state.display.view.embed.is_empty()
        && Panel::File.suits(state.case())
        && state.shown().0 != Shown::Yours;
    (is_open || may_open).then(|| Action::Inspect(Inspecting::Choose(vec![file])))
}

/// `may_edit` says whether a cell of the demand opens for editing.
pub fn chose_on_heat_map(target: Target, may_edit: bool, state: &State) -> Option<Action> {
    match target {
        Target::Move(step) => Some(Action::Arrange(Arranging::Make(step))),
        Target::Pair(from, to) if state.shows_panel(Panel::Formula) && !state.display.is_editing => {
            Some(Action::Inspect(Inspecting::Choose(vec![from, to])))
        }
        Target::Pair(from, to) | Target::File(from @ to) => may_edit.then(|| dialogs::open_cell(state, from, to))?,
    }
}
