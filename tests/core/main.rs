//! The core's behaviour. One test program, so that it links once.
#![cfg(not(target_arch = "wasm32"))]

mod access_time;
mod carousel;
mod changing_demand;
mod command_line;
mod comparing;
mod forecast;
mod hill_climbing;
mod inspection;
mod layers;
mod links;
mod manual;
mod page;
mod proofs_and_bounds;
mod race;
mod reading;
mod robustness;
mod scenarios;
mod searches;
mod support;
mod sweep;
