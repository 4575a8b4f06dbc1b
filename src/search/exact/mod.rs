//! Proven optima for small cases.

mod branching;
mod subsets;

use std::sync::Arc;

use super::{Candidate, Search, Step};
use crate::model::{Invalid, Objective, Request, Schedule, thousands};
use branching::Branching;
use subsets::Subsets;

const MAX_IMPLY_FILES: usize = 25;
const MAX_OTHER_FILES: usize = 12;

#[derive(Debug)]
enum Method {
    Subsets(Subsets),
    Branching(Branching),
}

/// A search that has no result until it ends, and then has the optimum.
#[derive(Debug)]
pub struct Exact {
    objective: Arc<Objective>,
    method: Method,
    optimum: Option<Candidate>,
}

impl Exact {
    pub fn check_size(objective: &Objective) -> Result<(), Invalid> {
        if objective.files() <= if is_imply(objective) { MAX_IMPLY_FILES } else { MAX_OTHER_FILES } {
            return Ok(());
        }
        Err(Invalid(format!(
            "a proof is limited to {MAX_IMPLY_FILES} files for IMPLY and {MAX_OTHER_FILES} for AND, OR and AOI; here there are {}",
            thousands(objective.files())
        )))
    }

    pub fn new(objective: Arc<Objective>) -> Result<Self, Invalid> {
        Self::check_size(&objective)?;
        let method = match is_imply(&objective) {
            true => Method::Subsets(Subsets::new(&objective)),
            false => Method::Branching(Branching::new(&objective)),
        };
        Ok(Self { objective, method, optimum: None })
    }

    pub fn share_done(&self) -> f64 {
        match &self.method {
            Method::Subsets(subsets) => subsets.share_done(),
            Method::Branching(branching) => branching.share_done(),
        }
    }
}

fn is_imply(objective: &Objective) -> bool {
    objective.mix().share(Request::Imply) == 1.0
}

impl Search for Exact {
    fn step(&mut self) -> Step {
        if self.optimum.is_some() {
            return Step::Done;
        }
        let order = match &mut self.method {
            Method::Subsets(subsets) => subsets.step(),
            Method::Branching(branching) => branching.step(),
        };
        self.optimum = order.map(|order| Candidate::evaluated(&self.objective, Schedule::from_permutation(order)));
        Step::Worked
    }

    /// Partial orders priced.
    fn evaluations(&self) -> u64 {
        match &self.method {
            Method::Subsets(subsets) => subsets.solved(),
            Method::Branching(branching) => branching.nodes,
        }
    }

    fn best(&self) -> Option<&Candidate> {
        self.optimum.as_ref()
    }
}
