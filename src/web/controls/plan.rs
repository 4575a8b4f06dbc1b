//! The Plan tab's buttons, and the pointer and the keys on its timeline.

use std::cell::Cell;

use web_sys::{Event, PointerEvent, WheelEvent};

use super::{Listener, capture, place};
use crate::{
    page::{Action, Column, Importing, Planning, State, Window, Working, plan::ROWS_IN_SIGHT, presets::CAROUSEL_LOG},
    search::Budget,
    web::{browser::dom, views::Views},
};

/// A press that moves fewer pixels than this is a click.
const LEAST_DRAG: f64 = 4.0;
const PIXELS_A_ROW: f64 = 16.0;
/// Of one core.
const LONGER_SECONDS: f64 = 60.0;

#[derive(Clone, Copy)]
struct Press {
    spot: (f64, f64),
    is_drag: bool,
}

thread_local!(static PRESS: Cell<Option<Press>> = const { Cell::new(None) });

pub fn clicked(id: &str, state: &State) -> Option<Action> {
    Some(Action::Plan(match id {
        "plan-example" => return Some(Action::Import(Importing::Example(CAROUSEL_LOG.into()))),
        "drop-current" => return Some(Action::CurrentLap(None)),
        "plan-longer" if state.may_plan_longer() => return Some(Action::Work(longer_work(state))),
        // Both raise events, which must not come in the middle of this one.
        "plan-choose" => return later(|| dom::element("data-file").click()),
        "print-plan" => return later(|| drop(dom::window().print())),
        "timeline-zoom-in" => Planning::Zoom(2.0),
        "timeline-zoom-out" => Planning::Zoom(0.5),
        "timeline-zoom-reset" => Planning::Zoom(0.0),
        "files-previous" => Planning::TurnPage(-1),
        "files-next" => Planning::TurnPage(1),
        _ => match id.split_once('-')? {
            ("order", problem) => Planning::Answer(problem.parse().ok()?),
            ("sort", key) => Planning::Sort(Column::ALL.into_iter().find(|column| column.key() == key)?),
            _ => return None,
        },
    }))
}

fn longer_work(state: &State) -> Working {
    match state.scenario().visits() {
        Some(_) => Working::Forecast(LONGER_SECONDS),
        None => Working::Solve(Budget::Seconds(LONGER_SECONDS / state.device.cores as f64)),
    }
}

fn later(act: fn()) -> Option<Action> {
    dom::after(0, act);
    None
}

pub fn pressed_on_timeline(key: &str) -> Option<Action> {
    Some(Action::Plan(match key {
        "ArrowUp" => Planning::StepRows(-1),
        "ArrowDown" => Planning::StepRows(1),
        "PageUp" => Planning::StepRows(-(ROWS_IN_SIGHT as isize)),
        "PageDown" => Planning::StepRows(ROWS_IN_SIGHT as isize),
        "Home" => Planning::StepRows(isize::MIN),
        "End" => Planning::StepRows(isize::MAX),
        "ArrowLeft" => Planning::StepCopies(-1),
        "ArrowRight" => Planning::StepCopies(1),
        "+" | "=" => Planning::Zoom(2.0),
        "-" | "_" | "−" => Planning::Zoom(0.5),
        "Escape" => Planning::Choose(None),
        _ => return None,
    }))
}

pub fn listen(listener: Listener) {
    let timeline = dom::element("timeline");
    dom::listen(&timeline, "pointerdown", |event: &PointerEvent| {
        if event.is_primary() && event.button() == 0 {
            capture(event);
            PRESS.set(Some(Press { spot: place(event), is_drag: false }));
        }
    });
    listener.on(&timeline, "pointermove", moved);
    listener.on(&timeline, "pointerup", |event: &PointerEvent, state, views| {
        PRESS.take().filter(|press| !press.is_drag)?;
        let mark = views.plan.timeline.mark_at(state.plan.sheet.as_ref()?, place(event));
        Some(Action::Plan(Planning::Choose(mark.filter(|_| mark != state.plan.chosen))))
    });
    dom::listen(&timeline, "pointercancel", |_: &Event| PRESS.set(None));
    listener.on(&timeline, "pointerleave", |_: &Event, _, _| Some(Action::Plan(Planning::Point(None))));
    listener.on(&timeline, "wheel", scrolled);

    let overview = dom::element("timeline-overview");
    dom::listen(&overview, "pointerdown", capture);
    for kind in ["pointerdown", "pointermove"] {
        listener.on(&overview, kind, |event: &PointerEvent, state, views| {
            let sheet = state.plan.sheet.as_ref().filter(|_| event.buttons() == 1)?;
            Some(Action::Plan(Planning::Move(views.plan.timeline.moved_to(state.plan.window, sheet, place(event)))))
        });
    }
    listener.on(&overview, "wheel", |event: &WheelEvent, state, _| {
        event.prevent_default();
        let window = state.plan.window;
        let top_row = window.top_row + in_pixels(event, event.delta_y()) / PIXELS_A_ROW;
        Some(Action::Plan(Planning::Move(Window { top_row, ..window })))
    });
}

fn moved(event: &PointerEvent, state: &State, views: &Views) -> Option<Action> {
    let timeline = &views.plan.timeline;
    let spot = place(event);
    let Some(press) = PRESS.get() else {
        return Some(Action::Plan(Planning::Point(timeline.mark_at(state.plan.sheet.as_ref()?, spot))));
    };
    let shift = (spot.0 - press.spot.0, spot.1 - press.spot.1);
    if !event.is_primary() || (!press.is_drag && shift.0.hypot(shift.1) < LEAST_DRAG) {
        return None;
    }
    PRESS.set(Some(Press { spot, is_drag: true }));
    Some(Action::Plan(Planning::Move(timeline.dragged(state.plan.window, shift))))
}

fn in_pixels(event: &WheelEvent, delta: f64) -> f64 {
    delta * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { PIXELS_A_ROW }
}

/// The page scrolls, so the mouse wheel zooms only with Ctrl, as a touchpad's pinch does. Sideways, it pans.
fn scrolled(event: &WheelEvent, state: &State, views: &Views) -> Option<Action> {
    let timeline = &views.plan.timeline;
    let window = state.plan.window;
    let window = if event.ctrl_key() {
        let factor = (-0.01 * in_pixels(event, event.delta_y())).clamp(-0.5, 0.5).exp();
        timeline.zoomed(window, state.plan.sheet.as_ref()?, factor, place(event))
    } else if window.is_zoomed() && event.delta_x().abs() > event.delta_y().abs() {
        timeline.dragged(window, (-in_pixels(event, event.delta_x()), 0.0))
    } else {
        return None;
    };
    event.prevent_default();
    Some(Action::Plan(Planning::Move(window)))
}
