//! The race between searches, experiments and comparisons, simulated clients, questions about an order, and work for other threads.
//! Whatever needs the time is handed a [`Clock`].

mod as_bytes;
pub mod calibration;
pub mod case;
pub mod clients;
pub mod comparison;
pub mod experiment;
pub mod homework;
pub mod inspection;
pub mod job_runner;
pub mod jobs;
pub mod paper;
pub mod race;
pub mod sheet;
pub mod solving;
pub mod statistics;

/// Seconds since any fixed moment.
pub type Clock<'a> = &'a dyn Fn() -> f64;
