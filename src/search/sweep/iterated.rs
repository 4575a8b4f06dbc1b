//! Iterated local search (Lourenço, Martin and Stützle 2003): a perturbation by a few random moves, a full descent,
//! and a Metropolis test of where that ended. It finds the last fine gains that annealing leaves, above all for OR.

use crate::{common::Random, model::Objective, search::Candidate};

const MOST_MOVES: usize = 8;
/// The range of temperatures at which a worse order is taken, as shares of the saving on a random order.
const HEAT: [f64; 2] = [0.0003, 0.003];

#[derive(Debug, Clone)]
pub struct IteratedSearch {
    current: Option<Candidate>,
    heat: f64,
}

impl IteratedSearch {
    pub fn new(random: &mut Random) -> Self {
        Self { current: None, heat: random.log_uniform(HEAT) }
    }

    /// Takes or leaves the end of a descent, and returns the start of the next.
    pub fn perturb(&mut self, objective: &Objective, reached: Candidate, random: &mut Random) -> Vec<usize> {
        let saving = (objective.random_mean() - reached.score).max(0.0);
        let bar = reached.score - self.heat * saving * random.exponential();
        let current = self.current.take().filter(|current| current.score < bar).unwrap_or(reached);
        let mut order = self.current.insert(current).schedule.order().to_vec();
        for _ in 0..=random.below(MOST_MOVES) {
            let (from, to) = random.two_below(order.len());
            if random.below(2) == 0 {
                order.swap(from, to);
            } else {
                let file = order.remove(from);
                order.insert(to, file);
            }
        }
        // Where the descent starts its pass matters too.
        let first = random.below(order.len());
        order.rotate_left(first);
        order
    }
}
