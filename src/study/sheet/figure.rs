//! What an experiment draws: curves with their bands, or a dot for each run.

use serde::{Deserialize, Serialize};

use super::table::Spread;
use crate::search::SearchSpec;

/// A curve's value at one place, and how far its band reaches from there.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Band {
    pub middle: f64,
    pub below: f64,
    pub above: f64,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Curve {
    pub label: String,
    /// Its place among the searches' colours.
    pub colour: usize,
    pub points: Vec<(f64, Band)>,
}

impl Curve {
    /// In the colour of `search`, with a band of one standard deviation.
    pub fn of_means(label: &str, search: &SearchSpec, points: impl Iterator<Item = (f64, Spread)>) -> Self {
        let band = |(x, Spread { mean, deviation }): (f64, Spread)| {
            let deviation = deviation.unwrap_or(0.0);
            (x, Band { middle: mean, below: deviation, above: deviation })
        };
        Self { label: label.into(), colour: search.row(), points: points.map(band).collect() }
    }

    pub fn of_search(search: SearchSpec, points: impl Iterator<Item = (f64, Spread)>) -> Self {
        Self::of_means(search.kind.label, &search, points)
    }
}

/// A value to compare the curves or the dots with.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Level {
    pub label: String,
    pub value: f64,
    pub is_faint: bool,
}

/// One run. It is written as `[value, seed, tries, access time]`.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(from = "(f64, u64, u64, f64)", into = "(f64, u64, u64, f64)")]
pub struct Dot {
    pub value: f64,
    pub seed: u64,
    pub tries: u64,
    pub access_time: f64,
}

impl From<(f64, u64, u64, f64)> for Dot {
    fn from((value, seed, tries, access_time): (f64, u64, u64, f64)) -> Self {
        Self { value, seed, tries, access_time }
    }
}

impl From<Dot> for (f64, u64, u64, f64) {
    fn from(dot: Dot) -> Self {
        (dot.value, dot.seed, dot.tries, dot.access_time)
    }
}

/// How to see a strip's runs again.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Replay {
    /// A link to the race, with the search's order on the wheel. With no groups, it is on the user's own data.
    pub fragment: String,
    pub is_on_own_data: bool,
    /// Whether a run's seed is the searches' alone, and leaves the generator the link's.
    pub keeps_instance: bool,
    /// Whether each run had a budget of its own, which the race would not work out.
    pub needs_tries: bool,
}

/// The runs of one search: a box, with their dots beside it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Strip {
    pub label: String,
    pub colour: usize,
    /// The least value, the three quartiles and the greatest value.
    pub summary: [f64; 5],
    /// By rising value.
    pub dots: Vec<Dot>,
    pub replay: Option<Replay>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Scales {
    #[default]
    Linear,
    /// With a tick at each of a few values.
    Values,
    LogValues,
    LogX,
    LogLog,
}

/// It has curves or strips.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Figure {
    /// Unless it is empty, it introduces this figure and those that follow.
    pub lead: String,
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    /// Says what the marks mean.
    pub key: String,
    pub scales: Scales,
    /// Where the user chooses between an axis of tries and one of time, whether this is the latter.
    pub is_against_time: Option<bool>,
    pub curves: Vec<Curve>,
    pub strips: Vec<Strip>,
    /// Where the strips' axis starts, if it has to match that of other figures.
    pub least: Option<f64>,
    pub levels: Vec<Level>,
}

impl Figure {
    pub fn of_means(title: &str, [across, up]: [&str; 2], scales: Scales, curves: Vec<Curve>) -> Self {
        Self {
            title: title.into(),
            x_label: across.into(),
            y_label: up.into(),
            key: "A line is the mean over the seeds, and its band is one standard deviation each way.".into(),
            scales,
            curves,
            ..Self::default()
        }
    }
}
