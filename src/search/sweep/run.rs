//! One task of Sweep: make a start, anneal or kick it, and descend to a local optimum.

use std::sync::Arc;

use super::{
    Ring, Task, Weights, annealing::Annealing, descent::Descent, iterated::IteratedSearch, plan::Start,
    spectral::Spectral, walk::walk,
};
use crate::{
    model::{Objective, Purpose, Random, Schedule},
    search::{Candidate, Search, Step},
};

const CHECKPOINTS: u64 = 4;
/// A result is near the best when it is within this share of the saving on a random order.
const NEAR: f64 = 0.002;
/// While there is no best to compare with, only the result of a long task is polished.
const LAPS_WORTH_POLISHING: f64 = 40.0;
/// Kicking needs many descents, so it gets a larger budget, and is left out where even that is too little.
const KICKING_EFFORT: u64 = 3;
const LEAST_SWAP_LAPS_FOR_KICKING: u64 = 40;

/// A descent has a long tail of tiny gains, so it too ends when the ring's work reaches `until`.
#[derive(Debug, Clone)]
enum Phase {
    Shaping { spectral: Spectral, until: u64 },
    Annealing(Annealing),
    Settling { annealing: Annealing, descent: Descent, until: u64 },
    Polishing { kicking: Option<IteratedSearch>, descent: Descent, until: u64 },
    Over,
}

#[derive(Debug, Clone)]
pub struct Run {
    objective: Arc<Objective>,
    weights: Arc<Weights>,
    task: Task,
    random: Random,
    ring: Ring,
    phase: Phase,
    budget: u64,
    next_checkpoint: u64,
    best: Option<Candidate>,
}

impl Run {
    pub fn new(objective: Arc<Objective>, weights: Arc<Weights>, task: Task) -> Self {
        let mut random = Random::new(task.seed, Purpose::Sweep, 2 * task.index + 1);
        let order = match &task.start {
            Start::Offspring(variation, first, second) => variation.apply(&weights, first, second, &mut random),
            Start::Walk => walk(&weights, &mut random),
            Start::Random | Start::Spectral => Schedule::random(weights.files(), &mut random).order().to_vec(),
        };
        let mut ring = Ring::new(weights.clone(), &order);
        ring.work += 100 * weights.files() as u64;
        let budget = (task.laps * weights.lap_work() as f64) as u64;
        let phase = match task.start {
            Start::Spectral => Phase::Shaping { spectral: Spectral::new(order), until: ring.work + budget / 8 },
            _ if task.may_kick && KICKING_EFFORT * budget >= LEAST_SWAP_LAPS_FOR_KICKING * weights.swap_lap_work() => {
                Phase::Polishing {
                    kicking: Some(IteratedSearch::new(&mut random)),
                    descent: Descent::START,
                    until: ring.work + KICKING_EFFORT * budget,
                }
            }
            _ => Phase::Annealing(Annealing::new(&weights, &ring, &task, budget, &mut random)),
        };
        Self { objective, weights, task, random, ring, phase, budget, next_checkpoint: 0, best: None }
    }

    pub fn work(&self) -> u64 {
        self.ring.work
    }

    /// For a caller with a deadline: an order is worth little until it has cooled and settled.
    pub fn end_within(&mut self, work: u64) {
        if let Phase::Annealing(annealing) = &mut self.phase {
            annealing.end_within(&self.ring, work.saturating_sub(self.budget / 24).max(work / 2));
        }
    }

    /// Evaluates the order in full, so that a run stopped at any time has a result.
    fn checkpoint(&mut self) -> Candidate {
        let candidate = Candidate::evaluated(&self.objective, Schedule::from_permutation(self.ring.order()));
        candidate.clone().challenge(&mut self.best);
        let cost = self.objective.pairs_read() / 2 + 4 * self.weights.files() as u64;
        self.ring.evaluations += 1;
        self.ring.work += cost;
        self.next_checkpoint = self.ring.work + (self.budget / CHECKPOINTS).max(10 * cost);
        candidate
    }

    /// Does one step of the present phase, and returns false when that has ended.
    fn go_on(&mut self) -> bool {
        let Self { weights, ring, random, .. } = self;
        match &mut self.phase {
            Phase::Shaping { spectral, until } => {
                spectral.round(weights);
                ring.work += weights.entries + 25 * weights.files() as u64;
                ring.work < *until
            }
            Phase::Annealing(annealing) => annealing.step(weights, ring, random),
            Phase::Settling { annealing, descent, until } => {
                descent.step(ring, Some(annealing.reach(ring.head()))) && ring.work < *until
            }
            Phase::Polishing { descent, until, .. } => {
                descent.step(ring, None) && (ring.work < *until || matches!(descent, Descent::Swapping { .. }))
            }
            Phase::Over => true,
        }
    }

    fn next_phase(&mut self) -> Phase {
        let (descent, work) = (Descent::START, self.ring.work);
        match std::mem::replace(&mut self.phase, Phase::Over) {
            Phase::Shaping { spectral, .. } => {
                self.ring.load(spectral.order());
                self.checkpoint();
                Phase::Annealing(Annealing::new(&self.weights, &self.ring, &self.task, self.budget, &mut self.random))
            }
            Phase::Annealing(annealing) => Phase::Settling { annealing, descent, until: work + self.budget / 8 },
            Phase::Settling { .. } => {
                let reached = self.checkpoint().access_time;
                let is_near = self.task.rival.map_or(self.task.laps >= LAPS_WORTH_POLISHING, |rival| {
                    reached - rival < NEAR * (self.objective.random_mean() - rival)
                });
                if is_near {
                    Phase::Polishing { kicking: None, descent, until: work + self.budget / 4 }
                } else {
                    Phase::Over
                }
            }
            Phase::Polishing { kicking, until, .. } => {
                let reached = self.checkpoint();
                let Some(mut kicking) = kicking.filter(|_| work < until) else { return Phase::Over };
                self.ring.load(&kicking.kick(&self.objective, reached, &mut self.random));
                Phase::Polishing { kicking: Some(kicking), descent, until }
            }
            Phase::Over => Phase::Over,
        }
    }
}

impl Search for Run {
    fn step(&mut self) -> Step {
        if matches!(self.phase, Phase::Over)
            || self.task.evaluation_limit.is_some_and(|limit| self.evaluations() >= limit)
        {
            return Step::Done;
        }
        if !self.go_on() {
            self.phase = self.next_phase();
        }
        if self.ring.work >= self.next_checkpoint {
            self.checkpoint();
        }
        Step::Worked
    }

    fn evaluations(&self) -> u64 {
        self.ring.evaluations
    }

    fn best(&self) -> Option<&Candidate> {
        self.best.as_ref()
    }
}
