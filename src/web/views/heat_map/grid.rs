//! Where the heat map's cells are: which files are in sight, in what order, and at what size.

use crate::{
    model::Schedule,
    page::{Lens, Target},
    web::views::surface::{LETTER_WIDTH, Spot, Surface},
};

const NAME_SIZE: f64 = 10.0;
/// Names take at most this share of the picture's side.
const MOST_FOR_NAMES: f64 = 0.3;

pub struct Grid {
    /// The order of all rows and columns.
    pub order: Schedule,
    /// The first column and the first row in sight, and how many of each are.
    pub first: (usize, usize),
    pub span: usize,
    pub corner: Spot,
    pub side: f64,
    /// How many letters of each name stand on the axes, if names fit at all.
    pub letters: Option<usize>,
    pub name_size: f64,
}

impl Grid {
    pub fn new(order: Schedule, lens: Lens, surface: &Surface, longest_name: usize, zoom: f64) -> Self {
        let &Surface { width, height, ratio, .. } = surface;
        let files = order.files();
        let span = ((files as f64 / lens.zoom).round() as usize).clamp(files.min(1), files);
        let first = |focus: f64| ((focus * files as f64 - span as f64 / 2.0).round() as usize).min(files - span);
        let name_size = NAME_SIZE * zoom;
        let on_pixel = |length: f64| (length * ratio).floor() / ratio;
        let side_within = |margin: f64| on_pixel((width - margin - 1.0).min(height - margin - 32.0 * zoom)).max(4.0);
        let letters = longest_name.min((MOST_FOR_NAMES * width.min(height) / (LETTER_WIDTH * name_size)) as usize);
        let for_names = (LETTER_WIDTH * letters as f64 + 1.5) * name_size;
        let letters = (side_within(for_names) / span as f64 >= 0.95 * name_size && letters >= longest_name.min(5))
            .then_some(letters);
        let margin = if letters.is_some() { for_names } else { 20.0 * zoom };
        let side = side_within(margin);
        let corner = (on_pixel(margin + (width - margin - side).max(0.0) / 2.0), on_pixel(margin));
        Self { order, first: (first(lens.focus.0), first(lens.focus.1)), span, corner, side, letters, name_size }
    }

    pub fn cell_size(&self) -> f64 {
        self.side / self.span as f64
    }

    /// The files in sight along one axis, which starts at `first`.
    pub fn in_sight(&self, first: usize) -> &[usize] {
        &self.order.order()[first..first + self.span]
    }

    /// How far along an axis a row or a column is, unless it is out of sight.
    pub fn index_of(&self, line: usize, first: usize) -> Option<usize> {
        line.checked_sub(first).filter(|&index| index < self.span)
    }

    /// Its row and its column.
    pub fn cell_of(&self, target: Target) -> (usize, usize) {
        match target {
            Target::Pair(from, to) | Target::File(from @ to) => (self.order.slot(from), self.order.slot(to)),
            Target::Move(step) => (step.from, step.to),
        }
    }

    /// None where the cell is out of sight.
    pub fn middle_of(&self, row: usize, column: usize) -> Option<Spot> {
        let offset = |line, first| Some((self.index_of(line, first)? as f64 + 0.5) * self.cell_size());
        Some((self.corner.0 + offset(column, self.first.0)?, self.corner.1 + offset(row, self.first.1)?))
    }

    pub fn target_at(&self, (x, y): Spot) -> Option<Target> {
        let file = |offset: f64, first| {
            (offset >= 0.0).then(|| self.in_sight(first).get((offset / self.cell_size()) as usize).copied())
        };
        match (file(y - self.corner.1, self.first.1), file(x - self.corner.0, self.first.0)) {
            (Some(row), Some(column)) => Some(Target::Pair(row?, column?)),
            (Some(file), None) | (None, Some(file)) => file.map(Target::File),
            (None, None) => None,
        }
    }
}
