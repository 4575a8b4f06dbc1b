//! What a search has just done and what it remembers, for showing it. It is made only when it is looked at.

use std::sync::Arc;

use super::Trial;
use crate::search::{Candidate, Decision};

#[derive(Debug, Clone)]
pub struct Snapshot {
    pub decision: Decision,
    /// By their names in the pseudocode.
    pub figures: Vec<(&'static str, Figure)>,
    pub memory: Memory,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Figure {
    Count(u64),
    Wait(f64),
    /// A difference of waits, with its sign.
    Change(f64),
    /// In the unit of waits, and often very small.
    Temperature(f64),
    Probability(f64),
    Files(Trial),
}

/// The state that a search keeps besides its current order.
#[derive(Debug, Clone, Default)]
pub enum Memory {
    #[default]
    None,
    /// So many of `all`, and what they are.
    Count { done: u64, all: u64, what: &'static str },
    /// The temperature falls geometrically from the first to the last, as `progress` goes from 0 to 1.
    Cooling { first: f64, last: f64, now: f64, progress: f64 },
    /// What is tabu, each with the number of rounds for which it stays so.
    Tabu { left: Vec<(usize, u64)>, tenure: u64 },
    /// Best first. The current order is the child of the parents.
    Population { members: Vec<Arc<Candidate>>, parents: Option<[Arc<Candidate>; 2]> },
}

impl Snapshot {
    pub fn new(decision: Decision) -> Self {
        Self { decision, figures: Vec::new(), memory: Memory::None }
    }

    pub fn add(&mut self, name: &'static str, figure: Figure) {
        self.figures.push((name, figure));
    }

    pub fn figure(&self, name: &str) -> Option<Figure> {
        self.figures.iter().find(|(known, _)| *known == name).map(|&(_, figure)| figure)
    }
}
