//! Good places for the copies of one file, with all other files left as they are.

use super::{file_demand::FileDemand, gap_rule::GapRule, profile::Profile};
use crate::common::Random;

/// The places in front of which the copies stand, in rising order, and what that costs.
#[derive(Debug, Clone)]
pub struct Placement {
    pub copies: Vec<u32>,
    pub cost: f64,
}

pub struct Placing<'a> {
    pub demand: &'a FileDemand,
    pub profile: &'a mut Profile,
    /// What a copy in front of each place costs the other requests, and the air time.
    pub copy_costs: &'a [f64],
    pub gap_rule: GapRule<'a>,
    pub times: &'a [f64],
    pub random: &'a mut Random,
    pub profiles_drawn: u64,
}

impl Placing<'_> {
    /// `copies` is how many there will be, with those that are `kept`.
    fn draw(&mut self, kept: &[u32], copies: usize) -> f64 {
        self.profiles_drawn += 1;
        let total = self.profile.draw(self.demand, kept);
        self.profile.change.iter_mut().zip(self.copy_costs).for_each(|(change, cost)| *change += cost);
        let gaps = self
            .gap_rule
            .for_copies(copies)
            .map_or(0.0, |cost| cost.add_to(kept, self.times, &mut self.profile.change));
        total + gaps + kept.iter().map(|&copy| self.copy_costs[copy as usize]).sum::<f64>()
    }

    /// The cheapest place after `from` and before `to`, going round the lap's end if need be.
    fn cheapest(&self, from: u32, to: u32) -> Option<(u32, f64)> {
        let change = &self.profile.change;
        let runs = if from < to { [from + 1..to, 0..0] } else { [from + 1..change.len() as u32, 0..to] };
        let mut best = (0, f64::INFINITY);
        for run in runs {
            for (place, &cost) in run.clone().zip(&change[run.start as usize..run.end as usize]) {
                if cost < best.1 {
                    best = (place, cost);
                }
            }
        }
        best.1.is_finite().then_some(best)
    }

    /// Moves each copy to the best place between its neighbours, every other copy at a time. Also gives the cost
    /// before. With `may_drop`, a copy that is not worth its cost goes.
    pub fn settled(&mut self, mut copies: Vec<u32>, passes: usize, may_drop: bool) -> (f64, Placement) {
        let mut before = None;
        let mut cost = 0.0;
        let mut first = self.random.below(copies.len());
        for _ in 0..if copies.len() == 1 { 1 } else { passes } {
            let count = copies.len();
            first = (first + 1) % count;
            let is_loose = |index: usize| {
                let turn = (index + count - first) % count;
                turn.is_multiple_of(2) && (turn + 1 < count || count == 1)
            };
            let mut kept: Vec<u32> = (0..count).filter(|&index| !is_loose(index)).map(|index| copies[index]).collect();
            cost = self.draw(&kept, count);
            let mut old_cost = cost;
            for index in (0..count).filter(|&index| is_loose(index)) {
                let (from, to) = (copies[(index + count - 1) % count], copies[(index + 1) % count]);
                let stay = (copies[index], self.profile.change[copies[index] as usize]);
                let has_room = count <= 2 || from != to;
                let found = has_room.then(|| self.cheapest(from, to)).flatten().filter(|found| found.1 < stay.1);
                let (place, change) = found.unwrap_or(stay);
                old_cost += stay.1;
                if !(may_drop && count > 1 && change > 0.0) {
                    cost += change;
                    kept.push(place);
                }
            }
            kept.sort_unstable();
            copies = kept;
            before.get_or_insert(old_cost);
        }
        (before.unwrap_or(cost), Placement { copies, cost })
    }

    /// Evenly spaced copies, if a gap between `copies` is too long.
    pub fn evened(&mut self, copies: &[u32], may_recount: bool) -> Option<Placement> {
        let count = copies.len();
        self.gap_rule.for_copies(count).filter(|cost| cost.total(copies, self.times) > 0.0)?;
        let needed = self.gap_rule.copies_needed();
        let count = match self.random.below(3) {
            _ if !may_recount => count,
            0 if needed > 1 => count.max(needed) + 1,
            0 => count / 2,
            _ => count,
        };
        let first = copies[self.random.below(copies.len())];
        let even = self.respaced(&[first], if may_recount { count.max(needed) } else { count }, 0.0);
        Some(self.settled(even, 2, false).1)
    }

    /// A placement that moving the copies one by one would not reach.
    pub fn alternative(&mut self, copies: &[u32], partner: Option<&[u32]>, may_recount: bool) -> Option<Placement> {
        let count = copies.len();
        let partner = partner.filter(|places| {
            if may_recount { places.len() <= 2 * count && count <= 2 * places.len() } else { places.len() == count }
        });
        let shift = self.random.unit();
        let (start, may_drop) = match (self.random.below(if may_recount { 9 } else { 3 }), partner) {
            _ if count == 1 && !may_recount => return None,
            _ if count == 1 => (self.respaced(copies, 2, 0.0), false),
            (0, Some(places)) => (places.to_vec(), false),
            (0 | 1, _) => (self.respaced(copies, count, shift), false),
            (2, _) => {
                let mut fewer = copies.to_vec();
                fewer.remove(self.random.below(count));
                (self.filled(&fewer, true), false)
            }
            (3, _) => (self.respaced(copies, count + 1 + (shift * shift * count as f64 / 3.0) as usize, 0.0), false),
            (4, _) => (self.respaced(copies, count - 1 - (shift * shift * count as f64 / 4.0) as usize, 0.0), false),
            (5, _) => (self.respaced(copies, count / 2, 0.0), false),
            (6, _) => (self.filled(copies, false), false),
            (7, _) => (self.filled(copies, true), false),
            _ => (copies.to_vec(), true),
        };
        Some(self.settled(start, 3, may_drop).1)
    }

    /// One more copy in each gap where it pays, or in the best gap alone.
    fn filled(&mut self, copies: &[u32], only_best: bool) -> Vec<u32> {
        self.draw(copies, copies.len());
        let gaps = (0..copies.len()).map(|index| (copies[index], copies[(index + 1) % copies.len()]));
        let found =
            gaps.filter(|(from, to)| from != to || copies.len() == 1).filter_map(|(from, to)| self.cheapest(from, to));
        let mut filled: Vec<u32> = match only_best {
            true => found.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(place, _)| place).into_iter().collect(),
            false => found.filter(|&(_, change)| change < 0.0).map(|(place, _)| place).collect(),
        };
        filled.extend_from_slice(copies);
        filled.sort_unstable();
        filled
    }

    /// `count` copies that are dense where the old ones were, starting `shift` gaps after one of those.
    fn respaced(&mut self, copies: &[u32], count: usize, shift: f64) -> Vec<u32> {
        let places = self.copy_costs.len();
        let old = copies.len();
        let length = self.times[places];
        let first = self.random.below(old) as f64 + shift;
        let time_of = |index: usize| self.times[copies[index % old] as usize] + (index / old) as f64 * length;
        let place = |copy: usize| {
            let at = first + (copy * old) as f64 / count as f64;
            if at.fract() == 0.0 {
                return copies[at as usize % old];
            }
            let (since, until) = (time_of(at as usize), time_of(at as usize + 1));
            let time = (since + at.fract() * (until - since)) % length;
            (self.times[..places].partition_point(|&start| start < time) % places) as u32
        };
        let mut respaced: Vec<u32> = (0..count).map(place).collect();
        respaced.sort_unstable();
        respaced
    }
}
