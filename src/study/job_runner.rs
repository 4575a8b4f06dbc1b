//! Carries out jobs, one at a time and a slice at a time.

use serde::{Serialize, de::DeserializeOwned};

use super::{
    Clock,
    case::Case,
    comparison::Workbench,
    experiment::{Plan, Trial},
    jobs::{ExperimentRequest, Job, Output, Planned, Report, Sealed},
    solving::{Runner, Running},
};
use crate::{
    common::Invalid,
    formats::{
        json,
        link::{self, Source},
    },
    search::Proof,
};

/// Works for about so many seconds, or to the end of the job.
type Slices = Box<dyn FnMut(f64, Clock) -> Report>;

#[derive(Default)]
pub struct JobRunner {
    runner: Option<Runner>,
    workbench: Workbench,
    job: Option<Slices>,
}

impl JobRunner {
    pub fn load(&mut self, case: Case) {
        self.workbench = Workbench::with(case.clone());
        self.runner = Some(Runner::new(case));
    }

    pub fn start(&mut self, job: Job, clock: Clock) -> Result<(), Invalid> {
        let runner = self.runner.as_ref().ok_or_else(|| Invalid("a job came before its scenario".into()));
        self.job = Some(match job {
            Job::Plan(request) => done(planned(&request, &self.workbench, clock).map_or_else(refusal, Output::Planned)),
            Job::Trial(trial) => measuring(opened(&trial)?, &self.workbench)?,
            Job::Conclude(plan, found) => {
                let sheet = opened::<Plan>(&plan)?.sheet(found.iter().map(opened).collect::<Result<_, _>>()?);
                done(Output::Sheet(String::from_utf8_lossy(&json(&sheet.presentation())).into_owned()))
            }
            Job::Search(assignment) => searching(runner?.start(*assignment, clock)?),
            Job::Bound => bounding(runner?.case().clone()),
            Job::Proof(start) => {
                let objective = runner?.case().objective().ok_or_else(|| Invalid("a carousel has no proof".into()))?;
                let mut proof = Proof::in_full(objective.clone());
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

/// For a job that has been carried out in one go.
fn done(output: Output) -> Slices {
    let mut output = Some(output);
    Box::new(move |_, _| Report { done: true, output: output.take().unwrap_or(Output::Nothing) })
}

fn refusal(Invalid(cause): Invalid) -> Output {
    Output::Refusal(cause)
}

fn sealed(value: &impl Serialize) -> Sealed {
    postcard::to_allocvec(value).expect("the project's own types can all be written").into()
}

fn opened<T: DeserializeOwned>(sealed: &Sealed) -> Result<T, Invalid> {
    postcard::from_bytes(sealed).map_err(|_| Invalid("a message was garbled".into()))
}

fn planned(request: &ExperimentRequest, workbench: &Workbench, clock: Clock) -> Result<Planned, Invalid> {
    let mut link = link::decode(&request.fragment)?;
    if let Some(case) = &workbench.given {
        link.setup.source = Source::Data(case.given().clone().into());
    }
    let plan = Plan::new(&link, &request.marking, workbench, clock)?;
    Ok(Planned {
        warning: plan.warning(request.cores)?,
        trials: plan.trials().iter().map(sealed).collect(),
        plan: sealed(&plan),
    })
}

fn measuring(trial: Trial, workbench: &Workbench) -> Result<Slices, Invalid> {
    let mut slice = trial.start(workbench)?;
    Ok(Box::new(move |seconds, clock| {
        let started = clock();
        loop {
            match slice(clock) {
                Ok(None) if clock() - started < seconds => {}
                Ok(None) => return Report { done: false, output: Output::Nothing },
                Ok(Some(found)) => return Report { done: true, output: Output::Measurement(sealed(&found)) },
                Err(cause) => return Report { done: true, output: refusal(cause) },
            }
        }
    }))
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
        None => done(Output::Bound(case.usual_bound())),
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
