//! Any problem by trying all (n − 1)! orders, slot by slot, with file 0 in slot 0.

use super::MAX_OTHER_FILES as MOST;
use crate::model::Objective;

/// One step tries every order that starts with the same files in this many slots.
const FIXED_SLOTS: usize = 5;

#[derive(Debug)]
pub struct Branching {
    files: usize,
    /// `[later file][distance][earlier file]`
    pair_costs: Vec<[[f64; MOST]; MOST]>,
    order: [usize; MOST],
    next_start: usize,
    best: (f64, [usize; MOST]),
    pub nodes: u64,
}

impl Branching {
    pub fn new(objective: &Objective) -> Self {
        let (files, n) = (objective.files(), objective.files() as f64);
        let mut pair_costs = vec![[[0.0; MOST]; MOST]; files];
        for earlier in 0..files {
            for coupling in objective.row(earlier) {
                for (distance, costs) in pair_costs[coupling.other].iter_mut().enumerate() {
                    let x = distance as f64;
                    costs[earlier] = coupling.attraction * x * (n - x) / n + coupling.precedence * (x - n / 2.0);
                }
            }
        }
        Self { files, pair_costs, order: [0; MOST], next_start: 0, best: (f64::INFINITY, [0; MOST]), nodes: 0 }
    }

    fn fixed_slots(&self) -> std::ops::Range<usize> {
        1..FIXED_SLOTS.min(self.files)
    }

    fn starts(&self) -> usize {
        self.fixed_slots().map(|slot| self.files - slot).product()
    }

    pub fn share_done(&self) -> f64 {
        self.next_start as f64 / self.starts() as f64
    }

    /// Returns the best order once all have been tried.
    pub fn step(&mut self) -> Option<Vec<usize>> {
        self.order = std::array::from_fn(|slot| slot);
        let (mut digits, mut cost) = (self.next_start, 0.0);
        for slot in self.fixed_slots() {
            let choices = self.files - slot;
            self.order.swap(slot, slot + digits % choices);
            digits /= choices;
            cost += self.cost_of(slot);
        }
        self.complete(self.fixed_slots().end, cost);
        self.next_start += 1;
        (self.next_start == self.starts()).then(|| self.best.1[..self.files].to_vec())
    }

    /// What the file in `slot` adds to those before it.
    fn cost_of(&self, slot: usize) -> f64 {
        let by_distance = &self.pair_costs[self.order[slot]][1..];
        self.order[..slot].iter().rev().zip(by_distance).map(|(&earlier, costs)| costs[earlier]).sum()
    }

    fn complete(&mut self, slot: usize, cost: f64) {
        self.nodes += 1;
        if slot == self.files && cost < self.best.0 {
            self.best = (cost, self.order);
        }
        for next in slot..self.files {
            self.order.swap(slot, next);
            self.complete(slot + 1, cost + self.cost_of(slot));
            self.order.swap(slot, next);
        }
    }
}
