//! What the requests for one file have to gain from it, wherever its copies are put.
//!
//! The file counts as having no length here, and a copy stands in front of a place. Times are those of a timeline
//! in which the file's size is 0.

use std::ops::Range;

use super::finishes::Finishes;
use crate::{
    model::{
        Request,
        carousel::{ClientRequest, WaitCalculator, first_cohorts, move_cohorts},
    },
    terms::{File, Timeline},
};

/// Those who arrive from place `from` to place `to` would be through with their other files at place `done`.
#[derive(Debug, Clone, Copy)]
pub(super) struct ArrivalSpan {
    pub from: u32,
    pub to: u32,
    pub done: u32,
    pub chance: f32,
}

/// An IMPLY request with files before this one and after it, as runs of `cohorts` and `steps`.
#[derive(Debug, Clone)]
pub(super) struct InnerStep {
    pub cohorts: Range<usize>,
    pub steps: Range<usize>,
}

#[derive(Debug, Clone, Default)]
pub struct FileDemand {
    pub(super) for_all: Vec<ArrivalSpan>,
    pub(super) for_any: Vec<ArrivalSpan>,
    pub(super) inner_steps: Vec<InnerStep>,
    /// The first place in front of which a cohort can use a copy, and its weight.
    pub(super) cohorts: Vec<(u32, f64)>,
    /// As [`Finishes`] gives them, for two laps and one step more.
    pub(super) steps: Vec<(u32, f64)>,
    /// The chance of a request that begins with the file, and at each place those requests' further wait.
    pub(super) first_chance: f64,
    pub(super) onward: Vec<f64>,
    /// At each place, the cohorts that become ready there and lack only the file.
    pub(super) ready: Vec<f64>,
    others: Vec<File>,
    finishes: Finishes,
    walking: [Vec<(u32, f64)>; 2],
}

impl FileDemand {
    pub fn gather<'a>(
        &mut self,
        timeline: &Timeline,
        file: File,
        named: impl Iterator<Item = ClientRequest<'a>>,
        calculator: &mut WaitCalculator,
    ) {
        self.for_all.clear();
        self.for_any.clear();
        self.inner_steps.clear();
        self.cohorts.clear();
        self.steps.clear();
        for list in [&mut self.onward, &mut self.ready] {
            list.clear();
            list.resize(timeline.transmissions() + 1, 0.0);
        }
        let mut alone = 0.0;
        self.first_chance = 0.0;
        for request in named {
            match request.kind {
                _ if request.files.len() == 1 => alone += request.chance,
                Request::Imply => self.add_sequence(timeline, file, request, &mut calculator.work),
                _ => self.add_set(timeline, file, request, calculator),
            }
        }
        let mut finish = 0.0;
        for (onward, start) in self.onward.iter_mut().zip(timeline.starts()) {
            finish += *onward;
            *onward = finish - self.first_chance * start;
        }
        self.first_chance += alone;
    }

    /// How many entries one profile reads.
    pub fn entries(&self) -> usize {
        self.for_all.len() + self.for_any.len() + self.cohorts.len() + self.steps.len() / 2
    }

    fn add_set(&mut self, timeline: &Timeline, file: File, request: ClientRequest, calculator: &mut WaitCalculator) {
        self.others.clear();
        self.others.extend(request.files.iter().filter(|&&other| other != file));
        let spans = if request.kind == Request::And { &mut self.for_all } else { &mut self.for_any };
        let mut latest = usize::MAX;
        calculator.for_each_gap(timeline, request.kind, &self.others, |from, to, last| match spans.last_mut() {
            Some(span) if latest == last => span.to = to as u32,
            _ => {
                latest = last;
                spans.push(ArrivalSpan {
                    from: from as u32,
                    to: to as u32,
                    done: last as u32 + 1,
                    chance: request.chance as f32,
                });
            }
        });
    }

    /// Where the request comes back to the file, each time counts by itself, with the others at the old copies.
    fn add_sequence(&mut self, timeline: &Timeline, file: File, request: ClientRequest, work: &mut u64) {
        let count = timeline.transmissions() as u32;
        let length = timeline.lap_length().0;
        let [cohorts, moved] = &mut self.walking;
        let mut walked = 0;
        for at in (0..request.files.len()).filter(|&at| request.files[at] == file) {
            for (step, &passed) in request.files.iter().enumerate().take(at).skip(walked) {
                *work += (4 + 2 * cohorts.len() + timeline.places(passed).len() / 2) as u64;
                if step == 0 {
                    first_cohorts(timeline, passed, cohorts);
                } else {
                    move_cohorts(timeline, cohorts, passed, moved, |_, _, _| ());
                    std::mem::swap(cohorts, moved);
                }
            }
            walked = at;
            let rest = &request.files[at + 1..request.files.len().min(at + 1 + FORESIGHT)];
            if rest.is_empty() {
                cohorts.iter().for_each(|&(place, cohort)| self.ready[(place + 1) as usize] += request.chance * cohort);
                continue;
            }
            let steps = self.finishes.of(timeline, rest, work);
            if at == 0 {
                self.first_chance += request.chance;
                self.onward[0] += request.chance * steps[0].1;
                for (index, &(place, finish)) in steps.iter().enumerate() {
                    let later = steps.get(index + 1).map_or(steps[0].1 + length, |step| step.1);
                    self.onward[place as usize + 1] += request.chance * (later - finish);
                }
                continue;
            }
            let first_cohort = self.cohorts.len();
            let first_step = self.steps.len();
            self.cohorts.extend(cohorts.iter().map(|&(place, cohort)| (place + 1, request.chance * cohort)));
            self.steps.extend_from_slice(steps);
            self.steps.extend(steps.iter().map(|&(place, finish)| (place + count, finish + length)));
            self.steps.push((steps[0].0 + 2 * count, steps[0].1 + 2.0 * length));
            self.inner_steps
                .push(InnerStep { cohorts: first_cohort..self.cohorts.len(), steps: first_step..self.steps.len() });
        }
    }
}

/// A long visit is followed this many files on. By then nearly all who set out together have met again.
const FORESIGHT: usize = 12;
