//! What goes with ordering and editing by hand.

use super::words;
use crate::{
    formats::link::Shown,
    web::{browser::dom, state::State},
};

pub fn draw(state: &State) {
    let is_arranging = state.shown().0 == Shown::Yours;
    dom::set_pressed("by-hand", is_arranging);
    dom::set_pressed("edit", state.is_editing);
    dom::set_class(&dom::element("wheel"), "draggable", is_arranging);
    dom::set_class(&dom::element("heat-map"), "editable", state.is_editing);
    dom::show("hand-panel", is_arranging && !state.is_before_race());
    dom::set_idle("undo", state.hand.last_change().is_none());
    // While a file is dragged the wheel's hub has the figure, and a screen reader is left in peace.
    if let Some(order) = state.hand.order.as_ref().filter(|_| is_arranging && state.hand.held.is_none()) {
        let change = match state.hand.last_change() {
            Some(change) => format!(
                "Your last move made that {} ({}).",
                if change < 0.0 { "shorter" } else { "no shorter" },
                words::signed(change)
            ),
            None => "Drag a file, or use the arrow keys and Shift on the wheel.".into(),
        };
        dom::set_text("hand-text", &format!("Clients wait {:.4} slots. {change}", order.access_time));
    }
}
