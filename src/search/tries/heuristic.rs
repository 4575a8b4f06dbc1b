//! What a search that is counted in tries has to say for itself.

use super::{Evaluator, Halt, Snapshot};

/// A search that works through an [`Evaluator`]. The evaluator counts its tries, ends it at its budget, and keeps the
/// best order that it has tried. `docs/add-a-search.md` works through an example.
pub trait Heuristic {
    /// The order that is tried first: a random one, unless this says otherwise.
    fn first_order(&mut self, evaluator: &mut Evaluator) -> Vec<usize> {
        evaluator.given_start.take().map_or_else(|| evaluator.random_order(), |start| start.order().to_vec())
    }

    /// Makes the next try. It is called again and again, from the first order on, until the budget is spent.
    fn step(&mut self, evaluator: &mut Evaluator) -> Result<(), Halt>;

    /// Whether the search has nothing more to try.
    fn is_finished(&self) -> bool {
        false
    }

    /// Adds what only the search knows to the evaluator's account of the latest step. It is no part of the public API.
    #[doc(hidden)]
    fn describe(&self, _snapshot: &mut Snapshot, _evaluator: &Evaluator) {}
}

/// The first order, or else the next step.
pub fn take_step(heuristic: &mut dyn Heuristic, evaluator: &mut Evaluator) -> Result<(), Halt> {
    if evaluator.tries() > 0 {
        return heuristic.step(evaluator);
    }
    let order = heuristic.first_order(evaluator);
    evaluator.try_order(order).map(drop)
}

/// The race keeps copies of a search, to go back to.
pub trait CopyableHeuristic: Heuristic + Send {
    fn boxed_copy(&self) -> Box<dyn CopyableHeuristic>;
}

impl<H: Heuristic + Clone + Send + 'static> CopyableHeuristic for H {
    fn boxed_copy(&self) -> Box<dyn CopyableHeuristic> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn CopyableHeuristic> {
    fn clone(&self) -> Self {
        (**self).boxed_copy()
    }
}
