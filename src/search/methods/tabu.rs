//! Tabu search (Glover 1989), with a sample of the moves as its candidate list. A move is tabu while one of its files
//! rests, unless it beats the best order so far.

use crate::{
    model::MoveKind,
    search::{
        Decision, Line,
        spec::SearchSpec,
        tries::{Evaluator, Figure, Halt, Heuristic, Memory, Snapshot, Trial},
    },
};

const TABU: Decision = Decision("tabu");

pub const PSEUDOCODE: &[Line] = &[
    Line::START,
    Line::WHILE_TRIES,
    Line::new("  repeat {sample} times:").shows("{tried} of {sample}"),
    Line::new("    pick a random {move} move").shows("{files}"),
    Line::new("    Δ = what it adds to the wait").shows("{change}"),
    Line::new("    if tabu, and no new best: skip it").marks(&[TABU]),
    Line::new("    else if Δ is the least: remember it").shows("{least}").marks(&[Decision::REMEMBERED]),
    Line::new("    else: reject it").marks(&[Decision::REJECTED]),
    Line::new("  accept that move; its files become tabu").marks(&[Decision::ACCEPTED]),
];

#[derive(Clone)]
pub struct TabuSearch {
    kind: MoveKind,
    tenure: u64,
    sample: usize,
    /// How many samples have been drawn, and for each file the one from which on it may move again.
    round: u64,
    rests_until: Vec<u64>,
    /// How much of this sample has been tried, and its best move that is allowed.
    tried: usize,
    chosen: Option<Trial>,
    is_last_allowed: bool,
}

impl TabuSearch {
    pub fn new(spec: &SearchSpec) -> Self {
        let (tenure, sample) = (spec.count("tenure") as u64, spec.count("sample"));
        let kind = spec.move_kind();
        Self { kind, tenure, sample, round: 0, rests_until: Vec::new(), tried: 0, chosen: None, is_last_allowed: true }
    }

    /// The two files of a swap, the one that is inserted, or the two ends of a stretch.
    fn files_of<'a>(&self, trial: &'a Trial) -> &'a [usize] {
        if self.kind == MoveKind::Insert { &trial.moved[..1] } else { &trial.moved }
    }
}

impl Heuristic for TabuSearch {
    fn step(&mut self, evaluator: &mut Evaluator) -> Result<(), Halt> {
        self.rests_until.resize(evaluator.places(), 0);
        let best_before = evaluator.best().score;
        let step = evaluator.random_move(self.kind);
        let trial = evaluator.try_move(step)?;
        let is_tabu = self.files_of(&trial).iter().any(|&file| self.round < self.rests_until[file]);
        self.is_last_allowed = !is_tabu || evaluator.best().score < best_before;
        if self.is_last_allowed && self.chosen.is_none_or(|chosen| trial.change() < chosen.change()) {
            self.chosen = Some(trial);
        }
        self.tried += 1;
        if self.tried == self.sample {
            self.tried = 0;
            self.round += 1;
            if let Some(chosen) = self.chosen.take() {
                evaluator.accept(chosen)?;
                for &file in self.files_of(&chosen) {
                    self.rests_until[file] = self.round + self.tenure;
                }
            }
        }
        Ok(())
    }

    fn describe(&self, snapshot: &mut Snapshot, evaluator: &Evaluator) {
        let tried = if self.tried == 0 && self.round > 0 { self.sample } else { self.tried };
        snapshot.add("tried", Figure::Count(tried as u64));
        snapshot.figures.extend(self.chosen.map(|chosen| ("least", Figure::Change(chosen.change()))));
        let resting = self.rests_until.iter().enumerate().filter(|&(_, &until)| self.round < until);
        let left = resting.map(|(file, until)| (file, until - self.round)).collect();
        snapshot.memory = Memory::Tabu { left, tenure: self.tenure };
        snapshot.decision = match snapshot.decision {
            Decision::REJECTED if !self.is_last_allowed => TABU,
            Decision::REJECTED if self.chosen == evaluator.last_trial() => Decision::REMEMBERED,
            decision => decision,
        };
    }
}
