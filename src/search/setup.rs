//! All that decides the course of one search on a case, besides its budget.

use std::{ops::Range, sync::Arc};

use serde::{Deserialize, Serialize};

use super::{
    Pricing, SearchSpec,
    spec::{EachTry, Engine, Start},
    tries::{Evaluator, TrySearch, Walker},
};
use crate::model::Schedule;

/// Unless it is given a budget, no rival of PHC reads more pairs than this: a few seconds' work.
const MOST_PAIRS_READ: u64 = 2_000_000_000;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SearchSetup {
    /// With every setting given, like the next.
    pub spec: SearchSpec,
    /// The PHC whose tries are the usual budget.
    pub phc: SearchSpec,
    pub seed: u64,
    /// It takes the place of the first random order.
    pub start: Option<Schedule>,
}

impl SearchSetup {
    pub fn new(spec: &SearchSpec, seed: u64) -> Self {
        Self::beside(spec, &SearchSpec::phc(), seed)
    }

    /// If `spec` is itself PHC, it takes from `phc` the settings that it leaves out, and sets its own pace.
    pub fn beside(spec: &SearchSpec, phc: &SearchSpec, seed: u64) -> Self {
        let spec = spec.completed(phc);
        Self { phc: if spec.is_kind_of(phc) { spec.clone() } else { phc.completed(phc) }, spec, seed, start: None }
    }

    /// The search that sets the usual budget. None where this is that search, or is not counted in tries.
    pub fn pacemaker(&self) -> Option<Self> {
        (self.spec != self.phc && self.spec.each_try().is_some())
            .then(|| Self { spec: self.phc.clone(), ..self.clone() })
    }

    /// The usual budget is as many tries as PHC makes, but no more than this.
    pub fn most_usual_tries(&self, pricing: &dyn Pricing) -> u64 {
        let work = match self.spec.each_try() {
            Some(EachTry::Move) => pricing.change_work(self.spec.move_kind()),
            _ => pricing.random_order_work(),
        };
        (MOST_PAIRS_READ / work).max(1)
    }

    /// How many tries PHC makes, by a rough fit to measured runs: a climb's length grows with n, and more slowly with `max`.
    pub fn likely_usual_tries(&self, pricing: &dyn Pricing) -> f64 {
        let a_climb = (25.0 + 5.3 * pricing.transmissions() as f64) * (self.phc.number("max") / 30.0).powf(0.75);
        a_climb * self.phc.number("climbs")
    }

    pub fn walkers(&self) -> usize {
        if let Engine::Tries { walkers, .. } = self.spec.kind.engine { walkers(&self.spec) } else { 0 }
    }

    /// For a search that is counted in tries, and that the case allows.
    pub fn start(&self, pricing: Arc<dyn Pricing>, tries: u64) -> TrySearch {
        self.start_part(pricing, 0..self.walkers(), 0..tries)
    }

    /// Only some of the walkers, or some of the tries where those are independent.
    pub fn start_part(&self, pricing: Arc<dyn Pricing>, walkers: Range<usize>, tries: Range<u64>) -> TrySearch {
        let Engine::Tries { new, .. } = self.spec.kind.engine else { panic!("{} is not counted in tries", self.spec) };
        let budget = tries.end - tries.start;
        let walker = |index| {
            let heuristic = new(&Start { spec: &self.spec, seed: self.seed, first_try: tries.start });
            let evaluator = Evaluator::new(pricing.clone(), self.seed, index, budget);
            Walker::new(heuristic, evaluator, self.start.as_ref().filter(|_| index == 0).cloned())
        };
        TrySearch::new(walkers.map(walker).collect(), budget)
    }
}
