//! The names round the ring. One that would run into another is left out.

use std::f64::consts::TAU;

use super::{Scene, layout::wrapped};
use crate::web::views::{
    redrawing::LastSeen,
    surface::{LETTER_WIDTH, Spot},
};

/// Where not all labels fit, only the most requested files get one.
const MOST_CHOSEN_LABELS: usize = 36;

struct Label {
    text: String,
    align: &'static str,
    spot: Spot,
    /// A share of a full turn, clockwise.
    slant: f64,
}

/// The corners of the rectangle that a label's letters fill, in turn.
type Outline = [Spot; 4];

/// Two rectangles overlap unless the direction of some side parts them.
fn overlap(one: &Outline, other: &Outline) -> bool {
    [(one, 1), (one, 3), (other, 1), (other, 3)].into_iter().all(|(corners, neighbour)| {
        let side = (corners[neighbour].0 - corners[0].0, corners[neighbour].1 - corners[0].1);
        let [a, b] = [one, other].map(|outline| outline.map(|(x, y)| x * side.0 + y * side.1));
        let reaches = |from: [f64; 4], to: [f64; 4]| from.iter().any(|from| to.iter().any(|to| from > to));
        reaches(a, b) && reaches(b, a)
    })
}

impl Scene<'_> {
    /// The marked places come first, then one for each file by its popularity, and then the repeats.
    pub(super) fn labels(&self, marked: &[usize], by_popularity: &[usize]) {
        let Self { surface, layout, theme, .. } = self;
        let gap = layout.label_size / (TAU * (layout.outer + 6.0));
        let places = layout.files.len();
        let is_crowded = gap * places as f64 > 1.0 && !layout.lens.is_zoomed();
        let most = if is_crowded { MOST_CHOSEN_LABELS } else { places };
        let mut taken: Vec<(f64, Outline)> = Vec::new();
        let mut is_bold = LastSeen::default();
        let mut write = |place: usize, is_marked: bool| {
            let turn = layout.turns[place];
            // Measuring text is slow, and most labels without room are ruled out by the angle alone.
            let may_have_room = (is_marked || taken.len() < most)
                && layout.is_in_sight(place)
                && taken.iter().all(|(other, _)| wrapped(other - turn).abs() >= gap * 0.999);
            if !may_have_room {
                return false;
            }
            if is_bold.changed(is_marked) {
                surface.set_font(layout.label_size, is_marked);
            }
            let label = self.label(place);
            let outline = self.outline(&label);
            let has_room = !taken.iter().any(|(_, other)| overlap(&outline, other));
            if has_room {
                taken.push((turn, outline));
                let colour = if is_marked || layout.has_level_labels() { theme.ink } else { theme.muted };
                surface.turned_text(&label.text, colour, label.align, label.spot, label.slant);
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

    fn label(&self, place: usize) -> Label {
        let Self { surface, layout, state, theme, labels } = self;
        let file = layout.files[place];
        let size = layout.label_size;
        let (x, y) = layout.at(layout.outer + 6.0 * theme.zoom, layout.turns[place]);
        let facing = (layout.turns[place] + layout.rotation).rem_euclid(1.0);
        let (sin, cos) = libm::sincos(TAU * facing);
        if layout.has_level_labels() {
            let name = &state.scenario().names()[file];
            let (align, room) = match sin {
                0.1.. => ("left", surface.width - x),
                ..-0.1 => ("right", x),
                _ => ("center", 0.6 * layout.outer),
            };
            let fits = (name.chars().count() as f64 - 0.5) * LETTER_WIDTH * size <= room;
            let text = if fits { name } else { &labels[file] }.clone();
            return Label { text, align, spot: (x, y - 0.6 * size * cos), slant: 0.0 };
        }
        let (align, slant) = if facing < 0.5 { ("left", facing - 0.25) } else { ("right", facing + 0.25) };
        // The margin is reckoned in letters of the usual width, and a name may have wider ones.
        let across = if sin > 0.0 { surface.width - x } else { x } / sin.abs();
        let room = across.min(if cos > 0.0 { y } else { surface.height - y } / cos.abs());
        let text = if layout.lens.is_zoomed() { labels[file].clone() } else { surface.shortened(&labels[file], room) };
        Label { text, align, spot: (x, y), slant }
    }

    fn outline(&self, &Label { ref text, align, spot, slant }: &Label) -> Outline {
        let (sin, cos) = libm::sincos(TAU * slant);
        let ((left, top), (right, bottom)) = self.surface.text_bounds(text, align);
        [(left, top), (right, top), (right, bottom), (left, bottom)]
            .map(|(x, y)| (spot.0 + x * cos - y * sin, spot.1 + x * sin + y * cos))
    }
}
