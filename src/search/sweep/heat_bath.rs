//! Annealing's moves where there is a table. This is Gibbs sampling (Geman and Geman 1984), but not exact: up to
//! sixteen files draw their places at once, and staying put counts twice.

use super::{
    gumbel,
    table::{MAX_NOISE, MAX_TABLE_FILES, Table, noise},
};
use crate::{common::Random, terms::MAX_FILES};

/// Each batch reads the noise from one of this many starting points.
const OFFSETS: usize = 128;
const _: () = assert!(MAX_TABLE_FILES + OFFSETS <= MAX_NOISE && 4 * (MAX_TABLE_FILES + OFFSETS) <= MAX_FILES);

/// In each pass every file draws a new place, a batch at a time. A file's temperature is `heat` times its warmth.
pub fn heat_bath(table: &Table, order: &mut [usize], heat: f64, passes: u64, random: &mut Random) {
    let files = order.len();
    let noise = noise(&gumbel::samples(random).as_chunks().0[..files + OFFSETS], heat);
    // In a linked list a move costs the same however far it goes.
    let mut next = vec![0; files];
    let mut previous = vec![0; files];
    let mut last = order[files - 1];
    for &file in &*order {
        next[last] = file as u16;
        previous[file] = last as u16;
        last = file;
    }
    for _ in 0..passes {
        for (index, batch) in table.batches.iter().enumerate() {
            let places = batch.cheapest_places(&next, &noise, random.below(OFFSETS));
            for (&file, &after) in batch.files.iter().zip(&places) {
                // A file of the same batch may have left, so it marks no place.
                if table.batch_of[after] != index {
                    let before = previous[usize::from(file)];
                    let behind = next[usize::from(file)];
                    next[usize::from(before)] = behind;
                    previous[usize::from(behind)] = before;
                    let behind = std::mem::replace(&mut next[after], file);
                    previous[usize::from(file)] = after as u16;
                    next[usize::from(file)] = behind;
                    previous[usize::from(behind)] = file;
                }
            }
        }
    }
    for file in order {
        last = usize::from(next[last]);
        *file = last;
    }
}
