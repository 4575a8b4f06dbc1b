//! The small changes to an order that a local search tries.

/// A way to change an order a little.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum MoveKind {
    /// The files at two places change places.
    Swap,
    /// The file at one place goes to another, the short way round. Those that it passes each move one place.
    Insert,
    /// The stretch from one place clockwise to another is turned round.
    Reverse,
}

impl MoveKind {
    pub(crate) const ALL: [Self; 3] = [Self::Swap, Self::Insert, Self::Reverse];
    pub(crate) const NAMES: [&str; 3] = ["swap", "insert", "reverse"];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// How many different moves of this kind an order has.
    pub(crate) fn count(self, places: usize) -> u64 {
        places as u64 * (places as u64 - 1) / if self == Self::Swap { 2 } else { 1 }
    }

    /// The move with this number, which is below [`Self::count`]. Short moves come first.
    pub(crate) fn nth(self, number: u64, places: usize) -> Move {
        let from = (number % places as u64) as usize;
        let distance = 1 + (number / places as u64) as usize;
        Move { kind: self, from, to: on_cycle(from + distance, places) }
    }
}

/// A move between two different places of an order, which are counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Move {
    /// What happens between the two places.
    pub kind: MoveKind,
    /// The first place.
    pub from: usize,
    /// The second place.
    pub to: usize,
}

/// Neighbouring places, clockwise from `start`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stretch {
    pub start: usize,
    pub length: usize,
}

/// For a place on the first or the second lap. It is much quicker than a division.
#[inline(always)]
pub(super) fn on_cycle(place: usize, places: usize) -> usize {
    if place < places { place } else { place - places }
}

impl Stretch {
    /// What `order` has there: up to its end, and from its beginning.
    #[inline(always)]
    pub fn of(self, order: &[usize]) -> [&[usize]; 2] {
        let end = self.start + self.length;
        [&order[self.start..end.min(order.len())], &order[..end.saturating_sub(order.len())]]
    }
}

impl Move {
    /// From `from` to `to`, with both.
    pub(super) fn stretch(self, places: usize) -> Stretch {
        Stretch { start: self.from, length: on_cycle(self.to + places - self.from, places) + 1 }
    }

    /// The places that an insertion passes, and whether it goes clockwise. Half-way round it does not cross the top, so
    /// that the move back undoes it.
    pub(super) fn passed(self, places: usize) -> (Stretch, bool) {
        let ahead = self.stretch(places).length - 1;
        match 2 * ahead < places || (2 * ahead == places && self.from < self.to) {
            true => (Stretch { start: on_cycle(self.from + 1, places), length: ahead }, true),
            false => (Stretch { start: self.to, length: places - ahead }, false),
        }
    }

    /// Makes the move as a series of exchanges of two places.
    #[inline(always)]
    pub(super) fn exchange(self, places: usize, mut exchange: impl FnMut(usize, usize)) {
        match self.kind {
            MoveKind::Swap => exchange(self.from, self.to),
            MoveKind::Insert => {
                let (passed, is_clockwise) = self.passed(places);
                let stride = if is_clockwise { 1 } else { places - 1 };
                let mut place = self.from;
                for _ in 0..passed.length {
                    let next = on_cycle(place + stride, places);
                    exchange(place, next);
                    place = next;
                }
            }
            MoveKind::Reverse => {
                for inwards in 0..self.stretch(places).length / 2 {
                    exchange(on_cycle(self.from + inwards, places), on_cycle(self.to + places - inwards, places));
                }
            }
        }
    }

    pub(crate) fn apply(self, order: &mut [usize]) {
        self.exchange(order.len(), |one, other| order.swap(one, other));
    }
}
