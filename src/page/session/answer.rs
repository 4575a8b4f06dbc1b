//! The best order that is known for a case, and how good it is. It outlives any one race.

use crate::{
    formats::link::{Plan, ProofRequest},
    model::Order,
    search::Quality,
    study::case::Case,
};

/// An order must be better by this share to count. Less is rounding, and would swap one optimum for another.
const LEAST_GAIN: f64 = 1e-13;

#[derive(Debug, Clone)]
pub struct Answer {
    pub best: Order,
    /// No order is below it.
    pub bound: Option<f64>,
    /// Of the best order, once there is a bound.
    pub quality: Option<Quality>,
    /// Where the bound stood when the latest proof began.
    pub first_bound: Option<f64>,
    /// A proof that was asked for runs whenever it can, until it ends or is cancelled.
    pub proof: ProofRequest,
    /// Where there are visits. It is seldom the best order for them.
    pub plan: Option<Plan>,
    /// Whether the proof, the forecast and the search that run unasked have had their turn.
    pub is_forecast: bool,
    pub is_bounded: bool,
    pub is_searched: bool,
    /// Whether the settings alone would not bring it back, so that the address must hold it.
    pub took_long_work: bool,
}

impl Answer {
    pub fn new(case: &Case) -> Self {
        Self {
            best: case.first_answer(),
            bound: None,
            quality: None,
            first_bound: None,
            proof: ProofRequest::None,
            plan: None,
            is_forecast: false,
            is_bounded: false,
            is_searched: false,
            took_long_work: false,
        }
    }

    /// For a plan that was made for the case `before`. Where the baseline is another `now`, it is to be compared again.
    pub fn follow_baseline(&mut self, before: &Case, now: &Case) {
        let estimate = self.plan.as_mut().and_then(|plan| plan.forecast.estimate.as_mut());
        if let Some(estimate) = estimate.filter(|_| before.baseline != now.baseline) {
            estimate.has_stale_baseline = true;
            self.is_forecast = false;
        }
    }

    pub fn is_beaten_by(&self, access_time: f64) -> bool {
        access_time < self.best.access_time * (1.0 - LEAST_GAIN)
    }

    /// Takes the order if it is better, and says whether it was.
    pub fn offer(&mut self, case: &Case, order: Order) -> bool {
        let is_better = self.is_beaten_by(order.access_time);
        if is_better {
            self.best = order;
            self.quality = self.quality_of(case, &self.best);
        }
        is_better
    }

    pub fn raise_bound(&mut self, case: &Case, bound: f64) {
        self.first_bound.get_or_insert(bound);
        self.bound = Some(self.bound.map_or(bound, |known| known.max(bound)));
        self.quality = self.quality_of(case, &self.best);
    }

    pub fn optimum(&self) -> Option<&Order> {
        (self.quality == Some(Quality::Optimal)).then_some(&self.best)
    }

    /// None until there is a bound.
    pub fn quality_of(&self, case: &Case, order: &Order) -> Option<Quality> {
        Some(case.quality(order, &self.best, self.bound?))
    }
}
