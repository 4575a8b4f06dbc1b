//! PHC and RP after equally many evaluations: what most of the experiments measure.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::{
    model::Objective,
    search::{Costs, Search, SearchSetup, SearchSpec, tries::TrySearch},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rival {
    Phc,
    Rp,
}

impl Rival {
    pub fn spec(self) -> SearchSpec {
        match self {
            Self::Phc => SearchSpec::phc(),
            Self::Rp => SearchSpec::rp(),
        }
    }
}

/// With no budget.
pub fn started(spec: &SearchSpec, objective: &Arc<Objective>, seed: u64) -> TrySearch {
    SearchSetup::new(spec, seed).start(objective.clone(), u64::MAX)
}

pub const RIVALS: [Rival; 2] = [Rival::Phc, Rival::Rp];

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Duel {
    pub evaluations: u64,
    pub phc: f64,
    pub rp: f64,
    pub random_mean: f64,
}

impl Duel {
    /// Runs PHC up to `evaluations` or its end, and RP just as far.
    pub fn run(phc: &mut TrySearch, rp: &mut TrySearch, evaluations: u64, random_mean: f64) -> Self {
        phc.advance_to(evaluations);
        rp.advance_to(phc.evaluations());
        Self { evaluations: phc.evaluations(), phc: phc.best_access_time(), rp: rp.best_access_time(), random_mean }
    }

    pub fn access_time(&self, rival: Rival) -> f64 {
        if rival == Rival::Phc { self.phc } else { self.rp }
    }

    /// Against a random order.
    pub fn percent_saved(&self, rival: Rival) -> f64 {
        100.0 * (1.0 - self.access_time(rival) / self.random_mean)
    }

    /// Both can reach one optimum, whose value then differs by rounding alone.
    pub fn winner(&self) -> Option<Rival> {
        ((self.phc - self.rp).abs() > 1e-9).then_some(if self.phc < self.rp { Rival::Phc } else { Rival::Rp })
    }
}

/// Duels after more and more evaluations, and what one evaluation cost.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Series {
    pub duels: Vec<Duel>,
    pub costs: Costs,
}

impl Series {
    pub fn end(&self) -> &Duel {
        &self.duels[self.duels.len() - 1]
    }
}

/// Such as "ends ahead of RP in 18 of 20 runs and behind in 1, and saves …".
pub fn score(duels: &[&Duel]) -> String {
    let [ahead, behind] = RIVALS.map(|rival| duels.iter().filter(|duel| duel.winner() == Some(rival)).count());
    let [saved, saved_by_rp] =
        RIVALS.map(|rival| duels.iter().map(|duel| duel.percent_saved(rival)).sum::<f64>() / duels.len() as f64);
    format!(
        "is ahead of RP in {ahead} of {} runs and behind in {behind}, and saves {saved:.1}% of a random order’s wait \
         where RP saves {saved_by_rp:.1}%",
        duels.len()
    )
}
