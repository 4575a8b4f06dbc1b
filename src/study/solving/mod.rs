//! Runs any search or forecast to its budget.
//!
//! A [`Coordinator`] hands out assignments and takes reports, and a [`Runner`] carries each one out. A driver only
//! passes these to and fro: [`SerialSearch`] on one thread, `Executor` on many, and the page through its workers.

mod coordinator;
mod forecast;
#[cfg(not(target_arch = "wasm32"))]
mod interrupt;
mod request;
mod runner;
mod search;
mod serial;
#[cfg(not(target_arch = "wasm32"))]
mod side_bound;
mod stages;
#[cfg(not(target_arch = "wasm32"))]
mod threads;

pub use coordinator::{Assignment, Coordinator, Outcome, SearchStatus, TaskReport};
#[cfg(not(target_arch = "wasm32"))]
pub use interrupt::{interrupt, is_interrupted};
pub use request::SearchRequest;
pub use runner::{Runner, Running};
pub use serial::SerialSearch;
pub use stages::Stage;
#[cfg(not(target_arch = "wasm32"))]
pub use threads::Executor;
