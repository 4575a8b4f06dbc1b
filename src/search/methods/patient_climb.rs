//! Iterative improvement, by the first or the best move that helps (Hoos and Stützle, Stochastic Local Search, 2004).
//! With a kick at each local optimum it is their iterated local search.

use crate::{
    model::{Move, MoveKind},
    search::{
        Decision, Line,
        spec::SearchSpec,
        tries::{Evaluator, Figure, Halt, Heuristic, Memory, Snapshot, Trial},
    },
};

/// A kick is this many random swaps. The climb would often just undo fewer.
const KICK: usize = 5;

const LOCAL_OPTIMUM: Decision = Decision("local optimum");

pub const PSEUDOCODE: &[Line] = &[
    Line::START,
    Line::WHILE_TRIES,
    Line::new("  take the next {move} move").shows("{files}"),
    Line::CHANGE,
    Line::new("  if Δ < 0: accept it").marks(&[Decision::ACCEPTED]).only_with("pick", "first"),
    Line::new("  if Δ < 0 and the least: remember it")
        .shows("{least}")
        .marks(&[Decision::REMEMBERED])
        .only_with("pick", "best"),
    Line::new("  else: reject it").marks(&[Decision::REJECTED]),
    Line::new("  after all moves: accept the best").marks(&[Decision::ACCEPTED]).only_with("pick", "best"),
    Line::new("  if none helps (a local optimum):").shows("{tried} tried").marks(&[LOCAL_OPTIMUM]),
    Line::new("    start from a new random order").marks(&[Decision::NEW_ORDER]).only_with("restart", "random"),
    Line::new("    make a few swaps in the best order").marks(&[Decision::NEW_ORDER]).only_with("restart", "kick"),
    Line::new("    stop").marks(&[Decision::ENDED]).only_with("restart", "none"),
];

#[derive(Clone, Copy, PartialEq)]
enum Restart {
    Random,
    Kick,
    None,
}

#[derive(Clone)]
pub struct PatientClimb {
    moves: MoveCycle,
    picks_first: bool,
    restart: Restart,
    /// How many moves have been tried on the current order, and the best of those that help.
    tried: u64,
    chosen: Option<Trial>,
    is_at_local_optimum: bool,
}

impl PatientClimb {
    pub fn new(spec: &SearchSpec) -> Self {
        Self {
            moves: MoveCycle { kind: spec.move_kind(), size: 0, scattered: 0, number: 0, stride: 0 },
            picks_first: spec.written("pick") == "first",
            restart: [Restart::Random, Restart::Kick, Restart::None][spec.count("restart")],
            tried: 0,
            chosen: None,
            is_at_local_optimum: false,
        }
    }

    fn next_start(&self, evaluator: &mut Evaluator) -> Vec<usize> {
        if self.restart == Restart::Random {
            return evaluator.random_order();
        }
        let mut order = evaluator.best().schedule.order().to_vec();
        (0..KICK).for_each(|_| evaluator.random_move(MoveKind::Swap).apply(&mut order));
        order
    }
}

impl Heuristic for PatientClimb {
    fn step(&mut self, evaluator: &mut Evaluator) -> Result<(), Halt> {
        if self.is_at_local_optimum {
            (self.tried, self.is_at_local_optimum) = (0, false);
            let order = self.next_start(evaluator);
            return evaluator.try_order(order).map(drop);
        }
        let step = self.moves.next(self.tried, evaluator);
        let trial = evaluator.try_move(step)?;
        self.tried += 1;
        if trial.helps() && self.chosen.is_none_or(|chosen| trial.change() < chosen.change() - evaluator.tolerance()) {
            self.chosen = Some(trial);
        }
        let has_tried_all = self.tried == self.moves.size;
        match self.chosen.take_if(|_| self.picks_first || has_tried_all) {
            Some(chosen) => {
                evaluator.accept(chosen)?;
                self.tried = 0;
            }
            None => self.is_at_local_optimum = has_tried_all,
        }
        Ok(())
    }

    fn is_finished(&self) -> bool {
        self.is_at_local_optimum && self.restart == Restart::None
    }

    fn describe(&self, snapshot: &mut Snapshot, evaluator: &Evaluator) {
        snapshot.add("tried", Figure::Count(self.tried));
        snapshot.figures.extend(self.chosen.map(|chosen| ("least", Figure::Change(chosen.change()))));
        let all = self.moves.kind.count(evaluator.places());
        snapshot.memory = Memory::Count { done: self.tried, all, what: "neighbours tried" };
        if self.is_at_local_optimum {
            snapshot.decision = LOCAL_OPTIMUM;
        } else if self.chosen.is_some() && self.chosen == evaluator.last_trial() {
            snapshot.decision = Decision::REMEMBERED;
        }
    }
}

/// All moves of one kind, round and round in a scattered order, with no list of them: a stride that has no factor in
/// common with their number meets each once before any comes again.
#[derive(Clone)]
struct MoveCycle {
    kind: MoveKind,
    size: u64,
    /// How many moves take part in that round. The others are tried only when all of these have been.
    scattered: u64,
    number: u64,
    stride: u64,
}

impl MoveCycle {
    fn next(&mut self, tried: u64, evaluator: &mut Evaluator) -> Move {
        if self.size == 0 {
            self.size = self.kind.count(evaluator.places());
            // To reverse most of the cycle is to mirror it and reverse the rest, which seldom does more.
            self.scattered = if self.kind == MoveKind::Reverse { self.size / 2 } else { self.size };
            // The golden section scatters best: no two moves that are near in the list come close together.
            self.stride = (0.618 * self.scattered as f64) as u64;
            while greatest_common_divisor(self.stride, self.scattered) != 1 {
                self.stride += 1;
            }
            self.number = (evaluator.random_fraction() * self.scattered as f64) as u64;
        }
        if tried >= self.scattered {
            return self.kind.nth(tried, evaluator.places());
        }
        self.number = (self.number + self.stride) % self.scattered;
        self.kind.nth(self.number, evaluator.places())
    }
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
