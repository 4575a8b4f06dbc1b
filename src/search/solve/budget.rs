//! How long a search may run, and how much of that is left.

use std::{
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use crate::search::{Search, Step, sweep::Run};

/// Like the signal that sets it, this belongs to the whole process.
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Uses up every budget, so that searches end with their best so far.
pub fn interrupt() {
    INTERRUPTED.store(true, Ordering::Relaxed);
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Budget {
    /// PHC and `exact` run to their end, RP makes as many evaluations as PHC, and Sweep gets a second.
    Usual,
    Time(Duration),
    Evaluations(u64),
}

/// A budget that is being used.
pub struct Meter {
    started: Instant,
    time: Option<Duration>,
    pub evaluations: Option<u64>,
}

impl Meter {
    pub fn start(budget: Budget) -> Self {
        let (time, evaluations) = match budget {
            Budget::Usual => (None, None),
            Budget::Time(time) => (Some(time), None),
            Budget::Evaluations(evaluations) => (None, Some(evaluations.max(1))),
        };
        Self { started: Instant::now(), time, evaluations }
    }

    pub fn is_late(&self) -> bool {
        is_interrupted() || self.time.is_some_and(|time| self.started.elapsed() >= time)
    }

    /// Runs a task to its end or to the deadline, and hurries it when it would not get there in time.
    pub fn carry_out(&self, run: &mut Run) {
        // A step can be shorter than a look at the clock.
        const WORK_BETWEEN_LOOKS: u64 = 20_000;
        let (started, mut next_look) = (Instant::now(), 0);
        while run.step() != Step::Done && !is_interrupted() {
            let Some(time) = self.time.filter(|_| run.work() >= next_look) else { continue };
            let Some(left) = time.checked_sub(self.started.elapsed()) else { return };
            next_look = run.work() + WORK_BETWEEN_LOOKS;
            // Too short a stretch says little about the pace.
            if started.elapsed() > left / 8 {
                run.end_within((run.work() as f64 * left.div_duration_f64(started.elapsed())) as u64);
            }
        }
    }

    pub fn left(&self, evaluations: u64) -> u64 {
        self.evaluations.unwrap_or(u64::MAX).saturating_sub(evaluations)
    }

    pub fn share(&self, evaluations: u64) -> Option<f64> {
        let by_time = self.time.map(|time| self.started.elapsed().as_secs_f64() / time.as_secs_f64());
        by_time.or(self.evaluations.map(|most| evaluations as f64 / most as f64))
    }
}
