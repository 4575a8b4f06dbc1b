//! Any method on any case, a step at a time.

use std::sync::Arc;

use serde::Serialize;

use super::{Case, Items};
use crate::{
    common::Invalid,
    formats::link::Order,
    model::Objective,
    search::{
        ClimbSettings, Exact, ParallelClimbing, Proof, RandomPermutations, Search, Step,
        lap::{self, LapSolver},
        sweep::SweepSolver,
        tasks::SerialSearch,
    },
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
pub enum Method {
    /// The best search here; runs for 1 second unless given a budget
    Sweep,
    /// The paper's parallel hill climbing
    Phc,
    /// Random permutations; as many as PHC evaluates unless given a budget
    Rp,
    /// A proven optimum, for up to 500 files (imply) or 15 (the others); above 25 it may never end
    Exact,
}

/// A search on one thread, whose results are laps whatever it puts in order.
pub struct CaseSearch {
    case: Case,
    search: Stepping,
}

enum Stepping {
    Schedules(Box<dyn Search + Send>),
    Laps(Box<SerialSearch<LapSolver>>),
}

impl Case {
    /// Fails only where there can be no proof.
    pub fn search(&self, method: Method, seed: u64) -> Result<CaseSearch, Invalid> {
        let search: Box<dyn Search + Send> = match method {
            Method::Sweep => return Ok(self.best_search(seed, None)),
            Method::Phc => Box::new(ParallelClimbing::new(self.pricing(), &ClimbSettings::default(), seed)),
            Method::Rp => Box::new(RandomPermutations::new(self.pricing(), seed)),
            Method::Exact => Box::new(Exact::new(self.objective_for_proof()?.clone())?),
        };
        Ok(CaseSearch { case: self.clone(), search: Stepping::Schedules(search) })
    }

    /// Sweep, or the lap search. `budget` is in evaluations.
    pub fn best_search(&self, seed: u64, budget: Option<u64>) -> CaseSearch {
        let search = match self.items() {
            Items::Files(objective) => {
                Stepping::Schedules(Box::new(SerialSearch::start(SweepSolver::new(objective.clone()), seed, budget)))
            }
            Items::Transmissions(_) => {
                Stepping::Laps(Box::new(SerialSearch::start(LapSolver::new(self.carousel().clone()), seed, budget)))
            }
        };
        CaseSearch { case: self.clone(), search }
    }

    pub(super) fn objective_for_proof(&self) -> Result<&Arc<Objective>, Invalid> {
        self.objective().ok_or_else(|| Invalid("a proof is for pairs of files of size 1, each sent once".into()))
    }

    /// The bound that is worked out unasked, which can take a second.
    pub fn usual_bound(&self) -> f64 {
        let Some(objective) = self.objective() else { return lap::lower_bound(self.carousel()) };
        let mut proof = Proof::new(objective.clone());
        while proof.step() && !(proof.has_verdict() && proof.has_had_usual_effort()) {}
        proof.verdict().map_or(0.0, |verdict| verdict.bound)
    }
}

impl CaseSearch {
    pub fn case(&self) -> &Case {
        &self.case
    }

    /// False once the search has ended.
    pub fn step(&mut self) -> bool {
        let step = match &mut self.search {
            Stepping::Schedules(search) => search.step(),
            Stepping::Laps(search) => search.step(),
        };
        step != Step::Done
    }

    pub fn evaluations(&self) -> u64 {
        match &self.search {
            Stepping::Schedules(search) => search.evaluations(),
            Stepping::Laps(search) => search.evaluations(),
        }
    }

    /// None before the first order has been priced.
    pub fn best(&self) -> Option<Order> {
        let found = match &self.search {
            Stepping::Schedules(search) => self.case.order_of(search.best()?),
            Stepping::Laps(search) => search.best()?.into(),
        };
        Some(self.case.confirmed(found))
    }

    /// What the search itself has proved.
    pub fn bound(&self) -> Option<f64> {
        if let Stepping::Schedules(search) = &self.search { search.bound() } else { None }
    }
}
