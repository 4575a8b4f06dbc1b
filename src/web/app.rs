//! Owns the state and the views, and runs the frame loop for as long as anything moves.

use std::cell::{Cell, RefCell};

use wasm_bindgen::prelude::*;

use super::{
    browser::{dom, host},
    controls,
    state::{self, Action, State},
    views::Views,
};

/// Frames stop in a hidden tab; a longer gap than this is not caught up on.
const LONGEST_FRAME: f64 = 0.1;
/// Workers report far more often than is worth drawing, and drawing takes a core from them.
const REPORT_DELAY_MS: i32 = 400;

/// From this size on, making a scenario takes long enough that the control is acknowledged first.
const SLOW_TO_SET_UP_FILES: usize = 300;
const TWO_FRAMES_MS: i32 = 35;

struct App {
    state: State,
    views: Views,
    last_frame: Option<f64>,
}

thread_local! {
    static APP: RefCell<Option<App>> = const { RefCell::new(None) };
    static FRAME_IS_DUE: Cell<bool> = const { Cell::new(false) };
    static TIMER_IS_SET: Cell<bool> = const { Cell::new(false) };
    static POSTPONED: RefCell<Option<Action>> = const { RefCell::new(None) };
    static ON_FRAME: Closure<dyn Fn()> = Closure::new(frame);
}

pub fn start() {
    std::panic::set_hook(Box::new(|panic| host::fail(&format!("That is a fault of ours: {panic}"))));
    state::deliver_actions_to(dispatch);
    APP.set(Some(App { state: State::from_address(), views: Views::new(), last_frame: None }));
    controls::listen(interpret);
    frame();
}

/// Lets a control look at the page to work out what an event means.
fn interpret(meaning: &mut dyn FnMut(&State, &Views) -> Option<Action>) {
    if APP.with(|app| app.try_borrow_mut().is_ok()) {
        catch_up();
    }
    // Drawing can move the focus, and so raise an event in the middle of a frame.
    let action = APP.with(|app| app.try_borrow().ok()?.as_ref().and_then(|app| meaning(&app.state, &app.views)));
    if let Some(action) = action {
        dispatch(action);
    }
}

fn dispatch(action: Action) {
    catch_up();
    let files = APP.with_borrow(|app| app.as_ref().map_or(0, |app| app.state.scenario().files()));
    if files >= SLOW_TO_SET_UP_FILES && matches!(action, Action::Setup(_) | Action::Preset(_) | Action::NewSeed) {
        Views::acknowledge();
        POSTPONED.set(Some(action));
        dom::after(TWO_FRAMES_MS, catch_up);
    } else {
        carry_out(action);
    }
}

/// Anything that follows a postponed action must see its effect.
fn catch_up() {
    if let Some(action) = POSTPONED.take() {
        carry_out(action);
    }
}

fn carry_out(action: Action) {
    let (is_report, is_frequent) = (matches!(action, Action::Worker(..)), action.is_frequent());
    let at_once = APP.with_borrow_mut(|app| {
        let app = app.as_mut()?;
        app.state.update(action);
        Some(!is_frequent || (is_report && app.state.progress().is_none()))
    });
    if at_once == Some(true) {
        advance_and_draw(0.0, true);
    } else if !is_report {
        request_frame();
    } else if !TIMER_IS_SET.replace(true) {
        dom::after(REPORT_DELAY_MS, || {
            TIMER_IS_SET.set(false);
            request_frame();
        });
    }
}

fn request_frame() {
    if !FRAME_IS_DUE.replace(true) {
        let _ = ON_FRAME.with(|on_frame| dom::window().request_animation_frame(on_frame.as_ref().unchecked_ref()));
    }
}

fn frame() {
    FRAME_IS_DUE.set(false);
    if POSTPONED.with_borrow(Option::is_some) {
        return;
    }
    let now = dom::now();
    let last = APP.with_borrow_mut(|app| app.as_mut()?.last_frame.replace(now));
    advance_and_draw(last.map_or(0.0, |last| (now - last).min(LONGEST_FRAME)), false);
}

fn advance_and_draw(elapsed: f64, after_action: bool) {
    APP.with_borrow_mut(|app| {
        let Some(app) = app else { return };
        // A control is answered first; measuring can wait for the next frame.
        if !after_action {
            app.state.prepare();
        }
        app.state.advance(elapsed);
        let wants_frame = app.views.draw(&app.state, elapsed, after_action);
        if app.state.needs_frames() || wants_frame {
            request_frame();
        } else {
            app.last_frame = None;
        }
    });
}
