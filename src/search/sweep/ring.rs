//! A schedule with the running sums that price every insertion of one file in O(1) each.
//!
//! The cycle is cut open just before the *head* file. With `p` the position from the cut, each file keeps
//! `gradient = (n − 1)S + nT − 2 Σ_k s_k (p_k − p) − 2(n − 1) Σ_{k before it} s_k`. README.md here has the rest.

use std::sync::Arc;

use wide::i32x8;

use super::{
    SwapPass, Weights,
    per_file::{CAPACITY, PerFile},
    row::Neighbour,
    scan::{Insertion, Scan, passing},
};

#[derive(Debug, Clone)]
pub struct Ring {
    weights: Arc<Weights>,
    /// The order is `tape[cut..cut + n]`; it creeps along the tape and is wound back once a lap.
    tape: Vec<u16>,
    cut: usize,
    place: PerFile<u16>,
    gradient: PerFile<i64>,
    /// Scratch, left all zero: the kinks of the head's neighbours.
    kinks: PerFile<i64>,
    /// Scratch, left all zero: the sum of dense rows.
    row_sum: Vec<i32x8>,
    found: Vec<Insertion>,
    /// Inner-loop turns so far, a stand-in for time.
    pub work: u64,
    pub evaluations: u64,
}

impl Ring {
    pub fn new(weights: Arc<Weights>, order: &[usize]) -> Self {
        let files = order.len();
        let mut ring = Self {
            weights,
            tape: vec![0; 2 * files + 1],
            cut: 0,
            place: PerFile::new(),
            gradient: PerFile::new(),
            kinks: PerFile::new(),
            row_sum: vec![i32x8::ZERO; files.div_ceil(8)],
            found: vec![Insertion::default(); files],
            work: 0,
            evaluations: 0,
        };
        ring.load(order);
        ring
    }

    pub fn load(&mut self, order: &[usize]) {
        let n = order.len() as i64;
        self.cut = 0;
        for (position, &file) in order.iter().enumerate() {
            self.tape[position] = file as u16;
            *self.place.of(file as u16) = position as u16;
        }
        for (position, &file) in order.iter().enumerate() {
            let row = &self.weights.rows[file];
            let mut pull = 0;
            if self.weights.has_attraction {
                for neighbour in &row.neighbours {
                    let ahead = i64::from(*self.place.of(neighbour.file)) - position as i64;
                    pull += i64::from(neighbour.attraction) * (ahead + ((ahead >> 63) & (n - 1)));
                }
                self.work += row.neighbours.len() as u64;
            }
            *self.gradient.of(file as u16) = (n - 1) * row.attraction + n * row.precedence - 2 * pull;
        }
        self.work += 2 * n as u64;
    }

    /// The order, from the head.
    pub fn order(&self) -> Vec<usize> {
        self.tape[self.cut..][..self.weights.files()].iter().map(|&file| usize::from(file)).collect()
    }

    pub fn files(&self) -> usize {
        self.weights.files()
    }

    pub fn head(&self) -> usize {
        usize::from(self.tape[self.cut])
    }

    /// Prices the places up to `reach` slots before and after the head, and lists those with a change
    /// below `limit`. A reach of n/2 covers all n − 2 other places.
    pub fn insertions_below(&mut self, limit: i64, reach: usize) -> &[Insertion] {
        let files = self.weights.files();
        let n = files as i64;
        let order = &self.tape[self.cut..][..files];
        let row = &self.weights.rows[usize::from(order[0])];
        let behind = reach.min((files - 2) / 2);
        let ahead = reach.min(files - 2 - behind);
        let bend = -2 * row.attraction;
        let reach = (ahead, behind);
        let count = if row.full.is_empty() {
            let place = &self.place;
            let cut = self.cut;
            let gradient = &mut self.gradient;
            let kinks = &mut self.kinks;
            let crossing = |&Neighbour { file, attraction, precedence }| {
                (file, passing([attraction, precedence], usize::from(place.get(file)) - cut, n))
            };
            // For the length of the scan, the spikes ride on the gradients.
            for (file, [kink, spike]) in row.neighbours.iter().map(crossing) {
                *kinks.of(file) = kink;
                *gradient.of(file) += spike;
            }
            let count = Scan { order, gradient, bend, reach, limit }.run_sparse(&mut self.found, kinks);
            for (file, [_, spike]) in row.neighbours.iter().map(crossing) {
                *kinks.of(file) = 0;
                *gradient.of(file) -= spike;
            }
            self.work += 2 * row.neighbours.len() as u64;
            count
        } else {
            self.work += (ahead + behind) as u64 / 2;
            Scan { order, gradient: &self.gradient, bend, reach, limit }.run_full(&mut self.found, &row.full)
        };
        self.evaluations += (ahead + behind) as u64;
        self.work += (ahead + behind + 40) as u64;
        &self.found[..count]
    }

    /// Makes the insertion, if any. Either way the next file becomes the head.
    pub fn move_on(&mut self, insertion: Option<Insertion>) {
        match insertion {
            Some(insertion) => self.insert(insertion.passed),
            None => self.advance(),
        }
    }

    /// Hands the order to a pass of swaps, which keeps other sums.
    pub fn begin_swaps(&mut self) -> Box<SwapPass> {
        self.work += 4 * self.weights.entries;
        Box::new(SwapPass::new(self.weights.clone(), self.order()))
    }

    /// Counts one step of `pass`. If that was its last, takes the order back and returns true.
    pub fn count_swaps(&mut self, pass: &SwapPass) -> bool {
        self.evaluations += self.files() as u64 - 1;
        self.work += 4 * self.files() as u64;
        if pass.is_over() {
            self.load(pass.order());
        }
        pass.is_over()
    }

    /// Moves the cut past the head. The cycle stays as it is.
    fn advance(&mut self) {
        let files = self.weights.files();
        if self.cut == files {
            self.tape.copy_within(files..2 * files, 0);
            self.place.0[..files].iter_mut().for_each(|place| *place -= files as u16);
            self.cut = 0;
        }
        let head = self.tape[self.cut];
        self.tape[self.cut + files] = head;
        *self.place.of(head) += files as u16;
        self.cut += 1;
        self.shift(self.cut + files - 1..self.cut + files, 1);
        self.work += 10;
    }

    /// Carries the head past `passed` files. The file that followed it becomes the head.
    fn insert(&mut self, passed: usize) {
        let files = self.weights.files();
        let head = self.tape[self.cut];
        // Passing most of the files forwards is passing the few others backwards.
        let (span, direction) = if 2 * passed < files {
            (self.cut..self.cut + passed + 1, 1)
        } else {
            self.advance();
            (self.cut + passed..self.cut + files, -1)
        };
        let others = if direction > 0 { span.start + 1..span.end } else { span.start..span.end - 1 };
        if self.weights.has_attraction {
            self.shift(others.clone(), -direction);
            let distance = others.len() as i64;
            let crossing = files as i64 - 1;
            let mut own = 0;
            for neighbour in &self.weights.rows[usize::from(head)].neighbours {
                let crossed = others.contains(&usize::from(*self.place.of(neighbour.file)));
                let gain = 2 * direction * i64::from(neighbour.attraction) * (i64::from(crossed) * crossing - distance);
                *self.gradient.of(neighbour.file) += gain;
                own -= gain;
            }
            *self.gradient.of(head) += own;
        }
        let new_place = if direction > 0 { span.end - 1 } else { span.start };
        self.tape.copy_within(others.clone(), if direction > 0 { span.start } else { span.start + 1 });
        self.tape[new_place] = head;
        for (&file, place) in self.tape[span.clone()].iter().zip(span) {
            *self.place.of(file) = place as u16;
        }
        self.work += (others.len() + self.weights.rows[usize::from(head)].neighbours.len() + 20) as u64;
    }

    /// Updates the gradients for the files on `span` of the tape each moving by `direction`.
    fn shift(&mut self, span: std::ops::Range<usize>, direction: i64) {
        if !self.weights.has_attraction {
            return;
        }
        let twice = 2 * direction;
        let mut any_dense = false;
        for &file in &self.tape[span] {
            let row = &self.weights.rows[usize::from(file)];
            *self.gradient.of(file) += twice * row.attraction;
            if row.dense_attraction.is_empty() {
                let gradient = &mut *self.gradient.0;
                for neighbour in &row.neighbours {
                    gradient[usize::from(neighbour.file) % CAPACITY] -= twice * i64::from(neighbour.attraction);
                }
                self.work += 4 + row.neighbours.len() as u64 / 2;
            } else {
                for (sum, &weights) in self.row_sum.iter_mut().zip(&row.dense_attraction) {
                    *sum += weights;
                }
                self.work += 4 + self.row_sum.len() as u64;
                any_dense = true;
            }
        }
        if any_dense {
            for (gradients, sums) in self.gradient.0.as_chunks_mut::<8>().0.iter_mut().zip(&mut self.row_sum) {
                let gains = if direction > 0 { -*sums } else { *sums }.to_array();
                *sums = i32x8::ZERO;
                // Written out, because a build for size does not unroll loops.
                let (low, high) = gradients.split_at_mut(4);
                add_twice(low, &gains[..4]);
                add_twice(high, &gains[4..]);
            }
            self.work += 3 * self.row_sum.len() as u64;
        }
    }
}

#[inline(always)]
fn add_twice(gradients: &mut [i64], gains: &[i32]) {
    gradients[0] += 2 * i64::from(gains[0]);
    gradients[1] += 2 * i64::from(gains[1]);
    gradients[2] += 2 * i64::from(gains[2]);
    gradients[3] += 2 * i64::from(gains[3]);
}
