//! Mouse, pen and touch on the canvases.

use std::cell::Cell;

use web_sys::{Event, MouseEvent, PointerEvent};

use super::{Listener, buttons, capture, inside, lenses, place};
use crate::{
    formats::link::Shown,
    page::{Action, Arranging, Looking, Playback, Pointing, State, Target},
    web::{browser::dom, views::Views},
};

thread_local! {
    /// A finger cannot point without pressing, so its first tap on a thing only points at it.
    static IS_FIRST_TAP: Cell<bool> = const { Cell::new(false) };
}

fn note_press(event: &PointerEvent, is_pointed_at: bool) {
    IS_FIRST_TAP.set(event.pointer_type() == "touch" && !is_pointed_at);
}

/// Nothing is pointed at while the picture is being moved.
fn point(pointing: Option<Pointing>) -> Option<Action> {
    Some(Action::Look(Looking::Point(pointing.filter(|_| !lenses::is_dragging()))))
}

fn stop_pointing(_: &Event, state: &State, _: &Views) -> Option<Action> {
    state.display.pointing.and_then(|_| point(None))
}

pub fn listen(listener: Listener) {
    let [wheel, heat_map, chart, climbs] = ["wheel", "heat-map", "chart", "climbs"].map(dom::element);
    listener.on(&wheel, "pointerdown", |event: &PointerEvent, state, views| {
        let pointing = views.wheel.pointing_at(place(event));
        let pair = (pointing, state.display.pointing);
        note_press(
            event,
            matches!(pair, (Some(Pointing::Place(now, _)), Some(Pointing::Place(before, _))) if now == before),
        );
        match pointing {
            Some(Pointing::Place(held, _))
                if state.shown().0 == Shown::Yours && event.button() == 0 && event.is_primary() =>
            {
                capture(event);
                Some(Action::Arrange(Arranging::Grab(held)))
            }
            pointing => point(pointing),
        }
    });
    listener.on(&wheel, "pointermove", |event: &PointerEvent, state, views| match state.display.own.held {
        Some(held) => Some(Action::Arrange(Arranging::Carry(views.wheel.place_for(held, place(event))))),
        None => point(views.wheel.pointing_at(place(event))),
    });
    for kind in ["pointerup", "pointercancel"] {
        listener.on(&wheel, kind, |_: &Event, state, _| {
            state.display.own.held.map(|_| Action::Arrange(Arranging::Release))
        });
    }

    listener.on(&wheel, "click", |event: &MouseEvent, state, views| {
        let is_meant = !IS_FIRST_TAP.get() && !lenses::has_dragged();
        let Pointing::Place(place, _) = views.wheel.pointing_at(place(event)).filter(|_| is_meant)? else {
            return None;
        };
        inside::chose_on_wheel(place, state)
    });

    listener.on(&heat_map, "pointerdown", |event: &PointerEvent, state, views| {
        note_press(event, state.display.pointing.is_some() && views.heat_map.target_at(place(event)) == state.target());
        point_at_cell(event, state, views)
    });
    listener.on(&heat_map, "pointermove", point_at_cell);
    listener.on(&heat_map, "click", |event: &MouseEvent, state, views| {
        match views.heat_map.target_at(place(event)).filter(|_| !lenses::has_dragged())? {
            Target::Move(_) if IS_FIRST_TAP.get() => None,
            target => inside::chose_on_heat_map(target, state.display.is_editing, state),
        }
    });

    listener.on(&chart, "pointerdown", |event: &PointerEvent, state, views| {
        capture(event);
        // A finger may be starting to scroll, so only its sideways drag moves the clock.
        if event.pointer_type() == "touch" || event.button() != 0 {
            read_chart(event, views)
        } else {
            scrub(event, state, views)
        }
    });
    listener.on(&chart, "pointermove", |event: &PointerEvent, state, views| {
        if event.buttons() == 1 { scrub(event, state, views) } else { read_chart(event, views) }
    });

    listener.on(&climbs, "click", |event: &MouseEvent, state, views| {
        let climb = Shown::Walker(state.chosen_lane(), views.climbs.climb_at(place(event))?);
        Some(buttons::show_or_leave(climb, Shown::Lane(state.chosen_lane()), state))
    });

    for canvas in [&wheel, &heat_map, &chart] {
        // A finger leaves as soon as it lifts; its mark stays until the next tap or scroll.
        listener.on(canvas, "pointerleave", |event: &PointerEvent, state, views| {
            stop_pointing(event, state, views).filter(|_| event.pointer_type() != "touch")
        });
        listener.on(canvas, "blur", |event: &Event, state, views| {
            let goes_on = dom::document().query_selector("dialog[open], canvas:hover").ok().flatten().is_some();
            stop_pointing(event, state, views).filter(|_| !goes_on)
        });
    }
    listener.on(&dom::window(), "scroll", stop_pointing);
}

fn point_at_cell(event: &PointerEvent, _: &State, views: &Views) -> Option<Action> {
    point(views.heat_map.target_at(place(event)).map(|target| Pointing::Demand(target, place(event))))
}

fn read_chart(event: &PointerEvent, views: &Views) -> Option<Action> {
    point(Some(Pointing::Chart(views.chart.value_at(place(event))?, place(event))))
}

fn scrub(event: &PointerEvent, state: &State, views: &Views) -> Option<Action> {
    Some(Action::Playback(Playback::Seek(views.chart.time_at(state, place(event))?)))
}
