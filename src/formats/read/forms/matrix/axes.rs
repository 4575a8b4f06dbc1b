//! Matches a matrix's column labels to its row labels.

use std::collections::HashMap;

use crate::{
    common::quoted,
    formats::read::{Answer, Form, ReadError, Remedy, cells::plain, forms::Reading, rows::Row},
};

/// A label as it survives a header: in any letter case, and through R, which turns `East Asia` into
/// `East.Asia`, `7` into `X7`, and calls unnamed columns `V1`, `V2`, ….
pub fn label_key(label: &str) -> String {
    let plain = plain(label);
    match plain.strip_prefix(['x', 'v']) {
        Some(number) if label.starts_with(['X', 'V']) && number.starts_with(|c: char| c.is_ascii_digit()) => {
            number.into()
        }
        _ if plain.is_empty() => label.into(),
        _ => plain,
    }
}

/// A label and where it stands.
pub struct Label {
    pub text: String,
    pub line: usize,
    pub column: usize,
}

impl Label {
    pub fn at(row: &Row, column: usize) -> Result<Self, ReadError> {
        Ok(Self { text: row.name(column)?.to_owned(), line: row.line, column: row.margin + column })
    }

    fn error(&self, cause: &str) -> ReadError {
        ReadError::in_cell(self.line, self.column, format!("{} {cause}", quoted(&self.text)))
    }
}

/// The files, and which of them each column is. Row k is file k; those that only columns name come last.
pub struct Axes {
    pub names: Vec<String>,
    pub column_files: Vec<usize>,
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
    pub fn labelled(labels: &[Label]) -> Result<Self, ReadError> {
        check_distinct(labels)?;
        Ok(Self::in_order(labels.iter().map(|label| label.text.clone()).collect()))
    }

    pub fn in_order(names: Vec<String>) -> Self {
        Self { column_files: (0..names.len()).collect(), names }
    }

    /// Columns may come in any order. One side may lack files that the other has, as in a cross table.
    pub(super) fn matched(rows: &[Label], columns: &[Label], reading: &mut Reading) -> Result<Self, ReadError> {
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
            return Self::labelled(named);
        }
        if let Some(unmatched) = has_column.iter().position(|has| !has).filter(|_| rowless > 0)
            && reading.plan.given.form != Some(Form::Matrix)
        {
            let cause = format!(
                "has no column, and {} has no row; are they two files, or one with a slip in its name?",
                quoted(&names[rows.len()])
            );
            let ReadError { cause, position, .. } = rows[unmatched].error(&cause);
            return Err(ReadError { position, ..ReadError::question(Remedy::ChooseForm, cause, vec![cross_table()]) });
        }
        reading.note_count(rowless, "column", "with no row: filled with zeros");
        reading.note_count(names.len() - columns.len(), "row", "with no column: filled with zeros");
        Ok(Self { names, column_files })
    }
}

pub fn cross_table() -> Answer {
    Answer::new("a cross table: every label is a file, and what one side lacks is zero", |options| {
        options.form = Some(Form::Matrix)
    })
}
