//! How a result was being looked at. A page that does not know a field here ignores it, so none needs a version.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Viewing {
    #[serde(skip_serializing_if = "is_default")]
    pub motion: Motion,
    /// The slider's position, if the user has set it.
    #[serde(skip_serializing_if = "is_default")]
    pub speed: Option<f64>,
    /// These two are the page's doing, and end when the race begins again.
    #[serde(skip_serializing_if = "is_default")]
    pub is_finale: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub is_log_axis_suggested: bool,
    /// The latest lane to have been on the wheel, and whether the user has picked any from the table.
    #[serde(skip_serializing_if = "is_default")]
    pub lane: (usize, bool),
    /// The walker of that lane that Step has put on the wheel.
    #[serde(skip_serializing_if = "is_default")]
    pub stepped: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub proof: ProofRequest,
    #[serde(skip_serializing_if = "is_default")]
    pub clients: Option<SavedClients>,
    /// The zoom and the focus of the wheel and of the heat map, where they are zoomed.
    #[serde(skip_serializing_if = "is_default")]
    pub lenses: [Option<[f64; 3]>; 2],
    /// What is looked for, and which match is marked.
    #[serde(skip_serializing_if = "is_default")]
    pub find: (String, usize),
    #[serde(skip_serializing_if = "is_default")]
    pub is_schedule_open: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub plan: Option<SavedPlanView>,
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Motion {
    #[default]
    Paused,
    Playing,
    Finishing,
}

/// A link is no proof, so it only says that one was asked for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ProofRequest {
    #[default]
    None,
    /// The optimum goes on the wheel when the proof ends.
    Awaited,
    Met,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SavedClients {
    pub is_running: bool,
    pub has_paused_race: bool,
    pub tally: Tally,
}

/// The waits of the clients who have left.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub sum: f64,
    pub sum_of_squares: f64,
    pub histogram: Vec<u32>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SavedPlanView {
    /// The key of the column that sorts the table.
    pub column: String,
    pub is_descending: bool,
    pub page: usize,
    pub find: String,
    /// The timeline's zoom, start and top row.
    pub window: [f64; 3],
    /// A file, and perhaps one of its transmissions.
    pub chosen: Option<(usize, Option<usize>)>,
}

impl Viewing {
    pub(super) fn paused(self) -> Self {
        let clients = self.clients.map(|clients| SavedClients { is_running: false, ..clients });
        Self { motion: Motion::Paused, clients, ..self }
    }
}
