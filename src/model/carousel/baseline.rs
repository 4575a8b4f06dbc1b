//! What savings are stated against.

use std::{collections::HashMap, sync::Arc};

use serde::Serialize;

use super::{FittedLap, PlayedLap};
use crate::{
    common::Invalid,
    model::{Mix, Scenario, ScenarioParts},
    terms::{CurrentLap, MAX_TRANSMISSIONS, PlayedEntry},
};

impl CurrentLap {
    fn new(played: &PlayedLap) -> Self {
        let mut files: Vec<PlayedEntry> = Vec::new();
        let mut places: HashMap<&str, usize> = HashMap::new();
        let mut lap = Vec::new();
        for entry in &played.entries {
            lap.push(*places.entry(&entry.name).or_insert_with(|| {
                files.push(entry.clone());
                files.len() - 1
            }));
        }
        Self { files, lap }
    }

    fn fitted_to(&self, scenario: &Scenario) -> Result<FittedLap, Invalid> {
        let entries = self.lap.iter().take(MAX_TRANSMISSIONS + 1).map(|&place| self.files.get(place).cloned());
        let flaw = || Invalid(format!("\"current\" has {} files, which its lap numbers from 0", self.files.len()));
        PlayedLap { entries: entries.collect::<Option<_>>().ok_or_else(flaw)?, notes: Vec::new() }.fitted_to(scenario)
    }
}

impl Scenario {
    /// With the lap that is played today, or with none.
    pub fn with_current(&self, played: Option<&PlayedLap>) -> Result<Self, Invalid> {
        played.map(|played| played.fitted_to(self)).transpose()?;
        let current = played.map(|played| Arc::new(CurrentLap::new(played)));
        Self::from_parts(ScenarioParts { current, ..self.parts().clone() })
    }

    /// Today's lap under this demand. It fails where later changes have left the two with nothing in common.
    pub fn current_lap(&self) -> Option<Result<FittedLap, Invalid>> {
        Some(self.parts().current.as_ref()?.fitted_to(self))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum BaselineName {
    Current,
    /// In the input's order, whether or not the terms allow that.
    Once,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Baseline {
    pub name: BaselineName,
    pub access_time: f64,
}

impl Baseline {
    /// `once` gives the access time of each file once.
    pub fn new(scenario: &Scenario, mix: Mix, once: impl FnOnce() -> f64) -> Self {
        match scenario.current_lap() {
            Some(Ok(current)) if current.scenario.check_mix(mix).is_ok() => {
                Self { name: BaselineName::Current, access_time: current.access_time(mix) }
            }
            _ => Self { name: BaselineName::Once, access_time: once() },
        }
    }

    pub fn label(&self) -> &'static str {
        match self.name {
            BaselineName::Current => "the current lap",
            BaselineName::Once => "each file once",
        }
    }
}
