//! The variables of the triple bound: for each pair i < j, `y` is ½ where i comes first and −½ where j does.

use wide::f64x2;

/// The number of the pair `low < high`.
pub fn pair(low: usize, high: usize) -> usize {
    high * (high - 1) / 2 + low
}

/// Every pair, in the order of their numbers.
pub fn pairs(items: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..items).flat_map(|high| (0..high).map(move |low| (low, high)))
}

/// `f64x2::splat` is a loop, which a build for size does not unroll.
#[inline(always)]
pub fn both(value: f64) -> f64x2 {
    f64x2::from_array([value, value])
}

/// Vector minima have no branch and no rule for NaN, which the scalar ones in wasm do.
#[inline(always)]
pub fn within(values: f64x2, limit: f64x2) -> f64x2 {
    values.fast_max(-limit).fast_min(limit)
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Variable {
    /// `centre − reach · reduced cost`; `y` is this, clipped.
    pub unclipped: f64,
    /// The proximal parameter γ: how far a unit of cost moves `y`. It is 0 for a decided pair.
    pub reach: f64,
}

impl Variable {
    #[inline(always)]
    pub fn y(self) -> f64 {
        within(both(self.unclipped), both(0.5)).to_array()[0]
    }
}

/// Pairs whose order a branch has decided. They are kept closed under transitivity.
#[derive(Debug, Clone)]
pub struct Decisions {
    items: usize,
    /// `2y` for each pair, or 0 while it is open.
    signs: Vec<i8>,
}

impl Decisions {
    pub fn none(items: usize) -> Self {
        Self { items, signs: vec![0; items * items.saturating_sub(1) / 2] }
    }

    pub fn signs(&self) -> &[i8] {
        &self.signs
    }

    fn is_before(&self, first: usize, second: usize) -> bool {
        first != second && self.signs[pair(first.min(second), first.max(second))] == sign(first, second)
    }

    /// The pair must be open.
    pub fn put_before(&mut self, first: usize, second: usize) {
        let later: Vec<usize> =
            (0..self.items).filter(|&item| item == second || self.is_before(second, item)).collect();
        let earlier: Vec<usize> =
            (0..self.items).filter(|&item| item == first || self.is_before(item, first)).collect();
        for early in earlier {
            later.iter().for_each(|&late| self.signs[pair(early.min(late), early.max(late))] = sign(early, late));
        }
    }
}

fn sign(first: usize, second: usize) -> i8 {
    if first < second { 1 } else { -1 }
}
