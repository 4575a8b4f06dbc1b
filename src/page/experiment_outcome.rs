//! What can come of an experiment.

use crate::study::sheet::Presentation;

pub enum ExperimentOutcome {
    /// With the JSON that it came as.
    Sheet(Box<Presentation>, String),
    /// Why it cannot be run.
    Refused(String),
    /// How long it would take. It waits for the user to insist.
    Long(String),
    Cancelled,
}

impl ExperimentOutcome {
    pub(super) fn read(json: String) -> Option<Self> {
        Some(Self::Sheet(serde_json::from_slice(json.as_bytes()).ok()?, json))
    }
}
