//! What passes between a search and its driver.

use serde::{Deserialize, Serialize};

use super::stages::Stage;
use crate::{
    model::{Order, forecast::Forecast},
    search::{Trace, Verdict},
    study::case::{SearchResult, Task},
    terms::Lap,
};

/// It has no clock: `now` is in seconds since any fixed moment.
pub trait Coordinator: Send {
    /// None while it has to wait for a report, and at the end.
    fn next(&mut self, now: f64) -> Option<Assignment>;

    fn accept(&mut self, number: u64, report: TaskReport, now: f64);

    /// False where an assignment that is under way can no longer count.
    fn needs(&self, number: u64) -> bool;

    /// Hands out nothing more, once some order is known or on its way.
    fn stop(&mut self);

    fn is_done(&self) -> bool;

    fn status(&self) -> SearchStatus<'_>;

    /// What there is so far, at any moment. None before the first order.
    fn outcome(&self) -> Option<Outcome>;
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Assignment {
    pub number: u64,
    /// In a forecast it says which case the work is on.
    pub(super) stage: Option<Stage>,
    pub(super) work: Work,
    /// It must end after this long.
    pub(super) seconds: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) enum Work {
    Search(Task),
    /// A forecast begins with a look at the visits, confirms the order that each stage finds, and ends by pricing
    /// those laps, the plan's first.
    Survey,
    Confirm(Order),
    Conclude(Box<Forecast>, Vec<Lap>),
}

/// How far an assignment has got. The figures count from its start.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct TaskReport {
    pub done: bool,
    pub(super) seconds: f64,
    pub(super) finding: Finding,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) enum Finding {
    Search(Box<SearchResult>),
    Lap(Lap),
    Forecast(Box<Forecast>),
}

/// A cheap look at a search that is under way.
pub struct SearchStatus<'a> {
    /// None where the end cannot be foreseen.
    pub share_done: Option<f64>,
    pub evaluations: u64,
    pub seconds: f64,
    /// As the search has it, before any mending. A forecast has none, since its stages are on other demand.
    pub best: Option<&'a Order>,
    /// A forecast's. The first is the plan's own.
    pub stages_done: usize,
    /// A proof's.
    pub bound: Option<f64>,
    /// How the best improved, against the time of all workers together; and that time in seconds.
    pub trace: &'a Trace,
    pub worker_seconds: f64,
}

/// What any search or forecast gives.
#[derive(Debug, Clone)]
pub struct Outcome {
    pub order: Order,
    pub evaluations: u64,
    /// The search alone, without the wait for a bound.
    pub seconds: f64,
    /// Whether a larger budget is likely to pay.
    pub is_still_improving: bool,
    /// What is known about the optimum. Its order may be a proof's, and better than this one.
    pub verdict: Option<Verdict>,
    pub forecast: Option<Forecast>,
}
