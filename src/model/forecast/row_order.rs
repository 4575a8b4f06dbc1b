//! Whether the order of the visits is that of time.
//!
//! What matters is not how rows were sorted, but that like rows then stand together, which time does not bring about.
//! So the runs of equal neighbours are counted, as in the test of Wald and Wolfowitz (1940).

use serde::{Deserialize, Serialize};

use crate::model::Visits;

/// Shuffled rows must have this many runs to spare before their lack says anything.
const FEWEST_SPARE_RUNS: f64 = 10.0;
/// Sorted rows may keep this share of those runs, and the two that one stray row makes.
const SHARE_OF_STRAY_RUNS: f64 = 0.1;
const RUNS_OF_A_STRAY_ROW: f64 = 2.0;
/// Two groups are one change, which time may well bring.
const FEWEST_GROUPS: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RowOrder {
    Time,
    /// Equal visits stand together, even among those that begin alike.
    Sorted,
    /// Like visits stand together, as they would if they were sorted, or if the demand kept changing altogether.
    Grouped,
    /// Only their counts are known.
    Counted,
}

/// Runs of equal keys, beyond the one that each key needs.
#[derive(Default)]
struct SpareRuns {
    found: f64,
    if_shuffled: f64,
    keys: usize,
}

impl SpareRuns {
    /// `counts` has a zero for each possible key, and is left so.
    fn add(&mut self, keys: &[usize], counts: &mut [f64]) {
        keys.iter().for_each(|&key| counts[key] += 1.0);
        let rows = keys.len() as f64;
        self.found += keys.chunk_by(usize::eq).count() as f64;
        self.if_shuffled += rows;
        for count in keys.iter().map(|&key| std::mem::take(&mut counts[key])).filter(|&count| count > 0.0) {
            self.found -= 1.0;
            self.if_shuffled -= 1.0 + count * (count - 1.0) / rows;
            self.keys += 1;
        }
    }

    fn are_lacking(&self) -> bool {
        self.if_shuffled >= FEWEST_SPARE_RUNS
            && self.found <= RUNS_OF_A_STRAY_ROW + SHARE_OF_STRAY_RUNS * self.if_shuffled
    }
}

impl RowOrder {
    pub fn of(visits: &Visits) -> Self {
        let history = visits.history();
        if history.order.is_empty() {
            return Self::Counted;
        }
        let places: Vec<usize> = history.order.iter().map(|&place| place as usize).collect();
        let keys = |key: fn(&[usize]) -> usize| -> Vec<usize> {
            places.iter().map(|&place| key(&visits.distinct()[place].files)).collect()
        };
        let first_files = keys(|files| files[0]);
        let all_keys = [&places, &first_files, &keys(|files| files[files.len() - 1]), &keys(<[usize]>::len)];
        let mut counts = vec![0.0; all_keys.into_iter().flatten().max().map_or(0, |last| last + 1)];

        let mut within_groups = SpareRuns::default();
        let mut rest = &places[..];
        for group in first_files.chunk_by(usize::eq) {
            within_groups.add(rest.split_off(..group.len()).unwrap_or_default(), &mut counts);
        }
        let [whole, first, last, length] = all_keys.map(|keys| {
            let mut runs = SpareRuns::default();
            runs.add(keys, &mut counts);
            runs.are_lacking() && runs.keys >= FEWEST_GROUPS
        });
        match (history.is_timed, whole && within_groups.are_lacking()) {
            (false, true) => Self::Sorted,
            (false, false) if whole || first || last || length => Self::Grouped,
            _ => Self::Time,
        }
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Time => "The visits were taken to be in time order.",
            Self::Counted => "Counted visits have no time order, so a change in demand cannot be seen.",
            _ => "The rows look sorted and were not taken to be in time order, so a change in demand cannot be seen.",
        }
    }
}
