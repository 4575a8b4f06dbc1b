//! Where each search stands, whether that comes from the live race, a link or a full-speed run.

use super::{
    Race, TryLane,
    lane::{Lane, Racer},
};
use crate::{
    formats::link::{SavedLane, SavedRace, Standing},
    search::{Candidate, Lineup, Picoseconds, Point, Search, SearchSetup, SearchSpec, Trace},
    study::calibration::CostTable,
};

/// A borrowed [`Standing`].
#[derive(Debug, Clone, Copy)]
pub struct Position<'a> {
    pub best: &'a Candidate,
    pub evaluations: u64,
    pub time: Picoseconds,
    pub trace: &'a [Point],
    /// After looking back, the part of the trace that is still to come.
    pub future: &'a [Point],
}

impl<'a> Position<'a> {
    fn live(best: &'a Candidate, evaluations: u64, time: Picoseconds, trace: &'a Trace) -> Self {
        let (past, future) = trace.points().split_at(trace.until(evaluations).len());
        Self { best, evaluations, time, trace: past, future }
    }

    fn of_racer(racer: &'a Racer) -> Option<Self> {
        Some(match racer {
            Racer::Tries(lane) => Self::live(lane.search.best()?, lane.search.evaluations(), lane.time(), &lane.trace),
            Racer::Sweep(lane) => Self::live(lane.search.best()?, lane.search.evaluations(), lane.time(), &lane.trace),
            Racer::Refused(_) => return None,
        })
    }

    fn of_record(record: &'a Standing) -> Self {
        Self {
            best: &record.best,
            evaluations: record.evaluations,
            time: record.time,
            trace: record.trace.points(),
            future: &[],
        }
    }

    pub fn access_time(&self) -> f64 {
        self.best.score
    }

    /// The trace, up to and including the present.
    pub fn curve(&self) -> impl Iterator<Item = Point> + 'a {
        let now = Point { evaluations: self.evaluations, time: self.time, access_time: self.access_time() };
        self.trace.iter().copied().chain([now])
    }
}

impl Race {
    /// None before a lane's first try.
    pub fn position(&self, lane: usize) -> Option<Position<'_>> {
        let lane = self.lanes.get(lane).filter(|lane| !matches!(lane.racer, Racer::Refused(_)))?;
        self.record_on_show(lane).map(Position::of_record).or_else(|| Position::of_racer(&lane.racer))
    }

    /// A record is shown until the live search has made up for it.
    fn record_on_show<'a>(&self, lane: &'a Lane) -> Option<&'a Standing> {
        let (since, record) = lane.record.as_ref().filter(|(since, _)| *since <= self.target)?;
        let has_made_up = |live: Position| match self.target == *since {
            true => {
                live.evaluations == record.evaluations
                    && self.case.order_of(live.best) == self.case.order_of(&record.best)
            }
            false => live.evaluations >= record.evaluations && live.access_time() <= record.best.score + 1e-9,
        };
        (!Position::of_racer(&lane.racer).is_some_and(has_made_up)).then_some(record)
    }

    /// For looking back, which must show the same as from a link. That knows only the records that are on show, and no
    /// earlier time for them than `now`.
    pub(super) fn date_records(&mut self, now: Picoseconds) {
        for index in 0..self.lanes.len() {
            let is_on_show = self.record_on_show(&self.lanes[index]).is_some();
            let record = &mut self.lanes[index].record;
            if let Some((since, standing)) = record.take_if(|(since, _)| *since <= self.target) {
                *record = is_on_show.then_some((since.max(now), standing));
            }
        }
    }

    /// Shows a result from outside the race from now on in each lane with this search, unless that has a better one.
    pub fn record(&mut self, setup: &SearchSetup, standing: &Standing) {
        for lane in 0..self.lanes.len() {
            if self.lanes[lane].setup == *setup
                && self.position(lane).is_none_or(|now| standing.best.score <= now.access_time())
            {
                self.lanes[lane].record = Some((self.target, self.lanes[lane].as_own(standing)));
            }
        }
    }

    /// Sets the clock on to when this search has made so many tries, so that all lanes show that moment.
    pub fn catch_up_with(&mut self, setup: &SearchSetup, tries: u64) {
        let lane = self.lanes.iter().filter(|lane| lane.setup == *setup).find_map(Lane::of_tries);
        if let Some(time) = lane.map(|lane| lane.time_of(tries)).filter(|&time| time > self.target) {
            self.seek(time);
        }
    }

    /// The most tries that a lane has ever made, which looking back does not lessen.
    pub fn furthest_tries(&self, lane: usize) -> u64 {
        let known = |position: Position| position.future.last().map_or(position.evaluations, |last| last.evaluations);
        let reached = |lane: &TryLane| lane.tries_within(self.furthest().min(lane.end().unwrap_or(u64::MAX)));
        self.position(lane).map_or(0, known).max(self.try_lane(lane).map_or(0, reached))
    }

    /// `costs` are those that have been measured.
    pub fn save(&self, lineup: &Lineup, costs: &CostTable) -> SavedRace {
        let standing = |position: Position| Standing {
            best: position.best.clone(),
            evaluations: position.evaluations,
            time: position.time,
            trace: Trace::coarse(position.trace),
        };
        // While the searches are replayed up to a record, that record's moment counts. A lane with none has yet to get there.
        let has_record = |lane: &Lane| lane.record.as_ref().is_some_and(|(since, _)| *since == self.target);
        let is_replaying = !self.is_settled() && self.lanes.iter().any(has_record);
        let lane = |(search, lane): (&SearchSpec, usize)| SavedLane {
            search: search.clone(),
            costs: costs.get(search),
            standing: self.position(lane).filter(|_| !is_replaying || has_record(&self.lanes[lane])).map(standing),
        };
        let clock = if self.lanes.iter().any(has_record) { self.target } else { self.clock() };
        let lanes = lineup.searches().iter().zip(0..).map(lane).collect();
        SavedRace { clock, lanes, best: None, plan: None, viewing: Default::default() }
    }

    /// For a new race with the saved costs: shows the saved result at once, and replays up to it.
    pub fn restore(&mut self, saved: SavedRace) {
        self.seek(saved.clock);
        for (lane, saved) in self.lanes.iter_mut().zip(saved.lanes) {
            lane.record = saved.standing.map(|standing| (self.target, standing));
        }
    }
}
