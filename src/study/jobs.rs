//! Long work as messages, so that a worker or the frame loop can do it alike.

use serde::{Deserialize, Serialize};

use super::{
    as_bytes,
    paper::{Measurement, Sheet, Trial},
    solving::{Assignment, TaskReport},
};
use crate::{formats::link::Experiment, model::Schedule, search::Verdict};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Job {
    /// A carousel's bound, or a short search with a proof that gives up after its usual effort.
    Bound,
    /// A proof to its end, perhaps from a good order.
    Proof(Option<Schedule>),
    Search(#[serde(with = "as_bytes")] Box<Assignment>),
    Trial(Trial),
    /// Puts the measurements of all trials together.
    Conclude(Experiment, #[serde(with = "as_bytes")] Vec<Measurement>),
}

/// What a job has found so far.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Output {
    Nothing,
    Search(#[serde(with = "as_bytes")] TaskReport),
    Verdict(Verdict),
    Bound(f64),
    Measurement(#[serde(with = "as_bytes")] Measurement),
    Sheet(#[serde(with = "as_bytes")] Sheet),
}

/// How far a job has got.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Report {
    pub done: bool,
    pub output: Output,
}
