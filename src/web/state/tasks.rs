//! Long work that the user asked for, one piece at a time: full speed, a proof or an experiment.

use super::{
    Limit, Notice, Progress, State,
    pool::{Pool, cores},
};
use crate::{
    formats::link::{Shown, Tab},
    model::thousands,
    search::{Algorithm, Exact},
    study::{
        full_speed::FullSpeed,
        jobs::{Job, Report},
        paper::{Experiment, Sheet, Trial},
    },
    web::browser::{dom, host::Failure},
};

enum Work {
    FullSpeed { run: Box<FullSpeed>, limit: Limit, started: f64 },
    Proof,
    Experiment { experiment: Experiment, seeds: u64, trials: Vec<Trial>, issued: usize, results: Vec<Vec<f64>> },
}

pub struct Task {
    pool: Pool,
    work: Work,
}

/// A finished experiment.
pub struct Finding {
    pub experiment: Experiment,
    pub seeds: u64,
    pub sheet: Sheet,
    /// Tells one run from the next.
    pub serial: u32,
}

impl Task {
    fn feed(&mut self) {
        while self.pool.has_room() {
            let next = match &mut self.work {
                Work::FullSpeed { run, .. } => run.next_job(),
                Work::Proof => None,
                Work::Experiment { trials, issued, .. } => trials.get(*issued).map(|&trial| {
                    *issued += 1;
                    (*issued as u64 - 1, Job::Trial(trial))
                }),
            };
            let Some((number, job)) = next else { return };
            self.pool.submit(number, job);
        }
    }
}

fn on_workers(count: usize) -> String {
    match count {
        0 => "between frames".into(),
        1 => "on 1 worker".into(),
        _ => format!("on {count} workers"),
    }
}

impl State {
    fn begin(&mut self, pool: Pool, work: Work) {
        self.notice = None;
        self.task.insert(Task { pool, work }).feed();
    }

    pub(super) fn solve_at_full_speed(&mut self, algorithm: Algorithm, limit: Limit) {
        self.stop();
        self.pause();
        self.session.calibrate_now(self.view.sweep);
        let (setup, is_sweep) = (self.setup(), algorithm == Algorithm::Sweep);
        let (run, limit) = match limit {
            _ if !is_sweep => (FullSpeed::climbing(setup.climbing.clone(), setup.seed), Limit::None),
            Limit::Evaluations(budget) => (FullSpeed::sweeping(setup.seed, Some(budget)), limit),
            _ => (FullSpeed::sweeping(setup.seed, None), limit),
        };
        self.view.shown = Shown::Best(algorithm);
        // Seconds beside the race's milliseconds can only be read on a log axis.
        (self.view.sweep, self.view.log_axis) = (self.view.sweep || is_sweep, self.view.log_axis || is_sweep);
        self.touch_address();
        self.begin(
            Pool::for_session(&self.session, cores()),
            Work::FullSpeed { run: Box::new(run), limit, started: dom::now() },
        );
    }

    pub(super) fn prove(&mut self) {
        if let Err(cause) = Exact::check_size(&self.session.objective) {
            return self.notice = Some(Notice::error(format!("Too many files: {cause}.")));
        }
        self.stop();
        if self.session.optimum().is_some() {
            return self.show_optimum();
        }
        self.session.first_bound = self.session.verdict.as_ref().map(|verdict| verdict.bound);
        let (mut pool, swept) = (Pool::for_session(&self.session, 1), self.session.race.position(Algorithm::Sweep));
        pool.submit(0, Job::Proof(swept.map(|position| position.best.schedule.clone())));
        self.begin(pool, Work::Proof);
    }

    fn show_optimum(&mut self) {
        if self.view.shown != Shown::Yours && self.view.tab == Tab::Explore {
            self.view.shown = Shown::Optimum;
            self.touch_address();
        }
    }

    /// Whether the bound may still rise.
    pub fn is_proving(&self) -> bool {
        self.session.is_bounding() || matches!(self.task, Some(Task { work: Work::Proof, .. }))
    }

    pub(super) fn run_experiment(&mut self, experiment: Experiment, seeds: u64) {
        self.stop();
        let trials = experiment.trials(seeds);
        let pool = Pool::new(if experiment.must_run_alone() { 1 } else { cores() });
        self.begin(
            pool,
            Work::Experiment { experiment, seeds, results: vec![Vec::new(); trials.len()], trials, issued: 0 },
        );
    }

    /// Ends the task or the import. A full-speed run keeps its best so far.
    pub(super) fn stop(&mut self) {
        self.import.cancel();
        if let Some(Task { pool, work: Work::FullSpeed { run, started, .. } }) = self.task.take()
            && let Some(standing) = run.standing()
        {
            self.notice = Some(Notice::info(format!(
                "{} reached {:.4} with {} evaluations in {:.1} s {}.",
                run.algorithm().label(),
                standing.best.access_time,
                thousands(standing.evaluations),
                dom::now() - started,
                on_workers(pool.workers())
            )));
            self.session.race.record(run.algorithm(), standing);
        }
    }

    /// Ends work on a session that is being replaced.
    pub(super) fn stop_search(&mut self) {
        self.task.take_if(|task| !matches!(task.work, Work::Experiment { .. }));
    }

    pub fn running_experiment(&self) -> Option<Experiment> {
        match self.task.as_ref()?.work {
            Work::Experiment { experiment, .. } => Some(experiment),
            _ => None,
        }
    }

    pub fn progress(&self) -> Option<Progress> {
        let Some(Task { pool, work }) = &self.task else { return self.import.progress() };
        let (title, share) = match work {
            Work::FullSpeed { run, limit, started } => {
                let share = match *limit {
                    Limit::Seconds(seconds) => Some((dom::now() - started) / seconds),
                    Limit::Evaluations(budget) => Some(run.evaluations() as f64 / budget as f64),
                    Limit::None => None,
                };
                (format!("{} at full speed", run.algorithm().label()), share)
            }
            Work::Proof => match &self.session.verdict {
                Some(verdict) => (
                    format!("Proving the optimum: a gap of {:.3}% is left", 100.0 * verdict.gap()),
                    Some(verdict.share_closed(self.session.objective.random_mean())),
                ),
                None => ("Proving the optimum".into(), None),
            },
            Work::Experiment { results, .. } => {
                let done = results.iter().filter(|figures| !figures.is_empty()).count();
                (format!("Run {done} of {}", results.len()), Some(done as f64 / results.len() as f64))
            }
        };
        let text = format!("{title}, {}", on_workers(pool.workers()));
        Some(Progress { text, share, keeps_result: matches!(work, Work::FullSpeed { .. }) })
    }

    pub(super) fn task_needs_frames(&self) -> bool {
        self.task.as_ref().is_some_and(|task| task.pool.needs_frames())
    }

    pub(super) fn advance_task(&mut self, deadline: f64) {
        let reports = self.task.as_mut().map(|task| task.pool.work_until(deadline)).unwrap_or_default();
        reports.into_iter().for_each(|(number, report)| self.apply_report(number, report));
        if let Some(Task { work: Work::FullSpeed { run, .. }, .. }) = &self.task
            && let Some(standing) = run.standing()
        {
            self.session.race.record(run.algorithm(), standing);
        }
    }

    pub(super) fn take_report(&mut self, pool: u32, worker: usize, report: Result<Report, Failure>) {
        let Some(task) = self.task.as_mut().filter(|task| task.pool.id == pool) else {
            return self.session.take_report(pool, worker, report);
        };
        match task.pool.receive(worker, report) {
            Ok((number, report)) => self.apply_report(number, report),
            Err(Failure { cause, .. }) => {
                self.notice = Some(Notice::info(format!(
                    "A worker failed ({cause}). The work goes on in the page, more slowly."
                )));
            }
        }
    }

    fn apply_report(&mut self, number: u64, report: Report) {
        let Some(task) = &mut self.task else { return };
        match &mut task.work {
            Work::FullSpeed { run, limit, started } => {
                run.accept(number, report);
                if run.is_done() || matches!(*limit, Limit::Seconds(seconds) if dom::now() - *started >= seconds) {
                    return self.stop();
                }
            }
            Work::Proof => {
                self.session.learn(report.verdict);
                if report.done || self.session.optimum().is_some() {
                    self.task = None;
                    self.show_optimum();
                }
                return;
            }
            Work::Experiment { experiment, seeds, results, .. } => {
                results[number as usize] = report.figures;
                if results.iter().all(|figures| !figures.is_empty()) {
                    let sheet = experiment.sheet(results);
                    self.finding =
                        Some(Finding { experiment: *experiment, seeds: *seeds, sheet, serial: task.pool.id });
                    return self.task = None;
                }
            }
        }
        task.feed();
    }
}
