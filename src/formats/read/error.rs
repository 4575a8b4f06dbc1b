//! Why input could not be read.

use serde::{Deserialize, Serialize};

use crate::model::Invalid;

/// The option that would settle the matter. The page and the command line each name it their own way.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Remedy {
    ChooseForm,
    ChooseDecimal,
    ChooseDates,
    KeepTop,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    pub message: String,
    pub remedy: Option<Remedy>,
}

impl ReadError {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), remedy: None }
    }

    pub(super) fn on_line(line: usize, cause: impl AsRef<str>) -> Self {
        Self::new(format!("line {line}: {}", cause.as_ref()))
    }

    /// `column` counts from 0; people count from 1.
    pub(super) fn in_cell(line: usize, column: usize, cause: impl AsRef<str>) -> Self {
        Self::new(format!("line {line}, cell {}: {}", column + 1, cause.as_ref()))
    }

    pub(super) fn with(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }
}

impl From<Invalid> for ReadError {
    fn from(invalid: Invalid) -> Self {
        Self::new(invalid.0)
    }
}
