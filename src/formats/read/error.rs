//! Why input could not be read.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Decimal, ReadOptions, cells::numbers};
use crate::{
    common::{Invalid, quoted, thousands},
    terms::MAX_FILES,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ErrorKind {
    /// Not text, damaged, or in a format that the reader does not take.
    Unreadable,
    /// A row or a cell breaks the rules of its form.
    BadValue,
    /// An option does not fit the file.
    BadOption,
    NoDemand,
    OverLimit,
    /// The file can be read in more than one way.
    Unclear,
    /// Addresses would become file names.
    Addresses,
}

/// The option that would settle the matter. The page and the command line each name it their own way.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Remedy {
    ChooseForm,
    ChooseColumns,
    ChooseHeader,
    ChooseEncoding,
    ChooseSheet,
    ChooseDecimal,
    ChooseDates,
    ChooseMethods,
    ChooseUnit,
    KeepTop,
    SkipMissing,
}

/// Both count from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Position {
    pub line: usize,
    pub cell: Option<usize>,
}

/// One likely reading of an unclear file, and the options to add for it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub meaning: String,
    pub options: ReadOptions,
}

impl Answer {
    pub(super) fn new(meaning: impl Into<String>, choose: impl FnOnce(&mut ReadOptions)) -> Self {
        let mut options = ReadOptions::default();
        choose(&mut options);
        Self { meaning: meaning.into(), options }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadError {
    pub kind: ErrorKind,
    pub position: Option<Position>,
    pub cause: String,
    pub remedy: Option<Remedy>,
    pub answers: Vec<Answer>,
}

impl ReadError {
    pub fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self { kind, position: None, cause: cause.into(), remedy: None, answers: Vec::new() }
    }

    pub(super) fn on_line(line: usize, cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadValue, cause).at(line, None)
    }

    pub(super) fn in_cell(line: usize, column: usize, cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadValue, cause).at(line, Some(column))
    }

    pub(super) fn question(remedy: Remedy, cause: impl Into<String>, answers: Vec<Answer>) -> Self {
        Self { answers, ..Self::new(ErrorKind::Unclear, cause).with(remedy) }
    }

    pub(super) fn decimal_question(number: &str) -> Self {
        let answer = |&mark| {
            let meaning = format!("it is {}", numbers::parse(number, mark).unwrap_or_default());
            Answer::new(meaning, |options| options.decimal = Some(mark))
        };
        let cause = format!("{} may have a decimal mark or a thousands mark", quoted(number));
        Self::question(Remedy::ChooseDecimal, cause, Decimal::ALL.iter().map(answer).collect())
    }

    pub(super) fn too_many_files() -> Self {
        let cause = format!("the catalogue has more than {} files, which is the limit", thousands(MAX_FILES));
        Self::new(ErrorKind::OverLimit, cause)
    }

    /// A catalogue lacks requested files.
    pub fn missing_files(lack: Invalid) -> Self {
        Self::from(lack).with(Remedy::SkipMissing)
    }

    /// `column` counts from 0.
    pub(super) fn at(self, line: usize, column: Option<usize>) -> Self {
        Self { position: Some(Position { line, cell: column.map(|column| column + 1) }), ..self }
    }

    pub(super) fn with(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    /// Whether the file may be sound, and only the way to read it is in doubt.
    pub fn is_question(&self) -> bool {
        matches!(self.kind, ErrorKind::Unclear | ErrorKind::Addresses)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.position {
            Some(Position { line, cell: Some(cell) }) => write!(out, "line {line}, cell {cell}: {}", self.cause),
            Some(Position { line, cell: None }) => write!(out, "line {line}: {}", self.cause),
            None => out.write_str(&self.cause),
        }
    }
}

impl std::error::Error for ReadError {}

impl From<Invalid> for ReadError {
    fn from(invalid: Invalid) -> Self {
        Self::new(ErrorKind::BadValue, invalid.0)
    }
}
