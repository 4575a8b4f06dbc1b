//! PHC's climbs as tasks, for the page's workers.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{
    Candidate, Climb, ClimbSettings, Pricing, Search, Step,
    tasks::{Progress, ResultOf, Run, Strategy},
};
use crate::model::Schedule;

#[derive(Debug)]
pub struct ClimbStrategy {
    pub settings: ClimbSettings,
    pub seed: u64,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ClimbTask {
    settings: ClimbSettings,
    seed: u64,
    index: usize,
}

impl Strategy for ClimbStrategy {
    type Order = Schedule;
    type Task = ClimbTask;
    type Hints = ();

    /// No climb depends on another.
    fn lag(index: u64) -> u64 {
        index
    }

    fn task_count(&self) -> u64 {
        self.settings.climbs as u64
    }

    fn choose(&mut self, index: u64, _: Progress) -> ClimbTask {
        ClimbTask { settings: self.settings.clone(), seed: self.seed, index: index as usize }
    }

    fn learn(&mut self, _: ClimbTask, _: ResultOf<Self>) {}
}

#[derive(Debug)]
pub struct ClimbRun {
    climb: Climb,
    pricing: Arc<dyn Pricing>,
    work_a_step: u64,
    steps: u64,
}

impl ClimbRun {
    pub fn new(pricing: Arc<dyn Pricing>, task: &ClimbTask) -> Self {
        Self { climb: task.settings.climb(task.seed, task.index), work_a_step: pricing.swap_work(), pricing, steps: 0 }
    }
}

impl Search for ClimbRun {
    fn step(&mut self) -> Step {
        self.steps += 1;
        self.climb.step(&*self.pricing)
    }

    fn evaluations(&self) -> u64 {
        self.climb.evaluations()
    }

    fn best(&self) -> Option<&Candidate> {
        self.climb.current()
    }
}

impl Run<ClimbStrategy> for ClimbRun {
    fn work(&self) -> u64 {
        self.steps * self.work_a_step
    }

    fn hints(&self) {}
}
