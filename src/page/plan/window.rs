//! The part of the timeline that is in sight. Rows keep their height, so that names stay readable; only time zooms.

use super::{LapSheet, ROWS_IN_SIGHT};
use crate::page::planning::Window;

/// At the highest zoom, about this many transmissions fill the width.
const FEWEST_IN_SIGHT: f64 = 4.0;

impl Window {
    pub fn first_row(self) -> usize {
        self.top_row.round() as usize
    }

    pub fn is_zoomed(self) -> bool {
        self.zoom > 1.001
    }

    /// Where a share of the lap is, as a share of the width; and the other way round.
    pub fn across(self, moment: f64) -> f64 {
        (moment - self.start) * self.zoom
    }

    pub fn moment_at(self, across: f64) -> f64 {
        self.start + across / self.zoom
    }

    /// What is `fixed` of the way across stays where it is.
    pub fn zoomed(self, factor: f64, fixed: f64, sheet: &LapSheet) -> Self {
        let zoom = Self { zoom: self.zoom * factor, ..self }.within(sheet).zoom;
        Self { zoom, start: self.moment_at(fixed) - fixed / zoom, ..self }
    }

    /// The nearest window that stays on the lap.
    pub(super) fn within(self, sheet: &LapSheet) -> Self {
        if !(self.zoom + self.start + self.top_row).is_finite() {
            return Self::default();
        }
        let zoom = self.zoom.min(sheet.timeline.transmissions() as f64 / FEWEST_IN_SIGHT).max(1.0);
        let lowest = sheet.rows.len().saturating_sub(ROWS_IN_SIGHT);
        Self { zoom, start: self.start.clamp(0.0, 1.0 - 1.0 / zoom), top_row: self.top_row.clamp(0.0, lowest as f64) }
    }

    /// Stays put if they are in sight. A neighbouring row is scrolled to, and anything further is centred.
    pub(super) fn showing(mut self, row: usize, moment: Option<f64>) -> Self {
        let first = self.first_row();
        if row + 1 == first {
            self.top_row = row as f64;
        } else if row == first + ROWS_IN_SIGHT {
            self.top_row = first as f64 + 1.0;
        } else if !(first..first + ROWS_IN_SIGHT).contains(&row) {
            self.top_row = row.saturating_sub(ROWS_IN_SIGHT / 2) as f64;
        }
        if let Some(moment) = moment.filter(|&moment| !(0.0..1.0).contains(&self.across(moment))) {
            self.start = moment - 0.5 / self.zoom;
        }
        self
    }
}
