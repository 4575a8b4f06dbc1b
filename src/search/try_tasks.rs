//! PHC and its rivals as tasks. A search is one task, unless several workers can share it with the same result.

use std::{ops::Range, sync::Arc};

use serde::{Deserialize, Serialize};

use super::{
    Budget, EachTry, Pricing, Search, SearchSetup, Step,
    tasks::{Progress, ResultOf, Strategy},
    tries::TrySearch,
};
use crate::model::Schedule;

/// A task of independent tries reads about this many pairs.
const PAIRS_A_TASK: u64 = 10_000_000;
/// No task depends on another, so this only bounds the results that the queue holds.
const MOST_TASKS_AHEAD: u64 = 1_000;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct TryTask {
    setup: SearchSetup,
    walkers: Range<usize>,
    /// None for the usual budget.
    tries: Option<Range<u64>>,
}

#[derive(Debug)]
enum Sharing {
    None,
    ByWalker,
    ByTries(u64),
}

#[derive(Debug)]
pub struct TryStrategy {
    whole: TryTask,
    sharing: Sharing,
}

impl TryStrategy {
    pub fn new(setup: &SearchSetup, pricing: &dyn Pricing, budget: Budget, workers: usize) -> Self {
        let is_paced = budget == Budget::Usual && setup.pacemaker().is_some();
        let tries = (!is_paced).then(|| 0..budget.evaluations().unwrap_or(u64::MAX));
        let sharing = match setup.spec.each_try() {
            _ if workers == 1 || is_paced => Sharing::None,
            Some(EachTry::IndependentOrder) => Sharing::ByTries(PAIRS_A_TASK.div_ceil(pricing.random_order_work())),
            // Where a budget cuts the walkers short, it matters that they take turns.
            _ if budget.evaluations().is_some() => Sharing::None,
            _ => Sharing::ByWalker,
        };
        Self { whole: TryTask { setup: setup.clone(), walkers: 0..setup.walkers(), tries }, sharing }
    }

    fn most_tries(&self) -> u64 {
        self.whole.tries.as_ref().map_or(u64::MAX, |tries| tries.end)
    }
}

impl Strategy for TryStrategy {
    type Order = Schedule;
    type Task = TryTask;
    type Hints = ();

    fn lag(&self, _: u64) -> u64 {
        MOST_TASKS_AHEAD
    }

    fn task_count(&self) -> u64 {
        match self.sharing {
            Sharing::None => 1,
            Sharing::ByWalker => self.whole.walkers.len() as u64,
            Sharing::ByTries(each) => self.most_tries().div_ceil(each),
        }
    }

    fn choose(&mut self, index: u64, _: Progress) -> TryTask {
        let whole = self.whole.clone();
        match self.sharing {
            Sharing::None => whole,
            Sharing::ByWalker => TryTask { walkers: index as usize..index as usize + 1, ..whole },
            Sharing::ByTries(each) => {
                TryTask { tries: Some(index * each..self.most_tries().min((index + 1) * each)), ..whole }
            }
        }
    }

    fn learn(&mut self, _: TryTask, _: ResultOf<Self>) {}
}

/// One task under way. For the usual budget it first runs PHC, whose tries are counted and then forgotten.
pub struct TryRun {
    search: TrySearch,
    /// While `search` is that PHC.
    waiting: Option<(TryTask, Arc<dyn Pricing>)>,
    work_before: u64,
}

impl TryRun {
    pub fn new(pricing: Arc<dyn Pricing>, task: TryTask) -> Self {
        let setup = &task.setup;
        match (task.tries.clone(), setup.pacemaker()) {
            (None, Some(phc)) => {
                let search = phc.start(pricing.clone(), setup.most_usual_tries(&*pricing));
                Self { search, waiting: Some((task, pricing)), work_before: 0 }
            }
            (tries, _) => {
                let search = setup.start_part(pricing, task.walkers, tries.unwrap_or(0..u64::MAX));
                Self { search, waiting: None, work_before: 0 }
            }
        }
    }

    /// None while the budget is being counted.
    pub fn search(&self) -> Option<&TrySearch> {
        self.waiting.is_none().then_some(&self.search)
    }

    fn end_counting(&mut self) -> Step {
        let Some((task, pricing)) = self.waiting.take() else { return Step::Done };
        let tries = Some(0..self.search.evaluations().max(1));
        *self = Self { work_before: self.search.work(), ..Self::new(pricing, TryTask { tries, ..task }) };
        Step::Worked
    }
}

impl Search for TryRun {
    fn step(&mut self) -> Step {
        if self.search.step() == Step::Done { self.end_counting() } else { Step::Worked }
    }

    fn evaluations(&self) -> u64 {
        self.search().map_or(0, Search::evaluations)
    }

    fn work(&self) -> u64 {
        self.work_before + self.search.work()
    }

    fn may_stop(&self) -> bool {
        self.search.may_stop()
    }

    fn keep_pace(&mut self, share: f64) {
        self.search.keep_pace(share);
    }

    /// However early it is stopped, it gives an order.
    fn stop(&mut self) {
        self.end_counting();
        self.search.advance_to(1);
    }
}
