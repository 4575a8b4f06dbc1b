//! How far apart a group's files can be, anywhere on a circle: the bound for OR. ../README.md derives it.
//!
//! For one cyclic order the best places give `Σ w·f = n·bᵀAb/4`. Here b is each file's weight to earlier files less
//! that to later ones, and A is the inverse of the weights' Laplacian. The cost is `−bᵀAb`.

use super::dolls::{OrderCost, Start};
use crate::search::proof::{
    assignment::{MOST, Square},
    slot_bound::{Set, members},
};

/// A set on its own has only the pairs within it. The pairs among the files that are left have no direction yet.
#[derive(Debug)]
pub struct Apart {
    files: usize,
    weights: Square,
    inverse: Square,
}

impl Apart {
    /// The `weights` are not negative, and connect the files.
    pub fn new(files: usize, weights: Square) -> Self {
        Self { files, weights, inverse: inverse_laplacian(files, &weights) }
    }

    /// The weakest link between two files decides how much rounding can add to a cost.
    pub fn largest_inverse(&self) -> f64 {
        (0..self.files).map(|file| self.inverse[file][file]).fold(0.0, f64::max)
    }
}

impl OrderCost for Apart {
    /// Larger sets cost more to solve than they prune. File 0 comes first, so it is never among those left.
    fn is_worth_solving(&self, set: Set) -> bool {
        set & 1 == 0 && set.count_ones() as usize <= self.files / 2 + 1
    }

    /// The pulls are `Ab`.
    fn empty(&self, set: Set) -> Start {
        Start { left: set, ..Start::default() }
    }

    fn extended(&self, set: Set, start: &Start, file: usize) -> Option<(Start, f64)> {
        // Rotating and mirroring are free, so file 0 can come first, and the next two files can stay in their order.
        let mut pair = members(set & !1);
        let is_mirrored =
            pair.next().zip(pair.next()).is_some_and(|(first, second)| file == second && start.left >> first & 1 == 1);
        if is_mirrored || (start.left & 1 == 1 && file != 0) {
            return None;
        }
        let (left, weights) = (start.left ^ (1 << file), &self.weights[file]);
        let mut pulls = start.pulls;
        for other in members(left) {
            let columns = self.inverse[other].iter().zip(&self.inverse[file]);
            pulls.iter_mut().zip(columns).for_each(|(pull, (to, from))| *pull += weights[other] * (to - from));
        }
        let gain =
            |other: usize| weights[other] * (pulls[other] + start.pulls[other] - pulls[file] - start.pulls[file]);
        let cost = start.cost - members(left).map(gain).sum::<f64>();
        // The term that is linear in the open pairs gains most where each follows its files' pulls.
        let open = |one: usize| {
            members(left % (1 << one)).map(move |to| self.weights[one][to] * (pulls[one] - pulls[to]).abs())
        };
        Some((Start { left, cost, pulls, ..*start }, -2.0 * members(left).flat_map(open).sum::<f64>()))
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
