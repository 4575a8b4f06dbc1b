//! Watches the triple bound rise, to tell when more rounds are no longer worth their time.

use super::triples::Round;

#[derive(Debug, Default)]
pub struct Ascent {
    /// The best bound after each round.
    bounds: Vec<f64>,
    residual: f64,
}

impl Ascent {
    pub fn record(&mut self, round: Round) {
        self.bounds.push(self.bound().max(round.bound));
        self.residual = round.residual;
    }

    pub fn bound(&self) -> f64 {
        self.bounds.last().copied().unwrap_or(f64::NEG_INFINITY)
    }

    pub fn rounds(&self) -> usize {
        self.bounds.len()
    }

    /// An estimate of what more rounds can give: the residual, or the gain of the last `rounds` if that is more.
    pub fn promise(&self, rounds: usize) -> f64 {
        let earlier = self.bounds.iter().rev().nth(rounds);
        earlier.map_or(f64::INFINITY, |earlier| self.residual.max(self.bound() - earlier))
    }
}
