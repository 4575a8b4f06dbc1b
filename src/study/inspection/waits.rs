//! The access time, request by request.

use crate::{
    model::{
        Order, Pair, Request,
        carousel::{ClientRequest, WaitCalculator},
    },
    study::case::Case,
    terms::{File, Timeline},
};

/// The length of a ranking.
const RANKED: usize = 5;
const BINS: usize = 24;
/// A request is rare where the commonest is this many times as likely. The heat map leaves those out too.
const RARE: f64 = 1e4;

#[derive(Debug, Clone)]
pub struct RankedRequest {
    pub kind: Request,
    pub files: Vec<File>,
    pub probability: f64,
    /// Its mean wait, in each of the orders that were looked at.
    pub waits: Vec<f64>,
    /// What it is ranked by.
    pub size: f64,
}

/// Keeps the largest, largest first. Of equal ones, the more probable comes first.
fn rank(ranking: &mut Vec<RankedRequest>, request: ClientRequest, waits: &[f64], size: f64) {
    let is_ahead = |other: &RankedRequest| (other.size, other.probability) >= (size, request.chance);
    if !ranking.get(RANKED - 1).is_some_and(is_ahead) {
        let ClientRequest { kind, files, chance: probability } = request;
        let ranked = RankedRequest { kind, files: files.into(), probability, waits: waits.into(), size };
        ranking.insert(ranking.partition_point(is_ahead), ranked);
        ranking.truncate(RANKED);
    }
}

/// Gives each request with its mean wait in each order. The paper's case needs no list of its requests for that.
fn for_each_request(case: &Case, orders: &[&Order], visit: &mut dyn FnMut(ClientRequest, &[f64])) {
    let mut waits = vec![0.0; orders.len()];
    if case.is_carousel() {
        let timelines: Vec<Timeline> = orders.iter().map(|order| case.timeline(order)).collect();
        let mut calculator = WaitCalculator::default();
        for request in case.carousel().requests().iter() {
            for (wait, timeline) in waits.iter_mut().zip(&timelines) {
                *wait = calculator.total_wait(timeline, request) / timeline.lap_length().0;
            }
            visit(request, &waits);
        }
        return;
    }
    let schedules: Vec<_> = orders.iter().map(|order| order.schedule()).collect();
    for (kind, share) in case.mix.parts() {
        for Pair { from, to, weight } in case.scenario.demand(kind).probabilities() {
            for (wait, schedule) in waits.iter_mut().zip(&schedules) {
                *wait = kind.expected_wait(schedule.distance(from, to), schedule.files());
            }
            let files = &[File::new(from), File::new(to)][usize::from(from == to)..];
            visit(ClientRequest { kind, files, chance: share * weight }, &waits);
        }
    }
}

/// How the mean waits of the requests differ.
#[derive(Debug, Clone)]
pub struct Spread {
    /// The least and the greatest, of the requests that are not rare.
    pub range: (f64, f64),
    /// The probability of each of the equal parts of that range. Those at its ends also hold what lies beyond.
    pub histogram: [f64; BINS],
    /// Of those that are not rare.
    pub longest: Vec<RankedRequest>,
    /// By what they add to the access time.
    pub costliest: Vec<RankedRequest>,
    pub has_rare_requests: bool,
}

impl Spread {
    pub fn new(case: &Case, order: &Order) -> Self {
        let (mut costliest, mut longest, mut all) = (Vec::new(), Vec::new(), Vec::new());
        let mut commonest = 0.0f64;
        for_each_request(case, &[order], &mut |request, waits| {
            commonest = commonest.max(request.chance);
            all.push((waits[0], request.chance));
            rank(&mut costliest, request, waits, request.chance * waits[0]);
        });
        let (mut range, mut has_rare_requests) = ((order.access_time, order.access_time), false);
        for_each_request(case, &[order], &mut |request, waits| {
            if request.chance * RARE < commonest {
                return has_rare_requests = true;
            }
            range = (range.0.min(waits[0]), range.1.max(waits[0]));
            rank(&mut longest, request, waits, waits[0]);
        });
        let mut histogram = [0.0; BINS];
        for (wait, probability) in all {
            histogram[(((wait - range.0) / (range.1 - range.0) * BINS as f64) as usize).min(BINS - 1)] += probability;
        }
        Self { range, histogram, longest, costliest, has_rare_requests }
    }
}

/// The requests that wait less with the second order, or those that wait longer.
#[derive(Debug, Clone, Default)]
pub struct Side {
    pub probability: f64,
    /// What they take from the access time, or add to it. It is not negative.
    pub total: f64,
    pub largest: Vec<RankedRequest>,
}

#[derive(Debug, Clone, Default)]
pub struct Comparison {
    pub gains: Side,
    pub losses: Side,
}

impl Comparison {
    pub fn new(case: &Case, before: &Order, after: &Order) -> Self {
        let mut comparison = Self::default();
        for_each_request(case, &[before, after], &mut |request, waits| {
            let change = waits[1] - waits[0];
            // On a carousel, equal waits may differ by rounding.
            if change.abs() > 1e-12 * waits[0] {
                let side = if change < 0.0 { &mut comparison.gains } else { &mut comparison.losses };
                side.probability += request.chance;
                side.total += request.chance * change.abs();
                rank(&mut side.largest, request, waits, request.chance * change.abs());
            }
        });
        comparison
    }
}
