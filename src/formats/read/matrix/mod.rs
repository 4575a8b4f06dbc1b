//! Matrices: with or without labels, full or triangular.

mod shape;

use std::collections::HashMap;

pub use shape::{Shape, is_triangle};

use super::{
    ReadError, Reading, headers,
    numbers::{self, is_missing},
    table::{Row, Table},
    tally::PairTally,
};
use crate::model::{Scenario, quoted};

/// A label as it survives a header: in any letter case, and through R, which turns `East Asia` into
/// `East.Asia`, `7` into `X7`, and calls unnamed columns `V1`, `V2`, ….
fn label_key(label: &str) -> String {
    let plain = headers::plain(label);
    match plain.strip_prefix(['x', 'v']) {
        Some(number) if label.starts_with(['X', 'V']) && number.starts_with(|c: char| c.is_ascii_digit()) => {
            number.into()
        }
        _ if plain.is_empty() => label.into(),
        _ => plain,
    }
}

/// A label and where it stands.
struct Label {
    text: String,
    line: usize,
    column: usize,
}

impl Label {
    fn at(row: &Row, column: usize) -> Result<Self, ReadError> {
        Ok(Self { text: row.name(column)?.to_owned(), line: row.line, column: row.margin + column })
    }

    fn error(&self, cause: &str) -> ReadError {
        ReadError::in_cell(self.line, self.column, format!("{} {cause}", quoted(&self.text)))
    }
}

/// The files, and which of them each column is. Row k is file k, after any that only columns name.
struct Axes {
    names: Vec<String>,
    rows: usize,
    column_files: Vec<usize>,
}

fn without_total(mut labels: Vec<Label>, what: &str, reading: &mut Reading) -> Vec<Label> {
    if let Some(total) = labels.pop_if(|label| headers::is(&label.text, headers::TOTAL)) {
        reading.notes.push(format!("the {what} {} left out", quoted(&total.text)));
    }
    labels
}

fn check_distinct(labels: &[Label]) -> Result<HashMap<&str, usize>, ReadError> {
    let mut places = HashMap::new();
    for (place, label) in labels.iter().enumerate() {
        if places.insert(label.text.as_str(), place).is_some() {
            return Err(label.error("is used as a label twice"));
        }
    }
    Ok(places)
}

impl Axes {
    fn in_order(names: Vec<String>) -> Self {
        Self { rows: names.len(), column_files: (0..names.len()).collect(), names }
    }

    /// Columns may come in any order. One side may lack files that the other has, as in a cross table.
    fn matched(rows: &[Label], columns: &[Label], reading: &mut Reading) -> Result<Self, ReadError> {
        let exact = check_distinct(rows)?;
        check_distinct(columns)?;
        let loose: HashMap<String, usize> =
            rows.iter().zip(0..).map(|(row, file)| (label_key(&row.text), file)).collect();
        let mut names: Vec<String> = rows.iter().map(|row| row.text.clone()).collect();
        let mut has_column = vec![false; rows.len()];
        let mut column_files = Vec::new();
        for column in columns {
            let row = exact.get(column.text.as_str()).or_else(|| loose.get(&label_key(&column.text)));
            column_files.push(match row {
                Some(&file) if !std::mem::replace(&mut has_column[file], true) => file,
                Some(_) => return Err(column.error("stands for the same row as another column")),
                None => {
                    names.push(column.text.clone());
                    names.len() - 1
                }
            });
        }
        let rowless = names.len() - rows.len();
        let counts_up = |labels: &[Label], from: usize| {
            labels.iter().zip(from..).all(|(label, at)| label_key(&label.text) == at.to_string())
        };
        let numbered = |labels| counts_up(labels, 0) || counts_up(labels, 1);
        if rowless > 0 && rows.len() == columns.len() && (numbered(rows) || numbered(columns)) {
            let named = if numbered(columns) { rows } else { columns };
            return Ok(Self::in_order(named.iter().map(|label| label.text.clone()).collect()));
        }
        if let Some(lonely) = has_column.iter().position(|has| !has).filter(|_| rowless > 0) {
            let cause = format!(
                "has no column, and {} has no row, so the matrix cannot be squared",
                quoted(&names[rows.len()])
            );
            return Err(rows[lonely].error(&cause));
        }
        reading.note_count(rowless, "column", "with no row: filled with zeros");
        reading.note_count(names.len() - columns.len(), "row", "with no column: filled with zeros");
        Ok(Self { names, rows: rows.len(), column_files })
    }
}

pub fn read(mut table: Table, shape: Shape, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let margin = usize::from(shape.has_row_labels);
    let header = if shape.has_header { table.next().transpose()? } else { None };
    let header_labels = |header: &Row| {
        (usize::from(shape.has_corner)..header.cells.len()).map(|column| Label::at(header, column)).collect()
    };
    let columns: Option<Vec<Label>> = header.as_ref().map(header_labels).transpose()?;
    let (mut row_labels, mut widths) = (Vec::new(), Vec::new());
    let mut has_gaps = false;
    for row in table {
        let row = row?;
        has_gaps |= row.texts().any(str::is_empty);
        row_labels.extend(shape.has_row_labels.then(|| Label::at(&row, 0)).transpose()?);
        widths.push((row.line, row.width - margin));
    }
    let widest = widths.iter().map(|&(_, width)| width).max().unwrap_or(0);
    let written_columns = columns.as_ref().map_or(widths.len(), Vec::len);
    let names =
        |labels: &[Label]| check_distinct(labels).map(|_| labels.iter().map(|label| label.text.clone()).collect());
    let axes = match columns {
        Some(columns) if shape.has_row_labels => {
            let (rows, columns) =
                (without_total(row_labels, "row", reading), without_total(columns, "column", reading));
            Axes::matched(&rows, &columns, reading)?
        }
        Some(columns) => Axes::in_order(names(&columns)?),
        None if shape.has_row_labels => Axes::in_order(names(&row_labels)?),
        None => Axes::in_order((1..=widths.len()).map(|file| file.to_string()).collect()),
    };
    let steps_by =
        |step: isize| widths.len() > 1 && widths.windows(2).all(|two| two[1].1 as isize - two[0].1 as isize == step);
    // An empty cell shows that each weight already stands in its own column.
    let (lower, upper) = (steps_by(1), steps_by(-1) && !has_gaps);
    let both_labelled = shape.has_header && shape.has_row_labels;
    if !both_labelled && (widths.len() != written_columns || widest < written_columns - usize::from(lower || upper)) {
        let cause = format!("{} rows of {widest} weights cannot be squared", widths.len());
        return Err(ReadError::on_line(widths.last().map_or(1, |&(line, _)| line), cause));
    }
    let decimal = numbers::decimal_mark(table, margin..usize::MAX, reading)?;
    let (mut pairs, mut files) = (PairTally::default(), 0..axes.rows);
    table.for_each_row(reading, |row| {
        let Some(from) = files.next() else { return Ok(()) };
        let (filled, width) = (row.cells.len() - margin, row.width - margin);
        // Spaces cannot mark an empty cell, and without labels nothing else says where a short row belongs.
        let may_be_short = lower || upper || (both_labelled && table.separator == b'\t');
        if filled > written_columns || (width < written_columns && !may_be_short) {
            let cause = format!(
                "the row has {width} weights where {written_columns} are needed, so the matrix cannot be squared"
            );
            return Err(row.error(margin + width.min(written_columns), cause));
        }
        let skipped = if upper { written_columns.saturating_sub(width) } else { 0 };
        for (column, &to) in (margin..row.cells.len()).zip(axes.column_files.iter().skip(skipped)) {
            if !is_missing(row.cell(column)) {
                pairs.add(from, to, numbers::weight(row, column, decimal)?)?;
            }
        }
        Ok(())
    })?;
    pairs.into_matrix_scenario(axes.names, reading)
}
