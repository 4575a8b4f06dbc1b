//! The claim that PHC is O(n) times faster: the measured cost of one evaluation against n.

use super::{Cell, Curve, Figure, Runs, Scales, Sheet, generated, sheet::statistics};
use crate::{
    model::{Grouping, Problem},
    search::Algorithm,
    study::{Clock, calibration::Calibration},
};

pub const SIZES: [usize; 7] = [10, 20, 50, 100, 200, 350, 500];

/// Nanoseconds for PHC and for RP, and their ratio.
pub fn run(part: usize, seed: u64, clock: Clock) -> Vec<f64> {
    let grouping = Grouping::known(&[SIZES[part] / 2, SIZES[part]]);
    let costs = Calibration::measure_with_care(&generated(&grouping, Problem::Imply, seed), clock);
    vec![costs.swap as f64 / 1e3, costs.order as f64 / 1e3, costs.order as f64 / costs.swap as f64]
}

pub fn sheet(parts: &[&Runs]) -> Sheet {
    let sized = || SIZES.into_iter().zip(parts.iter().copied());
    let row = |(files, runs): (usize, &Runs)| {
        let paper = Cell::Text(format!("{} to {}", 2 * files, 3 * files));
        vec![Cell::text(files), Cell::of(runs, 0, 0), Cell::of(runs, 1, 0), Cell::of(runs, 2, 1), paper]
    };
    let curve = |algorithm: Algorithm| {
        let point = |(files, runs): (usize, &Runs)| {
            let (mean, deviation) = statistics(runs.iter().map(|run| run[algorithm as usize]));
            (files as f64, mean, deviation.unwrap_or(0.0))
        };
        Curve { algorithm, points: sized().map(point).collect() }
    };
    Sheet {
        caption:
            "The cost of one evaluation on this device, for IMPLY. PHC prices a swap in O(n) and RP a whole order in \
                  O(n²), so their ratio grows in step with n. The paper’s ratio of 2n to 3n was measured in Matlab."
                .into(),
        columns: &["n", "PHC (ns)", "RP (ns)", "time RP/PHC", "2n to 3n (paper)"],
        rows: sized().map(row).collect(),
        figures: vec![Figure {
            title: "Cost of one evaluation".into(),
            x_label: "files, n",
            y_label: "nanoseconds",
            scales: Scales::LogLog,
            levels: Vec::new(),
            curves: vec![curve(Algorithm::Phc), curve(Algorithm::Rp)],
        }],
    }
}
