//! Zooming and panning the wheel and the heat map: by buttons, the mouse wheel, a drag or a pinch.

use std::cell::{Cell, RefCell};

use web_sys::{Event, PointerEvent, WheelEvent};

use super::{Listener, capture, place, target_of};
use crate::{
    page::{Action, Lens, Looking, Picture, State},
    web::{browser::dom, views::Views},
};

type Spot = (f64, f64);

const CANVASES: [(&str, Picture); 2] = [("wheel", Picture::Wheel), ("heat-map", Picture::HeatMap)];
/// A press that moves fewer pixels than this is a click.
const LEAST_DRAG: f64 = 4.0;

thread_local! {
    /// The pointers that are down, and where each last was.
    static PRESSED: RefCell<Vec<(i32, Spot)>> = const { RefCell::new(Vec::new()) };
    static DRAGGED: Cell<f64> = const { Cell::new(0.0) };
}

/// Whether the latest press has moved a picture.
pub fn has_dragged() -> bool {
    DRAGGED.get() >= LEAST_DRAG
}

pub fn is_dragging() -> bool {
    has_dragged() && PRESSED.with_borrow(|pressed| !pressed.is_empty())
}

fn picture_of(event: &Event, state: &State) -> Option<(Picture, Lens)> {
    let id = target_of(event)?.id();
    let (_, picture) =
        CANVASES.into_iter().find(|(canvas, _)| *canvas == id).filter(|_| state.is_too_large_to_read())?;
    Some((picture, state.display.lenses[picture as usize]))
}

fn zoom(views: &Views, (picture, lens): (Picture, Lens), factor: f64, point: Option<Spot>) -> Action {
    let lens = match picture {
        Picture::Wheel => views.wheel.zoomed(lens, factor, point),
        Picture::HeatMap => views.heat_map.zoomed(lens, factor, point),
    };
    Action::Look(Looking::Magnify(picture, lens))
}

fn lens_on_mark(picture: Picture, state: &State, views: &Views) -> Option<(Lens, bool)> {
    if picture == Picture::Wheel { views.wheel.lens_on_mark(state) } else { views.heat_map.lens_on_mark(state) }
}

/// The buttons `CANVAS-zoom-in`, `-out` and `-reset`. They zoom towards a file that has been found.
pub fn clicked(id: &str, state: &State, views: &Views) -> Option<Action> {
    let (canvas, way) = id.split_once("-zoom-")?;
    let (_, picture) = CANVASES.into_iter().find(|(known, _)| *known == canvas)?;
    let lens = state.display.lenses[picture as usize];
    let lens = lens_on_mark(picture, state, views).map_or(lens, |(lens, _)| lens);
    let factor = match way {
        "in" => 2.0,
        "out" => 0.5,
        _ => 1.0 / lens.zoom,
    };
    Some(zoom(views, (picture, lens), factor, None))
}

/// Keeps what a key or the find field has marked in sight of a zoomed picture.
fn follow(picture: Picture, event: &Event, state: &State, views: &Views) -> Option<Action> {
    let is_marking = target_of(event)?.matches("#find, #wheel, #heat-map").ok()?;
    let (lens, _) =
        lens_on_mark(picture, state, views).filter(|(lens, is_far)| is_marking && *is_far && lens.is_zoomed())?;
    Some(Action::Look(Looking::Magnify(picture, lens)))
}

pub fn listen(listener: Listener) {
    for kind in ["input", "keydown"] {
        listener.on(&dom::document(), kind, |event: &Event, state, views| follow(Picture::Wheel, event, state, views));
        listener
            .on(&dom::document(), kind, |event: &Event, state, views| follow(Picture::HeatMap, event, state, views));
    }
    for canvas in CANVASES.map(|(id, _)| dom::element(id)) {
        listener.on(&canvas, "wheel", scrolled);
        listener.on(&canvas, "pointerdown", |event: &PointerEvent, state, _| {
            if event.is_primary() {
                PRESSED.take();
                DRAGGED.set(0.0);
            }
            picture_of(event, state).filter(|_| event.button() == 0 && state.display.own.held.is_none())?;
            capture(event);
            PRESSED.with_borrow_mut(|pressed| pressed.push((event.pointer_id(), place(event))));
            None
        });
        listener.on(&canvas, "pointermove", moved);
        for kind in ["pointerup", "pointercancel"] {
            dom::listen(&canvas, kind, |event: &PointerEvent| {
                PRESSED.with_borrow_mut(|pressed| pressed.retain(|(id, _)| *id != event.pointer_id()));
            });
        }
    }
}

/// Where the page itself can scroll, the mouse wheel zooms only with Ctrl, as a touchpad's pinch does.
fn scrolled(event: &WheelEvent, state: &State, views: &Views) -> Option<Action> {
    let can_scroll =
        dom::root().scroll_height() > dom::root().client_height() + 1 || !state.display.view.embed.is_empty();
    let picture = picture_of(event, state).filter(|_| event.ctrl_key() || !can_scroll)?;
    event.prevent_default();
    let pixels = event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
    let pace = if event.ctrl_key() { 0.01 } else { 0.003 };
    Some(zoom(views, picture, (-pace * pixels).clamp(-0.5, 0.5).exp(), Some(place(event))))
}

fn moved(event: &PointerEvent, state: &State, views: &Views) -> Option<Action> {
    let (picture, lens) = picture_of(event, state)?;
    let now = place(event);
    let (before, other) = PRESSED.with_borrow_mut(|pressed| {
        let other = pressed.iter().find(|(id, _)| *id != event.pointer_id()).map(|&(_, spot)| spot);
        let (_, spot) = pressed.iter_mut().find(|(id, _)| *id == event.pointer_id())?;
        Some((std::mem::replace(spot, now), other))
    })?;
    let apart = |a: Spot, b: Spot| (a.0 - b.0).hypot(a.1 - b.1);
    if lens.is_zoomed() || other.is_some() {
        DRAGGED.set(DRAGGED.get() + apart(before, now));
    }
    if let Some(other) = other {
        let between = ((now.0 + other.0) / 2.0, (now.1 + other.1) / 2.0);
        return Some(zoom(
            views,
            (picture, lens),
            apart(now, other).max(1.0) / apart(before, other).max(1.0),
            Some(between),
        ));
    }
    let shift = (now.0 - before.0, now.1 - before.1);
    let lens =
        if picture == Picture::Wheel { views.wheel.panned(lens, shift) } else { views.heat_map.panned(lens, shift) };
    lens.is_zoomed().then_some(Action::Look(Looking::Magnify(picture, lens)))
}
