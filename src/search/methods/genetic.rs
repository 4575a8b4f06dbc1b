//! A steady-state genetic algorithm (Eiben and Smith, Introduction to Evolutionary Computing, 2015), with Davis's order
//! crossover taken round the cycle.

use std::sync::Arc;

use crate::{
    common::Random,
    model::MoveKind,
    search::{
        Candidate,
        spec::SearchSpec,
        tries::{Evaluator, Halt, Heuristic},
    },
};

#[derive(Clone)]
pub struct GeneticAlgorithm {
    mutation: MoveKind,
    size: usize,
    /// Best first. Copies of the search share the orders.
    population: Vec<Arc<Candidate>>,
    random_orders: usize,
}

impl GeneticAlgorithm {
    pub fn new(spec: &SearchSpec) -> Self {
        Self { mutation: spec.move_kind(), size: spec.count("population"), population: Vec::new(), random_orders: 1 }
    }

    /// A tournament of two.
    fn parent(&self, random: &mut Random) -> &Candidate {
        let members = self.population.len();
        &self.population[random.below(members).min(random.below(members))]
    }

    fn child(&self, evaluator: &mut Evaluator) -> Vec<usize> {
        let random = evaluator.random();
        let mut child = order_crossover(self.parent(random), self.parent(random), random);
        evaluator.random_move(self.mutation).apply(&mut child);
        child
    }

    /// The current order takes the place of the worst. One that waits just as long as a member is most likely that
    /// member again, turned or mirrored, and would soon fill the population with twins.
    fn admit(&mut self, evaluator: &Evaluator) {
        let score = evaluator.access_time();
        let rank = self.population.partition_point(|member| member.score < score - evaluator.tolerance());
        let is_twin = self.population.get(rank).is_some_and(|member| member.score <= score + evaluator.tolerance());
        if rank < self.size && !is_twin {
            self.population.insert(rank, Arc::new(evaluator.current().clone()));
            self.population.truncate(self.size);
        }
    }
}

impl Heuristic for GeneticAlgorithm {
    fn step(&mut self, evaluator: &mut Evaluator) -> Result<(), Halt> {
        self.admit(evaluator);
        let order = if self.random_orders < self.size {
            self.random_orders += 1;
            evaluator.random_order()
        } else {
            self.child(evaluator)
        };
        evaluator.try_order(order).map(drop)
    }
}

/// A stretch of one parent, and then the other files as they follow its last one in the other parent.
fn order_crossover(one: &Candidate, other: &Candidate, random: &mut Random) -> Vec<usize> {
    let files = one.schedule.files();
    let (start, length) = (random.below(files), 1 + random.below(files - 1));
    let mut child = Vec::with_capacity(files);
    child.extend(round_from(one, start).take(length));
    let mut is_placed = vec![false; files];
    child.iter().for_each(|&file| is_placed[file] = true);
    let last = other.schedule.slot(child[length - 1]);
    child.extend(round_from(other, last).filter(|&file| !is_placed[file]));
    child
}

fn round_from(parent: &Candidate, start: usize) -> impl Iterator<Item = usize> {
    let (before, from_start) = parent.schedule.order().split_at(start);
    from_start.iter().chain(before).copied()
}
