//! Hands out tasks and takes their results in any order.
//!
//! Where the course is repeatable, results count in the order of their tasks, and task k sees those of a fixed set of
//! earlier tasks, never those that have happened to finish. So the outcome is the same for any number of workers.
//! Otherwise no task waits, and each result is used as it comes.

use std::collections::VecDeque;

use super::{Progress, ResultOf, Strategy};
use crate::search::Candidate;

#[derive(Debug)]
struct Issued<S: Strategy> {
    index: u64,
    task: S::Task,
    result: Option<ResultOf<S>>,
}

#[derive(Debug)]
pub struct TaskQueue<S: Strategy> {
    strategy: S,
    budget: Option<u64>,
    time_used: Option<f64>,
    /// The tasks whose results the strategy has not seen.
    unseen: VecDeque<Issued<S>>,
    issued: u64,
    counted: u64,
    /// Whether the next task to count is being run again up to the budget, and that task until it is handed out.
    is_ending: bool,
    last_task: Option<S::Task>,
    evaluations: u64,
    evaluations_seen: u64,
    /// With the task that found it: of equals, the earliest task's counts.
    best: Option<(Candidate<S::Order>, u64)>,
}

impl<S: Strategy> TaskQueue<S> {
    /// `budget` is in evaluations.
    pub fn new(strategy: S, budget: Option<u64>) -> Self {
        Self {
            strategy,
            budget: budget.map(|budget| budget.max(1)),
            time_used: None,
            unseen: VecDeque::new(),
            issued: 0,
            counted: 0,
            is_ending: false,
            last_task: None,
            evaluations: 0,
            evaluations_seen: 0,
            best: None,
        }
    }

    /// Of the results that count.
    pub fn best(&self) -> Option<&Candidate<S::Order>> {
        self.best.as_ref().map(|(best, _)| best)
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    pub fn is_done(&self) -> bool {
        self.counted == self.strategy.task_count() || self.budget.is_some_and(|budget| self.evaluations >= budget)
    }

    /// The share of the tasks that have counted, which is next to nothing for a search that has no end.
    pub fn share_counted(&self) -> f64 {
        self.counted as f64 / self.strategy.task_count() as f64
    }

    /// Whether some task is under way.
    pub fn awaits_result(&self) -> bool {
        self.last_task.is_none() && self.counted < self.issued
    }

    /// Fits the search to a deadline, of whose time `share` is used. The tasks then depend on the clock.
    pub fn keep_pace(&mut self, share: f64) {
        self.time_used = Some(share.clamp(1e-9, 1.0));
    }

    fn is_repeatable(&self) -> bool {
        self.budget.is_some() || (self.strategy.is_always_repeatable() && self.time_used.is_none())
    }

    /// With its index. None while the next task waits for a result, and at the end.
    pub fn next_task(&mut self) -> Option<(u64, S::Task)> {
        let index = self.issued;
        if self.is_ending || self.is_done() || index == self.strategy.task_count() {
            return Some((self.counted, self.last_task.take()?));
        }
        let needed = index.saturating_sub(self.strategy.lag(index));
        if self.is_repeatable() && needed > self.counted {
            return None;
        }
        self.show_results_before(if self.is_repeatable() { needed } else { index });
        let evaluations_left = self.budget.map_or(u64::MAX, |budget| budget - self.evaluations_seen);
        let task = self.strategy.choose(index, Progress { time_used: self.time_used, evaluations_left });
        self.unseen.push_back(Issued { index, task: task.clone(), result: None });
        self.issued += 1;
        Some((index, task))
    }

    fn show_results_before(&mut self, end: u64) {
        while let Some(at) = self.unseen.iter().position(|issued| issued.index < end && issued.result.is_some())
            && let Some(Issued { task, result: Some(result), .. }) = self.unseen.remove(at)
        {
            self.evaluations_seen += result.evaluations;
            self.strategy.learn(task, result);
        }
    }

    /// Whether what task `index` has found with this many evaluations is sure to lie within the budget.
    pub fn will_count(&self, index: u64, evaluations: u64) -> bool {
        self.budget.is_none_or(|budget| index == self.counted && self.evaluations + evaluations < budget)
    }

    pub fn accept(&mut self, index: u64, result: ResultOf<S>) {
        let is_awaited = |issued: &Issued<S>| issued.index == index && issued.result.is_none();
        let Some(at) = self.unseen.iter().position(is_awaited) else { return };
        self.unseen[at].result = Some(result);
        if !self.is_repeatable() {
            return self.count(at);
        }
        while !self.is_done()
            && let Some(at) = self.unseen.iter().position(|next| next.index == self.counted && next.result.is_some())
        {
            match self.cut_at_budget(&self.unseen[at]) {
                Some(task) => self.end_with(at, task),
                None => self.count(at),
            }
        }
    }

    fn cut_at_budget(&self, issued: &Issued<S>) -> Option<S::Task> {
        let left = self.budget? - self.evaluations;
        let has_overrun = !self.is_ending && issued.result.as_ref()?.evaluations >= left;
        self.strategy.cut_short(&issued.task, left).filter(|_| has_overrun)
    }

    /// Forgets the result at `at` and all later tasks, and has `task` run in their place.
    fn end_with(&mut self, at: usize, task: S::Task) {
        self.unseen.truncate(at + 1);
        self.unseen[at].result = None;
        self.issued = self.counted + 1;
        self.is_ending = true;
        self.last_task = Some(task);
    }

    fn count(&mut self, at: usize) {
        let Issued { index, result: Some(result), .. } = &self.unseen[at] else { return };
        self.counted += 1;
        self.is_ending = false;
        self.evaluations += result.evaluations;
        if let Some(found) = &result.best
            && self.best.as_ref().is_none_or(|(best, by)| (found.score, index) < (best.score, by))
        {
            self.best = Some((found.clone(), *index));
        }
    }
}
