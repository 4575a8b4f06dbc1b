//! When an IMPLY request ends, for each place at which it can begin.

use crate::terms::{File, Timeline};

/// A step function: whoever is ready by a place, and not by the one before it in the list, finishes at that time.
#[derive(Debug, Clone, Default)]
pub struct Finishes {
    steps: Vec<(u32, f64)>,
    earlier: Vec<(u32, f64)>,
}

impl Finishes {
    /// Works back from the last of `files`, of which there is at least one. Adds the places looked at to `work`.
    pub fn of(&mut self, timeline: &Timeline, files: &[File], work: &mut u64) -> &[(u32, f64)] {
        let Self { steps, earlier } = self;
        let starts = timeline.starts();
        let ends = timeline.places(files[files.len() - 1]).iter().map(|&place| (place, starts[place as usize + 1]));
        steps.clear();
        steps.extend(ends);
        *work += 4 + steps.len() as u64;
        for &file in files.iter().rev().skip(1) {
            let mut next = 0;
            let in_next_lap = steps[0].1 + timeline.lap_length().0;
            *work += (4 + steps.len() + timeline.places(file).len()) as u64;
            earlier.clear();
            for &place in timeline.places(file) {
                while next < steps.len() && steps[next].0 <= place {
                    next += 1;
                }
                let finish = steps.get(next).map_or(in_next_lap, |step| step.1);
                match earlier.last_mut() {
                    Some(last) if last.1 == finish => last.0 = place,
                    _ => earlier.push((place, finish)),
                }
            }
            std::mem::swap(steps, earlier);
        }
        steps
    }
}
