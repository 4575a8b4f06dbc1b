//! One hill climb (the paper's section 3), as its prose has it: a failed swap is undone.

use super::{Candidate, Step, Swap};
use crate::model::{Objective, Purpose, Random, Schedule};

/// A climb with its own random stream, so that it runs the same alone, in turns or on another thread.
#[derive(Debug, Clone)]
pub struct Climb {
    index: usize,
    random: Random,
    start: Option<Schedule>,
    current: Option<Candidate>,
    last_swap: Option<Swap>,
    failures: u32,
    max_failures: u32,
    evaluations: u64,
}

impl Climb {
    /// Starts from `start`, or else from a random order.
    pub fn new(seed: u64, index: usize, max_failures: u32, start: Option<Schedule>) -> Self {
        let random = Random::new(seed, Purpose::Climb, index as u64);
        Self { index, random, start, current: None, last_swap: None, failures: 0, max_failures, evaluations: 0 }
    }

    /// Makes one evaluation, unless the climb is over.
    pub fn step(&mut self, objective: &Objective) -> Step {
        if self.is_done() {
            return Step::Done;
        }
        self.evaluations += 1;
        let Some(current) = &mut self.current else {
            let start = self.start.take().unwrap_or_else(|| Schedule::random(objective.files(), &mut self.random));
            self.current = Some(Candidate::evaluated(objective, start));
            return Step::Started { climb: self.index };
        };
        let files = self.random.two_below(objective.files());
        let change = objective.swap_change(&current.schedule, files.0, files.1);
        let swap = Swap { files, change, kept: change < -objective.tolerance() };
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
