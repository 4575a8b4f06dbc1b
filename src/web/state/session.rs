//! One set-up with all that is computed from it: scenario, objective, race and verdict.

use std::{cell::Cell, sync::Arc};

use super::pool::Pool;
use crate::{
    formats::link::{SavedRace, Setup, Source},
    model::{Objective, Scenario, generate},
    search::{Algorithm, Candidate, Costs, Exact, SECOND, Verdict},
    study::{
        calibration::Calibration,
        jobs::{Job, Report},
        race::Race,
    },
    web::browser::{dom, host::Failure},
};

/// Up to these sizes, a bound and a proof take less than starting a worker would.
const FILES_BOUNDED_IN_FRAMES: usize = 80;
const FILES_PROVED_IN_FRAMES: usize = 10;

enum Bounding {
    Waiting,
    Running(Box<Pool>),
    Done,
}

pub struct Session {
    /// Its source is never `Stored`: that is looked up first.
    pub setup: Setup,
    pub scenario: Arc<Scenario>,
    /// Changes when the scenario does, so that views know when to work things out again.
    pub edition: u64,
    pub objective: Arc<Objective>,
    pub race: Race,
    pub verdict: Option<Verdict>,
    /// Where the bound stood when the latest proof began.
    pub first_bound: Option<f64>,
    /// Until then the race waits at its first evaluation, with made-up costs that are never shown.
    pub is_calibrated: bool,
    calibration: Option<Calibration>,
    bounding: Bounding,
}

fn next_edition() -> u64 {
    thread_local!(static EDITIONS: Cell<u64> = const { Cell::new(0) });
    EDITIONS.replace(EDITIONS.get() + 1)
}

impl Session {
    /// Takes over the scenario of `previous` where that is the same.
    pub fn new(setup: Setup, previous: Option<&Self>) -> Self {
        let same_scenario = previous.filter(|previous| match (&setup.source, &previous.setup.source) {
            (Source::Data(new), Source::Data(old)) => Arc::ptr_eq(new, old),
            (new, old) => new == old && setup.seed == previous.setup.seed,
        });
        let (scenario, edition) = match (same_scenario, &setup.source) {
            (Some(previous), _) => (previous.scenario.clone(), previous.edition),
            (None, Source::Generated(grouping)) => (Arc::new(generate(grouping, setup.seed)), next_edition()),
            (None, Source::Data(scenario)) => (scenario.clone(), next_edition()),
            (None, Source::Stored(_)) => unreachable!("stored data is looked up before a session is made"),
        };
        let objective = match same_scenario.filter(|previous| previous.objective.mix() == setup.mix()) {
            Some(previous) => previous.objective.clone(),
            None => Arc::new(Objective::new(&scenario, setup.mix())),
        };
        // The made-up costs let no search make a second evaluation.
        let race = Race::new(objective.clone(), &setup.climbing, setup.seed, Costs { order: 1, swap: 1, sweep: 1 });
        let (verdict, first_bound, calibration) = Default::default();
        Self {
            setup,
            scenario,
            edition,
            objective,
            race,
            verdict,
            first_bound,
            is_calibrated: false,
            calibration,
            bounding: Bounding::Waiting,
        }
    }

    fn start_race(&mut self, costs: Costs) {
        self.race = Race::new(self.objective.clone(), &self.setup.climbing, self.setup.seed, costs);
        self.is_calibrated = true;
    }

    pub fn restart(&mut self) {
        if self.is_calibrated {
            let sweep_cost = self.race.has_sweep().then(|| self.race.costs().sweep);
            self.start_race(self.race.costs());
            self.race.set_sweep(sweep_cost);
        }
    }

    /// The link's own costs make the same chart on any device.
    pub fn restore(&mut self, saved: SavedRace) {
        self.calibration = None;
        self.start_race(saved.costs);
        // A full-speed result can come from a race in which Sweep was never timed.
        let has_sweep = saved.standings[Algorithm::Sweep as usize].is_some() && saved.costs.sweep < SECOND;
        self.race.set_sweep(has_sweep.then_some(saved.costs.sweep));
        self.race.restore(saved);
    }

    /// Does one frame's share of measuring; then starts the bound, which would have disturbed that.
    pub fn prepare(&mut self, with_sweep: bool) {
        if !with_sweep && self.race.has_sweep() {
            self.race.set_sweep(None);
        }
        if !self.is_calibrated || with_sweep != self.race.has_sweep() {
            return self.calibrate(with_sweep, false);
        }
        self.calibration = None;
        match &mut self.bounding {
            Bounding::Waiting => {
                let can_be_proved = Exact::check_size(&self.objective).is_ok();
                let in_frames = if can_be_proved { FILES_PROVED_IN_FRAMES } else { FILES_BOUNDED_IN_FRAMES };
                let mut pool = Pool::for_session(self, usize::from(self.scenario.files() > in_frames));
                pool.submit(0, Job::Bound);
                self.bounding = Bounding::Running(Box::new(pool));
            }
            Bounding::Running(pool) => {
                let reports = pool.work_until(dom::now() + 0.003);
                reports.into_iter().for_each(|(_, report)| self.take_bound(report));
            }
            Bounding::Done => {}
        }
    }

    fn calibrate(&mut self, with_sweep: bool, haste: bool) {
        let calibration = self.calibration.take().filter(|calibration| calibration.has_sweep() == with_sweep);
        let mut calibration = calibration.unwrap_or_else(|| Calibration::new(&self.objective, with_sweep));
        let Some(costs) = calibration.step(&dom::now, haste) else { return self.calibration = Some(calibration) };
        if !self.is_calibrated {
            self.start_race(costs);
        }
        self.race.set_sweep(with_sweep.then_some(costs.sweep));
    }

    /// For a control that cannot wait the few frames that measuring takes.
    pub fn calibrate_now(&mut self, with_sweep: bool) {
        while !self.is_calibrated {
            self.calibrate(with_sweep, true);
        }
    }

    pub fn needs_frames(&self, with_sweep: bool) -> bool {
        let is_bounding = match &self.bounding {
            Bounding::Waiting => true,
            Bounding::Running(pool) => pool.needs_frames(),
            Bounding::Done => false,
        };
        is_bounding || with_sweep != self.race.has_sweep() || !self.race.is_settled()
    }

    pub(super) fn take_report(&mut self, pool_id: u32, worker: usize, report: Result<Report, Failure>) {
        if let Bounding::Running(pool) = &mut self.bounding
            && pool.id == pool_id
            && let Ok((_, report)) = pool.receive(worker, report)
        {
            self.take_bound(report);
        }
    }

    fn take_bound(&mut self, report: Report) {
        if report.done {
            self.bounding = Bounding::Done;
        }
        self.learn(report.verdict);
    }

    /// The first proof stands, so that the optimum on show never changes.
    pub(super) fn learn(&mut self, news: Option<Verdict>) {
        let Some(news) = news.filter(|_| self.optimum().is_none()) else { return };
        self.first_bound.get_or_insert(news.bound);
        self.verdict = Some(self.verdict.take().into_iter().fold(news, Verdict::joined));
        if self.optimum().is_some() {
            self.bounding = Bounding::Done;
        }
    }

    pub fn optimum(&self) -> Option<&Candidate> {
        self.verdict.as_ref()?.optimum()
    }

    pub fn is_bounding(&self) -> bool {
        !matches!(self.bounding, Bounding::Done)
    }
}
