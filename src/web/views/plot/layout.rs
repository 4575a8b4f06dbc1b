//! Where a plot's parts lie, in CSS pixels, and its axes as plotters' coordinates.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use super::{Axis, Plot};
use crate::web::views::{
    surface::{LETTER_WIDTH, Spot, Surface},
    theme::Theme,
};

/// Plotters has only whole coordinates and widths, and knows no pixel ratio. So it draws in steps far finer than any
/// screen's pixels, and the surface scales them down.
pub const STEPS_A_PIXEL: f64 = 32.0;

pub fn steps(pixels: f64) -> i32 {
    (pixels * STEPS_A_PIXEL).round() as i32
}

pub struct Layout<'a> {
    pub width: f64,
    pub height: f64,
    /// The type size, in which all gaps are measured.
    pub em: f64,
    pub hairline: f64,
    /// The edges of the plotting area.
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    pub x: Scale<'a>,
    pub y: Scale<'a>,
}

impl<'a> Layout<'a> {
    /// None where there is no room for the plot.
    /// The margin at the right is in units of the type size.
    pub fn new(surface: &Surface, plot: &'a Plot, margin: f64, theme: &Theme) -> Option<Self> {
        let Surface { width, height, ratio, .. } = *surface;
        let screen = Screen { ratio };
        let em = 11.0 * theme.zoom;
        let y = Scale { axis: &plot.y, ticks: plot.y.ticks((height / em - 4.5) / 2.2), screen };
        let widest = y.ticks.iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0);
        let left = (LETTER_WIDTH * widest as f64 + 0.9) * em;
        let right = width - margin.max(1.6) * em;
        let top = 1.9 * em;
        let bottom = height - 2.9 * em;
        if right - left < 10.0 || bottom - top < 10.0 {
            return None;
        }
        let x = Scale { axis: &plot.x, ticks: plot.x.ticks((right - left) / (5.0 * em)), screen };
        let [left, right, top, bottom] = [left, right, top, bottom].map(|edge| screen.sharp(edge));
        Some(Self { width, height, em, hairline: screen.hairline(), left, right, top, bottom, x, y })
    }

    pub fn at(&self, (x, y): Spot) -> Spot {
        (
            self.left + self.x.axis.share(x) * (self.right - self.left),
            self.bottom - self.y.axis.share(y) * (self.bottom - self.top),
        )
    }

    /// The points that are a device pixel apart. Long runs have far more.
    pub fn thinned(&self, points: &[Spot]) -> Vec<Spot> {
        let mut kept = Vec::new();
        let mut last = (f64::MIN, f64::MIN);
        for &point in points {
            let spot = self.at(point);
            if (spot.0 - last.0).abs() + (spot.1 - last.1).abs() >= 1.0 / self.x.screen.ratio {
                kept.push(point);
                last = spot;
            }
        }
        kept
    }
}

#[derive(Clone, Copy)]
struct Screen {
    ratio: f64,
}

impl Screen {
    fn hairline(self) -> f64 {
        (1.0 / self.ratio).max(0.5)
    }

    /// The nearest place where a hairline starts on the edge of a device pixel.
    fn sharp(self, place: f64) -> f64 {
        let half = self.hairline() / 2.0;
        ((place - half) * self.ratio).round() / self.ratio + half
    }
}

/// An axis with its ticks. Plotters' own ranges cannot take a value beyond their ends, or keep grid lines sharp.
pub struct Scale<'a> {
    axis: &'a Axis,
    ticks: Vec<(f64, String)>,
    screen: Screen,
}

impl Scale<'_> {
    fn tick_text(&self, value: f64) -> Option<&String> {
        self.ticks.iter().find(|(tick, _)| *tick == value).map(|(_, text)| text)
    }
}

impl Ranged for &Scale<'_> {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, &value: &f64, (start, end): (i32, i32)) -> i32 {
        let place = (f64::from(start) + self.axis.share(value) * f64::from(end - start)) / STEPS_A_PIXEL;
        let place = if self.tick_text(value).is_some() { self.screen.sharp(place) } else { place };
        steps(place).clamp(start.min(end), start.max(end))
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|&(value, _)| value).collect()
    }

    fn range(&self) -> Range<f64> {
        self.axis.value(0.0)..self.axis.value(1.0)
    }
}

impl ValueFormatter<f64> for &Scale<'_> {
    fn format_ext(&self, &value: &f64) -> String {
        self.tick_text(value).cloned().unwrap_or_default()
    }
}
