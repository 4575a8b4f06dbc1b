//! Questions about an order: who waits, why a file is where it is, and how it differs from another order.

mod alignment;
mod pulls;
mod waits;

pub use alignment::Alignment;
pub use pulls::{Pull, pulls};
pub use waits::{Comparison, RankedRequest, Side, Spread};
