//! What a search's tries take on some device.

use serde::{Deserialize, Serialize};

use super::Picoseconds;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Costs {
    /// Each walker's first try: making an order, and evaluating it in full.
    pub order: Picoseconds,
    /// Any later try; or one unit of Sweep's work.
    pub step: Picoseconds,
}

impl Costs {
    pub fn time_of(&self, walkers: usize, tries: u64) -> Picoseconds {
        let starts = tries.min(walkers as u64);
        starts.saturating_mul(self.order).saturating_add((tries - starts).saturating_mul(self.step))
    }

    /// How many tries are complete after `time`.
    pub fn tries_within(&self, walkers: usize, time: Picoseconds) -> u64 {
        match time.checked_sub(self.time_of(walkers, walkers as u64)) {
            Some(rest) => (walkers as u64).saturating_add(rest / self.step),
            None => time / self.order,
        }
    }
}
