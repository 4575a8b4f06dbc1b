//! The lap that is played today, as a scenario keeps it.

use serde::{Deserialize, Serialize};

/// The lap that is played today, with each file written once. Its fields are those of a scenario file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CurrentLap {
    pub(crate) files: Vec<PlayedEntry>,
    /// For each transmission, its place in `files`.
    pub(crate) lap: Vec<usize>,
}

/// A line of a list, or a row of a timetable.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct PlayedEntry {
    pub line: usize,
    /// A part is named as in a lap of ours: `map.png [2/3]`.
    pub name: String,
    /// In seconds or in units of size; a timetable does not say which.
    pub length: Option<f64>,
    pub provider: Option<String>,
    /// A part's first and last byte, counted from 0.
    #[serde(default)]
    pub bytes: Option<[u64; 2]>,
    /// Where the timetable gives the bytes of a file that is sent whole.
    #[serde(default)]
    pub whole_size: Option<f64>,
}
