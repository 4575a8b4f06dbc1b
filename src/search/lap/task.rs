//! The messages between the strategy and its runs.

use serde::{Deserialize, Serialize};

use super::starts::StartParameters;
use crate::{
    model::Schedule,
    search::{Candidate, sweep::SweepTask},
    terms::Lap,
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) enum Goal {
    /// The plain laps that no result may be worse than, a quick master order, and a first lap from it.
    Open,
    /// A task of Sweep on the pairs. An order that beats `rival` is also priced as a lap.
    Order {
        task: SweepTask,
        rival: f64,
    },
    /// A new lap from a master order, or from a quick one of its own.
    Start {
        master: Option<Schedule>,
        parameters: Option<StartParameters>,
    },
    /// Work on the best lap of a lineage.
    Refit {
        lineage: u64,
        lap: Lap,
        prices: Vec<f64>,
        heat: f64,
    },
    Exchange {
        lineage: u64,
        lap: Lap,
        prices: Vec<f64>,
        heat: f64,
    },
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct LapTask {
    pub index: u64,
    pub(super) seed: u64,
    pub(super) goal: Goal,
    /// How long to work, in full evaluations.
    pub(super) effort: f64,
    pub(super) evaluation_limit: u64,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct LapHints {
    /// The best order for the pairs, and the score of the lap that sends each file once in it.
    pub(super) order: Option<Candidate>,
    pub(super) once: Option<f64>,
    /// The best start, with its score.
    pub(super) parameters: Option<(StartParameters, f64)>,
    pub(super) prices: Vec<f64>,
}
