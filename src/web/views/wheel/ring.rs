//! The transmissions, each as long as it is on the air.

use std::f64::consts::TAU;

use super::{MOST_ARCS, Scene};
use crate::web::views::theme::GROUP_COLOURS;

/// From this many pixels on, a transmission is a true arc, with a gap to the next.
const WIDE: f64 = 6.0;

impl Scene<'_> {
    /// The radius of the ring's middle, and the share of a turn that one pixel is there.
    fn middle(&self) -> (f64, f64) {
        let middle = (self.layout.inner + self.layout.outer) / 2.0;
        (middle, 1.0 / (TAU * middle))
    }

    fn arc(&self, colour: &str, (from, to): (f64, f64), wider: f64) {
        let Self { surface, layout, .. } = self;
        surface.stroke(colour, layout.outer - layout.inner + wider, |pen| {
            pen.arc(layout.centre, self.middle().0, from + layout.rotation, to + layout.rotation)
        });
    }

    /// Where a place is drawn, leaving a gap at each end if there is room.
    fn extent(&self, place: usize) -> (f64, f64) {
        let (start, end) = self.layout.span(place);
        let turn = self.layout.turns[place];
        let pixel = self.middle().1;
        let half = (end - start) / 2.0 - if end - start > WIDE * pixel { 0.7 * pixel } else { 0.0 };
        (turn - half, turn + half)
    }

    pub(super) fn ring(&self, marked: &[usize]) {
        let Self { surface, layout, state, theme, .. } = self;
        let colours: [String; GROUP_COLOURS] = std::array::from_fn(|group| theme.group(group).css());
        let colour = |place: usize| &colours[state.session.colouring.of_file[layout.files[place]] % GROUP_COLOURS];
        let pixel = self.middle().1;
        if layout.files.len() <= MOST_ARCS {
            (0..layout.files.len()).for_each(|place| self.arc(colour(place), self.extent(place), 0.0));
        } else {
            // Where several transmissions share a pixel, the first stands for them.
            let first = layout.lens.focus.0 - layout.sight;
            let mut from = first;
            while from < first + 2.0 * layout.sight {
                let place = layout.place_at(from + 0.01 * pixel);
                let (start, end) = layout.span(place);
                let lap = (from + 0.01 * pixel).floor();
                let to = (lap + end).max(from + pixel / surface.ratio.min(2.0));
                if end - start > WIDE * pixel {
                    self.arc(colour(place), self.extent(place), 0.0);
                } else {
                    // Each overlaps the next a little, or the ground would show through the seam.
                    let radii = (layout.inner, layout.outer);
                    let turned = layout.rotation;
                    surface.fill(colour(place), |pen| {
                        pen.wedge(layout.centre, radii, from + turned, to + turned + 0.4 * pixel)
                    });
                }
                from = to;
            }
        }
        for &place in marked {
            let (from, to) = self.extent(place);
            let turn = layout.turns[place];
            let edge = 1.5 * theme.line * pixel;
            let (from, to) = (from.min(turn - 1.5 * pixel), to.max(turn + 1.5 * pixel));
            self.arc(&theme.ink.css(), (from - edge, to + edge), 6.0 * theme.line);
            self.arc(colour(place), (from, to), 3.0 * theme.line);
        }
    }
}
