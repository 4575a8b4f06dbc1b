//! A schedule with the running sums that price every insertion of one file in O(1) each.
//!
//! The cycle is cut open just before the *head* file. With `p` the position from the cut, each file keeps
//! `lean = (n − 1)S + nT − 2 Σ_k s_k (p_k − p) − 2(n − 1) Σ_{k before it} s_k`. docs/sweep.md has the rest.

use std::sync::Arc;

use super::{SwapLap, Weights};
use crate::model::MAX_FILES;

const CAPACITY: usize = MAX_FILES.next_power_of_two();

/// One value a file. The mask spares the inner loops a bounds check.
#[derive(Debug, Clone)]
struct PerFile<T>(Box<[T; CAPACITY]>);

impl<T: Copy + Default> PerFile<T> {
    fn new() -> Self {
        Self(Box::new([T::default(); CAPACITY]))
    }

    #[inline(always)]
    fn of(&mut self, file: u16) -> &mut T {
        &mut self.0[usize::from(file) % CAPACITY]
    }
}

/// Carrying the head past `passed` files adds `change` to the cost.
#[derive(Debug, Clone, Copy, Default)]
pub struct Insertion {
    pub passed: usize,
    pub change: i64,
}

#[derive(Debug, Clone)]
pub struct Ring {
    weights: Arc<Weights>,
    /// The order is `tape[cut..cut + n]`; it creeps along the tape and is wound back once a lap.
    tape: Vec<u16>,
    cut: usize,
    place: PerFile<u16>,
    lean: PerFile<i64>,
    /// Scratch, left all zero: second differences of the cost by position.
    kicks: Vec<i64>,
    /// Scratch, left all zero: the sum of dense rows.
    row_sum: Vec<i32>,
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
            lean: PerFile::new(),
            kicks: vec![0; files + 1],
            row_sum: vec![0; files],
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
                for link in &row.links {
                    let ahead = i64::from(*self.place.of(link.other)) - position as i64;
                    pull += i64::from(link.attraction) * (ahead + ((ahead >> 63) & (n - 1)));
                }
                self.work += row.links.len() as u64;
            }
            *self.lean.of(file as u16) = (n - 1) * row.attraction + n * row.precedence - 2 * pull;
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
        let (n, head) = (files as i64, self.tape[self.cut]);
        let row = &self.weights.rows[usize::from(head)];
        // Passing a coupled file bends the cost for good, and adds a spike of its own.
        for link in &row.links {
            let position = usize::from(*self.place.of(link.other)) - self.cut;
            let attraction = 2 * i64::from(link.attraction);
            let spike = n * n * i64::from(link.precedence) - position as i64 * attraction;
            let kicks = &mut self.kicks[position..position + 2];
            kicks[0] += (n - 1) * attraction + spike;
            kicks[1] -= spike;
        }
        let behind = reach.min((files - 2) / 2);
        let ahead = reach.min(files - 2 - behind);
        let (order, bend) = (&self.tape[self.cut..][..files], -2 * row.attraction);
        let mut count = 0;
        let mut offer = |passed, change| {
            if change < limit {
                self.found[count] = Insertion { passed, change };
                count += 1;
            }
        };
        let level = -*self.lean.of(head);
        let (mut slope, mut change) = (level, 0);
        for (index, (&file, &kick)) in order[1..=ahead].iter().zip(&self.kicks[1..]).enumerate() {
            slope += bend + kick;
            change += slope + *self.lean.of(file);
            offer(index + 1, change);
        }
        // A whole lap changes nothing, so the same sums run backwards from its end.
        let (first, kicks) = (files - behind, &self.kicks[..files]);
        (slope, change) = (level - self.kicks[files], 0);
        for (index, (&file, &kick)) in order[first..].iter().zip(&kicks[first..]).enumerate().rev() {
            change -= slope + *self.lean.of(file);
            slope -= bend + kick;
            offer(first + index - 1, change);
        }
        if 8 * row.links.len() < files {
            for link in &row.links {
                let position = usize::from(*self.place.of(link.other)) - self.cut;
                self.kicks[position..position + 2].fill(0);
            }
        } else {
            self.kicks.fill(0);
        }
        self.evaluations += (ahead + behind) as u64;
        self.work += (ahead + behind + 2 * row.links.len() + 40) as u64;
        &self.found[..count]
    }

    /// Makes the insertion, if any. Either way the next file becomes the head.
    pub fn move_on(&mut self, insertion: Option<Insertion>) {
        match insertion {
            Some(insertion) => self.insert(insertion.passed),
            None => self.advance(),
        }
    }

    /// Hands the order to a lap of swaps, which keeps other sums.
    pub fn begin_swaps(&mut self) -> Box<SwapLap> {
        self.work += 4 * self.weights.links;
        Box::new(SwapLap::new(self.weights.clone(), self.order()))
    }

    /// Counts one step of `lap`. If that was its last, takes the order back and returns true.
    pub fn count_swaps(&mut self, lap: &SwapLap) -> bool {
        self.evaluations += self.files() as u64 - 1;
        self.work += 4 * self.files() as u64;
        if lap.is_over() {
            self.load(lap.order());
        }
        lap.is_over()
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
            let (distance, crossing) = (others.len() as i64, files as i64 - 1);
            let mut own = 0;
            for link in &self.weights.rows[usize::from(head)].links {
                let crossed = others.contains(&usize::from(*self.place.of(link.other)));
                let gain = 2 * direction * i64::from(link.attraction) * (i64::from(crossed) * crossing - distance);
                *self.lean.of(link.other) += gain;
                own -= gain;
            }
            *self.lean.of(head) += own;
        }
        let new_place = if direction > 0 { span.end - 1 } else { span.start };
        self.tape.copy_within(others.clone(), if direction > 0 { span.start } else { span.start + 1 });
        self.tape[new_place] = head;
        for (&file, place) in self.tape[span.clone()].iter().zip(span) {
            *self.place.of(file) = place as u16;
        }
        self.work += (others.len() + self.weights.rows[usize::from(head)].links.len() + 20) as u64;
    }

    /// Updates the leans for the files on `span` of the tape each moving by `direction`.
    fn shift(&mut self, span: std::ops::Range<usize>, direction: i64) {
        if !self.weights.has_attraction {
            return;
        }
        let (twice, mut any_dense) = (2 * direction, false);
        for &file in &self.tape[span] {
            let row = &self.weights.rows[usize::from(file)];
            *self.lean.of(file) += twice * row.attraction;
            if row.dense_attraction.is_empty() {
                row.links.iter().for_each(|link| *self.lean.of(link.other) -= twice * i64::from(link.attraction));
                self.work += 4 + row.links.len() as u64 / 2;
            } else {
                self.row_sum.iter_mut().zip(&row.dense_attraction).for_each(|(sum, weight)| *sum += weight);
                self.work += 4 + self.row_sum.len() as u64 / 8;
                any_dense = true;
            }
        }
        if any_dense {
            let sums = self.lean.0.iter_mut().zip(&mut self.row_sum);
            match direction > 0 {
                true => sums.for_each(|(lean, sum)| *lean -= 2 * i64::from(std::mem::take(sum))),
                false => sums.for_each(|(lean, sum)| *lean += 2 * i64::from(std::mem::take(sum))),
            }
            self.work += self.row_sum.len() as u64 / 3;
        }
    }
}
