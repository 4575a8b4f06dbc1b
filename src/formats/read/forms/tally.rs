//! Collects what the readers find, within the limits, and makes a scenario of it.

use std::collections::HashMap;

use super::{Reading, selection::most_requested};
use crate::{
    common::thousands,
    formats::read::{ErrorKind, ReadError},
    model::{Demand, Pair, Request, Scenario, find_groups},
    terms::MAX_FILES,
};

/// These bound memory and time before the most requested files are picked.
pub const MAX_NAMES: usize = 4_000_000;
pub const MAX_ENTRIES: usize = MAX_FILES * MAX_FILES;

pub fn too_many(limit: usize, things: &str) -> ReadError {
    ReadError::new(
        ErrorKind::OverLimit,
        format!("the input has more than {} {things}, which is the limit", thousands(limit)),
    )
}

/// Numbers names in the order in which they first appear.
#[derive(Debug, Default)]
pub struct Names(HashMap<String, usize>);

impl Names {
    pub fn number(&mut self, name: &str) -> Result<usize, ReadError> {
        if let Some(&number) = self.0.get(name) {
            return Ok(number);
        }
        if self.0.len() == MAX_NAMES {
            return Err(too_many(MAX_NAMES, "different names"));
        }
        self.0.insert(name.to_owned(), self.0.len());
        Ok(self.0.len() - 1)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn into_list(self) -> Vec<String> {
        let mut names = vec![String::new(); self.0.len()];
        self.0.into_iter().for_each(|(name, number)| names[number] = name);
        names
    }
}

/// Weighted pairs, merged now and then so that memory follows the distinct ones.
#[derive(Debug, Default)]
pub struct PairTally {
    pairs: Vec<Pair>,
    merged: usize,
}

impl PairTally {
    pub fn add(&mut self, from: usize, to: usize, weight: f64) -> Result<(), ReadError> {
        if weight > 0.0 {
            self.pairs.push(Pair { from, to, weight });
        }
        if self.pairs.len() > 2 * self.merged + (1 << 20) {
            self.merged();
        }
        if self.merged > MAX_ENTRIES { Err(too_many(MAX_ENTRIES, "different pairs")) } else { Ok(()) }
    }

    /// The weights so far, with repeated pairs added up.
    pub fn merged(&mut self) -> &[Pair] {
        self.pairs = Demand::new(std::mem::take(&mut self.pairs)).pairs().to_vec();
        self.merged = self.pairs.len();
        &self.pairs
    }

    /// Drops a file with its pairs. The later files move up.
    pub fn remove(&mut self, file: usize, names: &mut Vec<String>) -> String {
        self.pairs.retain(|pair| pair.from != file && pair.to != file);
        for end in self.pairs.iter_mut().flat_map(|pair| [&mut pair.from, &mut pair.to]) {
            *end -= usize::from(*end > file);
        }
        names.remove(file)
    }

    pub fn into_list_scenario(self, names: Vec<String>, reading: &mut Reading) -> Result<Scenario, ReadError> {
        grouped(most_requested(Scenario::from_pairs(names, finite(self.pairs)?), reading)?)
    }

    /// For AND and OR, an exactly symmetric matrix lists each pair twice and it counts once.
    pub fn into_matrix_scenario(mut self, names: Vec<String>, reading: &mut Reading) -> Result<Scenario, ReadError> {
        if reading.plan.given.column_is_from {
            self.pairs.iter_mut().for_each(|pair| (pair.from, pair.to) = (pair.to, pair.from));
        }
        let cells = finite(self.pairs)?;
        let symmetric = cells.pairs().iter().all(|pair| cells.weight(pair.to, pair.from) == pair.weight);
        let direction = if reading.plan.given.column_is_from { "column is from" } else { "row is from" };
        reading.notes.insert(0, if symmetric { "symmetric" } else { direction }.into());
        let either_order = match symmetric {
            true => cells.filter_map(|pair| (pair.from <= pair.to).then_some(pair)),
            false => cells.folded(),
        };
        let pairs = either_order.pairs().iter().filter(|pair| pair.from != pair.to).count();
        reading.count(pairs, "pair");
        grouped(most_requested(Scenario::from_two(names, either_order, cells), reading)?)
    }
}

fn finite(pairs: Vec<Pair>) -> Result<Demand, ReadError> {
    let demand = Demand::new(pairs);
    if demand.total().is_finite() {
        Ok(demand)
    } else {
        Err(ReadError::new(ErrorKind::BadValue, "the weights add up to infinity"))
    }
}

pub fn grouped(scenario: Scenario) -> Result<Scenario, ReadError> {
    if scenario.files() < 2 {
        return Err(ReadError::new(ErrorKind::NoDemand, "there must be at least two files to put in order"));
    }
    let groups = find_groups(scenario.files(), scenario.demand(Request::And));
    Ok(scenario.with_groups(groups))
}
