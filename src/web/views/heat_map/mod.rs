//! The heat map of the demand, in file order or in schedule order, with group edges and a legend.

mod shades;

use shades::Shades;
use wasm_bindgen::Clamped;
use web_sys::ImageData;

use super::{
    memo::{Memo, fingerprint},
    surface::{Spot, Surface, line},
    theme::{Colour, Theme},
    words,
};
use crate::{
    model::{Request, Schedule, group_letter},
    web::state::{Pointing, State, Target},
};

/// Everything that the picture depends on.
type Picture = (u64, Request, u64, Option<Target>, [f64; 3], Theme);

pub struct HeatMap {
    surface: Surface,
    demand: Memo<(u64, Request)>,
    picture: Memo<Picture>,
    shades: Shades,
    /// The files by group, and within a group as the input has them.
    by_group: Schedule,
    /// The order of the rows and columns as drawn.
    order: Schedule,
    corner: Spot,
    side: f64,
}

impl HeatMap {
    pub fn new() -> Self {
        let (demand, picture, shades) = Default::default();
        let order = Schedule::in_file_order(0);
        Self {
            surface: Surface::of("heat-map"),
            demand,
            picture,
            shades,
            by_group: order.clone(),
            order,
            corner: (0.0, 0.0),
            side: 1.0,
        }
    }

    fn cell_size(&self) -> f64 {
        self.side / self.order.files() as f64
    }

    pub fn target_at(&self, point: Spot) -> Option<Target> {
        let (x, y) = self.surface.local(point);
        let file = |offset: f64| {
            (offset >= 0.0).then(|| self.order.order().get((offset / self.cell_size()) as usize).copied())
        };
        match (file(y - self.corner.1), file(x - self.corner.0)) {
            (Some(row), Some(column)) => Some(Target::Pair(row?, column?)),
            (Some(file), None) | (None, Some(file)) => file.map(Target::File),
            (None, None) => None,
        }
    }

    /// The cell that lies `rows` down and `columns` across from `target`, and its place in the window.
    pub fn cell_beside(&self, target: Option<Target>, rows: isize, columns: isize) -> Option<Pointing> {
        let last = self.order.files().checked_sub(1)?;
        let moved =
            |file: usize, by| if file <= last { self.order.slot(file).saturating_add_signed(by).min(last) } else { 0 };
        let (row, column) = match target {
            Some(Target::Pair(from, to)) => (moved(from, rows), moved(to, columns)),
            Some(Target::File(file)) => (moved(file, 0), moved(file, 0)),
            None => (0, 0),
        };
        let place = self.surface.in_window(self.at(column + 1, row + 1));
        Some(Pointing::Demand(Target::Pair(self.order.order()[row], self.order.order()[column]), place))
    }

    fn at(&self, column: usize, row: usize) -> Spot {
        (self.corner.0 + column as f64 * self.cell_size(), self.corner.1 + row as f64 * self.cell_size())
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        let (scenario, request, edition) = (state.scenario(), state.request(), state.session.edition);
        if self.demand.changed((edition, request)) {
            self.shades = Shades::new(scenario.demand(request), request);
            let mut files: Vec<usize> = (0..scenario.files()).collect();
            files.sort_by_key(|&file| scenario.groups()[file]);
            self.by_group = Schedule::from_permutation(files);
        }
        self.order = if state.view.heat_in_schedule_order { &state.shown().1.schedule } else { &self.by_group }.clone();
        let target = state.target();
        let is_visible = self.surface.fit();
        let Surface { width, height, ratio, .. } = self.surface;
        if !self.picture.changed((
            edition,
            request,
            fingerprint(&self.order),
            target,
            [width, height, ratio],
            theme.clone(),
        )) || !is_visible
        {
            return;
        }
        let (margin, legend) = (20.0 * theme.zoom, 32.0 * theme.zoom);
        let on_pixel = |length: f64| (length * ratio).floor() / ratio;
        self.side = on_pixel((width - margin - 1.0).min(height - margin - legend)).max(4.0);
        self.corner = (on_pixel(margin + (width - margin - self.side).max(0.0) / 2.0), on_pixel(margin));
        self.surface.clear(theme.paper);
        let palette = self.shades.palette(theme);
        self.draw_cells(&palette);
        self.draw_groups(scenario.groups(), theme);
        self.draw_legend(&palette, request, theme);
        if let Some(target) = target {
            self.draw_mark(target, theme);
        }
    }

    /// Where several cells share a pixel the heaviest shows, so that no heavy pair goes missing.
    fn draw_cells(&self, palette: &[[u8; 4]]) {
        let (files, pixels) = (self.order.files(), (self.side * self.surface.ratio).round() as usize);
        let bins = files.min(pixels);
        let bin_of: Vec<usize> = (0..files).map(|file| self.order.slot(file) * bins / files).collect();
        let mut grid = vec![0u8; bins * bins];
        for &(from, to, shade) in &self.shades.cells {
            let bin = &mut grid[bin_of[usize::from(from)] * bins + bin_of[usize::from(to)]];
            *bin = shade.max(*bin);
        }
        let columns: Vec<usize> = (0..pixels).map(|pixel| (2 * pixel + 1) * bins / (2 * pixels)).collect();
        let mut image = Vec::with_capacity(pixels * pixels);
        for &row in &columns {
            image.extend(columns.iter().map(|&column| palette[usize::from(grid[row * bins + column])]));
        }
        if let Ok(image) = ImageData::new_with_u8_clamped_array(Clamped(image.as_flattened()), pixels as u32) {
            let _ = self.surface.pen.put_image_data(
                &image,
                (self.corner.0 * self.surface.ratio).round(),
                (self.corner.1 * self.surface.ratio).round(),
            );
        }
    }

    /// Strips of group colour along two edges. A run wide enough gets its letter and its boundary.
    fn draw_groups(&self, groups: &[usize], theme: &Theme) {
        let (surface, (left, top), strip) = (&self.surface, self.corner, 5.0 * theme.zoom);
        let runs: Vec<&[usize]> = self.order.order().chunk_by(|&a, &b| groups[a] == groups[b]).collect();
        let has_boundaries = runs.len() <= 60 && (runs.len() < self.order.files() || runs.len() <= 30);
        let mut start = 0;
        surface.set_font(10.0 * theme.zoom, false);
        for run in runs {
            let (group, (x, y), length) = (groups[run[0]], self.at(start, start), run.len() as f64 * self.cell_size());
            let colour = theme.group(group).css();
            surface.fill_rect(&colour, (x, top - strip - 1.0), (length, strip));
            surface.fill_rect(&colour, (left - strip - 1.0, y), (strip, length));
            if length >= 8.0 * theme.zoom {
                surface.text(&group_letter(group), theme.muted, "center", (x + length / 2.0, top - 2.5 * strip));
                surface.text(&group_letter(group), theme.muted, "center", (left - 2.6 * strip, y + length / 2.0));
            }
            if has_boundaries && start > 0 && (run.len() > 1 || length >= 8.0) {
                surface.stroke(&theme.muted.faded(0.35), 1.0 / surface.ratio, |pen| {
                    line(pen, (x, top), (x, top + self.side));
                    line(pen, (left, y), (left + self.side, y));
                });
            }
            start += run.len();
        }
    }

    fn draw_legend(&self, palette: &[[u8; 4]], request: Request, theme: &Theme) {
        let (surface, left, top) = (&self.surface, self.corner.0, self.corner.1 + self.side + 7.0 * theme.zoom);
        let step = self.side / 64.0;
        for (part, &[red, green, blue, _]) in palette.iter().skip(2).step_by(4).enumerate() {
            let colour = Colour([red, green, blue]).css();
            surface.fill_rect(&colour, (left + part as f64 * step, top), (step + 0.5, 6.0 * theme.zoom));
        }
        let meaning = match (self.shades.is_logarithmic, request == Request::Imply && self.side > 235.0 * theme.zoom) {
            (true, true) => "row → column (log)",
            (false, true) => "chance, row → column",
            (true, false) => "chance (log)",
            (false, false) => "chance",
        };
        let baseline = top + 15.0 * theme.zoom;
        surface.set_font(10.5 * theme.zoom, false);
        surface.text(&words::percent(self.shades.least).replace("under ", "<"), theme.muted, "left", (left, baseline));
        surface.text(meaning, theme.muted, "center", (left + self.side / 2.0, baseline));
        surface.text(&words::percent(self.shades.most), theme.muted, "right", (left + self.side, baseline));
    }

    fn draw_mark(&self, target: Target, theme: &Theme) {
        let (Target::Pair(from, to) | Target::File(from @ to)) = target;
        let ((x, y), (left, top)) = (self.at(self.order.slot(to), self.order.slot(from)), self.corner);
        let (size, band) = (self.cell_size().max(2.0), theme.ink.faded(0.2));
        self.surface.fill_rect(&band, (left, y), (self.side, size));
        self.surface.fill_rect(&band, (x, top), (size, self.side));
        self.surface
            .stroke(&theme.ink.css(), 1.5 * theme.line, |pen| pen.rect(x - 1.0, y - 1.0, size + 2.0, size + 2.0));
    }
}
