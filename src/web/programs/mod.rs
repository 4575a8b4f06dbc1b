//! What runs in workers, and the messages that it takes and gives.

pub mod reader;
pub mod solver;
