//! The wait of later visits, from the visits seen so far. docs/forecast.md is its manual, and README.md here its method.

mod blocks;
mod change;
mod estimate;
mod folds;
mod novelty;
mod row_order;
mod smoothing;
mod survey;
mod validation;

pub use blocks::{BLOCKS, Blocks};
pub use estimate::Estimate;
pub use folds::{FOLDS, Fold};
pub use row_order::RowOrder;
use serde::{Deserialize, Serialize};
pub use smoothing::smoothed;
pub use survey::{Survey, Warning, WarningKind, dominates};
pub use validation::Validation;

pub const FEWEST_VISITS: u64 = 20;
const TOO_FEW_VISITS: &str = "there are too few visits to files that were wanted before to tell what later ones will \
                              wait, or whether anything is saved";

/// It is about the next period as long as the log.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Forecast {
    /// None where there are too few visits to tell, or no time was left.
    pub estimate: Option<Estimate>,
    /// The share of later visits that will want a file which the lap lacks. The estimate leaves such files out.
    pub unseen: f64,
    /// Whether the searches were stopped before there could be an estimate.
    #[serde(default)]
    pub is_cut_short: bool,
    /// None in the link of a release that did not look for changes in demand.
    #[serde(default)]
    pub survey: Option<Survey>,
    #[serde(default)]
    pub held_out: Option<HeldOut>,
}

/// What the folds' searches found. With it, the plan can be compared with another baseline and no search.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct HeldOut {
    /// For each fold in turn, those of its blocks that it can serve.
    waits: Vec<f64>,
    search_gain: f64,
}

impl Forecast {
    /// Whether figures from outside could be ours.
    pub fn is_sound(&self) -> bool {
        let is_ordered = |estimate: Estimate| {
            [f64::MIN_POSITIVE, estimate.low, estimate.access_time, estimate.high, f64::MAX].is_sorted()
                && estimate.baseline_access_time > 0.0
                && estimate.saving.is_none_or(|saving| saving < 1.0)
        };
        let is_share = |share: f64| (0.0..=1.0).contains(&share);
        let has_waits = |HeldOut { waits, search_gain }: &HeldOut| {
            waits.iter().chain([search_gain]).all(|figure| (1e-30..1e30).contains(figure))
        };
        is_share(self.unseen)
            && self.estimate.is_none_or(is_ordered)
            && self.warnings().iter().all(|warning| is_share(warning.share))
            && self.held_out.as_ref().is_none_or(has_waits)
    }

    pub fn warnings(&self) -> &[Warning] {
        self.survey.as_ref().map_or(&[], |survey| &survey.warnings)
    }

    pub fn has_stale_baseline(&self) -> bool {
        self.estimate.is_some_and(|estimate| estimate.has_stale_baseline)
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
