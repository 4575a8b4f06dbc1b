//! Where a plot's parts lie, in CSS pixels, and its axes as plotters' coordinates.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use super::{Axis, Line, Plot, lettering::Lettering};
use crate::web::views::surface::Spot;

/// In units of the type size.
const ABOVE: f64 = 1.9;
const BELOW: f64 = 2.9;
const LEAST_AT_THE_RIGHT: f64 = 1.6;
/// Curves run along the lowest level, so its label gets room beneath it.
const UNDER_LEVELS: f64 = 1.3;

/// Plotters has only whole coordinates and widths, and knows no pixel ratio. So it draws in steps far finer than any
/// screen's pixels, and the surface scales them down.
pub const STEPS_A_PIXEL: f64 = 32.0;

pub fn steps(pixels: f64) -> i32 {
    (pixels * STEPS_A_PIXEL).round() as i32
}

type Tick = (f64, String);

pub struct Layout {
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
    pub x: Scale,
    pub y: Scale,
    /// Each axis's title as it fits, and where that ends.
    pub x_title: String,
    pub x_title_end: f64,
    pub y_title: String,
    pub y_title_end: f64,
}

/// Every tick, or every second or third, so that no text comes within `gap` of the next. `extent` is where one lies.
fn spaced(ticks: Vec<Tick>, gap: f64, extent: impl Fn(&Tick) -> Range<f64>) -> Vec<Tick> {
    let extents: Vec<Range<f64>> = ticks.iter().map(extent).collect();
    let is_roomy = |&stride: &usize| {
        let kept = || extents.iter().step_by(stride);
        kept().zip(kept().skip(1)).all(|(one, next)| one.end + gap <= next.start)
    };
    let stride = (1..ticks.len()).find(is_roomy).unwrap_or(ticks.len().max(1));
    ticks.into_iter().step_by(stride).collect()
}

impl Layout {
    /// None where there is no room for the plot. The `margin` is for labels at the right.
    pub fn new(plot: &Plot, (width, height): Spot, ratio: f64, margin: f64, lettering: Lettering) -> Option<Self> {
        let screen = Screen { ratio };
        let em = lettering.em;
        let (top, bottom) = (ABOVE * em, height - BELOW * em);
        let tall = bottom - top;
        if tall < 2.0 * em {
            return None;
        }
        let is_low_level = |line: &Line| line.is_level() && plot.y.share(line.points[0].1) < 0.5;
        let axis = plot.y.lowered(if plot.lines.iter().any(is_low_level) { UNDER_LEVELS * em / tall } else { 0.0 });
        let up = |tick: &Tick| axis.share(tick.0) * tall..axis.share(tick.0) * tall + em;
        let mut ticks = spaced(plot.y.ticks(tall / (2.2 * em)), 0.2 * em, up);
        // Names can be far longer than numbers.
        let room = (0.36 * width).max(6.0 * em);
        ticks.iter_mut().for_each(|(_, text)| *text = lettering.shortened(text, room));
        let y = Scale { ticks, axis, screen };

        let left = y.ticks.iter().map(|(_, text)| lettering.width(text)).fold(0.0, f64::max) + 0.9 * em;
        let right = width - margin.max(LEAST_AT_THE_RIGHT * em);
        if right - left < em {
            return None;
        }
        let across = |(value, text): &Tick| {
            let (middle, half) = (left + plot.x.share(*value) * (right - left), lettering.width(text) / 2.0);
            middle - half..middle + half
        };
        let mut ticks = plot.x.ticks((right - left) / (5.0 * em));
        ticks.retain(|tick| across(tick).start >= 0.0 && across(tick).end <= width);
        let x = Scale { ticks: spaced(ticks, 0.6 * em, across), axis: plot.x.clone(), screen };

        let [left, right, top, bottom] = [left, right, top, bottom].map(|edge| screen.sharp(edge));
        let [x_title, y_title] = [&plot.x, &plot.y].map(|axis| lettering.brief(&axis.label, width - 0.2 * em));
        let (x_title_end, y_title_end) = (right.max(lettering.width(&x_title) + 0.1 * em), lettering.width(&y_title));
        let hairline = screen.hairline();
        Some(Self {
            width,
            height,
            em,
            hairline,
            left,
            right,
            top,
            bottom,
            x,
            y,
            x_title,
            x_title_end,
            y_title,
            y_title_end,
        })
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
pub struct Scale {
    axis: Axis,
    ticks: Vec<Tick>,
    screen: Screen,
}

impl Scale {
    fn tick_text(&self, value: f64) -> Option<&String> {
        self.ticks.iter().find(|(tick, _)| *tick == value).map(|(_, text)| text)
    }
}

impl Ranged for &Scale {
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

impl ValueFormatter<f64> for &Scale {
    fn format_ext(&self, &value: &f64) -> String {
        self.tick_text(value).cloned().unwrap_or_default()
    }
}
