//! Real files have odd rows, so what a column holds is decided by vote.

use crate::formats::read::cells::numbers::{is_missing, is_number};

/// Whether at least half are true, and at least one.
pub fn mostly(tests: impl Iterator<Item = bool>) -> bool {
    share(tests) >= 0.5
}

/// The share that is true, or 0 where there are none at all.
pub fn share(tests: impl Iterator<Item = bool>) -> f64 {
    let (passed, all) = tests.fold((0u32, 0u32), |(passed, all), test| (passed + u32::from(test), all + 1));
    f64::from(passed) / f64::from(all.max(1))
}

/// Whether the filled cells are numbers, but for a few that reading will name. True where none is filled.
pub fn hold_numbers<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    share(cells.filter(|cell| !is_missing(cell)).map(|cell| !is_number(cell))) < 0.3
}
