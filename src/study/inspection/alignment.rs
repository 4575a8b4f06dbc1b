//! Turns one order round the wheel until it fits another, and finds the files that have moved between them.

use crate::model::Schedule;

/// All cuts together look at about this many places. Up to some 200 files that is every cut, and no fewer files can
/// have moved than are named.
const MOST_PLACES_READ: usize = 40_000;

#[derive(Debug, Clone, PartialEq)]
pub struct Alignment {
    /// The first order, turned and perhaps mirrored.
    pub turned: Schedule,
    pub is_mirrored: bool,
    /// Without these, the two orders are the same cycle. They are listed as the second order has them.
    pub moved: Vec<usize>,
}

impl Alignment {
    /// `may_mirror` is for problems in which an order and its mirror image wait equally long.
    pub fn new(first: &Schedule, second: &Schedule, may_mirror: bool) -> Self {
        let places = second.files();
        let mut order = first.order().to_vec();
        let mut unmoved = longest_common_cycle(&order, second);
        let mut is_mirrored = false;
        if may_mirror {
            let mirrored: Vec<usize> = order.iter().rev().copied().collect();
            let unmoved_if_mirrored = longest_common_cycle(&mirrored, second);
            if unmoved_if_mirrored.len() > unmoved.len() {
                (order, unmoved, is_mirrored) = (mirrored, unmoved_if_mirrored, true);
            }
        }
        let (mut votes, mut has_moved) = (vec![0; places], vec![true; places]);
        for place in unmoved {
            votes[(second.slot(order[place]) + places - place) % places] += 1;
            has_moved[order[place]] = false;
        }
        order.rotate_right((0..places).rev().max_by_key(|&shift| votes[shift]).unwrap_or(0));
        let moved = second.order().iter().copied().filter(|&file| has_moved[file]).collect();
        Self { turned: Schedule::from_permutation(order), is_mirrored, moved }
    }
}

/// The places in `order` of as many files as go round in the same sequence in `other`. Both are cut open at one file,
/// and what is left is a longest rising subsequence.
fn longest_common_cycle(order: &[usize], other: &Schedule) -> Vec<usize> {
    let places = order.len();
    let mut longest = Vec::new();
    let mut before = vec![0; places];
    for cut in (0..places).step_by((places * places).div_ceil(MOST_PLACES_READ)) {
        // For each length, the least rank at which a rising subsequence ends, with its place.
        let mut ends: Vec<(usize, usize)> = Vec::new();
        for place in (cut..places).chain(0..cut) {
            let rank = other.distance(order[cut], order[place]);
            let length = ends.partition_point(|&(end, _)| end < rank);
            before[place] = ends[..length].last().map_or(place, |&(_, last)| last);
            if length == ends.len() { ends.push((rank, place)) } else { ends[length] = (rank, place) }
        }
        if ends.len() > longest.len() {
            let last = ends.last().map(|&(_, place)| place);
            longest = std::iter::successors(last, |&place| Some(before[place])).take(ends.len()).collect();
        }
    }
    longest
}
