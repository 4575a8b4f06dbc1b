//! A comparison's pictures. All are in shares of the possible saving, which puts different instances on one scale.

use super::{Entrant, Results, Run};
use crate::{
    common::ranked,
    formats::export,
    search::{Point, SECOND},
    study::{
        sheet::{Band, Curve, Dot, Figure, Level, Scales, Strip},
        statistics::quantiles,
    },
};

pub const SHARE: &str = "share of the possible saving (%)";
const MEDIANS: &str = "A line is the median over the seeds, and its band holds the middle half of the runs.";
/// Values get a log axis where they span this ratio.
const WIDE_RANGE: f64 = 15.0;

fn band(shares: &[f64]) -> Band {
    let [low, middle, high] = quantiles(shares, [0.25, 0.5, 0.75]);
    Band { middle, below: middle - low, above: high - middle }
}

impl Results {
    fn levels(&self) -> Vec<Level> {
        vec![Level { label: self.yardstick_name().into(), value: 100.0, is_faint: false }]
    }

    fn of_medians(&self, title: &str, across: &str, scales: Scales, curves: Vec<Curve>) -> Figure {
        Figure {
            key: MEDIANS.into(),
            levels: self.levels(),
            ..Figure::of_means(title, [across, SHARE], scales, curves)
        }
    }

    /// A run that has ended keeps its last value.
    fn curve(&self, entrant: usize, across: fn(&Point) -> f64) -> Vec<(f64, Band)> {
        let runs = &self.runs[entrant];
        let point = |index: usize| {
            let at = |run: &Run| run.curve[index.min(run.curve.len() - 1)];
            let share = |(place, run)| self.yardstick(place).share(at(run).access_time);
            let x = runs.iter().map(|run| across(&at(run))).fold(0.0, f64::max);
            (x, band(&runs.iter().enumerate().map(share).collect::<Vec<_>>()))
        };
        let mut points: Vec<_> = (0..runs.iter().map(|run| run.curve.len()).max().unwrap_or(0)).map(point).collect();
        points.dedup_by(|later, earlier| later == earlier);
        points
    }

    /// The best so far against tries, and against time.
    pub fn progress_figures(&self) -> [Figure; 2] {
        let figure = |is_against_time: bool, label: &str, across: fn(&Point) -> f64| {
            let curve = |(place, entrant): (usize, &Entrant)| Curve {
                label: entrant.label.clone(),
                colour: entrant.colour,
                points: self.curve(place, across),
            };
            let curves = self.entrants().iter().enumerate().map(curve).collect();
            Figure {
                is_against_time: Some(is_against_time),
                ..self.of_medians("Best so far", label, Scales::LogX, curves)
            }
        };
        [
            figure(false, "tries", |point| point.evaluations as f64),
            figure(true, "processing time on this device (ms)", |point| 1e3 * point.time as f64 / SECOND as f64),
        ]
    }

    /// Where each search ends, against the varied setting. None unless that has a few numbers as its values.
    pub fn variation_figure(&self, setting: &str) -> Option<Figure> {
        let mut curves: Vec<Curve> = Vec::new();
        for (place, entrant) in self.entrants().iter().enumerate() {
            let Some((label, value)) = &entrant.varied else { continue };
            if curves.last().is_none_or(|curve| curve.label != *label) {
                curves.push(Curve { label: label.clone(), colour: entrant.colour, points: Vec::new() });
            }
            let (x, points) = (value.parse().ok()?, &mut curves.last_mut()?.points);
            points.insert(points.partition_point(|point| point.0 < x), (x, band(&self.shares(place))));
        }
        let values: Vec<f64> = curves.first()?.points.iter().map(|point| point.0).collect();
        let [least, .., most] = values[..] else { return None };
        for (place, entrant) in self.entrants().iter().enumerate().filter(|(_, entrant)| entrant.varied.is_none()) {
            let points = values.iter().map(|&x| (x, band(&self.shares(place)))).collect();
            curves.push(Curve { label: entrant.label.clone(), colour: entrant.colour, points });
        }
        let scales = if least > 0.0 && most >= WIDE_RANGE * least { Scales::LogValues } else { Scales::Values };
        Some(self.of_medians("Where each search ends", setting, scales, curves))
    }

    pub fn strip(&self, entrant: usize) -> Strip {
        let shares = self.shares(entrant);
        let dot = |place: usize| {
            let Run { access_time, evaluations, .. } = self.runs[entrant][place];
            let value = (1e3 * shares[place]).round() / 1e3;
            Dot { value, seed: self.comparison.seeds.start() + place as u64, tries: evaluations, access_time }
        };
        let entrant = &self.entrants()[entrant];
        Strip {
            label: entrant.label.clone(),
            colour: entrant.colour,
            summary: quantiles(&shares, [0.0, 0.25, 0.5, 0.75, 1.0]),
            dots: ranked(&shares).into_iter().rev().map(dot).collect(),
            replay: entrant.replay.clone(),
        }
    }

    pub fn dots_figure(&self, title: &str, strips: Vec<Strip>) -> Figure {
        Figure {
            title: title.into(),
            x_label: SHARE.into(),
            key: "A box holds the middle half of the runs, with a line at the median. Each dot is one run.".into(),
            strips,
            levels: self.levels(),
            ..Figure::default()
        }
    }
}

pub fn curves_csv(figures: &[Figure]) -> Vec<u8> {
    let mut rows = Vec::new();
    for figure in figures {
        for Curve { label, points, .. } in &figure.curves {
            for &(x, Band { middle, below, above }) in points {
                let numbers = [x, middle, middle - below, middle + above].map(|number| number.to_string());
                rows.push([label.clone(), figure.x_label.clone()].into_iter().chain(numbers).collect());
            }
        }
    }
    export::csv(&["search", "against", "at", "median share (%)", "lower quartile", "upper quartile"], rows)
}
