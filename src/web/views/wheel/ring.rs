//! The transmissions, each as long as it is on the air, and their labels.

use std::f64::consts::TAU;

use super::{MOST_ARCS, Scene, layout::wrapped};
use crate::web::views::{redrawing::LastSeen, surface::LETTER_WIDTH, theme::GROUP_COLOURS};

/// Where not all labels fit, only the most requested files get one.
const MOST_CHOSEN_LABELS: usize = 36;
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

    /// The marked places come first, then one for each file by its popularity, and then the repeats.
    pub(super) fn labels(&self, marked: &[usize], by_popularity: &[usize]) {
        let Self { surface, layout, .. } = self;
        let gap = layout.label_size / (TAU * (layout.outer + 6.0));
        let places = layout.files.len();
        let is_crowded = gap * places as f64 > 1.0 && !layout.lens.is_zoomed();
        let most = if is_crowded { MOST_CHOSEN_LABELS } else { places };
        let mut taken = Vec::new();
        let mut is_bold = LastSeen::default();
        let mut write = |place: usize, is_marked: bool| {
            let turn = layout.turns[place];
            let has_room = (is_marked || taken.len() < most)
                && layout.is_in_sight(place)
                && taken.iter().all(|other: &f64| wrapped(other - turn).abs() >= gap * 0.999);
            if has_room {
                taken.push(turn);
                if is_bold.changed(is_marked) {
                    surface.set_font(layout.label_size, is_marked);
                }
                self.label(place, is_marked);
            }
            has_room
        };
        marked.iter().for_each(|&place| _ = write(place, true));
        for &file in by_popularity.iter().take(if is_crowded { 2 * most } else { places }) {
            layout.places(file).any(|place| write(place, false));
        }
        if places > by_popularity.len() {
            let is_wide = |&place: &usize| !is_crowded || layout.span(place).1 - layout.span(place).0 >= gap;
            (0..places).filter(is_wide).for_each(|place| _ = write(place, false));
        }
    }

    fn label(&self, place: usize, is_marked: bool) {
        let Self { surface, layout, state, theme, labels } = self;
        let file = layout.files[place];
        let size = layout.label_size;
        let (x, y) = layout.at(layout.outer + 6.0 * theme.zoom, layout.turns[place]);
        let facing = (layout.turns[place] + layout.rotation).rem_euclid(1.0);
        if layout.has_level_labels() {
            let (sin, cos) = libm::sincos(TAU * facing);
            let name = &state.scenario().names()[file];
            let (align, room) = match sin {
                0.1.. => ("left", surface.width - x),
                ..-0.1 => ("right", x),
                _ => ("center", 0.6 * layout.outer),
            };
            let fits = (name.chars().count() as f64 - 0.5) * LETTER_WIDTH * size <= room;
            surface.text(if fits { name } else { &labels[file] }, theme.ink, align, (x, y - 0.6 * size * cos));
        } else {
            let (align, upright) = if facing < 0.5 { ("left", facing - 0.25) } else { ("right", facing + 0.25) };
            // The margin is reckoned in letters of the usual width, and a name may have wider ones.
            let (sin, cos) = libm::sincos(TAU * facing);
            let across = if sin > 0.0 { surface.width - x } else { x } / sin.abs();
            let room = across.min(if cos > 0.0 { y } else { surface.height - y } / cos.abs());
            let label =
                if layout.lens.is_zoomed() { labels[file].clone() } else { surface.shortened(&labels[file], room) };
            surface.turned_text(&label, if is_marked { theme.ink } else { theme.muted }, align, (x, y), upright);
        }
    }
}
