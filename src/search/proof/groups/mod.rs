//! Bounds the attraction term a group at a time: each group's best placement alone on the cycle, and the best distance
//! for every pair between groups. See ../README.md.

mod apart;
mod dolls;
mod partition;
mod together;

use apart::Apart;
use dolls::DollSearch;
use together::Together;

use super::assignment::{MOST, Square};
use crate::model::Objective;

/// As a share of a group's weight.
const TOLERANCE: f64 = 1e-12;

/// The group in hand.
#[derive(Debug)]
struct Placing {
    search: DollSearch,
    /// The search's result, less the `rounding` and times the `scale`, bounds its term.
    scale: f64,
    rounding: f64,
    /// What it has in the value so far.
    counted: f64,
}

/// A resumable computation whose value holds after every step.
#[derive(Debug)]
pub struct GroupBound {
    attracts: bool,
    /// The groups that are still to be placed, next one last.
    waiting: Vec<Vec<usize>>,
    placing: Option<Placing>,
    value: f64,
    work: u64,
}

impl GroupBound {
    /// None unless the files fall into small groups, and all attract or all repel each other.
    pub fn new(objective: &Objective) -> Option<Self> {
        let attractions = || (0..objective.files()).flat_map(|file| objective.row(file)).map(|pair| pair.attraction);
        let attracts = attractions().any(|attraction| attraction > 0.0);
        if attracts == attractions().any(|attraction| attraction < 0.0) {
            return None;
        }
        let mut waiting = partition::small_groups(objective)?;
        waiting.reverse();
        let value = best_distance(objective, attracts) * attractions().sum::<f64>() / 2.0;
        (waiting[0].len() < objective.files()).then_some(Self { attracts, waiting, placing: None, value, work: 0 })
    }

    /// No order's attraction term is less.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// In about nanoseconds.
    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn is_through(&self) -> bool {
        self.placing.is_none() && self.waiting.is_empty()
    }

    /// Does a short piece of work.
    pub fn step(&mut self, objective: &Objective) {
        if self.placing.is_none() {
            self.placing = self.waiting.pop().map(|group| self.start(objective, &group));
        }
        let Some(Placing { search, scale, rounding, counted }) = &mut self.placing else { return };
        let least = search.step();
        self.work += std::mem::take(&mut search.work);
        if let Some(least) = least {
            self.value += (*scale * (least - *rounding) - *counted).max(0.0);
            self.placing = None;
        }
    }

    fn start(&self, objective: &Objective, group: &[usize]) -> Placing {
        let mut attractions: Square = [[0.0; MOST]; MOST];
        for (row, &file) in attractions.iter_mut().zip(group) {
            for pair in objective.row(file) {
                group.iter().position(|&other| other == pair.other).inspect(|&place| row[place] = pair.attraction);
            }
        }
        let (files, cycle) = (group.len(), objective.files() as f64);
        let sum = attractions.iter().flatten().sum::<f64>() / 2.0;
        let (weights, tolerance) = (attractions.map(|row| row.map(f64::abs)), TOLERANCE * sum.abs());
        let counted = best_distance(objective, self.attracts) * sum;
        if self.attracts {
            let search = DollSearch::new(Box::new(Together { files, weights, cycle }), files, tolerance);
            return Placing { search, scale: 1.0, rounding: 0.0, counted };
        }
        let apart = Apart::new(files, weights);
        let rounding = tolerance * sum.abs() * apart.largest_inverse();
        Placing { search: DollSearch::new(Box::new(apart), files, tolerance), scale: cycle / 4.0, rounding, counted }
    }
}

/// f for a pair in adjacent slots, or in opposite ones.
fn best_distance(objective: &Objective, attracts: bool) -> f64 {
    let files = objective.files();
    let apart = if attracts { 1 } else { files / 2 };
    (apart * (files - apart)) as f64 / files as f64
}
