//! What more effort buys PHC in Figure 1's case, against the proven optimum: a comparison that varies one setting.

use super::printed;
use crate::{
    common::{Invalid, thousands},
    formats::link::Setup,
    model::Problem,
    search::{Lineup, SearchSpec, Variation},
    study::{
        comparison::{Comparison, Entrant, Instances, Ranking, Results, Run, runs_csv},
        sheet::{Cell, Curve, Figure, Level, Scales, Sheet, Spread, Table, over_seeds},
    },
};

pub struct Effort {
    variation: &'static str,
    name: &'static str,
    meaning: &'static str,
    axis: &'static str,
}

pub const MAX: Effort = Effort {
    variation: "max:30,100,300,1000",
    name: "max",
    meaning: "a climb gives up after max failed swaps in a row",
    axis: "max: failed swaps in a row",
};
pub const CLIMBS: Effort = Effort {
    variation: "climbs:1,10,100,1000",
    name: "the climbs",
    meaning: "the best of t climbs counts",
    axis: "t: climbs",
};

impl Effort {
    pub fn comparison(&self, seeds: u64) -> Result<Comparison, Invalid> {
        let setup = Setup { lineup: Lineup::default().only(0), ..Setup::default() };
        let entrants = Entrant::of_race(&setup, false, Some(&self.variation.parse::<Variation>()?))?;
        let comparison = Comparison::new(Instances::of(&setup, false), setup.problem, entrants, 1..=seeds);
        Ok(Comparison { effort: f64::INFINITY, ..comparison })
    }

    pub fn sheet(&self, results: &Results) -> Sheet {
        let in_paper = printed::CURVE_ENDS[Problem::Imply as usize][0];
        let parts = 0..results.runs.len();
        let spread = |part: usize, figure: fn(&Run) -> f64| {
            Spread::new(&results.runs[part].iter().map(figure).collect::<Vec<_>>())
        };
        let evaluations = |part| spread(part, |run| run.evaluations as f64);
        let optima: Vec<f64> = results.yardsticks.iter().map(|yardstick| yardstick.best).collect();
        let above_optimum = |part: usize| {
            Spread::percent_above(results.runs[part].iter().map(|run| run.access_time).zip(optima.clone()))
        };
        let value = |part: usize| {
            results.entrants()[part].varied.iter().find_map(|(_, value)| value.parse().ok()).unwrap_or(0.0)
        };
        let row = |part: usize| {
            let settings = &results.entrants()[part].setup.spec;
            vec![
                Cell::text(settings.count("max")),
                Cell::text(settings.count("climbs")),
                Cell::Measured(evaluations(part), 0),
                Cell::Measured(spread(part, |run| run.access_time), 2),
                Cell::optional((*settings == Lineup::default().phc).then_some(in_paper), 1),
                Cell::Measured(Spread::new(&optima), 2),
                Cell::Measured(above_optimum(part), 2),
            ]
        };
        let last = parts.end - 1;
        let conclusion = format!(
            "Raising {} from {} to {} takes PHC from {:.1}% to {:.1}% above the optimum, for {} times the tries.",
            self.name,
            value(0),
            thousands(value(last)),
            above_optimum(0).mean,
            above_optimum(last).mean,
            thousands((evaluations(last).mean / evaluations(0).mean).round() as u64)
        );
        let caption = format!(
            "PHC on Figure 1’s case (IMPLY, n = 50), where {}. Each seed’s optimum is proven. The paper’s {in_paper} is from \
             one instance of its own, whose optimum is not known.{}",
            self.meaning,
            over_seeds(optima.len() as u64)
        );
        let columns = ["max", "t", "evaluations", "PHC", "PHC (paper)", "optimum", "PHC above optimum (%)"];
        let table = Table::new(caption, &columns, parts.clone().map(row).collect());
        let curve =
            Curve::of_search(SearchSpec::phc(), parts.map(|part| (value(part), spread(part, |run| run.access_time))));
        let figure = Figure {
            levels: vec![
                Level { label: format!("paper: {in_paper}"), value: in_paper, is_faint: true },
                Level { label: "proven optimum".into(), value: Spread::new(&optima).mean, is_faint: false },
            ],
            ..Figure::of_means("Where PHC ends", [self.axis, "wait (slots)"], Scales::LogValues, vec![curve])
        };
        let ranking = Ranking::new(results);
        let mut sheet = Sheet::of_means(conclusion, table, vec![figure]);
        sheet.figures.push(ranking.dots_figure());
        Sheet { scope: results.scope(), second_table: ranking.pairs_table(), runs: Some(runs_csv([results])), ..sheet }
    }
}
