//! One row of cells, and its place in the file.

use std::borrow::Cow;

use crate::{
    common::quoted,
    formats::read::{Decimal, ReadError, cells::numbers},
};

#[derive(Debug, Clone, Default)]
pub struct Row<'a> {
    pub line: usize,
    /// Trimmed and unquoted, in a table without the empty cells at the end. None at all in a log's broken line.
    pub cells: Vec<Cow<'a, str>>,
    /// The number of cells as written, empty ones too.
    pub width: usize,
    /// Empty cells before the first of `cells`.
    pub margin: usize,
}

impl<'a> Row<'a> {
    pub fn new(line: usize, cells: Vec<Cow<'a, str>>) -> Self {
        Self { line, width: cells.len(), cells, margin: 0 }
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.texts().filter(|cell| !cell.is_empty())
    }

    pub fn error(&self, column: usize, cause: impl Into<String>) -> ReadError {
        ReadError::in_cell(self.line, self.margin + column, cause)
    }

    /// Cells past the last of a table's columns would be dropped without a word.
    pub fn check_width(&self, columns: usize) -> Result<(), ReadError> {
        if self.cells.len() <= columns {
            return Ok(());
        }
        Err(self.error(
            columns,
            format!("the table has {columns} columns; is a name or a decimal comma missing its quotes?"),
        ))
    }

    /// The cell as a file's name.
    pub fn name(&self, column: usize) -> Result<&str, ReadError> {
        match self.cell(column) {
            "" => Err(self.error(column, "a file's name is missing")),
            name if name.contains('\n') => {
                Err(self.error(column, "a name runs over several lines; is a quote missing?"))
            }
            name => Ok(name),
        }
    }

    /// The cell as a weight.
    pub fn weight(&self, column: usize, decimal: Decimal) -> Result<f64, ReadError> {
        let cell = self.cell(column);
        let fault = match numbers::parse(cell, decimal) {
            Some(weight) if weight < 0.0 => "is negative",
            Some(weight) if weight.is_infinite() => "is infinite",
            Some(weight) => return Ok(weight),
            None if cell.is_empty() => return Err(self.error(column, "the weight is missing")),
            None if numbers::is_number(cell) => "has another decimal mark than the rest",
            None => "is not a number",
        };
        Err(self.error(column, format!("the weight {} {fault}", quoted(cell))))
    }
}
