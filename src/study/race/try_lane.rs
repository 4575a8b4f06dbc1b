//! A search that is counted in tries, in the race.

use std::sync::Arc;

use super::checkpoints::Checkpoints;
use crate::search::{Costs, EachTry, Picoseconds, Point, Pricing, Search, SearchSetup, Trace, tries::TrySearch};

/// More faint lines than this only blur the chart.
const TRACED_WALKERS: usize = 75;
/// The current wait is noted whenever the tries have grown by one part in this many.
const CURRENT_RESOLUTION: u64 = 150;

pub struct TryLane {
    setup: SearchSetup,
    pricing: Arc<dyn Pricing>,
    pub costs: Costs,
    /// Until the pacemaker has ended, it is only the most that the usual budget can be.
    budget: u64,
    is_budget_known: bool,
    pub search: TrySearch,
    checkpoints: Checkpoints,
    pub trace: Trace,
    /// Where there are several walkers, how each of the first improved.
    pub walker_traces: Vec<Trace>,
    /// Where there is one, a sample of its current waits.
    currents: Vec<Point>,
    /// The tries of the whole run, once it has ended.
    total: Option<u64>,
}

/// The map of moves, which is for the paper's case, marks those that were tried.
fn start(setup: &SearchSetup, pricing: &Arc<dyn Pricing>, budget: u64) -> TrySearch {
    let search = setup.start(pricing.clone(), budget);
    if pricing.objective().is_some() { search.listing_tried_moves() } else { search }
}

impl TryLane {
    pub fn new(pricing: Arc<dyn Pricing>, setup: SearchSetup, tries: Option<u64>, costs: Costs) -> Self {
        let is_paced = tries.is_none() && setup.pacemaker().is_some();
        let budget = if is_paced { setup.most_usual_tries(&*pricing) } else { tries.unwrap_or(u64::MAX) };
        let search = start(&setup, &pricing, budget);
        let traced = if setup.walkers() > 1 { setup.walkers().min(TRACED_WALKERS) } else { 0 };
        Self {
            checkpoints: Checkpoints::new(&search, pricing.transmissions()),
            setup,
            pricing,
            costs,
            budget,
            is_budget_known: !is_paced,
            search,
            trace: Trace::default(),
            walker_traces: vec![Trace::default(); traced],
            currents: Vec::new(),
            total: None,
        }
    }

    /// Any other search may plan by its budget, and so cannot start without it.
    fn runs_on_credit(&self) -> bool {
        self.setup.spec.each_try() == Some(EachTry::IndependentOrder)
    }

    /// Whether the next try has to wait until `pacemaker` has got further.
    pub fn awaits(&mut self, pacemaker: &TrySearch) -> bool {
        if self.is_budget_known {
            return false;
        }
        let counted = pacemaker.evaluations();
        if pacemaker.walkers_going() > 0 && counted < self.budget {
            return !self.runs_on_credit() || self.search.evaluations() >= counted.max(1);
        }
        self.budget = self.budget.min(counted);
        self.is_budget_known = true;
        if !self.runs_on_credit() {
            self.search = start(&self.setup, &self.pricing, self.budget);
            self.checkpoints = Checkpoints::new(&self.search, self.pricing.transmissions());
        }
        self.note_any_end();
        !self.is_running()
    }

    /// Whether it has not started, for want of its budget.
    pub fn lacks_budget(&self) -> bool {
        !self.is_budget_known && !self.runs_on_credit()
    }

    pub fn is_running(&self) -> bool {
        self.search.walkers_going() > 0 && self.search.evaluations() < self.budget
    }

    fn note_any_end(&mut self) {
        if !self.is_running() {
            self.total = Some(self.search.evaluations());
        }
    }

    /// How the current order's wait went up and down, up to now. Empty where there are several walkers.
    pub fn currents(&self) -> impl Iterator<Item = Point> {
        let evaluations = self.search.evaluations();
        let current = self.search.walkers()[0].current().filter(|_| self.walker_traces.is_empty());
        let now = current.map(|current| Point { evaluations, time: self.time(), access_time: current.score });
        self.currents.iter().copied().take_while(move |point| point.evaluations < evaluations).chain(now)
    }

    pub fn time_of(&self, tries: u64) -> Picoseconds {
        self.costs.time_of(self.search.walkers().len(), tries)
    }

    pub fn tries_within(&self, time: Picoseconds) -> u64 {
        self.costs.tries_within(self.search.walkers().len(), time)
    }

    pub fn time(&self) -> Picoseconds {
        self.time_of(self.search.evaluations())
    }

    pub fn next_time(&self) -> Option<Picoseconds> {
        self.is_running().then(|| self.time_of(self.search.evaluations() + 1))
    }

    /// Known once the lane has been there.
    pub fn end(&self) -> Option<Picoseconds> {
        self.total.map(|total| self.time_of(total))
    }

    /// Goes to the nearest state that it has from which it can reach `time`.
    pub fn approach(&mut self, time: Picoseconds) {
        let due = self.tries_within(time);
        let checkpoint = self.checkpoints.at_or_before(due);
        if !(checkpoint.evaluations()..=due).contains(&self.search.evaluations()) {
            self.search = checkpoint.clone();
        }
    }

    /// Returns about how many pairs it read.
    pub fn step(&mut self) -> u64 {
        let (work_before, tries_before) = (self.search.work(), self.search.evaluations());
        self.search.step();
        if self.search.evaluations() > tries_before {
            self.record();
            self.checkpoints.offer(&self.search);
        }
        self.note_any_end();
        self.search.work() - work_before
    }

    fn record(&mut self) {
        let evaluations = self.search.evaluations();
        let best = Point { evaluations, time: self.time(), access_time: self.search.best_access_time() };
        self.trace.record(best);
        let turn = self.search.last_turn();
        let Some(current) = self.search.walkers()[turn].current() else { return };
        let current = Point { access_time: current.score, ..best };
        if let Some(trace) = self.walker_traces.get_mut(turn) {
            trace.record(current);
        }
        let is_due = |last: &Point| evaluations > last.evaluations + last.evaluations / CURRENT_RESOLUTION;
        if self.walker_traces.is_empty() && self.currents.last().is_none_or(is_due) {
            self.currents.push(current);
        }
    }
}
