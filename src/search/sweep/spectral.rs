//! A starting order from the first harmonic of the cost.
//!
//! With each file a unit vector on the circle, f is nearly a cosine and g a sine, and the cost is nearly a
//! Hermitian form. Power iteration on it finds the rough shape of a good order in O(pairs) a round.

use std::f64::consts::{PI, TAU};

use super::{crossover::sorted_by, weights::Weights};

/// A file's pull towards where it is, against that of all others. It damps oscillation.
const INERTIA: f64 = 0.2;

#[derive(Debug, Clone)]
pub struct Spectral {
    order: Vec<usize>,
    points: Vec<(f64, f64)>,
    circle: Vec<(f64, f64)>,
}

impl Spectral {
    pub fn new(order: Vec<usize>) -> Self {
        let files = order.len();
        let on_circle = |slot| libm::sincos(TAU * slot as f64 / files as f64);
        let circle = (0..files).map(on_circle).map(|(sin, cos)| (cos, sin)).collect();
        Self { order, points: vec![(0.0, 0.0); files], circle }
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// Turns each file towards the pull of the others, then spreads them evenly again, since every
    /// slot holds one file.
    pub fn round(&mut self, weights: &Weights) {
        self.order.iter().zip(&self.circle).for_each(|(&file, &point)| self.points[file] = point);
        for (file, row) in weights.rows.iter().enumerate() {
            let inertia = INERTIA * row.strength + 1.0;
            let (mut x, mut y) = (inertia * self.points[file].0, inertia * self.points[file].1);
            for neighbour in &row.neighbours {
                let (near, before) = (f64::from(neighbour.attraction) / PI, f64::from(neighbour.precedence));
                let other = self.points[usize::from(neighbour.file)];
                x += near * other.0 + before * other.1;
                y += near * other.1 - before * other.0;
            }
            let length = (x * x + y * y).sqrt().max(f64::MIN_POSITIVE);
            self.points[file] = (x / length, y / length);
        }
        // Rises with the angle, and costs less than an arctangent.
        let turn = |(x, y): (f64, f64)| {
            let cosine = x / (x.abs() + y.abs()).max(f64::MIN_POSITIVE);
            if y >= 0.0 { 1.0 - cosine } else { 3.0 + cosine }
        };
        let keys: Vec<f64> = self.points.iter().map(|&point| turn(point)).collect();
        self.order = sorted_by(&keys);
    }
}
