//! What it costs everybody to put something into the lap, at each place.
//!
//! A transmission of length s that nobody wants, put in front of a place, holds up all who are waiting there; and
//! those who arrive during it wait as those who arrive there do. The total wait rises by `s·gap cost + s²/2`, and by
//! another s² for each whole lap that those who arrive there wait.

use super::finishes::Finishes;
use crate::{
    model::{
        Request,
        carousel::{Carousel, WaitCalculator},
    },
    terms::{File, Timeline},
};

#[derive(Debug, Clone, Default)]
pub struct GapCosts {
    /// In front of each place.
    pub at: Vec<f64>,
    /// How much of a queue is still there after each file, if waits were exponential.
    staying: Vec<f64>,
    changes: Vec<f64>,
    finishes: Finishes,
}

impl GapCosts {
    /// Works it out afresh, and returns the exact access time.
    pub fn measure(&mut self, carousel: &Carousel, timeline: &Timeline, calculator: &mut WaitCalculator) -> f64 {
        let count = timeline.transmissions();
        let starts = timeline.starts();
        let length = timeline.lap_length().0;
        let changes = &mut self.changes;
        let mut total = 0.0;
        changes.clear();
        changes.resize(2 * count + 2, 0.0);
        for request in carousel.requests().iter() {
            let chance = request.chance;
            // Within a gap, the time since its start and the time to the finish add up to the same.
            let mut arrivals = |changes: &mut [f64], from: usize, to: usize, finish: f64| {
                let gap = starts[to] - starts[from];
                let span = finish - starts[from];
                total += chance * gap * (span - gap / 2.0);
                changes[from + 1] += chance * span;
                changes[to + 1] -= chance * span;
                chance * gap
            };
            if request.kind != Request::Imply {
                calculator.for_each_gap(timeline, request.kind, request.files, |from, to, last| {
                    let cohort = arrivals(changes, from, to, starts[last + 1]);
                    changes[to + 1] += cohort;
                    changes[last + 1] -= cohort;
                });
                continue;
            }
            let steps = self.finishes.of(timeline, request.files, &mut calculator.work);
            let mut step = 0;
            for &from in timeline.places(request.files[0]) {
                let to = timeline.again(from);
                while step < steps.len() && steps[step].0 < to {
                    step += 1;
                }
                arrivals(
                    changes,
                    from as usize,
                    to as usize,
                    steps.get(step).map_or(steps[0].1 + length, |step| step.1),
                );
            }
            calculator.for_each_step(timeline, request.files, |from, to, cohort| {
                changes[from + 1] += chance * cohort;
                changes[to + 1] -= chance * cohort;
            });
        }
        self.at.clear();
        self.at.resize(count, 0.0);
        let mut level = 0.0;
        for (place, change) in changes[..2 * count].iter().enumerate() {
            level += change;
            self.at[if place < count { place } else { place - count }] += level;
        }
        let wait = total / length;
        self.staying = carousel.contract().sizes().iter().map(|size| wait / (wait + size.0)).collect();
        wait
    }

    /// Estimates what the transmissions at `places` add to the gap cost around them, and adds `size` times that.
    pub fn spread(&self, lap: &[File], places: &[u32], size: f64, gap_costs: &mut [f64]) {
        let (mut forward, mut backward) = (0.0, 0.0);
        // The first time round only gathers what comes over the lap's end.
        for weight in [0.0, size] {
            let (mut ahead, mut behind) = (0, places.len());
            for (place, mirror) in (0..lap.len()).zip((0..lap.len()).rev()) {
                gap_costs[place] += weight * forward;
                if places.get(ahead) == Some(&(place as u32)) {
                    forward += 1.0;
                    ahead += 1;
                } else {
                    forward *= self.staying[lap[place].index()];
                }
                if behind > 0 && places[behind - 1] == mirror as u32 {
                    backward += 1.0;
                    behind -= 1;
                } else {
                    backward *= self.staying[lap[mirror].index()];
                }
                gap_costs[mirror] += weight * backward;
            }
        }
    }
}
