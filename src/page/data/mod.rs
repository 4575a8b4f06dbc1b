//! Where the demand and the terms come from, and how a change to them becomes a new race.

mod attempt;
mod cataloguing;
mod current_lap;
mod editing;
mod importing;
mod origin;
mod pasted_order;
pub mod presets;
mod refusal;
mod setting_up;

pub use attempt::Attempt;

#[derive(Default)]
pub struct Data {
    pub import: importing::Import,
    lap_reading: Option<current_lap::LapReading>,
    pending: Option<setting_up::Pending>,
    /// How many cases have been made.
    editions: u64,
}
