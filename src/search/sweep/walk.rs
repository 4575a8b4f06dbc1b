//! A starting order that follows the demand from file to file.
//!
//! Where IMPLY's demand is a long chain, an order that winds it several times round the wheel lies on
//! a plateau that annealing cannot leave. A walk lays such a chain out once.

use super::{row::Neighbour, weights::Weights};
use crate::{common::Random, model::Schedule};

/// Depth-first search (Tarjan 1972): on to the successor that the files placed so far pull hardest, and back at a
/// dead end.
pub fn walk(weights: &Weights, random: &mut Random) -> Vec<usize> {
    let files = weights.files();
    let pull_of = |neighbour: &Neighbour| i64::from(neighbour.attraction) + i64::from(neighbour.precedence);
    let mut order = Vec::with_capacity(files);
    let mut path = Vec::<usize>::new();
    let mut placed = vec![false; files];
    let mut pull = vec![0; files];
    let starts = Schedule::random(files, random);
    let mut starts = starts.order().iter().copied();
    while order.len() < files {
        let next = match path.last() {
            Some(&last) => {
                let successors = weights.rows[last].neighbours.iter().filter(|neighbour| pull_of(neighbour) > 0);
                let open = successors.filter(|neighbour| !placed[usize::from(neighbour.file)]);
                open.max_by_key(|neighbour| pull[usize::from(neighbour.file)] + pull_of(neighbour))
                    .map(|neighbour| usize::from(neighbour.file))
            }
            None => starts.find(|&file| !placed[file]),
        };
        let Some(file) = next else {
            path.pop();
            continue;
        };
        weights.rows[file]
            .neighbours
            .iter()
            .for_each(|neighbour| pull[usize::from(neighbour.file)] += pull_of(neighbour).max(0));
        placed[file] = true;
        order.push(file);
        path.push(file);
    }
    order
}
