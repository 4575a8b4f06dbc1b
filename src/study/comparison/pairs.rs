//! Two searches against each other, seed by seed.

use std::cmp::Ordering;

use super::{Results, Run};
use crate::{
    search::is_tie,
    study::{
        sheet::Cell,
        statistics::{holm, signed_rank_test},
    },
};

/// A difference is clear where its corrected p-value is below this.
pub const LEVEL: f64 = 0.05;
/// Two differences are the same where they are this share of a wait apart.
const ROUNDING: f64 = 1e-12;

#[derive(Debug, Clone, Copy)]
pub struct Pair {
    pub a: usize,
    pub b: usize,
    /// Those of `a`.
    pub wins: usize,
    pub ties: usize,
    pub losses: usize,
    pub p: f64,
    pub p_holm: f64,
    favours_a: bool,
}

impl Pair {
    pub const COLUMNS: [&str; 6] = ["wins", "ties", "losses", "p", "p (Holm)", "verdict"];

    /// Uncorrected, until it has been through [`correct_together`].
    pub fn new(results: &Results, a: usize, b: usize) -> Self {
        let gain = |(a, b): (&Run, &Run)| {
            if is_tie(a.access_time, b.access_time) { 0.0 } else { b.access_time - a.access_time }
        };
        let gains: Vec<f64> = results.runs[a].iter().zip(&results.runs[b]).map(gain).collect();
        let test = signed_rank_test(&gains, ROUNDING * results.yardstick(0).random_mean);
        let [wins, losses] = [1.0, -1.0].map(|sign| gains.iter().filter(|&gain| sign * gain > 0.0).count());
        Self {
            a,
            b,
            wins,
            ties: gains.len() - wins - losses,
            losses,
            p: test.p,
            p_holm: test.p,
            favours_a: test.is_positive,
        }
    }

    /// Every pair of entrants, in their order, corrected together.
    pub fn all(results: &Results) -> Vec<Self> {
        let count = results.runs.len();
        let mut pairs: Vec<Self> =
            (0..count).flat_map(|a| (a + 1..count).map(move |b| Self::new(results, a, b))).collect();
        correct_together(&mut pairs);
        pairs
    }

    pub fn turned(self) -> Self {
        Self { a: self.b, b: self.a, wins: self.losses, losses: self.wins, favours_a: !self.favours_a, ..self }
    }

    /// Greater where `a` is clearly ahead, and equal where there is no clear difference.
    pub fn verdict(&self) -> Ordering {
        match (self.p_holm < LEVEL, self.favours_a) {
            (false, _) => Ordering::Equal,
            (true, true) => Ordering::Greater,
            (true, false) => Ordering::Less,
        }
    }

    pub fn verdict_in_words(&self) -> &'static str {
        match self.verdict() {
            Ordering::Greater => "clearly ahead",
            Ordering::Equal => "no clear difference",
            Ordering::Less => "clearly behind",
        }
    }

    /// For [`Self::COLUMNS`].
    pub fn cells(&self) -> [Cell; 6] {
        let [wins, ties, losses] = [self.wins, self.ties, self.losses].map(Cell::text);
        [
            wins,
            ties,
            losses,
            Cell::Probability(self.p),
            Cell::Probability(self.p_holm),
            Cell::text(self.verdict_in_words()),
        ]
    }
}

pub fn correct_together(pairs: &mut [Pair]) {
    let adjusted = holm(&pairs.iter().map(|pair| pair.p).collect::<Vec<_>>());
    pairs.iter_mut().zip(adjusted).for_each(|(pair, p_holm)| pair.p_holm = p_holm);
}
