//! What one run of Sweep is to do, and the choice of that from the population.

use serde::{Deserialize, Serialize};

use super::{crossover::Variation, population::Population};
use crate::{
    common::{Purpose, Random},
    model::Schedule,
};

const PARENTS_NEEDED: usize = 3;
/// The share of tasks that start afresh even so, and how much longer they run than offspring.
const FRESH_SHARE: f64 = 0.1;
const FRESH_EFFORT: f64 = 3.0;
/// While the population has room, this share of the other tasks are quick fresh starts.
const FILLING_SHARE: f64 = 0.6;
/// First temperatures, as shares of n. A random order must melt; the others keep their rough shape.
const RANDOM_HEAT: f64 = 0.015;
const SHAPED_HEAT: f64 = 0.005;
const OFFSPRING_HEAT: [f64; 2] = [0.0005, 0.004];

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Start {
    Random,
    Spectral,
    Walk,
    Offspring(Variation, Schedule, Schedule),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct SweepTask {
    pub index: u64,
    pub(super) seed: u64,
    pub(super) start: Start,
    /// The first temperature, as a share of n.
    pub(super) heat: f64,
    /// The work to spend, in passes.
    pub(super) passes: f64,
    /// The best access time known. Only a result near it is worth the full descent.
    pub(super) rival: Option<f64>,
    /// Set for the task that uses up a budget.
    pub(super) evaluation_limit: Option<u64>,
}

impl SweepTask {
    pub(super) fn choose(seed: u64, index: u64, population: &Population, capacity: usize) -> Self {
        let mut random = Random::new(seed, Purpose::Sweep, 2 * index);
        // Short tasks first, for an answer at once; then ever longer ones.
        let passes = (f64::from(4u32.pow(index.min(9) as u32)) / 3.0).min(22.0 * libm::cbrt(1.0 + index as f64));
        let fresh = |effort: f64| match index % 2 {
            _ if index % 8 == 1 => (Start::Walk, SHAPED_HEAT, effort * passes),
            0 => (Start::Spectral, SHAPED_HEAT, effort * passes),
            _ => (Start::Random, RANDOM_HEAT, effort * passes),
        };
        let members = population.size();
        let (start, heat, passes) = if members < PARENTS_NEEDED || random.unit() < FRESH_SHARE {
            fresh(FRESH_EFFORT)
        } else if members < capacity && random.unit() < FILLING_SHARE {
            fresh(1.0)
        } else {
            // A binary tournament: the better of two is the parent.
            let (one, other) = random.two_below(members);
            let member = |rank: usize| population.ranked(rank % members).schedule.clone();
            let parent = member(one.min(other));
            let donor = member(one.min(other) + 1 + random.below(members - 1));
            let heat = random.log_uniform(OFFSPRING_HEAT);
            let passes = passes * random.log_uniform([0.25, 1.0]);
            (Start::Offspring(Variation::pick(&mut random), parent, donor), heat, passes)
        };
        let rival = (members > 0).then(|| population.ranked(0).score);
        Self { index, seed, start, heat, passes, rival, evaluation_limit: None }
    }

    /// Annealing on the table finds the rough shape sooner than spectral rounds do.
    pub(super) fn skip_spectral_start(&mut self) {
        if matches!(self.start, Start::Spectral) {
            self.start = Start::Random;
            self.heat = RANDOM_HEAT;
        }
    }

    pub(super) fn is_fresh(&self) -> bool {
        !matches!(self.start, Start::Offspring(..))
    }
}
