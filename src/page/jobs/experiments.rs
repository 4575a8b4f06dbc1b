//! Runs the experiment that the Experiments tab is on. It goes on under any tab, and keeps its trials if it has to wait.

use std::rc::Rc;

use super::{Load, Pool, Work, experiment_results::Choice};
use crate::{
    common::thousands,
    formats::link::{self, Experiment, Source},
    page::{ExperimentOutcome, Notice, State, effect::Outbox, programs::Program},
    study::{
        experiment::Marking,
        jobs::{ExperimentRequest, Job, Output, Planned, Report, Sealed},
    },
};

/// The text with the returned links is kept in the history.
const MOST_BYTES_RETURNED: usize = 2_000_000;

struct Run {
    choice: Choice,
    /// The user's own data, as it was when the run began.
    load: Option<Load>,
    workers: usize,
    /// Whether the user has been told how long it takes.
    is_insisted_on: bool,
    planned: Option<Planned>,
    measurements: Vec<Option<Sealed>>,
    done: usize,
    /// How far the present workers have been given the jobs of this stage: the plan, or the trials and the conclusion.
    issued: usize,
}

impl Run {
    fn request(&self) -> ExperimentRequest {
        let Choice { link, marking } = &self.choice;
        ExperimentRequest {
            fragment: link::encode_without_own_data(link),
            marking: marking.as_deref().cloned().unwrap_or_default(),
            cores: self.workers,
        }
    }
}

#[derive(Default)]
pub struct Experiments {
    run: Option<Run>,
}

impl Experiments {
    pub(super) fn feed(&mut self, pool: &mut Pool, outbox: &mut Outbox) {
        let Some(run) = &mut self.run else { return };
        while pool.has_room() {
            let job = match &run.planned {
                None if run.issued == 0 => Some(Job::Plan(run.request())),
                Some(Planned { trials, .. }) if run.issued < trials.len() => {
                    run.measurements[run.issued].is_none().then(|| Job::Trial(trials[run.issued].clone()))
                }
                Some(Planned { plan, .. }) if run.done == run.issued => {
                    Some(Job::Conclude(plan.clone(), run.measurements.iter().flatten().cloned().collect()))
                }
                _ => return,
            };
            job.into_iter().for_each(|job| pool.submit(run.issued as u64, job, outbox));
            run.issued += 1;
        }
    }

    pub(super) fn progress(&self) -> (String, Option<f64>) {
        match self.run.as_ref().map(|run| (run.done, run.measurements.len())) {
            Some((done, all @ 1..)) => (format!("Run {done} of {all}"), Some(done as f64 / all as f64)),
            _ => ("Getting ready".into(), None),
        }
    }
}

impl State {
    /// Whether the chosen experiment is being run, or waits for its turn.
    pub fn is_experimenting(&self) -> bool {
        self.jobs.experiments.run.as_ref().is_some_and(|run| run.choice == self.chosen_experiment())
    }

    pub(super) fn choose_experiment(&mut self, experiment: Experiment, seeds: u64) {
        self.display.view.experiment = experiment;
        self.display.view.seeds = seeds;
        self.run_chosen_experiment(false);
    }

    pub(super) fn mark(&mut self, marking: Marking) {
        if marking.returned.len() > MOST_BYTES_RETURNED {
            let text = format!(
                "Not marked: the text is longer than {} bytes. Paste the links alone.",
                thousands(MOST_BYTES_RETURNED)
            );
            return self.display.notice = Some(Notice::error(text));
        }
        self.jobs.results.marking = Some(Rc::new(marking));
        self.choose_experiment(Experiment::Homework, self.display.view.seeds);
    }

    pub(super) fn run_chosen_experiment(&mut self, is_insisted_on: bool) {
        self.display.notice = None;
        self.shelve_activity();
        self.jobs.experiments.run = self.new_run(is_insisted_on);
        self.start_due_experiment();
    }

    /// None for homework with nothing to mark.
    fn new_run(&self, is_insisted_on: bool) -> Option<Run> {
        let choice = self.chosen_experiment();
        let experiment = choice.link.view.experiment;
        if experiment == Experiment::Homework && self.marking().returned.trim().is_empty() {
            return None;
        }
        let load = experiment.is_own().then(|| Load::of(&self.session));
        let most_workers =
            if experiment.must_run_alone() { 1 } else { load.as_ref().map_or(usize::MAX, Load::most_workers) };
        Some(Run {
            // Workers draw generated instances as they need them.
            load: load.filter(|_| !matches!(choice.link.setup.source, Source::Generated(_))),
            choice,
            workers: self.device.cores.min(most_workers),
            is_insisted_on,
            planned: None,
            measurements: Vec::new(),
            done: 0,
            issued: 0,
        })
    }

    /// The tab opens on a result. Only work that nobody asked for makes way.
    pub(super) fn take_up_chosen_experiment(&mut self) {
        if !self.is_experimenting()
            && self.experiment_result().is_none()
            && let Some(run) = self.new_run(false)
        {
            self.jobs.experiments.run = Some(run);
            self.jobs.activity.take_if(|activity| matches!(activity.work, Work::Experiment));
        }
        self.jobs.activity.take_if(|activity| matches!(&activity.work, Work::Search(run) if !run.is_asked_for));
    }

    pub(super) fn start_due_experiment(&mut self) {
        let Some(run) = &mut self.jobs.experiments.run else { return };
        run.issued = 0;
        let pool = Pool::new(Program::Planner, run.workers, run.load.clone(), &mut self.outbox);
        self.begin_activity(pool, Work::Experiment);
    }

    pub(super) fn take_experiment_report(&mut self, number: u64, report: Report) {
        let Some(run) = &mut self.jobs.experiments.run else { return };
        match report.output {
            Output::Planned(Planned { warning: Some(time), .. }) if !run.is_insisted_on => {
                self.end_experiment(ExperimentOutcome::Long(time))
            }
            Output::Planned(planned) => {
                run.measurements = vec![None; planned.trials.len()];
                run.planned = Some(planned);
                run.issued = 0;
            }
            Output::Measurement(measurement) => {
                run.measurements[number as usize] = Some(measurement);
                run.done += 1;
            }
            Output::Sheet(json) => {
                let unreadable = || ExperimentOutcome::Refused("its result could not be read".into());
                self.end_experiment(ExperimentOutcome::read(json).unwrap_or_else(unreadable));
            }
            Output::Refusal(cause) => self.end_experiment(ExperimentOutcome::Refused(cause)),
            _ => {}
        }
    }

    pub(super) fn cancel_experiment(&mut self) {
        self.end_experiment(ExperimentOutcome::Cancelled);
    }

    fn end_experiment(&mut self, outcome: ExperimentOutcome) {
        self.jobs.activity = None;
        self.display.pointed_run = None;
        let Some(Run { choice, .. }) = self.jobs.experiments.run.take() else { return };
        // To cancel a second run does not lose the first.
        if !matches!(outcome, ExperimentOutcome::Cancelled) || self.jobs.results.of(&choice).is_none() {
            self.jobs.results.keep(choice, outcome);
        }
    }
}
