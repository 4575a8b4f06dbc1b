//! Searches that are counted in tries: PHC and its rivals.

mod evaluator;
mod halt;
mod heuristic;
mod slicing;
mod snapshot;
mod walker;

use std::collections::VecDeque;

pub use evaluator::{Evaluator, Trial};
pub(crate) use halt::Cause;
pub use halt::Halt;
pub(crate) use heuristic::take_step;
pub use heuristic::{CopyableHeuristic, Heuristic};
pub use snapshot::{Figure, Memory, Snapshot};
pub use walker::Walker;

use super::{Candidate, Search, Step};

/// All walkers of a search together list no more of their tried moves than this: all the insertions of 500 files.
const MOST_MOVES_LISTED: usize = 250_000;

/// Walkers that take turns, one try each, until all have finished or the budget is spent.
#[derive(Clone)]
pub struct TrySearch {
    walkers: Vec<Walker>,
    /// Those that are still going, next turn first.
    turns: VecDeque<usize>,
    last_turn: usize,
    leader: usize,
    tries: u64,
    budget: u64,
    work: u64,
}

impl TrySearch {
    pub fn new(walkers: Vec<Walker>, budget: u64) -> Self {
        Self { turns: (0..walkers.len()).collect(), walkers, last_turn: 0, leader: 0, tries: 0, budget, work: 0 }
    }

    /// Each walker then has its [`Walker::tried_moves`].
    pub fn listing_tried_moves(mut self) -> Self {
        let each = MOST_MOVES_LISTED / self.walkers.len();
        self.walkers.iter_mut().for_each(|walker| walker.evaluator.most_listed = each);
        self
    }

    /// How many tries all have made when one walker has made `tries`. Further ahead than that walker's next try, it is
    /// reckoned as if no other would end.
    pub fn tries_when(&self, walker: usize, tries: u64) -> u64 {
        let made_by = |(index, other): (usize, &Walker)| {
            let turns = tries.saturating_sub(u64::from(index > walker));
            if other.is_finished() { turns.min(other.tries()) } else { turns }
        };
        self.walkers.iter().enumerate().map(made_by).sum()
    }

    /// The walker that makes the next try.
    pub fn next_turn(&self) -> Option<usize> {
        self.turns.front().copied()
    }

    pub fn walkers(&self) -> &[Walker] {
        &self.walkers
    }

    pub fn walkers_going(&self) -> usize {
        if self.tries < self.budget { self.turns.len() } else { 0 }
    }

    /// The walker that made the latest try.
    pub fn last_turn(&self) -> usize {
        self.last_turn
    }

    /// The walker with the best order; the first of them in a tie.
    pub fn leader(&self) -> usize {
        self.leader
    }

    /// None before the first try.
    pub fn best(&self) -> Option<&Candidate> {
        (self.tries > 0).then(|| self.walkers[self.leader].evaluator.best())
    }

    /// Infinite before the first try.
    pub fn best_access_time(&self) -> f64 {
        self.walkers[self.leader].evaluator.best().score
    }
}

impl Search for TrySearch {
    fn step(&mut self) -> Step {
        let Some(&turn) = self.turns.front().filter(|_| self.tries < self.budget) else { return Step::Done };
        let to_beat = self.best_access_time();
        let walker = &mut self.walkers[turn];
        let (tries_before, work_before) = (walker.evaluator.tries(), walker.evaluator.work);
        walker.step();
        self.work += 1 + walker.evaluator.work - work_before;
        let tries = walker.evaluator.tries() - tries_before;
        if walker.is_finished() {
            self.turns.pop_front();
        } else if tries > 0 && self.turns.len() > 1 {
            self.turns.pop_front();
            self.turns.push_back(turn);
        }
        if tries > 0 {
            self.tries += tries;
            self.last_turn = turn;
            let best = walker.evaluator.best().score;
            if best < to_beat || (best == to_beat && turn < self.leader) {
                self.leader = turn;
            }
        }
        Step::Worked
    }

    fn evaluations(&self) -> u64 {
        self.tries
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn may_stop(&self) -> bool {
        self.tries > 0
    }

    fn keep_pace(&mut self, share: f64) {
        self.walkers.iter_mut().for_each(|walker| walker.evaluator.time_used = Some(share.min(1.0)));
    }
}
