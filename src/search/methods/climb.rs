//! One hill climb of PHC (Ovalle-Martínez, Solano González and Stojmenović, section 3), as its prose has it: a failed
//! swap is undone. PHC is t such climbs, each from a random order, and its result is the best of them.

use crate::{
    model::{Move, MoveKind},
    search::{
        Decision, Line,
        tries::{Evaluator, Figure, Halt, Heuristic, Memory, Snapshot},
    },
};

pub const PSEUDOCODE: &[Line] = &[
    Line::START,
    Line::new("while failures < max:").shows("{failures} of {max}").marks(&[Decision::ENDED]),
    Line::new("  pick a random swap").shows("{files}"),
    Line::CHANGE,
    Line::new("  if Δ < 0: accept it; failures = 0").marks(&[Decision::ACCEPTED]),
    Line::new("  else: reject it; add 1 to failures").marks(&[Decision::REJECTED]),
];

#[derive(Clone)]
pub struct Climb {
    failures: usize,
    max: usize,
}

impl Climb {
    pub fn new(max: usize) -> Self {
        Self { failures: 0, max }
    }
}

impl Heuristic for Climb {
    fn step(&mut self, evaluator: &mut Evaluator) -> Result<(), Halt> {
        let swap = swap_of_two_random_files(evaluator);
        let trial = evaluator.try_move(swap)?;
        if trial.helps() {
            evaluator.accept(trial)?;
            self.failures = 0;
        } else {
            self.failures += 1;
        }
        Ok(())
    }

    fn is_finished(&self) -> bool {
        self.failures >= self.max
    }

    fn describe(&self, snapshot: &mut Snapshot, _: &Evaluator) {
        let done = self.failures as u64;
        snapshot.add("failures", Figure::Count(done));
        snapshot.memory = Memory::Count { done, all: self.max as u64, what: "failures in a row" };
    }
}

/// Links rest on the files being drawn, and not their places.
fn swap_of_two_random_files(evaluator: &mut Evaluator) -> Move {
    let files = evaluator.places();
    let (first, second) = evaluator.random().two_below(files);
    let schedule = &evaluator.current().schedule;
    Move { kind: MoveKind::Swap, from: schedule.slot(first), to: schedule.slot(second) }
}
