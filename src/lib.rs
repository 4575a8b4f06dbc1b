//! Orders files on a cyclic broadcast so that clients who want pairs of them wait least.
//!
//! ```
//! use broadcast_wheel::{Method, Problem, Scenario};
//!
//! let scenario = Scenario::read(b"from,to,weight\nnews,sport,5\nsport,weather,3\nweather,news,2\n")?;
//! let mut search = scenario.search(Problem::IMPLY, Method::Sweep, 1)?;
//! search.advance(10_000);
//!
//! // Each file follows the one that leads to it: half a lap, a slot to read, and one slot more.
//! assert!((search.access_time() - 3.5).abs() < 1e-9);
//! assert!(search.access_time() < scenario.access_time(Problem::IMPLY, &["sport", "news", "weather"])?);
//! # Ok::<(), broadcast_wheel::Error>(())
//! ```
//!
//! What this page shows is the whole public API, and it keeps working in every later release. The hidden
//! modules serve the project's own programs, tests and benchmarks, and may change at any time.

mod api;
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod common;
#[doc(hidden)]
pub mod formats;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod page;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod study;
#[doc(hidden)]
pub mod terms;
#[cfg(all(target_arch = "wasm32", feature = "web"))]
#[doc(hidden)]
pub mod web;

pub use api::{Error, Forecast, Forecasting, LaterWait, Method, Outcome, Problem, Repeats, Scenario, Search, Status};
pub use model::{Move, MoveKind};
pub use search::tries::{Evaluator, Halt, Heuristic, Trial};
