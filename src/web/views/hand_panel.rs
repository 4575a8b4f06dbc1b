//! What goes with ordering and editing by hand.

use crate::{
    formats::link::Shown,
    page::{State, text::Unit},
    web::browser::dom,
};

pub fn draw(state: &State) {
    let is_arranging = state.shown().0 == Shown::Yours;
    dom::set_pressed("by-hand", is_arranging);
    dom::set_pressed("edit", state.display.is_editing);
    dom::set_class(&dom::element("wheel"), "draggable", is_arranging);
    dom::set_class(&dom::element("heat-map"), "editable", state.display.is_editing || state.mapped_moves().is_some());
    dom::show("hand-panel", is_arranging);
    dom::show("climbs-panel", !is_arranging);
    dom::set_idle("undo", state.display.own.last_change().is_none());
    dom::show("hint", state.display.is_puzzle() && state.can_map_moves());
    ["hint", "lesson-hint"].into_iter().for_each(|id| dom::set_pressed(id, state.wants_moves()));
    dom::set_text("compare", if state.display.is_puzzle() { "Show the answer" } else { "Compare" });
    // While a file is dragged the wheel's hub has the figure, and a screen reader is left in peace.
    if let Some(order) = state.display.own.order.as_ref().filter(|_| is_arranging && state.display.own.held.is_none()) {
        let unit = Unit::of(state.case());
        let is_free = !state.display.is_puzzle() && state.lesson_step().is_none();
        dom::show("climb-from-here", is_free && state.case().schedule_of(order).is_some());
        let text = match state.display.own.last_change() {
            Some(change) => {
                format!("Your move made the wait {}: {}.", unit.change(change), unit.rough(order.access_time))
            }
            None => "Drag a file, or use the arrow keys and Shift.".into(),
        };
        dom::set_text("hand-text", &text);
    }
}
