//! Which task comes next. Task k depends on the results of a fixed set of earlier tasks, never on
//! which have happened to finish, so the outcome is the same for any number of workers.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::crossover::Variation;
use crate::{
    model::{Purpose, Random, Schedule},
    search::Candidate,
};

const POPULATION: usize = 8;
const PARENTS_NEEDED: usize = 3;
/// The share of tasks that start afresh even so, and how much longer they anneal than offspring.
const FRESH_SHARE: f64 = 0.1;
const FRESH_EFFORT: f64 = 10.0;
/// First temperatures, as shares of n. A random order must melt; the others keep their rough shape.
const RANDOM_HEAT: f64 = 0.025;
const SHAPED_HEAT: f64 = 0.006;
const OFFSPRING_HEAT: [f64; 2] = [0.0004, 0.01];
const KICKING_SHARE: f64 = 0.4;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Start {
    Random,
    Spectral,
    Walk,
    Offspring(Variation, Schedule, Schedule),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Task {
    pub index: u64,
    pub(super) seed: u64,
    pub(super) start: Start,
    /// The first temperature, as a share of n.
    pub(super) heat: f64,
    /// The annealing's work, in laps.
    pub(super) laps: f64,
    /// Whether to kick instead of annealing, where the instance is small enough for that.
    pub(super) may_kick: bool,
    /// The best access time known. Only a result near it is worth the full descent.
    pub(super) rival: Option<f64>,
    /// Set for the task that uses up a budget.
    pub(super) evaluation_limit: Option<u64>,
}

#[derive(Debug, Clone)]
struct Pending {
    task: Task,
    result: Option<(Option<Candidate>, u64)>,
}

#[derive(Debug, Clone)]
pub struct Plan {
    seed: u64,
    budget: Option<u64>,
    /// Tasks from number `counted` on, until they and all before them have finished.
    pending: VecDeque<Pending>,
    counted: u64,
    /// The task that ran past the budget, to be run again up to it.
    repeat: Option<Task>,
    /// Counted results that the population may not see yet.
    waiting: VecDeque<Option<Candidate>>,
    /// Best first.
    population: Vec<Candidate>,
    best: Option<Candidate>,
    evaluations: u64,
}

impl Plan {
    /// A task never waits for the ones this close before it, so this many can run at once.
    pub const MAX_WORKERS: usize = 16;

    /// With a budget in evaluations the plan ends; without, it goes on for ever.
    pub fn new(seed: u64, budget: Option<u64>) -> Self {
        let (pending, waiting, population) = Default::default();
        Self { seed, budget, pending, counted: 0, repeat: None, waiting, population, best: None, evaluations: 0 }
    }

    pub fn best(&self) -> Option<&Candidate> {
        self.best.as_ref()
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    pub fn is_done(&self) -> bool {
        self.budget.is_some_and(|budget| self.evaluations >= budget)
    }

    /// None while the next task waits for a result, and once the budget is used.
    pub fn next_task(&mut self) -> Option<Task> {
        let is_ending = self.pending.front().is_some_and(|first| first.task.evaluation_limit.is_some());
        if is_ending || self.is_done() {
            return self.repeat.take();
        }
        let index = self.counted + self.pending.len() as u64;
        let needed = index.saturating_sub((2 + index / 4).min(Self::MAX_WORKERS as u64));
        if needed > self.counted {
            return None;
        }
        for _ in self.counted - self.waiting.len() as u64..needed {
            if let Some(candidate) = self.waiting.pop_front().flatten() {
                self.admit(candidate);
            }
        }
        let task = self.task(index);
        self.pending.push_back(Pending { task: task.clone(), result: None });
        Some(task)
    }

    /// Takes the result of task `index`, in any order.
    pub fn accept(&mut self, index: u64, best: Option<Candidate>, evaluations: u64) {
        let Some(pending) = index.checked_sub(self.counted).and_then(|at| self.pending.get_mut(at as usize)) else {
            return;
        };
        pending.result = Some((best, evaluations));
        while let Some(first) = self.pending.front_mut()
            && let Some((best, evaluations)) = first.result.take()
        {
            let left = self.budget.map(|budget| budget - self.evaluations).filter(|&left| evaluations >= left);
            if left.is_some() && first.task.evaluation_limit.is_none() {
                first.task.evaluation_limit = left;
                self.repeat = Some(first.task.clone());
                self.pending.truncate(1);
                return;
            }
            self.pending.pop_front();
            self.counted += 1;
            self.evaluations += evaluations;
            if let Some(best) = best.clone() {
                best.challenge(&mut self.best);
            }
            self.waiting.push_back(best);
        }
    }

    /// Equal access times are taken for the same order, turned or mirrored.
    fn admit(&mut self, candidate: Candidate) {
        let is_twin = |member: &Candidate| (member.access_time - candidate.access_time).abs() < 1e-9;
        if !self.population.iter().any(is_twin) {
            let rank = self.population.partition_point(|member| member.access_time < candidate.access_time);
            self.population.insert(rank, candidate);
            self.population.truncate(POPULATION);
        }
    }

    fn task(&self, index: u64) -> Task {
        let mut random = Random::new(self.seed, Purpose::Sweep, 2 * index);
        // Short tasks first, for an answer at once; then ever longer ones.
        let laps = (f64::from(4u32.pow(index.min(9) as u32)) / 3.0).min(15.0 * libm::cbrt(1.0 + index as f64));
        let members = self.population.len();
        let (start, heat, laps) = if members < PARENTS_NEEDED || random.unit() < FRESH_SHARE {
            match index % 2 {
                _ if index % 8 == 1 => (Start::Walk, SHAPED_HEAT, FRESH_EFFORT * laps),
                0 => (Start::Spectral, SHAPED_HEAT, FRESH_EFFORT * laps),
                _ => (Start::Random, RANDOM_HEAT, FRESH_EFFORT * laps),
            }
        } else {
            let (one, other) = random.two_below(members);
            let parent = |rank: usize| self.population[rank].schedule.clone();
            let (heat, laps) = (random.log_uniform(OFFSPRING_HEAT), laps * random.log_uniform([0.25, 1.0]));
            (Start::Offspring(Variation::pick(&mut random), parent(one.min(other)), parent(one.max(other))), heat, laps)
        };
        let may_kick = matches!(start, Start::Offspring(..)) && random.unit() < KICKING_SHARE;
        let rival = self.population.first().map(|best| best.access_time);
        Task { index, seed: self.seed, start, heat, laps, may_kick, rival, evaluation_limit: None }
    }
}
