//! The general lap.

mod air_time;
mod cases;
mod catalogues;
pub mod command_line;
mod fairness;
mod limits;
mod listings;
mod moves;
mod on_air;
mod oracle;
mod played;
mod remedies;
mod round_trip;
mod saving;
mod searching;
mod terms;
mod waits;
