//! What a group's files cost in adjacent slots: the bound for AND. ../README.md derives it.

use super::dolls::{OrderCost, Start};
use crate::search::proof::{
    assignment::{MOST, Square},
    slot_bound::{Set, members},
};

/// A set takes the last slots. On its own, it has the other files all at the middle of the slots before those.
#[derive(Debug)]
pub struct Together {
    pub files: usize,
    pub weights: Square,
    /// n, the slots of the whole cycle.
    pub cycle: f64,
}

impl Together {
    fn first_slot(&self, set: Set) -> f64 {
        self.files as f64 - f64::from(set.count_ones())
    }
}

impl OrderCost for Together {
    fn is_worth_solving(&self, _: Set) -> bool {
        true
    }

    /// A file's pull is the sum of weight times slot over the files before it.
    fn empty(&self, set: Set) -> Start {
        let weights = self.weights.map(|row| members(!set % (1 << self.files)).map(|other| row[other]).sum::<f64>());
        let middle = (self.first_slot(set) - 1.0) / 2.0;
        Start { left: set, cost: 0.0, pulls: weights.map(|weight| weight * middle), weights }
    }

    fn extended(&self, _: Set, start: &Start, file: usize) -> Option<(Start, f64)> {
        let (slot, own) = (self.first_slot(start.left), &self.weights[file]);
        let mut longer = Start { left: start.left ^ (1 << file), ..*start };
        // How far each pull is from that of the rest on its own, largest first.
        let mut surpluses = [0.0; MOST];
        let (mut count, mut after) = (0, 0.0);
        for other in members(longer.left) {
            after += own[other];
            longer.weights[other] += own[other];
            longer.pulls[other] += own[other] * slot;
            let surplus = longer.pulls[other] - longer.weights[other] * slot / 2.0;
            let place = surpluses[..count].partition_point(|&larger| larger >= surplus);
            surpluses.copy_within(place..count, place + 1);
            surpluses[place] = surplus;
            count += 1;
        }
        // For slots x < y, f(y − x) = y − x − (x² + y² − 2xy)/n.
        let before = start.weights[file];
        longer.cost += slot * (before - after - (slot * (before + after) - 2.0 * start.pulls[file]) / self.cycle);
        let beyond: f64 =
            surpluses[..count].iter().zip(1u8..).map(|(surplus, on)| surplus * (slot + f64::from(on))).sum();
        Some((longer, 2.0 * beyond / self.cycle))
    }
}
