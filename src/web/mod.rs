//! The page. Controls send actions to one state value, and views draw that value.
//!
//! `app` → `controls` → `views` → `state` → `programs` → `browser`

mod app;
mod browser;
mod controls;
pub mod programs;
mod state;
mod views;

pub use app::start;
