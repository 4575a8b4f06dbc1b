//! Quantiles, Wilcoxon's signed-rank test, and Holm's correction.

use crate::common::rising;

/// Above this many pairs, the test uses the normal approximation.
pub const MOST_EXACT_PAIRS: usize = 50;

/// Interpolated between the nearest two values, as in R and NumPy. There must be a value.
pub fn quantiles<const N: usize>(values: &[f64], shares: [f64; N]) -> [f64; N] {
    let order = rising(values);
    shares.map(|share| {
        let place = share * (values.len() - 1) as f64;
        let [low, high] = [place.floor(), place.ceil()].map(|place| values[order[place as usize]]);
        low + place.fract() * (high - low)
    })
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SignedRanks {
    /// Two-sided.
    pub p: f64,
    /// Whether the positive differences have the larger sum of ranks.
    pub is_positive: bool,
}

/// Wilcoxon's test (1945) of whether paired differences are as likely to be positive as negative. Zeros are left out.
/// Sizes within `rounding` of each other share their mean rank, and the exact distribution is that of those ranks.
pub fn signed_rank_test(differences: &[f64], rounding: f64) -> SignedRanks {
    let differences: Vec<f64> = differences.iter().copied().filter(|&difference| difference != 0.0).collect();
    let sizes: Vec<f64> = differences.iter().map(|difference| difference.abs()).collect();
    // Doubled, so that a mean rank is whole.
    let mut ranks = Vec::new();
    let mut positive = 0;
    for tied in rising(&sizes).chunk_by(|&one, &next| sizes[next] - sizes[one] <= rounding) {
        let rank = 2 * ranks.len() + tied.len() + 1;
        positive += rank * tied.iter().filter(|&&pair| differences[pair] > 0.0).count();
        ranks.extend(tied.iter().map(|_| rank));
    }
    let negative = ranks.iter().sum::<usize>() - positive;
    let tail = if ranks.len() <= MOST_EXACT_PAIRS { exact_tail } else { normal_tail };
    SignedRanks { p: (2.0 * tail(&ranks, positive.min(negative))).min(1.0), is_positive: positive > negative }
}

/// The probability that a random half of the ranks sums to `most` or less.
fn exact_tail(ranks: &[usize], most: usize) -> f64 {
    let mut ways = vec![0u64; most + 1];
    ways[0] = 1;
    for &rank in ranks {
        (rank..=most).rev().for_each(|sum| ways[sum] += ways[sum - rank]);
    }
    ways.iter().sum::<u64>() as f64 / (1u64 << ranks.len()) as f64
}

/// With a correction for continuity of half a rank.
fn normal_tail(ranks: &[usize], most: usize) -> f64 {
    let mean = ranks.iter().sum::<usize>() as f64 / 2.0;
    let variance = ranks.iter().map(|&rank| (rank as f64).powi(2)).sum::<f64>() / 4.0;
    libm::erfc((mean - most as f64 - 1.0) / (2.0 * variance).sqrt()) / 2.0
}

/// Holm's adjusted p-values (1979). The probability that any true hypothesis gets one below a level is at most that level.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut adjusted = vec![0.0; p_values.len()];
    let mut least: f64 = 0.0;
    for (place, test) in rising(p_values).into_iter().enumerate() {
        least = least.max((p_values.len() - place) as f64 * p_values[test]).min(1.0);
        adjusted[test] = least;
    }
    adjusted
}
