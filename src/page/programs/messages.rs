//! What the page and its programs say to each other. Both sides are of one build. A user's file or a scenario's
//! snapshot is too large to go field by field, and crosses as bytes.

use serde::{Deserialize, Serialize};

use crate::{
    formats::read::{Outcome, Preview, ReadError, ReadOptions},
    model::{
        Mix,
        carousel::{Catalogue, PlayedLap},
    },
    study::jobs::{Job, Report},
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Question {
    /// Generated demand is drawn again from its groups and seed; other demand comes along as a snapshot.
    Load {
        generated: Option<(String, u64)>,
        mix: Mix,
    },
    /// In slices, each report but the first has to be asked for with `Continue`.
    Run {
        job: Box<Job>,
        in_slices: bool,
    },
    Continue,
    /// The file comes along, for this and all that follow.
    ReadDemand(Box<ReadOptions>),
    /// An order of the `known` files with up to `most` names, if it is one. Otherwise demand, with no options.
    ReadOrderOrDemand {
        known: Vec<String>,
        most: usize,
    },
    ReadCatalogue(Box<ReadOptions>),
    ReadFolder,
    /// A list or a timetable of the files that are `known`.
    ReadLap {
        known: Vec<String>,
    },
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    Report(Box<Report>),
    /// The share of the file that has been read.
    Progress(f64),
    Demand(Box<DemandReading>),
    Catalogue(Box<Outcome<Catalogue>>),
    Lap(Box<Result<PlayedLap, ReadError>>),
}

/// What a reading gave, in words.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct ReadSummary {
    pub summary: String,
    pub most_wanted: Vec<(String, f64)>,
    /// How many of the files' names end in a query string.
    pub with_query: usize,
    /// The settings and the result in a scenario file.
    pub link: Option<String>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct DemandReading {
    pub preview: Option<Preview>,
    pub result: Result<ReadSummary, ReadError>,
    /// Of the scenario, if there is one.
    #[serde(with = "serde_bytes")]
    pub snapshot: Vec<u8>,
}
