//! The wait of later visits, from the visits seen so far. docs/forecast.md is its manual.

mod estimate;
mod folds;
mod novelty;
mod smoothing;

pub use estimate::{BlockScore, Estimate, FoldScore};
pub use folds::{FOLDS, Fold};
pub use novelty::unseen_share;
use serde::{Deserialize, Serialize};
pub use smoothing::smoothed;

/// Each block needs a visit.
pub const FEWEST_VISITS: u64 = folds::BLOCKS as u64;
const TOO_FEW_VISITS: &str = "there are too few visits to tell what later ones will wait, or whether anything is saved";

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Forecast {
    /// None where there are too few visits to tell, or no time was left.
    pub estimate: Option<Estimate>,
    /// The share of later visits that will want a file which the lap lacks. The estimate leaves such files out.
    pub unseen: f64,
    /// Whether the searches were stopped before there could be an estimate.
    #[serde(default)]
    pub is_cut_short: bool,
}

impl Forecast {
    /// Whether figures from outside could be ours.
    pub fn is_sound(&self) -> bool {
        let is_ordered = |estimate: Estimate| {
            [f64::MIN_POSITIVE, estimate.low, estimate.access_time, estimate.high, f64::MAX].is_sorted()
                && estimate.baseline_access_time > 0.0
                && estimate.saving.is_none_or(|saving| saving < 1.0)
        };
        (0.0..=1.0).contains(&self.unseen) && self.estimate.is_none_or(is_ordered)
    }

    pub fn why_no_estimate(&self) -> &'static str {
        if self.is_cut_short { "the search was interrupted" } else { TOO_FEW_VISITS }
    }

    /// Completes "… of later visits will want a file that the lap lacks".
    pub fn unseen_in_words(&self) -> String {
        match 100.0 * self.unseen {
            ..0.5 => "under 1%".into(),
            percent => format!("about {percent:.0}%"),
        }
    }
}
