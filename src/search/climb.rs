//! One hill climb (Ovalle-Martínez, Solano González and Stojmenović, section 3), as its prose has it:
//! a failed swap is undone.

use super::{Candidate, Pricing, Step, Swap, step::PartPrice};
use crate::{
    common::{Purpose, Random},
    model::Schedule,
};

/// A climb with its own random stream, so that it runs the same alone, in turns or on another thread.
#[derive(Debug, Clone)]
pub struct Climb {
    index: usize,
    random: Random,
    start: Option<Schedule>,
    current: Option<Candidate>,
    last_swap: Option<Swap>,
    /// The swap that is being priced, and the price so far.
    trying: (usize, usize),
    price: PartPrice,
    /// The pricing's pieces and tolerance, which are asked for once.
    pieces: usize,
    tolerance: f64,
    failures: u32,
    max_failures: u32,
    evaluations: u64,
}

impl Climb {
    /// Starts from `start`, or else from a random order.
    pub fn new(seed: u64, index: usize, max_failures: u32, start: Option<Schedule>) -> Self {
        let random = Random::new(seed, Purpose::Climb, index as u64);
        Self {
            index,
            random,
            start,
            current: None,
            last_swap: None,
            trying: (0, 0),
            price: PartPrice::default(),
            pieces: 1,
            tolerance: 0.0,
            failures: 0,
            max_failures,
            evaluations: 0,
        }
    }

    /// Makes one evaluation, or a piece of a long one, unless the climb is over.
    pub fn step(&mut self, pricing: &dyn Pricing) -> Step {
        if self.is_done() {
            return Step::Done;
        }
        let piece = self.price.pieces_done;
        let Some(current) = &mut self.current else {
            self.pieces = pricing.pieces();
            self.tolerance = pricing.tolerance();
            let start = self.start.get_or_insert_with(|| Schedule::random(pricing.transmissions(), &mut self.random));
            let price = self.price.add(pricing.piece_of_access_time(start, piece), self.pieces);
            let Some(access_time) = price else { return Step::Worked };
            self.evaluations += 1;
            self.current = self.start.take().map(|schedule| Candidate { schedule, access_time });
            return Step::Started { climb: self.index };
        };
        if piece == 0 {
            self.trying = self.random.two_below(current.schedule.files());
        }
        let files = self.trying;
        let change = pricing.piece_of_swap_change(&current.schedule, current.access_time, files, piece);
        let Some(change) = self.price.add(change, self.pieces) else { return Step::Worked };
        self.evaluations += 1;
        let swap = Swap { files, change, kept: change < -self.tolerance };
        if swap.kept {
            current.schedule.swap_files(files.0, files.1);
            current.access_time += change;
            self.failures = 0;
        } else {
            self.failures += 1;
        }
        self.last_swap = Some(swap);
        Step::Tried { climb: self.index, swap }
    }

    pub fn is_done(&self) -> bool {
        self.current.is_some() && self.failures >= self.max_failures
    }

    /// The climb's order, which is also its best.
    pub fn current(&self) -> Option<&Candidate> {
        self.current.as_ref()
    }

    pub fn last_swap(&self) -> Option<Swap> {
        self.last_swap
    }

    /// Failed swaps since the last one that was kept.
    pub fn failures(&self) -> u32 {
        self.failures
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }
}
