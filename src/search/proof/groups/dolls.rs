//! Finds one group's best order from the left, a file at a time. The files that are left are bounded by their own best
//! order, which was found before (Russian doll search: Verfaillie, Lemaître and Schiex 1996).

use std::fmt;

use crate::search::proof::{
    assignment::MOST,
    slot_bound::{Set, members},
};

const NODES_A_STEP: usize = 300;

/// The start of an order.
#[derive(Debug, Clone, Copy, Default)]
pub struct Start {
    pub left: Set,
    pub cost: f64,
    /// For each file that is left: how the files before it bear on its place, and its weight to them.
    pub pulls: [f64; MOST],
    pub weights: [f64; MOST],
}

/// What an order of a group costs.
pub trait OrderCost: fmt::Debug + Send + Sync {
    /// Whether to find the best order of this set. The whole group is always solved.
    fn is_worth_solving(&self, set: Set) -> bool;

    /// Before the first file of a set.
    fn empty(&self, set: Set) -> Start;

    /// With `file` next, and the least that the rest then costs beyond its own best order. None where another order of
    /// `set` stands for all that begin so.
    fn extended(&self, set: Set, start: &Start, file: usize) -> Option<(Start, f64)>;
}

#[derive(Debug)]
pub struct DollSearch {
    cost: Box<dyn OrderCost>,
    /// Costs closer than this count as equal, for each file.
    tolerance: f64,
    /// For each set up to the one in hand, a bound on its cost. A set's subsets all come before it.
    least: Vec<f64>,
    sets: usize,
    /// With their bounds, the next one last.
    waiting: Vec<(Start, f64)>,
    /// A start that costs this much or more is dropped.
    cutoff: f64,
    /// In about nanoseconds.
    pub work: u64,
}

impl DollSearch {
    pub fn new(cost: Box<dyn OrderCost>, files: usize, tolerance: f64) -> Self {
        Self { cost, tolerance, least: vec![0.0], sets: 1 << files, waiting: Vec::new(), cutoff: 0.0, work: 0 }
    }

    /// Does a short piece of work. The last returns a bound on the whole group's cost, which is exact but for the tolerance.
    pub fn step(&mut self) -> Option<f64> {
        for _ in 0..NODES_A_STEP {
            let set = self.least.len() as Set;
            if self.least.len() == self.sets {
                return self.least.last().copied();
            }
            match self.waiting.pop() {
                None if self.least.len() + 1 == self.sets || self.cost.is_worth_solving(set) => {
                    self.cutoff = f64::INFINITY;
                    self.branch(set, &self.cost.empty(set));
                }
                None => self.cutoff = f64::NEG_INFINITY,
                Some((start, bound)) if bound < self.cutoff => self.branch(set, &start),
                Some(_) => {}
            }
            if self.waiting.is_empty() {
                self.least.push(self.cutoff);
            }
        }
        None
    }

    fn branch(&mut self, set: Set, start: &Start) {
        let first = self.waiting.len();
        self.work += 100 + 4 * u64::from(start.left.count_ones().pow(3));
        for (longer, beyond) in members(start.left).filter_map(|file| self.cost.extended(set, start, file)) {
            let bound = longer.cost + self.least[longer.left as usize] + beyond;
            if longer.left == 0 {
                // A larger set has the larger tolerance, so that orders which tie are not all tried.
                self.cutoff = self.cutoff.min(longer.cost - self.tolerance * f64::from(set.count_ones()));
            } else if bound < self.cutoff {
                let later = self.waiting[first..].partition_point(|other| other.1 >= bound);
                self.waiting.insert(first + later, (longer, bound));
            }
        }
    }
}
