//! Files or groups in order.

use std::cmp::Ordering;

/// Sorts the numbers of files or visits; those that tie keep their order. The comparison is `dyn`, since each copy of
/// the sort adds to the first load.
pub fn sort_numbers<T: Copy>(numbers: &mut [T], compare: &dyn Fn(T, T) -> Ordering) {
    numbers.sort_by(|&a, &b| compare(a, b));
}

/// The indices of `weights`, heaviest first. Equal ones keep their order.
pub fn ranked(weights: &[f64]) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..weights.len()).collect();
    sort_numbers(&mut indices, &|a, b| weights[b].total_cmp(&weights[a]));
    indices
}
