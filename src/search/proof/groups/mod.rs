//! Bounds the attraction term a group at a time: each group's best placement alone on the cycle, and the best distance
//! for every pair between groups. See docs/proofs.md.

mod apart;
mod partition;

use apart::Apart;

use super::{
    assignment::{MOST, Square},
    slot_bound::SlotBound,
    slot_tree::{BestPlacement, SlotTree},
};
use crate::{model::Objective, search::Verdict};

/// The least cost so far of a group in adjacent slots.
#[derive(Debug)]
struct BestLine {
    cost: f64,
    tolerance: f64,
}

impl BestPlacement for BestLine {
    fn cutoff(&self) -> f64 {
        self.cost - self.tolerance
    }

    fn take(&mut self, _: &[u8], cost: f64) {
        self.cost = self.cost.min(cost);
    }
}

#[derive(Debug)]
enum Placing {
    /// Files that attract each other do best in adjacent slots.
    Together(SlotTree, BestLine),
    Apart(Box<Apart>),
}

/// A resumable computation whose value holds after every step.
#[derive(Debug)]
pub struct GroupBound {
    attracts: bool,
    /// The groups that are still to be placed, next one last.
    waiting: Vec<Vec<usize>>,
    /// The group in hand, and what it has in the value so far.
    placing: Option<(Placing, f64)>,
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
        let Some((placing, counted)) = &mut self.placing else { return };
        let (least, work) = match placing {
            Placing::Together(tree, best) => ((!tree.step(best)).then(|| best.cutoff()), &mut tree.work),
            Placing::Apart(apart) => {
                (apart.step().map(|largest| -largest * objective.files() as f64 / 4.0), &mut apart.work)
            }
        };
        self.work += std::mem::take(work);
        if let Some(least) = least {
            self.value += (least - *counted).max(0.0);
            self.placing = None;
        }
    }

    fn start(&self, objective: &Objective, group: &[usize]) -> (Placing, f64) {
        let mut attractions: Square = [[0.0; MOST]; MOST];
        for (row, &file) in attractions.iter_mut().zip(group) {
            for pair in objective.row(file) {
                group.iter().position(|&other| other == pair.other).inspect(|&place| row[place] = pair.attraction);
            }
        }
        let placing = if self.attracts {
            let tree = SlotTree::on_line(SlotBound::on_line(group.len(), attractions, objective.files() as f64));
            Placing::Together(tree, BestLine { cost: f64::INFINITY, tolerance: Verdict::tolerance(group.len()) / 2.0 })
        } else {
            Placing::Apart(Box::new(Apart::new(group.len(), attractions.map(|row| row.map(f64::abs)))))
        };
        (placing, best_distance(objective, self.attracts) * attractions.iter().flatten().sum::<f64>() / 2.0)
    }
}

/// f for a pair in adjacent slots, or in opposite ones.
fn best_distance(objective: &Objective, attracts: bool) -> f64 {
    let files = objective.files();
    let apart = if attracts { 1 } else { files / 2 };
    (apart * (files - apart)) as f64 / files as f64
}
