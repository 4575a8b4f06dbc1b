//! Groups for data that comes without any, by the Louvain method (Blondel et al., 2008).
//! They colour the views and have no effect on a search.

use super::{Demand, Pair};
use crate::common::ranked;

/// As many as the palette can tell apart. The smallest groups past this share the last one.
const MAX_GROUPS: usize = 9;
/// Later passes move only a few files each, which colours do not need.
const MAX_PASSES: usize = 6;

/// The group of each file, numbered from the most requested group down.
pub fn find_groups(files: usize, either_order: &Demand) -> Vec<usize> {
    let mut groups: Vec<usize> = (0..files).collect();
    let mut graph = Demand::new(either_order.probabilities().filter(|pair| pair.from != pair.to).collect());
    loop {
        let joined = join_neighbours(files, &graph);
        let merged = graph.filter_map(|pair| Some(Pair { from: joined[pair.from], to: joined[pair.to], ..pair }));
        let merged = merged.folded();
        groups.iter_mut().for_each(|group| *group = joined[*group]);
        if merged.pairs().len() == graph.pairs().len() {
            return renumbered(&groups, &either_order.popularity(files));
        }
        graph = merged;
    }
}

/// Moves each node to the neighbouring community that raises modularity most, until none moves.
fn join_neighbours(nodes: usize, graph: &Demand) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); nodes];
    let mut strength = vec![0.0; nodes];
    for Pair { from, to, weight } in graph.probabilities() {
        for (node, other) in [(from, to), (to, from)] {
            strength[node] += weight;
            if node != other {
                neighbours[node].push((other, weight));
            }
        }
    }
    let mut community: Vec<usize> = (0..nodes).collect();
    let mut community_strength = strength.clone();
    let mut ties = vec![0.0; nodes];
    for _ in 0..MAX_PASSES {
        let mut moved = false;
        for node in 0..nodes {
            let home = community[node];
            community_strength[home] -= strength[node];
            neighbours[node].iter().for_each(|&(other, weight)| ties[community[other]] += weight);
            let gain = |joined: usize| ties[joined] - strength[node] * community_strength[joined] / 2.0;
            let near = neighbours[node].iter().map(|&(other, _)| community[other]);
            let best = near.clone().fold(home, |best, next| if gain(next) > gain(best) + 1e-15 { next } else { best });
            near.for_each(|visited| ties[visited] = 0.0);
            community_strength[best] += strength[node];
            community[node] = best;
            moved |= best != home;
        }
        if !moved {
            break;
        }
    }
    community
}

fn renumbered(groups: &[usize], popularity: &[f64]) -> Vec<usize> {
    let mut weights = vec![0.0; groups.len()];
    groups.iter().zip(popularity).for_each(|(&group, weight)| weights[group] += weight);
    let mut heaviest_first = ranked(&weights);
    heaviest_first.retain(|&group| weights[group] > 0.0);
    heaviest_first.truncate(MAX_GROUPS - 1);
    let rank = |group| heaviest_first.iter().position(|heavy| heavy == group).unwrap_or(heaviest_first.len());
    groups.iter().map(rank).collect()
}
