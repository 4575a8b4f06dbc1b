//! Parallel hill climbing (PHC): t climbs that take turns, one evaluation each.
//! Ovalle-Martínez, Solano González and Stojmenović, section 3.

use std::{collections::VecDeque, ops::RangeInclusive, sync::Arc};

use serde::{Deserialize, Serialize};

use super::{Candidate, Climb, Pricing, Search, Step};
use crate::model::Schedule;

/// The paper's `t` and `max`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ClimbSettings {
    pub climbs: usize,
    pub max_failures: u32,
    /// The first climb starts here instead of at a random order.
    pub first_start: Option<Schedule>,
}

impl ClimbSettings {
    pub const CLIMBS: RangeInclusive<u64> = 1..=1_000;
    pub const MAX_FAILURES: RangeInclusive<u64> = 1..=100_000;

    pub fn with_climbs(climbs: usize) -> Self {
        Self { climbs, ..Self::default() }
    }

    pub fn climb(&self, seed: u64, index: usize) -> Climb {
        let start = if index == 0 { self.first_start.clone() } else { None };
        Climb::new(seed, index, self.max_failures, start)
    }
}

impl Default for ClimbSettings {
    /// As in Figure 1.
    fn default() -> Self {
        Self { climbs: 10, max_failures: 30, first_start: None }
    }
}

#[derive(Debug, Clone)]
pub struct ParallelClimbing {
    pricing: Arc<dyn Pricing>,
    climbs: Vec<Climb>,
    /// The climbs still going, next turn first.
    turns: VecDeque<usize>,
    leader: usize,
    evaluations: u64,
}

impl ParallelClimbing {
    pub fn new(pricing: Arc<dyn Pricing>, settings: &ClimbSettings, seed: u64) -> Self {
        let climbs = (0..settings.climbs).map(|index| settings.climb(seed, index)).collect();
        Self { pricing, climbs, turns: (0..settings.climbs).collect(), leader: 0, evaluations: 0 }
    }

    pub fn climbs(&self) -> &[Climb] {
        &self.climbs
    }

    /// The climb with the best order; the first of them in a tie.
    pub fn leader(&self) -> usize {
        self.leader
    }

    pub fn climbs_going(&self) -> usize {
        self.turns.len()
    }

    fn consider_leader(&mut self, climb: usize) {
        let rank = |index: usize| (self.climbs[index].current().map_or(f64::INFINITY, |at| at.access_time), index);
        if rank(climb) < rank(self.leader) {
            self.leader = climb;
        }
    }

    /// Gives every climb `rounds` more turns, on all threads, with the result of taking them in turn.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn advance_rounds(&mut self, rounds: u64) {
        use rayon::prelude::*;

        let pricing = &*self.pricing;
        self.climbs.par_iter_mut().for_each(|climb| {
            let last = climb.evaluations() + rounds;
            while climb.evaluations() < last && climb.step(pricing) != Step::Done {}
        });
        self.turns.retain(|&climb| !self.climbs[climb].is_done());
        self.evaluations = self.climbs.iter().map(Climb::evaluations).sum();
        (0..self.climbs.len()).for_each(|climb| self.consider_leader(climb));
    }
}

impl Search for ParallelClimbing {
    fn step(&mut self) -> Step {
        let Some(climb) = self.turns.pop_front() else { return Step::Done };
        let step = self.climbs[climb].step(&*self.pricing);
        if step == Step::Worked {
            self.turns.push_front(climb);
            return step;
        }
        self.evaluations += 1;
        if !self.climbs[climb].is_done() {
            self.turns.push_back(climb);
        }
        self.consider_leader(climb);
        step
    }

    fn evaluations(&self) -> u64 {
        self.evaluations
    }

    fn best(&self) -> Option<&Candidate> {
        self.climbs[self.leader].current()
    }
}
