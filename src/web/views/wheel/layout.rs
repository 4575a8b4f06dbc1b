//! Where things are on the wheel. Places round it are turns: shares of a lap, clockwise from the top.

use std::f64::consts::TAU;

use crate::{
    model::Schedule,
    web::views::surface::{Spot, on_circle},
};

/// A file that moves covers most of its way in about this long.
const GLIDE_SECONDS: f64 = 0.09;
/// The width of an average letter, against the type size.
pub const LETTER_WIDTH: f64 = 0.6;
/// With few files there is room for level labels, which read more easily than spokes.
const MOST_LEVEL_LABELS: usize = 16;

#[derive(Debug, Clone, Default)]
pub struct Layout {
    pub centre: Spot,
    pub outer: f64,
    pub inner: f64,
    /// Room for labels outside the ring.
    pub margin: f64,
    pub label_size: f64,
    /// The middle of each file's slot, as drawn.
    pub turns: Vec<f64>,
}

impl Layout {
    pub fn has_level_labels(&self) -> bool {
        self.turns.len() <= MOST_LEVEL_LABELS
    }

    /// `letters` is the length of the longest name.
    pub fn resize(&mut self, (width, height): Spot, letters: usize, zoom: f64) {
        let (half, is_level) = (width.min(height) / 2.0, self.has_level_labels());
        self.centre = (width / 2.0, height / 2.0);
        self.label_size = if is_level { (half / 18.0).clamp(13.0 * zoom, 18.0 * zoom) } else { 10.5 * zoom };
        self.margin = (self.label_size * LETTER_WIDTH * letters as f64).min(0.32 * half);
        let above = if is_level { 1.2 * self.label_size } else { self.margin };
        self.outer = ((width / 2.0 - self.margin).min(height / 2.0 - above) - 10.0 * zoom).max(4.0);
        self.inner = self.outer - (0.11 * self.outer).min(26.0 * zoom);
    }

    /// Moves the files towards their slots; with no `elapsed`, puts them there. Returns whether any is
    /// still on its way.
    pub fn glide_to(&mut self, schedule: &Schedule, elapsed: Option<f64>) -> bool {
        let files = schedule.files();
        let left =
            elapsed.filter(|_| self.turns.len() == files).map_or(0.0, |elapsed| (-elapsed / GLIDE_SECONDS).exp());
        self.turns.resize(files, 0.0);
        let mut is_gliding = false;
        for (file, turn) in self.turns.iter_mut().enumerate() {
            let home = (schedule.slot(file) as f64 + 0.5) / files as f64;
            let gap = ((*turn - home + 1.5).rem_euclid(1.0) - 0.5) * left;
            is_gliding |= gap.abs() > 5e-4;
            *turn = if gap.abs() > 5e-4 { home + gap } else { home };
        }
        is_gliding
    }

    pub fn at(&self, radius: f64, turn: f64) -> Spot {
        on_circle(self.centre, radius, turn)
    }

    pub fn slot_width(&self) -> f64 {
        1.0 / self.turns.len() as f64
    }

    /// The radius and the slot of a point.
    pub fn polar(&self, (x, y): Spot) -> (f64, usize) {
        let (right, up) = (x - self.centre.0, self.centre.1 - y);
        let slot = (right.atan2(up) / TAU).rem_euclid(1.0) * self.turns.len() as f64;
        (right.hypot(up), (slot as usize).min(self.turns.len().saturating_sub(1)))
    }

    /// A chord's two ends and its control point. Near files get a shallow curve, far ones a deep one.
    pub fn chord(&self, from: usize, to: usize) -> [Spot; 3] {
        let (start, end) = (self.turns[from], self.turns[to]);
        let gap = (end - start + 2.5).rem_euclid(1.0) - 0.5;
        let radius = self.inner - 2.0;
        let depth = (0.86 - 2.6 * gap.abs()).max(0.0);
        [self.at(radius, start), self.at(radius * depth, start + gap / 2.0), self.at(radius, end)]
    }

    pub fn distance_to_chord(&self, from: usize, to: usize, point: Spot) -> f64 {
        let [start, control, end] = self.chord(from, to);
        let distance = |step: u8| {
            let (t, s) = (f64::from(step) / 60.0, 1.0 - f64::from(step) / 60.0);
            let along = |a: f64, b: f64, c: f64| s * s * a + 2.0 * s * t * b + t * t * c;
            (along(start.0, control.0, end.0) - point.0).hypot(along(start.1, control.1, end.1) - point.1)
        };
        (0..=60).map(distance).fold(f64::INFINITY, f64::min)
    }
}
