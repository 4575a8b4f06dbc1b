//! The search for triples that a fractional order breaks.
//!
//! A broken triple is a cycle with `y_ij + y_jk + y_ki > ½`, so one of its arcs goes against any given order
//! and has `y > −½`. Against the nearest order such arcs are few, and only they are tried with every third item.

use crate::common::{Random, sort_numbers};
use wide::f32x4;

use super::{active::ActiveTriples, pairs::Variable};

const LANES: usize = 4;
/// Smaller breaches are the rounding of an f32.
const LEAST_BREACH: f32 = 1e-6;
/// An arc adds up to this many triples, from those broken by at least this share of its worst.
const TRIPLES_AN_ARC: usize = 4;
const SHARE_OF_WORST: f32 = 0.9;

#[derive(Debug)]
pub struct Scan {
    /// `y` as a full antisymmetric matrix, padded with zeros, which break nothing.
    rows: Vec<[f32; LANES]>,
    chunks_a_row: usize,
    order: Vec<usize>,
}

impl Scan {
    pub fn new(items: usize) -> Self {
        let chunks_a_row = items.div_ceil(LANES);
        Self { rows: vec![[0.0; LANES]; items * chunks_a_row], chunks_a_row, order: (0..items).collect() }
    }

    pub fn load(&mut self, variables: &[Variable]) {
        let width = LANES * self.chunks_a_row;
        let mut leads = vec![0.0; self.order.len()];
        let cells = self.rows.as_flattened_mut();
        let mut variables = variables.iter();
        for high in 1..leads.len() {
            for (low, variable) in (0..high).zip(&mut variables) {
                let y = variable.y();
                cells[low * width + high] = y as f32;
                cells[high * width + low] = -y as f32;
                leads[low] += y;
                leads[high] -= y;
            }
        }
        sort_numbers(&mut self.order, &|a, b| leads[b].total_cmp(&leads[a]));
    }

    /// The items by how many others they lead.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    #[inline(always)]
    fn row(&self, item: usize) -> &[[f32; LANES]] {
        &self.rows[item * self.chunks_a_row..][..self.chunks_a_row]
    }

    #[inline(always)]
    pub fn y(&self, first: usize, second: usize) -> f32 {
        self.row(first).as_flattened()[second]
    }

    /// Tries the arcs that go back from the item at `place`, and returns the work done.
    pub fn add_broken(&self, place: usize, active: &mut ActiveTriples, random: &mut Random) -> u64 {
        let from = self.order[place];
        let mut work = place;
        for &to in self.order[..place].iter().filter(|&&to| self.y(from, to) > -0.5) {
            let onward = self.row(to);
            let back = self.row(from);
            let allowed = 0.5 + LEAST_BREACH - self.y(from, to);
            let longest = longest_return(onward, back);
            work += 10 + self.chunks_a_row / 2;
            if longest <= allowed {
                continue;
            }
            work += 60 + self.chunks_a_row;
            let least = longest - (1.0 - SHARE_OF_WORST) * (longest - allowed);
            let least = f32x4::from_array([least, least, least, least]);
            let start = random.below(self.chunks_a_row);
            let mut added = 0;
            for turn in start..start + self.chunks_a_row {
                let chunk = if turn < self.chunks_a_row { turn } else { turn - self.chunks_a_row };
                let mut lanes = returns(&onward[chunk], &back[chunk]).simd_ge(least).to_bitmask();
                while lanes != 0 && added < TRIPLES_AN_ARC {
                    added +=
                        usize::from(active.add([from, to, LANES * chunk + lanes.trailing_zeros() as usize], random));
                    lanes &= lanes - 1;
                }
                if added == TRIPLES_AN_ARC {
                    break;
                }
            }
        }
        work as u64
    }
}

/// `y_jk + y_ki` for four items k.
#[inline(always)]
fn returns(of_j: &[f32; LANES], of_i: &[f32; LANES]) -> f32x4 {
    f32x4::from_array(*of_j) - f32x4::from_array(*of_i)
}

fn longest_return(of_j: &[[f32; LANES]], of_i: &[[f32; LANES]]) -> f32 {
    let (twos_j, last_j) = of_j.as_chunks::<2>();
    let (twos_i, last_i) = of_i.as_chunks::<2>();
    let mut even = f32x4::ZERO;
    let mut odd = f32x4::ZERO;
    for (j, i) in twos_j.iter().zip(twos_i) {
        even = even.fast_max(returns(&j[0], &i[0]));
        odd = odd.fast_max(returns(&j[1], &i[1]));
    }
    if let ([j], [i]) = (last_j, last_i) {
        even = even.fast_max(returns(j, i));
    }
    // `f32::max` is a function call in wasm.
    let [a, b, c, d] = even.fast_max(odd).to_array();
    let halves = f32x4::from_array([a, b, c, d]).fast_max(f32x4::from_array([c, d, a, b]));
    let [a, b, c, d] = halves.to_array();
    halves.fast_max(f32x4::from_array([b, a, d, c])).to_array()[0]
}
