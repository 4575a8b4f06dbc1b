//! Links: the fragment of the page's address. Every version ever written must stay readable.

mod decode;
mod encode;
mod packing;
mod settings;

pub use decode::decode;
pub use encode::{MAX_LENGTH, encode};
pub use settings::{EMBED_PARTS, FIGURE_1_GROUPS, Link, SavedRace, Setup, Shown, Source, Standing, Tab, View};

const VERSION: u64 = 1;
