//! What savings are stated against.

use std::{collections::HashMap, sync::Arc};

use serde::Serialize;

use super::{FittedLap, NameMatches, PlayedLap};
use crate::{
    common::Invalid,
    model::{Mix, Scenario, ScenarioParts},
    terms::{CurrentLap, MAX_TRANSMISSIONS, PlayedEntry, part_name},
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

    fn played(&self) -> Result<PlayedLap, Invalid> {
        let entries = self.lap.iter().take(MAX_TRANSMISSIONS + 1).map(|&place| self.files.get(place).cloned());
        let flaw = || Invalid(format!("\"current\" has {} files, which its lap numbers from 0", self.files.len()));
        Ok(PlayedLap { entries: entries.collect::<Option<_>>().ok_or_else(flaw)?, notes: Vec::new() })
    }

    /// The lap once the files of `scenario` have these `names`.
    pub(in crate::model) fn renamed(&self, scenario: &Scenario, names: &[String]) -> Self {
        let mut renamed = self.clone();
        let played = PlayedLap { entries: self.files.clone(), notes: Vec::new() };
        let files = played.files(scenario).unwrap_or_default();
        let places = NameMatches::of_files(scenario, &files.iter().map(|file| file.name).collect::<Vec<_>>()).places;
        for ((old, new), place) in scenario.names().iter().zip(names).zip(places) {
            let parts = place.filter(|_| old != new).map_or(&[][..], |place| &files[place].parts);
            for (part, number) in parts.iter().zip(1..) {
                let Some(at) = self.files.iter().position(|entry| entry.name == part.name) else { continue };
                renamed.files[at].name =
                    if parts.len() > 1 { part_name(new, number, parts.len()) } else { new.clone() };
            }
        }
        renamed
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
        Some(self.parts().current.as_ref()?.played().and_then(|played| played.fitted_to(self)))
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
