//! Closes the gap between the best order and the lower bound, from both sides. See README.md here.

mod assignment;
mod exact;
mod groups;
mod incumbent;
mod pair_tree;
mod slot_bound;
mod slot_tree;
mod subsets;
mod tree;

use std::sync::Arc;

pub use exact::Exact;
pub use groups::GroupBound;
pub use incumbent::Incumbent;
pub use subsets::Subsets;
pub use tree::Tree;

use super::{LowerBound, Search, Sweep, Verdict};
use crate::model::{Objective, Schedule};

/// The most files for a proof of AND, OR or AOI.
const MAX_OTHER_FILES: usize = 15;
/// Work is counted in about nanoseconds. A proof that nobody asked for gets this much, and less once it branches.
const USUAL_WORK: u64 = 800_000_000;
const USUAL_BRANCHING_WORK: u64 = 200_000_000;
/// Sweep gets one turn of its inner loops for this much of the tree's work.
const WORK_A_TURN: u64 = 6;
const TURNS_A_STEP: u64 = 50_000;
/// The turns of a short search.
const SHORT_SEARCH_A_FILE: u64 = 1_000_000;
const LONGEST_SHORT_SEARCH: u64 = 500_000_000;

/// A resumable computation whose [`Verdict`] holds after every step, and only gets better.
#[derive(Debug)]
pub struct Proof {
    objective: Arc<Objective>,
    incumbent: Incumbent,
    lower_bound: LowerBound,
    groups: Option<GroupBound>,
    /// None where the case is too large, and once the tree is through.
    tree: Option<Tree>,
    /// It feeds the tree, and does at least so much work whether there is one or not.
    sweep: Option<Sweep>,
    least_sweeping: u64,
    /// As a multiple of the usual one.
    effort: f64,
    swept: f64,
    bound: Option<f64>,
    tree_work: u64,
    branching_work: u64,
    evaluations: u64,
}

impl Proof {
    pub fn new(objective: Arc<Objective>) -> Self {
        let tree = Tree::new(&objective);
        let lower_bound = match tree {
            Some(Tree::Pairs(_)) => LowerBound::without_triples(objective.clone()),
            _ => LowerBound::new(objective.clone()),
        };
        Self {
            incumbent: Incumbent::new(objective.clone()),
            lower_bound,
            groups: GroupBound::new(&objective),
            tree,
            sweep: None,
            least_sweeping: 0,
            effort: 1.0,
            objective,
            swept: f64::INFINITY,
            bound: None,
            tree_work: 0,
            branching_work: 0,
            evaluations: 1,
        }
    }

    /// With a short Sweep even where no proof is possible, so that the verdict's order is a good one.
    pub fn with_short_search(objective: Arc<Objective>) -> Self {
        let least_sweeping = (SHORT_SEARCH_A_FILE * objective.files() as u64).min(LONGEST_SHORT_SEARCH);
        Self { least_sweeping, ..Self::new(objective) }
    }

    /// For a proof that is to do all it can. A tree brings its own search, and the bounds alone have none.
    pub fn in_full(objective: Arc<Objective>) -> Self {
        if Tree::can_take(&objective) { Self::new(objective) } else { Self::with_short_search(objective) }
    }

    /// With this multiple of the usual effort. A short search gets shorter with it, and never longer.
    pub fn with_effort(self, effort: f64) -> Self {
        Self { effort, least_sweeping: (self.least_sweeping as f64 * effort.min(1.0)) as u64, ..self }
    }

    /// An order from elsewhere. The better the incumbent, the smaller the tree.
    pub fn offer(&mut self, schedule: Schedule) {
        self.incumbent.offer(schedule);
    }

    /// Does a short piece of work; false once the optimum is proven or nothing more can be done.
    pub fn step(&mut self) -> bool {
        if self.is_optimal() {
            return false;
        }
        let is_bounding = self.lower_bound.step();
        let has_placed_group = self.has_verdict() && self.place_groups();
        let Some(cheap) = self.lower_bound.value() else { return true };
        let owed_search = self.owes_search();
        if owed_search {
            self.search();
        }
        let of_tree = self.grow_tree();
        self.bound = Some(self.bound.unwrap_or(cheap).max(cheap).max(of_tree.unwrap_or(cheap)));
        is_bounding || has_placed_group || owed_search || of_tree.is_some()
    }

    /// Gives the bound by groups a turn, if it has work left.
    fn place_groups(&mut self) -> bool {
        let Some(groups) = self.groups.as_mut().filter(|groups| !groups.is_through()) else { return false };
        groups.step(&self.objective);
        self.lower_bound.raise_attraction(groups.value());
        true
    }

    /// Gives Sweep or the tree a turn, and returns the tree's bound.
    fn grow_tree(&mut self) -> Option<f64> {
        let is_sweeps_turn = self.tree.is_some() && self.sweeping() * WORK_A_TURN <= self.tree_work;
        if is_sweeps_turn {
            self.search();
        }
        let tree = self.tree.as_mut()?;
        let mut is_going = true;
        if !is_sweeps_turn {
            let work = tree.work();
            let nodes = tree.nodes();
            is_going = tree.step(&mut self.incumbent);
            self.tree_work += tree.work() - work;
            self.branching_work += if nodes > 1 { tree.work() - work } else { 0 };
            tree.give_way_to_subsets(&self.objective);
        }
        self.evaluations = self.evaluations.max(self.sweep.as_ref().map_or(0, Search::evaluations) + tree.nodes());
        // The margin is for the rounding of the constant, and of the sums in the slot tree and the subsets.
        let bound = self.objective.constant() + tree.bound(&self.incumbent) - 1e3 * self.objective.tolerance();
        if !is_going {
            self.tree = None;
        }
        Some(bound)
    }

    fn sweeping(&self) -> u64 {
        self.sweep.as_ref().map_or(0, Search::work)
    }

    fn bounding_work(&self) -> u64 {
        self.lower_bound.work() + self.groups.as_ref().map_or(0, GroupBound::work) + self.tree_work
    }

    fn owes_search(&self) -> bool {
        self.sweeping() < self.least_sweeping
    }

    fn search(&mut self) {
        let sweep = self.sweep.get_or_insert_with(|| Sweep::new(self.objective.clone(), 1));
        sweep.work_for(TURNS_A_STEP);
        if let Some(found) = sweep.best().filter(|found| found.score < self.swept) {
            self.swept = found.score;
            match &mut self.tree {
                Some(tree) => tree.offer(&found.schedule, &mut self.incumbent),
                None => drop(self.incumbent.offer(found.schedule.clone())),
            }
        }
    }

    fn is_optimal(&self) -> bool {
        self.verdict().is_some_and(|verdict| verdict.optimum().is_some())
    }

    /// False until the cheap bound is through.
    pub fn has_verdict(&self) -> bool {
        self.bound.is_some()
    }

    pub fn verdict(&self) -> Option<Verdict> {
        Some(Verdict::new(self.incumbent.best.order(&*self.objective), self.bound?))
    }

    /// Whether a proof that nobody asked for should stop here. It depends on no clock.
    pub fn has_had_usual_effort(&self) -> bool {
        let is_past = |work: u64, usual: u64| work as f64 > self.effort * usual as f64;
        !self.owes_search()
            && (is_past(self.bounding_work(), USUAL_WORK) || is_past(self.branching_work, USUAL_BRANCHING_WORK))
    }

    /// Sweep's evaluations and the tree's nodes.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }
}
