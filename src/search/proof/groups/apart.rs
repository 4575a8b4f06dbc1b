//! How far apart one group's files can be, anywhere on a circle: the bound for OR. docs/proofs.md derives it.
//!
//! For one cyclic order the best places give `Σ w·f = n·Q/4`, with `Q = bᵀAb`. Here b is each file's weight to earlier
//! files less that to later ones, and A is the inverse of the weights' Laplacian. The order with the largest Q is found
//! from the left, a file at a time. The files that are left are bounded by their own largest Q, which was found
//! before (Russian doll search: Verfaillie, Lemaître and Schiex 1996).

use crate::search::proof::{
    assignment::{MOST, Square},
    slot_bound::{Set, members},
};

const NODES_A_STEP: usize = 2_000;
/// A branch has to promise this share more than the best, so that equal orders are not all tried.
const LEAST_GAIN: f64 = 1e-12;

/// The start of an order. The pairs among the files that are left have no direction yet.
#[derive(Debug, Clone, Copy)]
struct Node {
    left: Set,
    /// Those that have still to be tried as the next file.
    untried: Set,
    value: f64,
    /// `Ab`, for the files that are left.
    places: [f64; MOST],
}

#[derive(Debug)]
pub struct Apart {
    files: usize,
    weights: Square,
    inverse: Square,
    /// For each set, the largest Q of the pairs within it. It is infinite where that has not been worked out.
    largest: Vec<f64>,
    /// The sets that are still to be solved. The last is in hand, and the first is the whole group.
    sets: Vec<Set>,
    path: Vec<Node>,
    best: f64,
    pub work: u64,
}

impl Apart {
    /// The `weights` are not negative, and connect the files.
    pub fn new(files: usize, weights: Square) -> Self {
        let all: Set = (1 << files) - 1;
        // Larger sets cost more to solve than they prune. File 0 comes first, so it is never among those left.
        let of_size = |size| (0..all).step_by(2).filter(move |set| set.count_ones() as usize == size);
        let sets = [all].into_iter().chain((2..=files / 2 + 1).rev().flat_map(of_size)).collect();
        let largest = (0..=all).map(|set| if set.count_ones() < 2 { 0.0 } else { f64::INFINITY }).collect();
        let inverse = inverse_laplacian(files, &weights);
        Self { files, weights, inverse, largest, sets, path: Vec::new(), best: 0.0, work: 10 << files }
    }

    /// Does a short piece of work. The last returns the largest Q, with a margin for rounding.
    pub fn step(&mut self) -> Option<f64> {
        for _ in 0..NODES_A_STEP {
            let Some(&set) = self.sets.last() else { break };
            if self.path.is_empty() {
                // Rotation is free, so the whole group starts with file 0.
                let untried = if set & 1 == 1 { 1 } else { set };
                self.path.push(Node { left: set, untried, value: 0.0, places: [0.0; MOST] });
                self.best = 0.0;
            }
            self.branch(set);
            if self.path.is_empty() {
                self.largest[set as usize] = self.best * (1.0 + LEAST_GAIN);
                self.sets.pop();
            }
        }
        self.largest.last().filter(|_| self.sets.is_empty()).map(|largest| largest + self.rounding())
    }

    fn rounding(&self) -> f64 {
        let weight = self.weights.iter().flatten().sum::<f64>() / 2.0;
        1e-13 * weight * weight * (0..self.files).map(|file| self.inverse[file][file]).fold(0.0, f64::max)
    }

    fn branch(&mut self, set: Set) {
        let Some(node) = self.path.last_mut() else { return };
        let Some(file) = members(node.untried).next() else {
            self.path.pop();
            return;
        };
        node.untried ^= 1 << file;
        // An order and its mirror image have the same Q, so two of the files can be kept in one order.
        let mut pair = members(set & !1);
        if pair.next().zip(pair.next()).is_some_and(|(first, second)| file == second && node.left >> first & 1 == 1) {
            return;
        }
        let node = *node;
        let (child, promise) = self.child(&node, file);
        self.work += 30 + 2 * u64::from(node.left.count_ones().pow(2));
        if child.left.count_ones() < 2 {
            self.best = self.best.max(child.value);
        } else if promise > self.best * (1.0 + LEAST_GAIN) {
            self.path.push(child);
        }
    }

    /// With `file` next, and the largest Q that this can lead to.
    fn child(&self, node: &Node, file: usize) -> (Node, f64) {
        let left = node.left ^ (1 << file);
        let weights = &self.weights[file];
        let mut places = node.places;
        for other in members(left) {
            let columns = self.inverse[other].iter().zip(&self.inverse[file]);
            places.iter_mut().zip(columns).for_each(|(place, (to, from))| *place += weights[other] * (to - from));
        }
        let gain =
            |other: usize| weights[other] * (places[other] + node.places[other] - places[file] - node.places[file]);
        let value = node.value + members(left).map(gain).sum::<f64>();
        let mut promise = value + self.largest[left as usize];
        if promise.is_finite() {
            // The term that is linear in the open pairs is largest where each follows its files' places.
            for one in members(left) {
                let open = members(left & ((1 << one) - 1));
                promise += open.map(|to| 2.0 * self.weights[one][to] * (places[one] - places[to]).abs()).sum::<f64>();
            }
        }
        (Node { left, untried: left, value, places }, promise)
    }
}

/// With file 0 held at place 0, by Gauss–Jordan elimination. The matrix is positive definite, so it needs no pivoting.
fn inverse_laplacian(files: usize, weights: &Square) -> Square {
    let mut matrix = [[0.0; MOST]; MOST];
    for file in 1..files {
        (1..files).for_each(|other| matrix[file][other] = -weights[file][other]);
        matrix[file][file] = weights[file].iter().sum();
    }
    for pivot in 1..files {
        let divisor = std::mem::replace(&mut matrix[pivot][pivot], 1.0);
        let pivot_row = matrix[pivot].map(|cell| cell / divisor);
        for row in &mut matrix[1..files] {
            let factor = std::mem::take(&mut row[pivot]);
            row.iter_mut().zip(pivot_row).for_each(|(cell, taken)| *cell -= factor * taken);
        }
        matrix[pivot] = pivot_row;
    }
    matrix
}
