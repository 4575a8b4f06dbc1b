//! Links: the fragment of the page's address. Every version ever written must stay readable.

mod experiments;
mod fragment;
mod packing;
mod parameters;
mod presets;
mod result;
mod settings;
mod viewing;

pub use experiments::{Comparing, Experiment, USUAL_HOMEWORK_TRIES, student_name};
pub(crate) use fragment::encode_without_own_data;
pub use fragment::{MAX_LENGTH, carries_data, decode, encode, encode_without_data};
pub use result::{Plan, SavedLane, SavedRace, Standing};
pub use settings::{EMBED_PARTS, FIGURE_1_GROUPS, Heat, Panel, Setup, Shown, Source, Tab, View};
pub use viewing::{Motion, ProofRequest, SavedClients, SavedPlanView, Tally, Viewing};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Link {
    pub setup: Setup,
    pub view: View,
    /// The order that the user arranged by hand: the file in each place.
    pub order: Option<Vec<usize>>,
    /// Where a puzzle began, likewise, once its order has left there.
    pub began: Option<Vec<usize>>,
    /// The order that is kept for comparing, likewise.
    pub pinned: Option<Vec<usize>>,
    pub result: Option<SavedRace>,
}
