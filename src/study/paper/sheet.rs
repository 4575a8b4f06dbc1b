//! The outcome of an experiment: a conclusion, figures and a table.

use serde::{Deserialize, Serialize};

use crate::{formats::export, search::SearchSpec};

/// A mean over seeds, with the sample standard deviation. One seed has none.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Spread {
    pub mean: f64,
    pub deviation: Option<f64>,
}

impl Spread {
    fn new(values: &[f64]) -> Self {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
        Self { mean, deviation: (count > 1.0).then(|| (squares / (count - 1.0)).sqrt()) }
    }

    pub(super) fn of<R>(runs: &[&R], figure: impl Fn(&R) -> f64) -> Self {
        Self::new(&runs.iter().map(|run| figure(run)).collect::<Vec<_>>())
    }

    /// From each seed's access time and its optimum. Rounding must not put an order below the optimum.
    pub(super) fn percent_above(both: impl Iterator<Item = (f64, f64)>) -> Self {
        Self::new(
            &both.map(|(access_time, optimum)| (100.0 * (access_time / optimum - 1.0)).max(0.0)).collect::<Vec<_>>(),
        )
    }
}

/// Numbers come with the decimals to show.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    Text(String),
    Measured(Spread, usize),
    Printed(f64, usize),
    Blank,
}

impl Cell {
    pub(super) fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub(super) fn spread(values: impl Iterator<Item = f64>, decimals: usize) -> Self {
        Self::Measured(Spread::new(&values.collect::<Vec<_>>()), decimals)
    }

    pub(super) fn of<R>(runs: &[&R], figure: impl Fn(&R) -> f64, decimals: usize) -> Self {
        Self::Measured(Spread::of(runs, figure), decimals)
    }

    pub(super) fn printed(value: Option<f64>, decimals: usize) -> Self {
        value.map_or(Self::Blank, |value| Self::Printed(value, decimals))
    }

    pub fn display(&self) -> String {
        match *self {
            Self::Text(ref text) => text.clone(),
            Self::Measured(Spread { mean, deviation: Some(deviation) }, decimals) => {
                format!("{mean:.decimals$} ± {deviation:.decimals$}")
            }
            Self::Measured(Spread { mean: value, .. }, decimals) | Self::Printed(value, decimals) => {
                format!("{value:.decimals$}")
            }
            Self::Blank => "–".into(),
        }
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Curve {
    pub label: String,
    /// The search whose colour it takes.
    pub search: SearchSpec,
    pub points: Vec<(f64, Spread)>,
}

impl Curve {
    pub(super) fn of_search(search: SearchSpec, points: Vec<(f64, Spread)>) -> Self {
        Self { label: search.kind.label.into(), search, points }
    }
}

/// A value to compare the curves with.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Level {
    pub label: String,
    pub value: f64,
    pub is_printed: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Scales {
    Linear,
    LogX,
    LogLog,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Figure {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    pub scales: Scales,
    pub curves: Vec<Curve>,
    pub levels: Vec<Level>,
}

impl Figure {
    pub(super) fn new(title: &str, [across, up]: [&str; 2], scales: Scales, curves: Vec<Curve>) -> Self {
        Self { title: title.into(), x_label: across.into(), y_label: up.into(), scales, curves, levels: Vec::new() }
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Sheet {
    /// One sentence, computed from the measurements.
    pub conclusion: String,
    pub caption: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    pub figures: Vec<Figure>,
}

impl Sheet {
    pub(super) fn columns(names: &[&str]) -> Vec<String> {
        names.iter().map(|&name| name.into()).collect()
    }

    /// A measured column becomes two: the mean and the standard deviation.
    pub fn csv(&self) -> Vec<u8> {
        let is_measured = |column: usize| self.rows.iter().any(|row| matches!(row[column], Cell::Measured(..)));
        let mut header = Vec::new();
        for (column, name) in self.columns.iter().enumerate() {
            header.push(name.clone());
            header.extend(is_measured(column).then(|| format!("{name} sd")));
        }
        let number =
            |value: Option<f64>| value.map_or(String::new(), |value| format!("{}", (value * 1e5).round() / 1e5));
        let fields = |(column, cell): (usize, &Cell)| {
            let (first, deviation) = match *cell {
                Cell::Text(ref text) => (text.clone(), None),
                Cell::Measured(Spread { mean, deviation }, _) => (number(Some(mean)), deviation),
                Cell::Printed(value, _) => (number(Some(value)), None),
                Cell::Blank => (String::new(), None),
            };
            [first].into_iter().chain(is_measured(column).then(|| number(deviation)))
        };
        let rows = self.rows.iter().map(|row| row.iter().enumerate().flat_map(fields).collect());
        export::csv(&header.iter().map(String::as_str).collect::<Vec<_>>(), rows)
    }

    /// The points of all figures, which share their axes.
    pub fn figures_csv(&self) -> Vec<u8> {
        let mut rows = Vec::new();
        for figure in &self.figures {
            for Curve { label, points, .. } in &figure.curves {
                for &(x, Spread { mean, deviation }) in points {
                    let numbers = [x, mean, deviation.unwrap_or(0.0)].map(|number| number.to_string());
                    rows.push([figure.title.clone(), label.clone()].into_iter().chain(numbers).collect());
                }
            }
        }
        let (across, up) = self.figures.first().map_or(("", ""), |first| (&first.x_label, &first.y_label));
        export::csv(&["figure", "search", across, up, "sd"], rows)
    }
}
