//! The table of searches, and what holds for every row.

mod drivers;
mod guarantees;
mod moves;
mod neighbourhood;
mod own_search;
mod table;
mod tutorial;
