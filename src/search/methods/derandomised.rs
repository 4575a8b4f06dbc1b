//! The method of conditional expectations (Alon and Spencer, The Probabilistic Method). Each slot in turn gets the file
//! that gives the least expected wait if the rest are placed at random. That expectation never rises, so the order is
//! never worse than the mean of a random one.
//!
//! The paper cites a deterministic algorithm of Bar-Noy, Naor and Schieber with the same guarantee. This one stands in
//! for it, and is not theirs. src/model/README.md derives its formula.

use crate::{
    model::Objective,
    search::{
        Decision, Line,
        tries::{Evaluator, Halt, Heuristic},
    },
};

pub const PSEUDOCODE: &[Line] = &[
    Line::new("for each slot in turn:"),
    Line::new("  for each file that has no slot yet:"),
    Line::new("    E = the mean wait with it there, and the rest at random"),
    Line::new("  give the slot to the file with the least E"),
    Line::new("work out the wait of this one order").shows("{wait}").marks(&[Decision::ENDED]),
];

/// It builds one order in O(n²), and that is its only try. So the guarantee holds on any budget.
#[derive(Clone)]
pub struct Derandomised;

impl Heuristic for Derandomised {
    fn first_order(&mut self, evaluator: &mut Evaluator) -> Vec<usize> {
        build(evaluator.pricing().objective().expect("its row refuses a carousel"))
    }

    fn step(&mut self, _: &mut Evaluator) -> Result<(), Halt> {
        Ok(())
    }

    fn is_finished(&self) -> bool {
        true
    }
}

/// The sums of one file's couplings: to the files that are placed, and to those that are free.
#[derive(Clone, Copy, Default)]
struct Sums {
    placed_attraction: f64,
    /// The same, each times the other file's slot.
    placed_moment: f64,
    placed_precedence: f64,
    free_attraction: f64,
    free_precedence: f64,
}

fn build(objective: &Objective) -> Vec<usize> {
    let files = objective.files();
    let mut sums = vec![Sums::default(); files];
    for (file, sums) in sums.iter_mut().enumerate() {
        sums.free_attraction = objective.row(file).iter().map(|coupling| coupling.attraction).sum();
        sums.free_precedence = objective.row(file).iter().map(|coupling| coupling.precedence).sum();
    }
    let mut order: Vec<usize> = (0..files).collect();
    for slot in 0..files - 1 {
        let expected_wait = expected_wait(slot, files);
        let mut best = (slot, f64::INFINITY);
        for (place, &file) in order.iter().enumerate().skip(slot) {
            let wait = expected_wait(&sums[file]);
            if wait < best.1 - objective.tolerance() {
                best = (place, wait);
            }
        }
        order.swap(slot, best.0);
        for coupling in objective.row(order[slot]) {
            // Seen from the other file, the precedence has the other sign.
            let other = &mut sums[coupling.other];
            other.placed_attraction += coupling.attraction;
            other.placed_moment += coupling.attraction * slot as f64;
            other.placed_precedence -= coupling.precedence;
            other.free_attraction -= coupling.attraction;
            other.free_precedence += coupling.precedence;
        }
    }
    order
}

/// The expected wait with a file in `slot`, less a part that is the same for every file.
fn expected_wait(slot: usize, files: usize) -> impl Fn(&Sums) -> f64 {
    let (k, n) = (slot as f64, files as f64);
    // The slots that stay free lie this far ahead on average, and with this variance.
    let free = n - k - 1.0;
    let ahead = (free + 1.0) / 2.0;
    let variance = (free * free - 1.0) / 12.0;
    // The mean of f from this slot to a free one, and between two free ones.
    let to_free = ahead - (ahead * ahead + variance) / n;
    let among_free = (free + 1.0) / 3.0 - free * (free + 1.0) / (6.0 * n);
    move |sums| {
        sums.placed_attraction * (2.0 * k * ahead / n - to_free) - sums.placed_moment * 2.0 * ahead / n
            + sums.placed_precedence * ahead
            + sums.free_attraction * (to_free - among_free)
            + sums.free_precedence * (ahead - n / 2.0)
    }
}
