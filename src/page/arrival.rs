//! How a link came to the page, and what came with it.

use serde::{Deserialize, Serialize};

/// How a link came to the page.
#[derive(Debug, Clone, PartialEq)]
pub enum Arrival {
    /// It is in the address already.
    Address(Box<Memo>),
    Pasted,
    InScenarioFile,
    /// It is what Explore held before the lesson and a reload.
    FromLesson,
}

/// What stays with an entry of the history and out of its address. It outlives a reload, and a release.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Memo {
    /// A lesson's link is the same for everyone, so the fragment of what the user had before it is kept here.
    pub explored: Option<String>,
    /// Without this, an order by hand is a puzzle from someone else.
    pub is_own_order: bool,
    pub origin: Option<Origin>,
    /// Whether the user has yet to say if the order within a visit matters.
    pub is_order_in_question: bool,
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

    /// None where there is nothing to remember.
    pub fn written(&self) -> Option<String> {
        (*self != Self::default()).then(|| String::from_utf8_lossy(&crate::formats::json(self)).into_owned())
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
