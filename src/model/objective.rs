//! The access time of a schedule, for all four problems in one form:
//!
//! `E = constant + Σ_{i<j} s_ij·f(x_ij) + t_ij·g(x_ij)`, where `x_ij` is the distance from i to j,
//! `f(x) = x(n − x)/n` and `g(x) = x − n/2`. README.md here derives it.

use super::{Coupling, Mix, Schedule, kernels};

/// Full matrices are faster once one cell in this many is filled.
const DENSE_FROM: usize = 4;
/// Two full matrices of this size take 64 MB, in every worker.
const MAX_DENSE_FILES: usize = 2_000;

/// A scenario and a mix of requests, ready to be evaluated.
#[derive(Debug)]
pub struct Objective {
    mix: Mix,
    constant: f64,
    random_mean: f64,
    pairs_read: u64,
    rows: Vec<Vec<Coupling>>,
    net_precedences: Vec<f64>,
    dense: Option<kernels::Matrices>,
    has_attraction: bool,
    has_precedence: bool,
}

impl Objective {
    /// Each row lists each coupled file once, in rising order.
    pub(super) fn from_rows(mix: Mix, constant: f64, rows: Vec<Vec<Coupling>>) -> Self {
        let files = rows.len();
        let has_attraction = rows.iter().flatten().any(|coupling| coupling.attraction != 0.0);
        let has_precedence = rows.iter().flatten().any(|coupling| coupling.precedence != 0.0);
        let filled: usize = rows.iter().map(Vec::len).sum();
        let dense = (files <= MAX_DENSE_FILES && filled * DENSE_FROM >= files * files)
            .then(|| kernels::Matrices::new(&rows, has_attraction, has_precedence));
        let pairs_read = if dense.is_some() { files * (files - 1) } else { filled } as u64 / 2;
        // Over all orders, f averages (n + 1)/6 and g averages 0.
        let attraction: f64 = rows.iter().flatten().map(|coupling| coupling.attraction).sum();
        let random_mean = constant + attraction / 2.0 * (files + 1) as f64 / 6.0;
        let net_precedences = rows.iter().map(|row| row.iter().map(|coupling| coupling.precedence).sum()).collect();
        Self { mix, constant, random_mean, pairs_read, rows, net_precedences, dense, has_attraction, has_precedence }
    }

    pub fn files(&self) -> usize {
        self.rows.len()
    }

    pub fn mix(&self) -> Mix {
        self.mix
    }

    /// The part of the access time that no order changes.
    pub fn constant(&self) -> f64 {
        self.constant
    }

    /// The files coupled to `file`, in rising order.
    pub fn row(&self, file: usize) -> &[Coupling] {
        &self.rows[file]
    }

    /// `T`: for each file, the sum of `t` over its row.
    pub(super) fn net_precedences(&self) -> &[f64] {
        &self.net_precedences
    }

    /// A file's whole row of `t`, where there is a full matrix.
    pub(super) fn dense_precedences(&self, file: usize) -> Option<&[f64]> {
        self.dense.as_ref()?.precedences(file, self.files())
    }

    /// `Σ_k s_uk·(level − 2·rank_k)` for the file u, over the files whose rank is not 0.
    pub(super) fn pull(&self, file: usize, ranks: &[f64], level: f64) -> f64 {
        match &self.dense {
            Some(matrices) => matrices.pull(file, ranks, level),
            None => kernels::sparse_pull(&self.rows[file], ranks, level),
        }
    }

    pub fn has_attraction(&self) -> bool {
        self.has_attraction
    }

    pub fn has_precedence(&self) -> bool {
        self.has_precedence
    }

    /// How many pairs one full evaluation reads.
    pub fn pairs_read(&self) -> u64 {
        self.pairs_read
    }

    /// What drawing an order and evaluating it costs, counted in pairs read.
    pub fn random_order_work(&self) -> u64 {
        self.pairs_read + 10 * self.files() as u64
    }

    /// Differences below this are rounding, not improvements.
    pub fn tolerance(&self) -> f64 {
        self.files() as f64 * 1e-14
    }

    /// The mean wait in slots, in O(n²).
    pub fn access_time(&self, schedule: &Schedule) -> f64 {
        self.constant
            + match &self.dense {
                Some(matrices) => matrices.total(schedule.slots()),
                None => kernels::sparse_total(&self.rows, schedule.slots()),
            }
    }

    /// What swapping two different files would add to the access time, in O(n).
    pub fn swap_change(&self, schedule: &Schedule, first: usize, second: usize) -> f64 {
        match &self.dense {
            Some(matrices) => matrices.swap_change(schedule.slots(), first, second),
            None => kernels::sparse_swap_change(&self.rows, schedule.slots(), first, second),
        }
    }

    /// The mean access time over all orders.
    pub fn random_mean(&self) -> f64 {
        self.random_mean
    }
}
