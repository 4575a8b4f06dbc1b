//! When a search stops.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Budget {
    /// PHC and a proof run to their end, PHC's rivals make as many evaluations as it does, and Sweep gets a second.
    Usual,
    /// Until the search ends by itself, or is stopped.
    Unlimited,
    Seconds(f64),
    Evaluations(u64),
}

impl Budget {
    /// Every budget allows a first evaluation.
    pub fn evaluations(self) -> Option<u64> {
        if let Self::Evaluations(evaluations) = self { Some(evaluations.max(1)) } else { None }
    }

    pub fn seconds(self) -> Option<f64> {
        if let Self::Seconds(seconds) = self { Some(seconds) } else { None }
    }

    /// None where the budget has no known end.
    pub fn share_used(self, seconds: f64, evaluations: u64) -> Option<f64> {
        let of_evaluations = || self.evaluations().map(|most| evaluations as f64 / most as f64);
        self.seconds().map(|most| seconds / most).or_else(of_evaluations)
    }
}
