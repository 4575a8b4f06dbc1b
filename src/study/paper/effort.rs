//! What more effort buys PHC in Figure 1's case, against the proven optimum. One of its two settings is varied.

use super::{Cell, Curve, Figure, Level, Runs, Scales, Sheet, generated, optimum, printed, sheet::statistics};
use crate::{
    formats::link::FIGURE_1_GROUPS,
    model::{Grouping, Problem},
    search::{Algorithm, ClimbSettings, ParallelClimbing, Search},
};

const ACCESS_TIME: usize = 0;
const EVALUATIONS: usize = 1;

#[derive(Debug, Clone, Copy)]
pub enum Setting {
    Max,
    Climbs,
}

impl Setting {
    fn values(self) -> &'static [u32] {
        match self {
            Self::Max => &[30, 100, 300, 1_000],
            Self::Climbs => &[1, 10, 100, 1_000],
        }
    }

    /// One for each value, and then the proof.
    pub fn parts(self) -> usize {
        self.values().len() + 1
    }

    fn at(self, value: u32) -> ClimbSettings {
        match self {
            Self::Max => ClimbSettings { max_failures: value, ..ClimbSettings::default() },
            Self::Climbs => ClimbSettings::with_climbs(value as usize),
        }
    }

    pub fn run(self, part: usize, seed: u64) -> Vec<f64> {
        let objective = generated(&Grouping::known(&FIGURE_1_GROUPS), Problem::Imply, seed);
        let Some(&value) = self.values().get(part) else { return vec![optimum(objective)] };
        let mut phc = ParallelClimbing::new(objective, &self.at(value), seed);
        phc.advance_to(u64::MAX);
        vec![phc.best_access_time(), phc.evaluations() as f64]
    }

    pub fn sheet(self, parts: &[&Runs]) -> Sheet {
        let (optima, in_paper) = (parts[self.values().len()], printed::CURVE_ENDS[Problem::Imply as usize][0]);
        let row = |(&value, &runs): (&u32, &&Runs)| {
            let settings = self.at(value);
            let both = runs.iter().zip(optima).map(|(run, optimum)| (run[ACCESS_TIME], optimum[ACCESS_TIME]));
            vec![
                Cell::text(settings.max_failures),
                Cell::text(settings.climbs),
                Cell::of(runs, EVALUATIONS, 0),
                Cell::of(runs, ACCESS_TIME, 2),
                Cell::printed((settings == ClimbSettings::default()).then_some(in_paper), 1),
                Cell::of(optima, ACCESS_TIME, 2),
                Cell::percent_above(both),
            ]
        };
        let varied = match self {
            Self::Max => "a climb gives up after max failed swaps in a row",
            Self::Climbs => "the best of t climbs counts",
        };
        Sheet {
            caption: format!(
                "PHC on Figure 1’s case (IMPLY, n = 50), where {varied}. Each seed’s optimum is proven. The paper’s \
                 {in_paper} is from one instance of its own, whose optimum is not known."
            ),
            columns: &["max", "t", "evaluations", "PHC", "PHC (paper)", "optimum", "PHC above optimum (%)"],
            rows: self.values().iter().zip(parts).map(row).collect(),
            figures: vec![self.figure(parts, in_paper)],
        }
    }

    fn figure(self, parts: &[&Runs], in_paper: f64) -> Figure {
        let of = |runs: &Runs| statistics(runs.iter().map(|run| run[ACCESS_TIME]));
        let point = |(&value, runs): (&u32, &&Runs)| (f64::from(value), of(runs).0, of(runs).1.unwrap_or(0.0));
        Figure {
            title: "Where PHC ends".into(),
            x_label: match self {
                Self::Max => "max: failed swaps in a row",
                Self::Climbs => "t: climbs",
            },
            y_label: "access time (slots)",
            scales: Scales::LogX,
            curves: vec![Curve {
                algorithm: Algorithm::Phc,
                points: self.values().iter().zip(parts).map(point).collect(),
            }],
            levels: vec![
                Level { label: format!("paper: {in_paper}"), value: in_paper, is_printed: true },
                Level { label: "proven optimum".into(), value: of(parts[self.values().len()]).0, is_printed: false },
            ],
        }
    }
}
