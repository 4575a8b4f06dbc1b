//! What every search gives, in the paper's case and on a carousel alike.

use serde::{Deserialize, Serialize};

use super::Schedule;
use crate::terms::Lap;

/// The file in each place of a lap, and the mean wait that this gives.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Order {
    pub files: Vec<usize>,
    pub access_time: f64,
}

impl Order {
    pub fn lap(&self) -> Lap {
        Lap::of(self.files.iter().copied())
    }

    /// In the paper's case, where each file goes out once.
    pub fn schedule(&self) -> Schedule {
        Schedule::from_permutation(self.files.clone())
    }
}
