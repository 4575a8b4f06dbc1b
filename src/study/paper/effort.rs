//! What more effort buys PHC in Figure 1's case, against the proven optimum. One of its two settings is varied.

use serde::{Deserialize, Serialize};

use super::{
    Cell, Curve, Figure, Level, Parts, Scales, Sheet, duel::started, generated, optimum, printed, sheet::Spread,
};
use crate::{
    common::thousands,
    formats::link::FIGURE_1_GROUPS,
    model::{Grouping, Problem},
    search::{Lineup, Search, SearchSpec},
};

/// Where PHC or the proof ended.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct EffortResult {
    access_time: f64,
    evaluations: u64,
}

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

    fn at(self, value: u32) -> SearchSpec {
        let name = match self {
            Self::Max => "max",
            Self::Climbs => "climbs",
        };
        SearchSpec::phc().with_number(name, value.into()).completed(&SearchSpec::phc())
    }

    pub fn run(self, part: usize, seed: u64) -> EffortResult {
        let objective = generated(&Grouping::known(&FIGURE_1_GROUPS), Problem::Imply, seed);
        let Some(&value) = self.values().get(part) else {
            return EffortResult { access_time: optimum(objective), evaluations: 0 };
        };
        let mut phc = started(&self.at(value), &objective, seed);
        phc.advance_to(u64::MAX);
        EffortResult { access_time: phc.best_access_time(), evaluations: phc.evaluations() }
    }

    pub fn sheet(self, parts: &Parts<EffortResult>) -> Sheet {
        let values = self.values();
        let in_paper = printed::CURVE_ENDS[Problem::Imply as usize][0];
        let optima = &parts[values.len()];
        let last = values.len() - 1;
        let above_optimum = |part: usize| {
            Spread::percent_above(parts[part].iter().zip(optima).map(|(run, best)| (run.access_time, best.access_time)))
        };
        let evaluations = |part: usize| Spread::of(&parts[part], |run| run.evaluations as f64);
        let row = |part: usize| {
            let settings = self.at(values[part]);
            vec![
                Cell::text(settings.count("max")),
                Cell::text(settings.count("climbs")),
                Cell::Measured(evaluations(part), 0),
                Cell::of(&parts[part], |run| run.access_time, 2),
                Cell::printed((settings == Lineup::default().phc).then_some(in_paper), 1),
                Cell::of(optima, |run| run.access_time, 2),
                Cell::Measured(above_optimum(part), 2),
            ]
        };
        let (name, varied) = match self {
            Self::Max => ("max", "a climb gives up after max failed swaps in a row"),
            Self::Climbs => ("the climbs", "the best of t climbs counts"),
        };
        Sheet {
            conclusion: format!(
                "Raising {name} from {} to {} takes PHC from {:.1}% to {:.1}% above the optimum, for {} times the tries.",
                values[0],
                thousands(values[last]),
                above_optimum(0).mean,
                above_optimum(last).mean,
                thousands((evaluations(last).mean / evaluations(0).mean).round() as u64)
            ),
            caption: format!(
                "PHC on Figure 1’s case (IMPLY, n = 50), where {varied}. Each seed’s optimum is proven. The paper’s \
                 {in_paper} is from one instance of its own, whose optimum is not known."
            ),
            columns: Sheet::columns(&[
                "max",
                "t",
                "evaluations",
                "PHC",
                "PHC (paper)",
                "optimum",
                "PHC above optimum (%)",
            ]),
            rows: (0..values.len()).map(row).collect(),
            figures: vec![self.figure(parts, in_paper)],
        }
    }

    fn figure(self, parts: &Parts<EffortResult>, in_paper: f64) -> Figure {
        let end = |runs: &[&EffortResult]| Spread::of(runs, |run| run.access_time);
        let points = self.values().iter().zip(parts).map(|(&value, runs)| (f64::from(value), end(runs))).collect();
        let across = match self {
            Self::Max => "max: failed swaps in a row",
            Self::Climbs => "t: climbs",
        };
        let curves = vec![Curve::of_search(SearchSpec::phc(), points)];
        Figure {
            levels: vec![
                Level { label: format!("paper: {in_paper}"), value: in_paper, is_printed: true },
                Level {
                    label: "proven optimum".into(),
                    value: end(&parts[self.values().len()]).mean,
                    is_printed: false,
                },
            ],
            ..Figure::new("Where PHC ends", [across, "wait (slots)"], Scales::LogX, curves)
        }
    }
}
