//! Runs a program's own search.

use super::{Error, Problem, Scenario, Search, error};
use crate::search::tries::{Cause, Evaluator, Halt, Heuristic, take_step};

/// A search that makes no try in so many steps would never spend its budget.
const MOST_IDLE_STEPS: u32 = 1_000_000;

impl Scenario {
    /// Runs `heuristic` until it is finished or has made so many `tries`, and gives the search that has ended. It fails
    /// where the heuristic asks for something that makes no sense, such as an order that lacks a file.
    pub fn run_heuristic(
        &self,
        problem: Problem,
        heuristic: &mut dyn Heuristic,
        seed: u64,
        tries: u64,
    ) -> Result<Search, Error> {
        let case = self.case(problem)?;
        let budget = tries.max(1);
        let mut evaluator = Evaluator::new(case.pricing(), seed, 0, budget);
        let mut idle_steps = 0;
        while evaluator.tries() < budget && (evaluator.tries() == 0 || !heuristic.is_finished()) {
            let before = evaluator.tries();
            match take_step(heuristic, &mut evaluator) {
                Ok(()) => idle_steps = if evaluator.tries() == before { idle_steps + 1 } else { 0 },
                Err(Halt(Cause::Spent)) if evaluator.tries() > 0 => break,
                Err(halt) => return Err(error(format!("after {} tries: {halt}", evaluator.tries()))),
            }
            if idle_steps == MOST_IDLE_STEPS {
                return Err(error("the search makes no more tries, and does not say that it is finished"));
            }
        }
        let best = case.confirmed(case.order_of(evaluator.best()));
        Ok(Search::ended(case, best, evaluator.tries()))
    }
}
