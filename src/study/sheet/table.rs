//! A table of results, for the screen, a spreadsheet and LaTeX.

use crate::formats::export;

/// A mean over seeds, with the sample standard deviation. One seed has none.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Spread {
    pub mean: f64,
    pub deviation: Option<f64>,
}

impl Spread {
    pub fn new(values: &[f64]) -> Self {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
        Self { mean, deviation: (count > 1.0).then(|| (squares / (count - 1.0)).sqrt()) }
    }

    pub fn of<R>(runs: &[&R], figure: impl Fn(&R) -> f64) -> Self {
        Self::new(&runs.iter().map(|run| figure(run)).collect::<Vec<_>>())
    }

    /// From each seed's access time and its optimum. Rounding must not put an order below the optimum.
    pub fn percent_above(both: impl Iterator<Item = (f64, f64)>) -> Self {
        Self::new(
            &both.map(|(access_time, optimum)| (100.0 * (access_time / optimum - 1.0)).max(0.0)).collect::<Vec<_>>(),
        )
    }
}

/// Numbers come with the decimals to show.
#[derive(Debug, Clone, PartialEq)]
pub enum Cell {
    Text(String),
    Measured(Spread, usize),
    Number(f64, usize),
    /// A p-value.
    Probability(f64),
    Blank,
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn spread(values: impl Iterator<Item = f64>, decimals: usize) -> Self {
        Self::Measured(Spread::new(&values.collect::<Vec<_>>()), decimals)
    }

    pub fn of<R>(runs: &[&R], figure: impl Fn(&R) -> f64, decimals: usize) -> Self {
        Self::Measured(Spread::of(runs, figure), decimals)
    }

    pub fn optional(value: Option<f64>, decimals: usize) -> Self {
        value.map_or(Self::Blank, |value| Self::Number(value, decimals))
    }

    pub fn display(&self) -> String {
        match *self {
            Self::Text(ref text) => text.clone(),
            Self::Measured(Spread { mean, deviation: Some(deviation) }, decimals) => {
                format!("{mean:.decimals$} ± {deviation:.decimals$}")
            }
            Self::Measured(Spread { mean: value, .. }, decimals) | Self::Number(value, decimals) => {
                format!("{value:.decimals$}")
            }
            Self::Probability(..0.001) => "< 0.001".into(),
            Self::Probability(p) => format!("{p:.3}"),
            Self::Blank => "–".into(),
        }
    }
}

#[derive(Debug, Clone)]
pub struct Table {
    pub caption: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn new(caption: impl Into<String>, columns: &[&str], rows: Vec<Vec<Cell>>) -> Self {
        Self { caption: caption.into(), columns: columns.iter().map(|&name| name.into()).collect(), rows }
    }

    /// Whether a column has words, which read better from the left.
    pub fn has_words(&self, column: usize) -> bool {
        let is_word = |text: &str| text.starts_with(|letter: char| !letter.is_ascii_digit());
        self.rows.iter().any(|row| matches!(&row[column], Cell::Text(text) if is_word(text)))
    }

    /// The header, and then the rows as they are shown.
    pub fn texts(&self) -> Vec<Vec<String>> {
        let rows = self.rows.iter().map(|row| row.iter().map(Cell::display).collect());
        [self.columns.clone()].into_iter().chain(rows).collect()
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
                Cell::Text(ref text) => (export::inert(text), None),
                Cell::Probability(p) => (p.to_string(), None),
                Cell::Measured(Spread { mean, deviation }, _) => (number(Some(mean)), deviation),
                Cell::Number(value, _) => (number(Some(value)), None),
                Cell::Blank => (String::new(), None),
            };
            [first].into_iter().chain(is_measured(column).then(|| number(deviation)))
        };
        let rows = self.rows.iter().map(|row| row.iter().enumerate().flat_map(fields).collect());
        export::csv(&header.iter().map(String::as_str).collect::<Vec<_>>(), rows)
    }

    /// It needs no package.
    pub fn latex(&self) -> String {
        let sides: String =
            (0..self.columns.len()).map(|column| if self.has_words(column) { 'l' } else { 'r' }).collect();
        let line = |cells: &Vec<String>| {
            cells.iter().map(|cell| export::latex_text(cell)).collect::<Vec<_>>().join(" & ") + " \\\\\n"
        };
        let lines: Vec<String> = self.texts().iter().map(line).collect();
        format!(
            "\\begin{{table}}\n\\centering\n\\caption{{{}}}\n\\begin{{tabular}}{{{sides}}}\n\\hline\n{}\\hline\n{}\\hline\n\
             \\end{{tabular}}\n\\end{{table}}\n",
            export::latex_text(&self.caption),
            lines[0],
            lines[1..].concat()
        )
    }
}
