//! Paints the rows of the timeline that are in sight.

use std::ops::{Range, RangeInclusive};

use super::Layout;
use crate::{
    common::thousands,
    page::{
        Mark, State,
        plan::LapSheet,
        text::{Unit, words},
    },
    web::views::{
        surface::Surface,
        theme::{Colour, Theme},
    },
};

/// In pixels: how wide a bar is at least, from the most crowded row to the emptiest.
const THINNEST_BAR: RangeInclusive<f64> = 0.8..=2.5;
const ROOM_FOR_A_TICK: f64 = 64.0;
/// More guides than this would grey the whole picture.
const MOST_GUIDES: usize = 80;

pub struct Painter<'a> {
    pub surface: &'a Surface,
    pub layout: &'a Layout,
    /// For each file.
    pub labels: &'a [String],
    pub state: &'a State,
    pub sheet: &'a LapSheet,
    pub theme: &'a Theme,
}

/// A stretch of the width.
#[derive(Clone, Copy)]
struct Span {
    left: f64,
    right: f64,
}

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
fn round_step(least: f64) -> f64 {
    let power = libm::pow(10.0, least.log10().floor());
    power * [1.0, 2.0, 5.0].into_iter().find(|factor| power * factor >= least).unwrap_or(10.0)
}

impl Painter<'_> {
    pub fn paint(&self, mark: Option<Mark>) {
        self.surface.clear(self.theme.paper);
        let mark = mark.filter(|mark| self.layout.rows_in_sight().contains(&self.sheet.row_of[mark.file]));
        if let Some(mark) = mark {
            self.highlight(mark.file);
        }
        self.axis();
        for row in self.layout.rows_in_sight() {
            let file = self.sheet.rows[row];
            self.row(file, mark.is_some_and(|mark| mark.file == file));
        }
        if let Some(mark) = mark {
            self.worst_wait(mark.file);
            self.outline(mark);
        }
    }

    /// A little nearer to the ink than elsewhere, or a thin bar in a pale colour would be lost.
    fn colour(&self, file: usize) -> Colour {
        let Colour(own) = self.theme.group(self.sheet.files.colours[file]);
        Colour(std::array::from_fn(|part| (own[part] - own[part] / 8).saturating_add(self.theme.ink.0[part] / 8)))
    }

    fn y_of(&self, file: usize) -> f64 {
        self.layout.y_of(self.sheet.row_of[file])
    }

    /// The part in sight of a stretch of time.
    fn span(&self, time: Range<f64>, thinnest: f64) -> Option<Span> {
        let layout = self.layout;
        let left = layout.x_of(time.start / self.sheet.lap_length());
        let right = layout.x_of(time.end / self.sheet.lap_length()).max(left + thinnest);
        (right > layout.left && left < layout.right)
            .then(|| Span { left: left.max(layout.left), right: right.min(layout.right + thinnest) })
    }

    fn bar(&self, file: usize, place: u32) -> Option<Span> {
        let spacing = self.layout.width() * self.layout.window.zoom / self.sheet.places[file].len() as f64;
        self.span(self.sheet.on_air(place), (spacing / 4.0).clamp(*THINNEST_BAR.start(), *THINNEST_BAR.end()))
    }

    /// Bars that overlap become one, so that a row costs no more than its pixels.
    fn bars(&self, file: usize) -> Vec<Span> {
        let mut bars: Vec<Span> = Vec::new();
        for bar in self.sheet.places[file].iter().filter_map(|&place| self.bar(file, place)) {
            match bars.last_mut() {
                Some(last) if bar.left <= last.right => last.right = bar.right,
                _ => bars.push(bar),
            }
        }
        bars
    }

    fn fill_bars(&self, bars: &[Span], colour: &str, top: f64, height: f64) {
        self.surface
            .fill(colour, |pen| bars.iter().for_each(|bar| pen.rect((bar.left, top), (bar.right - bar.left, height))));
    }

    /// The file's row, and a guide through all rows at each of its transmissions.
    fn highlight(&self, file: usize) {
        let layout = self.layout;
        let top = self.y_of(file) - layout.row_height / 2.0;
        self.surface.fill_rect(&self.theme.wash.css(), (0.0, top), (self.surface.width, layout.row_height));
        let bars = self.bars(file);
        if bars.len() <= MOST_GUIDES {
            self.fill_bars(&bars, &self.colour(file).faded(0.22), layout.top, layout.bottom() - layout.top);
        }
    }

    fn axis(&self) {
        let Self { surface, layout, theme, .. } = *self;
        let unit = Unit::of(self.state.case());
        let lap = self.sheet.lap_length() * unit.scale;
        let ticks = (layout.width() / (ROOM_FOR_A_TICK * theme.zoom)).max(2.0);
        let step = round_step(lap / layout.window.zoom / ticks);
        let first = (layout.window.moment_at(0.0) * lap / step - 1e-9).ceil();
        let y = layout.top / 2.0;
        surface.set_font(layout.type_size, false);
        surface.text(unit.name, theme.muted, "right", (layout.left - 1.6 * layout.type_size, y));
        for value in (0..=ticks as usize).map(|tick| (first + tick as f64) * step) {
            let x = layout.x_of(value / lap);
            if x > layout.right + 0.5 {
                break;
            }
            let label = match value.abs() {
                value if step >= 1e4 && value / step < 1e3 => words::compact(value),
                value if step >= 1.0 => thousands(value.round() as u64),
                value => format!("{value:.*}", (-step.log10() - 1e-9).ceil() as usize),
            };
            surface.text(&label, theme.muted, "center", (x, y));
            surface.fill_rect(&theme.rule.faded(0.6), (x.round(), 0.85 * layout.top), (1.0, layout.bottom()));
        }
    }

    fn row(&self, file: usize, is_marked: bool) {
        let Self { surface, layout, theme, .. } = *self;
        let y = self.y_of(file);
        surface.fill_rect(&theme.rule.faded(0.6), (layout.left, y.round()), (layout.width(), 1.0));
        self.fill_bars(
            &self.bars(file),
            &self.colour(file).css(),
            y - 0.34 * layout.row_height,
            0.68 * layout.row_height,
        );
        surface.set_font(layout.type_size, is_marked);
        surface.text(&self.labels[file], theme.ink, "right", (layout.left - 0.6 * layout.type_size, y));
        let repeats = format!("{}×", thousands(self.sheet.figures[file].repeats));
        surface.text(&repeats, if is_marked { theme.ink } else { theme.muted }, "right", (surface.width - 2.0, y));
    }

    /// A line from just missing the file to having it. It may run over the end of the lap.
    fn worst_wait(&self, file: usize) {
        let Self { surface, layout, theme, .. } = *self;
        let lap = self.sheet.lap_length();
        let Range { start, end } = self.sheet.worst_wait_for(file);
        let wrapped = (end > lap).then(|| self.span(0.0..(end - lap).min(start), 0.0)).flatten();
        let spans: Vec<Span> = self.span(start..end.min(lap), 0.0).into_iter().chain(wrapped).collect();
        let y = self.y_of(file);
        self.fill_bars(&spans, &theme.ink.css(), y.round() - 0.5, 1.5);
        let label = "worst wait";
        let width = 5.6 * layout.type_size;
        let widest = spans.iter().max_by(|a, b| (a.right - a.left).total_cmp(&(b.right - b.left)));
        if let Some(span) = widest.filter(|span| span.right - span.left > 1.3 * width) {
            let middle = f64::midpoint(span.left, span.right);
            let corner = (middle - width / 2.0, y - layout.row_height / 2.0);
            surface.fill_rect(&theme.wash.css(), corner, (width, layout.row_height));
            surface.set_font(0.95 * layout.type_size, false);
            surface.text(label, theme.ink, "center", (middle, y));
        }
    }

    fn outline(&self, Mark { file, copy }: Mark) {
        let Some(bar) = copy.and_then(|copy| self.bar(file, *self.sheet.places[file].get(copy)?)) else { return };
        let height = self.layout.row_height;
        let corner = (bar.left - 1.5, self.y_of(file) - height / 2.0);
        self.surface.stroke(&self.theme.ink.css(), 1.5, |pen| pen.rect(corner, (bar.right - bar.left + 3.0, height)));
    }
}
