//! One set-up with all that is computed from it: the case, the race and the answer.

mod answer;

use std::sync::Arc;

pub use answer::Answer;

use super::Colouring;
use crate::{
    formats::link::{SavedRace, Setup, Shown, Source, View},
    model::{Grouping, Objective, generate},
    search::{Algorithm, Costs, Picoseconds, SECOND},
    study::{calibration::Calibration, case::Case, race::Race},
    terms::MAX_FILES,
};

/// Costs that are never shown. Being equal, they give PHC and RP one evaluation each in turn.
pub const EVEN_COSTS: Costs = Costs { order: 1_000_000, swap: 1_000_000, sweep: 1_000 };

pub struct Session {
    /// Its source is never `Stored`: that is looked up first.
    pub setup: Setup,
    pub case: Case,
    /// Changes when the case does, so that views know when to work things out again.
    pub edition: u64,
    pub colouring: Colouring,
    pub race: Race,
    pub answer: Answer,
    /// Until then the race waits at its first evaluation.
    pub is_calibrated: bool,
    calibration: Option<Calibration>,
}

impl Session {
    pub(super) fn new(setup: Setup, case: Case, edition: u64) -> Self {
        let race = Race::new(case.pricing(), &setup.climbing, setup.seed, EVEN_COSTS);
        let answer = Answer::new(&case);
        let colouring = Colouring::of(&case.scenario);
        Self { answer, colouring, setup, case, edition, race, is_calibrated: false, calibration: None }
    }

    /// The smallest there is, for the moment before the address has been read.
    pub(super) fn placeholder() -> Self {
        let setup = Setup::default();
        let scenario = generate(&Grouping::known(&[2]), 0);
        Self::new(setup.clone(), Case::new(Arc::new(scenario), setup.mix()), 0)
    }

    pub(super) fn is_placeholder(&self) -> bool {
        self.edition == 0
    }

    /// The user's own data gets the answer on the wheel; the paper's cases get the race.
    pub fn usually_shown(&self) -> Shown {
        if matches!(self.setup.source, Source::Data(_)) { Shown::Best } else { View::default().shown }
    }

    pub(super) fn start_race(&mut self, costs: Costs) {
        self.race = Race::new(self.case.pricing(), &self.setup.climbing, self.setup.seed, costs);
        self.is_calibrated = true;
        self.calibration = None;
    }

    fn set_sweep(&mut self, unit_cost: Option<Picoseconds>) {
        self.race.set_sweep(self.case.objective().zip(unit_cost));
    }

    /// Sweep races only in the paper's case.
    fn for_sweep(&self, with_sweep: bool) -> Option<&Arc<Objective>> {
        self.case.objective().filter(|_| with_sweep)
    }

    pub(super) fn restart(&mut self) {
        if self.is_calibrated {
            let sweep_cost = self.race.has_sweep().then(|| self.race.costs().sweep);
            self.start_race(self.race.costs());
            self.set_sweep(sweep_cost);
        }
    }

    /// A race that has not been timed yet, or whose laps are too long for an address, leaves only the best order.
    pub(super) fn save(&self, with_sweep: bool) -> SavedRace {
        let mut saved =
            SavedRace { best: Some(self.answer.best.clone()), plan: self.answer.plan.clone(), ..self.race.save() };
        saved.standings[Algorithm::Sweep as usize].take_if(|_| !with_sweep);
        if !self.is_calibrated || self.case.pricing().transmissions() > MAX_FILES {
            saved.standings = Default::default();
        }
        saved
    }

    /// The link's own costs make the same chart on any device.
    pub(super) fn restore(&mut self, mut saved: SavedRace) {
        self.answer.took_long_work = true;
        if let Some(best) = saved.best.take() {
            self.answer.offer(&self.case, best);
            self.answer.is_searched = true;
        }
        if let Some(plan) = saved.plan.take() {
            self.answer.plan = Some(plan);
            self.answer.is_forecast = true;
        }
        if saved.standings.iter().any(Option::is_some) {
            self.start_race(saved.costs);
            // A full-speed result can come from a race in which Sweep was never timed.
            let has_sweep = saved.standings[Algorithm::Sweep as usize].is_some() && saved.costs.sweep < SECOND;
            self.set_sweep(has_sweep.then_some(saved.costs.sweep));
            self.race.restore(saved);
        }
    }

    fn is_timed(&self, with_sweep: bool) -> bool {
        self.is_calibrated && self.for_sweep(with_sweep).is_some() == self.race.has_sweep()
    }

    /// Whether the race stands where its clock says, with the right searches in it.
    pub fn is_ready(&self, with_sweep: bool) -> bool {
        self.is_timed(with_sweep) && self.race.is_settled()
    }

    /// Does one frame's share of measuring, if any is left.
    pub(super) fn calibrate(&mut self, with_sweep: bool, clock: fn() -> f64) {
        if !with_sweep && self.race.has_sweep() {
            self.set_sweep(None);
        }
        if !self.is_timed(with_sweep) {
            self.measure(with_sweep, clock, false);
        }
    }

    /// For a control that cannot wait the few frames that measuring takes.
    pub(super) fn calibrate_now(&mut self, with_sweep: bool, clock: fn() -> f64) {
        while !self.is_calibrated {
            self.measure(with_sweep, clock, true);
        }
    }

    fn measure(&mut self, with_sweep: bool, clock: fn() -> f64, haste: bool) {
        let under_way = self.calibration.take();
        let for_sweep = self.for_sweep(with_sweep);
        let under_way = under_way.filter(|calibration| calibration.has_sweep() == for_sweep.is_some());
        let mut calibration = under_way.unwrap_or_else(|| Calibration::new(self.case.pricing(), for_sweep));
        let Some(costs) = calibration.step(&clock, haste) else { return self.calibration = Some(calibration) };
        if !self.is_calibrated {
            self.start_race(costs);
        }
        self.set_sweep(with_sweep.then_some(costs.sweep));
    }
}
