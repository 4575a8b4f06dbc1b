//! Demand, schedules, access time, the general lap and the paper's generator.

pub mod carousel;
mod clustering;
mod coupling;
mod demand;
pub mod forecast;
mod generator;
mod groups;
mod kernels;
mod move_changes;
mod moves;
mod neighbourhood;
mod objective;
mod objective_builder;
mod order;
mod problem;
mod scenario;
mod schedule;
mod site;
mod visits;

pub use clustering::find_groups;
pub use coupling::Coupling;
pub use demand::{Demand, Pair};
pub use generator::{Generator, generate, generated_from};
pub use groups::{Grouping, group_letter};
pub use moves::{Move, MoveKind};
pub use neighbourhood::{Neighbourhood, insertions_of};
pub use objective::Objective;
pub use objective_builder::ObjectiveBuilder;
pub use order::Order;
pub use problem::{Mix, Problem, Request};
pub use scenario::{Scenario, ScenarioParts};
pub use schedule::Schedule;
pub use site::Site;
pub use visits::{History, Visit, Visits};
