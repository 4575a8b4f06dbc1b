//! Cuts the files into small groups with little attraction between them. Any cut gives a valid bound.

use crate::{common::ranked, model::Objective, search::proof::MAX_OTHER_FILES};

/// A pair joins two groups only if it has this share of the weight of either file's heaviest pair.
const FAINT: f64 = 0.02;
/// With more of the weight than this between the groups, the other bounds are better.
const MOST_BETWEEN: f64 = 0.2;
/// Likewise for the pairs that are not faint. Those are between groups only where a large group has been cut up.
const MOST_CUT: f64 = 0.05;

/// Each group's files, smallest group first. None where the demand does not fall into small groups.
pub fn small_groups(objective: &Objective) -> Option<Vec<Vec<usize>>> {
    let files = objective.files();
    let pairs = || {
        let row = |file| objective.row(file).iter().map(move |pair| (file, pair.other, pair.attraction.abs()));
        (0..files).flat_map(row).filter(|&(file, other, weight)| file < other && weight > 0.0)
    };
    let mut heaviest = vec![0.0f64; files];
    for (file, other, weight) in pairs() {
        [file, other].into_iter().for_each(|end| heaviest[end] = heaviest[end].max(weight));
    }
    let strong: Vec<_> =
        pairs().filter(|&(file, other, weight)| weight >= FAINT * heaviest[file].max(heaviest[other])).collect();
    // So many pairs cannot lie mostly inside small groups, and sorting them would take long.
    if strong.len() > 4 * MAX_OTHER_FILES * files {
        return None;
    }
    let mut group_of: Vec<usize> = (0..files).collect();
    let mut groups: Vec<Vec<usize>> = (0..files).map(|file| vec![file]).collect();
    for pair in ranked(&strong.iter().map(|pair| pair.2).collect::<Vec<_>>()) {
        let (kept, joining) = (group_of[strong[pair].0], group_of[strong[pair].1]);
        if kept != joining && groups[kept].len() + groups[joining].len() <= MAX_OTHER_FILES {
            let joining = std::mem::take(&mut groups[joining]);
            joining.iter().for_each(|&file| group_of[file] = kept);
            groups[kept].extend(joining);
        }
    }
    let all: f64 = pairs().map(|pair| pair.2).sum();
    let if_between =
        |(file, other, weight): (usize, usize, f64)| if group_of[file] == group_of[other] { 0.0 } else { weight };
    let (between, cut): (f64, f64) = (pairs().map(if_between).sum(), strong.into_iter().map(if_between).sum());
    let of_size = |size| groups.iter().filter(move |group| group.len() == size).cloned();
    (between < MOST_BETWEEN * all && cut < MOST_CUT * all).then(|| (2..=MAX_OTHER_FILES).flat_map(of_size).collect())
}
