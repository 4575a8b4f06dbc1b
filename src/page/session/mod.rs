//! One set-up with all that is computed from it: the case, the race and the answer.

mod answer;

pub use answer::Answer;

use super::{Colouring, arrival::RaceMemo};
use crate::{
    formats::link::{SavedRace, Setup, Shown, Source, View},
    model::{Generator, Grouping},
    search::{Lineup, SearchSpec},
    study::{
        calibration::{Calibration, CostTable},
        case::{Case, CaseBuilder},
        race::{EVEN_COSTS, Race, check_racer},
    },
    terms::MAX_FILES,
};

pub struct Session {
    /// Its source is never `Stored`: that is looked up first.
    pub setup: Setup,
    pub case: Case,
    /// Changes when the case does, so that views know when to work things out again.
    pub edition: u64,
    pub colouring: Colouring,
    pub race: Race,
    /// Tells the race from any other that this tab has run, also across a reload.
    pub race_number: u32,
    pub answer: Answer,
    pub costs: CostTable,
    calibration: Option<Calibration>,
}

impl Session {
    pub(super) fn new(setup: Setup, case: Case, edition: u64) -> Self {
        let race = Race::new(&case, &setup.lineup, setup.seed_of_searches(), &CostTable::default());
        let answer = Answer::new(&case);
        let colouring = Colouring::of(&case.scenario);
        Self {
            answer,
            colouring,
            setup,
            case,
            edition,
            race,
            race_number: 0,
            costs: CostTable::default(),
            calibration: None,
        }
    }

    /// The smallest there is, for the moment before the address has been read.
    pub(super) fn placeholder() -> Self {
        let setup = Setup::default();
        let case = CaseBuilder::for_generated(Generator::new(&Grouping::known(&[2]), 0), setup.mix()).finish();
        Self::new(setup, case, 0)
    }

    pub(super) fn is_placeholder(&self) -> bool {
        self.edition == 0
    }

    /// The user's own data gets the answer on the wheel; the paper's cases get the race.
    pub fn usually_shown(&self) -> Shown {
        if matches!(self.setup.source, Source::Data(_)) { Shown::Best } else { View::default().shown }
    }

    /// The searches of the lineup that can run on this case.
    fn racers(&self) -> impl Iterator<Item = &SearchSpec> {
        self.setup.lineup.searches().iter().filter(|search| check_racer(&self.case, search).is_ok())
    }

    /// Until then the race waits.
    pub fn is_calibrated(&self) -> bool {
        self.racers().all(|search| self.costs.get(search).is_some())
    }

    /// Whether the race stands where its clock says.
    pub fn is_ready(&self) -> bool {
        self.is_calibrated() && self.race.is_settled()
    }

    pub(super) fn restart(&mut self) {
        self.race = Race::new(&self.case, &self.setup.lineup, self.setup.seed_of_searches(), &self.costs);
    }

    /// Gives every search one try in turn, whatever that costs.
    pub(super) fn race_by_tries(&mut self) {
        self.setup.lineup.searches().iter().for_each(|search| self.costs.learn(search, EVEN_COSTS));
        self.restart();
    }

    /// The race goes on from where it is.
    pub(super) fn set_lineup(&mut self, lineup: Lineup) {
        self.race.set_lineup(&lineup, &self.costs);
        self.setup.lineup = lineup;
        self.calibration = None;
    }

    /// Laps that are too long for an address are left to the replay. A race that has not been timed has no course yet.
    pub(super) fn save(&self) -> SavedRace {
        let mut saved = self.race.save(&self.setup.lineup, &self.costs);
        if self.costs.is_empty() || self.case.pricing().transmissions() > MAX_FILES {
            saved.lanes.iter_mut().for_each(|lane| lane.standing = None);
        }
        SavedRace { best: Some(self.answer.best.clone()), plan: self.answer.plan.clone(), ..saved }
    }

    /// The link's own costs make the same chart on any device.
    pub(super) fn restore(&mut self, mut saved: SavedRace) {
        if let Some(best) = saved.best.take() {
            self.answer.offer(&self.case, best);
            self.answer.is_searched = true;
        }
        if let Some(plan) = saved.plan.take() {
            self.answer.is_forecast = !plan.forecast.has_stale_baseline();
            self.answer.plan = Some(plan);
        }
        if saved.lanes.iter().any(|lane| lane.costs.is_some()) {
            self.costs = CostTable::default();
            for lane in &saved.lanes {
                lane.costs.into_iter().for_each(|costs| self.costs.learn(&lane.search, costs));
            }
            self.calibration = None;
            self.restart();
            self.race.restore(saved);
        }
    }

    /// What this browser's history knows besides the result.
    pub(super) fn recall(&mut self, memo: &RaceMemo) {
        self.race_number = memo.number;
        self.answer.is_searched = memo.is_searched;
        memo.bound.into_iter().for_each(|bound| self.answer.raise_bound(&self.case, bound));
        self.answer.is_bounded |= self.answer.optimum().is_some();
    }

    /// Does one frame's share of measuring, if any is left.
    pub(super) fn calibrate(&mut self, clock: fn() -> f64) {
        if !self.is_calibrated() {
            self.measure(clock, false);
        }
    }

    /// For a control that cannot wait the few frames that measuring takes.
    pub(super) fn calibrate_now(&mut self, clock: fn() -> f64) {
        while !self.is_calibrated() {
            self.measure(clock, true);
        }
    }

    fn measure(&mut self, clock: fn() -> f64, haste: bool) {
        let mut calibration = self.calibration.take().unwrap_or_else(|| {
            let racers: Vec<SearchSpec> = self.racers().cloned().collect();
            Calibration::new(self.case.pricing(), self.case.objective(), &racers, self.costs.clone())
        });
        let Some(costs) = calibration.step(&clock, haste) else { return self.calibration = Some(calibration) };
        let had_clock = !std::mem::replace(&mut self.costs, costs).is_empty();
        if had_clock { self.race.set_lineup(&self.setup.lineup, &self.costs) } else { self.restart() }
    }
}
