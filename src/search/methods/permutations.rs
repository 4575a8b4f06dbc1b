//! Random permutations (RP), the method that the paper compares with: each order is evaluated in full.

use crate::{
    common::{Purpose, Random},
    search::tries::{Evaluator, Halt, Heuristic},
};

/// Order number k comes from stream k, so any of them can be drawn without those before it.
#[derive(Clone)]
pub struct RandomPermutations {
    pub seed: u64,
    pub next: u64,
}

impl RandomPermutations {
    fn draw(&mut self, places: usize) -> Vec<usize> {
        self.next += 1;
        Random::new(self.seed, Purpose::Permutation, self.next - 1).permutation(places)
    }
}

impl Heuristic for RandomPermutations {
    fn first_order(&mut self, evaluator: &mut Evaluator) -> Vec<usize> {
        self.draw(evaluator.places())
    }

    fn step(&mut self, evaluator: &mut Evaluator) -> Result<(), Halt> {
        evaluator.try_order(self.draw(evaluator.places())).map(drop)
    }
}
