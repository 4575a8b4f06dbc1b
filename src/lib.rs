pub mod cli;
pub mod formats;
pub mod model;
pub mod search;
pub mod study;
