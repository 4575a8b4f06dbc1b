//! The slots, coloured by group, and their labels.

use std::f64::consts::TAU;

use super::{MOST_ARCS, Scene, layout::LETTER_WIDTH};
use crate::web::views::{
    memo::Memo,
    surface::{Spot, Surface, arc, wedge},
    theme::{GROUP_COLOURS, Theme},
    words,
};

/// Where not all labels fit, only the most requested files get one.
const MOST_CHOSEN_LABELS: usize = 36;

/// A ring of `parts` wedges, each in the colour of the group at its middle.
pub fn sampled_ring(
    surface: &Surface,
    theme: &Theme,
    (centre, inner, outer): (Spot, f64, f64),
    parts: usize,
    group_at: impl Fn(f64) -> usize,
) {
    let colours: [String; GROUP_COLOURS] = std::array::from_fn(|group| theme.group(group).css());
    // Each overlaps the next a little, or the ground would show through the seam.
    let (width, overlap) = (1.0 / parts as f64, 0.4 / (TAU * outer));
    for from in (0..parts).map(|part| part as f64 * width) {
        let colour = &colours[group_at(from + width / 2.0) % GROUP_COLOURS];
        surface.fill(colour, |pen| wedge(pen, centre, (inner, outer), from, from + width + overlap));
    }
}

impl Scene<'_> {
    pub(super) fn ring(&self, marked: &[usize]) {
        let Self { surface, layout, state, theme } = self;
        let (groups, order) = (state.scenario().groups(), state.shown().1.schedule.order());
        let (middle, thickness) = ((layout.inner + layout.outer) / 2.0, layout.outer - layout.inner);
        let slot_pixels = TAU * middle * layout.slot_width();
        let half = layout.slot_width() * (0.5 - if slot_pixels > 6.0 { 0.7 / slot_pixels } else { 0.0 });
        if order.len() <= MOST_ARCS {
            for &file in order {
                let turn = layout.turns[file];
                surface.stroke(&theme.group(groups[file]).css(), thickness, |pen| {
                    arc(pen, layout.centre, middle, turn - half, turn + half)
                });
            }
        } else {
            let pixels = (TAU * middle) as usize;
            sampled_ring(
                surface,
                theme,
                (layout.centre, layout.inner, layout.outer),
                pixels.min(order.len()),
                |turn| groups[order[(turn * order.len() as f64) as usize]],
            );
        }
        for &file in marked {
            let (turn, half) = (layout.turns[file], half.max(1.5 / (TAU * middle)));
            let edge = 1.5 * theme.line / (TAU * middle);
            surface.stroke(&theme.ink.css(), thickness + 6.0 * theme.line, |pen| {
                arc(pen, layout.centre, middle, turn - half - edge, turn + half + edge)
            });
            surface.stroke(&theme.group(groups[file]).css(), thickness + 3.0 * theme.line, |pen| {
                arc(pen, layout.centre, middle, turn - half, turn + half)
            });
        }
    }

    pub(super) fn labels(&self, marked: &[usize], by_popularity: &[usize]) {
        let Self { surface, layout, state, .. } = self;
        let (files, schedule) = (layout.turns.len(), &state.shown().1.schedule);
        let size = layout.label_size;
        let slots_a_label = (size / (TAU * (layout.outer + 6.0) * layout.slot_width())).ceil() as usize;
        let most = if slots_a_label > 1 { MOST_CHOSEN_LABELS } else { files };
        let (mut taken, mut is_bold) = (vec![false; files], Memo::default());
        for (rank, &file) in marked.iter().chain(by_popularity.iter().take(most)).enumerate() {
            let slot = schedule.slot(file);
            if taken[slot] {
                continue;
            }
            for step in 0..slots_a_label.min(files) {
                (taken[(slot + step) % files], taken[(slot + files - step) % files]) = (true, true);
            }
            let is_marked = rank < marked.len();
            if is_bold.changed(is_marked) {
                surface.set_font(size, is_marked);
            }
            self.label(file, size, is_marked);
        }
    }

    fn label(&self, file: usize, size: f64, is_marked: bool) {
        let Self { surface, layout, state, theme } = self;
        let (turn, name) = (layout.turns[file].rem_euclid(1.0), &state.scenario().names()[file]);
        let (x, y) = layout.at(layout.outer + 6.0 * theme.zoom, turn);
        let letters = |room: f64| (room / (LETTER_WIDTH * size) + 0.5) as usize;
        if layout.has_level_labels() {
            let (sin, cos) = (TAU * turn).sin_cos();
            let (align, room) = match sin {
                0.1.. => ("left", surface.width - x),
                ..-0.1 => ("right", x),
                _ => ("center", 0.6 * layout.outer),
            };
            surface.text(&words::shortened(name, letters(room)), theme.ink, align, (x, y - 0.6 * size * cos));
        } else {
            let (align, upright) = if turn < 0.5 { ("left", turn - 0.25) } else { ("right", turn + 0.25) };
            surface.pen.save();
            let _ = surface.pen.translate(x, y).and_then(|()| surface.pen.rotate(TAU * upright));
            surface.text(
                &words::shortened(name, letters(layout.margin)),
                if is_marked { theme.ink } else { theme.muted },
                align,
                (0.0, 0.0),
            );
            surface.pen.restore();
        }
    }
}
