//! The wait of one file's requests with one more copy, for every place of that copy at once.
//!
//! Each request adds a few polynomials in the copy's time, each over a run of places. Only the runs' ends are written,
//! and one running sum gives all places.

use super::file_demand::{ArrivalSpan, FileDemand};
use crate::terms::Timeline;

/// The coefficients of 1, t and t².
type Polynomial = [f64; 3];

#[derive(Debug, Clone, Default)]
pub struct Profile {
    /// What a copy in front of each place adds to the total.
    pub change: Vec<f64>,
    ends: Vec<Polynomial>,
    /// As `ends`, for constants, over two laps.
    level_ends: Vec<f64>,
    /// For each place of two laps, the first kept copy from there on, and the last one before.
    around: Vec<(u32, u32)>,
    /// The starts of three laps.
    times: Vec<f64>,
    count: usize,
    size: f64,
}

impl Profile {
    /// Turns to a file of `size`, which has no length in `timeline`.
    pub fn prepare(&mut self, timeline: &Timeline, size: f64) {
        self.count = timeline.transmissions();
        self.size = size;
        self.times.clear();
        self.times.extend_from_slice(timeline.starts());
        self.times.extend(timeline.starts()[self.count + 1..].iter().map(|start| start + timeline.lap_length().0));
    }

    /// Fills `change`, and returns the total wait with the copies `kept`, but for a part that no copy alters.
    /// With none kept, only the total and a change together have a meaning.
    pub fn draw(&mut self, demand: &FileDemand, kept: &[u32]) -> f64 {
        let count = self.count;
        self.ends.clear();
        self.ends.resize(count + 1, [0.0; 3]);
        self.level_ends.clear();
        self.level_ends.resize(2 * count + 2, 0.0);
        self.change.resize(count, 0.0);
        let total = if kept.is_empty() { self.add_lone(demand) } else { self.add_among(demand, kept) };
        let [mut constant, mut linear, mut square] = [0.0; 3];
        let mut level = 0.0;
        let mut later_level: f64 = self.level_ends[..count].iter().sum();
        let (first, second) = self.level_ends.split_at(count);
        for ((((change, end), time), first), second) in
            self.change.iter_mut().zip(&self.ends).zip(&self.times).zip(first).zip(second)
        {
            constant += end[0];
            linear += end[1];
            square += end[2];
            level += first;
            later_level += second;
            *change += constant + level + later_level + time * (linear + time * square);
        }
        total
    }

    /// Adds `weight·(t − one)(t − other)` from place `from` up to `to`.
    #[inline]
    fn add_product(&mut self, from: usize, to: usize, weight: f64, one: f64, other: f64) {
        self.add(from, to, [weight * one * other, -weight * (one + other), weight]);
    }

    #[inline(always)]
    fn add(&mut self, mut from: usize, mut to: usize, mut term: Polynomial) {
        let count = self.count;
        let length = self.times[self.count];
        while from < to {
            if from < count {
                (0..3).for_each(|power| self.ends[from][power] += term[power]);
                if to <= count {
                    return (0..3).for_each(|power| self.ends[to][power] -= term[power]);
                }
            }
            (from, to) = (from.saturating_sub(count), to - count);
            term = [term[0] + length * (term[1] + length * term[2]), term[1] + 2.0 * length * term[2], term[2]];
        }
    }

    fn add_lone(&mut self, demand: &FileDemand) -> f64 {
        let count = self.count;
        let length = self.times[self.count];
        for &ArrivalSpan { from, to, done, chance } in &demand.for_all {
            let from = from as usize;
            let to = to as usize;
            let done = done as usize;
            let chance = f64::from(chance);
            let cohort = chance * (self.times[to] - self.times[from]);
            let finish = self.times[done];
            self.add(done, from + count + 1, [-cohort * finish, cohort, 0.0]);
            self.add_product(from + count + 1, to + count + 1, -chance, self.times[to] + length, finish);
        }
        for &ArrivalSpan { from, to, done, chance } in &demand.for_any {
            let since = self.times[from as usize];
            let finish = self.times[done as usize] - self.size;
            self.add_product(from as usize + 1, to as usize + 1, chance.into(), since, finish);
        }
        let mut total = demand.first_chance * length * length / 2.0;
        for inner_step in &demand.inner_steps {
            let steps = &demand.steps[inner_step.steps.clone()];
            let mut all = 0.0;
            for &(place, cohort) in &demand.cohorts[inner_step.cohorts.clone()] {
                self.level_ends[place as usize] -= cohort * length;
                all += cohort;
            }
            for step in steps[..=steps.len() / 2].windows(2) {
                self.level_ends[step[0].0 as usize + 1] += all * (step[1].1 - step[0].1);
            }
            total += all * (steps[0].1 + length);
        }
        // Cohorts and steps cancel over a lap, but not within the second one.
        self.level_ends[count] = -self.level_ends[..count].iter().sum::<f64>();
        let all_ready: f64 = demand.ready.iter().sum();
        let mut still_to_come = all_ready;
        for place in 0..count {
            still_to_come -= demand.ready[place];
            self.change[place] = length * (demand.onward[place] + still_to_come) + all_ready * self.times[place];
        }
        total
    }

    fn add_among(&mut self, demand: &FileDemand, kept: &[u32]) -> f64 {
        let count = self.count as u32;
        let mut before = 0;
        self.around.clear();
        for copy in (0..3).flat_map(|lap| kept.iter().map(move |copy| copy + lap * count)).take(2 * kept.len() + 1) {
            self.around.resize(copy.min(2 * count) as usize + 1, (copy, before));
            before = copy;
        }
        self.add_sets(demand) + self.add_inner_steps(demand) + self.add_ends(demand, kept)
    }

    fn add_sets(&mut self, demand: &FileDemand) -> f64 {
        let mut total = 0.0;
        // Only those who come after the last copy of a span can be left waiting for the next.
        for &ArrivalSpan { from, to, done, chance } in &demand.for_all {
            let (next, before) = self.around[to as usize];
            if next > done {
                let [from, to, done, next] = [from.max(before), to, done, next].map(|place| place as usize);
                let since = self.times[from];
                let late = f64::from(chance) * (self.times[next] - self.times[done]);
                let cohort = f64::from(chance) * (self.times[to] - since);
                total += late * (self.times[to] - since);
                self.add(from + 1, to, [late * since, -late, 0.0]);
                self.add(to, done, [-late * (self.times[to] - since), 0.0, 0.0]);
                self.add(done, next, [-cohort * self.times[next], cohort, 0.0]);
            }
        }
        for &ArrivalSpan { from, to, done, chance } in &demand.for_any {
            let mut from = from as usize;
            let to = to as usize;
            let chance = f64::from(chance);
            let otherwise = self.times[done as usize] - self.size;
            while from < to {
                let next = self.around[from + 1].0 as usize;
                let start = if next <= to { self.times[next] } else { otherwise };
                total += chance * (self.times[next.min(to)] - self.times[from]) * (start - otherwise);
                self.add_product(from + 1, next.min(to + 1), chance, self.times[from], start);
                from = next;
            }
        }
        total
    }

    /// A cohort is spared a step of its finish by any copy between the cohort and that step.
    fn add_inner_steps(&mut self, demand: &FileDemand) -> f64 {
        let ends = &mut self.level_ends;
        let mut total = 0.0;
        for inner_step in &demand.inner_steps {
            let steps = &demand.steps[inner_step.steps.clone()];
            let mut passed = 0;
            let mut reached = 0;
            let mut waiting = 0.0;
            let mut awaited = 0;
            let pass = |passed: &mut usize, place: u32, waiting: f64, ends: &mut [f64]| {
                while steps[*passed].0 < place {
                    ends[steps[*passed].0 as usize + 1] += waiting * (steps[*passed + 1].1 - steps[*passed].1);
                    *passed += 1;
                }
            };
            for &(place, cohort) in &demand.cohorts[inner_step.cohorts.clone()] {
                let next = self.around[place as usize].0;
                if next != awaited {
                    pass(&mut passed, awaited, waiting, ends);
                    waiting = 0.0;
                    awaited = next;
                    while steps[reached].0 < next {
                        reached += 1;
                    }
                }
                pass(&mut passed, place, waiting, ends);
                total += cohort * steps[reached].1;
                ends[place as usize] -= cohort * (steps[reached].1 - steps[passed].1);
                waiting += cohort;
            }
            pass(&mut passed, awaited, waiting, ends);
        }
        total
    }

    /// The requests that begin or end with the file.
    fn add_ends(&mut self, demand: &FileDemand, kept: &[u32]) -> f64 {
        let count = self.count;
        let mut total = 0.0;
        for (index, &from) in kept.iter().enumerate() {
            let to = kept.get(index + 1).map_or(kept[0] as usize + count, |&to| to as usize);
            let (since, until) = (self.times[from as usize], self.times[to]);
            let onward = demand.onward[to % count];
            let mut waiting = 0.0;
            for unrolled in from as usize + 1..=to {
                let place = if unrolled < count { unrolled } else { unrolled - count };
                let time = self.times[unrolled];
                waiting += demand.ready[if unrolled == count { count } else { place }];
                let sooner = onward - demand.onward[place] + demand.first_chance * (until - time);
                self.change[place] = -(time - since) * sooner - waiting * (until - time);
            }
            total += (until - since) * (onward + demand.first_chance * (until - since) / 2.0);
        }
        let ready = demand.ready.iter().zip(&self.around);
        total + ready.map(|(cohort, &(next, _))| cohort * self.times[next as usize]).sum::<f64>()
    }
}
