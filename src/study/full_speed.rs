//! The driver for the page's workers: it turns a search's tasks into jobs, and gathers what they report.

use super::{
    case::{Case, Items},
    jobs::{Job, Output, Report},
};
use crate::{
    formats::link::{Order, Standing},
    model::Schedule,
    search::{
        Candidate, ClimbSettings, ClimbStrategy, Point, SECOND, Trace,
        lap::{Evenness, LapHints, LapStrategy},
        sweep::SweepStrategy,
        tasks::{Strategy, TaskQueue, TaskResult},
    },
    terms::Lap,
};

/// Work that may lie beyond a budget in evaluations never shows, so the last order shown is the best.
pub trait FullSpeed {
    /// The next job with its number; none while it has to wait for a report.
    fn next_job(&mut self) -> Option<(u64, Job)>;

    fn accept(&mut self, job: u64, report: Report);

    fn evaluations(&self) -> u64;

    fn is_done(&self) -> bool;

    fn best(&self, case: &Case) -> Option<Order>;

    /// None for the lap search, which has no place in the race.
    fn standing(&self) -> Option<Standing>;
}

pub fn climbing(settings: ClimbSettings, seed: u64) -> Box<dyn FullSpeed> {
    Box::new(OnWorkers::new(ClimbStrategy { settings, seed }, None, Job::Climb))
}

/// The best search for `case`. `budget` is in evaluations.
pub fn best_search(case: &Case, seed: u64, budget: Option<u64>) -> Box<dyn FullSpeed> {
    match case.items() {
        Items::Files(_) => Box::new(OnWorkers::new(SweepStrategy::new(seed), budget, Job::Sweep)),
        Items::Transmissions(_) => Box::new(OnWorkers::new(LapStrategy::new(seed), budget, Job::Lap)),
    }
}

/// How a schedule or a lap arrives from a worker, and goes on to the page.
trait Reported: Sized {
    type Hints;

    fn result(output: Output) -> Option<TaskResult<Self, Self::Hints>>;

    fn order(found: &Candidate<Self>, case: &Case) -> Order;

    fn for_race(found: &Candidate<Self>) -> Option<Candidate>;
}

impl Reported for Schedule {
    type Hints = ();

    fn result(output: Output) -> Option<TaskResult<Self, ()>> {
        if let Output::Schedule(result) = output { Some(result) } else { None }
    }

    fn order(found: &Candidate, case: &Case) -> Order {
        case.order_of(found)
    }

    fn for_race(found: &Candidate) -> Option<Candidate> {
        Some(found.clone())
    }
}

impl Reported for Lap {
    type Hints = LapHints;

    fn result(output: Output) -> Option<TaskResult<Self, LapHints>> {
        if let Output::Lap(result) = output { Some(result) } else { None }
    }

    fn order(found: &Candidate<Self>, case: &Case) -> Order {
        // The lap search counts a cost for an uneven spread, which is no part of the wait.
        let carousel = case.carousel();
        let access_time = found.access_time / Evenness::new(carousel).factor(&carousel.timeline(&found.schedule));
        Order { access_time, ..found.into() }
    }

    fn for_race(_: &Candidate<Self>) -> Option<Candidate> {
        None
    }
}

/// What a job that has not ended last reported.
#[derive(Default)]
struct UnderWay {
    job: u64,
    evaluations: u64,
    seconds: f64,
}

struct OnWorkers<S: Strategy> {
    queue: TaskQueue<S>,
    to_job: fn(S::Task) -> Job,
    /// The best of what has counted, or is sure to.
    shown: Option<Candidate<S::Order>>,
    under_way: Vec<UnderWay>,
    evaluations: u64,
    /// Summed over the workers.
    seconds: f64,
    trace: Trace,
}

impl<S: Strategy> OnWorkers<S> {
    fn new(strategy: S, budget: Option<u64>, to_job: fn(S::Task) -> Job) -> Self {
        Self {
            queue: TaskQueue::new(strategy, budget),
            to_job,
            shown: None,
            under_way: Vec::new(),
            evaluations: 0,
            seconds: 0.0,
            trace: Trace::default(),
        }
    }

    fn show(&mut self, found: Option<Candidate<S::Order>>) {
        let Some(found) = found else { return };
        let point = Point { evaluations: self.evaluations, time: self.time(), access_time: found.access_time };
        if found.challenge(&mut self.shown) {
            self.trace.record(point);
        }
    }

    fn time(&self) -> u64 {
        (self.seconds * SECOND as f64) as u64
    }

    fn best_so_far(&self) -> Option<&Candidate<S::Order>> {
        if self.queue.is_done() { self.queue.best() } else { self.shown.as_ref() }
    }
}

impl<S: Strategy<Order: Reported<Hints = S::Hints>>> FullSpeed for OnWorkers<S> {
    fn next_job(&mut self) -> Option<(u64, Job)> {
        self.queue.next_task().map(|(index, task)| (index, (self.to_job)(task)))
    }

    fn accept(&mut self, job: u64, Report { done, seconds, output }: Report) {
        let Some(result) = S::Order::result(output) else { return };
        let earlier = self.under_way.iter().position(|earlier| earlier.job == job);
        let earlier = earlier.map(|index| self.under_way.swap_remove(index)).unwrap_or_default();
        self.evaluations += result.evaluations.saturating_sub(earlier.evaluations);
        self.seconds += (seconds - earlier.seconds).max(0.0);
        if self.queue.will_count(job, result.evaluations) {
            self.show(result.best.clone());
        }
        if done {
            self.queue.accept(job, result);
            self.show(self.queue.best().cloned());
        } else {
            self.under_way.push(UnderWay { job, evaluations: result.evaluations, seconds });
        }
    }

    fn evaluations(&self) -> u64 {
        if self.queue.is_done() { self.queue.evaluations() } else { self.evaluations }
    }

    fn is_done(&self) -> bool {
        self.queue.is_done()
    }

    fn best(&self, case: &Case) -> Option<Order> {
        self.best_so_far().map(|best| S::Order::order(best, case))
    }

    fn standing(&self) -> Option<Standing> {
        let best = S::Order::for_race(self.best_so_far()?)?;
        let mut trace = Trace::default();
        self.trace.until(self.evaluations()).iter().for_each(|&point| trace.record(point));
        Some(Standing { best, evaluations: self.evaluations(), time: self.time(), trace })
    }
}
