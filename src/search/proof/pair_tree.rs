//! Branch and bound for IMPLY (Grötschel, Jünger and Reinelt 1984): the triple bound at each node, and a branch for
//! either order of one pair. The node with the lowest bound comes first, so that the bound on the whole rises.

use std::sync::Arc;

use super::incumbent::Incumbent;
use crate::{
    model::{Objective, Schedule},
    search::{
        bound::{Ascent, Checkpoint, Triples},
        linear_order::LinearOrder,
    },
};

/// While the waiting nodes hold more than this, the newest comes first, which uses them up.
const BYTES_FOR_WAITING: usize = 100 << 20;
/// In slots for each file.
const ROOT_PRECISION: f64 = 3e-5;
/// However slowly a bound settles, the tree goes on.
const MOST_ROUNDS: usize = 2_000;
const MOST_POLISHING_LAPS: usize = 8;
const ROUNDS_BETWEEN_ROUNDINGS: usize = 3;

#[derive(Debug)]
struct Node {
    bound: f64,
    parent: Arc<Checkpoint>,
    /// The first of these items comes before the second.
    decision: (usize, usize),
}

#[derive(Debug)]
pub struct PairTree {
    problem: LinearOrder,
    tolerance: f64,
    triples: Triples,
    ascent: Ascent,
    /// The bound of the node in hand; infinite once the tree is through.
    current: f64,
    waiting: Vec<Node>,
    least_waiting: f64,
    /// The lowest bound among the nodes that are done with.
    least_closed: f64,
    pub nodes: u64,
}

impl PairTree {
    pub fn new(objective: &Objective) -> Self {
        let problem = LinearOrder::new(objective);
        Self {
            triples: Triples::new(&problem),
            problem,
            tolerance: objective.tolerance(),
            ascent: Ascent::default(),
            current: f64::NEG_INFINITY,
            waiting: Vec::new(),
            least_waiting: f64::INFINITY,
            least_closed: f64::INFINITY,
            nodes: 1,
        }
    }

    pub fn bound(&self) -> f64 {
        self.current.min(self.least_waiting).min(self.least_closed)
    }

    pub fn work(&self) -> u64 {
        self.triples.work
    }

    /// Sweep works on rounded weights, so its orders can often gain a little on the true ones.
    pub fn polish(&mut self, schedule: &Schedule, incumbent: &mut Incumbent) {
        self.descend(self.problem.order(schedule), incumbent);
    }

    fn descend(&mut self, mut order: Vec<usize>, incumbent: &mut Incumbent) -> f64 {
        let laps = (0..MOST_POLISHING_LAPS).take_while(|_| self.problem.improve(&mut order, self.tolerance)).count();
        self.triples.work += ((laps + 2) * order.len() * order.len()) as u64;
        incumbent.offer(self.problem.schedule(&order))
    }

    /// Does a short piece of work; false once the tree is through.
    pub fn step(&mut self, incumbent: &mut Incumbent) -> bool {
        if self.current >= incumbent.cutoff() {
            self.least_closed = self.least_closed.min(self.current);
            return self.take_next(incumbent.cutoff());
        }
        let Some(round) = self.triples.step() else { return true };
        self.ascent.record(round);
        self.current = self.current.max(round.bound);
        if self.ascent.rounds().is_multiple_of(ROUNDS_BETWEEN_ROUNDINGS) {
            let order = self.triples.rounded();
            self.descend(order, incumbent);
        }
        if self.has_stalled(incumbent.cutoff() - self.current) {
            self.split(incumbent);
        }
        true
    }

    /// Whether branching will close the gap sooner than more rounds. All nodes start from the root, so it gets longer.
    fn has_stalled(&self, gap: f64) -> bool {
        let is_slow = match self.nodes {
            1 => self.ascent.promise(8) < (0.3 * gap).min(ROOT_PRECISION * self.problem.items() as f64),
            _ => self.ascent.promise(4) < 2.0 * gap,
        };
        gap > 0.0 && (is_slow || self.ascent.rounds() >= MOST_ROUNDS)
    }

    fn split(&mut self, incumbent: &mut Incumbent) {
        let Some((first, second)) = self.triples.pair_in_doubt() else {
            // One order is left, and none that is no better than the incumbent matters.
            let order = self.triples.rounded();
            self.descend(order, incumbent);
            return self.current = incumbent.cutoff();
        };
        let parent = Arc::new(self.triples.checkpoint());
        let child = |decision| Node { bound: self.current, parent: parent.clone(), decision };
        self.waiting.extend([child((second, first)), child((first, second))]);
        self.take_next(incumbent.cutoff());
    }

    fn take_next(&mut self, cutoff: f64) -> bool {
        let closed = self.waiting.extract_if(.., |node| node.bound >= cutoff);
        self.least_closed = closed.map(|node| node.bound).fold(self.least_closed, f64::min);
        let bytes: usize = self.waiting.iter().map(|node| node.parent.bytes() / Arc::strong_count(&node.parent)).sum();
        let mut newest_first = (0..self.waiting.len()).rev();
        let next = match bytes > BYTES_FOR_WAITING {
            true => newest_first.next(),
            false => newest_first.min_by(|&a, &b| self.waiting[a].bound.total_cmp(&self.waiting[b].bound)),
        };
        let node = next.map(|index| self.waiting.remove(index));
        self.least_waiting = self.waiting.iter().map(|node| node.bound).fold(f64::INFINITY, f64::min);
        self.current = node.as_ref().map_or(f64::INFINITY, |node| node.bound);
        let Some(node) = node else { return false };
        self.triples.branch(&node.parent, node.decision);
        self.triples.work += 10 * self.waiting.len() as u64;
        self.ascent = Ascent::default();
        self.nodes += 1;
        true
    }
}
