//! What is compared: which searches, on which instances, with which seeds.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{Entrant, Instances, Trial, Workbench};
use crate::{
    common::Invalid,
    model::Problem,
    search::SearchSpec,
    study::{
        Clock,
        calibration::{Calibration, CostTable},
    },
};

/// On fresh instances, each gets this share of the usual effort for its best order and its bound.
const EFFORT_FOR_EACH: f64 = 0.1;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Comparison {
    pub instances: Instances,
    pub problem: Problem,
    pub entrants: Vec<Entrant>,
    /// There is at least one.
    pub seeds: RangeInclusive<u64>,
    /// For each instance's yardstick, as a multiple of a proof's usual one.
    pub effort: f64,
    pub records_curves: bool,
    /// Of a wait.
    pub unit: String,
    /// How long all trials take on one core of this device, roughly.
    pub seconds: f64,
}

impl Comparison {
    pub fn new(instances: Instances, problem: Problem, entrants: Vec<Entrant>, seeds: RangeInclusive<u64>) -> Self {
        let effort = if instances.are_fresh() { EFFORT_FOR_EACH } else { 1.0 };
        Self { instances, problem, entrants, seeds, effort, records_curves: false, unit: String::new(), seconds: 0.0 }
    }

    pub fn seed_count(&self) -> usize {
        self.seeds.clone().count()
    }

    /// Checks that every search can run, and measures what its tries cost. It must come before the trials.
    pub fn prepare(&mut self, workbench: &Workbench, clock: Clock) -> Result<(), Invalid> {
        let started = clock();
        let case = workbench.case(&self.instances, *self.seeds.start())?;
        let making = clock() - started;
        self.entrants.iter().try_for_each(|entrant| case.check_search(&entrant.setup.spec))?;
        let specs: Vec<SearchSpec> = self.entrants.iter().map(|entrant| entrant.setup.spec.clone()).collect();
        let with_phc = [&specs[..], &[SearchSpec::phc()]].concat();
        let costs = Calibration::new(case.pricing(), case.objective(), &with_phc, CostTable::default()).finish(clock);
        self.entrants.iter_mut().for_each(|entrant| entrant.take_costs(&costs));
        let a_seed: f64 = self.entrants.iter().map(|entrant| entrant.likely_seconds(&case)).sum();
        let yardsticks = self.yardstick_seeds().count() as f64 * (making + self.effort.min(1.0));
        self.seconds = self.seed_count() as f64 * a_seed + yardsticks;
        self.unit = if case.is_carousel() { "units of size" } else { "slots" }.into();
        Ok(())
    }

    /// One for each instance.
    fn yardstick_seeds(&self) -> RangeInclusive<u64> {
        if self.instances.are_fresh() { self.seeds.clone() } else { *self.seeds.start()..=*self.seeds.start() }
    }

    /// Seed by seed, so that a worker seldom has to draw an instance again.
    pub fn trials(&self) -> Vec<Trial> {
        let of_seed = |seed: u64| {
            let yardstick =
                self.yardstick_seeds().contains(&seed).then(|| Trial::yardstick(&self.instances, seed, self.effort));
            let run = move |entrant| Trial::run(&self.instances, seed, entrant, self.records_curves);
            yardstick.into_iter().chain(self.entrants.iter().map(run))
        };
        self.seeds.clone().flat_map(of_seed).collect()
    }

    pub fn trial_count(&self) -> usize {
        self.yardstick_seeds().count() + self.seed_count() * self.entrants.len()
    }
}
