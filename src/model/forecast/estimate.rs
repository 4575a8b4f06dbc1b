//! From the waits of held-out blocks to a forecast.

use serde::{Deserialize, Serialize};

use super::blocks::BLOCKS;

/// Fewer blocks with a visit in them say too little about the spread.
const FEWEST_BLOCKS: usize = 5;
/// Demand that drifts shows between longer stretches more than between blocks.
const BLOCKS_A_STRETCH: usize = 5;
/// The standard normal's quantiles for the 90% interval, and for a saving, which is claimed only beyond the second.
const INTERVAL_QUANTILE: f64 = 1.645;
const SAVING_QUANTILE: f64 = 3.0;
/// A smaller saving would be written as 0%.
const LEAST_SAVING: f64 = 0.005;
/// The latest visits contradict a saving if they get less than this part of it.
const LEAST_PART_BORNE_OUT: f64 = 0.5;

/// The mean waits of one block of visits.
#[derive(Debug, Clone, Copy)]
pub(super) struct BlockScore {
    pub block: usize,
    /// How much demand the block holds.
    pub weight: f64,
    pub wait: f64,
    pub baseline_wait: f64,
}

/// The mean waits of the latest visits, where they differ from the earlier ones: on the plan itself, and the baseline.
#[derive(Debug, Clone, Copy)]
pub(super) struct Latest {
    pub wait: f64,
    pub baseline_wait: f64,
}

/// What an estimate rests on.
pub(super) struct Evidence {
    /// On the folds' laps.
    pub held_out: Vec<BlockScore>,
    /// All blocks on the plan itself, with no baseline. Empty where they are not in time order.
    pub of_plan: Vec<BlockScore>,
    /// The plan's wait as a share of the folds', for the visits that those were planned on.
    pub search_gain: f64,
    /// The plan's wait for all visits, rare ones included that the held-out blocks may lack.
    pub planned: f64,
    pub latest: Option<Latest>,
    pub visits: u64,
}

impl Evidence {
    /// Changes in demand do not average out: the next period may differ from this one as much as one stretch of the log
    /// differs from another. Unless the demand is known to change, what noise explains of that is left out.
    /// It is a standard deviation, as a share of the wait.
    fn drift(&self) -> f64 {
        let stretches = batches(&self.of_plan, BLOCKS_A_STRETCH);
        if stretches.len() < 2 {
            return 0.0;
        }
        let variance = |batches: &[Vec<BlockScore>]| variance_of_mean(batches, |block| block.wait);
        let count = stretches.len() as f64;
        let noise = stretches.iter().map(|stretch| variance(&batches(stretch, 1))).sum::<f64>() / count;
        let unexplained = count * variance(&stretches) - if self.latest.is_some() { 0.0 } else { noise };
        unexplained.max(0.0).sqrt() / mean(&self.of_plan, |block| block.wait)
    }
}

/// The mean wait in the next period as long as the log, with a 90% interval.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    pub access_time: f64,
    pub low: f64,
    pub high: f64,
    /// The baseline's wait for the same visits.
    pub baseline_access_time: f64,
    /// As a share of that, and below 0 for a loss. None where it is within the noise, or contradicted.
    pub saving: Option<f64>,
    /// Whether the held-out visits show a saving that the latest ones do not bear out.
    #[serde(default)]
    pub is_contradicted: bool,
    /// Whether the baseline has changed since, so that the three figures above are not to be shown.
    #[serde(default)]
    pub has_stale_baseline: bool,
}

impl Estimate {
    /// None where too few visits were held out.
    pub(super) fn new(evidence: &Evidence) -> Option<Self> {
        let &Evidence { held_out: ref scores, search_gain, planned, latest, visits, .. } = evidence;
        let by_block = batches(scores, 1);
        if by_block.len() < FEWEST_BLOCKS {
            return None;
        }
        let held_out = mean(scores, |block| block.wait);
        let baseline = mean(scores, |block| block.baseline_wait);
        let access_time = held_out * search_gain;

        // The next period has noise of its own, over all of its blocks.
        let with_next_period = (1.0 + by_block.len() as f64 / BLOCKS as f64).sqrt();
        let noise = with_next_period * margin(&by_block, INTERVAL_QUANTILE, |block| block.wait) / held_out;
        // A kind of visit that has not come yet may still make up about one in all.
        let width = libm::hypot(libm::hypot(noise, INTERVAL_QUANTILE * evidence.drift()), 1.0 / visits as f64);
        let of_latest = latest.map_or(access_time, |latest| latest.wait);

        let gain = |block: &BlockScore| block.baseline_wait - block.wait;
        let saving = 1.0 - access_time / baseline;
        let is_clear = (baseline - held_out).abs() > margin(&by_block, SAVING_QUANTILE, gain)
            && saving * (baseline - held_out).signum() >= LEAST_SAVING;
        let is_contradicted = is_clear
            && saving > 0.0
            && latest.is_some_and(|latest| 1.0 - latest.wait / latest.baseline_wait < LEAST_PART_BORNE_OUT * saving);
        Some(Self {
            access_time,
            low: of_latest.min(access_time * libm::exp(-width)),
            high: [held_out, planned, of_latest].into_iter().fold(access_time * libm::exp(width), f64::max),
            baseline_access_time: baseline,
            saving: (is_clear && !is_contradicted).then_some(saving),
            is_contradicted,
            has_stale_baseline: false,
        })
    }

    /// `baseline` names what the saving is against, and `written` writes a wait.
    pub fn saving_in_words(&self, baseline: &str, written: impl Fn(f64) -> String) -> String {
        let against = format!("{baseline} ({})", written(self.baseline_access_time));
        match self.saving {
            _ if self.has_stale_baseline => format!("not yet compared with {baseline}"),
            None if self.is_contradicted => {
                format!("no sure gain over {against}: the latest visits do not bear one out")
            }
            Some(saving @ 0.0..) => format!("{:.0}% less than with {against}", (100.0 * saving).min(99.0)),
            Some(loss) => format!("{:.0}% more than with {against}", -100.0 * loss),
            None => format!("no clear gain over {against}: the difference is within the noise"),
        }
    }
}

/// The scores of each so many blocks in a row, where there are any.
fn batches(scores: &[BlockScore], blocks: usize) -> Vec<Vec<BlockScore>> {
    let mut batches = vec![Vec::new(); BLOCKS / blocks];
    scores.iter().for_each(|score| batches[score.block / blocks].push(*score));
    batches.retain(|batch| !batch.is_empty());
    batches
}

fn weight(blocks: &[BlockScore]) -> f64 {
    blocks.iter().map(|block| block.weight).sum()
}

fn mean(blocks: &[BlockScore], figure: impl Fn(&BlockScore) -> f64) -> f64 {
    blocks.iter().map(|block| block.weight * figure(block)).sum::<f64>() / weight(blocks)
}

/// By the method of batch means. One batch shows none.
fn variance_of_mean(batches: &[Vec<BlockScore>], figure: impl Fn(&BlockScore) -> f64) -> f64 {
    let all = batches.concat();
    let overall = mean(&all, &figure);
    let deviation = |batch: &Vec<BlockScore>| weight(batch) / weight(&all) * (mean(batch, &figure) - overall);
    let squares: f64 = batches.iter().map(deviation).map(|deviation| deviation * deviation).sum();
    squares * batches.len() as f64 / (batches.len() as f64 - 1.0).max(1.0)
}

/// How far the mean of `figure` may be off.
fn margin(batches: &[Vec<BlockScore>], normal_quantile: f64, figure: impl Fn(&BlockScore) -> f64) -> f64 {
    student_quantile(normal_quantile, batches.len() as f64 - 1.0) * variance_of_mean(batches, figure).sqrt()
}

/// The first terms of Abramowitz and Stegun's series 26.7.5.
fn student_quantile(z: f64, freedom: f64) -> f64 {
    let square = z * z;
    z * (1.0 + (square + 1.0) / (4.0 * freedom) + ((5.0 * square + 16.0) * square + 3.0) / (96.0 * freedom * freedom))
}
