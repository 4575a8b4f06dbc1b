//! Prices orders and moves for one search, counts its tries, and keeps its current and its best order.

use std::sync::Arc;

use super::{
    halt::{Cause, Halt},
    slicing::Slicer,
};
use crate::{
    common::{Purpose, Random},
    model::{Move, MoveKind, Schedule},
    search::{Candidate, Pricing},
};

/// All that a [`Heuristic`](crate::Heuristic) knows of the problem. An order lists the numbers below [`Self::places`],
/// each once. In the paper's case those are the files, and on a carousel they are the transmissions of a lap.
#[derive(Debug, Clone)]
pub struct Evaluator {
    pricing: Arc<dyn Pricing>,
    places: usize,
    tolerance: f64,
    random: Random,
    current: Candidate,
    best: Candidate,
    last_trial: Option<Trial>,
    /// The places of the moves that were tried on the current order, up to `most_listed` of them.
    pub(super) tried: Vec<[u16; 2]>,
    pub(super) most_listed: usize,
    tries: u64,
    budget: u64,
    /// The tries that had been made when the current order last changed.
    changed_at: u64,
    /// And those when the best order did.
    record_at: u64,
    /// Counted in pairs read: for an order, for each kind of move, and in all.
    order_work: u64,
    move_work: [u64; 3],
    pub(super) work: u64,
    pub(super) slicer: Slicer,
    pub(super) given_start: Option<Schedule>,
    pub(super) time_used: Option<f64>,
}

/// A move that has been priced.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Trial {
    pub(crate) step: Move,
    /// What stood at the move's two places.
    pub(crate) moved: [usize; 2],
    pub(crate) is_accepted: bool,
    change: f64,
    helps: bool,
    order_changed_at: u64,
}

impl Trial {
    /// What the move adds to the access time.
    pub fn change(&self) -> f64 {
        self.change
    }

    /// Whether the move shortens the wait by more than rounding.
    pub fn helps(&self) -> bool {
        self.helps
    }
}

impl Evaluator {
    /// Each `stream` has random numbers of its own.
    pub(crate) fn new(pricing: Arc<dyn Pricing>, seed: u64, stream: usize, budget: u64) -> Self {
        let nothing = Candidate { schedule: Schedule::in_file_order(0), score: f64::INFINITY };
        Self {
            places: pricing.transmissions(),
            tolerance: pricing.tolerance(),
            random: Random::new(seed, Purpose::Climb, stream as u64),
            current: nothing.clone(),
            best: nothing,
            last_trial: None,
            tried: Vec::new(),
            most_listed: 0,
            tries: 0,
            budget,
            changed_at: 0,
            record_at: 0,
            order_work: pricing.random_order_work(),
            move_work: MoveKind::ALL.map(|kind| pricing.change_work(kind)),
            work: 0,
            slicer: Slicer::new(pricing.pieces()),
            given_start: None,
            time_used: None,
            pricing,
        }
    }

    /// The length of an order.
    pub fn places(&self) -> usize {
        self.places
    }

    /// The current order: the latest that was tried in full, with the moves that have been accepted since.
    pub fn order(&self) -> &[usize] {
        self.current.schedule.order()
    }

    /// The mean wait with the current order.
    pub fn access_time(&self) -> f64 {
        self.current.score
    }

    /// How much of the budget is used, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.time_used.unwrap_or(self.tries as f64 / self.budget as f64)
    }

    /// One try: prices `order` in full and makes it the current one. Returns its access time.
    pub fn try_order(&mut self, order: Vec<usize>) -> Result<f64, Halt> {
        self.check_budget()?;
        let schedule = Schedule::checked(order).filter(|schedule| schedule.files() == self.places);
        let schedule = schedule.ok_or(Cause::BadOrder(self.places))?;
        self.work += self.order_work;
        let score = self.slicer.price(|piece| self.pricing.piece_of_access_time(&schedule, piece))?;
        self.tries += 1;
        if score < self.best.score {
            self.best.schedule.copy_from(&schedule);
            self.best.score = score;
            self.record_at = self.tries;
        }
        self.current = Candidate { schedule, score };
        self.changed_at = self.tries;
        self.tried.clear();
        self.last_trial = None;
        Ok(score)
    }

    /// One try: prices a move on the current order, which stays as it is.
    pub fn try_move(&mut self, step: Move) -> Result<Trial, Halt> {
        self.check_budget()?;
        let Candidate { schedule, score } = &self.current;
        if step.from == step.to || step.from.max(step.to) >= schedule.files() {
            return Err(Cause::BadMove(self.places).into());
        }
        self.work += self.move_work[step.kind as usize];
        let change = self.slicer.price(|piece| self.pricing.piece_of_change(schedule, *score, step, piece))?;
        self.tries += 1;
        if self.beats_best(change) {
            self.best.schedule.copy_from(schedule);
            self.best.schedule.make(step);
            self.best.score = score + change;
            self.record_at = self.tries;
        }
        if self.tried.len() < self.most_listed {
            self.tried.push([step.from as u16, step.to as u16]);
        }
        let moved = [schedule.order()[step.from], schedule.order()[step.to]];
        let helps = change < -self.tolerance;
        Ok(*self.last_trial.insert(Trial {
            step,
            moved,
            is_accepted: false,
            change,
            helps,
            order_changed_at: self.changed_at,
        }))
    }

    /// Makes a move that was tried on the current order. It takes no try.
    pub fn accept(&mut self, trial: Trial) -> Result<(), Halt> {
        let stands_at = |place: usize| self.order().get(place).copied();
        if trial.order_changed_at != self.changed_at
            || [stands_at(trial.step.from), stands_at(trial.step.to)] != [Some(trial.moved[0]), Some(trial.moved[1])]
        {
            return Err(Cause::StaleTrial.into());
        }
        self.current.schedule.make(trial.step);
        self.current.score += trial.change;
        self.changed_at = self.tries;
        self.tried.clear();
        self.last_trial = Some(Trial { is_accepted: true, ..trial });
        Ok(())
    }

    /// Any order is as likely as any other. Like all random numbers here, it follows from the seed.
    pub fn random_order(&mut self) -> Vec<usize> {
        self.random.permutation(self.places)
    }

    /// Any move of this kind is as likely as any other.
    pub fn random_move(&mut self, kind: MoveKind) -> Move {
        let (from, to) = self.random.two_below(self.places);
        Move { kind, from, to }
    }

    /// At least 0, and below 1.
    pub fn random_fraction(&mut self) -> f64 {
        self.random.unit()
    }

    fn check_budget(&self) -> Result<(), Halt> {
        if self.tries < self.budget { Ok(()) } else { Err(Cause::Spent.into()) }
    }
}

/// For the project's own searches and views.
impl Evaluator {
    pub(crate) fn random(&mut self) -> &mut Random {
        &mut self.random
    }

    pub(crate) fn pricing(&self) -> &dyn Pricing {
        &*self.pricing
    }

    /// Differences below this are rounding.
    pub(crate) fn tolerance(&self) -> f64 {
        self.tolerance
    }

    pub(crate) fn tries(&self) -> u64 {
        self.tries
    }

    pub(crate) fn current(&self) -> &Candidate {
        &self.current
    }

    /// Of all that were priced, accepted or not. Its score is infinite before the first try.
    pub(crate) fn best(&self) -> &Candidate {
        &self.best
    }

    pub(crate) fn beats_best(&self, change: f64) -> bool {
        change < (self.best.score - self.current.score) - self.tolerance
    }

    /// Whether the latest try found a new best order.
    pub(crate) fn has_set_record(&self) -> bool {
        self.record_at == self.tries
    }

    pub(crate) fn last_trial(&self) -> Option<Trial> {
        self.last_trial
    }

    pub(super) fn tries_since_change(&self) -> u64 {
        self.tries - self.changed_at
    }
}
