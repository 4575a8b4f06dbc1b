//! Random permutations (RP), the method that the paper compares with: each order is evaluated in full.

use std::sync::Arc;

use super::{Candidate, Pricing, Search, Step, step::PartPrice};
use crate::{
    common::{Purpose, Random},
    model::Schedule,
};

/// By default RP stops after reading this many pairs, a few seconds' work.
const MOST_PAIRS_READ: u64 = 2_000_000_000;

/// Order number k comes from stream k, so any of them can be made again without those before it.
#[derive(Debug, Clone)]
pub struct RandomPermutations {
    pricing: Arc<dyn Pricing>,
    price: PartPrice,
    seed: u64,
    evaluations: u64,
    best: Option<Candidate>,
}

impl RandomPermutations {
    pub fn new(pricing: Arc<dyn Pricing>, seed: u64) -> Self {
        Self { pricing, price: PartPrice::default(), seed, evaluations: 0, best: None }
    }

    /// As many evaluations as PHC made, as in Table 1, unless that would take very long.
    pub fn usual_evaluations(pricing: &dyn Pricing, phc_evaluations: u64) -> u64 {
        phc_evaluations.min(MOST_PAIRS_READ / pricing.random_order_work()).max(1)
    }

    /// Order number `index`, counted from 0.
    pub fn draw(&self, index: u64) -> Candidate {
        Candidate::evaluated(&*self.pricing, self.order(index))
    }

    fn order(&self, index: u64) -> Schedule {
        Schedule::random(self.pricing.transmissions(), &mut Random::new(self.seed, Purpose::Permutation, index))
    }

    /// Goes straight to the state after `evaluations`, given which of those orders was best.
    pub fn jump_to(&mut self, evaluations: u64, best: Option<Candidate>) {
        self.evaluations = evaluations;
        self.best = best;
        self.price = PartPrice::default();
    }

    /// Makes `count` more evaluations on all threads, with the result of making them in turn.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn advance_by(&mut self, count: u64) {
        use rayon::prelude::*;

        let drawn = (self.evaluations..self.evaluations + count).into_par_iter().map(|index| self.draw(index));
        if let Some(best) = drawn.reduce_with(|a, b| if b.access_time < a.access_time { b } else { a }) {
            best.challenge(&mut self.best);
        }
        self.evaluations += count;
    }
}

impl Search for RandomPermutations {
    fn step(&mut self) -> Step {
        let schedule = self.order(self.evaluations);
        let piece = self.pricing.piece_of_access_time(&schedule, self.price.pieces_done);
        if let Some(access_time) = self.price.add(piece, self.pricing.pieces()) {
            Candidate { schedule, access_time }.challenge(&mut self.best);
            self.evaluations += 1;
        }
        Step::Worked
    }

    fn evaluations(&self) -> u64 {
        self.evaluations
    }

    fn best(&self) -> Option<&Candidate> {
        self.best.as_ref()
    }
}
