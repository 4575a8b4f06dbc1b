//! Random permutations (RP), the method that the paper compares with: each order is evaluated in full.

use crate::{
    common::{Purpose, Random},
    search::{
        Decision, Line,
        tries::{Evaluator, Halt, Heuristic, Snapshot},
    },
};

pub const PSEUDOCODE: &[Line] = &[
    Line::WHILE_TRIES,
    Line::new("  draw a whole order at random"),
    Line::new("  work out its wait").shows("{wait}"),
    Line::new("  if it is the best so far: accept it").shows("best {best}").marks(&[Decision::ACCEPTED]),
    Line::new("  else: reject it").marks(&[Decision::REJECTED]),
];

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

    fn describe(&self, snapshot: &mut Snapshot, evaluator: &Evaluator) {
        snapshot.decision = if evaluator.has_set_record() { Decision::ACCEPTED } else { Decision::REJECTED };
    }
}
