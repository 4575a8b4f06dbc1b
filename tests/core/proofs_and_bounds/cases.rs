//! Demand that is hard on a proof.

use std::{ops::RangeInclusive, sync::Arc};

use broadcast_wheel::{
    model::{Objective, Order, Scenario},
    search::{Exact, Search},
};
use proptest::prelude::*;

use crate::support::*;

pub const FIGURE_1: [usize; 8] = [7, 18, 22, 35, 40, 42, 47, 50];

pub fn optimum(objective: Arc<Objective>) -> Order {
    let mut exact = Exact::new(objective, u64::MAX).unwrap();
    exact.advance_to(u64::MAX);
    exact.verdict().unwrap().optimum().unwrap().clone()
}

/// Plain weights; ties; files that nobody wants; weights that span twelve orders of magnitude, by cell or by file; and
/// three kinds of interchangeable files.
pub fn awkward(files: RangeInclusive<usize>) -> impl Strategy<Value = Scenario> {
    (files, 0..6, 0.05..1.3, any::<u64>()).prop_map(|(files, kind, density, seed)| {
        if kind == 0 {
            return random_scenario(files, density, seed);
        }
        let mut random = random(seed);
        let sizes: Vec<f64> = (0..files).map(|_| random.log_uniform([1e-6, 1.0])).collect();
        let between_kinds = [(); 3].map(|()| [(); 3].map(|()| 0.01 + random.unit()));
        let cell = |cell: usize| {
            let (from, to) = (cell / files, cell % files);
            let weight = match kind {
                1 => 1.0,
                2 if from.max(to) > files / 2 => 0.0,
                2 => random.unit(),
                3 => random.log_uniform([1e-12, 1.0]),
                4 => sizes[from] * sizes[to] * random.unit(),
                _ => return Some((from, to, between_kinds[from % 3][to % 3])),
            };
            (cell == 1 || weight > 0.0 && random.unit() < density).then_some((from, to, weight))
        };
        from_pairs(files, (0..files * files).filter_map(cell))
    })
}

/// A linear ordering problem: order the rows and columns alike for the greatest sum above the diagonal.
#[derive(Debug)]
pub struct Table(pub Vec<Vec<f64>>);

impl Table {
    /// Each item beats those that are a square further on. `items` is a prime that leaves 3 when divided by 4.
    pub fn paley(items: usize) -> Self {
        let beats = |from: usize, to: usize| (1..items).any(|root| (from + root * root) % items == to);
        Self((0..items).map(|from| (0..items).map(|to| f64::from(beats(from, to))).collect()).collect())
    }

    /// With one more file, which balances what goes into and out of each item.
    fn pairs(&self) -> Vec<(usize, usize, f64)> {
        let (items, mut pairs) = (self.0.len(), Vec::new());
        for (item, row) in self.0.iter().enumerate() {
            pairs.extend(row.iter().enumerate().map(|(to, &weight)| (item, to, weight)));
            let surplus = self.0.iter().map(|row| row[item]).sum::<f64>() - row.iter().sum::<f64>();
            pairs.push(if surplus > 0.0 { (item, items, surplus) } else { (items, item, -surplus) });
        }
        pairs.retain(|pair| pair.2 > 0.0);
        pairs
    }

    pub fn scenario(&self) -> Scenario {
        from_pairs(self.0.len() + 1, self.pairs())
    }

    /// The sum above the diagonal that an access time stands for. With every file in balance, a pair costs one lap
    /// where it goes backwards and nothing otherwise. The diagonal must be empty.
    pub fn sum_kept(&self, access_time: f64) -> f64 {
        let (pairs, n) = (self.pairs(), self.0.len() as f64 + 1.0);
        let total: f64 = pairs.iter().map(|pair| pair.2).sum();
        let backwards = (access_time - n / 2.0 - 1.0) * total / n;
        let into_added: f64 = pairs.iter().filter(|pair| pair.1 == self.0.len()).map(|pair| pair.2).sum();
        self.0.iter().flatten().sum::<f64>() - (backwards - into_added)
    }

    pub fn sum_above_diagonal(&self, order: &[usize]) -> f64 {
        (0..order.len()).flat_map(|place| order[place + 1..].iter().map(move |&to| self.0[order[place]][to])).sum()
    }
}
