//! Owns the state and the views, and runs the frame loop for as long as anything moves.

use std::cell::{Cell, RefCell};

use wasm_bindgen::prelude::*;

use super::{
    browser::{address, dom, host},
    controls, effects,
    views::Views,
};
use crate::page::{Action, Device, State};

/// Frames stop in a hidden tab; a longer gap than this is not caught up on.
const LONGEST_FRAME: f64 = 0.1;
/// Workers report far more often than is worth drawing, and drawing takes a core from them.
const REPORT_DELAY_MS: i32 = 400;

struct App {
    state: State,
    views: Views,
    last_frame: Option<f64>,
}

thread_local! {
    static APP: RefCell<Option<App>> = const { RefCell::new(None) };
    static FRAME_IS_DUE: Cell<bool> = const { Cell::new(false) };
    static TIMER_IS_SET: Cell<bool> = const { Cell::new(false) };
    static ON_FRAME: Closure<dyn Fn()> = Closure::new(frame);
}

pub fn start() {
    std::panic::set_hook(Box::new(|panic| host::fail(&format!("That is a fault of ours: {panic}"))));
    let device = Device {
        clock: dom::now,
        cores: (dom::window().navigator().hardware_concurrency() as usize).max(1),
        prefers_stillness: dom::matches_media(dom::PREFERS_STILLNESS),
        is_wide: || dom::matches_media("(width >= 1270px)"),
        entropy: getrandom::u64().unwrap_or_else(|_| dom::now().to_bits()),
        lower_case: |text| match text.is_ascii() {
            true => text.to_ascii_lowercase(),
            false => js_sys::JsString::from(text).to_lower_case().into(),
        },
    };
    address::complete_entry();
    let (state, first_effects) = State::start(device, address::fragment(), address::memo());
    effects::deliver_actions_to(dispatch);
    first_effects.into_iter().for_each(effects::perform);
    APP.set(Some(App { state, views: Views::new(), last_frame: None }));
    controls::listen(interpret);
    frame();
}

/// Drawing can move the focus, and so raise an event in the middle of a frame. Such an event is dropped.
fn with_app<T>(act: impl FnOnce(&mut App) -> T) -> Option<T> {
    APP.with(|app| app.try_borrow_mut().ok()?.as_mut().map(act))
}

/// Lets a control look at the page to work out what an event means.
fn interpret(meaning: &mut dyn FnMut(&State, &Views) -> Option<Action>) {
    if let Some(action) = with_app(|app| meaning(&app.state, &app.views)).flatten() {
        dispatch(action);
    }
}

fn dispatch(action: Action) {
    with_app(|app| {
        if action.is_bookkeeping() {
            return app.update(action);
        }
        let is_reply = matches!(action, Action::Reply(..));
        let is_frequent = action.is_frequent();
        let stage = |state: &State| (state.progress().is_some(), state.data.import.revision, state.session.edition);
        let before = stage(&app.state);
        app.update(action);
        let is_idle = !app.state.needs_frames();
        if !is_frequent || (is_reply && (stage(&app.state) != before || (is_idle && !before.0))) {
            app.draw(0.0, true);
        } else if !is_reply || !is_idle {
            request_frame();
        } else if !TIMER_IS_SET.replace(true) {
            dom::after(REPORT_DELAY_MS, || {
                TIMER_IS_SET.set(false);
                request_frame();
            });
        }
    });
}

fn request_frame() {
    if !FRAME_IS_DUE.replace(true) {
        let _ = ON_FRAME.with(|on_frame| dom::window().request_animation_frame(on_frame.as_ref().unchecked_ref()));
    }
}

fn frame() {
    FRAME_IS_DUE.set(false);
    with_app(|app| {
        let now = dom::now();
        let was_setting_up = app.state.is_setting_up();
        let elapsed = app.last_frame.replace(now).map_or(0.0, |last| (now - last).min(LONGEST_FRAME));
        app.update(Action::Frame { elapsed });
        app.draw(elapsed, was_setting_up && !app.state.is_setting_up());
    });
}

impl App {
    fn update(&mut self, action: Action) {
        self.state.update(action).into_iter().for_each(effects::perform);
    }

    fn draw(&mut self, elapsed: f64, has_changed_much: bool) {
        let wants_frame = self.views.draw(&self.state, elapsed, has_changed_much);
        if self.state.needs_frames() || wants_frame {
            request_frame();
        } else {
            self.last_frame = None;
        }
    }
}
