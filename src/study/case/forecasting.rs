//! A forecast on all threads, one stage after another.

use std::time::{Duration, Instant};

use super::{Bounded, Case, Found, Method};
use crate::{
    common::Invalid,
    model::forecast::Forecast,
    search::{
        ClimbSettings,
        solve::{Budget, Executor, is_interrupted},
    },
    study::forecast::{Stage, conclude},
};

const USUAL_TIME: Duration = Duration::from_secs(3);
/// A stage that starts late still gives an allowed lap.
const LEAST_TIME: Duration = Duration::from_millis(1);

impl Case {
    /// The plan for later visits, with its access time and the bound for the given ones. The budget covers all stages.
    pub fn forecast(
        &self,
        method: Method,
        settings: &ClimbSettings,
        executor: &Executor,
    ) -> Result<(Bounded, Forecast), Invalid> {
        if method == Method::Exact {
            return Err(Invalid("a proof is about the given visits alone, so it cannot make a forecast".into()));
        }
        let stages = Stage::all(self, executor.seed)?;
        let budget = match executor.budget {
            Budget::Usual if method == Method::Sweep => Budget::Time(USUAL_TIME),
            budget => budget,
        };
        let mut forecast = None;
        let bounded = self.bound_beside(budget, || {
            let search = |case: &Case, executor: &Executor| case.run_search(method, settings, executor);
            let (found, made) = self.run_stages(&stages, &Executor { budget, ..*executor }, search);
            forecast = Some(made);
            found
        })?;
        Ok((bounded, forecast.expect("the search has set it")))
    }

    fn run_stages(
        &self,
        stages: &[Stage],
        executor: &Executor,
        search: impl Fn(&Case, &Executor) -> Found,
    ) -> (Found, Forecast) {
        let started = Instant::now();
        let mut results = Vec::new();
        let mut share_done = 0.0;
        let mut evaluations = 0;
        let mut is_still_improving = false;
        for stage in stages {
            let prepared = stage.prepare(self);
            let budget = match executor.budget {
                Budget::Usual => Budget::Usual,
                Budget::Evaluations(all) => Budget::Evaluations(stage.evaluations(all)),
                Budget::Time(all) => {
                    let left = all.saturating_sub(started.elapsed());
                    Budget::Time(left.mul_f64((stage.share / (1.0 - share_done)).min(1.0)).max(LEAST_TIME))
                }
            };
            // A stage's best is for other demand than the user's, so it is not shown.
            let progress = |share: f64, _| (executor.progress)(share_done + stage.share * share.min(1.0), f64::NAN);
            let found = search(&prepared.case, &Executor { seed: stage.seed, budget, progress: &progress });
            let is_plan = results.is_empty();
            evaluations += found.evaluations;
            is_still_improving |= is_plan && found.is_still_improving;
            share_done += stage.share;
            // A fold that was cut short would misjudge the plan.
            if is_plan || !is_interrupted() {
                results.push(prepared.judge(found.order));
            }
            if is_interrupted() {
                break;
            }
        }
        let plan = conclude(self, &results).expect("the plan is the first stage");
        let seconds = started.elapsed().as_secs_f64();
        (Found { order: plan.order, evaluations, seconds, is_still_improving }, plan.forecast)
    }
}
