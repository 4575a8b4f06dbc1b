//! Delimited text.
//!
//! The `csv` crate is not used for reading: it takes no runs of spaces as a separator, misreads a space
//! before a quote, and lets an unclosed quote swallow the rest of the file without a word.

use std::borrow::Cow;

use super::{row::Row, tab_quotes};
use crate::formats::read::{
    ErrorKind, ReadError, Separator,
    text::unpack::{MAX_LINE_BYTES, SAMPLE_BYTES, endless_line},
};

const MAX_CELLS_IN_ROW: usize = 1_000_000;
const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{202f}', '\u{2007}'];

/// Nobody can see whether a space may break, so names do not differ by it.
pub fn with_plain_spaces(cell: Cow<'_, str>) -> Cow<'_, str> {
    if !cell.is_ascii() && cell.contains(NO_BREAK_SPACES) { cell.replace(NO_BREAK_SPACES, " ").into() } else { cell }
}

/// Whether a quote inside a cell is written `\"`, as MySQL and R do. At a cell's end that may be a Windows path's.
fn escapes_with_backslash(text: &str, Separator(mark): Separator) -> bool {
    let start = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let ends_cell = |next: char| next == mark || next == '"' || next.is_whitespace();
    memchr::memmem::find_iter(start, b"\\\"").any(|at| text[at + 2..].starts_with(|next| !ends_cell(next)))
}

/// The rows from some point on, without empty rows and comments. Copy it to read them again.
#[derive(Debug, Clone, Copy)]
pub struct Table<'a> {
    rest: &'a str,
    line: usize,
    separator: Separator,
    /// Whether quotes are characters like any other.
    keeps_quotes: bool,
    has_backslashes: bool,
    /// Empty columns at the left, as when a sheet's table starts in column B.
    margin: usize,
    /// Starts a comment whatever follows it.
    comment_mark: Option<char>,
    pub comments: usize,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        let keeps_quotes = separator == Separator::TAB && tab_quotes::are_literal(text);
        let has_backslashes = escapes_with_backslash(text, separator);
        Self {
            rest: text,
            line: 1,
            separator,
            keeps_quotes,
            has_backslashes,
            margin: 0,
            comment_mark: None,
            comments: 0,
        }
    }

    pub fn with_margin(self, margin: usize) -> Self {
        Self { margin, ..self }
    }

    pub fn with_comments_after(self, mark: char) -> Self {
        Self { comment_mark: Some(mark), ..self }
    }

    pub fn below_line(self, line: usize) -> Self {
        let skipped: usize = self.rest.split_inclusive('\n').take(line).map(str::len).sum();
        Self { rest: &self.rest[skipped..], line: self.line.saturating_add(line), ..self }
    }

    pub fn bytes_left(&self) -> usize {
        self.rest.len()
    }

    fn splits_at_spaces(&self) -> bool {
        self.separator == Separator::SPACES || self.separator == Separator::NO_BREAK_SPACE
    }

    /// `#tag,#other` is data; `# a remark` and `#remark` are comments.
    fn is_comment(&self, line: &str) -> bool {
        let line = line.trim_start();
        if self.comment_mark.is_some_and(|mark| line.starts_with(mark)) {
            return true;
        }
        let Some(remark) = ["#", "%", "//", "```"].iter().find_map(|mark| line.strip_prefix(mark)) else {
            return false;
        };
        let has_cells = remark.trim_end_matches(self.separator.0).contains(self.separator.0);
        remark.starts_with([' ', '#', '%']) || !has_cells || (self.splits_at_spaces() && remark.contains(": "))
    }

    fn skip_padding(&mut self) {
        let keeps_tabs = self.separator == Separator::TAB;
        self.rest = self.rest.trim_start_matches(|c| c == ' ' || c == '\u{a0}' || (c == '\t' && !keeps_tabs));
    }

    fn until_separator(&mut self) -> &'a str {
        let end = match self.separator.0 {
            ' ' => memchr::memchr3(b'\n', b' ', b'\t', self.rest.as_bytes()),
            mark if mark.is_ascii() => memchr::memchr2(b'\n', mark as u8, self.rest.as_bytes()),
            mark => self.rest.find(['\n', mark]),
        };
        let (cell, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        cell.trim()
    }

    /// Where the quote stands that ends a cell, `inside` which two quotes are one.
    fn closing_quote(&self, inside: &str) -> Option<usize> {
        let escape = if self.has_backslashes { b'\\' } else { b'"' };
        let mut end = 0;
        loop {
            end += memchr::memchr2(b'"', escape, inside.as_bytes().get(end..)?)?;
            if inside[end..].starts_with('"') && !inside[end + 1..].starts_with('"') {
                return Some(end);
            }
            end += 2;
        }
    }

    /// Between tabs, a quote is part of a name unless it is closed just at the end of its cell.
    fn opens_quote(&self) -> bool {
        let Some(inside) = self.rest.strip_prefix('"').filter(|_| !self.keeps_quotes) else { return false };
        let ends_cell = |end: usize| {
            let swallows_rows = inside[..end].contains('\t') && inside[..end].contains('\n');
            let next = inside[end + 1..].trim_start_matches([' ', '\u{a0}']).chars().next();
            !swallows_rows && matches!(next, None | Some('\t' | '\n'))
        };
        self.separator != Separator::TAB || self.closing_quote(inside).is_some_and(ends_cell)
    }

    fn cell(&mut self, column: usize) -> Result<Cow<'a, str>, ReadError> {
        if !self.opens_quote() {
            return Ok(self.until_separator().into());
        }
        let written = self.rest;
        let inside = &written[1..];
        let first_line = self.line;
        let error = |cause| ReadError::in_cell(first_line, column, cause);
        let end = self.closing_quote(inside).ok_or_else(|| error("a quote is opened and never closed"))?;
        let cell = inside[..end].trim();
        self.line += inside[..end].matches('\n').count();
        self.rest = &inside[end + 1..];
        Ok(match self.until_separator() {
            "" if self.has_backslashes && cell.contains('\\') => {
                cell.replace("\\\"", "\"").replace("\\\\", "\\").into()
            }
            "" if !cell.contains('"') => cell.into(),
            "" => cell.replace("\"\"", "\"").into(),
            // Two stray quotes would swallow the rows between them.
            _ if self.line > first_line => return Err(error("a quote is opened and not closed on its line")),
            _ => written[..written.len() - self.rest.len()].trim().into(),
        })
    }

    fn row(&mut self) -> Result<Row<'a>, ReadError> {
        let mut row = Row { line: self.line, ..Row::default() };
        loop {
            self.skip_padding();
            if row.cells.len() == MAX_CELLS_IN_ROW {
                return Err(
                    ReadError::new(ErrorKind::OverLimit, "a row has more than a million cells").at(row.line, None)
                );
            }
            row.cells.push(with_plain_spaces(self.cell(row.cells.len())?));
            let mut after = self.rest.chars();
            let end = after.next();
            self.rest = after.as_str();
            if matches!(end, None | Some('\n')) {
                break;
            }
        }
        self.line += 1;
        row.margin = row.cells.iter().take(self.margin).take_while(|cell| cell.is_empty()).count();
        row.cells.drain(..row.margin);
        row.width = row.cells.len();
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if self.splits_at_spaces() {
            row.width = row.cells.len();
        }
        Ok(row)
    }
}

/// The rule under a header, as Markdown and database clients draw it.
fn is_rule(line: &str) -> bool {
    line.starts_with(['-', '|', '+', ':', '=']) && line.contains("---") && line.chars().all(|c| "-|+:= \t".contains(c))
}

impl<'a> Iterator for Table<'a> {
    type Item = Result<Row<'a>, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            let (line, after) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            if self.is_comment(line) || is_rule(line) {
                self.rest = after;
                self.line += 1;
                self.comments += 1;
                continue;
            }
            match if line.len() > MAX_LINE_BYTES { Err(endless_line(self.line)) } else { self.row() } {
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
