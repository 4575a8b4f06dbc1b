//! One heuristic with its evaluator. PHC has a walker for each climb, and the other searches have one.

use super::{
    Evaluator, Figure, Snapshot, Trial,
    halt::{Cause, Halt},
    heuristic::{CopyableHeuristic, take_step},
};
use crate::{
    model::Schedule,
    search::{Candidate, Decision},
};

#[derive(Clone)]
pub struct Walker {
    heuristic: Box<dyn CopyableHeuristic>,
    pub(super) evaluator: Evaluator,
}

impl Walker {
    /// `start` takes the place of a random first order.
    pub fn new(heuristic: Box<dyn CopyableHeuristic>, mut evaluator: Evaluator, start: Option<Schedule>) -> Self {
        evaluator.given_start = start;
        Self { heuristic, evaluator }
    }

    /// Makes a try, or one piece of a long one.
    pub(super) fn step(&mut self) {
        let before = self.evaluator.slicer.has_pieces().then(|| Box::new(self.clone()));
        self.evaluator.slicer.may_pause = before.is_some();
        match (take_step(&mut *self.heuristic, &mut self.evaluator), before) {
            (Ok(()) | Err(Halt(Cause::Spent)), _) => {}
            (Err(Halt(Cause::Unfinished)), Some(before)) => {
                let Evaluator { slicer, work, .. } = self.evaluator;
                *self = *before;
                self.evaluator.slicer = slicer;
                self.evaluator.work = work;
            }
            (Err(halt), _) => panic!("a search of the table is at fault: {halt}"),
        }
    }

    pub fn is_finished(&self) -> bool {
        self.evaluator.tries() > 0 && self.heuristic.is_finished()
    }

    /// None before the first try.
    pub fn current(&self) -> Option<&Candidate> {
        (self.evaluator.tries() > 0).then(|| self.evaluator.current())
    }

    /// None where the latest try was of a whole order.
    pub fn last_trial(&self) -> Option<Trial> {
        self.evaluator.last_trial()
    }

    pub fn tries(&self) -> u64 {
        self.evaluator.tries()
    }

    /// Whether the latest try led to a shorter wait: by a move that was accepted, or as the best whole order so far.
    pub fn has_improved(&self) -> bool {
        self.last_trial().map_or(self.evaluator.has_set_record(), |trial| trial.is_accepted && trial.helps())
    }

    /// The two places of each move that was tried on the current order, if the search lists them.
    pub fn tried_moves(&self) -> &[[u16; 2]] {
        &self.evaluator.tried
    }

    /// None before the first try.
    pub fn snapshot(&self) -> Option<Snapshot> {
        let current = self.current()?;
        let mut snapshot = Snapshot::new(match self.last_trial() {
            Some(trial) if trial.is_accepted => Decision::ACCEPTED,
            Some(_) => Decision::REJECTED,
            None if self.tries() == 1 => Decision::STARTED,
            None => Decision::NEW_ORDER,
        });
        snapshot.add("tries", Figure::Count(self.tries()));
        snapshot.add("wait", Figure::Wait(current.score));
        snapshot.add("best", Figure::Wait(self.evaluator.best().score));
        if let Some(trial) = self.last_trial() {
            snapshot.add("files", Figure::Files(trial));
            snapshot.add("change", Figure::Change(trial.change()));
        }
        self.heuristic.describe(&mut snapshot, &self.evaluator);
        if self.is_finished() {
            snapshot.decision = Decision::ENDED;
        }
        Some(snapshot)
    }

    /// The moves that were tried since the current order last changed.
    pub fn failures(&self) -> u64 {
        self.evaluator.tries_since_change()
    }
}
