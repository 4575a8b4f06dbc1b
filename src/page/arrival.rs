//! How a link came to the page, and what came with it.

use serde::{Deserialize, Serialize};

use crate::{formats::link::Experiment, study::experiment::Marking};

/// How a link came to the page.
#[derive(Debug, Clone, PartialEq)]
pub enum Arrival {
    /// It is in the address already.
    Address(Box<Memo>),
    Pasted,
    InScenarioFile,
    /// It is what Explore held before the lesson and a reload.
    FromLesson(Box<Memo>),
}

impl Arrival {
    pub fn memo(&self) -> Option<&Memo> {
        if let Self::Address(memo) | Self::FromLesson(memo) = self { Some(memo) } else { None }
    }
}

/// What stays with an entry of the history and out of its address. It outlives a reload, and a release.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Memo {
    /// A lesson's link leaves out what the user had before it, so that fragment is kept here. The next six fields are
    /// then about it too.
    pub explored: Option<String>,
    /// Without this, an order by hand is a puzzle from someone else.
    pub is_own_order: bool,
    pub has_hint: bool,
    pub origin: Option<Origin>,
    /// Whether the user has yet to say if the order within a visit matters.
    pub is_order_in_question: bool,
    pub is_editing: bool,
    pub race: Option<RaceMemo>,
    /// For each step of the lesson: the reader's prediction, and the fragment of the step as they left it.
    pub lesson: Vec<[Option<String>; 2]>,
    pub experiment: ExperimentMemo,
    pub is_projector: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RaceMemo {
    /// As a link's `result`. It is newer than any that the address has.
    pub result: String,
    /// Entries that have the same number only look at one race in different ways.
    pub number: u32,
    /// A link cannot be trusted with a bound, but this browser has worked it out itself.
    pub bound: Option<f64>,
    pub is_searched: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ExperimentMemo {
    /// That of the chosen experiment. It is JSON of its own, so that a release which cannot read it loses nothing else.
    pub result: Option<String>,
    /// With its seeds.
    pub cancelled: Option<(Experiment, u64)>,
    pub marking: Option<Marking>,
}

impl Memo {
    /// Besides JSON, a browser may hold either of the first two fields as plain text.
    pub fn read(text: Option<&str>) -> Self {
        match text {
            None => Self::default(),
            Some("no puzzle") => Self { is_own_order: true, ..Self::default() },
            Some(json) if json.starts_with('{') => serde_json::from_slice(json.as_bytes()).unwrap_or_default(),
            Some(fragment) => Self { explored: Some(fragment.into()), ..Self::default() },
        }
    }

    pub fn written(&self) -> String {
        String::from_utf8_lossy(&crate::formats::json(self)).into_owned()
    }
}

/// Where the data came from. The history keeps it as JSON, so a new field needs a default.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Origin {
    pub name: String,
    /// Such as "a pair list: 1,500 rows, 200 files".
    pub summary: String,
    /// How it was read, each such as "idle: 10 (your choice)".
    pub choices: Vec<String>,
}
