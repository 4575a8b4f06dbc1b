//! Annealing by slice sampling: a file makes any move whose change is below a random limit.
//! That samples the Boltzmann distribution over its moves with no exponential to compute.

use std::sync::LazyLock;

use super::{Ring, SwapLap, Task, Weights};
use crate::model::Random;

const LOOKS_FAR_ONCE_IN: usize = 2;
const LEAST_REACH: usize = 8;
const TEMPERATURES: u64 = 64;
/// The most work in one step, a fraction of a millisecond.
const STEP_WORK: u64 = 100_000;
/// The range of last temperatures: small parts of what moving a file by one slot can cost.
const COLD: [f64; 2] = [0.004, 0.025];
/// Precedence puts steps in the cost, and offspring need this much more heat to cross them.
const HEAT_FOR_PRECEDENCE: f64 = 2.5;

/// Of the exponential distribution: a look-up is much cheaper than a logarithm.
static QUANTILES: LazyLock<[f64; 256]> =
    LazyLock::new(|| std::array::from_fn(|rank| -libm::log((rank as f64 + 0.5) / 256.0)));

#[derive(Debug, Clone)]
pub struct Annealing {
    hot: f64,
    cold: f64,
    budget: u64,
    /// The ring's work at the end.
    until: u64,
    /// Each file's temperature at heat 1. Light files are kept cooler, or they would only ever wander.
    warmth: Vec<f64>,
    /// How far each file looks: about as far as it lately found places worth taking.
    reach: Vec<usize>,
    swaps: Option<Box<SwapLap>>,
    /// Swaps pay in refining an order whose files want to be opposite each other; elsewhere this is never.
    next_swaps: u64,
}

impl Annealing {
    pub fn new(weights: &Weights, ring: &Ring, task: &Task, budget: u64, random: &mut Random) -> Self {
        let files = weights.files();
        let mean = (weights.rows.iter().map(|row| row.strength).sum::<f64>() / files as f64).max(1.0);
        // The best of these settings depend on the data, so tasks differ in them.
        let (exponent, cold) = (0.7 + 0.3 * random.unit(), random.log_uniform(COLD));
        let warmth = weights.rows.iter().map(|row| files as f64 * mean * libm::pow(row.strength / mean, exponent));
        let heat = task.heat * if weights.has_precedence && !task.is_fresh() { HEAT_FOR_PRECEDENCE } else { 1.0 };
        Self {
            hot: (heat * files as f64).max(cold),
            cold,
            budget,
            until: ring.work + budget,
            warmth: warmth.collect(),
            reach: vec![files; files],
            swaps: None,
            next_swaps: if weights.is_mostly_repulsion && !task.is_fresh() {
                ring.work + weights.swap_lap_work()
            } else {
                u64::MAX
            },
        }
    }

    pub fn reach(&self, file: usize) -> usize {
        self.reach[file]
    }

    /// Cools faster from here on, if that is needed to end within `work` more.
    pub fn end_within(&mut self, ring: &Ring, work: u64) {
        let (left, work) = (self.until.saturating_sub(ring.work), work.max(1));
        if work < left {
            self.budget = (self.budget as f64 * work as f64 / left as f64).ceil() as u64;
            self.until = ring.work + work;
        }
    }

    /// Moves files at the present temperature, and returns false once the budget is used.
    pub fn step(&mut self, weights: &Weights, ring: &mut Ring, random: &mut Random) -> bool {
        let left = self.until.saturating_sub(ring.work) as f64 / self.budget as f64;
        let heat = self.cold * libm::pow(self.hot / self.cold, left);
        let quantiles = &*QUANTILES;
        let pause = ring.work + (self.budget / TEMPERATURES).clamp(1, STEP_WORK);
        while ring.work < pause {
            let mut limit = |file: usize| (heat * self.warmth[file] * quantiles[random.below(quantiles.len())]) as i64;
            if let Some(lap) = &mut self.swaps {
                lap.take_any_below(limit(lap.file()), random);
                if ring.count_swaps(lap) {
                    (self.swaps, self.next_swaps) = (None, ring.work + weights.swap_lap_work());
                }
            } else if ring.work >= self.next_swaps && ring.work + weights.swap_lap_work() < self.until {
                self.swaps = Some(ring.begin_swaps());
            } else {
                let (head, limit) = (ring.head(), limit(ring.head()));
                let reach = if random.below(LOOKS_FAR_ONCE_IN) == 0 { usize::MAX } else { self.reach[head] };
                let found = ring.insertions_below(limit, reach);
                self.reach[head] = (self.reach[head] + LEAST_REACH + 2 * found.len()) / 2;
                // Staying put is one of the choices.
                let chosen = found.get(random.below(found.len() + 1)).copied();
                ring.move_on(chosen);
            }
        }
        ring.work < self.until || self.swaps.is_some()
    }
}
