//! The paper's conclusion, put to the test: that its landscape is homogeneous, and that annealing, tabu search and a
//! genetic algorithm would do no better than PHC. The sentences follow from the figures, whatever those are.

use std::cmp::Ordering;

use crate::{
    common::{Invalid, capitalised, counted, listed},
    formats::link::Setup,
    model::{MoveKind, Problem},
    search::Lineup,
    study::{
        comparison::{
            Allowance, Comparison, Entrant, Instances, Pair, Results, SHARE, about_tests, correct_together, runs_csv,
            too_few_seeds,
        },
        sheet::{Cell, Figure, Sheet, Strip, Table, over_seeds},
        statistics::quantiles,
    },
};

/// The paper names the first three.
const RIVALS: [(&str, &str); 4] = [
    ("anneal", "annealing"),
    ("tabu", "tabu search"),
    ("genetic", "the genetic algorithm"),
    ("climb", "patient climbing"),
];
const NAMED_IN_PAPER: usize = 3;
const BUDGETS: [&str; 2] = ["equal tries", "equal time"];
const FULL_CLIMBS: u64 = 200;
/// A landscape counts as homogeneous where the middle 90% of the full climbs end within so many points of each other.
const NARROW: f64 = 5.0;

fn race(problem: Problem, searches: impl Iterator<Item = String>) -> Result<Setup, Invalid> {
    let searches = searches.map(|search| search.parse()).collect::<Result<_, _>>()?;
    Ok(Setup { problem, lineup: Lineup::default().with_searches(searches)?, ..Setup::default() })
}

/// PHC, then its rivals at equal tries, and then at equal time.
fn contest(problem: Problem, seeds: u64) -> Result<Comparison, Invalid> {
    let setup = race(problem, ["phc"].into_iter().chain(RIVALS.map(|rival| rival.0)).map(String::from))?;
    let mut entrants = Entrant::of_race(&setup, false, None)?;
    let timed = |rival: &Entrant| Entrant {
        label: format!("{} ({})", rival.label, BUDGETS[1]),
        ..rival.clone().allowed(Allowance::TimeOfPhc)
    };
    entrants.extend(entrants[1..].iter().map(timed).collect::<Vec<_>>());
    Ok(Comparison::new(Instances::of(&setup, false), problem, entrants, 1..=seeds))
}

/// Climbs that end only at a local optimum, with each move, all on Figure 1's first instance.
fn landscape(problem: Problem) -> Result<Comparison, Invalid> {
    let setup = race(problem, MoveKind::NAMES.into_iter().map(|name| format!("climb:move={name}:restart=none")))?;
    let entrants = Entrant::of_race(&setup, true, None)?.into_iter().map(|climb| climb.allowed(Allowance::ToItsEnd));
    Ok(Comparison::new(Instances::of(&setup, true), problem, entrants.collect(), 1..=FULL_CLIMBS))
}

/// The contest on each problem, and then each problem's landscape.
pub fn comparisons(seeds: u64) -> Result<Vec<Comparison>, Invalid> {
    Problem::ALL.into_iter().map(|problem| contest(problem, seeds)).chain(Problem::ALL.map(landscape)).collect()
}

/// Each rival against PHC, for each budget and problem.
struct Contests<'a> {
    results: &'a [Results],
    pairs: Vec<Pair>,
}

impl<'a> Contests<'a> {
    fn new(results: &'a [Results]) -> Self {
        let of_problem = |results| (1..=2 * RIVALS.len()).map(move |rival| Pair::new(results, rival, 0));
        let mut pairs: Vec<Pair> = results.iter().flat_map(of_problem).collect();
        correct_together(&mut pairs);
        Self { results, pairs }
    }

    fn pair(&self, problem: usize, budget: usize, rival: usize) -> &Pair {
        &self.pairs[(2 * problem + budget) * RIVALS.len() + rival]
    }

    fn label(&self, rival: usize) -> &str {
        &self.results[0].entrants()[1 + rival].label
    }

    fn conclusion(&self) -> String {
        let beaten = |budget: usize| {
            problems_where(|problem| {
                (0..NAMED_IN_PAPER).any(|rival| self.pair(problem, budget, rival).verdict().is_gt())
            })
        };
        let rivals = "annealing, tabu search and the genetic algorithm";
        match [0, 1].map(beaten) {
            [None, None] => format!(
                "These runs do not contradict the paper: none of {rivals} is clearly ahead of PHC.{}",
                too_few_seeds(self.results[0].comparison.seed_count(), self.pairs.len())
            ),
            beaten => {
                let [tries, time] = beaten.map(|problems| problems.unwrap_or("no problem".into()));
                let places = match tries == time {
                    true => format!("{tries}, both at equal tries and at equal time"),
                    false => format!("{tries} at equal tries, and on {time} at equal time"),
                };
                format!(
                    "The paper expects {rivals} to do no better than PHC. Here that does not hold: at least one of them is \
                     clearly ahead on {places}."
                )
            }
        }
    }

    /// One for each set of rivals that fare alike.
    fn sentences(&self, budget: usize) -> String {
        let outcome = |rival: usize| {
            let clause = |(verdict, words): (Ordering, &str)| {
                let problems = problems_where(|problem| self.pair(problem, budget, rival).verdict() == verdict)?;
                Some(format!("{words} on {problems}"))
            };
            let verdicts = [
                (Ordering::Greater, "clearly ahead of PHC"),
                (Ordering::Less, "clearly behind PHC"),
                (Ordering::Equal, "not clearly different from PHC"),
            ];
            verdicts.into_iter().filter_map(clause).collect::<Vec<_>>().join(", and ")
        };
        let outcomes: Vec<String> = (0..RIVALS.len()).map(outcome).collect();
        let sentence = |first: usize| {
            let alike = (first..RIVALS.len()).filter(|&rival| outcomes[rival] == outcomes[first]);
            let names: Vec<String> = alike.map(|rival| RIVALS[rival].1.into()).collect();
            format!(
                " {} {} {}.",
                capitalised(&listed(&names)),
                if names.len() == 1 { "is" } else { "are" },
                outcomes[first]
            )
        };
        let firsts = (0..RIVALS.len()).filter(|&rival| !outcomes[..rival].contains(&outcomes[rival]));
        let opening =
            ["Each search makes as many tries as PHC.", "Each search gets as much time as PHC takes on this device."];
        opening[budget].to_owned() + &firsts.map(sentence).collect::<String>()
    }

    /// How much the paper's three add to a climb that does not give up.
    fn about_patience(&self) -> String {
        let lead = |results: &Results| {
            (1..=NAMED_IN_PAPER).map(|rival| results.mean_share(rival)).fold(f64::MIN, f64::max)
                - results.mean_share(RIVALS.len())
        };
        match self.results.iter().map(lead).fold(f64::MIN, f64::max) {
            ..=0.0 => " At equal tries, none of them finds more on average than patient climbing.".into(),
            most => format!(
                " At equal tries, the best of them finds at most {most:.1} percentage points more than patient climbing."
            ),
        }
    }

    fn figures(&self, budget: usize) -> Vec<Figure> {
        let figure = |(problem, results): (usize, &Results)| {
            let mut strips = vec![results.strip(0)];
            for rival in 0..RIVALS.len() {
                strips.push(Strip {
                    label: self.label(rival).into(),
                    ..results.strip(self.pair(problem, budget, rival).a)
                });
            }
            results.dots_figure(&format!("{}, {}", results.comparison.problem.label(), BUDGETS[budget]), strips)
        };
        introduced(self.sentences(budget), self.results.iter().enumerate().map(figure).collect())
    }

    fn table(&self) -> Table {
        let mut rows = Vec::new();
        for (problem, results) in self.results.iter().enumerate() {
            let row = |entrant: usize, test: [Cell; 6]| {
                let cells = [
                    Cell::text(results.comparison.problem.label()),
                    Cell::text(&results.entrants()[entrant].label),
                    Cell::spread(results.shares(entrant).into_iter(), 1),
                    Cell::spread(results.runs[entrant].iter().map(|run| run.evaluations as f64), 0),
                ];
                cells.into_iter().chain(test).collect()
            };
            rows.push(row(0, [(); 6].map(|()| Cell::Blank)));
            rows.extend(
                self.pairs
                    .chunks(2 * RIVALS.len())
                    .nth(problem)
                    .into_iter()
                    .flatten()
                    .map(|pair| row(pair.a, pair.cells())),
            );
        }
        let yardsticks: Vec<String> = self
            .results
            .iter()
            .map(|results| format!("the {} for {}", results.yardstick_name(), results.comparison.problem.label()))
            .collect();
        let caption = format!(
            "Each rival at its default settings against PHC with t = 10 and max = 30, on fresh instances with Figure 1’s groups. \
             A share of 0% is the mean of a random order, and 100% is {}. {}{}",
            listed(&yardsticks),
            about_tests(self.pairs.len()),
            over_seeds(self.results[0].comparison.seed_count() as u64)
        );
        Table::new(caption, &[&["problem", "search", SHARE, "tries"], &Pair::COLUMNS[..]].concat(), rows)
    }
}

/// Such as "AND and OR". None where there is none.
fn problems_where(holds: impl Fn(usize) -> bool) -> Option<String> {
    let found: Vec<String> = Problem::ALL
        .into_iter()
        .filter(|&problem| holds(problem as usize))
        .map(|problem| problem.label().into())
        .collect();
    match found.len() {
        0 => None,
        4 => Some("all four problems".into()),
        _ => Some(listed(&found)),
    }
}

/// On one axis, so that the problems can be compared.
fn introduced(lead: String, mut figures: Vec<Figure>) -> Vec<Figure> {
    let least = figures.iter().flat_map(|figure| &figure.strips).map(|strip| strip.summary[0]).reduce(f64::min);
    figures.iter_mut().for_each(|figure| figure.least = least);
    figures[0].lead = lead;
    figures
}

/// The fifth percentile, the median and the 95th of where one move's climbs end.
fn ends(results: &Results, kind: MoveKind) -> [f64; 3] {
    quantiles(&results.shares(kind as usize), [0.05, 0.5, 0.95])
}

fn about_landscapes(landscapes: &[Results]) -> String {
    let width = |problem: usize| {
        let [low, _, high] = ends(&landscapes[problem], MoveKind::Swap);
        high - low
    };
    let widths = Problem::ALL.map(|problem| format!("{:.1} for {}", width(problem as usize), problem.label()));
    let verdicts = [(true, "holds"), (false, "fails")].into_iter().filter_map(|(is_narrow, verb)| {
        Some(format!("{verb} for {}", problems_where(|problem| (width(problem) <= NARROW) == is_narrow)?))
    });
    let medians = |kind| (ends(&landscapes[Problem::Imply as usize], kind)[1], kind.name());
    let medians = MoveKind::ALL.map(medians).map(|(median, name)| format!("{median:.0}% with {name}"));
    format!(
        "The paper calls the landscape homogeneous: any full climb should then end about as well as any other. Here are \
         {FULL_CLIMBS} for each move, on one instance. With swaps, the middle 90% of them differ by these percentage points: {}. If {NARROW} \
         points count as homogeneous, the claim {}. For IMPLY the median climb ends at {}.",
        listed(&widths),
        verdicts.collect::<Vec<_>>().join(", and "),
        listed(&medians)
    )
}

/// From the results of [`comparisons`].
pub fn sheet(all: &[Results]) -> Sheet {
    let (contests, landscapes) = all.split_at(Problem::ALL.len());
    let contests = Contests::new(contests);
    let figure = |results: &Results| {
        let strip = |kind: MoveKind| Strip { label: kind.name().into(), ..results.strip(kind as usize) };
        results.dots_figure(
            &format!("{}, full climbs", results.comparison.problem.label()),
            MoveKind::ALL.map(strip).into(),
        )
    };
    let of_landscapes = introduced(about_landscapes(landscapes), landscapes.iter().map(figure).collect());
    Sheet {
        conclusion: contests.conclusion() + &contests.about_patience(),
        scope: format!(
            "Figure 1’s groups: {}, and full climbs on one",
            counted(all[0].comparison.seed_count(), "fresh instance")
        ),
        figures: [contests.figures(0), contests.figures(1), of_landscapes].concat(),
        table: contests.table(),
        second_table: None,
        curves: None,
        runs: Some(runs_csv(all)),
    }
}
