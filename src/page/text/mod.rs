//! What the page says, where that takes more thought than a label.

mod client;
pub mod code;
pub mod experiments;
mod headline;
pub mod inspection;
pub mod lesson;
pub mod moves;
pub mod puzzle;
pub mod race;
pub mod title;
mod unit;
pub mod words;

pub use client::client_story;
pub use headline::Headline;
pub use unit::Unit;
