//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983): Metropolis's rule, at a temperature that falls
//! geometrically over the budget.

use crate::{
    model::MoveKind,
    search::{
        spec::SearchSpec,
        tries::{Evaluator, Halt, Heuristic},
    },
};

/// The first moves only measure the mean size of a change, which is the unit of the temperature.
const MEASURING_MOVES: u64 = 50;
/// The temperature is held for this many moves at a time.
const MOVES_A_STAGE: u64 = 10;

#[derive(Clone)]
pub struct Annealing {
    kind: MoveKind,
    start: f64,
    end: f64,
    moves: u64,
    mean_change: f64,
    temperature: f64,
}

impl Annealing {
    pub fn new(spec: &SearchSpec) -> Self {
        let (start, end) = (spec.number("start"), spec.number("end"));
        Self { kind: spec.move_kind(), start, end, moves: 0, mean_change: 0.0, temperature: 0.0 }
    }
}

impl Heuristic for Annealing {
    fn step(&mut self, evaluator: &mut Evaluator) -> Result<(), Halt> {
        let step = evaluator.random_move(self.kind);
        let trial = evaluator.try_move(step)?;
        let change = trial.change();
        self.moves += 1;
        if self.moves <= MEASURING_MOVES {
            self.mean_change += change.abs() / MEASURING_MOVES as f64;
        } else if change <= 0.0 || evaluator.random_fraction() < libm::exp(-change / self.temperature) {
            evaluator.accept(trial)?;
        }
        if self.moves.is_multiple_of(MOVES_A_STAGE) {
            self.temperature = self.mean_change * self.start * libm::pow(self.end / self.start, evaluator.progress());
        }
        Ok(())
    }
}
