//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983): Metropolis's rule, at a temperature that falls
//! geometrically over the budget.

use crate::{
    model::MoveKind,
    search::{
        Decision, Line,
        spec::SearchSpec,
        tries::{Evaluator, Figure, Halt, Heuristic, Memory, Snapshot},
    },
};

/// The first moves only measure the mean size of a change, which is the unit of the temperature.
const MEASURING_MOVES: u64 = 50;
/// The temperature is held for this many moves at a time.
const MOVES_A_STAGE: u64 = 10;

const MEASURED: Decision = Decision("only measured");
const ACCEPTED_WORSE: Decision = Decision("accepted anyway");

pub const PSEUDOCODE: &[Line] = &[
    Line::START,
    Line::new("measure the mean |Δ| of some moves").shows("{mean}").marks(&[MEASURED]),
    Line::WHILE_TRIES,
    Line::new("  lower the temperature T").shows("{temperature}"),
    Line::RANDOM_MOVE,
    Line::CHANGE,
    Line::new("  if Δ ≤ 0: accept it").marks(&[Decision::ACCEPTED]),
    Line::new("  else accept with probability exp(−Δ/T)").shows("{probability}").marks(&[ACCEPTED_WORSE]),
    Line::new("  else: reject it").marks(&[Decision::REJECTED]),
];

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

    /// Of accepting a move that makes the wait longer.
    #[inline(always)]
    fn probability(&self, change: f64) -> f64 {
        libm::exp(-change / self.temperature)
    }
}

impl Heuristic for Annealing {
    fn step(&mut self, evaluator: &mut Evaluator) -> Result<(), Halt> {
        if self.moves.is_multiple_of(MOVES_A_STAGE) {
            self.temperature = self.mean_change * self.start * libm::pow(self.end / self.start, evaluator.progress());
        }
        let step = evaluator.random_move(self.kind);
        let trial = evaluator.try_move(step)?;
        let change = trial.change();
        self.moves += 1;
        if self.moves <= MEASURING_MOVES {
            self.mean_change += change.abs() / MEASURING_MOVES as f64;
        } else if change <= 0.0 || evaluator.random_fraction() < self.probability(change) {
            evaluator.accept(trial)?;
        }
        Ok(())
    }

    fn describe(&self, snapshot: &mut Snapshot, evaluator: &Evaluator) {
        let trial = evaluator.last_trial();
        if self.moves <= MEASURING_MOVES {
            snapshot.memory = Memory::Count { done: self.moves, all: MEASURING_MOVES, what: "moves measured" };
            snapshot.decision = if trial.is_some() { MEASURED } else { snapshot.decision };
            return;
        }
        let [first, last] = [self.start, self.end].map(|multiple| multiple * self.mean_change);
        snapshot.memory = Memory::Cooling { first, last, now: self.temperature, progress: evaluator.progress() };
        snapshot.add("mean", Figure::Temperature(self.mean_change));
        snapshot.add("temperature", Figure::Temperature(self.temperature));
        if let Some(worse) = trial.filter(|trial| trial.change() > 0.0) {
            snapshot.add("probability", Figure::Probability(self.probability(worse.change())));
            snapshot.decision = if worse.is_accepted { ACCEPTED_WORSE } else { Decision::REJECTED };
        }
    }
}
