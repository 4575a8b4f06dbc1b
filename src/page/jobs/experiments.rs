//! Runs the experiment that the Experiments tab is on.

use super::{Activity, Pool, Work};
use crate::{
    formats::link::Experiment,
    page::{State, effect::Outbox, programs::Program},
    study::{
        jobs::{Job, Output, Report},
        paper::{Measurement, Sheet, Trial},
    },
};

/// A finished experiment.
pub struct ExperimentResult {
    pub experiment: Experiment,
    pub seeds: u64,
    pub sheet: Sheet,
    /// Tells one run from the next.
    pub serial: u64,
}

pub struct ExperimentWork {
    experiment: Experiment,
    seeds: u64,
    trials: Vec<Trial>,
    /// The trials, and then the job that draws the conclusion.
    issued: usize,
    measurements: Vec<Option<Measurement>>,
    done: usize,
}

impl ExperimentWork {
    pub(super) fn feed(&mut self, pool: &mut Pool, outbox: &mut Outbox) {
        while pool.has_room() {
            let job = match self.trials.get(self.issued) {
                Some(&trial) => Job::Trial(trial),
                None if self.done == self.issued => {
                    Job::Conclude(self.experiment, self.measurements.drain(..).flatten().collect())
                }
                None => return,
            };
            pool.submit(self.issued as u64, job, outbox);
            self.issued += 1;
        }
    }

    pub(super) fn progress(&self) -> (String, Option<f64>) {
        (format!("Run {} of {}", self.done, self.trials.len()), Some(self.done as f64 / self.trials.len() as f64))
    }
}

impl State {
    pub fn is_experimenting(&self) -> bool {
        matches!(self.jobs.activity, Some(Activity { work: Work::Experiment(_), .. })) || self.jobs.is_experiment_due
    }

    fn chosen_experiment(&self) -> (Experiment, u64) {
        (self.display.view.experiment, self.display.view.seeds)
    }

    /// The result of the chosen experiment, unless it is being run.
    pub fn experiment_result(&self) -> Option<&ExperimentResult> {
        let found = self
            .jobs
            .experiment_result
            .as_ref()
            .filter(|found| (found.experiment, found.seeds) == self.chosen_experiment());
        found.filter(|_| !self.is_experimenting())
    }

    pub(super) fn choose_experiment(&mut self, experiment: Experiment, seeds: u64) {
        self.display.view.experiment = experiment;
        self.display.view.seeds = seeds;
        self.display.notice = None;
        self.touch_address();
        self.run_experiment();
    }

    /// Work that the user asked for is not cut short for it.
    pub(super) fn start_due_experiment(&mut self) {
        let latest = match self.jobs.activity.as_ref().map(|activity| &activity.work) {
            _ if !self.jobs.is_experiment_due => return,
            Some(Work::Search(run)) if run.is_asked_for => return,
            Some(Work::Proof) => return,
            Some(Work::Experiment(run)) => Some((run.experiment, run.seeds)),
            _ => self.jobs.experiment_result.as_ref().map(|found| (found.experiment, found.seeds)),
        };
        self.jobs.is_experiment_due = false;
        if latest != Some(self.chosen_experiment()) {
            self.run_experiment();
        }
    }

    fn run_experiment(&mut self) {
        self.shelve_activity();
        let (experiment, seeds) = self.chosen_experiment();
        let trials = experiment.trials(seeds);
        let workers = if experiment.must_run_alone() { 1 } else { self.device.cores };
        let run =
            ExperimentWork { experiment, seeds, measurements: vec![None; trials.len()], trials, issued: 0, done: 0 };
        let pool = Pool::new(Program::Planner, workers, None, &mut self.outbox);
        self.jobs.is_experiment_due = false;
        self.begin_activity(pool, Work::Experiment(run));
    }

    pub(super) fn take_experiment_report(&mut self, number: u64, report: Report) {
        let Some(Activity { work: Work::Experiment(run), .. }) = &mut self.jobs.activity else { return };
        match report.output {
            Output::Measurement(measurement) => {
                run.measurements[number as usize] = Some(measurement);
                run.done += 1;
            }
            Output::Sheet(sheet) => {
                let serial = self.jobs.experiment_result.as_ref().map_or(0, |before| before.serial + 1);
                self.jobs.experiment_result =
                    Some(ExperimentResult { experiment: run.experiment, seeds: run.seeds, sheet, serial });
                self.jobs.activity = None;
            }
            _ => {}
        }
    }
}
