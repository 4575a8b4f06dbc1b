//! What may be concluded from a comparison, and the tables that show it.

use std::cmp::Ordering;

use super::{Allowance, Entrant, Instances, LEVEL, Pair, Results, SHARE, figures::curves_csv};
use crate::{
    common::{counted, listed_up_to, thousands},
    formats::export,
    study::{
        sheet::{Cell, Figure, Sheet, Table, over_seeds},
        statistics::{MOST_EXACT_PAIRS, quantiles},
    },
};

/// A sentence names no more searches than this.
const MOST_NAMED: usize = 5;

/// The entrants in order, with every pair tested.
pub struct Ranking<'a> {
    results: &'a Results,
    /// Best first.
    pub order: Vec<usize>,
    /// As [`Pair::all`] gives them.
    pub pairs: Vec<Pair>,
}

impl<'a> Ranking<'a> {
    pub fn new(results: &'a Results) -> Self {
        Self { results, order: results.by_share(), pairs: Pair::all(results) }
    }

    /// Of two different entrants.
    pub fn pair(&self, a: usize, b: usize) -> Pair {
        let (first, second) = (a.min(b), a.max(b));
        let pair = self.pairs[first * self.order.len() - first * (first + 1) / 2 + second - first - 1];
        if a < b { pair } else { pair.turned() }
    }

    /// Whether two entrants tie with every seed.
    pub fn are_equal(&self, a: usize, b: usize) -> bool {
        a == b || self.pair(a, b).ties == self.results.comparison.seed_count()
    }

    fn label(&self, entrant: usize) -> String {
        self.results.entrants()[entrant].label.clone()
    }

    /// There must be an entrant.
    pub fn conclusion(&self) -> String {
        self.about_leader() + &self.early_ends()
    }

    pub fn about_leader(&self) -> String {
        let (leader, others) = (self.order[0], &self.order[1..]);
        let (name, share) = (self.label(leader), self.results.mean_share(leader));
        let with = |verdict: Ordering| -> Vec<String> {
            let found = others.iter().filter(|&&other| self.pair(leader, other).verdict() == verdict);
            found.map(|&other| self.label(other)).collect()
        };
        let named = |labels: &[String]| listed_up_to(MOST_NAMED, labels.iter().cloned());
        let [ahead_of, close_to, behind] = [Ordering::Greater, Ordering::Equal, Ordering::Less].map(with);
        let finds = format!("{}, {name} finds {share:.1}% of the possible saving on average", self.results.scope());
        let mut text = match (others.first(), close_to.is_empty()) {
            (Some(&next), true) if behind.is_empty() => format!(
                "{finds}, and is clearly ahead of {}{}, which finds {:.1}%.",
                if others.len() > 1 { "all the others. Next is " } else { "" },
                self.label(next),
                self.results.mean_share(next)
            ),
            (_, true) => format!("{finds}."),
            (_, false) => {
                let rest = if ahead_of.is_empty() {
                    String::new()
                } else {
                    format!(" It is clearly ahead of {}.", named(&ahead_of))
                };
                format!("{finds}, but there is no clear difference between it and {}.{rest}", named(&close_to))
            }
        };
        if !behind.is_empty() {
            text +=
                &format!(" Seed by seed it is clearly behind {}, so its lead comes from a few runs.", named(&behind));
        }
        text + &too_few_seeds(self.results.comparison.seed_count(), self.pairs.len())
    }

    /// A sentence to add where searches have left most of their budget unused, and otherwise nothing.
    fn early_ends(&self) -> String {
        let is_early = |&entrant: &usize| {
            let allowance = self.results.entrants()[entrant].allowance;
            matches!(allowance, Allowance::Tries(tries) if self.results.mean_tries(entrant) < tries as f64 / 2.0)
        };
        let early: Vec<String> =
            self.order.iter().copied().filter(is_early).map(|entrant| self.label(entrant)).collect();
        match early.is_empty() {
            true => String::new(),
            false => {
                format!(" {} stopped with most of the budget unused.", listed_up_to(MOST_NAMED, early.into_iter()))
            }
        }
    }

    pub fn table(&self) -> Table {
        let results = self.results;
        let row = |&entrant: &usize| {
            let rank = 1 + self.order.iter().position(|&other| self.are_equal(other, entrant)).unwrap_or(0);
            let (shares, runs) = (results.shares(entrant), &results.runs[entrant]);
            vec![
                Cell::text(rank),
                Cell::Text(self.label(entrant)),
                Cell::spread(shares.iter().copied(), 1),
                Cell::Number(quantiles(&shares, [0.5])[0], 1),
                Cell::spread(runs.iter().map(|run| run.access_time), 3),
                Cell::Number(results.mean_tries(entrant), 0),
            ]
        };
        let has_solver = results.entrants().iter().any(|entrant| entrant.setup.spec.is_solver());
        let of_solver = " Sweep’s tries cost far less than the others’, and it stops only at the end of a step.";
        let caption = format!(
            "The ranking. {}{}{}",
            results.about_shares(),
            if has_solver { of_solver } else { "" },
            over_seeds(results.comparison.seed_count() as u64)
        );
        let wait = format!("wait ({})", results.comparison.unit);
        Table::new(
            caption,
            &["rank", "search", SHARE, "median share", &wait, "mean tries"],
            self.order.iter().map(row).collect(),
        )
    }

    /// None where there is no pair.
    pub fn pairs_table(&self) -> Option<Table> {
        let mut rows = Vec::new();
        for (place, &a) in self.order.iter().enumerate() {
            for &b in &self.order[place + 1..] {
                rows.push(
                    [a, b]
                        .map(|entrant| Cell::Text(self.label(entrant)))
                        .into_iter()
                        .chain(self.pair(a, b).cells())
                        .collect(),
                );
            }
        }
        let caption = format!(
            "Each pair, seed by seed. {}{}",
            about_tests(rows.len()),
            too_few_seeds(self.results.comparison.seed_count(), rows.len())
        );
        (!rows.is_empty()).then(|| Table::new(caption, &[&["search", "against"], &Pair::COLUMNS[..]].concat(), rows))
    }

    /// The whole report. `varied` is the setting that has several values, if any.
    pub fn sheet(&self, varied: Option<&str>) -> Sheet {
        let results = self.results;
        let mut figures = match varied.and_then(|setting| results.variation_figure(setting)) {
            Some(figure) => vec![figure],
            None => results.progress_figures().into(),
        };
        let curves = Some(curves_csv(&figures));
        figures.push(self.dots_figure());
        let (conclusion, table, second_table) = (self.conclusion(), self.table(), self.pairs_table());
        Sheet {
            conclusion,
            scope: results.scope(),
            figures,
            table,
            second_table,
            curves,
            runs: Some(runs_csv([results])),
        }
    }

    pub fn dots_figure(&self) -> Figure {
        let strips = self.order.iter().map(|&entrant| self.results.strip(entrant)).collect();
        Figure { lead: "Where the runs end, best first.".into(), ..self.results.dots_figure("Every run", strips) }
    }
}

pub fn about_tests(tests: usize) -> String {
    format!(
        "Waits within a millionth of each other tie. The p-value is that of Wilcoxon’s two-sided signed-rank test, which is \
         exact for up to {MOST_EXACT_PAIRS} seeds. A difference is clear where it stays below {LEVEL} after Holm’s correction for {}.",
        counted(tests, "test")
    )
}

/// A sentence to add where even a win with every seed would not be clear, and otherwise nothing.
pub fn too_few_seeds(seeds: usize, tests: usize) -> String {
    let needed = (1..).find(|&seeds| 2.0 * 0.5f64.powi(seeds) * (tests as f64) < LEVEL).unwrap_or(0) as usize;
    match seeds < needed {
        true => format!(" With {} no difference can be clear: use {needed} or more.", counted(seeds, "seed")),
        false => String::new(),
    }
}

impl Results {
    /// What a conclusion holds for, such as "On 30 fresh instances (IMPLY), with 3,000 tries".
    pub fn scope(&self) -> String {
        let (seeds, problem) = (self.comparison.seed_count(), self.comparison.problem.label());
        let place = match self.comparison.instances {
            Instances::Fresh(..) => format!("On {} ({problem})", counted(seeds, "fresh instance")),
            _ => format!("In {} on this one instance ({problem})", counted(seeds, "run")),
        };
        let has = |allowance| self.entrants().iter().all(|entrant: &Entrant| entrant.allowance == allowance);
        let is_paced_alike = self.entrants().iter().all(|entrant| entrant.setup.phc == self.entrants()[0].setup.phc);
        match self.entrants()[0].allowance {
            allowance @ Allowance::Tries(tries) if has(allowance) => {
                format!("{place}, with up to {} {}", thousands(tries), if tries == 1 { "try" } else { "tries" })
            }
            Allowance::TriesOfPhc if is_paced_alike => format!("{place}, with as many tries as PHC makes"),
            _ => format!("{place}, with unequal budgets"),
        }
    }
}

/// Every run, with all digits.
pub fn runs_csv<'a>(all: impl IntoIterator<Item = &'a Results>) -> Vec<u8> {
    let mut rows = Vec::new();
    for results in all {
        for (entrant, runs) in results.entrants().iter().zip(&results.runs) {
            for ((place, run), seed) in runs.iter().enumerate().zip(results.comparison.seeds.clone()) {
                let yardstick = results.yardstick(place);
                let texts = [results.comparison.problem.key(), &entrant.name, &entrant.label].map(export::inert);
                let figures =
                    [run.access_time, yardstick.share(run.access_time), yardstick.random_mean, yardstick.best];
                let counts = [seed, run.evaluations].map(|count| count.to_string());
                let is_proven = yardstick.is_proven.to_string();
                rows.push(
                    texts
                        .into_iter()
                        .chain(counts)
                        .chain(figures.map(|figure| figure.to_string()))
                        .chain([is_proven])
                        .collect(),
                );
            }
        }
    }
    let header = [
        "problem",
        "search",
        "label",
        "seed",
        "evaluations",
        "access_time",
        "share",
        "random_mean",
        "best_known",
        "best_is_proven",
    ];
    export::csv(&header, rows)
}
