//! What runs in workers.

mod messages;
pub mod reader;

pub use messages::{DemandReading, Question, ReadSummary, Reply};

use super::{Failure, WORK_SECONDS};
use crate::{
    common::Invalid,
    formats::snapshot,
    model::generate,
    study::{Clock, case::Case, job_runner::JobRunner},
};

const SECONDS_BETWEEN_REPORTS: f64 = 0.1;

/// Each is a wasm module of its own. They are fetched on demand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Program {
    Reader,
    Planner,
}

impl Program {
    pub fn name(self) -> &'static str {
        ["reader", "planner"][self as usize]
    }
}

/// Where a program is running.
pub struct Host<'a> {
    pub post: &'a dyn Fn(Reply),
    pub clock: Clock<'a>,
}

/// Has `runner` answer one of a pool's questions.
pub fn answer(runner: &mut JobRunner, question: Question, bytes: &[u8], host: &Host) -> Result<(), Failure> {
    let failure = |Invalid(cause)| Failure { cause, started: true };
    let in_slices = match question {
        Question::Load { generated, mix } => {
            let scenario = match generated {
                Some((groups, seed)) => groups.parse().map(|grouping| generate(&grouping, seed)),
                None => snapshot::from_bytes(bytes),
            };
            return scenario
                .and_then(|scenario| Case::new(scenario.into(), mix))
                .map(|case| runner.load(case))
                .map_err(failure);
        }
        Question::Run { job, in_slices } => runner.start(*job, host.clock).map(|()| in_slices).map_err(failure)?,
        Question::Continue => true,
        Question::ReadDemand(_)
        | Question::ReadOrderOrDemand { .. }
        | Question::ReadCatalogue(_)
        | Question::ReadFolder
        | Question::ReadLap { .. } => {
            return Err(Failure::misdirected());
        }
    };
    let (seconds, most) = if in_slices { (WORK_SECONDS, 1) } else { (SECONDS_BETWEEN_REPORTS, usize::MAX) };
    let reports = std::iter::from_fn(|| runner.work(seconds, host.clock)).take(most);
    reports.for_each(|report| (host.post)(Reply::Report(Box::new(report))));
    Ok(())
}
