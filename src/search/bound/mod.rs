//! Lower bounds on the access time of any order. docs/sweep.md explains each.

mod eigenvalues;
mod gilmore_lawler;
mod projected;

use std::sync::Arc;

use crate::model::Objective;
use gilmore_lawler::GilmoreLawler;
use projected::{Part, ProjectedBound};

/// The eigenvalue bound takes O(n³); above this size Gilmore–Lawler stands alone.
const MAX_EIGENVALUE_FILES: usize = 400;

/// The best bounds so far on the two terms of the cost, and on their sum taken as one.
#[derive(Debug, Clone, Copy)]
struct Parts {
    attraction: f64,
    precedence: f64,
    joint: f64,
}

/// A resumable computation whose value is a valid bound after every step, and only rises.
#[derive(Debug)]
pub struct LowerBound {
    objective: Arc<Objective>,
    rows: GilmoreLawler,
    projections: Vec<ProjectedBound>,
    best: Option<Parts>,
}

impl LowerBound {
    pub fn new(objective: Arc<Objective>) -> Self {
        let parts = [
            (Part::Laplacian, objective.has_attraction()),
            (Part::Precedence, objective.has_precedence()),
            (Part::Attraction, objective.has_attraction()),
        ];
        let worthwhile = parts.into_iter().filter(|&(_, occurs)| occurs && objective.files() <= MAX_EIGENVALUE_FILES);
        let projections = worthwhile.map(|(part, _)| ProjectedBound::new(part)).collect();
        Self { rows: GilmoreLawler::new(objective.files()), projections, objective, best: None }
    }

    /// Does a short piece of work; false once nothing is left.
    pub fn step(&mut self) -> bool {
        let Some(best) = &mut self.best else {
            self.best = self.rows.step(&self.objective);
            return true;
        };
        let Some(projection) = self.projections.last_mut() else { return false };
        if let Some(bound) = projection.step(&self.objective) {
            let part = if projection.part == Part::Precedence { &mut best.precedence } else { &mut best.attraction };
            *part = part.max(bound);
            self.projections.pop();
        }
        true
    }

    /// None until the cheap bound is through. A margin covers rounding.
    pub fn value(&self) -> Option<f64> {
        let Parts { attraction, precedence, joint } = self.best?;
        Some(self.objective.constant() + joint.max(attraction + precedence) - 1e3 * self.objective.tolerance())
    }
}

/// Rounded up, so that "at most" stays true.
pub fn gap_in_words(access_time: f64, bound: f64) -> String {
    let tenths = (1000.0 * (access_time / bound - 1.0)).ceil().max(1.0);
    format!("at most {:.1}% above the best possible", tenths / 10.0)
}
