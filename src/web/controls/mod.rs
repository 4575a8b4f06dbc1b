//! Turns the browser's events into actions.

mod buttons;
mod carousel;
mod dialogs;
mod experiments;
mod exports;
mod fields;
mod files;
mod homework;
mod inside;
mod keys;
mod lanes;
mod lenses;
mod plan;
mod pointer;
mod read_options;

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, EventTarget, MouseEvent, PointerEvent, ResizeObserver};

use super::{
    browser::{address, dom},
    effects::send,
    views::Views,
};
use crate::page::{Action, Looking, Navigating, State};

/// Lends the state and the views to a function that says what an event means, and carries that out.
pub type Interpreter = fn(&mut dyn FnMut(&State, &Views) -> Option<Action>);

#[derive(Clone, Copy)]
struct Listener(Interpreter);

impl Listener {
    fn on<E: JsCast + 'static>(
        self,
        target: &EventTarget,
        kind: &str,
        meaning: fn(&E, &State, &Views) -> Option<Action>,
    ) {
        dom::listen(target, kind, move |event: &E| self.0(&mut |state, views| meaning(event, state, views)));
    }
}

fn target_of(event: &Event) -> Option<Element> {
    event.target()?.dyn_into().ok()
}

fn redraw() {
    send(Action::Look(Looking::Redraw));
}

pub fn listen(interpreter: Interpreter) {
    let listener = Listener(interpreter);
    let document = dom::document();
    let window = dom::window();
    dom::listen(&document, "click", move |event: &MouseEvent| {
        // A click on a radio button must not cause a drawing, which would undo it before its change event.
        if let Some(button) =
            target_of(event).and_then(|target| target.closest("button, nav a, #invitation, [data-lane]").ok()?)
        {
            interpreter(&mut |state, views| buttons::clicked(event, &button, state, views));
        }
    });
    exports::close_menu_when_left();
    fields::follow_typing();
    listener.on(&document, "change", fields::changed);
    listener.on(&document, "input", fields::slid);
    listener.on(&document, "submit", dialogs::submitted);
    listener.on(&document, "keydown", keys::pressed);
    files::listen(listener);
    pointer::listen(listener);
    plan::listen(listener);
    experiments::listen(listener);
    lenses::listen(listener);
    read_options::listen();
    // Two entries may have one address and differ in their memos, which `hashchange` would miss.
    dom::listen(&window, "popstate", |_: &Event| {
        send(Action::Navigate(Navigating::Arrived { fragment: address::fragment(), memo: address::memo() }))
    });
    dom::listen(&window, "pagehide", |_: &Event| send(Action::Navigate(Navigating::Leaving)));
    dom::listen(&document, "fullscreenchange", |_: &Event| {
        send(Action::Look(Looking::Projector(dom::document().fullscreen_element().is_some())))
    });
    dom::listen(&window, "resize", |_: &Event| redraw());
    if let Ok(Some(scheme)) = window.match_media(dom::PREFERS_DARK) {
        dom::listen(&scheme, "change", |_: &Event| redraw());
    }
    if let Ok(Some(motion)) = window.match_media(dom::PREFERS_STILLNESS) {
        dom::listen(&motion, "change", |_: &Event| send(Action::Stillness(dom::matches_media(dom::PREFERS_STILLNESS))));
    }
    let on_resize = Closure::<dyn Fn()>::new(redraw).into_js_value();
    if let Ok(observer) = ResizeObserver::new(on_resize.unchecked_ref()) {
        ["wheel", "heat-map", "chart", "histogram", "wait-curve", "swap-pairs", "timeline", "memory", "spread"]
            .into_iter()
            .for_each(|id| observer.observe(&dom::element(id)));
    }
}

fn place(event: &MouseEvent) -> (f64, f64) {
    (f64::from(event.client_x()), f64::from(event.client_y()))
}

/// A drag then goes on outside the canvas.
fn capture(event: &PointerEvent) {
    if let Some(canvas) = target_of(event) {
        let _ = canvas.set_pointer_capture(event.pointer_id());
    }
}
