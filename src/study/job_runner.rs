//! Carries out jobs, one at a time and a slice at a time.

use super::{
    Clock,
    case::Case,
    jobs::{Job, Output, Report},
    solving::{Runner, Running},
};
use crate::{common::Invalid, search::Proof};

/// Works for about so many seconds, or to the end of the job.
type Slices = Box<dyn FnMut(f64, Clock) -> Report>;

#[derive(Default)]
pub struct JobRunner {
    runner: Option<Runner>,
    job: Option<Slices>,
}

impl JobRunner {
    pub fn load(&mut self, case: Case) {
        self.runner = Some(Runner::new(case));
    }

    pub fn start(&mut self, job: Job, clock: Clock) -> Result<(), Invalid> {
        let runner = self.runner.as_ref().ok_or_else(|| Invalid("a job came before its scenario".into()));
        self.job = Some(match job {
            Job::Trial(trial) => in_one_go(move |clock| Output::Measurement(trial.run(clock))),
            Job::Conclude(experiment, found) => in_one_go(move |_| Output::Sheet(experiment.sheet(&found))),
            Job::Search(assignment) => searching(runner?.start(*assignment, clock)?),
            Job::Bound => bounding(runner?.case().clone()),
            Job::Proof(start) => {
                let objective = runner?.case().objective().ok_or_else(|| Invalid("a carousel has no proof".into()))?;
                let mut proof = Proof::new(objective.clone());
                start.into_iter().for_each(|order| proof.offer(order));
                proving(proof, |_| false)
            }
        });
        Ok(())
    }

    /// Works for about `seconds`. None where there is no job.
    pub fn work(&mut self, seconds: f64, clock: Clock) -> Option<Report> {
        let report = self.job.as_mut()?(seconds, clock);
        self.job.take_if(|_| report.done);
        Some(report)
    }
}

fn in_one_go(job: impl Fn(Clock) -> Output + 'static) -> Slices {
    Box::new(move |_, clock| Report { done: true, output: job(clock) })
}

fn searching(mut running: Running) -> Slices {
    Box::new(move |seconds, clock| {
        let report = running.work(seconds, clock, false);
        Report { done: report.done, output: Output::Search(report) }
    })
}

fn bounding(case: Case) -> Slices {
    match case.objective() {
        Some(objective) => proving(Proof::with_short_search(objective.clone()), Proof::has_had_usual_effort),
        None => in_one_go(move |_| Output::Bound(case.usual_bound())),
    }
}

/// The first bound is reported as soon as it is there.
fn proving(mut proof: Proof, gives_up: fn(&Proof) -> bool) -> Slices {
    Box::new(move |seconds, clock| {
        let started = clock();
        let had_verdict = proof.has_verdict();
        let done = loop {
            if !proof.step() || gives_up(&proof) {
                break true;
            }
            if clock() - started >= seconds || proof.has_verdict() != had_verdict {
                break false;
            }
        };
        Report { done, output: proof.verdict().map_or(Output::Nothing, Output::Verdict) }
    })
}
