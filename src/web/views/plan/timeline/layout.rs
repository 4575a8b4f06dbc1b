//! Where the timeline's rows and moments are, in CSS pixels.

use crate::{
    page::{Window, plan::LapSheet},
    web::views::{
        surface::{LETTER_WIDTH, Spot},
        theme::Theme,
    },
};

const TYPE_SIZE: f64 = 11.5;
/// The style sheet leaves this room above the rows.
const AXIS_HEIGHT: f64 = 24.0;
/// Names take no more than these shares of the width.
const MOST_FOR_NAMES: f64 = 0.27;
const MOST_FOR_NAMES_WHEN_NARROW: f64 = 0.36;
const NARROW: f64 = 600.0;
/// In letters: the axis's unit needs this much on the left, and a file's repeats this much on the right.
const FEWEST_LETTERS: usize = 9;
const LETTERS_FOR_REPEATS: f64 = 6.5;

#[derive(Default)]
pub struct Layout {
    pub window: Window,
    pub rows: usize,
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub row_height: f64,
    pub type_size: f64,
    /// How long a name may be.
    pub letters: usize,
}

impl Layout {
    pub fn new(sheet: &LapSheet, (width, height): Spot, rows: usize, window: Window, theme: &Theme) -> Self {
        let type_size = TYPE_SIZE * theme.zoom;
        let letter = LETTER_WIDTH * type_size;
        let room = width * if width < NARROW { MOST_FOR_NAMES_WHEN_NARROW } else { MOST_FOR_NAMES };
        let longest = sheet.files.names().iter().map(String::len).max().unwrap_or(0);
        let letters = longest.max(FEWEST_LETTERS).min((room / letter - 1.0) as usize);
        let top = AXIS_HEIGHT * theme.zoom;
        // Capitals are wider than the average letter.
        let left = (letters + 2) as f64 * letter;
        let right = (width - LETTERS_FOR_REPEATS * letter).max(left + 1.0);
        Self { window, rows, left, right, top, row_height: (height - top) / rows as f64, type_size, letters }
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn bottom(&self) -> f64 {
        self.top + self.rows as f64 * self.row_height
    }

    /// Of a share of the lap.
    pub fn x_of(&self, moment: f64) -> f64 {
        self.left + self.window.across(moment) * self.width()
    }

    pub fn rows_in_sight(&self) -> std::ops::Range<usize> {
        self.window.first_row()..self.window.first_row() + self.rows
    }

    /// The middle of a row.
    pub fn y_of(&self, row: usize) -> f64 {
        self.top + (row as f64 - self.window.first_row() as f64 + 0.5) * self.row_height
    }

    pub fn row_at(&self, y: f64) -> Option<usize> {
        let is_inside = (self.top..self.bottom()).contains(&y);
        is_inside.then(|| self.window.first_row() + ((y - self.top) / self.row_height) as usize)
    }
}
