//! Prices each place that one file could be carried to, in O(1) each.

use super::per_file::PerFile;

/// Carrying the head past `passed` files adds `change` to the cost.
#[derive(Debug, Clone, Copy, Default)]
pub struct Insertion {
    pub passed: usize,
    pub change: i64,
}

/// Passing a coupled file puts a kink in the cost, which stays, and a spike, which does not.
#[inline(always)]
pub fn passing([attraction, precedence]: [i32; 2], position: usize, n: i64) -> [i64; 2] {
    let twice = 2 * i64::from(attraction);
    [(n - 1) * twice, n * n * i64::from(precedence) - position as i64 * twice]
}

/// The running sums along the cycle, from the head in both directions.
pub struct Scan<'a> {
    pub order: &'a [u16],
    pub gradient: &'a PerFile<i64>,
    /// The cost's second difference between coupled files.
    pub bend: i64,
    pub reach: (usize, usize),
    pub limit: i64,
}

impl Scan<'_> {
    /// `passing` gives the kink and the spike at a position and its file. Returns how many were found.
    #[inline(always)]
    pub fn run(&self, found: &mut [Insertion], passing: impl Fn(usize, u16) -> [i64; 2]) -> usize {
        let &Self { order, gradient, bend, reach: (ahead, behind), limit } = self;
        let (level, mut count) = (-gradient.get(order[0]), 0);
        let (mut slope, mut change) = (level, 0);
        for (position, &file) in (1..).zip(&order[1..ahead + 1]) {
            let [kink, spike] = passing(position, file);
            slope += bend + kink;
            change += slope + (spike + gradient.get(file));
            if change < limit {
                found[count] = Insertion { passed: position, change };
                count += 1;
            }
        }
        // A whole lap changes nothing, so the same sums run backwards from its end.
        (slope, change) = (level, 0);
        for position in (order.len() - behind..order.len()).rev() {
            let [kink, spike] = passing(position, order[position]);
            change -= slope + (spike + gradient.get(order[position]));
            slope -= bend + kink;
            if change < limit {
                found[count] = Insertion { passed: position - 1, change };
                count += 1;
            }
        }
        count
    }
}
