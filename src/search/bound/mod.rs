//! Lower bounds on the access time of any order. ../proof/README.md explains each.

mod ascent;
mod eigenvalues;
mod gilmore_lawler;
mod projected;
mod triples;

use std::sync::Arc;

use super::linear_order::LinearOrder;
use crate::model::Objective;
pub use ascent::Ascent;
use gilmore_lawler::GilmoreLawler;
use projected::{Part, ProjectedBound};
pub use triples::{Checkpoint, MAX_TRIPLE_FILES, Triples};

/// The eigenvalue bound takes O(n³); above this size it is left out.
const MAX_EIGENVALUE_FILES: usize = 400;
/// The triple bound ends when this many rounds promise less than this many slots a file, or after this much work.
const SETTLED: (usize, f64) = (8, 1e-5);
const MOST_TRIPLE_WORK: u64 = 10_000_000_000;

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
    triples: Option<(Triples, Ascent)>,
    best: Option<Parts>,
    work: u64,
}

impl LowerBound {
    pub fn new(objective: Arc<Objective>) -> Self {
        let has_triples = objective.has_precedence() && objective.files() <= MAX_TRIPLE_FILES;
        let triples = has_triples.then(|| (Triples::new(&LinearOrder::new(&objective)), Ascent::default()));
        Self { triples, ..Self::without_triples(objective) }
    }

    /// For a caller that runs the triple bound itself.
    pub(super) fn without_triples(objective: Arc<Objective>) -> Self {
        let parts = [
            (Part::Laplacian, objective.has_attraction()),
            (Part::Precedence, objective.has_precedence()),
            (Part::Attraction, objective.has_attraction()),
        ];
        let worthwhile = parts.into_iter().filter(|&(_, occurs)| occurs && objective.files() <= MAX_EIGENVALUE_FILES);
        let projections = worthwhile.map(|(part, _)| ProjectedBound::new(part)).collect();
        let rows = GilmoreLawler::new(objective.files());
        Self { rows, projections, triples: None, objective, best: None, work: 0 }
    }

    /// Does a short piece of work; false once nothing is left.
    pub fn step(&mut self) -> bool {
        let Some(best) = &mut self.best else {
            self.best = self.rows.step(&self.objective);
            return true;
        };
        let files = self.objective.files();
        let is_going = !self.projections.is_empty() || self.triples.is_some();
        if let Some(projection) = self.projections.last_mut() {
            self.work += (files * files) as u64;
            if let Some(bound) = projection.step(&self.objective) {
                let is_precedence = projection.part == Part::Precedence;
                let part = if is_precedence { &mut best.precedence } else { &mut best.attraction };
                *part = part.max(bound);
                self.projections.pop();
            }
        }
        if let Some((triples, ascent)) = &mut self.triples {
            let before = triples.work;
            triples.step().into_iter().for_each(|round| ascent.record(round));
            self.work += triples.work - before;
            best.precedence = best.precedence.max(ascent.bound());
            if ascent.promise(SETTLED.0) < SETTLED.1 * files as f64 || triples.work > MOST_TRIPLE_WORK {
                self.triples = None;
            }
        }
        is_going
    }

    /// Takes in another bound on the attraction term.
    pub(super) fn raise_attraction(&mut self, bound: f64) {
        self.best.iter_mut().for_each(|best| best.attraction = best.attraction.max(bound));
    }

    /// Since the cheap bound, in about nanoseconds.
    pub(super) fn work(&self) -> u64 {
        self.work
    }

    /// None until the cheap bound is through. A margin covers rounding.
    pub fn value(&self) -> Option<f64> {
        let Parts { attraction, precedence, joint } = self.best?;
        Some(self.objective.constant() + joint.max(attraction + precedence) - 1e3 * self.objective.tolerance())
    }
}
