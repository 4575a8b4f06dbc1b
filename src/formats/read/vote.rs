//! Real files have odd rows, so what a column holds is decided by vote.

/// Whether at least half are true, and at least one.
pub fn mostly(tests: impl Iterator<Item = bool>) -> bool {
    let (passed, all) = tests.fold((0, 0), |(passed, all), test| (passed + usize::from(test), all + 1));
    passed > 0 && 2 * passed >= all
}
