//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) by the heat-bath rule: each file in turn draws one of
//! all its moves from the Boltzmann distribution, so no time goes on proposals that are refused.

use super::{Ring, SwapPass, SweepTask, Weights, gumbel::Draw, heat_bath};
use crate::common::Random;

const LOOKS_FAR_ONCE_IN: usize = 2;
const LEAST_REACH: usize = 8;
const TEMPERATURES: u64 = 32;
/// The most work in one step, a fraction of a millisecond.
const STEP_WORK: u64 = 100_000;
/// The range of last temperatures: small parts of what moving a file by one slot can cost.
const COLD: [f64; 2] = [0.01, 0.06];
/// Precedence puts steps in the cost, and offspring need this much more heat to cross them.
const HEAT_FOR_PRECEDENCE: f64 = 2.5;
/// The warmth of a file of the mean norm, in units of n times that norm.
const WARMTH: f64 = 5.0;
/// On the table, this share of offspring is quenched: cooled faster, and at a fraction of the usual temperatures.
/// Heat would melt the parents' small gains, which decide the optimum where weights span orders of magnitude.
const QUENCH_SHARE: f64 = 0.5;
const QUENCH_SPEED: u64 = 8;
const QUENCH_CHILL: [f64; 2] = [0.001, 0.1];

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
    swaps: Option<Box<SwapPass>>,
    /// Swaps pay where files want to be opposite each other; elsewhere this is never.
    next_swaps: u64,
}

impl Annealing {
    pub fn new(weights: &Weights, ring: &Ring, task: &SweepTask, budget: u64, random: &mut Random) -> Self {
        let files = weights.files();
        // The best of these settings depend on the data, so tasks differ in them.
        let exponent = 0.7 + 0.3 * random.unit();
        let cold = random.log_uniform(COLD);
        let usual = WARMTH * files as f64 * weights.mean_norm;
        let warmth = weights.rows.iter().map(|row| usual * libm::pow(row.norm / weights.mean_norm, exponent));
        let heat = task.heat * if weights.has_precedence && !task.is_fresh() { HEAT_FOR_PRECEDENCE } else { 1.0 };
        let is_quench = weights.table.is_some() && !task.is_fresh() && random.unit() < QUENCH_SHARE;
        let (chill, budget) =
            if is_quench { (random.log_uniform(QUENCH_CHILL), 1 + budget / QUENCH_SPEED) } else { (1.0, budget) };
        Self {
            hot: chill * (heat * files as f64).max(cold),
            cold: chill * cold,
            budget,
            until: ring.work + budget,
            warmth: warmth.collect(),
            reach: vec![if weights.table.is_some() { LEAST_REACH } else { files }; files],
            swaps: None,
            next_swaps: if !weights.has_precedence && weights.is_mostly_repulsion {
                ring.work + weights.swap_pass_work()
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
        let left = self.until.saturating_sub(ring.work);
        let work = work.max(1);
        if work < left {
            self.budget = (self.budget as f64 * work as f64 / left as f64).ceil() as u64;
            self.until = ring.work + work;
        }
    }

    /// Moves files at the present temperature, and returns false once the budget is used.
    pub fn step(&mut self, weights: &Weights, ring: &mut Ring, random: &mut Random) -> bool {
        let left = self.until.saturating_sub(ring.work) as f64 / self.budget as f64;
        let heat = self.cold + (self.hot - self.cold) * left * left;
        let step_work = (self.budget / TEMPERATURES).clamp(1, STEP_WORK);
        if let Some(table) = &weights.table {
            let passes = 1 + step_work / table.pass_work();
            let files = weights.files() as u64;
            let mut order = ring.order();
            heat_bath(table, &mut order, heat / files as f64, passes, random);
            ring.load(&order);
            ring.work += passes * table.pass_work();
            ring.evaluations += passes * files * (files - 1);
            return ring.work < self.until;
        }
        let pause = ring.work + step_work;
        while ring.work < pause {
            if let Some(pass) = &mut self.swaps {
                let mut draw = Draw::new(heat * self.warmth[pass.file()], random);
                let limit = draw.limit();
                pass.price_swaps(|other, change| {
                    if change < limit {
                        draw.offer(other, change);
                    }
                });
                pass.move_on(draw.chosen);
                if ring.count_swaps(pass) {
                    self.swaps = None;
                    self.next_swaps = ring.work + weights.swap_pass_work();
                }
            } else if ring.work >= self.next_swaps && ring.work + weights.swap_pass_work() < self.until {
                self.swaps = Some(ring.begin_swaps());
            } else {
                let head = ring.head();
                let mut draw = Draw::new(heat * self.warmth[head], random);
                let reach = if random.below(LOOKS_FAR_ONCE_IN) == 0 { usize::MAX } else { self.reach[head] };
                let found = ring.insertions_below(draw.limit(), reach);
                self.reach[head] = (self.reach[head] + LEAST_REACH + 2 * found.len()) / 2;
                found.iter().for_each(|&insertion| draw.offer(insertion, insertion.change));
                ring.work += found.len() as u64;
                ring.move_on(draw.chosen);
            }
        }
        ring.work < self.until || self.swaps.is_some()
    }
}
