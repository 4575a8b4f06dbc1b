//! What may go on the air, whatever the demand: a carousel's terms, and the laps that they allow.

mod breaches;
mod contract;
mod current_lap;
mod feasibility;
mod given;
mod lap;
mod names;
mod spacing;
mod split;
mod timeline;
mod units;

pub use contract::Contract;
pub use current_lap::{CurrentLap, PlayedEntry};
pub use feasibility::{FIRST_LAP_WORK, add_delays, lateness};
pub use given::{Packet, RepeatMode, Terms, checked_max_wait, checked_repeats, checked_size};
pub use lap::Lap;
pub use names::check_names;
pub use split::{Part, Split, part_name};
pub use timeline::Timeline;
pub use units::{AirTime, File, Transmission};

/// The most files that a scenario may hold.
pub const MAX_FILES: usize = 5_000;
/// The most transmissions in a lap.
pub const MAX_TRANSMISSIONS: usize = 50_000;
pub const MIN_SIZE: f64 = 0.001;
pub const MAX_SIZE: f64 = 1e12;
pub const MAX_STRETCH: f64 = 1_000.0;
/// How far a provider's share of the air time may be from the promise, in a lap that is accepted.
pub const SHARE_TOLERANCE: f64 = 0.01;
