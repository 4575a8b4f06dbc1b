//! Prices laps for one run, and keeps count of its effort and its best lap.

use super::Evenness;
use crate::{
    common::Random,
    model::carousel::{Carousel, WaitCalculator},
    search::Candidate,
    terms::{Contract, Lap, Timeline},
};

/// Looking at one place of a request takes about this much work.
pub const WORK_A_PLACE: u64 = 4;
/// The places that may be looked at to bring a start within the limits on waits, for each file; and the work of one.
const MENDING_A_FILE: u64 = 1_000;
const WORK_A_MENDED_PLACE: u64 = 30;

#[derive(Debug)]
pub struct Evaluator {
    pub random: Random,
    pub evenness: Evenness,
    pub calculator: WaitCalculator,
    pub evaluations: u64,
    /// Besides the calculator's.
    pub other_work: u64,
    /// A lap's score is its access time, with a cost for an uneven spread.
    pub best: Option<Candidate<Lap>>,
}

impl Evaluator {
    pub fn new(carousel: &Carousel, random: Random) -> Self {
        Self {
            random,
            evenness: Evenness::new(carousel),
            calculator: WaitCalculator::default(),
            evaluations: 0,
            other_work: 0,
            best: None,
        }
    }

    pub fn work(&self) -> u64 {
        self.other_work + WORK_A_PLACE * self.calculator.work
    }

    /// Evaluates `lap` in full, and offers it.
    pub fn price(&mut self, carousel: &Carousel, lap: Lap) -> Candidate<Lap> {
        let timeline = carousel.timeline(&lap);
        let score = carousel.mean_wait(&timeline, &mut self.calculator) * self.evenness.factor(&timeline);
        self.evaluations += 1;
        self.other_work += 500 + 50 * lap.transmissions() as u64;
        self.offer(carousel, &lap, &timeline, score);
        Candidate { schedule: lap, score }
    }

    /// Keeps `lap` if it is the best so far. No lap that breaks the terms gets past here.
    pub fn offer(&mut self, carousel: &Carousel, lap: &Lap, timeline: &Timeline, score: f64) {
        let contract = carousel.contract();
        if self.best.as_ref().is_none_or(|best| score < best.score - 1e-12 * score)
            && contract.allows(&lap.repeats(contract.files()))
            && contract.late_files(timeline).next().is_none()
        {
            self.best = Some(Candidate { schedule: lap.clone(), score });
        }
    }

    /// As [`Contract::lap_within_limits`], with the work that a start may take.
    pub fn allowed_lap(
        &mut self,
        contract: &Contract,
        allot: &dyn Fn(&Contract) -> Option<Vec<u32>>,
        lay_out: &dyn Fn(&[u32]) -> Lap,
    ) -> Option<Lap> {
        let budget = MENDING_A_FILE * contract.files() as u64;
        let mut left = budget;
        let lap = contract.lap_within_limits(allot, lay_out, &mut left);
        self.other_work += WORK_A_MENDED_PLACE * (budget - left);
        lap.ok()
    }
}
