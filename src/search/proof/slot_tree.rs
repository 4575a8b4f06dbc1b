//! Branch and bound for any problem, depth first. A node gives one file each slot that is left for it, or one slot
//! each file, whichever leaves the least to do after the assignment's reduced costs (Mautor and Roucairol 1994).

use super::{
    assignment::{MOST, Square, reduce},
    incumbent::Incumbent,
    slot_bound::{Placement, Set, SlotBound, members},
};
use crate::model::{Objective, Schedule};

const NODES_A_STEP: usize = 50;

#[derive(Debug, Clone, Copy)]
struct Branch {
    bound: f64,
    /// Which of the placements it adds to.
    depth: usize,
    file: usize,
    slot: usize,
}

#[derive(Debug)]
pub struct SlotTree {
    files: usize,
    slot_bound: SlotBound,
    /// Without precedence, an order costs the same as its mirror image.
    is_mirrored: bool,
    twins: Vec<Set>,
    /// From the empty one down to the node in hand.
    placements: Vec<Placement>,
    waiting: Vec<Branch>,
    pub nodes: u64,
    pub work: u64,
}

impl SlotTree {
    pub fn new(objective: &Objective) -> Self {
        let files = objective.files();
        let slot_bound = SlotBound::new(objective);
        let weight = |file: usize| -> f64 {
            objective.row(file).iter().map(|coupling| coupling.attraction.abs() + coupling.precedence.abs()).sum()
        };
        // Rotation is free, so the heaviest file takes slot 0.
        let file = (0..files).max_by(|&a, &b| weight(a).total_cmp(&weight(b))).unwrap_or(0);
        Self {
            files,
            is_mirrored: !objective.has_precedence(),
            twins: (0..files).map(|file| slot_bound.twins(file)).collect(),
            placements: vec![slot_bound.empty(); files + 1],
            slot_bound,
            waiting: vec![Branch { bound: f64::NEG_INFINITY, depth: 0, file, slot: 0 }],
            nodes: 0,
            work: 0,
        }
    }

    /// Branches that are done with had reached the cutoff of their time, which can only have fallen.
    pub fn bound(&self, incumbent: &Incumbent) -> f64 {
        self.waiting.iter().map(|branch| branch.bound).fold(incumbent.cutoff(), f64::min)
    }

    /// Does a short piece of work; false once the tree is through.
    pub fn step(&mut self, incumbent: &mut Incumbent) -> bool {
        for _ in 0..NODES_A_STEP {
            let Some(branch) = self.waiting.pop() else { return false };
            if branch.bound < incumbent.cutoff() {
                self.visit(branch, incumbent);
            }
        }
        true
    }

    fn visit(&mut self, Branch { bound: inherited, depth, file, slot }: Branch, incumbent: &mut Incumbent) {
        let (above, below) = self.placements.split_at_mut(depth + 1);
        let placement = &mut below[0];
        let size = self.files - depth - 1;
        placement.clone_from(&above[depth]);
        self.slot_bound.place(placement, file, slot);
        self.nodes += 1;
        self.work += 300 + 40 * (size * size) as u64;
        if size == 0 {
            let order = placement.order[..self.files].iter().map(|&file| usize::from(file)).collect();
            incumbent.offer(Schedule::from_permutation(order));
            return;
        }
        let mut costs = self.slot_bound.least_costs(placement);
        let enough = incumbent.cutoff() - placement.cost;
        let least = reduce(&mut costs, size, enough);
        if least >= enough {
            return;
        }
        let halves = self.is_mirrored && depth == 0;
        // Of free twins, one stands for all in a given slot.
        let mut copies = [0; MOST];
        for (copies, file) in copies.iter_mut().zip(members(placement.free_files)) {
            let twins = self.twins[file] & placement.free_files;
            *copies = if twins.trailing_zeros() as usize > file { 1 + twins.count_ones() } else { 0 };
        }
        let (line, is_row) = lightest_line(&costs, &copies[..size], enough - least, halves);
        let first = self.waiting.len();
        for across in 0..if halves { self.files / 2 } else { size } {
            let (row, column) = if is_row { (line, across) } else { (across, line) };
            if copies[row] > 0
                && least + costs[row][column] < enough
                && let Some((file, slot)) =
                    members(placement.free_files).nth(row).zip(members(placement.free_slots).nth(column))
            {
                let bound = inherited.max(placement.cost + least + costs[row][column]);
                let later = self.waiting[first..].partition_point(|branch| branch.bound >= bound);
                self.waiting.insert(first + later, Branch { bound, depth: depth + 1, file, slot });
            }
        }
    }
}

/// The row or column whose cells leave the least of `room` unused, and whether it is a row. A row that stands for
/// several twins counts as often, since its branches meet each order once for each of them.
fn lightest_line(costs: &Square, copies: &[u32], room: f64, rows_only: bool) -> (usize, bool) {
    let size = copies.len();
    let mut rows = [f64::INFINITY; MOST];
    let mut columns = [0.0; MOST];
    for (row, &copies) in copies.iter().enumerate().filter(|&(_, &copies)| copies > 0) {
        rows[row] = 0.0;
        for (&cost, column) in costs[row][..size].iter().zip(&mut columns) {
            let left = if cost < room { room - cost } else { 0.0 };
            rows[row] += f64::from(copies) * left;
            *column += left;
        }
    }
    let lightest = |sums: &[f64]| (1..size).fold(0, |best, line| if sums[line] < sums[best] { line } else { best });
    let (row, column) = (lightest(&rows), lightest(&columns));
    if rows_only || rows[row] <= columns[column] { (row, true) } else { (column, false) }
}
