//! What the user points at.

use crate::model::Move;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target {
    File(usize),
    Pair(usize, usize),
    /// From the order on the wheel.
    Move(Move),
}

/// What the user is pointing at, with the tooltip's place in the window.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Pointing {
    Demand(Target, (f64, f64)),
    /// A place on the wheel.
    Place(usize, (f64, f64)),
    /// A value on the chart's horizontal axis.
    Chart(f64, (f64, f64)),
}

/// Which dot of which strip of which figure of an experiment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RunPlace {
    pub figure: usize,
    pub strip: usize,
    pub dot: usize,
}
