//! Files or groups in order.

use std::cmp::Ordering;

/// Sorts the numbers of files or visits; those that tie keep their order. The comparison is `dyn`, since each copy of
/// the sort adds to the first load.
pub fn sort_numbers<T: Copy>(numbers: &mut [T], compare: &dyn Fn(T, T) -> Ordering) {
    numbers.sort_by(|&a, &b| compare(a, b));
}

/// The same for any items, by way of their numbers. It is slower than a sort of their own, and adds none to the first load.
pub fn sort_items<T: Clone>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let unsorted = items.to_vec();
    let mut numbers: Vec<usize> = (0..items.len()).collect();
    sort_numbers(&mut numbers, &|a, b| compare(&unsorted[a], &unsorted[b]));
    items.iter_mut().zip(numbers).for_each(|(item, number)| item.clone_from(&unsorted[number]));
}

/// The indices of `weights`, heaviest first. Equal ones keep their order.
pub fn ranked(weights: &[f64]) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..weights.len()).collect();
    sort_numbers(&mut indices, &|a, b| weights[b].total_cmp(&weights[a]));
    indices
}

/// The indices of `values`, least first. Equal ones keep their order.
pub fn rising(values: &[f64]) -> Vec<usize> {
    ranked(&values.iter().map(|value| -value).collect::<Vec<_>>())
}

/// Of an even number of values, the lower of the two in the middle.
pub fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len().saturating_sub(1) / 2).copied()
}
