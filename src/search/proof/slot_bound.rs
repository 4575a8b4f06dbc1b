//! The Gilmore–Lawler bound on a partly filled cycle (Gilmore 1962; Lawler 1963): what each free file costs at
//! least in each free slot, if its heaviest free partners get the best free distances.

use wide::f64x4;

use super::assignment::{MOST, Square};
use crate::{
    common::sort_items,
    model::{Coupling, Objective},
};

/// A set of files or of slots, one bit each.
pub type Set = u32;

pub fn members(set: Set) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// For each file or slot, the others with their values, in the order in which they are paired off.
#[derive(Debug)]
struct Ranking(Vec<Vec<(usize, f64)>>);

impl Ranking {
    /// Rising where `direction` is 1, falling where it is −1.
    fn new(size: usize, direction: f64, value: impl Fn(usize, usize) -> f64) -> Self {
        let row = |own: usize| {
            let mut row: Vec<_> =
                (0..size).filter(|&other| other != own).map(|other| (other, value(own, other))).collect();
            sort_items(&mut row, |a, b| (direction * a.1).total_cmp(&(direction * b.1)));
            row
        };
        Self((0..size).map(row).collect())
    }

    /// The values of `own` with the others of `free`.
    fn among(&self, own: usize, free: Set) -> [f64; MOST] {
        let mut values = [0.0; MOST];
        let mut count = 0;
        for &(other, value) in &self.0[own] {
            values[count] = value;
            count += (free >> other & 1) as usize;
        }
        values
    }
}

/// The attraction term or the precedence term: `Σ_{i<j} flow_ij · shape(x_ij)`.
#[derive(Debug)]
struct Term {
    flows: Square,
    shapes: Square,
    /// Halved, since each pair is in two rows.
    ranked_flows: Ranking,
    ranked_shapes: Ranking,
}

impl Term {
    fn new(objective: &Objective, flow: fn(&Coupling) -> f64, shape: impl Fn(f64) -> f64) -> Self {
        let files = objective.files();
        let mut flows = [[0.0; MOST]; MOST];
        let mut shapes = [[0.0; MOST]; MOST];
        for own in 0..files {
            objective.row(own).iter().for_each(|coupling| flows[own][coupling.other] = flow(coupling));
            (1..files).for_each(|x| shapes[own][(own + x) % files] = shape(x as f64));
        }
        let ranked_flows = Ranking::new(files, -1.0, |own, other| flows[own][other] / 2.0);
        Self { ranked_flows, ranked_shapes: Ranking::new(files, 1.0, |own, other| shapes[own][other]), flows, shapes }
    }
}

/// Some files in their slots.
#[derive(Debug, Clone)]
pub struct Placement {
    /// The file in each slot that is not free.
    pub order: [u8; MOST],
    pub free_files: Set,
    pub free_slots: Set,
    /// Of the placed files among themselves.
    pub cost: f64,
    /// What each file would add to that in each slot.
    added: Square,
}

#[derive(Debug)]
pub struct SlotBound {
    files: usize,
    terms: Vec<Term>,
}

impl SlotBound {
    pub fn new(objective: &Objective) -> Self {
        let n = objective.files() as f64;
        let attraction = || Term::new(objective, |pair| pair.attraction, |x| x * (n - x) / n);
        let precedence = || Term::new(objective, |pair| pair.precedence, |x| x - n / 2.0);
        let terms = [objective.has_attraction().then(attraction), objective.has_precedence().then(precedence)];
        Self { files: objective.files(), terms: terms.into_iter().flatten().collect() }
    }

    /// The other files that can change places with `file` in any order, at no cost.
    pub fn twins(&self, file: usize) -> Set {
        let is_twin = |&twin: &usize| {
            let swapped = |k: usize| {
                if k == file {
                    twin
                } else if k == twin {
                    file
                } else {
                    k
                }
            };
            let is_alike = |flows: &Square| (0..self.files).all(|k| flows[file][k] == flows[twin][swapped(k)]);
            twin != file && self.terms.iter().all(|term| is_alike(&term.flows))
        };
        (0..self.files).filter(is_twin).map(|twin| 1 << twin).sum()
    }

    pub fn empty(&self) -> Placement {
        let all = (1 << self.files) - 1;
        Placement { order: [0; MOST], free_files: all, free_slots: all, cost: 0.0, added: [[0.0; MOST]; MOST] }
    }

    pub fn place(&self, placement: &mut Placement, file: usize, slot: usize) {
        placement.order[slot] = file as u8;
        placement.free_files ^= 1 << file;
        placement.free_slots ^= 1 << slot;
        placement.cost += placement.added[file][slot];
        for term in &self.terms {
            for other in members(placement.free_files) {
                add_multiple(
                    &mut placement.added[other][..self.files.next_multiple_of(4)],
                    term.flows[file][other],
                    &term.shapes[slot],
                );
            }
        }
    }

    /// The free files against the free slots, each in rising order.
    pub fn least_costs(&self, placement: &Placement) -> Square {
        let mut costs = [[0.0; MOST]; MOST];
        let size = placement.free_files.count_ones() as usize;
        for (row, file) in costs.iter_mut().zip(members(placement.free_files)) {
            row.iter_mut()
                .zip(members(placement.free_slots))
                .for_each(|(cost, slot)| *cost = placement.added[file][slot]);
        }
        for term in &self.terms {
            let mut by_rank = [[0.0; MOST]; MOST];
            for (column, slot) in members(placement.free_slots).enumerate() {
                let shapes = term.ranked_shapes.among(slot, placement.free_slots);
                by_rank[..size - 1].iter_mut().zip(shapes).for_each(|(rank, shape)| rank[column] = shape);
            }
            for (row, file) in costs.iter_mut().zip(members(placement.free_files)) {
                let flows = term.ranked_flows.among(file, placement.free_files);
                for (shapes, flow) in by_rank[..size - 1].iter().zip(flows) {
                    add_multiple(&mut row[..size.next_multiple_of(4)], flow, shapes);
                }
            }
        }
        costs
    }
}

#[inline(always)]
fn add_multiple(sums: &mut [f64], factor: f64, values: &[f64; MOST]) {
    let factor = f64x4::from_array([factor, factor, factor, factor]);
    for (sums, &values) in sums.as_chunks_mut::<4>().0.iter_mut().zip(values.as_chunks::<4>().0) {
        *sums = (f64x4::from_array(*sums) + factor * f64x4::from_array(values)).to_array();
    }
}
