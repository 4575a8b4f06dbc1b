//! A proof as a search, for the cases in which it can end.

use std::sync::Arc;

use super::{MAX_OTHER_FILES, Proof, Subsets, TURNS_A_STEP, tree::Tree};
use crate::{
    common::{Invalid, thousands},
    model::Objective,
    search::{Search, Step, bound::MAX_TRIPLE_FILES, verdict::Verdict},
};

/// The slot tree is quick up to this size even where ties let it prune little.
const FILES_QUICK_UNPRUNED: usize = 12;

#[derive(Debug)]
pub struct Exact {
    proof: Proof,
    budget: u64,
    steps: u64,
}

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

    /// It gives up after so many evaluations.
    pub fn new(objective: Arc<Objective>, budget: u64) -> Result<Self, Invalid> {
        Self::check_size(&objective)?;
        Ok(Self { proof: Proof::new(objective), budget, steps: 0 })
    }

    pub fn verdict(&self) -> Option<Verdict> {
        self.proof.verdict()
    }
}

impl Search for Exact {
    fn step(&mut self) -> Step {
        self.steps += 1;
        let has_budget = !self.proof.has_verdict() || self.evaluations() < self.budget;
        if has_budget && self.proof.step() { Step::Worked } else { Step::Done }
    }

    fn evaluations(&self) -> u64 {
        self.proof.evaluations()
    }

    fn work(&self) -> u64 {
        self.steps * TURNS_A_STEP
    }

    fn may_stop(&self) -> bool {
        self.proof.has_verdict()
    }
}
