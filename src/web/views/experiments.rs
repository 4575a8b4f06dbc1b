//! An experiment's table and figures.

use super::{
    field_values,
    plot::{self, Axis, HORIZON, Line, Plot},
    redrawing::LastSeen,
    surface::{Spot, Surface},
    theme::Theme,
};
use crate::{
    formats::link::Experiment,
    page::{ExperimentResult, State, text::words},
    study::paper::{Cell, Figure, Scales, Spread},
    web::browser::dom,
};

#[derive(Default)]
pub struct Experiments {
    serial: LastSeen<u64>,
    surfaces: Vec<Surface>,
}

impl Experiments {
    pub fn draw(&mut self, state: &State, theme: &Theme) {
        let view = &state.display.view;
        let result = state.experiment_result();
        for experiment in Experiment::ALL {
            dom::set_pressed(&format!("run-{}", experiment.key()), view.experiment == experiment);
        }
        field_values::show("seeds", &view.seeds.to_string());
        dom::show("experiment-hint", result.is_none());
        dom::set_text(
            "experiment-hint",
            if state.is_experimenting() { "Running…" } else { "Choose an experiment to run it." },
        );
        dom::show("experiment-result", result.is_some());
        for id in ["save-experiment", "save-curves"] {
            dom::set_idle(id, result.is_none());
        }
        let Some(result) = result else { return };
        if self.serial.changed(result.serial) {
            self.build(result);
        }
        for (surface, figure) in self.surfaces.iter_mut().zip(&result.sheet.figures) {
            if surface.fit() {
                plot::draw(surface, &plot_of(figure, theme), theme);
            }
        }
    }

    fn build(&mut self, ExperimentResult { sheet, seeds, .. }: &ExperimentResult) {
        let over =
            if *seeds == 1 { "One seed.".into() } else { format!("Mean ± standard deviation over {seeds} seeds.") };
        dom::set_text("experiment-caption", &format!("{} {over}", sheet.caption));
        dom::set_text("experiment-conclusion", &sheet.conclusion);
        let table = dom::element("experiment-table");
        let figures = dom::element("experiment-figures");
        table.set_text_content(None);
        figures.set_text_content(None);
        let add_row = |section: &web_sys::Element, tag: &str, texts: Vec<String>| {
            let row = dom::append(section, "tr", "");
            for (text, column) in texts.iter().zip(&sheet.columns) {
                dom::set_class(&dom::append(&row, tag, text), "printed", column.ends_with("(paper)"));
            }
        };
        add_row(&dom::append(&table, "thead", ""), "th", sheet.columns.clone());
        let body = dom::append(&table, "tbody", "");
        sheet.rows.iter().for_each(|cells| add_row(&body, "td", cells.iter().map(Cell::display).collect()));
        let canvas = |figure: &Figure| {
            let canvas = dom::append(&figures, "canvas", "");
            let searches: Vec<&str> = figure.curves.iter().map(|curve| curve.label.as_str()).collect();
            let label = format!(
                "{}: {} against {}, for {}. The table below has the values.",
                figure.title,
                figure.y_label,
                figure.x_label,
                searches.join(" and ")
            );
            dom::set_attribute(&canvas, "role", Some("img"));
            dom::set_attribute(&canvas, "aria-label", Some(&label));
            Surface::new(canvas)
        };
        self.surfaces = sheet.figures.iter().map(canvas).collect();
    }
}

/// Each mean, between faint lines one standard deviation away.
fn plot_of(figure: &Figure, theme: &Theme) -> Plot {
    let ends = || figure.curves.iter().filter_map(|curve| Some((&curve.search, curve.points.last()?)));
    let first_end = ends().map(|(_, end)| end.0).fold(f64::INFINITY, f64::min);
    let horizon = if figure.scales == Scales::Linear { HORIZON * first_end } else { f64::INFINITY };
    let mut lines = Vec::new();
    for curve in &figure.curves {
        let offset = |deviations: f64| {
            curve
                .points
                .iter()
                .map(|&(x, Spread { mean, deviation })| (x, mean + deviations * deviation.unwrap_or(0.0)))
                .collect()
        };
        lines.extend([-1.0, 1.0].map(|side| Line::new(offset(side), theme.search(&curve.search), 1.0).faint(0.3)));
        lines.push(Line::of_search(offset(0.0), &curve.label, theme.search(&curve.search)));
    }
    let describe = |(_, y): Spot| format!("{y:.2} in the end");
    let mut lines: Vec<Line> = lines.into_iter().map(|line| line.cut_at(horizon, describe)).collect();
    let extent = |values: Vec<f64>| {
        let positive = values.into_iter().filter(|&value| value > 0.0);
        positive.fold((f64::INFINITY, 0.0f64), |(low, high), value| (low.min(value), high.max(value)))
    };
    let (across, mut heights): (Vec<f64>, Vec<f64>) = lines.iter().flat_map(|line| &line.points).copied().unzip();
    for level in &figure.levels {
        heights.push(level.value);
        lines.insert(0, Line::level(level.value, &level.label, if level.is_printed { theme.muted } else { theme.ink }));
    }
    let (left, right) = extent(across);
    let (low, high) = extent(heights);
    let y_label = format!("{}: {}", figure.title, figure.y_label);
    let x = match figure.scales {
        Scales::Linear => Axis::new(&figure.x_label, 0.0, horizon.min(1.1 * right), false),
        // The levels' labels need room beyond the curve's own.
        Scales::LogX => Axis::new(&figure.x_label, left, right * (right / left).powf(0.4), true)
            .written(words::rounded)
            .marked(figure.curves.iter().flat_map(|curve| &curve.points).map(|point| point.0).collect()),
        Scales::LogLog => Axis::new(&figure.x_label, left, 2.0 * right, true).written(words::compact),
    };
    let y = match figure.scales {
        Scales::Linear | Scales::LogX => Axis::new(&y_label, low - 0.05 * (high - low), high, false),
        Scales::LogLog => Axis::new(&y_label, low / 1.5, 1.5 * high, true).written(words::compact),
    };
    // PHC ends long before RP; a thin line carries its result across.
    let ends = ends().filter(|(_, end)| figure.scales == Scales::Linear && end.0 < right);
    lines.extend(ends.map(|(search, &(x, Spread { mean: y, .. }))| {
        Line::new(vec![(x, y), (right, y)], theme.search(search), 1.0).faint(0.45)
    }));
    Plot { x, y, bars: Vec::new(), lines }
}
