//! A line of offspring for IMPLY: cross the order with a donor, descend, keep the better, and again.
//!
//! Crossover with insertion search is the memetic algorithm of Schiavinotto and Stützle (2004). One descent is
//! too little work to send to a worker, so a task makes many.

use super::{Weights, crossover::aligned_slots, table::Table, table_descent::TableDescent};
use crate::model::{Random, Schedule};

/// The share of files that take the donor's slot: many at first, to leave the parent, and then fewer.
const FIRST_SHARE: f64 = 0.4;
const LATER_SHARES: [f64; 2] = [0.1, 0.35];

#[derive(Debug, Clone)]
pub struct Breeding {
    /// Each donor's slots, turned to match the first parent.
    donors: Vec<Vec<u16>>,
    descent: TableDescent,
    /// The best offspring and its cost. The parent is no rival, or most tasks would hand it back.
    best: Option<(Vec<u16>, f64)>,
    share: f64,
}

impl Breeding {
    /// With no donors, this is one descent from `parent`.
    pub fn new(weights: &Weights, table: &Table, parent: &Schedule, donors: &[Schedule], random: &mut Random) -> Self {
        let donors: Vec<_> = donors.iter().map(|donor| aligned_slots(weights, parent, donor, parent.order())).collect();
        let mut order: Vec<u16> = parent.clone().into();
        if let Some(donor) = donors.first() {
            order = uniform_crossover(&order, donor, FIRST_SHARE, random);
        }
        let share = random.log_uniform(LATER_SHARES);
        Self { donors, descent: TableDescent::new(table, order, random), best: None, share }
    }

    pub fn order(&self) -> Vec<usize> {
        let order = self.best.as_ref().map_or(self.descent.order(), |(order, _)| order);
        order.iter().map(|&file| usize::from(file)).collect()
    }

    /// One lap of the present descent. Returns its work and evaluations.
    pub fn step(&mut self, table: &Table, random: &mut Random) -> (u64, u64) {
        let mut crossing = 0;
        if let Some((best, _)) = self.best.as_ref().filter(|_| self.is_between_descents() && !self.donors.is_empty()) {
            let donor = &self.donors[random.below(self.donors.len())];
            crossing = 8 * donor.len() as u64;
            self.descent.restart(uniform_crossover(best, donor, self.share, random), random);
        }
        let (work, evaluations) = self.descent.lap(table);
        if let Some(cost) = self.descent.final_cost()
            && self.best.as_ref().is_none_or(|&(_, best)| cost <= best)
        {
            self.best = Some((self.descent.order().to_vec(), cost));
        }
        (work + crossing, evaluations)
    }

    /// A descent is always finished first.
    pub fn is_over(&self, is_late: bool) -> bool {
        self.is_between_descents() && (is_late || self.donors.is_empty())
    }

    fn is_between_descents(&self) -> bool {
        self.descent.final_cost().is_some()
    }
}

/// Each file keeps its slot or, with chance `share`, takes the donor's. A counting sort settles the clashes.
fn uniform_crossover(order: &[u16], donor: &[u16], share: f64, random: &mut Random) -> Vec<u16> {
    const CHANCES: usize = 1 << 16;
    let taken = (share * CHANCES as f64) as usize;
    let (mut wishes, mut starts) = (vec![0; order.len()], vec![0u16; order.len() + 1]);
    for (slot, (wish, &file)) in wishes.iter_mut().zip(order).enumerate() {
        *wish = [slot, usize::from(donor[usize::from(file)])][usize::from(random.below(CHANCES) < taken)];
        starts[*wish + 1] += 1;
    }
    let mut total = 0;
    for start in &mut starts {
        total += *start;
        *start = total;
    }
    let mut child = vec![0; order.len()];
    for (&wish, &file) in wishes.iter().zip(order) {
        child[usize::from(starts[wish])] = file;
        starts[wish] += 1;
    }
    child
}
