//! The page's logic, driven through a stand-in for the browser.

mod answer;
mod any_actions;
pub mod browser;
mod carousel;
mod catalogues;
mod choices;
mod coming_back;
mod experiments;
mod explore;
mod forecast;
mod history;
mod inside;
mod keeping;
mod kept_terms;
mod lanes;
mod lesson;
mod pasted_orders;
mod plan;
mod plan_terms;
mod teaching;
mod text;
