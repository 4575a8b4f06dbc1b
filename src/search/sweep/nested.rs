//! Sweep as a part of something else: a proof, the lap search or the race.

use std::sync::Arc;

use super::{SweepRun, SweepSolver, SweepStrategy};
use crate::{
    model::Objective,
    search::{
        Candidate, Decision, Search, Step,
        tasks::TaskQueue,
        tries::{Figure, Snapshot},
    },
};

/// It carries out one task after another, and never ends: more time only helps.
#[derive(Debug)]
pub struct Sweep {
    solver: SweepSolver,
    queue: TaskQueue<SweepStrategy>,
    run: Option<(u64, SweepRun)>,
    work_of_finished_runs: u64,
}

impl Sweep {
    pub fn new(objective: Arc<Objective>, seed: u64) -> Self {
        Self::start(SweepSolver::new(objective), seed)
    }

    pub fn start(solver: SweepSolver, seed: u64) -> Self {
        Self { solver, queue: TaskQueue::new(SweepStrategy::new(seed), None), run: None, work_of_finished_runs: 0 }
    }

    /// Keeps the solver's tables.
    pub fn restart(&mut self, seed: u64) {
        *self = Self::start(self.solver.clone(), seed);
    }

    pub fn best(&self) -> Option<&Candidate> {
        let running = self.run.as_ref().and_then(|(_, run)| run.best());
        self.queue.best().into_iter().chain(running).min_by(|a, b| a.score.total_cmp(&b.score))
    }

    /// None before the first step.
    pub fn snapshot(&self) -> Option<Snapshot> {
        let mut snapshot = Snapshot::new(self.run.as_ref().map_or(Decision::NEW_ORDER, |(_, run)| run.decision()));
        snapshot.add("best", Figure::Wait(self.best()?.score));
        snapshot.add("tries", Figure::Count(self.evaluations()));
        snapshot.figures.extend(self.run.as_ref().map(|(index, _)| ("round", Figure::Count(index + 1))));
        Some(snapshot)
    }

    /// Infinite before the first step.
    pub fn best_access_time(&self) -> f64 {
        self.best().map_or(f64::INFINITY, |best| best.score)
    }
}

impl Search for Sweep {
    fn step(&mut self) -> Step {
        if self.run.is_none() {
            self.run = self.queue.next_task().map(|(index, task)| (index, self.solver.start(task)));
        }
        let Some((index, run)) = &mut self.run else { return Step::Done };
        if run.step() == Step::Done {
            self.work_of_finished_runs += run.work();
            self.queue.accept(*index, run.result());
            self.run = None;
        }
        Step::Worked
    }

    fn evaluations(&self) -> u64 {
        self.queue.evaluations() + self.run.as_ref().map_or(0, |(_, run)| run.evaluations())
    }

    fn work(&self) -> u64 {
        self.work_of_finished_runs + self.run.as_ref().map_or(0, |(_, run)| run.work())
    }
}
