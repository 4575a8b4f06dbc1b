//! The triples that are in play, each with its multiplier. For i < j < k, every order has
//! `|y_ij + y_jk − y_ik| ≤ ½`.

use wide::f64x2;

use super::pairs::{Variable, both, pair, within};
use crate::common::Random;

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
}

#[derive(Debug)]
pub struct ActiveTriples {
    triples: Vec<Triple>,
    /// This many at the start move two at a time.
    coupled: usize,
    /// One bit for each triple of items.
    is_active: Vec<u64>,
}

impl ActiveTriples {
    pub fn new(items: usize) -> Self {
        Self { triples: Vec::new(), coupled: 0, is_active: vec![0; items.pow(3) / 6 / 64 + 1] }
    }

    pub fn all(&self) -> &[Triple] {
        &self.triples
    }

    /// Adds three different items at a random place, since neighbours that share a pair must wait for each
    /// other. False where they are in already, or there is no room.
    pub fn add(&mut self, [a, b, c]: [usize; 3], random: &mut Random) -> bool {
        let i = a.min(b).min(c);
        let k = a.max(b).max(c);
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
            let triple = self.triples[index];
            let is_kept = keep(&self.triples[index]);
            self.is_active[triple.number as usize / 64] ^= u64::from(!is_kept) << (triple.number % 64);
            self.triples[kept] = triple;
            kept += usize::from(is_kept);
        }
        self.triples.truncate(kept);
    }

    /// Moves triples to the end until each two neighbours before those share no pair, and so can move at once.
    pub fn form_couples(&mut self) {
        let mut coupled = 0;
        let mut end = self.triples.len();
        while coupled + 2 <= end {
            let [a, b, c] = self.triples[coupled].pairs;
            let [d, e, f] = self.triples[coupled + 1].pairs;
            let is_shared = |pair| (pair == d) | (pair == e) | (pair == f);
            if is_shared(a) | is_shared(b) | is_shared(c) {
                end -= 1;
                self.triples.swap(coupled + 1, end);
            } else {
                coupled += 2;
            }
        }
        self.coupled = coupled;
    }

    /// One pass of Hildreth's method (1957): each multiplier in turn moves to meet its constraint. Couples must have
    /// been formed since the last change.
    pub fn ascend(&mut self, variables: &mut [Variable]) {
        let (coupled, single) = self.triples.split_at_mut(self.coupled);
        for [first, second] in coupled.as_chunks_mut().0 {
            [first.multiplier, second.multiplier] = ascend_both(first, second, variables);
        }
        for triple in single {
            [triple.multiplier, _] = ascend_both(triple, triple, variables);
        }
    }
}

/// One triple in each lane. Returns their new multipliers.
#[inline(always)]
fn ascend_both(first: &Triple, second: &Triple, variables: &mut [Variable]) -> [f64; 2] {
    let [a, b, c] = first.pairs();
    let [d, e, f] = second.pairs();
    let half = both(0.5);
    let [(ij, ij_reach), (jk, jk_reach), (ik, ik_reach)] =
        [lanes(variables[a], variables[d]), lanes(variables[b], variables[e]), lanes(variables[c], variables[f])];
    let before = f64x2::from_array([first.multiplier, second.multiplier]);
    let step = both(OVER_RELAXATION) / (ij_reach + jk_reach + ik_reach);
    let moved = before + step * (within(ij, half) + within(jk, half) - within(ik, half));
    let after = moved - within(moved, step * half);
    let change = after - before;
    [variables[a].unclipped, variables[d].unclipped] = (ij - change * ij_reach).to_array();
    [variables[b].unclipped, variables[e].unclipped] = (jk - change * jk_reach).to_array();
    [variables[c].unclipped, variables[f].unclipped] = (ik + change * ik_reach).to_array();
    after.to_array()
}

#[inline(always)]
fn lanes(first: Variable, second: Variable) -> (f64x2, f64x2) {
    (f64x2::from_array([first.unclipped, second.unclipped]), f64x2::from_array([first.reach, second.reach]))
}
