//! Text as rows of cells.
//!
//! The `csv` crate is not used for reading: it takes no runs of spaces as a separator, misreads a space
//! before a quote, and lets an unclosed quote swallow the rest of the file without a word.

use std::borrow::Cow;

use super::{ReadError, Reading};

const MAX_CELLS_IN_ROW: usize = 1_000_000;
const ROWS_BETWEEN_REPORTS: usize = 1 << 13;
/// As a separator, any run of spaces and tabs.
pub const SPACES: u8 = b' ';

#[derive(Debug, Clone, Default)]
pub struct Row<'a> {
    pub line: usize,
    /// Trimmed and unquoted, without the empty cells at the end.
    pub cells: Vec<Cow<'a, str>>,
    /// The number of cells as written, empty ones too.
    pub width: usize,
    /// Empty cells before the first of `cells`.
    pub margin: usize,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    pub fn error(&self, column: usize, cause: impl AsRef<str>) -> ReadError {
        ReadError::in_cell(self.line, self.margin + column, cause)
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
}

/// The rows from some point on, without empty rows and comments. Copy it to read them again.
#[derive(Debug, Clone, Copy)]
pub struct Table<'a> {
    rest: &'a str,
    line: usize,
    pub separator: u8,
    /// Empty columns at the left, as when a sheet's table starts in column B.
    pub margin: usize,
    comments: usize,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, separator: u8) -> Self {
        Self { rest: text, line: 1, separator, margin: 0, comments: 0 }
    }

    /// The table without its first `rows` rows.
    pub fn after(mut self, rows: usize) -> Self {
        self.by_ref().take(rows).for_each(drop);
        self
    }

    /// Calls `visit` with each row, reports progress, and notes the comments that were skipped.
    pub fn for_each_row(
        mut self,
        reading: &mut Reading,
        mut visit: impl FnMut(&Row<'a>) -> Result<(), ReadError>,
    ) -> Result<usize, ReadError> {
        let (length, mut rows) = (self.rest.len() as f64, 0);
        while let Some(row) = self.next() {
            visit(&row?)?;
            rows += 1;
            if rows % ROWS_BETWEEN_REPORTS == 0 {
                (reading.progress)(1.0 - self.rest.len() as f64 / length);
            }
        }
        reading.note_count(self.comments, "comment line", "skipped");
        Ok(rows)
    }

    /// `#tag,#other` is data; `# a remark` and `#remark` are comments.
    fn is_comment(&self, line: &str) -> bool {
        let line = line.trim_start();
        let Some(remark) = ["#", "%", "//", "```"].iter().find_map(|mark| line.strip_prefix(mark)) else {
            return false;
        };
        let has_cells = remark.trim_end_matches(char::from(self.separator)).contains(char::from(self.separator));
        remark.starts_with([' ', '#', '%']) || !has_cells || (self.separator == SPACES && remark.contains(": "))
    }

    fn skip_padding(&mut self) {
        let separator = char::from(self.separator);
        self.rest = self.rest.trim_start_matches(|c| c == ' ' || (c == '\t' && separator != '\t'));
    }

    fn until_separator(&mut self) -> &'a str {
        let ends = |byte| byte == b'\n' || byte == self.separator || (byte == b'\t' && self.separator == SPACES);
        let (cell, rest) = self.rest.split_at(self.rest.bytes().position(ends).unwrap_or(self.rest.len()));
        self.rest = rest;
        cell.trim()
    }

    fn cell(&mut self, column: usize) -> Result<Cow<'a, str>, ReadError> {
        let Some(inside) = self.rest.strip_prefix('"') else { return Ok(self.until_separator().into()) };
        let mut end = 0;
        loop {
            let unclosed = || ReadError::in_cell(self.line, column, "a quote is opened and never closed");
            end += inside[end..].find('"').ok_or_else(unclosed)?;
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let cell = inside[..end].trim();
        self.line += inside[..end].matches('\n').count();
        self.rest = &inside[end + 1..];
        Ok(match self.until_separator() {
            "" if !cell.contains('"') => cell.into(),
            "" => cell.replace("\"\"", "\"").into(),
            after => format!("\"{cell}\" {after}").into(),
        })
    }

    fn row(&mut self) -> Result<Row<'a>, ReadError> {
        let mut row = Row { line: self.line, ..Row::default() };
        loop {
            self.skip_padding();
            if row.cells.len() == MAX_CELLS_IN_ROW {
                return Err(ReadError::on_line(row.line, "a row has more than a million cells"));
            }
            row.cells.push(self.cell(row.cells.len())?);
            let end = self.rest.bytes().next();
            self.rest = self.rest.get(1..).unwrap_or("");
            if matches!(end, None | Some(b'\n')) {
                break;
            }
        }
        self.line += 1;
        row.margin = row.cells.iter().take(self.margin).take_while(|cell| cell.is_empty()).count();
        row.cells.drain(..row.margin);
        row.width = row.cells.len();
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if self.separator == SPACES {
            row.width = row.cells.len();
        }
        Ok(row)
    }
}

impl<'a> Iterator for Table<'a> {
    type Item = Result<Row<'a>, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            let (line, after) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            if self.is_comment(line) {
                (self.rest, self.line, self.comments) = (after, self.line + 1, self.comments + 1);
                continue;
            }
            match self.row() {
                Ok(row) if row.cells.is_empty() => {}
                Ok(row) => return Some(Ok(row)),
                Err(error) => {
                    self.rest = "";
                    return Some(Err(error));
                }
            }
        }
        None
    }
}
