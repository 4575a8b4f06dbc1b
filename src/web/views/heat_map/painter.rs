//! Paints the heat map: cells, axes, legend, and the mark on what is pointed at.

use super::{grid::Grid, shades::Shades};
use crate::{
    model::Request,
    page::{ColourMeaning, State, Target, distinct_labels, text::words},
    web::views::{
        surface::{LETTER_WIDTH, Spot, Surface},
        theme::{Colour, Theme},
    },
};

/// Finer cells than these are too faint to see.
const MOST_BINS: usize = 400;

pub struct Painter<'a> {
    pub surface: &'a Surface,
    pub grid: &'a Grid,
    pub labels: &'a [String],
    pub state: &'a State,
    pub theme: &'a Theme,
}

impl Painter<'_> {
    pub fn demand(&self, shades: &Shades) {
        let palette = shades.palette(self.theme);
        let slot = |file: u16| self.grid.order.slot(usize::from(file));
        self.cells(shades.cells.iter().map(|&(from, to, shade)| (slot(from), slot(to), shade)), &palette);
        let meanings: &[&str] = match (shades.is_logarithmic, self.state.request() == Request::Imply) {
            (true, true) => &["row → column (log)", "probability (log)", "log"],
            (false, true) => &["probability, row → column", "probability"],
            (true, false) => &["probability (log)", "log"],
            (false, false) => &["probability"],
        };
        let (least, most) = (words::percent(shades.least).replace("under ", "<"), words::percent(shades.most));
        self.legend(&palette[1..], [&least, &most], meanings);
    }

    /// Each has a row, a column and a shade. Where several share a pixel the highest shade shows, so that no heavy pair
    /// and no helpful move goes missing. The axes are drawn too.
    pub(super) fn cells(&self, cells: impl Iterator<Item = (usize, usize, u8)>, palette: &[[u8; 4]]) {
        let Self { surface, grid, .. } = self;
        let pixels = (grid.side * surface.ratio).round() as usize;
        let bins = grid.span.min(pixels).min(MOST_BINS);
        let bins_along = |first| -> Vec<_> {
            (0..grid.order.files())
                .map(|line| grid.index_of(line, first).map(|index| index * bins / grid.span))
                .collect()
        };
        let column_of = bins_along(grid.first.0);
        let row_of = bins_along(grid.first.1);
        let mut shades = vec![0u8; bins * bins];
        cells.for_each(|(row, column, shade)| {
            if let (Some(row), Some(column)) = (row_of[row], column_of[column]) {
                shades[row * bins + column] = shade.max(shades[row * bins + column]);
            }
        });
        let columns: Vec<usize> = (0..pixels).map(|pixel| (2 * pixel + 1) * bins / (2 * pixels)).collect();
        let mut image = Vec::with_capacity(pixels * pixels);
        // All lines of pixels in one row of bins are alike, so only the first is looked up.
        for lines in columns.chunk_by(|a, b| a == b) {
            let start = image.len();
            image.extend(columns.iter().map(|&column| palette[usize::from(shades[lines[0] * bins + column])]));
            (1..lines.len()).for_each(|_| image.extend_from_within(start..start + pixels));
        }
        surface.put_pixels(&image, pixels, grid.corner);
        self.axis(false);
        self.axis(true);
    }

    /// A strip of group colour, with the files' names if they fit, and else the groups'.
    fn axis(&self, is_left: bool) {
        let Self { surface, grid, theme, labels, .. } = self;
        let colouring = &self.state.session.colouring;
        let strip = 5.0 * theme.zoom;
        let cell = grid.cell_size();
        let turned = |(along, across): Spot| if is_left { (across, along) } else { (along, across) };
        let at = |along: f64, outwards: f64| {
            let (x, y) = turned((along, -outwards));
            (grid.corner.0 + x, grid.corner.1 + y)
        };
        let files = grid.in_sight(if is_left { grid.first.1 } else { grid.first.0 });
        let runs: Vec<&[usize]> = files.chunk_by(|&a, &b| colouring.of_file[a] == colouring.of_file[b]).collect();
        let has_few_runs = runs.len() <= 60 && (runs.len() < files.len() || runs.len() <= 30);
        let has_boundaries = has_few_runs && self.state.mapped_moves().is_none();
        surface.set_font(grid.name_size, false);
        let mut start = 0.0;
        for run in runs {
            let group = colouring.of_file[run[0]];
            let length = run.len() as f64 * cell;
            surface.fill_rect(&theme.group(group).css(), at(start, strip + 1.0), turned((length, strip)));
            let name = &colouring.names[group];
            let room = (length / (LETTER_WIDTH * grid.name_size)) as usize;
            if grid.letters.is_none() && length >= 0.75 * grid.name_size && room >= name.chars().count().min(7) {
                let turn = if is_left && colouring.meaning != ColourMeaning::Letters { -0.25 } else { 0.0 };
                surface.turned_text(
                    &distinct_labels(&colouring.names, room)[group],
                    theme.muted,
                    "center",
                    at(start + length / 2.0, 2.55 * strip),
                    turn,
                );
            }
            if has_boundaries && start > 0.0 && (run.len() > 1 || length >= 8.0) {
                surface.stroke(&theme.muted.faded(0.35), 1.0 / surface.ratio, |pen| {
                    pen.line(at(start, 0.0), at(start, -grid.side))
                });
            }
            start += length;
        }
        for (&file, index) in files.iter().zip(0..).filter(|_| grid.letters.is_some()) {
            let (align, turn) = if is_left { ("right", 0.0) } else { ("left", -0.25) };
            let room = if is_left { grid.corner.0 } else { grid.corner.1 } - 1.7 * strip;
            surface.turned_text(
                &surface.shortened(&labels[file], room),
                theme.muted,
                align,
                at((f64::from(index) + 0.5) * cell, 1.7 * strip),
                turn,
            );
        }
    }

    /// A strip of `colours` with a text at each end, and between those the first of the `meanings` that fits.
    pub(super) fn legend(&self, colours: &[[u8; 4]], [least, most]: [&str; 2], meanings: &[&str]) {
        const PARTS: usize = 64;
        let Self { surface, grid, theme, .. } = self;
        let left = grid.corner.0;
        let top = grid.corner.1 + grid.side + 7.0 * theme.zoom;
        let step = grid.side / PARTS as f64;
        for part in 0..PARTS {
            let [red, green, blue, _] = colours[(2 * part + 1) * colours.len() / (2 * PARTS)];
            surface.fill_rect(
                &Colour([red, green, blue]).css(),
                (left + part as f64 * step, top),
                (step + 0.5, 6.0 * theme.zoom),
            );
        }
        let baseline = top + 15.0 * theme.zoom;
        surface.set_font(10.5 * theme.zoom, false);
        surface.text(least, theme.muted, "left", (left, baseline));
        surface.text(most, theme.muted, "right", (left + grid.side, baseline));
        let (from, to) = (left + surface.text_width(least), left + grid.side - surface.text_width(most));
        if let Some(meaning) = meanings.iter().find(|text| surface.text_width(text) + 6.0 * theme.zoom < to - from) {
            surface.text(meaning, theme.muted, "center", ((from + to) / 2.0, baseline));
        }
    }

    pub fn mark(&self, target: Target) {
        let Self { surface, grid, theme, .. } = self;
        let (row, column) = grid.cell_of(target);
        let (left, top) = grid.corner;
        let size = grid.cell_size().max(2.0);
        let band = theme.ink.faded(0.2);
        let x = grid.index_of(column, grid.first.0).map(|index| left + index as f64 * grid.cell_size());
        let y = grid.index_of(row, grid.first.1).map(|index| top + index as f64 * grid.cell_size());
        if let Some(x) = x {
            surface.fill_rect(&band, (x, top), (size, grid.side));
        }
        if let Some(y) = y {
            surface.fill_rect(&band, (left, y), (grid.side, size));
        }
        if let Some((x, y)) = x.zip(y) {
            surface.stroke(&theme.ink.css(), 1.5 * theme.line, |pen| {
                pen.rect((x - 1.0, y - 1.0), (size + 2.0, size + 2.0))
            });
        }
    }
}
