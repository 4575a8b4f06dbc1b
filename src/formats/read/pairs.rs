//! Pair lists: `from,to,weight`, with or without a header, weights or other columns.

use super::{
    Decimal, ReadError, Reading, headers,
    numbers::{self, is_number},
    table::{Row, Table},
    tally::{Names, PairTally},
    vote::mostly,
};
use crate::model::{Scenario, quoted};

#[derive(Debug, Clone)]
pub struct Columns {
    from: usize,
    to: usize,
    /// The columns that may hold the weight; more than one is an error.
    weights: Vec<usize>,
    /// Cells past this many would be dropped without a word, so they are an error.
    width: usize,
    has_header: bool,
}

fn numeric_columns(body: &[Row], among: impl Iterator<Item = usize>) -> Vec<usize> {
    let is_numeric = |&column: &usize| {
        mostly(body.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).map(is_number))
    };
    among.take(100).filter(is_numeric).collect()
}

impl Columns {
    /// From a header that names the two files' columns.
    pub fn named(rows: &[Row]) -> Option<Self> {
        let (header, body) = rows.split_first()?;
        let (from, to) = (headers::column(header, headers::FROM)?, headers::column(header, headers::TO)?);
        // R writes row names with no header cell above them.
        let widened =
            mostly(body.iter().map(|row| row.width == header.width + 1 && numbers::is_whole_number(row.cell(0))));
        let shift = usize::from(widened && body.iter().zip(1..).all(|(row, at)| row.cell(0) == at.to_string()));
        let may_weigh = |&column: &usize| {
            let name = header.cell(column);
            column != from && column != to && !name.is_empty() && !headers::is(name, headers::NOT_WEIGHT)
        };
        let weights = match headers::column(header, headers::WEIGHT) {
            Some(column) => vec![column + shift],
            None => numeric_columns(body, (0..header.cells.len()).filter(may_weigh).map(|column| column + shift)),
        };
        Some(Self { from: from + shift, to: to + shift, weights, width: header.cells.len() + shift, has_header: true })
    }

    /// The first two columns are the files. A first row with a word for a weight is a header, unless
    /// its files turn up again.
    pub fn by_position(rows: &[Row]) -> Self {
        let width = rows.iter().take(2).map(|row| row.cells.len()).max().unwrap_or(2).max(2);
        let body = if rows.len() > 1 { &rows[1..] } else { rows };
        let mut weights = numeric_columns(body, 2..width);
        let is_file = |name| body.iter().any(|row| row.cell(0) == name || row.cell(1) == name);
        let has_header = rows.first().zip(weights.first()).is_some_and(|(first, &weight)| {
            let title = first.cell(weight);
            let new_names = !is_file(first.cell(0)) && !is_file(first.cell(1));
            headers::is(title, headers::WEIGHT)
                || (new_names && title.starts_with(char::is_alphabetic) && !is_number(title))
        });
        if has_header && let Some(named) = headers::column(&rows[0], headers::WEIGHT).filter(|&column| column >= 2) {
            weights = vec![named];
        }
        Self { from: 0, to: 1, weights, width, has_header }
    }

    /// Whether rows with no known header have the look of a weighted pair list.
    pub fn fit(&self, rows: &[Row]) -> bool {
        let is_name = |cell: &str| !cell.is_empty() && (numbers::is_whole_number(cell) || !is_number(cell));
        let has_text = |row: &Row| row.texts().any(|cell| !is_number(cell));
        let regular =
            rows.iter().filter(|row| row.cells.len() == self.width && is_name(row.cell(0)) && is_name(row.cell(1)));
        !self.weights.is_empty()
            && (self.width == 3 || mostly(rows.iter().map(has_text)))
            && regular.count() + 1 + rows.len() / 10 >= rows.len().max(2)
    }
}

pub fn read(mut table: Table, columns: &Columns, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let first = if columns.has_header { table.next() } else { { table }.next() }.transpose()?.unwrap_or_default();
    let weight = match columns.weights[..] {
        [] => None,
        [only] => Some((only, numbers::decimal_mark(table, only..only + 1, reading)?)),
        [one, other, ..] => {
            let cause =
                format!("cells {} and {} may both be weights; add a header such as from,to,weight", one + 1, other + 1);
            return Err(ReadError::on_line(first.line, cause));
        }
    };
    match weight {
        None => reading.notes.push("no weights, so each row counts once".into()),
        Some((column, _)) if columns.has_header && headers::column(&first, headers::WEIGHT).is_none() => {
            let title = first.cell(column.min(first.cells.len() - 1));
            reading.notes.push(format!("weights from the column {}", quoted(title)));
        }
        Some(_) => {}
    }
    let (mut names, mut pairs) = (Names::default(), PairTally::default());
    let rows = table.for_each_row(reading, |row| {
        if row.cells.len() > columns.width {
            let cause =
                format!("the table has {} columns; is a name or a decimal comma missing its quotes?", columns.width);
            return Err(row.error(columns.width, cause));
        }
        let (from, to) = (names.number(row.name(columns.from)?)?, names.number(row.name(columns.to)?)?);
        let weigh = |(column, decimal): (usize, Decimal)| numbers::weight(row, column, decimal);
        pairs.add(from, to, weight.map_or(Ok(1.0), weigh)?)
    })?;
    if rows == 0 {
        return Err(ReadError::on_line(first.line, "there are no rows below the header"));
    }
    reading.count(rows, "row");
    pairs.into_list_scenario(names.into_list(), reading)
}
