//! Keeps Sweep's population diverse while it chooses tasks from it.

use super::{SweepTask, population::Population};
use crate::{
    model::Schedule,
    search::{
        Candidate,
        tasks::{MAX_WORKERS, Progress, ResultOf, Strategy},
    },
};

/// The population holds the square root of the number of tasks in a round, within these limits.
const LEAST_CAPACITY: usize = 4;
const MOST_CAPACITY: usize = 200;
/// The least distance between members when a round starts, as a share of that between unrelated orders.
const FIRST_SPACING: f64 = 0.4;
/// The first tasks are short, so no more than this many times their number are expected before a deadline.
const FORESIGHT: f64 = 16.0;

#[derive(Debug)]
pub struct SweepStrategy {
    seed: u64,
    /// Results that join the population under the next task's spacing, and whether each was a fresh start.
    newcomers: Vec<(Candidate, bool)>,
    population: Population,
}

impl SweepStrategy {
    pub fn new(seed: u64) -> Self {
        Self { seed, newcomers: Vec::new(), population: Population::default() }
    }
}

impl Strategy for SweepStrategy {
    type Order = Schedule;
    type Task = SweepTask;
    type Hints = ();

    /// The race replays Sweep from its seed.
    fn is_always_repeatable(&self) -> bool {
        true
    }

    fn lag(&self, index: u64) -> u64 {
        (2 + index / 4).min(MAX_WORKERS as u64)
    }

    fn choose(&mut self, index: u64, progress: Progress) -> SweepTask {
        let (capacity, spacing) = diversity(index, progress.time_used);
        self.population.set_spacing(spacing);
        for (candidate, is_fresh) in self.newcomers.drain(..) {
            self.population.admit(candidate, is_fresh, capacity);
        }
        SweepTask::choose(self.seed, index, &self.population, capacity)
    }

    fn learn(&mut self, task: SweepTask, result: ResultOf<Self>) {
        self.newcomers.extend(result.best.map(|best| (best, task.is_fresh())));
    }

    /// So a budget ends on the very step at which the race's Sweep reaches it.
    fn cut_short(&self, task: &SweepTask, evaluations: u64) -> Option<SweepTask> {
        Some(SweepTask { evaluation_limit: Some(evaluations), ..task.clone() })
    }
}

/// The population's capacity and spacing at task `index`. The spacing falls to zero at the deadline.
/// With none it does so again and again, in rounds that double in length.
fn diversity(index: u64, time_used: Option<f64>) -> (usize, f64) {
    let (tasks, left) = match time_used {
        Some(used) => ((index as f64 / used).min(FORESIGHT * index as f64), 1.0 - used),
        None => {
            let end = (index + 1).next_power_of_two() as f64;
            (end / 2.0, 2.0 * (1.0 - index as f64 / end))
        }
    };
    ((tasks.sqrt() as usize).clamp(LEAST_CAPACITY, MOST_CAPACITY), FIRST_SPACING * left)
}
