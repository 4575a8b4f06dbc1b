//! Searches that are cut into tasks, so that one thread, many threads and the page's workers run them alike.
//!
//! A [`Strategy`] chooses tasks, each of which is then run as a short search of its own. The [`TaskQueue`] decides which
//! results count and when the strategy sees them.

mod queue;

use std::fmt::Debug;

pub use queue::TaskQueue;
use serde::{Deserialize, Serialize};

use super::{Candidate, Search};

/// No strategy lets more tasks than this run at once under a budget in evaluations.
pub const MAX_WORKERS: usize = 16;

/// Chooses tasks from the results that it has seen. It needs none of the case's tables.
pub trait Strategy: Debug + Send {
    /// A schedule or a lap.
    type Order: Clone + Debug + Send;
    type Task: Clone + Debug + Send;
    /// What a run tells the strategy besides its best order.
    type Hints: Debug + Send;

    /// Whether the course depends on the seed alone even with no budget, as long as there is no deadline.
    fn is_always_repeatable(&self) -> bool {
        false
    }

    /// Where the course is repeatable, task `index` sees all results but those of this many tasks before it.
    fn lag(&self, index: u64) -> u64;

    fn task_count(&self) -> u64 {
        u64::MAX
    }

    fn choose(&mut self, index: u64, progress: Progress) -> Self::Task;

    fn learn(&mut self, task: Self::Task, result: ResultOf<Self>);

    /// The task that has run past the budget, to be run again up to `evaluations`. With none, it counts whole.
    fn cut_short(&self, _task: &Self::Task, _evaluations: u64) -> Option<Self::Task> {
        None
    }
}

/// How far a search has come, as far as its strategy may know.
#[derive(Debug, Clone, Copy)]
pub struct Progress {
    /// The share of the time that is used, where there is a deadline.
    pub time_used: Option<f64>,
    /// What the results that the strategy has seen leave of the budget.
    pub evaluations_left: u64,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct TaskResult<O, H> {
    pub best: Option<Candidate<O>>,
    pub evaluations: u64,
    pub work: u64,
    pub hints: H,
}

impl<O, H> TaskResult<O, H> {
    pub fn of(run: &(impl Search + ?Sized), best: Option<Candidate<O>>, hints: H) -> Self {
        Self { best, evaluations: run.evaluations(), work: run.work(), hints }
    }

    /// The same result, with its order in another form.
    pub fn map<P, I>(self, order: impl FnOnce(O) -> P, hints: impl FnOnce(H) -> I) -> TaskResult<P, I> {
        let best = self.best.map(|Candidate { schedule, score }| Candidate { schedule: order(schedule), score });
        TaskResult { best, evaluations: self.evaluations, work: self.work, hints: hints(self.hints) }
    }
}

pub type ResultOf<S> = TaskResult<<S as Strategy>::Order, <S as Strategy>::Hints>;
