//! Each search in the race, with its trace and its way of going back in time.
//! A step returns about how many pairs it read.

use std::sync::Arc;

use crate::{
    model::Objective,
    search::{
        ClimbSettings, Costs, ParallelClimbing, Picoseconds, Point, Pricing, RandomPermutations, Search, Step, Sweep,
        Trace,
    },
};

/// More faint lines than this only blur the chart.
const TRACED_CLIMBS: usize = 75;

fn point(search: &impl Search, time: Picoseconds) -> Option<Point> {
    Some(Point { evaluations: search.evaluations(), time, access_time: search.best()?.access_time })
}

#[derive(Debug)]
pub struct ClimbLane {
    pub search: ParallelClimbing,
    unstarted: ParallelClimbing,
    pub trace: Trace,
    pub climb_traces: Vec<Trace>,
    pub last_step: Step,
    /// The evaluations of the whole run, once it has ended.
    pub total: Option<u64>,
}

impl ClimbLane {
    pub fn new(pricing: &Arc<dyn Pricing>, settings: &ClimbSettings, seed: u64) -> Self {
        let search = ParallelClimbing::new(pricing.clone(), settings, seed);
        let climb_traces = vec![Trace::default(); settings.climbs.min(TRACED_CLIMBS)];
        Self {
            unstarted: search.clone(),
            search,
            trace: Trace::default(),
            climb_traces,
            last_step: Step::Done,
            total: None,
        }
    }

    pub fn time_of(&self, evaluations: u64, costs: &Costs) -> Picoseconds {
        costs.of_climbing(self.search.climbs().len(), evaluations)
    }

    pub fn time(&self, costs: &Costs) -> Picoseconds {
        self.time_of(self.search.evaluations(), costs)
    }

    pub fn next_time(&self, costs: &Costs) -> Option<Picoseconds> {
        (self.search.climbs_going() > 0).then(|| self.time_of(self.search.evaluations() + 1, costs))
    }

    pub fn rewind_before(&mut self, time: Picoseconds, costs: &Costs) {
        if self.time(costs) > time {
            self.search = self.unstarted.clone();
        }
    }

    pub fn step(&mut self, pricing: &dyn Pricing, costs: &Costs) -> u64 {
        match self.search.step() {
            Step::Worked => return pricing.random_order_work(),
            step => self.last_step = step,
        }
        if self.search.climbs_going() == 0 {
            self.total = Some(self.search.evaluations());
        }
        let swap_work = pricing.swap_work();
        let (climb, pairs) = match self.last_step {
            Step::Started { climb } => (climb, pricing.random_order_work()),
            Step::Tried { climb, swap } if swap.kept => (climb, swap_work),
            _ => return swap_work,
        };
        if let (Some(best), Some(current)) =
            (point(&self.search, self.time(costs)), self.search.climbs()[climb].current())
        {
            self.trace.record(best);
            if let Some(trace) = self.climb_traces.get_mut(climb) {
                trace.record(Point { access_time: current.access_time, ..best });
            }
        }
        pairs
    }
}

#[derive(Debug)]
pub struct PermutationLane {
    pricing: Arc<dyn Pricing>,
    pub search: RandomPermutations,
    /// Every improvement, so it tells which order was best at any point.
    pub trace: Trace,
    /// The trace is complete up to this many evaluations.
    known: u64,
}

impl PermutationLane {
    pub fn new(pricing: &Arc<dyn Pricing>, seed: u64) -> Self {
        let search = RandomPermutations::new(pricing.clone(), seed);
        Self { pricing: pricing.clone(), search, trace: Trace::default(), known: 0 }
    }

    pub fn limit(&self, phc_total: Option<u64>) -> u64 {
        RandomPermutations::usual_evaluations(&*self.pricing, phc_total.unwrap_or(u64::MAX))
    }

    pub fn time(&self, costs: &Costs) -> Picoseconds {
        self.search.evaluations().saturating_mul(costs.order)
    }

    pub fn next_time(&self, costs: &Costs, phc_total: Option<u64>) -> Option<Picoseconds> {
        (self.search.evaluations() < self.limit(phc_total)).then(|| self.time(costs).saturating_add(costs.order))
    }

    pub fn rewind_before(&mut self, time: Picoseconds, costs: &Costs) {
        if self.time(costs) > time {
            self.search.jump_to(0, None);
        }
    }

    pub fn step(&mut self, costs: &Costs, target: Picoseconds, phc_total: Option<u64>) -> u64 {
        let due = (target / costs.order).min(self.limit(phc_total)).min(self.known);
        if due > self.search.evaluations() {
            let best = self.trace.until(due).last().map(|point| self.search.draw(point.evaluations - 1));
            self.search.jump_to(due, best);
        } else {
            self.search.step();
            self.known = self.search.evaluations();
            if let Some(point) = point(&self.search, self.time(costs)) {
                self.trace.record_exactly(point);
            }
        }
        self.pricing.random_order_work()
    }
}

#[derive(Debug)]
pub struct SweepLane {
    pub search: Sweep,
    seed: u64,
    pub trace: Trace,
    /// The work done before the latest step.
    work_before: u64,
}

impl SweepLane {
    pub fn new(objective: &Arc<Objective>, seed: u64) -> Self {
        Self { search: Sweep::new(objective.clone(), seed), seed, trace: Trace::default(), work_before: 0 }
    }

    pub fn time(&self, costs: &Costs) -> Picoseconds {
        self.search.work().saturating_mul(costs.sweep)
    }

    /// A step's length is not known beforehand, so it is due when it can start.
    pub fn next_time(&self, costs: &Costs) -> Picoseconds {
        self.time(costs).saturating_add(1)
    }

    pub fn rewind_before(&mut self, time: Picoseconds, costs: &Costs) {
        if self.work_before.saturating_mul(costs.sweep) >= time {
            self.search.restart(self.seed);
            self.work_before = 0;
        }
    }

    pub fn step(&mut self, costs: &Costs) -> u64 {
        self.work_before = self.search.work();
        self.search.step();
        if let Some(point) = point(&self.search, self.time(costs)) {
            self.trace.record(point);
        }
        100 + 3 * (self.search.work() - self.work_before)
    }
}
