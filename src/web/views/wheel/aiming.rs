//! What a point of the window means on the wheel: a place, a chord, or a move of the lens.

use std::f64::consts::TAU;

use super::{Wheel, layout::wrapped};
use crate::{
    page::{Lens, Picture, Pointing, State, Target},
    web::views::surface::Spot,
};

impl Wheel {
    /// The share of the lap in the direction of a point of the window.
    pub fn turn_at(&self, point: Spot) -> f64 {
        self.prepared.layout.polar(self.surface.local(point)).1
    }

    /// Where a transmission that is held would go: to the place that puts its middle nearest to the point.
    pub fn place_for(&self, held: usize, point: Spot) -> usize {
        let layout = &self.prepared.layout;
        let turn = self.turn_at(point);
        if held >= layout.files.len() {
            return held;
        }
        let place = layout.place_at(turn);
        let (start, end) = layout.span(place);
        let (own_start, own_end) = layout.span(held);
        // A short transmission passes a long one only near its far end, or the two would change places for ever.
        let reach = own_end - own_start;
        match (wrapped(turn - (own_start + own_end) / 2.0) > 0.0, layout.files.len()) {
            _ if place == held => held,
            (true, places) if turn < end - reach - 1e-9 => (place + places - 1) % places,
            (false, places) if turn > start + reach + 1e-9 => (place + 1) % places,
            _ => place,
        }
    }

    pub fn pointing_at(&self, point: Spot) -> Option<Pointing> {
        let layout = &self.prepared.layout;
        let local = self.surface.local(point);
        let (radius, turn) = layout.polar(local);
        if layout.files.is_empty() || radius > layout.outer + layout.margin + 12.0 {
            return None;
        }
        if radius >= layout.inner - 8.0 {
            return Some(Pointing::Place(layout.place_at(turn), point));
        }
        // An inner ring has taken the chords' place, and has a part for each place too.
        if !self.prepared.has_chords {
            return (radius > 0.6 * layout.inner).then(|| Pointing::Place(layout.place_at(turn), point));
        }
        let distances =
            self.prepared.heaviest.iter().map(|pair| (layout.distance_to_chord(pair.from, pair.to, local), pair));
        let (distance, nearest) = distances.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (distance < 7.0).then_some(Pointing::Demand(Target::Pair(nearest.from, nearest.to), point))
    }

    /// The place that is pointed at, or the first of the file that is.
    pub fn marked_place(&self, state: &State) -> Option<usize> {
        match (state.display.pointing, state.target()?) {
            (Some(Pointing::Place(place, _)), _) => {
                Some(place).filter(|&place| place < self.prepared.layout.files.len())
            }
            (_, Target::Move(step)) => Some(step.from).filter(|&place| place < self.prepared.layout.files.len()),
            (_, Target::File(file) | Target::Pair(file, _)) => {
                self.prepared.layout.files.iter().position(|&sent| sent == file)
            }
        }
    }

    /// Points at the next place or the one before; with nothing marked, at the start of what is in sight.
    pub fn pointing_beside(&self, state: &State, onwards: bool) -> Option<Pointing> {
        let layout = &self.prepared.layout;
        let places = self.prepared.layout.files.len();
        let place = match self.marked_place(state) {
            Some(place) => (place + if onwards { 1 } else { places - 1 }) % places,
            None if layout.lens.is_zoomed() => layout.place_at(layout.lens.focus.0),
            None => 0,
        };
        Some(Pointing::Place(place, self.surface.in_window(layout.at(layout.outer, *layout.turns.get(place)?))))
    }

    /// The lens that has what is marked in the middle, and whether that is far from there now.
    pub fn lens_on_mark(&self, state: &State) -> Option<(Lens, bool)> {
        let layout = &self.prepared.layout;
        let turn = self.prepared.layout.turns[self.marked_place(state)?];
        let is_far = wrapped(turn - layout.lens.focus.0).abs() * TAU * layout.outer > 0.3 * self.surface.height;
        Some((Lens { focus: (turn, 0.0), ..state.display.lenses[Picture::Wheel as usize] }, is_far))
    }

    /// The lens after a drag, which turns the wheel like a dial.
    pub fn panned(&self, lens: Lens, (right, down): Spot) -> Lens {
        let layout = &self.prepared.layout;
        let (sin, cos) = libm::sincos(TAU * (layout.lens.focus.0 + layout.rotation));
        Lens { focus: (lens.focus.0 - (right * cos + down * sin) / (TAU * layout.outer), 0.0), ..lens }
    }

    /// The lens after zooming, towards a point of the window if there is one.
    pub fn zoomed(&self, lens: Lens, factor: f64, point: Option<Spot>) -> Lens {
        let aim = point.map_or(lens.focus.0, |point| self.turn_at(point));
        let turn = if lens.is_zoomed() { aim - wrapped(aim - lens.focus.0) / factor } else { aim };
        Lens { zoom: lens.zoom * factor, focus: (turn, 0.0) }
    }
}
