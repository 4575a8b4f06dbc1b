//! Sweep in the race. Its time goes by its work, and it runs for as long as any other search does.

use std::sync::Arc;

use crate::{
    model::Objective,
    search::{Picoseconds, Point, Search, Sweep, Trace},
};

pub struct SweepLane {
    pub search: Sweep,
    seed: u64,
    unit_cost: Picoseconds,
    pub trace: Trace,
    /// When the latest step began.
    pub step_began: Picoseconds,
}

impl SweepLane {
    pub fn new(objective: &Arc<Objective>, seed: u64, unit_cost: Picoseconds) -> Self {
        Self { search: Sweep::new(objective.clone(), seed), seed, unit_cost, trace: Trace::default(), step_began: 0 }
    }

    pub fn time(&self) -> Picoseconds {
        self.search.work().saturating_mul(self.unit_cost)
    }

    /// A step's length is not known beforehand, so it is due when it can start.
    pub fn next_time(&self) -> Picoseconds {
        self.time().saturating_add(1)
    }

    pub fn approach(&mut self, time: Picoseconds) {
        if self.step_began >= time {
            self.search.restart(self.seed);
            self.step_began = 0;
        }
    }

    /// Returns about as many pairs as could be read in its time.
    pub fn step(&mut self) -> u64 {
        let work_before = self.search.work();
        self.step_began = self.time();
        self.search.step();
        if let Some(best) = self.search.best() {
            self.trace.record(Point {
                evaluations: self.search.evaluations(),
                time: self.time(),
                access_time: best.score,
            });
        }
        100 + 3 * (self.search.work() - work_before)
    }
}
