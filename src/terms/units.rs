//! A file, a transmission and a length of air time. In the paper's case all three count alike.

use serde::{Deserialize, Serialize};

/// A file, by its place among the scenario's names.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct File(u16);

impl File {
    pub fn new(index: usize) -> Self {
        Self(index as u16)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// One sending of a file, by its place in the lap, from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Transmission(pub usize);

/// A moment or a length of time, in units of size: a file of size 1 is on the air for one of them.
#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
pub struct AirTime(pub f64);
