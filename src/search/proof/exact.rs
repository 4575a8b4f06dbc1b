//! A proof as a search: it has no result until it ends, and then has the optimum.

use std::sync::Arc;

use super::{MAX_OTHER_FILES, Proof, Subsets, tree::Tree};
use crate::{
    common::{Invalid, thousands},
    model::Objective,
    search::{Candidate, Search, Step, bound::MAX_TRIPLE_FILES},
};

/// The slot tree is quick up to this size even where ties let it prune little.
const FILES_QUICK_UNPRUNED: usize = 12;

#[derive(Debug)]
pub struct Exact(Proof);

impl Exact {
    pub fn check_size(objective: &Objective) -> Result<(), Invalid> {
        if Tree::can_take(objective) {
            return Ok(());
        }
        Err(Invalid(format!(
            "a proof is limited to {MAX_TRIPLE_FILES} files for IMPLY and {MAX_OTHER_FILES} for AND, OR and AOI; here there are {}",
            thousands(objective.files())
        )))
    }

    /// Whether the proof ends within about half a minute whatever the demand is.
    pub fn is_sure_to_be_quick(objective: &Objective) -> bool {
        objective.files() <= if objective.has_attraction() { FILES_QUICK_UNPRUNED } else { Subsets::MAX_FILES }
    }

    pub fn new(objective: Arc<Objective>) -> Result<Self, Invalid> {
        Self::check_size(&objective)?;
        Ok(Self(Proof::new(objective)))
    }
}

impl Search for Exact {
    fn step(&mut self) -> Step {
        if self.0.step() { Step::Worked } else { Step::Done }
    }

    fn evaluations(&self) -> u64 {
        self.0.evaluations()
    }

    fn best(&self) -> Option<&Candidate> {
        self.0.is_optimal().then_some(&self.0.incumbent.best)
    }

    fn bound(&self) -> Option<f64> {
        self.best().map(|optimum| optimum.access_time)
    }
}
