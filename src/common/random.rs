//! Seeded random numbers that are the same on every platform.
//!
//! Links name a seed, so the mapping from bits to values is part of the link format. It is written
//! here because `rand` may change its own distributions between releases.

use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// What a stream is for. The numbers are fixed for ever.
#[derive(Debug, Clone, Copy)]
pub enum Purpose {
    Generator = 1,
    Climb = 2,
    Permutation = 3,
    Sweep = 4,
    Clients = 5,
    Lap = 13,
    Smoothing = 14,
    Folds = 15,
}

/// One stream of xoshiro256++.
#[derive(Debug, Clone)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// Stream number `index` of `purpose`; streams are independent of each other.
    pub fn new(seed: u64, purpose: Purpose, index: u64) -> Self {
        let scramble = |value| SplitMix64::seed_from_u64(value).next_u64();
        let key = scramble(scramble(scramble(seed) ^ purpose as u64) ^ index);
        Self(Xoshiro256PlusPlus::seed_from_u64(key))
    }

    /// Uniform in `0..bound`, with a bias below `bound / 2^32`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        (((self.0.next_u64() >> 32) * bound as u64) >> 32) as usize
    }

    /// Two different values in `0..bound`, which must be at least 2.
    pub fn two_below(&mut self, bound: usize) -> (usize, usize) {
        let (first, second) = (self.below(bound), self.below(bound - 1));
        (first, second + usize::from(second >= first))
    }

    /// Uniform in `[0, 1)`.
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Between two positive numbers, each factor of ten as likely as any other.
    pub fn log_uniform(&mut self, [low, high]: [f64; 2]) -> f64 {
        low * libm::pow(high / low, self.unit())
    }

    /// Exponential with mean 1.
    pub fn exponential(&mut self) -> f64 {
        -libm::log(1.0 - self.unit())
    }

    /// The absolute values of two independent standard normals, by Marsaglia's polar method.
    pub fn half_normals(&mut self) -> [f64; 2] {
        loop {
            let (x, y) = (self.unit(), self.unit());
            let square = x * x + y * y;
            if square > 0.0 && square < 1.0 {
                let scale = (-2.0 * libm::log(square) / square).sqrt();
                return [x * scale, y * scale];
            }
        }
    }

    /// The numbers below `count`, shuffled.
    pub fn permutation(&mut self, count: usize) -> Vec<usize> {
        let mut numbers: Vec<usize> = (0..count).collect();
        self.shuffle(&mut numbers);
        numbers
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
