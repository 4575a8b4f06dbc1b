//! How many later visits will want a file that the lap lacks.

use super::change::Turnover;
use crate::model::Visits;

/// Good–Turing: while the demand stays the same, a later visit is as likely to want a new file as a seen one was to
/// want a file that no other did. Files that turn over come on top of that, as from the log's first half to its second.
pub(super) fn unseen_share(visits: &Visits, files: usize, turnover: Option<Turnover>) -> f64 {
    let visitors = visits.visitors(files);
    let wants_rare_file = visits.share_that(|visit| visit.files.iter().any(|&file| visitors[file] == 1));
    let (wants_new_file, new_files) = turnover.map_or((0.0, 0.0), |turnover| (turnover.excess, turnover.new_files));
    let lacks_file = either(wants_rare_file, wants_new_file) * (1.0 - share_catalogued(&visitors, new_files));
    either(visits.history().incomplete, lacks_file)
}

fn either(one: f64, other: f64) -> f64 {
    one + (1.0 - one) * other
}

/// The share of the files that clients have yet to ask for which a catalogue has put on the lap already. How many such
/// files there are is estimated as by Chao (1987), but it is at least `new_files`.
pub(super) fn share_catalogued(visitors: &[u64], new_files: f64) -> f64 {
    let [never, once, twice] = [0, 1, 2].map(|times| visitors.iter().filter(|&&count| count == times).count() as f64);
    let yet_to_come = once * (once - 1.0) / (2.0 * (twice + 1.0));
    (never / yet_to_come.max(new_files).max(1.0)).min(1.0)
}
