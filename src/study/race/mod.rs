//! The race: every search gets the same processing time on a shared virtual clock, until its tries are spent.
//!
//! The clock is set, and the searches catch up with it in slices. To look back it is set earlier, and they are replayed
//! from a checkpoint or from their seeds.

mod checkpoints;
mod lane;
mod standings;
mod stepping;
mod sweep_lane;
mod try_lane;

pub use lane::check_racer;
use lane::{Lane, Racer};
pub use standings::Position;
pub use try_lane::TryLane;

use super::{calibration::CostTable, case::Case};
use crate::{
    common::Invalid,
    search::{Costs, Lineup, Picoseconds, Search, SearchSetup, SearchSpec, Sweep, tries::TrySearch},
};

/// For a search that has not been timed. It gives all searches one try each in turn.
pub const EVEN_COSTS: Costs = Costs { order: 1_000_000, step: 1_000_000 };

pub struct Race {
    case: Case,
    seed: u64,
    /// Where none of the lineup's is counted in tries, an unseen RP follows them to say how long the race is.
    lanes: Vec<Lane>,
    /// A run of PHC that only counts its tries, as far as a lane needs to know them.
    pacemaker: TrySearch,
    /// Where the searches are heading; they are there when [`Self::is_settled`].
    target: Picoseconds,
    /// The latest time that the searches have ever reached.
    furthest: Picoseconds,
}

fn pacemaker(case: &Case, lineup: &Lineup, seed: u64) -> TrySearch {
    SearchSetup { spec: lineup.pacemaker(), ..lineup.setup(0, seed) }.start(case.pricing(), u64::MAX)
}

impl Race {
    /// The race at its start.
    pub fn new(case: &Case, lineup: &Lineup, seed: u64, costs: &CostTable) -> Self {
        let pacemaker = pacemaker(case, lineup, seed);
        let mut race = Self { case: case.clone(), seed, lanes: Vec::new(), pacemaker, target: 0, furthest: 0 };
        race.set_lineup(lineup, costs);
        race
    }

    /// The lanes that stay keep their course, and the others catch up with the clock. Each that can makes its first try
    /// at once, so that there is an order to show.
    pub fn set_lineup(&mut self, lineup: &Lineup, costs: &CostTable) {
        let mut setups: Vec<SearchSetup> = lineup.lanes().map(|lane| lineup.setup(lane, self.seed)).collect();
        if !setups.iter().any(|setup| setup.spec.each_try().is_some() && check_racer(&self.case, &setup.spec).is_ok()) {
            setups.push(SearchSetup { spec: SearchSpec::rp(), ..setups[0].clone() });
        }
        let mut before = std::mem::take(&mut self.lanes);
        if before.first().is_some_and(|lane| (&lane.setup.phc, &lane.setup.start) != (&setups[0].phc, &setups[0].start))
        {
            self.pacemaker = pacemaker(&self.case, lineup, self.seed);
        }
        for setup in setups {
            let costs = match self.lanes.first().filter(|_| self.lanes.len() == lineup.searches().len()) {
                // A link has no costs for the unseen RP, whose try is a whole order.
                Some(&Lane { costs: Costs { order, .. }, .. }) => Costs { order, step: order },
                None => costs.get(&setup.spec).unwrap_or(EVEN_COSTS),
            };
            let same = before.iter().position(|lane| lane.setup == setup && lane.tries == lineup.tries);
            self.lanes.push(match same.map(|place| before.remove(place)) {
                Some(lane) if lane.costs == costs => lane,
                same => Lane {
                    record: same.and_then(|lane| lane.record),
                    ..Lane::new(&self.case, setup, lineup.tries, costs)
                },
            });
        }
        self.seek(self.target);
        for lane in &mut self.lanes {
            while let Racer::Tries(lane) = &mut lane.racer
                && lane.search.evaluations() == 0
                && !lane.lacks_budget()
                && lane.costs.order <= self.target
            {
                lane.step();
            }
        }
    }

    /// None for Sweep, and for a search that was refused.
    pub fn try_lane(&self, lane: usize) -> Option<&TryLane> {
        self.lanes.get(lane)?.of_tries()
    }

    pub fn sweep(&self, lane: usize) -> Option<&Sweep> {
        if let Racer::Sweep(lane) = &self.lanes.get(lane)?.racer { Some(&lane.search) } else { None }
    }

    fn try_lanes(&self) -> impl Iterator<Item = &TryLane> {
        self.lanes.iter().filter_map(Lane::of_tries)
    }

    pub fn refusal(&self, lane: usize) -> Option<&Invalid> {
        if let Racer::Refused(cause) = &self.lanes.get(lane)?.racer { Some(cause) } else { None }
    }

    /// When the first try is complete.
    pub fn start(&self) -> Picoseconds {
        self.try_lanes().map(|lane| lane.costs.order).min().unwrap_or(1)
    }

    /// When the race ends; known once every search has been there.
    pub fn end(&self) -> Option<Picoseconds> {
        self.try_lanes().try_fold(0, |latest, lane| Some(lane.end()?.max(latest)))
    }

    /// The time that the views show.
    pub fn clock(&self) -> Picoseconds {
        let reached = self.laggard().map_or(self.target, |(time, _)| time.min(self.target));
        reached.min(self.end().unwrap_or(u64::MAX))
    }

    pub fn furthest(&self) -> Picoseconds {
        self.furthest.min(self.end().unwrap_or(u64::MAX))
    }

    pub fn is_settled(&self) -> bool {
        self.laggard().is_none()
    }

    pub fn is_over(&self) -> bool {
        self.is_settled() && self.end().is_some_and(|end| self.target >= end)
    }

    /// Sets the clock. Call [`Self::work`] until the race is settled.
    pub fn seek(&mut self, time: Picoseconds) {
        let (now, time) = (self.clock(), time.max(self.start()));
        if time < now {
            self.date_records(now);
        }
        self.target = time;
        let goal = self.goal();
        self.lanes.iter_mut().for_each(|lane| lane.approach(goal));
    }

    fn goal(&self) -> Picoseconds {
        self.target.min(self.end().unwrap_or(u64::MAX))
    }

    /// The lane that is furthest behind the target, with the time of its next step.
    fn laggard(&self) -> Option<(Picoseconds, usize)> {
        let next = self.lanes.iter().zip(0..).filter_map(|(lane, index)| Some((lane.next_time()?, index)));
        next.min().filter(|&(time, _)| time <= self.goal())
    }

    /// Moves the searches towards the clock for as long as `has_time` allows.
    pub fn work(&mut self, has_time: &mut dyn FnMut() -> bool) {
        // Asking costs as much as a small evaluation. Counting pairs, not the race's own costs, keeps
        // the slices short even where those come from a faster device or a forged link.
        const PAIRS_BETWEEN_ASKING: u64 = 100_000;
        let mut unasked = 0;
        while let Some((_, lane)) = self.laggard() {
            unasked += self.step(lane);
            if unasked >= PAIRS_BETWEEN_ASKING {
                unasked = 0;
                if !has_time() {
                    break;
                }
            }
        }
        self.furthest = self.furthest.max(self.clock());
    }

    /// Returns about how many pairs it read.
    fn step(&mut self, lane: usize) -> u64 {
        let pacemaker = &mut self.pacemaker;
        match &mut self.lanes[lane].racer {
            Racer::Tries(lane) => {
                let work_before = pacemaker.work();
                if !lane.awaits(pacemaker) {
                    return lane.step();
                }
                pacemaker.step();
                pacemaker.work() - work_before
            }
            Racer::Sweep(lane) => lane.step(),
            Racer::Refused(_) => 0,
        }
    }

    /// Gives up on a target that has not been reached.
    pub fn halt(&mut self) {
        self.seek(self.clock());
    }
}
