//! What is asked of a driver.

use super::{Coordinator, forecast::ForecastCoordinator, search::SearchCoordinator};
use crate::{
    common::Invalid,
    formats::link::Plan,
    search::{Budget, SearchSetup, SearchSpec},
    study::case::Case,
};

/// The usual budget of the case's own solver.
const USUAL_SECONDS: f64 = 1.0;
const USUAL_SECONDS_FOR_A_FORECAST: f64 = 3.0;

#[derive(Debug, Clone)]
pub struct SearchRequest {
    pub setup: SearchSetup,
    /// In a forecast it covers all stages.
    pub budget: Budget,
    /// Whether the order is to be a plan for later visits.
    pub is_forecast: bool,
}

impl SearchRequest {
    pub fn new(spec: &SearchSpec, seed: u64, budget: Budget) -> Self {
        Self { setup: SearchSetup::new(spec, seed), budget, is_forecast: false }
    }

    pub fn forecast(seed: u64, budget: Budget) -> Self {
        Self { is_forecast: true, ..Self::new(&SearchSpec::sweep(), seed, budget) }
    }

    pub(super) fn settled_budget(&self) -> Budget {
        let usual_seconds = if self.is_forecast { USUAL_SECONDS_FOR_A_FORECAST } else { USUAL_SECONDS };
        if self.budget == Budget::Usual && self.setup.spec.is_solver() {
            Budget::Seconds(usual_seconds)
        } else {
            self.budget
        }
    }

    /// For a forecast that keeps `plan`, and only compares it with the baseline of `case`.
    pub fn comparing(&self, case: &Case, plan: &Plan) -> Result<Box<dyn Coordinator>, Invalid> {
        Ok(Box::new(ForecastCoordinator::new(case, &self.setup, self.budget, 1, Some(plan))?))
    }

    /// Fails where the search cannot run on the case.
    pub fn coordinator(&self, case: &Case, workers: usize) -> Result<Box<dyn Coordinator>, Invalid> {
        let Self { setup, is_forecast, .. } = self;
        if *is_forecast && setup.spec.is_proof() {
            return Err(Invalid("a proof is about the given visits alone, so it cannot make a forecast".into()));
        }
        case.check_search(&setup.spec)?;
        Ok(match is_forecast {
            true => Box::new(ForecastCoordinator::new(case, setup, self.settled_budget(), workers, None)?),
            false => Box::new(SearchCoordinator::new(case, setup, self.settled_budget(), workers)),
        })
    }
}
