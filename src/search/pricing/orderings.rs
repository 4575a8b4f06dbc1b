//! The orders of a fixed set of transmissions, priced for PHC and its rivals.

use std::sync::Arc;

use super::Pricing;
use crate::{
    model::{
        Move, MoveKind, Objective, Schedule,
        carousel::{Carousel, WaitCalculator},
    },
    terms::{Lap, Timeline},
};

/// One piece of an evaluation looks at about this many places, which takes a few milliseconds.
const PLACES_A_PIECE: u64 = 400_000;
/// Looking at a place takes as long as the paper's case needs to read this many pairs.
const PAIRS_A_PLACE: u64 = 6;

/// A schedule is a permutation of the places in `transmissions`.
#[derive(Debug)]
pub struct Orderings {
    carousel: Arc<Carousel>,
    transmissions: Lap,
    /// The first request of each piece, and the end of the last.
    cuts: Vec<usize>,
    places_read: u64,
}

impl Orderings {
    pub fn new(carousel: Arc<Carousel>, transmissions: Lap) -> Self {
        let repeats = transmissions.repeats(carousel.contract().files());
        let mut cuts = vec![0];
        let mut places_read = 0;
        for (number, request) in carousel.requests().iter().enumerate() {
            if places_read >= cuts.len() as u64 * PLACES_A_PIECE {
                cuts.push(number);
            }
            let marks = if request.files.len() > 2 { transmissions.transmissions() as u64 / 64 } else { 0 };
            places_read += 4 + marks + request.files.iter().map(|file| u64::from(repeats[file.index()])).sum::<u64>();
        }
        cuts.push(carousel.requests().count());
        Self { carousel, transmissions, cuts, places_read }
    }

    /// The lap of the schedule that leaves everything in its place.
    pub fn base(&self) -> &Lap {
        &self.transmissions
    }

    pub fn lap(&self, schedule: &Schedule) -> Lap {
        self.transmissions.reordered(schedule)
    }

    /// What the requests `numbers` add to the mean wait.
    fn wait(&self, timeline: &Timeline, numbers: &mut dyn Iterator<Item = usize>) -> f64 {
        let mut calculator = WaitCalculator::default();
        let named = numbers.map(|number| self.carousel.requests().get(number));
        named.map(|request| request.chance * calculator.total_wait(timeline, request)).sum::<f64>()
            / timeline.lap_length().0
    }
}

impl Pricing for Orderings {
    fn transmissions(&self) -> usize {
        self.transmissions.transmissions()
    }

    fn tolerance(&self) -> f64 {
        self.carousel.tolerance()
    }

    fn random_order_work(&self) -> u64 {
        PAIRS_A_PLACE * self.places_read + 30 * self.transmissions() as u64
    }

    fn change_work(&self, _: MoveKind) -> u64 {
        self.random_order_work()
    }

    fn pieces(&self) -> usize {
        self.cuts.len() - 1
    }

    fn piece_of_access_time(&self, schedule: &Schedule, piece: usize) -> f64 {
        self.wait(&self.carousel.timeline(&self.lap(schedule)), &mut (self.cuts[piece]..self.cuts[piece + 1]))
    }

    /// Where two files of equal size are swapped nothing else moves, so only the requests for those are priced again.
    fn piece_of_change(&self, schedule: &Schedule, access_time: f64, step: Move, piece: usize) -> f64 {
        let [one, other] = [step.from, step.to].map(|place| self.transmissions.0[schedule.order()[place]]);
        let is_swap = step.kind == MoveKind::Swap;
        if is_swap && one == other {
            return 0.0;
        }
        let carousel = &self.carousel;
        let mut numbers = self.cuts[piece]..self.cuts[piece + 1];
        let mut moved = schedule.clone();
        moved.make(step);
        let after = carousel.timeline(&self.lap(&moved));
        if !is_swap || carousel.contract().size(one) != carousel.contract().size(other) {
            return self.wait(&after, &mut numbers) - if piece == 0 { access_time } else { 0.0 };
        }
        let before = carousel.timeline(&self.lap(schedule));
        let [ones, others] = [one, other].map(|file| carousel.requests().naming(file));
        let named = ones.iter().chain(others.iter().filter(|number| ones.binary_search(number).is_err()));
        let touched: Vec<usize> = named.map(|&number| number as usize).filter(|at| numbers.contains(at)).collect();
        self.wait(&after, &mut touched.iter().copied()) - self.wait(&before, &mut touched.iter().copied())
    }

    fn file_of(&self, transmission: usize) -> usize {
        self.transmissions.0[transmission].index()
    }

    fn objective(&self) -> Option<&Objective> {
        None
    }
}
