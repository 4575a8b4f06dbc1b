//! Tabu search (Glover 1989), with a sample of the moves as its candidate list. A move is tabu while one of its files
//! rests, unless it beats the best order so far.

use crate::{
    model::MoveKind,
    search::{
        spec::SearchSpec,
        tries::{Evaluator, Halt, Heuristic, Trial},
    },
};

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
}

impl TabuSearch {
    pub fn new(spec: &SearchSpec) -> Self {
        let (tenure, sample) = (spec.count("tenure") as u64, spec.count("sample"));
        Self { kind: spec.move_kind(), tenure, sample, round: 0, rests_until: Vec::new(), tried: 0, chosen: None }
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
        let beats_best = evaluator.best().score < best_before;
        if (!is_tabu || beats_best) && self.chosen.is_none_or(|chosen| trial.change() < chosen.change()) {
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
}
