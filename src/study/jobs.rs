//! Long work as messages, so that a worker or the frame loop can do it alike.

use serde::{Deserialize, Serialize};

use super::{
    as_bytes,
    forecast::{Stage, StageResult},
    paper::{Measurement, Sheet, Trial},
};
use crate::{
    formats::link::Experiment,
    model::Schedule,
    search::{
        ClimbTask, Verdict,
        lap::{LapHints, LapTask},
        sweep::SweepTask,
        tasks::TaskResult,
    },
    terms::Lap,
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Job {
    /// A carousel's bound, or a proof that gives up after its usual effort.
    Bound,
    /// A proof to its end, perhaps from a good order.
    Proof(Option<Schedule>),
    Climb(ClimbTask),
    Sweep(SweepTask),
    Lap(#[serde(with = "as_bytes")] LapTask),
    /// One stage of a forecast, for so long.
    Forecast {
        stage: Stage,
        seconds: f64,
    },
    Trial(Trial),
    /// Puts the measurements of all trials together.
    Conclude(Experiment, #[serde(with = "as_bytes")] Vec<Measurement>),
}

/// What a job has found so far.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Output {
    Nothing,
    Schedule(TaskResult<Schedule, ()>),
    Lap(#[serde(with = "as_bytes")] TaskResult<Lap, LapHints>),
    Verdict(Verdict),
    Bound(f64),
    Stage(#[serde(with = "as_bytes")] StageResult),
    Measurement(#[serde(with = "as_bytes")] Measurement),
    Sheet(#[serde(with = "as_bytes")] Sheet),
}

/// How far a job has got. The figures count from the job's start.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Report {
    pub done: bool,
    pub seconds: f64,
    pub output: Output,
}
