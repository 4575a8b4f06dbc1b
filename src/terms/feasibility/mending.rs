//! Reorders a lap until no file is late, by the min-conflicts heuristic (Minton, Johnston, Philips and Laird 1992).
//!
//! The files that are late are first spaced evenly. Then a transmission in or at a gap that is too long moves to the
//! place where it does least harm, and so on.

use super::Contract;
use crate::{
    common::{Purpose, Random},
    terms::{lap::Lap, timeline::Timeline, units::File},
};

/// It gives up after this many moves with no gain.
const PATIENCE: u32 = 200;
/// After this many, ties are broken at random, and after each further such number one move is.
const SHORT_STALL: u32 = 25;

/// The error has the files that are still late. Each place that is looked at is taken from `work`.
pub fn mended(contract: &Contract, lap: Lap, work: &mut u64) -> Result<Lap, Vec<File>> {
    if contract.meets_limits(&lap) {
        return Ok(lap);
    }
    let mut timeline = Timeline::new(&lap, contract.sizes());
    let late: Vec<File> = contract.late_files(&timeline).collect();
    let mut lap = lap.with_even_gaps(&late, contract.sizes()).0;
    let mut random = Random::new(0, Purpose::Lap, 0);
    let mut costs = Vec::new();
    let mut least_lateness = f64::INFINITY;
    let mut stall = 0;
    loop {
        timeline.lay_out(&lap, contract.sizes());
        let excess = |place: usize| timeline.gap_after(place as u32) - contract.longest_gap(lap[place]);
        let long_gaps: Vec<usize> = (0..lap.len()).filter(|&place| excess(place) > 0.0).collect();
        if long_gaps.is_empty() {
            return Ok(Lap(lap));
        }
        let lateness: f64 = long_gaps.iter().map(|&place| excess(place)).sum();
        stall = if lateness < least_lateness * (1.0 - 1e-6) { 0 } else { stall + 1 };
        least_lateness = least_lateness.min(lateness);
        *work = work.saturating_sub(lap.len() as u64 + 20);
        if stall > PATIENCE || *work == 0 {
            return Err(contract.late_files(&timeline).collect());
        }
        let from = long_gaps[random.below(long_gaps.len())];
        let taken = place_to_move(&timeline, lap[from], from, &mut random);
        let file = lap.remove(taken);
        timeline.lay_out(&lap, contract.sizes());
        costs.clear();
        costs.resize(lap.len(), 0.0);
        add_delays(contract, &timeline, file, 1.0, &mut costs);
        add_own_gaps(contract, &timeline, file, &mut costs);
        let near = if stall < SHORT_STALL { taken } else { random.below(lap.len()) };
        let is_kick = stall > SHORT_STALL && stall % SHORT_STALL == 0;
        lap.insert(if is_kick { near } else { cheapest(&costs, near, 1e-9 * contract.size(file).0) }, file);
    }
}

/// Either end of the gap of `file` that begins at `from`, another of its copies, or anything in the gap.
fn place_to_move(timeline: &Timeline, file: File, from: usize, random: &mut Random) -> usize {
    let to = timeline.again(from as u32) as usize;
    let copies = timeline.places(file);
    let place = match random.below(5) {
        0 => from,
        1 => to,
        2 => copies[random.below(copies.len())] as usize,
        _ => from + 1 + random.below(to - from - 1),
    };
    place % timeline.transmissions()
}

/// Of the places that tie, the nearest to `near`.
fn cheapest(costs: &[f64], near: usize, rounding: f64) -> usize {
    let least = costs.iter().copied().fold(f64::INFINITY, f64::min);
    let ties = (0..costs.len()).filter(|&place| costs[place] <= least + rounding);
    ties.min_by_key(|place| place.abs_diff(near)).unwrap_or(0)
}

/// What a gap costs: nothing up to `longest`, and from there more and more, so that a long one is shared out.
#[inline]
pub fn lateness(gap: f64, longest: f64) -> f64 {
    let excess = (gap - longest).max(0.0);
    excess * (1.0 + excess / longest)
}

/// For a copy of `file` in front of each place, adds `weight` times the lateness that it brings to other files.
pub fn add_delays(contract: &Contract, timeline: &Timeline, file: File, weight: f64, costs: &mut [f64]) {
    let count = timeline.transmissions();
    let size = contract.size(file).0;
    let mut changes = vec![0.0; 2 * count + 1];
    for &other in contract.limited_files().iter().filter(|&&other| other != file) {
        let longest = contract.longest_gap(other);
        for &place in timeline.places(other) {
            let gap = timeline.gap_after(place);
            if gap + size > longest {
                let delay = weight * (lateness(gap + size, longest) - lateness(gap, longest));
                changes[place as usize + 1] += delay;
                changes[timeline.again(place) as usize + 1] -= delay;
            }
        }
    }
    let mut level = 0.0;
    for (place, change) in (0..count).chain(0..count).zip(changes) {
        level += change;
        costs[place] += level;
    }
}

/// As [`add_delays`], for the gap of `file` itself that the copy cuts in two.
fn add_own_gaps(contract: &Contract, timeline: &Timeline, file: File, costs: &mut [f64]) {
    let longest = contract.longest_gap(file);
    let starts = timeline.starts();
    for &from in timeline.places(file).iter().filter(|_| longest.is_finite()) {
        let gap = timeline.gap_after(from);
        for place in from as usize + 1..=timeline.again(from) as usize {
            let before = starts[place] - starts[from as usize];
            let after = gap - before + contract.size(file).0;
            costs[place % costs.len()] += lateness(before, longest) + lateness(after, longest) - lateness(gap, longest);
        }
    }
}
