//! One task of Sweep: make a start, improve it, and descend to a local optimum.

use std::sync::Arc;

use super::{
    Ring, SweepTask, Weights, annealing::Annealing, descent::Descent, iterated::IteratedSearch, spectral::Spectral,
    task::Start, walk::walk,
};
use crate::{
    common::{Purpose, Random},
    model::{Objective, Schedule},
    search::{Candidate, Decision, Line, Search, Step, tasks::TaskResult},
};

const CHECKPOINTS: u64 = 4;
/// A result is near the best when it is within this share of the saving on a random order.
const NEAR: f64 = 0.002;
/// While there is no best to compare with, only the result of a long task is polished.
const PASSES_WORTH_POLISHING: f64 = 40.0;
/// The first heat of a spectral start. An offspring that is reshaped gets a random part of it.
const SPECTRAL_HEAT: f64 = 2.0;
/// The shares of offspring that are reshaped before they anneal, and that get iterated local search instead.
const RESHAPING_SHARE: f64 = 0.3;
const ITERATING_SHARE: f64 = 0.4;
/// That search needs many descents, so it gets a larger budget, and is left out where even that is too little.
const ITERATING_EFFORT: u64 = 3;
const LEAST_SWAP_PASSES_FOR_ITERATING: u64 = 40;

const SHAPING: Decision = Decision("sorting");
const ANNEALING: Decision = Decision("annealing");
const SETTLING: Decision = Decision("climbing");
const POLISHING: Decision = Decision("polishing");

pub const PSEUDOCODE: &[Line] = &[
    Line::new("while time is left:").shows("{tries} tries"),
    Line::new("  take a new order, or a child of two").shows("round {round}"),
    Line::new("  sometimes: sort it roughly by its pairs").marks(&[SHAPING]),
    Line::new("  anneal: each file tries all places at once").marks(&[ANNEALING]),
    Line::new("  climb, by insertions").marks(&[SETTLING]),
    Line::new("  if it is near the best: climb further").marks(&[POLISHING]),
    Line::new("  offer it to the population").shows("best {best}").marks(&[Decision::NEW_ORDER]),
];

/// A descent has a long tail of tiny gains, so it too ends when the ring's work reaches `until`.
#[derive(Debug, Clone)]
enum Phase {
    Shaping { spectral: Spectral, heat: f64, until: u64 },
    Annealing(Annealing),
    Settling { annealing: Annealing, descent: Descent, until: u64 },
    Polishing { iterated: Option<IteratedSearch>, descent: Descent, until: u64 },
    Over,
}

#[derive(Debug, Clone)]
pub struct SweepRun {
    objective: Arc<Objective>,
    weights: Arc<Weights>,
    task: SweepTask,
    random: Random,
    ring: Ring,
    phase: Phase,
    budget: u64,
    next_checkpoint: u64,
    best: Option<Candidate>,
}

impl SweepRun {
    pub fn new(objective: Arc<Objective>, weights: Arc<Weights>, mut task: SweepTask) -> Self {
        if weights.table.is_some() {
            task.skip_spectral_start();
        }
        let mut random = Random::new(task.seed, Purpose::Sweep, 2 * task.index + 1);
        let start = match &task.start {
            Start::Offspring(variation, parent, donor) => variation.apply(&weights, parent, donor, &mut random),
            Start::Walk => walk(&weights, &mut random),
            Start::Random | Start::Spectral => Schedule::random(weights.files(), &mut random).order().to_vec(),
        };
        let mut ring = Ring::new(weights.clone(), &start);
        ring.work += 100 * weights.files() as u64;
        let budget = (task.passes * weights.pass_work() as f64) as u64;
        let mut run =
            Self { objective, weights, task, random, ring, phase: Phase::Over, budget, next_checkpoint: 0, best: None };
        run.phase = run.first_phase(start);
        run
    }

    fn first_phase(&mut self, start: Vec<usize>) -> Phase {
        let Self { weights, random, budget, .. } = self;
        let work = self.ring.work;
        let shaping = |heat| Phase::Shaping { spectral: Spectral::new(start), heat, until: work + *budget / 3 };
        let can_iterate = ITERATING_EFFORT * *budget >= LEAST_SWAP_PASSES_FOR_ITERATING * weights.swap_pass_work();
        match self.task.start {
            Start::Spectral => shaping(SPECTRAL_HEAT),
            _ if self.task.is_fresh() || weights.table.is_some() => self.annealing(),
            _ if !weights.has_precedence && random.unit() < RESHAPING_SHARE => shaping(SPECTRAL_HEAT * random.unit()),
            _ if can_iterate && random.unit() < ITERATING_SHARE => Phase::Polishing {
                iterated: Some(IteratedSearch::new(random)),
                descent: Descent::START,
                until: work + ITERATING_EFFORT * *budget,
            },
            _ => self.annealing(),
        }
    }

    fn annealing(&mut self) -> Phase {
        Phase::Annealing(Annealing::new(&self.weights, &self.ring, &self.task, self.budget, &mut self.random))
    }

    /// Evaluates the order in full, so that a run stopped at any time has a result.
    fn checkpoint(&mut self) -> Candidate {
        let candidate = Candidate::evaluated(&*self.objective, Schedule::from_permutation(self.ring.order()));
        candidate.clone().challenge(&mut self.best);
        let cost = self.objective.pairs_read() / 2 + 4 * self.weights.files() as u64;
        self.ring.evaluations += 1;
        self.ring.work += cost;
        self.next_checkpoint = self.ring.work + (self.budget / CHECKPOINTS).max(40 * cost);
        candidate
    }

    /// Does one step of the present phase, and returns false when that has ended.
    fn go_on(&mut self) -> bool {
        let Self { weights, ring, random, .. } = self;
        match &mut self.phase {
            Phase::Shaping { spectral, heat, until } => {
                spectral.round(weights, *heat * (1.0 - ring.work as f64 / *until as f64).max(0.0));
                ring.work += weights.entries + 25 * weights.files() as u64;
                ring.work < *until
            }
            Phase::Annealing(annealing) => annealing.step(weights, ring, random),
            Phase::Settling { annealing, descent, until } => {
                descent.step(ring, Some(annealing.reach(ring.head()))) && ring.work < *until
            }
            Phase::Polishing { descent, until, .. } => {
                descent.step(ring, None) && (ring.work < *until || matches!(descent, Descent::Swapping { .. }))
            }
            Phase::Over => true,
        }
    }

    fn next_phase(&mut self) -> Phase {
        let descent = Descent::START;
        let work = self.ring.work;
        match std::mem::replace(&mut self.phase, Phase::Over) {
            Phase::Shaping { spectral, .. } => {
                self.ring.load(spectral.order());
                self.checkpoint();
                self.annealing()
            }
            Phase::Annealing(annealing) => Phase::Settling { annealing, descent, until: work + self.budget / 8 },
            Phase::Settling { .. } => {
                let reached = self.checkpoint().score;
                let is_near = self.task.rival.map_or(self.task.passes >= PASSES_WORTH_POLISHING, |rival| {
                    reached - rival < NEAR * (self.objective.random_mean() - rival)
                });
                if is_near {
                    Phase::Polishing { iterated: None, descent, until: work + self.budget / 4 }
                } else {
                    Phase::Over
                }
            }
            Phase::Polishing { iterated, until, .. } => {
                let reached = self.checkpoint();
                let Some(mut iterated) = iterated.filter(|_| work < until) else { return Phase::Over };
                self.ring.load(&iterated.perturb(&self.objective, reached, &mut self.random));
                Phase::Polishing { iterated: Some(iterated), descent, until }
            }
            Phase::Over => Phase::Over,
        }
    }

    pub fn best(&self) -> Option<&Candidate> {
        self.best.as_ref()
    }

    /// The line of the pseudocode that it has come to.
    pub(super) fn decision(&self) -> Decision {
        match self.phase {
            Phase::Shaping { .. } => SHAPING,
            Phase::Annealing(_) => ANNEALING,
            Phase::Settling { .. } => SETTLING,
            Phase::Polishing { .. } => POLISHING,
            Phase::Over => Decision::NEW_ORDER,
        }
    }

    pub fn result(&self) -> TaskResult<Schedule, ()> {
        TaskResult::of(self, self.best.clone(), ())
    }
}

impl Search for SweepRun {
    fn step(&mut self) -> Step {
        if matches!(self.phase, Phase::Over)
            || self.task.evaluation_limit.is_some_and(|limit| self.evaluations() >= limit)
        {
            return Step::Done;
        }
        if !self.go_on() {
            self.phase = self.next_phase();
        }
        if self.ring.work >= self.next_checkpoint {
            self.checkpoint();
        }
        Step::Worked
    }

    fn evaluations(&self) -> u64 {
        self.ring.evaluations
    }

    fn work(&self) -> u64 {
        self.ring.work
    }

    /// An order is worth little until it has cooled and settled.
    fn keep_pace(&mut self, share: f64) {
        if let (Some(work), Phase::Annealing(annealing)) = (self.work_left(share), &mut self.phase) {
            annealing.end_within(&self.ring, work.saturating_sub(self.budget / 24).max(work / 2));
        }
    }
}
