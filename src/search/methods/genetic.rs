//! A steady-state genetic algorithm (Eiben and Smith, Introduction to Evolutionary Computing, 2015), with Davis's order
//! crossover taken round the cycle.

use std::sync::Arc;

use crate::{
    common::Random,
    model::MoveKind,
    search::{
        Candidate, Decision, Line,
        spec::SearchSpec,
        tries::{Evaluator, Figure, Halt, Heuristic, Memory, Snapshot},
    },
};

const TWIN: Decision = Decision("a duplicate");

pub const PSEUDOCODE: &[Line] = &[
    Line::new("start from {population} random orders")
        .shows("{drawn} so far")
        .marks(&[Decision::STARTED, Decision::NEW_ORDER]),
    Line::WHILE_TRIES,
    Line::new("  pick two parents, better ones more often").shows("{first}, {second}"),
    Line::new("  child = part of one + the rest of the other"),
    Line::new("  mutate it by one {move} move").shows("{child}"),
    Line::new("  if a member waits as long: reject it").marks(&[TWIN]),
    Line::new("  else if it beats the worst: replace that").shows("rank {rank}").marks(&[Decision::ACCEPTED]),
    Line::new("  else: reject it").marks(&[Decision::REJECTED]),
];

#[derive(Clone)]
pub struct GeneticAlgorithm {
    mutation: MoveKind,
    size: usize,
    /// Best first. Copies of the search share the orders.
    population: Vec<Arc<Candidate>>,
    random_orders: usize,
    /// Those of the current order.
    parents: Option<[Arc<Candidate>; 2]>,
}

impl GeneticAlgorithm {
    pub fn new(spec: &SearchSpec) -> Self {
        let size = spec.count("population");
        Self { mutation: spec.move_kind(), size, population: Vec::new(), random_orders: 1, parents: None }
    }

    /// A tournament of two.
    fn parent(&self, random: &mut Random) -> Arc<Candidate> {
        let members = self.population.len();
        self.population[random.below(members).min(random.below(members))].clone()
    }

    fn child(&mut self, evaluator: &mut Evaluator) -> Vec<usize> {
        let random = evaluator.random();
        let [one, other] = self.parents.insert([self.parent(random), self.parent(random)]);
        let mut child = order_crossover(one, other, random);
        evaluator.random_move(self.mutation).apply(&mut child);
        child
    }

    /// Where the current order belongs in the population, or why it stays out. One that waits just as long as a member
    /// is most likely that member again, turned or mirrored, and would soon fill the population with twins.
    fn rank(&self, evaluator: &Evaluator) -> Result<usize, Decision> {
        let score = evaluator.access_time();
        let rank = self.population.partition_point(|member| member.score < score - evaluator.tolerance());
        match self.population.get(rank) {
            Some(member) if member.score <= score + evaluator.tolerance() => Err(TWIN),
            _ if rank < self.size => Ok(rank),
            _ => Err(Decision::REJECTED),
        }
    }

    /// The current order takes the place of the worst.
    fn admit(&mut self, evaluator: &Evaluator) {
        if let Ok(rank) = self.rank(evaluator) {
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

    /// The current order is admitted only as the next step begins, so this looks ahead to that.
    fn describe(&self, snapshot: &mut Snapshot, evaluator: &Evaluator) {
        let mut next = self.clone();
        next.admit(evaluator);
        snapshot.memory = Memory::Population { members: next.population, parents: next.parents };
        let Some([first, second]) = &self.parents else {
            return snapshot.add("drawn", Figure::Count(self.random_orders as u64));
        };
        snapshot.add("first", Figure::Wait(first.score));
        snapshot.add("second", Figure::Wait(second.score));
        snapshot.add("child", Figure::Wait(evaluator.access_time()));
        let rank = self.rank(evaluator);
        snapshot.figures.extend(rank.map(|rank| ("rank", Figure::Count(rank as u64 + 1))));
        snapshot.decision = rank.err().unwrap_or(Decision::ACCEPTED);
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
