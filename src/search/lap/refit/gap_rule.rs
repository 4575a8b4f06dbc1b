//! What a file's own long gaps cost: against its limit on the wait, and against an even spread.

use crate::{
    model::carousel::Carousel,
    search::lap::evenness::{EvenGap, Evenness},
    terms::{File, MAX_TRANSMISSIONS, lateness},
};

#[derive(Debug, Clone, Copy)]
pub struct GapRule<'a> {
    pub carousel: &'a Carousel,
    pub evenness: &'a Evenness,
    pub file: File,
    /// The lap's length without the file, and the mean wait.
    pub bare_length: f64,
    pub wait: f64,
    /// What a unit of lateness costs, as air time.
    pub strictness: f64,
}

/// The rule for one number of copies. Its gaps do not count the file's own size.
#[derive(Debug, Clone, Copy)]
pub struct GapCost {
    size: f64,
    longest: f64,
    lateness_weight: f64,
    even: EvenGap,
}

impl GapRule<'_> {
    /// None where the gaps cost nothing.
    pub fn for_copies(&self, copies: usize) -> Option<GapCost> {
        let contract = self.carousel.contract();
        let size = contract.size(self.file).0;
        let even = self.evenness.gap(self.file, copies, self.bare_length + copies as f64 * size);
        (even.is_some() || contract.limit(self.file).is_some()).then(|| GapCost {
            size,
            longest: contract.longest_gap(self.file),
            lateness_weight: self.strictness * self.wait,
            even: even.map_or(EvenGap { longest: f64::INFINITY, weight: 0.0 }, |even| EvenGap {
                weight: even.weight * self.wait,
                ..even
            }),
        })
    }

    /// The fewest copies that can meet the limit.
    pub fn copies_needed(&self) -> usize {
        let contract = self.carousel.contract();
        let room = contract.longest_gap(self.file) - contract.size(self.file).0;
        ((self.bare_length / room).ceil() as usize).clamp(1, MAX_TRANSMISSIONS)
    }
}

impl GapCost {
    #[inline]
    fn of(&self, bare_gap: f64) -> f64 {
        let gap = bare_gap + self.size;
        self.lateness_weight * lateness(gap, self.longest) + self.even.weight * (gap - self.even.longest).max(0.0)
    }

    /// What the gaps between `copies` cost. `times` has the starts of two laps.
    pub fn total(&self, copies: &[u32], times: &[f64]) -> f64 {
        gaps(copies, times.len() / 2).map(|(from, to)| self.of(times[to] - times[from])).sum()
    }

    /// Adds what one more copy in front of each place changes, and returns the cost without it.
    pub fn add_to(&self, kept: &[u32], times: &[f64], change: &mut [f64]) -> f64 {
        let count = change.len();
        if kept.is_empty() {
            return self.of(times[count]);
        }
        let mut total = 0.0;
        for (from, to) in gaps(kept, count) {
            let whole = self.of(times[to] - times[from]);
            total += whole;
            for place in (from + 1..=to).filter(|_| whole > 0.0) {
                let halves = self.of(times[place] - times[from]) + self.of(times[to] - times[place]);
                change[if place < count { place } else { place - count }] += halves - whole;
            }
        }
        total
    }
}

/// From each copy to the next, in a lap of `count` places.
fn gaps(copies: &[u32], count: usize) -> impl Iterator<Item = (usize, usize)> {
    let ends = copies.iter().skip(1).map(|&copy| copy as usize).chain([copies[0] as usize + count]);
    copies.iter().map(|&copy| copy as usize).zip(ends)
}
