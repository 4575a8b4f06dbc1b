//! Runs the experiment that the Experiments tab is on. It goes on under any tab, and keeps its trials if it has to wait.

use super::{Pool, Work};
use crate::{
    formats::{json, link::Experiment},
    page::{State, arrival::ExperimentMemo, effect::Outbox, programs::Program},
    study::{
        jobs::{Job, Output, Report},
        paper::{Measurement, Sheet, Trial},
    },
};

/// An experiment, and its number of seeds.
type Choice = (Experiment, u64);

/// A finished experiment.
pub struct ExperimentResult {
    pub experiment: Experiment,
    pub seeds: u64,
    pub sheet: Sheet,
    /// Tells one run from the next.
    pub serial: u64,
}

struct Run {
    choice: Choice,
    trials: Vec<Trial>,
    measurements: Vec<Option<Measurement>>,
    /// How far the present workers have been given jobs: the trials, and then the one that draws the conclusion.
    issued: usize,
}

impl Run {
    fn of(choice: Choice) -> Self {
        let trials = choice.0.trials(choice.1);
        Self { choice, measurements: vec![None; trials.len()], trials, issued: 0 }
    }

    fn done(&self) -> usize {
        self.measurements.iter().flatten().count()
    }
}

#[derive(Default)]
pub struct Experiments {
    run: Option<Run>,
    /// Oldest first.
    results: Vec<ExperimentResult>,
    cancelled: Option<Choice>,
}

impl Experiments {
    pub(super) fn feed(&mut self, pool: &mut Pool, outbox: &mut Outbox) {
        let Some(run) = &mut self.run else { return };
        while pool.has_room() {
            let job = match run.trials.get(run.issued) {
                Some(&trial) => run.measurements[run.issued].is_none().then_some(Job::Trial(trial)),
                None if run.done() == run.issued => {
                    Some(Job::Conclude(run.choice.0, run.measurements.iter().flatten().cloned().collect()))
                }
                None => return,
            };
            job.into_iter().for_each(|job| pool.submit(run.issued as u64, job, outbox));
            run.issued += 1;
        }
    }

    pub(super) fn progress(&self) -> (String, Option<f64>) {
        let (done, all) = self.run.as_ref().map_or((0, 1), |run| (run.done(), run.trials.len()));
        (format!("Run {done} of {all}"), Some(done as f64 / all as f64))
    }

    pub(super) fn cancel(&mut self) {
        self.cancelled = self.run.take().map(|run| run.choice);
    }

    fn result(&self, choice: Choice) -> Option<&ExperimentResult> {
        self.results.iter().find(|result| (result.experiment, result.seeds) == choice)
    }

    fn keep(&mut self, (experiment, seeds): Choice, sheet: Sheet) {
        let serial = self.results.last().map_or(0, |latest| latest.serial + 1);
        self.results.retain(|result| (result.experiment, result.seeds) != (experiment, seeds));
        self.results.push(ExperimentResult { experiment, seeds, sheet, serial });
    }
}

impl State {
    fn chosen_experiment(&self) -> Choice {
        (self.display.view.experiment, self.display.view.seeds)
    }

    /// Whether the chosen experiment is being run, or waits for its turn.
    pub fn is_experimenting(&self) -> bool {
        self.jobs.experiments.run.as_ref().is_some_and(|run| run.choice == self.chosen_experiment())
    }

    /// The result of the chosen experiment, unless it is being run.
    pub fn experiment_result(&self) -> Option<&ExperimentResult> {
        self.jobs.experiments.result(self.chosen_experiment()).filter(|_| !self.is_experimenting())
    }

    pub(super) fn choose_experiment(&mut self, experiment: Experiment, seeds: u64) {
        self.display.view.experiment = experiment;
        self.display.view.seeds = seeds;
        self.display.notice = None;
        self.shelve_activity();
        self.jobs.experiments.cancelled = None;
        self.jobs.experiments.run = Some(Run::of((experiment, seeds)));
        self.start_due_experiment();
    }

    /// The tab opens on a result. Only work that nobody asked for makes way.
    pub(super) fn take_up_chosen_experiment(&mut self) {
        let (choice, is_under_way) = (self.chosen_experiment(), self.is_experimenting());
        let experiments = &mut self.jobs.experiments;
        if !is_under_way && experiments.result(choice).is_none() && experiments.cancelled != Some(choice) {
            experiments.run = Some(Run::of(choice));
            self.jobs.activity.take_if(|activity| matches!(activity.work, Work::Experiment));
        }
        self.jobs.activity.take_if(|activity| matches!(&activity.work, Work::Search(run) if !run.is_asked_for));
    }

    pub(super) fn start_due_experiment(&mut self) {
        let Some(run) = &mut self.jobs.experiments.run else { return };
        run.issued = 0;
        let workers = if run.choice.0.must_run_alone() { 1 } else { self.device.cores };
        let pool = Pool::new(Program::Planner, workers, None, &mut self.outbox);
        self.begin_activity(pool, Work::Experiment);
    }

    pub(super) fn take_experiment_report(&mut self, number: u64, report: Report) {
        let experiments = &mut self.jobs.experiments;
        let Some(run) = &mut experiments.run else { return };
        match report.output {
            Output::Measurement(measurement) => run.measurements[number as usize] = Some(measurement),
            Output::Sheet(sheet) => {
                let choice = run.choice;
                experiments.keep(choice, sheet);
                experiments.run = None;
                self.jobs.activity = None;
            }
            _ => {}
        }
    }

    pub(in crate::page) fn experiment_memo(&self) -> ExperimentMemo {
        let experiments = &self.jobs.experiments;
        let choice =
            self.lesson.saved_explore.as_ref().map(|saved| (saved.link.view.experiment, saved.link.view.seeds));
        let choice = choice.unwrap_or(self.chosen_experiment());
        let written = |result: &ExperimentResult| String::from_utf8_lossy(&json(&(choice, &result.sheet))).into_owned();
        ExperimentMemo { result: experiments.result(choice).map(written), cancelled: experiments.cancelled }
    }

    pub(in crate::page) fn recall_experiment(&mut self, memo: &ExperimentMemo) {
        let experiments = &mut self.jobs.experiments;
        experiments.cancelled = experiments.cancelled.or(memo.cancelled);
        let result =
            memo.result.as_ref().and_then(|text| serde_json::from_slice::<(Choice, Sheet)>(text.as_bytes()).ok());
        if let Some((choice, sheet)) = result.filter(|&(choice, _)| experiments.result(choice).is_none()) {
            experiments.keep(choice, sheet);
        }
    }
}
