//! Moves the clock by tries.

use super::{Race, TryLane, lane::Racer};
use crate::search::Picoseconds;

fn end_of(lane: &TryLane) -> Picoseconds {
    lane.end().unwrap_or(u64::MAX)
}

fn can_step(lane: &TryLane, from: Picoseconds, steps: i64) -> bool {
    from < end_of(lane) || (from == end_of(lane) && steps < 0)
}

impl Race {
    /// The time `steps` tries after (or before) `from`. They are those of the lane `followed` while that runs, and
    /// otherwise those of the quickest lane that does.
    pub fn time_after(&self, from: Picoseconds, steps: i64, followed: Option<usize>) -> Picoseconds {
        let from = from.min(self.end().unwrap_or(u64::MAX));
        let is_running = |lane: &&TryLane| can_step(lane, from, steps);
        let followed = followed.and_then(|lane| self.try_lane(lane));
        let quickest = || self.try_lanes().filter(is_running).min_by_key(|lane| lane.costs.step);
        let Some(lane) = followed.filter(is_running).or_else(quickest) else { return from };
        // Going back, it stops where a lane that has the say before this one ended.
        let earlier = self.try_lanes().filter(|other| other.costs.step < lane.costs.step).chain(followed);
        let floor = earlier.map(end_of).filter(|&end| end < from).max().unwrap_or(0);
        lane.time_of(lane.tries_within(from).saturating_add_signed(steps)).min(end_of(lane)).max(floor)
    }

    pub fn step_by(&mut self, steps: i64, followed: Option<usize>) {
        let time = match (followed.and_then(|lane| self.lanes.get(lane)).map(|lane| &lane.racer), steps) {
            // Sweep prices many orders at a time, so one of its steps is the least that shows.
            (Some(Racer::Sweep(sweep)), 1) if self.is_settled() && !self.is_over() => sweep.next_time(),
            (Some(Racer::Sweep(sweep)), -1) if self.is_settled() => sweep.step_began,
            _ => self.time_after(self.target, steps, followed),
        };
        self.seek(time);
    }

    /// Moves by the tries of one walker. Where that has no more, another takes over. Returns the one that was followed,
    /// or None where the lane has none to follow, and the race has moved as by [`Self::step_by`].
    pub fn step_along(&mut self, steps: i64, lane: usize, walker: usize) -> Option<usize> {
        let from = self.target.min(self.end().unwrap_or(u64::MAX));
        let Some(followed) = self.try_lane(lane).filter(|lane| can_step(lane, from, steps)) else {
            self.step_by(steps, Some(lane));
            return None;
        };
        let search = &followed.search;
        let made = |walker: usize| search.walkers()[walker].tries();
        if search.walkers().len() == 1 || !self.is_settled() {
            self.step_by(steps * search.walkers_going().max(1) as i64, Some(lane));
            return Some(walker);
        }
        let (walker, tries) = match search.next_turn().filter(|_| steps > 0 && search.walkers()[walker].is_finished()) {
            Some(next) => (next, made(next).saturating_add_signed(steps)),
            None => match made(walker).saturating_add_signed(steps) {
                0 => (walker.saturating_sub(1), 1),
                tries => (walker, tries),
            },
        };
        self.seek(followed.time_of(search.tries_when(walker, tries)).min(end_of(followed)));
        Some(walker)
    }

    /// The time at which a lane has made so many tries. Past its end, that is the end of the race.
    pub fn time_of_tries(&self, tries: u64, followed: usize) -> Picoseconds {
        let makes_them = |lane: &&TryLane| lane.end().is_none_or(|end| lane.time_of(tries) < end);
        let lane = self.try_lane(followed).filter(makes_them).or_else(|| self.try_lanes().find(makes_them));
        lane.map_or(u64::MAX, |lane| lane.time_of(tries))
    }
}
