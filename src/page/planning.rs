//! What can be done in the Plan tab.

use crate::model::Problem;

#[derive(Debug, Clone, PartialEq)]
pub enum Planning {
    /// Whether the order within a visit matters.
    Answer(Problem),
    /// Looks for a file by part of its name or provider, and goes on to the next that fits.
    Find(String),
    FindNext,
    Point(Option<Mark>),
    Choose(Option<Mark>),
    /// Chooses the file so many rows further down, or the chosen file's transmission so many further on.
    StepRows(isize),
    StepCopies(isize),
    Move(Window),
    /// By a factor, towards the chosen transmission if there is one.
    Zoom(f64),
    Sort(Column),
    TurnPage(isize),
}

/// A file, and perhaps one of its transmissions, counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Mark {
    pub file: usize,
    pub copy: Option<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column {
    File,
    Provider,
    Demand,
    Size,
    Repeats,
    Limit,
    MeanWait,
    WorstWait,
}

impl Column {
    pub const ALL: [Self; 8] = [
        Self::File,
        Self::Provider,
        Self::Demand,
        Self::Size,
        Self::Repeats,
        Self::Limit,
        Self::MeanWait,
        Self::WorstWait,
    ];

    pub fn key(self) -> &'static str {
        ["file", "provider", "demand", "size", "repeats", "limit", "mean", "worst"][self as usize]
    }

    pub fn is_editable(self) -> bool {
        matches!(self, Self::Provider | Self::Size | Self::Repeats | Self::Limit)
    }
}

/// The part of the timeline that is in sight.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Window {
    /// 1 shows the whole lap.
    pub zoom: f64,
    /// At the left edge, as a share of the lap.
    pub start: f64,
    /// It has a fraction, so that slow drags add up.
    pub top_row: f64,
}

impl Default for Window {
    fn default() -> Self {
        Self { zoom: 1.0, start: 0.0, top_row: 0.0 }
    }
}
