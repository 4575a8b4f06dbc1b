//! Long work as messages, so that a worker or the frame loop can do it alike.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::{
    as_bytes,
    experiment::Marking,
    solving::{Assignment, TaskReport},
};
use crate::{model::Schedule, search::Verdict};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Job {
    /// A carousel's bound, or a short search with a proof that gives up after its usual effort.
    Bound,
    /// A proof to its end, perhaps from a good order.
    Proof(Option<Schedule>),
    Search(#[serde(with = "as_bytes")] Box<Assignment>),
    Plan(#[serde(with = "as_bytes")] ExperimentRequest),
    Trial(Sealed),
    /// Puts a plan and the measurements of all its trials together.
    Conclude(Sealed, #[serde(with = "as_bytes")] Vec<Sealed>),
}

/// An experiment's plan, trial or measurement. The page only passes it on, and so needs no code to read it.
pub type Sealed = ByteBuf;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ExperimentRequest {
    /// A link with the experiment and all that it rests on. The user's own data has been loaded before.
    pub fragment: String,
    pub marking: Marking,
    pub cores: usize,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Planned {
    pub plan: Sealed,
    pub trials: Vec<Sealed>,
    /// How long it would take, where that is long.
    pub warning: Option<String>,
}

/// What a job has found so far.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Output {
    Nothing,
    Search(#[serde(with = "as_bytes")] TaskReport),
    Verdict(Verdict),
    Bound(f64),
    Planned(#[serde(with = "as_bytes")] Planned),
    Measurement(Sealed),
    /// A presentation as JSON, which is also how the history keeps it.
    Sheet(String),
    /// Why an experiment cannot be run.
    Refusal(String),
}

/// How far a job has got.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Report {
    pub done: bool,
    pub output: Output,
}
