//! The triples that are in play, each with its multiplier. For i < j < k, every order has
//! `|y_ij + y_jk − y_ik| ≤ ½`.

use wide::f64x2;

use super::pairs::{Variable, both, pair, within};
use crate::model::Random;

/// 24 MB.
const MAX_TRIPLES: usize = 1 << 20;
/// A step goes this far past the one that is safe when no variable is clipped.
const OVER_RELAXATION: f64 = 1.3;

#[derive(Debug, Clone, Copy)]
pub struct Triple {
    /// ij, jk and ik.
    pairs: [u32; 3],
    number: u32,
    /// Its sign tells which of the two limits it holds.
    pub multiplier: f64,
}

impl Triple {
    #[inline(always)]
    pub fn pairs(&self) -> [usize; 3] {
        [self.pairs[0] as usize, self.pairs[1] as usize, self.pairs[2] as usize]
    }

    /// `y_ij + y_jk − y_ik`, in both lanes.
    #[inline(always)]
    pub fn sum(ij: Variable, jk: Variable, ik: Variable) -> f64x2 {
        let along = within(f64x2::from_array([ij.unclipped, jk.unclipped]), both(0.5));
        let [first, second] = along.to_array();
        along + f64x2::from_array([second, first]) - within(both(ik.unclipped), both(0.5))
    }
}

#[derive(Debug)]
pub struct ActiveTriples {
    triples: Vec<Triple>,
    /// One bit for each triple of items.
    is_active: Vec<u64>,
}

impl ActiveTriples {
    pub fn new(items: usize) -> Self {
        Self { triples: Vec::new(), is_active: vec![0; items.pow(3) / 6 / 64 + 1] }
    }

    pub fn all(&self) -> &[Triple] {
        &self.triples
    }

    /// Adds three different items at a random place, since neighbours that share a pair must wait for each
    /// other. False where they are in already, or there is no room.
    pub fn add(&mut self, [a, b, c]: [usize; 3], random: &mut Random) -> bool {
        let (i, k) = (a.min(b).min(c), a.max(b).max(c));
        let j = a + b + c - i - k;
        let number = k * (k - 1) * (k - 2) / 6 + pair(i, j);
        let last = self.triples.len();
        if self.is_active[number / 64] >> (number % 64) & 1 == 1 || last == MAX_TRIPLES {
            return false;
        }
        let pairs = [pair(i, j) as u32, pair(j, k) as u32, pair(i, k) as u32];
        self.push(Triple { pairs, number: number as u32, multiplier: 0.0 });
        self.triples.swap(last, random.below(last + 1));
        true
    }

    /// The triple must not be in already.
    pub fn push(&mut self, triple: Triple) {
        self.is_active[triple.number as usize / 64] |= 1 << (triple.number % 64);
        self.triples.push(triple);
    }

    pub fn retain(&mut self, keep: impl Fn(&Triple) -> bool) {
        let mut kept = 0;
        for index in 0..self.triples.len() {
            let (triple, is_kept) = (self.triples[index], keep(&self.triples[index]));
            self.is_active[triple.number as usize / 64] ^= u64::from(!is_kept) << (triple.number % 64);
            self.triples[kept] = triple;
            kept += usize::from(is_kept);
        }
        self.triples.truncate(kept);
    }

    /// One pass of Hildreth's method (1957): each multiplier in turn moves to meet its constraint.
    pub fn ascend(&mut self, variables: &mut [Variable]) {
        for triple in &mut self.triples {
            let [a, b, c] = triple.pairs();
            let (ij, jk, ik) = (variables[a], variables[b], variables[c]);
            let step = both(OVER_RELAXATION / (ij.reach + jk.reach + ik.reach));
            let moved = both(triple.multiplier) + step * Triple::sum(ij, jk, ik);
            let multiplier = (moved - within(moved, step * both(0.5))).to_array()[0];
            let change = multiplier - std::mem::replace(&mut triple.multiplier, multiplier);
            variables[a].unclipped = ij.unclipped - change * ij.reach;
            variables[b].unclipped = jk.unclipped - change * jk.reach;
            variables[c].unclipped = ik.unclipped + change * ik.reach;
        }
    }
}
