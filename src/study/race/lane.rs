//! One lane of the race, whatever its search.

use super::{sweep_lane::SweepLane, try_lane::TryLane};
use crate::{
    common::Invalid,
    formats::link::Standing,
    search::{Costs, Picoseconds, SearchSetup, SearchSpec},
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
