//! The outcome of an experiment: a conclusion, figures and tables.

mod figure;
mod table;

pub use figure::{Band, Curve, Dot, Figure, Level, Replay, Scales, Strip};
use serde::{Deserialize, Serialize};
pub use table::{Cell, Spread, Table};

use crate::formats::export;

#[derive(Debug, Clone)]
pub struct Sheet {
    /// It is computed from the measurements.
    pub conclusion: String,
    /// What the figures are of, in one line.
    pub scope: String,
    pub figures: Vec<Figure>,
    pub table: Table,
    /// Such as a comparison's pairs.
    pub second_table: Option<Table>,
    /// As CSV: the points of the curves, and a comparison's runs.
    pub curves: Option<Vec<u8>>,
    pub runs: Option<Vec<u8>>,
}

impl Sheet {
    /// For figures of means, which share their axes.
    pub fn of_means(conclusion: String, table: Table, figures: Vec<Figure>) -> Self {
        let mut rows = Vec::new();
        for figure in &figures {
            for Curve { label, points, .. } in &figure.curves {
                for &(x, Band { middle, above, .. }) in points {
                    let numbers = [x, middle, above].map(|number| number.to_string());
                    rows.push([figure.title.clone(), label.clone()].into_iter().chain(numbers).collect());
                }
            }
        }
        let (across, up) = figures.first().map_or(("", ""), |first| (&first.x_label, &first.y_label));
        let curves = Some(export::csv(&["figure", "search", across, up, "sd"], rows));
        Self { conclusion, scope: String::new(), figures, table, second_table: None, curves, runs: None }
    }

    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        [&self.table].into_iter().chain(&self.second_table)
    }

    pub fn latex(&self) -> String {
        self.tables().map(Table::latex).collect::<Vec<_>>().join("\n")
    }

    pub fn presentation(self) -> Presentation {
        let shown = |table: &Table| ShownTable {
            caption: table.caption.clone(),
            has_words: (0..table.columns.len()).map(|column| table.has_words(column)).collect(),
            rows: table.texts(),
        };
        let files = [
            Some(self.table.csv()),
            Some(self.latex().into_bytes()),
            self.second_table.as_ref().map(Table::csv),
            self.curves.clone(),
            self.runs.clone(),
        ];
        Presentation {
            tables: self.tables().map(shown).collect(),
            files: files.map(|file| file.and_then(|bytes| String::from_utf8(bytes).ok())),
            conclusion: self.conclusion,
            scope: self.scope,
            figures: self.figures,
        }
    }
}

/// Ends the caption of a table of means.
pub fn over_seeds(seeds: u64) -> String {
    if seeds == 1 { " One seed.".into() } else { format!(" Mean ± standard deviation over {seeds} seeds.") }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ShownTable {
    pub caption: String,
    pub has_words: Vec<bool>,
    /// The first is the header.
    pub rows: Vec<Vec<String>>,
}

/// A sheet with every text written out, which keeps that work out of the page's first load.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Presentation {
    pub conclusion: String,
    pub scope: String,
    pub figures: Vec<Figure>,
    pub tables: Vec<ShownTable>,
    /// In the order of [`Self::FILES`].
    pub files: [Option<String>; 5],
}

impl Presentation {
    /// What each file holds, and how its name ends.
    pub const FILES: [(&str, &str); 5] = [
        ("experiment", ".csv"),
        ("latex", ".tex"),
        ("pairs", "-pairs.csv"),
        ("curves", "-curves.csv"),
        ("runs", "-runs.csv"),
    ];
}
