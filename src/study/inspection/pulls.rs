//! Where each of a file's pairs would like it to be.

use crate::{
    common::ranked,
    model::{Coupling, Objective, Schedule},
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pull {
    pub other: usize,
    /// How many slots after the file the other one is, and where this pair alone would wait least.
    pub distance: usize,
    pub best_distance: usize,
    /// Whether it matters which of the two comes first.
    pub has_direction: bool,
    /// What the pair adds to the access time, above what it would at its best distance.
    pub excess: f64,
}

/// The `most` that can change the access time most, strongest first.
pub fn pulls(objective: &Objective, schedule: &Schedule, file: usize, most: usize) -> Vec<Pull> {
    let n = schedule.files() as f64;
    let pull = |&Coupling { other, attraction, precedence }: &Coupling| {
        let term = |x: f64| attraction * x * (n - x) / n + precedence * x;
        // A parabola's least and greatest lie at its ends or at its vertex.
        let vertex = if attraction == 0.0 { 1.0 } else { (n / 2.0 * (1.0 + precedence / attraction)).round() };
        let candidates = [1.0, n - 1.0, vertex.clamp(1.0, n - 1.0)];
        let best = candidates.into_iter().fold(1.0, |best, x| if term(x) < term(best) { x } else { best });
        let greatest = candidates.into_iter().map(term).fold(f64::NEG_INFINITY, f64::max);
        let distance = schedule.distance(file, other);
        let excess = (term(distance as f64) - term(best)).max(0.0);
        let pull = Pull { other, distance, best_distance: best as usize, has_direction: precedence != 0.0, excess };
        (pull, greatest - term(best))
    };
    let (all, strengths): (Vec<Pull>, Vec<f64>) = objective.row(file).iter().map(pull).unzip();
    let strongest = ranked(&strengths);
    // One that is next to nothing beside the strongest explains nothing.
    let matters = |index: &&usize| strengths[**index] > 1e-4 * strengths[strongest[0]];
    strongest.iter().take(most).filter(matters).map(|&index| all[index]).collect()
}
