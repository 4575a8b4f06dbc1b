//! Any method on any case, to its budget and on all threads.

use std::time::Instant;

use super::{Case, Items, Method};
use crate::{
    common::Invalid,
    formats::link::Order,
    search::{
        Candidate, ClimbSettings, Verdict,
        lap::{self, LapSolver},
        solve::{Budget, Executor, SideProof, Solution},
        sweep::SweepSolver,
    },
};

/// What a search has found, and what that took.
#[derive(Debug, Clone)]
pub struct Found {
    pub order: Order,
    pub evaluations: u64,
    /// The search alone, without the wait for the bound.
    pub seconds: f64,
    pub is_still_improving: bool,
}

/// What is known about the optimum besides.
#[derive(Debug, Clone)]
pub struct Bounded {
    pub found: Found,
    pub bound: f64,
    /// The best order known, which may be a proof's.
    pub best: Order,
}

impl Case {
    /// Sweep, or the lap search.
    pub fn run_best_search(&self, executor: &Executor) -> Found {
        match self.items() {
            Items::Files(objective) => {
                self.timed(|| executor.run(|| SweepSolver::new(objective.clone())), |best| self.order_of(best))
            }
            Items::Transmissions(_) => {
                self.timed(|| executor.run(|| LapSolver::new(self.carousel().clone())), |best| best.into())
            }
        }
    }

    /// Any method but [`Method::Exact`], for which Sweep stands in.
    pub fn run_search(&self, method: Method, settings: &ClimbSettings, executor: &Executor) -> Found {
        match method {
            Method::Phc => self.timed(|| executor.climb(self.pricing(), settings), |best| self.order_of(best)),
            Method::Rp => self.timed(|| executor.permute(self.pricing(), settings), |best| self.order_of(best)),
            Method::Sweep | Method::Exact => self.run_best_search(executor),
        }
    }

    /// `show_proof` follows the progress of [`Method::Exact`].
    pub fn solve(
        &self,
        method: Method,
        settings: &ClimbSettings,
        executor: &Executor,
        show_proof: impl Fn(&Verdict),
    ) -> Result<Bounded, Invalid> {
        if method == Method::Exact {
            return self.prove(executor, show_proof);
        }
        let mut bounded = self.bound_beside(executor.budget, || self.run_search(method, settings, executor))?;
        // A budget in evaluations must give the page's order. PHC and RP are there to be measured.
        if method == Method::Sweep && !matches!(executor.budget, Budget::Evaluations(_)) {
            bounded.found.order = bounded.best.clone();
        }
        Ok(bounded)
    }

    /// Works out the bound on a thread of its own, so that it takes nothing from the budget of `search`.
    pub fn bound_beside(&self, budget: Budget, search: impl FnOnce() -> Found) -> Result<Bounded, Invalid> {
        let failure = || Invalid("the lower bound could not be computed".into());
        let Some(objective) = self.objective() else {
            return std::thread::scope(|scope| {
                let bound = scope.spawn(|| lap::lower_bound(self.carousel()));
                let found = search();
                Ok(Bounded { best: found.order.clone(), found, bound: bound.join().map_err(|_| failure())? })
            });
        };
        let proof = SideProof::start(objective.clone(), budget);
        let found = search();
        let verdict = proof.finish().ok_or_else(failure)?;
        let is_beaten = verdict.best.access_time < found.order.access_time;
        let best = if is_beaten { self.order_of(&verdict.best) } else { found.order.clone() };
        Ok(Bounded { found, bound: verdict.bound, best })
    }

    fn prove(&self, executor: &Executor, show: impl Fn(&Verdict)) -> Result<Bounded, Invalid> {
        let started = Instant::now();
        let (verdict, evaluations) = executor.prove(self.objective_for_proof()?, show)?;
        let best = self.priced(verdict.best.schedule.order().to_vec());
        let seconds = started.elapsed().as_secs_f64();
        let found = Found { order: best.clone(), evaluations, seconds, is_still_improving: false };
        Ok(Bounded { found, bound: verdict.optimum().map_or(verdict.bound, |_| best.access_time), best })
    }

    fn timed<O>(&self, search: impl FnOnce() -> Solution<O>, as_order: impl Fn(&Candidate<O>) -> Order) -> Found {
        let started = Instant::now();
        let Solution { best, evaluations, is_still_improving } = search();
        let seconds = started.elapsed().as_secs_f64();
        Found { order: self.confirmed(as_order(&best)), evaluations, seconds, is_still_improving }
    }
}
