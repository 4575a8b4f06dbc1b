//! Long work as messages, so that a worker or the frame loop can do it alike.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Clock, paper::Trial};
use crate::{
    model::{Objective, Schedule},
    search::{
        Candidate, Climb, ClimbSettings, Proof, Search, Step, Verdict,
        sweep::{Run, Task, Weights},
    },
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Job {
    /// A proof that gives up after its usual effort.
    Bound,
    /// A proof to its end, perhaps from a good order.
    Proof(Option<Schedule>),
    Climb {
        settings: ClimbSettings,
        seed: u64,
        index: usize,
    },
    Sweep(Task),
    Trial(Trial),
}

/// How far a job has got. The figures count from the job's start.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Report {
    pub done: bool,
    pub best: Option<Candidate>,
    pub evaluations: u64,
    pub seconds: f64,
    pub verdict: Option<Verdict>,
    /// A trial's measurements.
    pub figures: Vec<f64>,
}

#[derive(Debug)]
enum Running {
    Proof {
        proof: Box<Proof>,
        may_give_up: bool,
    },
    Climb(Climb, Arc<Objective>),
    Sweep(Box<Run>),
    Trial(Trial, Vec<f64>),
    /// A job that cannot be done ends at once, with no result.
    Refused,
}

impl Running {
    /// False once the job is done.
    fn step(&mut self, clock: Clock) -> bool {
        match self {
            Self::Proof { proof, may_give_up } => proof.step() && !(*may_give_up && proof.has_had_usual_effort()),
            Self::Climb(climb, objective) => (0..64).all(|_| climb.step(objective) != Step::Done),
            Self::Sweep(run) => {
                let pause = run.work() + 50_000;
                std::iter::repeat_with(|| (run.step(), run.work()))
                    .find(|&(step, work)| step == Step::Done || work >= pause)
                    .is_some_and(|(step, _)| step != Step::Done)
            }
            Self::Trial(trial, figures) => {
                *figures = trial.run(clock);
                false
            }
            Self::Refused => false,
        }
    }

    fn awaits_first_bound(&self) -> bool {
        matches!(self, Self::Proof { proof, .. } if !proof.has_verdict())
    }

    fn report(&self) -> Report {
        let (best, evaluations, figures) = match self {
            Self::Proof { proof, .. } => return Report { verdict: proof.verdict(), ..Report::default() },
            Self::Climb(climb, _) => (climb.current(), climb.evaluations(), Vec::new()),
            Self::Sweep(run) => (run.best(), run.evaluations(), Vec::new()),
            Self::Trial(_, figures) => (None, 0, figures.clone()),
            Self::Refused => (None, 0, Vec::new()),
        };
        Report { best: best.cloned(), evaluations, figures, ..Report::default() }
    }
}

/// Does one job at a time on one objective.
#[derive(Debug, Default)]
pub struct Workbench {
    objective: Option<Arc<Objective>>,
    weights: Option<Arc<Weights>>,
    running: Option<Running>,
    seconds: f64,
}

impl Workbench {
    pub fn with_objective(objective: Arc<Objective>) -> Self {
        Self { objective: Some(objective), ..Self::default() }
    }

    pub fn start(&mut self, job: Job) {
        self.seconds = 0.0;
        self.running = Some(match (job, self.objective.clone()) {
            (Job::Trial(trial), _) => Running::Trial(trial, Vec::new()),
            (_, None) => Running::Refused,
            (Job::Bound, Some(objective)) => {
                Running::Proof { proof: Box::new(Proof::new(objective)), may_give_up: true }
            }
            (Job::Proof(start), Some(objective)) => {
                let mut proof = Box::new(Proof::new(objective));
                start.into_iter().for_each(|order| proof.offer(order));
                Running::Proof { proof, may_give_up: false }
            }
            (Job::Climb { settings, seed, index }, Some(objective)) => {
                Running::Climb(settings.climb(seed, index), objective)
            }
            (Job::Sweep(task), Some(objective)) => {
                let weights = self.weights.get_or_insert_with(|| Arc::new(Weights::new(&objective))).clone();
                Running::Sweep(Box::new(Run::new(objective, weights, task)))
            }
        });
    }

    /// Works for about `seconds`, or until a first bound is there to show. None where there is no job.
    pub fn work(&mut self, seconds: f64, clock: Clock) -> Option<Report> {
        let (running, start) = (self.running.as_mut()?, clock());
        let (awaited, mut going) = (running.awaits_first_bound(), running.step(clock));
        while going && clock() - start < seconds && awaited == running.awaits_first_bound() {
            going = running.step(clock);
        }
        self.seconds += clock() - start;
        let report = Report { done: !going, seconds: self.seconds, ..running.report() };
        if !going {
            self.running = None;
        }
        Some(report)
    }
}
