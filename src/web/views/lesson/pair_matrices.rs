//! The paper's main idea in two pictures of all pairs of files, each pair once: a new order lights every cell, and a
//! swap only those of its two files.

use std::ops::Range;

use crate::{
    page::{State, text::moves},
    search::SearchSpec,
    web::views::{
        surface::{Spot, Surface},
        theme::{Colour, Theme},
    },
};

/// From this many pixels a cell on, lines set the cells apart.
const LEAST_RULED_CELL: f64 = 4.0;
/// The searches' colours are made for text, and too heavy for a whole square.
const LIGHTNESS: f64 = 0.3;

pub struct PairMatrices {
    of_order: Surface,
    of_swap: Surface,
}

impl PairMatrices {
    pub fn new() -> Self {
        Self { of_order: Surface::of("order-pairs"), of_swap: Surface::of("swap-pairs") }
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        let files = state.scenario().files();
        if self.of_order.fit() {
            let matrix = Matrix::new(&self.of_order, files, theme);
            matrix.fill_all_pairs(theme.search(&SearchSpec::rp()).tinted(theme.paper, LIGHTNESS));
            matrix.rule();
        }
        if self.of_swap.fit() {
            let matrix = Matrix::new(&self.of_swap, files, theme);
            // Before the first swap, any two will do.
            let swapped = moves::latest_files(state).unwrap_or([files / 4, 2 * files / 3]);
            matrix.fill_all_pairs(theme.rule);
            let lit = theme.search(&SearchSpec::phc()).tinted(theme.paper, LIGHTNESS);
            for file in swapped {
                if file > 0 {
                    matrix.fill(file..file + 1, 0..file, lit);
                }
                if file + 1 < files {
                    matrix.fill(file + 1..files, file..file + 1, lit);
                }
                matrix.name(file, &state.scenario().names()[file]);
            }
            // The two stay as far from each other as they were.
            let (column, row) = (swapped[0].min(swapped[1]), swapped[0].max(swapped[1]));
            matrix.fill(row..row + 1, column..column + 1, theme.rule);
            matrix.rule();
        }
    }
}

struct Matrix<'a> {
    surface: &'a Surface,
    theme: &'a Theme,
    files: usize,
    corner: Spot,
    cell: f64,
}

impl<'a> Matrix<'a> {
    /// Clears the surface, and leaves room for names on the left.
    fn new(surface: &'a Surface, files: usize, theme: &'a Theme) -> Self {
        surface.clear(theme.paper);
        let margin = 32.0 * theme.zoom;
        let side = (surface.width - margin).min(surface.height - 1.0).max(1.0);
        let corner = (margin.max((surface.width - side) / 2.0), 0.0);
        Self { surface, theme, files, corner, cell: side / files as f64 }
    }

    /// Where a row and a column begin, on the edge of a device pixel.
    fn at(&self, row: usize, column: usize) -> Spot {
        let sharp = |length: f64| (length * self.surface.ratio).round() / self.surface.ratio;
        (sharp(self.corner.0 + column as f64 * self.cell), sharp(self.corner.1 + row as f64 * self.cell))
    }

    /// At least a pixel wide, so that one row of hundreds still shows.
    fn fill(&self, rows: Range<usize>, columns: Range<usize>, colour: Colour) {
        let (left, top) = self.at(rows.start, columns.start);
        let (right, bottom) = self.at(rows.end, columns.end);
        self.surface.fill_rect(&colour.css(), (left, top), ((right - left).max(1.0), (bottom - top).max(1.0)));
    }

    /// Those below the diagonal.
    fn fill_all_pairs(&self, colour: Colour) {
        (1..self.files).for_each(|row| self.fill(row..row + 1, 0..row, colour));
    }

    fn rule(&self) {
        if self.cell >= LEAST_RULED_CELL {
            for line in 1..self.files {
                self.fill(line..line, 0..self.files, self.theme.paper);
                self.fill(0..self.files, line..line, self.theme.paper);
            }
        }
    }

    fn name(&self, row: usize, name: &str) {
        let size = 11.0 * self.theme.zoom;
        let (left, top) = self.at(row, 0);
        self.surface.set_font(size, true);
        let spot = (left - 0.3 * size, (top + self.cell / 2.0).max(size / 2.0));
        self.surface.text(name, self.theme.search(&SearchSpec::phc()), "right", spot);
    }
}
