//! The best order that a proof knows, and so the bound at which a branch can be dropped.

use std::sync::Arc;

use crate::{
    model::{Objective, Schedule},
    search::{Candidate, Verdict},
};

#[derive(Debug)]
pub struct Incumbent {
    objective: Arc<Objective>,
    pub best: Candidate,
}

impl Incumbent {
    pub fn new(objective: Arc<Objective>) -> Self {
        Self { best: Candidate::evaluated(&*objective, Schedule::in_file_order(objective.files())), objective }
    }

    /// Keeps the order if it is better, and returns its cost: the access time less the constant.
    pub fn offer(&mut self, schedule: Schedule) -> f64 {
        let candidate = Candidate::evaluated(&*self.objective, schedule);
        let cost = candidate.score - self.objective.constant();
        if candidate.score < self.best.score - self.objective.tolerance() {
            self.best = candidate;
        }
        cost
    }

    /// A branch that costs this much or more holds no order that matters. The other half of the tolerance is for
    /// rounding.
    pub fn cutoff(&self) -> f64 {
        self.best.score - self.objective.constant() - Verdict::tolerance(self.objective.files()) / 2.0
    }
}
