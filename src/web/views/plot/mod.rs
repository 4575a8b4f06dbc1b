//! One kind of plot for every chart, drawn by plotters.

mod axis;
mod labels;
mod layout;
mod lettering;
mod painter;

use super::{surface::Spot, theme::Colour};
pub use axis::Axis;
pub use painter::draw;

/// A linear axis of time ends at this multiple of the quick searches' time. RP goes on many times as long.
pub const HORIZON: f64 = 1.35;

#[derive(Debug, Clone, Default)]
pub struct Line {
    pub points: Vec<Spot>,
    pub colour: Colour,
    pub opacity: f64,
    pub width: f64,
    pub is_dashed: bool,
    /// Written beside the line, so that no legend and no colour is needed to tell lines apart.
    pub label: String,
    pub has_dot: bool,
}

impl Line {
    pub fn new(points: Vec<Spot>, colour: Colour, width: f64) -> Self {
        Self { points, colour, opacity: 1.0, width, ..Self::default() }
    }

    pub fn of_search(points: Vec<Spot>, label: &str, colour: Colour) -> Self {
        Self { label: label.into(), has_dot: true, ..Self::new(points, colour, 2.0) }
    }

    /// A dashed line across the whole plot.
    pub fn level(y: f64, label: &str, colour: Colour) -> Self {
        Self { is_dashed: true, label: label.into(), ..Self::new(vec![(f64::MIN, y), (f64::MAX, y)], colour, 1.0) }
    }

    fn is_level(&self) -> bool {
        self.points.first().is_some_and(|start| start.0 == f64::MIN)
    }

    fn is_upright(&self) -> bool {
        self.points.first().is_some_and(|start| start.1 == f64::MIN)
    }

    pub fn upright(x: f64, colour: Colour) -> Self {
        Self::new(vec![(x, f64::MIN), (x, f64::MAX)], colour, 1.0)
    }

    pub fn faint(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// The part up to `horizon`. Where more follows, the label says in `describe`'s words where it has got to.
    pub fn cut_at(mut self, horizon: f64, describe: impl Fn(Spot) -> String) -> Self {
        let Some(&end) = self.points.last().filter(|end| end.0 > horizon) else { return self };
        let within = self.points.partition_point(|point| point.0 <= horizon);
        let next = self.points[within];
        self.points.truncate(within);
        let between = |last: &Spot| last.1 + (next.1 - last.1) * (horizon - last.0) / (next.0 - last.0);
        // A line that lies wholly beyond the horizon still needs a place for its label.
        self.points.push((horizon, self.points.last().map_or(end.1, between)));
        if !self.label.is_empty() {
            self.label = format!("{}: {}", self.label, describe(end));
        }
        Self { has_dot: false, ..self }
    }
}

#[derive(Debug, Clone)]
pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    /// Left edge, right edge and height.
    pub bars: Vec<[f64; 3]>,
    /// Back to front.
    pub lines: Vec<Line>,
    /// Outlines, shaded behind the lines.
    pub areas: Vec<(Vec<Spot>, Colour)>,
    pub dots: Vec<(Spot, Colour)>,
}

impl Plot {
    pub fn of_lines(x: Axis, y: Axis, lines: Vec<Line>) -> Self {
        Self { x, y, bars: Vec::new(), lines, areas: Vec::new(), dots: Vec::new() }
    }
}

/// Where a plot's horizontal axis lies on its canvas.
#[derive(Debug, Clone)]
pub struct Ruler {
    axis: Axis,
    left: f64,
    right: f64,
    /// And where its dots lie.
    pub dots: Vec<Spot>,
}

impl Ruler {
    pub fn value_at(&self, x: f64) -> f64 {
        self.axis.value(((x - self.left) / (self.right - self.left).max(1.0)).clamp(0.0, 1.0))
    }
}
