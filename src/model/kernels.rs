//! The inner loops of a full evaluation and of a move's change, tuned alike.
//!
//! They take `d = slot(j) − slot(i)` with no modulo: `n·f = |d|(n − |d|)` and `g = d − sign(d)·n/2`.
//! Sums run in four fixed lanes with no fused multiply-add, so every platform gets the same bits.

use wide::f64x4;

use super::Coupling;

const LANES: usize = 4;

/// The two shapes of wait against distance, on a cycle of `lap` slots.
#[derive(Clone, Copy)]
struct Cycle {
    lap: f64,
}

impl Cycle {
    fn of(slots: &[f64]) -> Self {
        Self { lap: slots.len() as f64 }
    }

    /// `n·f`
    fn parabola(self, d: f64) -> f64 {
        d.abs() * (self.lap - d.abs())
    }

    /// `g`, for `d` other than 0.
    fn sawtooth(self, d: f64) -> f64 {
        d - (self.lap / 2.0).copysign(d)
    }

    #[inline(always)]
    fn parabolas(self, d: f64x4) -> f64x4 {
        d.abs() * (splat(self.lap) - d.abs())
    }

    #[inline(always)]
    fn sawteeth(self, d: f64x4) -> f64x4 {
        d - ((d & splat(-0.0)) | splat(self.lap / 2.0))
    }
}

/// `f64x4::splat` fills an array in a loop, which a build for size leaves inside the caller's own loop.
#[inline(always)]
fn splat(value: f64) -> f64x4 {
    f64x4::from_array([value, value, value, value])
}

fn add_lanes(lanes: f64x4) -> f64 {
    let [a, b, c, d] = lanes.to_array();
    (a + b) + (c + d)
}

/// A square matrix, or nothing where the problem has no such term.
#[derive(Debug)]
struct Matrix(Option<Vec<f64>>);

impl Matrix {
    fn new(rows: &[Vec<Coupling>], used: bool, value: fn(&Coupling) -> f64) -> Self {
        Self(used.then(|| {
            let mut cells = vec![0.0; rows.len() * rows.len()];
            for (row, couplings) in cells.chunks_exact_mut(rows.len()).zip(rows) {
                couplings.iter().for_each(|coupling| row[coupling.other] = value(coupling));
            }
            cells
        }))
    }

    fn row(&self, file: usize, files: usize) -> Option<&[f64]> {
        Some(&self.0.as_ref()?[file * files..][..files])
    }

    /// `Σ_{j<i} cell_ij · shape(slot j − slot i)`
    #[inline(always)]
    fn total(&self, slots: &[f64], shapes: impl Fn(f64x4) -> f64x4, shape: impl Fn(f64) -> f64) -> f64 {
        let Some(cells) = &self.0 else { return 0.0 };
        let mut lanes = f64x4::ZERO;
        let mut rest = 0.0;
        for (file, (row, &own)) in cells.chunks_exact(slots.len()).zip(slots).enumerate() {
            let (weights, last_weights) = row[..file].as_chunks::<LANES>();
            let (others, last_others) = slots[..file].as_chunks::<LANES>();
            for (&weights, &others) in weights.iter().zip(others) {
                lanes += f64x4::from_array(weights) * shapes(f64x4::from_array(others) - splat(own));
            }
            for (weight, other) in last_weights.iter().zip(last_others) {
                rest += weight * shape(other - own);
            }
        }
        add_lanes(lanes) + rest
    }

    /// `Σ_k (cell_uk − cell_vk)(shape(slot k − slot v) − shape(slot k − slot u))`, with the pair
    /// itself put right afterwards so that the loop needs no branch.
    #[inline(always)]
    fn swap_change(
        &self,
        slots: &[f64],
        (u, v): (usize, usize),
        shapes: impl Fn(f64x4) -> f64x4,
        shape: impl Fn(f64) -> f64,
    ) -> f64 {
        let Some(cells) = &self.0 else { return 0.0 };
        let files = slots.len();
        let row_u = &cells[u * files..][..files];
        let row_v = &cells[v * files..][..files];
        let at_u = slots[u];
        let at_v = slots[v];
        let mut lanes = f64x4::ZERO;
        let rows = row_u.as_chunks::<LANES>().0.iter().zip(row_v.as_chunks::<LANES>().0);
        for ((&of_u, &of_v), &others) in rows.zip(slots.as_chunks::<LANES>().0) {
            let others = f64x4::from_array(others);
            let gain = shapes(others - splat(at_v)) - shapes(others - splat(at_u));
            lanes += (f64x4::from_array(of_u) - f64x4::from_array(of_v)) * gain;
        }
        let term = |k: usize| (row_u[k] - row_v[k]) * (shape(slots[k] - at_v) - shape(slots[k] - at_u));
        let rest: f64 = (files - files % LANES..files).map(term).sum();
        let pair = row_u[v] * (shape(at_u - at_v) - shape(at_v - at_u));
        add_lanes(lanes) + rest - term(u) - term(v) + pair
    }
}

/// The couplings as full matrices.
#[derive(Debug)]
pub struct Matrices {
    attraction: Matrix,
    precedence: Matrix,
}

impl Matrices {
    pub fn new(rows: &[Vec<Coupling>], has_attraction: bool, has_precedence: bool) -> Self {
        Self {
            attraction: Matrix::new(rows, has_attraction, |coupling| coupling.attraction),
            precedence: Matrix::new(rows, has_precedence, |coupling| coupling.precedence),
        }
    }

    pub fn total(&self, slots: &[f64]) -> f64 {
        let cycle = Cycle::of(slots);
        self.attraction.total(slots, |d| cycle.parabolas(d), |d| cycle.parabola(d)) / cycle.lap
            + self.precedence.total(slots, |d| cycle.sawteeth(d), |d| cycle.sawtooth(d))
    }

    pub fn precedences(&self, file: usize, files: usize) -> Option<&[f64]> {
        self.precedence.row(file, files)
    }

    pub fn pull(&self, file: usize, ranks: &[f64], level: f64) -> f64 {
        let Some(row) = self.attraction.row(file, ranks.len()) else { return 0.0 };
        let (weights, last_weights) = row.as_chunks::<LANES>();
        let (ranks, last_ranks) = ranks.as_chunks::<LANES>();
        let mut lanes = f64x4::ZERO;
        for (&weights, &ranks) in weights.iter().zip(ranks) {
            let ranks = f64x4::from_array(ranks);
            lanes += f64x4::from_array(weights) * (splat(level) * ranks.fast_min(splat(1.0)) - (ranks + ranks));
        }
        let rest = last_weights.iter().zip(last_ranks).map(|(weight, &rank)| weight * lever(rank, level));
        add_lanes(lanes) + rest.sum::<f64>()
    }

    pub fn swap_change(&self, slots: &[f64], u: usize, v: usize) -> f64 {
        let cycle = Cycle::of(slots);
        self.attraction.swap_change(slots, (u, v), |d| cycle.parabolas(d), |d| cycle.parabola(d)) / cycle.lap
            + self.precedence.swap_change(slots, (u, v), |d| cycle.sawteeth(d), |d| cycle.sawtooth(d))
    }
}

fn lever(rank: f64, level: f64) -> f64 {
    if rank == 0.0 { 0.0 } else { level - 2.0 * rank }
}

pub fn sparse_pull(row: &[Coupling], ranks: &[f64], level: f64) -> f64 {
    row.iter().map(|coupling| coupling.attraction * lever(ranks[coupling.other], level)).sum()
}

pub fn sparse_total(rows: &[Vec<Coupling>], slots: &[f64]) -> f64 {
    let cycle = Cycle::of(slots);
    let mut parabolas = 0.0;
    let mut sawteeth = 0.0;
    for (file, (row, own)) in rows.iter().zip(slots).enumerate() {
        for coupling in row.iter().take_while(|coupling| coupling.other < file) {
            let d = slots[coupling.other] - own;
            parabolas += coupling.attraction * cycle.parabola(d);
            sawteeth += coupling.precedence * cycle.sawtooth(d);
        }
    }
    parabolas / cycle.lap + sawteeth
}

pub fn sparse_swap_change(rows: &[Vec<Coupling>], slots: &[f64], u: usize, v: usize) -> f64 {
    let cycle = Cycle::of(slots);
    let mut parabolas = 0.0;
    let mut sawteeth = 0.0;
    for (moved, partner) in [(u, v), (v, u)] {
        let (from, to) = (slots[moved], slots[partner]);
        for coupling in &rows[moved] {
            let other = slots[coupling.other];
            if coupling.other == partner {
                // The pair turns round: g changes sign, and each of its two rows counts half of that.
                sawteeth -= coupling.precedence * cycle.sawtooth(other - from);
            } else {
                parabolas += coupling.attraction * (cycle.parabola(other - to) - cycle.parabola(other - from));
                sawteeth += coupling.precedence * (cycle.sawtooth(other - to) - cycle.sawtooth(other - from));
            }
        }
    }
    parabolas / cycle.lap + sawteeth
}
