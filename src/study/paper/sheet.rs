//! The outcome of an experiment: a table, and perhaps figures.

use super::Runs;
use crate::{formats::export, search::Algorithm};

#[derive(Debug, Clone, PartialEq)]
pub enum Cell {
    Text(String),
    /// A mean over seeds. One seed has no standard deviation.
    Measured {
        mean: f64,
        deviation: Option<f64>,
        decimals: usize,
    },
    Printed {
        value: f64,
        decimals: usize,
    },
    Blank,
}

/// The mean and the sample standard deviation.
pub(super) fn statistics(values: impl Iterator<Item = f64> + Clone) -> (f64, Option<f64>) {
    let count = values.clone().count() as f64;
    let mean = values.clone().sum::<f64>() / count;
    let squares: f64 = values.map(|value| (value - mean) * (value - mean)).sum();
    (mean, (count > 1.0).then(|| (squares / (count - 1.0)).sqrt()))
}

impl Cell {
    pub(super) fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub(super) fn spread(values: impl Iterator<Item = f64> + Clone, decimals: usize) -> Self {
        let (mean, deviation) = statistics(values);
        Self::Measured { mean, deviation, decimals }
    }

    /// Figure number `figure` of each run.
    pub(super) fn of(runs: &Runs, figure: usize, decimals: usize) -> Self {
        Self::spread(runs.iter().map(|run| run[figure]), decimals)
    }

    /// From each seed's access time and its optimum. Rounding must not put an order below the optimum.
    pub(super) fn percent_above(both: impl Iterator<Item = (f64, f64)> + Clone) -> Self {
        Self::spread(both.map(|(access_time, optimum)| (100.0 * (access_time / optimum - 1.0)).max(0.0)), 2)
    }

    pub(super) fn printed(value: Option<f64>, decimals: usize) -> Self {
        value.map_or(Self::Blank, |value| Self::Printed { value, decimals })
    }

    pub fn display(&self) -> String {
        match *self {
            Self::Text(ref text) => text.clone(),
            Self::Measured { mean, deviation: Some(deviation), decimals } => {
                format!("{mean:.decimals$} ± {deviation:.decimals$}")
            }
            Self::Measured { mean: value, decimals, .. } | Self::Printed { value, decimals } => {
                format!("{value:.decimals$}")
            }
            Self::Blank => "–".into(),
        }
    }
}

/// Points are x, the mean of y, and its standard deviation.
#[derive(Debug, Clone)]
pub struct Curve {
    pub algorithm: Algorithm,
    pub points: Vec<(f64, f64, f64)>,
}

/// A value to compare the curves with.
#[derive(Debug, Clone)]
pub struct Level {
    pub label: String,
    pub value: f64,
    pub is_printed: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scales {
    Linear,
    LogX,
    LogLog,
}

#[derive(Debug, Clone)]
pub struct Figure {
    pub title: String,
    pub x_label: &'static str,
    pub y_label: &'static str,
    pub scales: Scales,
    pub curves: Vec<Curve>,
    pub levels: Vec<Level>,
}

#[derive(Debug, Clone)]
pub struct Sheet {
    pub caption: String,
    pub columns: &'static [&'static str],
    pub rows: Vec<Vec<Cell>>,
    pub figures: Vec<Figure>,
}

impl Sheet {
    /// A measured column becomes two: the mean and the standard deviation.
    pub fn csv(&self) -> Vec<u8> {
        let is_measured = |column: usize| self.rows.iter().any(|row| matches!(row[column], Cell::Measured { .. }));
        let mut header = Vec::new();
        for (column, name) in self.columns.iter().enumerate() {
            header.push((*name).to_owned());
            header.extend(is_measured(column).then(|| format!("{name} sd")));
        }
        let number =
            |value: Option<f64>| value.map_or(String::new(), |value| format!("{}", (value * 1e5).round() / 1e5));
        let fields = |(column, cell): (usize, &Cell)| {
            let (first, deviation) = match *cell {
                Cell::Text(ref text) => (text.clone(), None),
                Cell::Measured { mean, deviation, .. } => (number(Some(mean)), deviation),
                Cell::Printed { value, .. } => (number(Some(value)), None),
                Cell::Blank => (String::new(), None),
            };
            [first].into_iter().chain(is_measured(column).then(|| number(deviation)))
        };
        let rows = self.rows.iter().map(|row| row.iter().enumerate().flat_map(fields).collect());
        export::csv(&header.iter().map(String::as_str).collect::<Vec<_>>(), rows)
    }

    /// The points of all figures; none where there is no figure.
    pub fn figures_csv(&self) -> Option<Vec<u8>> {
        let first = self.figures.first()?;
        let mut rows = Vec::new();
        for figure in &self.figures {
            for Curve { algorithm, points } in &figure.curves {
                let row = |(x, mean, deviation): &(f64, f64, f64)| {
                    vec![
                        figure.title.clone(),
                        algorithm.label().into(),
                        x.to_string(),
                        mean.to_string(),
                        deviation.to_string(),
                    ]
                };
                rows.extend(points.iter().map(row));
            }
        }
        Some(export::csv(&["figure", "search", first.x_label, first.y_label, "sd"], rows))
    }
}
