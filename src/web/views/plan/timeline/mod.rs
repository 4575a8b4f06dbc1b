//! The lap with a row for each file. Beside the rows in sight is an overview of them all, which scrolls them.

mod layout;
mod overview;
mod painter;

use layout::Layout;
use painter::Painter;

use crate::{
    common::thousands,
    page::{
        Mark, State, Window, distinct_labels,
        plan::{LapSheet, ROWS_IN_SIGHT, wording},
    },
    web::{
        browser::dom,
        views::{
            redrawing::LastSeen,
            surface::{Spot, Surface},
            theme::Theme,
        },
    },
};

/// The picture for paper: its width in CSS pixels, and device pixels to each.
const PRINT_WIDTH: f64 = 900.0;
const PRINT_RATIO: f64 = 2.0;
const PRINT_ROW_HEIGHT: f64 = 21.0;
/// A pointer this many pixels from a transmission is on it.
const REACH: f64 = 6.0;

pub struct TimelineView {
    surface: Surface,
    overview: Surface,
    /// For each file, and what they were made for: the edition and their length.
    labels: Vec<String>,
    labelled: LastSeen<(u64, usize)>,
    layout: Layout,
    drawn: LastSeen<(u64, Window, Option<Mark>, Spot, f64, Theme)>,
    overview_drawn: LastSeen<(u64, Spot, f64, Theme)>,
    printed: LastSeen<u64>,
}

impl TimelineView {
    pub fn new() -> Self {
        Self {
            surface: Surface::of("timeline"),
            overview: Surface::of("timeline-overview"),
            labels: Vec::new(),
            labelled: LastSeen::default(),
            layout: Layout::default(),
            drawn: LastSeen::default(),
            overview_drawn: LastSeen::default(),
            printed: LastSeen::default(),
        }
    }

    pub fn draw(&mut self, state: &State, sheet: &LapSheet, theme: &Theme) {
        let window = state.plan.window;
        let rows = sheet.rows.len().min(ROWS_IN_SIGHT);
        draw_surroundings(state, sheet, rows);
        if self.overview.fit() {
            let size = (self.overview.width, self.overview.height);
            if self.overview_drawn.changed((sheet.serial, size, self.overview.ratio, theme.clone())) {
                overview::paint(&self.overview, sheet, theme);
            }
        }
        if self.printed.changed(sheet.serial) {
            draw_for_print(state, sheet, rows);
        }
        if !self.surface.fit() {
            return;
        }
        let size = (self.surface.width, self.surface.height);
        let mark = state.plan.mark();
        if self.drawn.changed((sheet.serial, window, mark, size, self.surface.ratio, theme.clone())) {
            self.layout = Layout::new(sheet, size, rows, window, theme);
            if self.labelled.changed((state.session.edition, self.layout.letters)) {
                self.labels = distinct_labels(sheet.files.names(), self.layout.letters);
            }
            Painter { surface: &self.surface, layout: &self.layout, labels: &self.labels, state, sheet, theme }
                .paint(mark);
        }
    }

    /// `point` is in the window of the browser, here and below.
    pub fn mark_at(&self, sheet: &LapSheet, point: Spot) -> Option<Mark> {
        let (x, y) = self.surface.local(point);
        let file = *sheet.rows.get(self.layout.row_at(y)?)?;
        let edge = |time: f64| self.layout.x_of(time / sheet.lap_length());
        let is_hit = |&place: &u32| {
            let on_air = sheet.on_air(place);
            (edge(on_air.start) - REACH..edge(on_air.end) + REACH).contains(&x)
        };
        Some(Mark { file, copy: sheet.places[file].iter().position(is_hit).filter(|_| x >= self.layout.left) })
    }

    pub fn zoomed(&self, window: Window, sheet: &LapSheet, factor: f64, point: Spot) -> Window {
        let across = (self.surface.local(point).0 - self.layout.left) / self.layout.width();
        window.zoomed(factor, across.clamp(0.0, 1.0), sheet)
    }

    pub fn dragged(&self, window: Window, (right, down): Spot) -> Window {
        let start = window.start - right / self.layout.width() / window.zoom;
        Window { start, top_row: window.top_row - down / self.layout.row_height, ..window }
    }

    /// Centres what is at a point of the overview.
    pub fn moved_to(&self, window: Window, sheet: &LapSheet, point: Spot) -> Window {
        let (x, y) = self.overview.local(point);
        let top_row = y / self.overview.height * sheet.rows.len() as f64 - ROWS_IN_SIGHT as f64 / 2.0;
        Window { start: x / self.overview.width - 0.5 / window.zoom, top_row, ..window }
    }
}

/// The words and the controls round the canvas, and the frame that shows the window in the overview.
fn draw_surroundings(state: &State, sheet: &LapSheet, rows: usize) {
    let window = state.plan.window;
    let files = sheet.rows.len();
    let figure = dom::element("timeline-figure");
    dom::set_style(&figure, "--rows", &rows.to_string());
    dom::show("timeline-map", files > rows);
    let frame = dom::element("timeline-window");
    let edges = [
        ("left", window.start),
        ("width", 1.0 / window.zoom),
        ("top", window.first_row() as f64 / files as f64),
        ("height", rows as f64 / files as f64),
    ];
    edges.into_iter().for_each(|(edge, share)| dom::set_style(&frame, edge, &format!("{:.3}%", 100.0 * share)));
    let zoom = window.is_zoomed().then(|| format!("{:.2}", window.zoom));
    dom::set_attribute(&dom::element("timeline"), "data-zoom", zoom.as_deref());
    dom::set_idle("timeline-zoom-out", !window.is_zoomed());
    dom::set_idle("timeline-zoom-reset", !window.is_zoomed());
    let first = window.first_row();
    let in_sight = format!(
        "files {} to {} of {}, most wanted first",
        thousands(first + 1),
        thousands(first + rows),
        thousands(files)
    );
    dom::set_text("timeline-rows", if files > rows { &in_sight } else { "" });
    dom::set_text("timeline-reading", &wording::reading(state, sheet));
    super::fill("plan-find", &state.plan.search, "Find a file");
}

/// Paper gets the most wanted files over the whole lap, in light colours, whatever the screen shows.
fn draw_for_print(state: &State, sheet: &LapSheet, rows: usize) {
    let theme = &Theme::for_print();
    let size = (PRINT_WIDTH, PRINT_ROW_HEIGHT * (rows + 2) as f64);
    let mut surface = Surface::of("timeline-print");
    surface.resize(size, PRINT_RATIO);
    let layout = &Layout::new(sheet, size, rows, Window::default(), theme);
    let names: Vec<String> = sheet.rows[..rows].iter().map(|&file| sheet.files.names()[file].clone()).collect();
    let mut labels = vec![String::new(); sheet.rows.len()];
    for (&file, label) in sheet.rows.iter().zip(distinct_labels(&names, layout.letters)) {
        labels[file] = label;
    }
    Painter { surface: &surface, layout, labels: &labels, state, sheet, theme }.paint(None);
    let files = sheet.rows.len();
    let which =
        if files > rows { format!("The {rows} most wanted of {} files. ", thousands(files)) } else { String::new() };
    dom::set_text("timeline-print-text", &format!("{which}{}", wording::key(state)));
}
