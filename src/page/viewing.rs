//! Saves how the race is being looked at, and gives that back. A view with a state of its own adds it here.

use super::{Lens, Looking, Picture, State, display::OwnOrder};
use crate::formats::link::{SavedRace, View, Viewing};

impl State {
    pub fn viewing(&self) -> Viewing {
        let display = &self.display;
        Viewing {
            motion: self.player.lasting_motion(),
            speed: self.player.chosen_speed(),
            is_finale: display.is_finale,
            is_log_axis_suggested: display.is_log_axis_suggested,
            lane: (self.chosen_lane(), display.has_chosen_lane),
            stepped: display.stepped,
            proof: self.session.answer.proof,
            clients: display.audience.saved(),
            lenses: display.lenses.map(|lens| lens.is_zoomed().then_some([lens.zoom, lens.focus.0, lens.focus.1])),
            find: (display.finder.text.clone(), display.finder.chosen),
            is_schedule_open: display.is_schedule_open,
            plan: self.plan.saved(&self.session),
        }
    }

    /// The view and the orders must fit the race on show.
    pub(super) fn take_view(&mut self, view: View, order: Option<Vec<usize>>, pinned: Option<Vec<usize>>) {
        let display = &mut self.display;
        display.pinned = pinned.map(|files| self.session.case.priced(files));
        if order.as_ref() != display.own.order.as_ref().map(|own| &own.files) {
            display.own = OwnOrder::holding(order.map(|files| self.session.case.priced(files)));
        }
        display.show(view.shown);
        display.view = view;
        display.pointing = None;
    }

    /// For a new race. A link can hold any numbers, so they take the same ways in as the user's own.
    pub(super) fn restore(&mut self, mut saved: SavedRace) {
        let viewing = std::mem::take(&mut saved.viewing);
        self.session.restore(saved);
        self.session.answer.proof = viewing.proof;
        let moves = !self.device.prefers_stillness;
        self.player.restore(viewing.speed, if moves { viewing.motion } else { Default::default() });
        for (picture, lens) in [Picture::Wheel, Picture::HeatMap].into_iter().zip(viewing.lenses) {
            self.look(Looking::Magnify(
                picture,
                lens.map_or(Lens::default(), |[zoom, x, y]| Lens { zoom, focus: (x, y) }),
            ));
        }
        self.look(Looking::Find(viewing.find.0));
        let display = &mut self.display;
        display.finder.go_on(viewing.find.1);
        display.is_finale = viewing.is_finale;
        display.is_log_axis_suggested = viewing.is_log_axis_suggested;
        (display.last_lane, display.has_chosen_lane) = viewing.lane;
        display.stepped = viewing.stepped;
        display.is_schedule_open = viewing.is_schedule_open;
        display.audience.restore(viewing.clients, moves);
        if self.lesson_step().is_none() {
            self.plan.restore(viewing.plan);
        }
    }
}
