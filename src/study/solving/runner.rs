//! Carries out assignments.

use std::sync::{Arc, Mutex, PoisonError};

use super::{
    coordinator::{Assignment, Finding, TaskReport, Work},
    stages::{Stage, StageCase, visits_of},
};
use crate::{
    common::Invalid,
    model::forecast::{Forecast, Validation},
    search::{Search, Step},
    study::{
        Clock,
        case::{Case, CaseRun},
    },
};

/// A step can be shorter than a look at the clock.
const WORK_BETWEEN_LOOKS: u64 = 20_000;

/// Threads share one, and each of the page's workers has its own.
pub struct Runner {
    case: Case,
    /// The latest stage of a forecast.
    prepared: Mutex<Option<(Stage, Arc<StageCase>)>>,
}

/// One assignment under way.
pub struct Running {
    state: State,
    most_seconds: Option<f64>,
    seconds: f64,
}

enum State {
    Searching(Case, CaseRun),
    Done(Finding),
}

impl Runner {
    pub fn new(case: Case) -> Self {
        Self { case, prepared: Mutex::default() }
    }

    pub fn case(&self) -> &Case {
        &self.case
    }

    fn prepare(&self, stage: Stage) -> Result<Arc<StageCase>, Invalid> {
        let mut prepared = self.prepared.lock().unwrap_or_else(PoisonError::into_inner);
        // The case of an earlier stage goes first, so that two never need memory at once.
        prepared.take_if(|(known, _)| *known != stage);
        match &*prepared {
            Some((_, case)) => Ok(case.clone()),
            None => Ok(prepared.insert((stage, Arc::new(stage.prepare(&self.case)?))).1.clone()),
        }
    }

    /// Making the solver's tables counts as the search's time, and preparing a stage does not.
    pub fn start(&self, assignment: Assignment, clock: Clock) -> Result<Running, Invalid> {
        let misfit = || Invalid("the work belongs to another case".into());
        let prepared = assignment.stage.map(|stage| self.prepare(stage)).transpose()?;
        let case = prepared.as_ref().map_or(&self.case, |prepared| &prepared.case);
        let started = clock();
        let state = match assignment.work {
            Work::Search(task) => State::Searching(case.clone(), case.start(task).ok_or_else(misfit)?),
            Work::Survey => {
                State::Done(Finding::Forecast(Forecast::surveyed(visits_of(case)?, case.given().files()).into()))
            }
            Work::Confirm(found) => State::Done(Finding::Lap(prepared.ok_or_else(misfit)?.lap(found))),
            Work::Conclude(mut forecast, laps) => {
                let (plan, of_folds) = laps.split_first().ok_or_else(misfit)?;
                Validation::new(case.carousel(), visits_of(case)?).conclude(&mut forecast, plan, of_folds);
                State::Done(Finding::Forecast(forecast))
            }
        };
        Ok(Running { state, most_seconds: assignment.seconds, seconds: clock() - started })
    }
}

impl Running {
    /// None where there is nothing left to do but report.
    pub(super) fn search(&self) -> Option<&dyn Search> {
        if let State::Searching(_, run) = &self.state { Some(run.search()) } else { None }
    }

    pub(super) fn step(&mut self) -> Step {
        if let State::Searching(_, run) = &mut self.state { run.search_mut().step() } else { Step::Done }
    }

    pub(super) fn report(&self, done: bool) -> TaskReport {
        let finding = match &self.state {
            State::Searching(case, run) => Finding::Search(Box::new(run.result(&*case.pricing()))),
            State::Done(finding) => finding.clone(),
        };
        TaskReport { done, seconds: self.seconds, finding }
    }

    /// Works for about `slice` seconds, and hurries where it would not meet its deadline. With `must_end`, or at the
    /// deadline, it ends as soon as it may.
    pub fn work(&mut self, slice: f64, clock: Clock, must_end: bool) -> TaskReport {
        let State::Searching(_, run) = &mut self.state else { return self.report(true) };
        let search = run.search_mut();
        let (started, seconds_before) = (clock(), self.seconds);
        let mut next_look = 0;
        let done = loop {
            if search.step() == Step::Done {
                break true;
            }
            if search.work() < next_look {
                continue;
            }
            next_look = search.work() + WORK_BETWEEN_LOOKS;
            let used = clock() - started;
            let share = self.most_seconds.map(|most| if most > 0.0 { (seconds_before + used) / most } else { 1.0 });
            if search.may_stop() && (must_end || share >= Some(1.0)) {
                search.stop();
                break true;
            }
            if let Some(share) = share.filter(|_| search.may_stop()) {
                search.keep_pace(share);
            }
            if used >= slice {
                break false;
            }
        };
        self.seconds += clock() - started;
        self.report(done)
    }
}
