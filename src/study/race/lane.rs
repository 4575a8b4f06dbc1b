//! One lane of the race, whatever its search.

use super::{sweep_lane::SweepLane, try_lane::TryLane};
use crate::{
    common::Invalid,
    formats::link::Standing,
    search::{Costs, Picoseconds, Point, SearchSetup, SearchSpec, Trace},
    study::case::Case,
};

pub enum Racer {
    Tries(Box<TryLane>),
    Sweep(Box<SweepLane>),
    /// Why the search cannot race on this case.
    Refused(Invalid),
}

pub struct Lane {
    pub setup: SearchSetup,
    pub tries: Option<u64>,
    pub costs: Costs,
    pub racer: Racer,
    /// A result from a link or a full-speed run, with the clock from which on it holds.
    pub record: Option<(Picoseconds, Standing)>,
}

/// Whether the search can have a lane on this case.
pub fn check_racer(case: &Case, spec: &SearchSpec) -> Result<(), Invalid> {
    if spec.is_solver() && case.is_carousel() {
        let cause = "the lap search takes its place, and runs at full speed because it also chooses the repeats";
        return Err(Invalid(format!("{} cannot race on a real carousel: {cause}", spec.kind.name)));
    }
    case.check_search(spec)
}

impl Lane {
    pub fn new(case: &Case, setup: SearchSetup, tries: Option<u64>, costs: Costs) -> Self {
        let racer = match (check_racer(case, &setup.spec), case.objective().filter(|_| setup.spec.is_solver())) {
            (Err(cause), _) => Racer::Refused(cause),
            (Ok(()), Some(objective)) => Racer::Sweep(Box::new(SweepLane::new(objective, setup.seed, costs.step))),
            (Ok(()), None) => Racer::Tries(Box::new(TryLane::new(case.pricing(), setup.clone(), tries, costs))),
        };
        Self { setup, tries, costs, racer, record: None }
    }

    pub fn of_tries(&self) -> Option<&TryLane> {
        if let Racer::Tries(lane) = &self.racer { Some(lane) } else { None }
    }

    /// A result from workers, which report only at the ends of their tasks, with this lane's own start before it.
    /// Tries are timed as the lane times them.
    pub fn as_own(&self, standing: &Standing) -> Standing {
        let timed = |point: Point| match self.of_tries() {
            Some(lane) => Point { time: lane.time_of(point.evaluations), ..point },
            None => point,
        };
        let end =
            timed(Point { evaluations: standing.evaluations, time: standing.time, access_time: standing.best.score });
        let reported = standing.trace.points().iter().copied().map(timed);
        let first = reported.clone().next().unwrap_or(end);
        let own = match &self.racer {
            Racer::Tries(lane) => lane.trace.points(),
            Racer::Sweep(lane) => lane.trace.points(),
            Racer::Refused(_) => &[],
        };
        let is_before = |point: &Point| {
            point.evaluations < first.evaluations && point.time < first.time && point.access_time > first.access_time
        };
        let mut trace = Trace::default();
        own.iter().copied().take_while(is_before).chain(reported).for_each(|point| trace.record(point));
        Standing { time: end.time, trace, ..standing.clone() }
    }

    /// None where it has no further step.
    pub fn next_time(&self) -> Option<Picoseconds> {
        match &self.racer {
            Racer::Tries(lane) => lane.next_time(),
            Racer::Sweep(lane) => Some(lane.next_time()),
            Racer::Refused(_) => None,
        }
    }

    pub fn approach(&mut self, time: Picoseconds) {
        match &mut self.racer {
            Racer::Tries(lane) => lane.approach(time),
            Racer::Sweep(lane) => lane.approach(time),
            Racer::Refused(_) => {}
        }
    }
}
