//! The three complete methods, and which of them a case gets.

use super::{MAX_OTHER_FILES, incumbent::Incumbent, pair_tree::PairTree, slot_tree::SlotTree, subsets::Subsets};
use crate::{
    model::{Objective, Schedule},
    search::bound::MAX_TRIPLE_FILES,
};

#[derive(Debug)]
pub enum Tree {
    Pairs(Box<PairTree>),
    Slots(SlotTree),
    /// With the least cost, once it is known.
    Subsets(Subsets, Option<f64>),
}

impl Tree {
    pub fn can_take(objective: &Objective) -> bool {
        objective.files() <= if objective.has_attraction() { MAX_OTHER_FILES } else { MAX_TRIPLE_FILES }
    }

    pub fn new(objective: &Objective) -> Option<Self> {
        Self::can_take(objective).then(|| match objective.has_attraction() {
            true => Self::Slots(SlotTree::new(objective)),
            false => Self::Pairs(Box::new(PairTree::new(objective))),
        })
    }

    /// Ties can make the pair tree of a small case huge. It gets about as long as the subsets would take.
    pub fn give_way_to_subsets(&mut self, objective: &Objective) {
        if let Self::Pairs(tree) = self
            && objective.files() <= Subsets::MAX_FILES
            && tree.work() > Subsets::WORK_A_SET << objective.files().max(20)
        {
            *self = Self::Subsets(Subsets::new(objective), None);
        }
    }

    pub fn offer(&mut self, schedule: &Schedule, incumbent: &mut Incumbent) {
        match self {
            Self::Pairs(tree) => tree.polish(schedule, incumbent),
            _ => drop(incumbent.offer(schedule.clone())),
        }
    }

    /// Does a short piece of work; false once the method is through.
    pub fn step(&mut self, incumbent: &mut Incumbent) -> bool {
        match self {
            Self::Pairs(tree) => tree.step(incumbent),
            Self::Slots(tree) => tree.step(incumbent),
            Self::Subsets(subsets, least) => {
                *least = subsets.step().map(|order| incumbent.offer(Schedule::from_permutation(order)));
                least.is_none()
            }
        }
    }

    /// On the access time less its constant.
    pub fn bound(&self, incumbent: &Incumbent) -> f64 {
        match self {
            Self::Pairs(tree) => tree.bound(),
            Self::Slots(tree) => tree.bound(incumbent),
            Self::Subsets(_, least) => least.unwrap_or(f64::NEG_INFINITY),
        }
    }

    pub fn nodes(&self) -> u64 {
        match self {
            Self::Pairs(tree) => tree.nodes,
            Self::Slots(tree) => tree.nodes,
            Self::Subsets(subsets, _) => subsets.solved(),
        }
    }

    pub fn work(&self) -> u64 {
        match self {
            Self::Pairs(tree) => tree.work(),
            Self::Slots(tree) => tree.work,
            Self::Subsets(subsets, _) => Subsets::WORK_A_SET * subsets.solved(),
        }
    }
}
