//! The record of how a search's best improved.

use serde::{Deserialize, Serialize};

/// Processing time. Whole numbers, so that the shared clock of a race has no rounding.
pub type Picoseconds = u64;
pub const SECOND: Picoseconds = 1_000_000_000_000;

/// Improvements closer than one part in this many are merged, which bounds a trace's length.
const RESOLUTION: u64 = 60;

/// Written as `[evaluations, time, access time]`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(from = "(u64, u64, f64)", into = "(u64, u64, f64)")]
pub struct Point {
    pub evaluations: u64,
    pub time: Picoseconds,
    pub access_time: f64,
}

impl From<(u64, u64, f64)> for Point {
    fn from((evaluations, time, access_time): (u64, u64, f64)) -> Self {
        Self { evaluations, time, access_time }
    }
}

impl From<Point> for (u64, u64, f64) {
    fn from(point: Point) -> Self {
        (point.evaluations, point.time, point.access_time)
    }
}

/// Falling access times. Its length grows with the logarithm of the evaluations.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Trace(Vec<Point>);

impl Trace {
    pub fn points(&self) -> &[Point] {
        &self.0
    }

    /// Keeps `point` if it is an improvement, so replaying a search adds nothing.
    pub fn record(&mut self, point: Point) {
        self.record_within(point, RESOLUTION);
    }

    fn record_within(&mut self, point: Point, resolution: u64) {
        if self.0.last().is_some_and(|last| point.access_time >= last.access_time) {
            return;
        }
        if let [.., earlier, _] = self.0[..]
            && point.evaluations.saturating_sub(earlier.evaluations) < earlier.evaluations / resolution
        {
            self.0.pop();
        }
        self.0.push(point);
    }

    /// The points up to `evaluations`.
    pub fn until(&self, evaluations: u64) -> &[Point] {
        &self.0[..self.0.partition_point(|point| point.evaluations <= evaluations)]
    }

    /// A short copy of `points`, for a link.
    pub fn coarse(points: &[Point]) -> Self {
        let mut trace = Self::default();
        for &point in points {
            trace.record_within(Point { access_time: (point.access_time * 1e4).round() / 1e4, ..point }, 2);
        }
        trace
    }
}
