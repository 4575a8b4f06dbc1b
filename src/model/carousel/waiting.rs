//! The exact mean wait of one request.
//!
//! All who arrive between two starts of a request's files finish at the same moment. With a gap g that ends at the
//! start t, a finish F and a lap of length L, the mean is `Σ g·(F − t + g/2) / L`.

use super::ClientRequest;
use crate::{
    model::Request,
    terms::{File, Timeline},
};

/// Memory for working out waits, kept from one request to the next.
#[derive(Debug, Clone, Default)]
pub struct WaitCalculator {
    /// A bit for each place; all clear between requests.
    marks: Vec<u64>,
    merged: Vec<u32>,
    /// For IMPLY: the places at which clients have got a file, each with the length of time in which they arrived.
    cohorts: [Vec<(u32, f64)>; 2],
    /// How many places have been looked at, which is in proportion to processing time.
    pub work: u64,
}

impl WaitCalculator {
    /// The mean wait times the lap's length.
    pub fn total_wait(&mut self, timeline: &Timeline, request: ClientRequest) -> f64 {
        let starts = timeline.starts();
        let mut total = 0.0;
        let (kind, files) = match request.kind {
            Request::Imply => (Request::Or, &request.files[..1]),
            kind => (kind, request.files),
        };
        self.for_each_gap(timeline, kind, files, |from, to, last| {
            let gap = starts[to] - starts[from];
            total += gap * (starts[last + 1] - starts[to] + gap / 2.0);
        });
        if request.kind == Request::Imply {
            self.for_each_step(timeline, request.files, |from, to, cohort| {
                total += cohort * (starts[to + 1] - starts[from + 1])
            });
        }
        total
    }

    /// For AND and OR. Those who arrive after place `from` starts and until `to` does leave at the end of `last`.
    #[inline]
    pub fn for_each_gap(
        &mut self,
        timeline: &Timeline,
        kind: Request,
        files: &[File],
        mut visit: impl FnMut(usize, usize, usize),
    ) {
        let mut last = files.iter().map(|&file| timeline.places(file)[0]).max().unwrap_or(0);
        for gap in self.merge(timeline, files).windows(2) {
            last = if kind == Request::And { last.max(timeline.again(gap[0])) } else { gap[1] };
            visit(gap[0] as usize, gap[1] as usize, last as usize);
        }
    }

    /// For IMPLY after its first file. Clients who arrived in a time `cohort` have got place `from` and wait for `to`.
    #[inline]
    pub fn for_each_step(&mut self, timeline: &Timeline, files: &[File], mut visit: impl FnMut(usize, usize, f64)) {
        let [cohorts, next] = &mut self.cohorts;
        first_cohorts(timeline, files[0], cohorts);
        for &file in &files[1..] {
            self.work += (4 + 2 * cohorts.len() + timeline.places(file).len() / 2) as u64;
            move_cohorts(timeline, cohorts, file, next, &mut visit);
            std::mem::swap(cohorts, next);
        }
    }

    /// The places of `files` in rising order, and the first of them again a lap later.
    fn merge(&mut self, timeline: &Timeline, files: &[File]) -> &[u32] {
        let Self { marks, merged, .. } = self;
        merged.clear();
        match *files {
            [file] => merged.extend_from_slice(timeline.places(file)),
            [one, other] => {
                let (one, other) = (timeline.places(one), timeline.places(other));
                let (mut i, mut j) = (0, 0);
                while i < one.len() && j < other.len() {
                    let is_first = one[i] < other[j];
                    merged.push(one[i].min(other[j]));
                    (i, j) = (i + usize::from(is_first), j + usize::from(!is_first));
                }
                merged.extend(one[i..].iter().chain(&other[j..]));
            }
            _ => {
                marks.resize(timeline.transmissions().div_ceil(64), 0);
                for &file in files {
                    timeline.places(file).iter().for_each(|&place| marks[place as usize / 64] |= 1 << (place % 64));
                }
                for (word, bits) in marks.iter_mut().enumerate() {
                    let mut bits = std::mem::take(bits);
                    while bits != 0 {
                        merged.push(64 * word as u32 + bits.trailing_zeros());
                        bits &= bits - 1;
                    }
                }
                self.work += marks.len() as u64;
            }
        }
        merged.push(merged[0] + timeline.transmissions() as u32);
        self.work += (4 + merged.len()) as u64;
        merged
    }
}

/// Each place of `file`, with the length of time in which those arrive who get it there.
pub fn first_cohorts(timeline: &Timeline, file: File, cohorts: &mut Vec<(u32, f64)>) {
    let starts = timeline.starts();
    let places = timeline.places(file);
    let mut before = starts[places[places.len() - 1] as usize] - timeline.lap_length().0;
    let cohort =
        |&place: &u32| (place, starts[place as usize] - std::mem::replace(&mut before, starts[place as usize]));
    cohorts.clear();
    cohorts.extend(places.iter().map(cohort));
}

/// Takes each cohort on to the next place of `file`. Cohorts that meet there go on as one.
#[inline]
pub fn move_cohorts(
    timeline: &Timeline,
    cohorts: &[(u32, f64)],
    file: File,
    moved: &mut Vec<(u32, f64)>,
    mut visit: impl FnMut(usize, usize, f64),
) {
    let places = timeline.places(file);
    let mut next = 0;
    let mut in_next_lap = None;
    moved.clear();
    for &(from, cohort) in cohorts {
        while next < places.len() && places[next] <= from {
            next += 1;
        }
        let Some(&to) = places.get(next) else {
            visit(from as usize, places[0] as usize + timeline.transmissions(), cohort);
            *in_next_lap.get_or_insert(0.0) += cohort;
            continue;
        };
        visit(from as usize, to as usize, cohort);
        match moved.last_mut() {
            Some((place, earlier)) if *place == to => *earlier += cohort,
            _ => moved.push((to, cohort)),
        }
    }
    match (in_next_lap, moved.first_mut()) {
        (None, _) => {}
        (Some(cohort), Some((place, earlier))) if *place == places[0] => *earlier += cohort,
        (Some(cohort), _) => moved.insert(0, (places[0], cohort)),
    }
}
