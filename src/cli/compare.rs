//! `compare`.

use clap::{Arg, builder::ArgPredicate, value_parser};
use serde::Serialize;

use super::{
    experiment::{Format, measure, stopwatch},
    input::Input,
    thread_pool,
};
use crate::{
    common::Invalid,
    formats::{
        json,
        link::{Setup, Source},
    },
    model::Grouping,
    search::{Lineup, SearchSetup, SearchSpec, Variation},
    study::{
        comparison::{Comparison, Entrant, Instances, Pair, Ranking, Results, Workbench},
        experiment::Plan,
    },
};

/// All other flags are about a file.
const WITH_GROUPS: [&str; 15] = [
    "groups",
    "searches",
    "evaluations",
    "seeds",
    "seed",
    "vary",
    "threads",
    "json",
    "csv",
    "latex",
    "curves",
    "runs",
    "problem",
    "weights",
    "help",
];

#[derive(clap::Args)]
#[command(after_help = "`solve --help` lists the searches and their settings.", mut_args = beside_groups)]
pub struct Arguments {
    /// In place of a file: each seed also draws an instance with these groups, such as 3,5,8,10
    #[arg(long)]
    groups: Option<Grouping>,
    /// Up to 24 searches between commas, each as NAME or NAME:SETTING=VALUE:...
    #[arg(long, value_name = "A,B", value_delimiter = ',', default_value = "phc,rp")]
    searches: Vec<SearchSpec>,
    /// The budget of each run [default: as many as PHC makes with that seed]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(Lineup::TRIES))]
    evaluations: Option<u64>,
    /// How many seeds each search runs with, up to 1,000
    #[arg(long, value_name = "K", default_value_t = 30, value_parser = value_parser!(u64).range(1..=1_000))]
    seeds: u64,
    /// The first of them
    #[arg(long, value_name = "FIRST", default_value_t = 1)]
    seed: u64,
    /// Run each search that has this setting with each of up to 12 values, such as max:30,100,300 or tries:1000,10000
    #[arg(long, value_name = "SETTING:VALUES")]
    vary: Option<Variation>,
    /// How many threads share the runs [default: one a core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..=256))]
    threads: Option<u64>,
    /// Print one JSON object with every run and every pair
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    input: Input,
}

/// With `--groups` there is no file, and so nothing for the flags of one to act on.
fn beside_groups(argument: Arg) -> Arg {
    match argument.get_id().as_str() {
        "file" => {
            let unused = argument.required(false).default_value_if("groups", ArgPredicate::IsPresent, "-");
            unused.required_unless_present("groups").conflicts_with("groups")
        }
        "problem" => argument.required(false).default_value("imply"),
        id if WITH_GROUPS.contains(&id) => argument,
        _ => argument.conflicts_with("groups"),
    }
}

#[derive(Serialize)]
struct RunJson<'a> {
    search: &'a str,
    seed: u64,
    access_time: f64,
    evaluations: u64,
    share: f64,
}

#[derive(Serialize)]
struct PairJson<'a> {
    a: &'a str,
    b: &'a str,
    wins: usize,
    ties: usize,
    losses: usize,
    p: f64,
    p_holm: f64,
}

#[derive(Serialize)]
struct RankJson<'a> {
    search: &'a str,
    mean_share: f64,
}

#[derive(Serialize)]
struct CompareJson<'a> {
    problem: &'static str,
    conclusion: String,
    yardstick: &'static str,
    ranking: Vec<RankJson<'a>>,
    pairs: Vec<PairJson<'a>>,
    runs: Vec<RunJson<'a>>,
}

impl Arguments {
    fn comparison(&self) -> Result<(Comparison, Workbench), Invalid> {
        let last = self.seed.checked_add(self.seeds - 1);
        let last = last.ok_or_else(|| Invalid(format!("the seeds would pass the largest, {}", u64::MAX)))?;
        let mut lineup = Lineup::default().with_many_searches(self.searches.clone())?;
        lineup.tries = self.evaluations;
        let (source, workbench) = match &self.groups {
            Some(groups) => (Source::Generated(groups.clone()), Workbench::default()),
            None => {
                let (case, _) = self.input.load()?;
                self.input.carousel.check_shares(&case)?;
                (Source::Data(case.scenario.clone()), Workbench::with(case))
            }
        };
        let setup =
            Setup { source, problem: self.input.problem, weights: self.input.mix(), lineup, ..Setup::default() };
        let mut entrants = Entrant::of_race(&setup, false, self.vary.as_ref())?;
        // In a race, one PHC sets the usual budget of all. Here each search runs as it would alone.
        entrants.iter_mut().for_each(|entrant| entrant.setup = SearchSetup::new(&entrant.setup.spec, 0));
        Ok((Comparison::new(Instances::of(&setup, false), setup.problem, entrants, self.seed..=last), workbench))
    }
}

pub fn run(arguments: &Arguments) -> Result<Vec<u8>, Invalid> {
    let (comparison, workbench) = arguments.comparison()?;
    let plan = Plan::of_comparison(comparison, arguments.vary.as_ref(), &workbench, &stopwatch())?;
    let measurements = thread_pool(arguments.threads)?.install(|| measure(&plan, workbench.given.as_ref(), false))?;
    if arguments.json {
        Ok(to_json(&plan.results(measurements)[0]))
    } else {
        arguments.format.print(plan.sheet(measurements))
    }
}

fn to_json(results: &Results) -> Vec<u8> {
    let ranking = Ranking::new(results);
    let name = |entrant: usize| results.entrants()[entrant].name.as_str();
    let mut runs = Vec::new();
    for (entrant, own) in results.runs.iter().enumerate() {
        for ((run, share), seed) in own.iter().zip(results.shares(entrant)).zip(results.comparison.seeds.clone()) {
            runs.push(RunJson {
                search: name(entrant),
                seed,
                access_time: run.access_time,
                evaluations: run.evaluations,
                share,
            });
        }
    }
    let pair = |&Pair { a, b, wins, ties, losses, p, p_holm, .. }| PairJson {
        a: name(a),
        b: name(b),
        wins,
        ties,
        losses,
        p,
        p_holm,
    };
    let rank = |&entrant: &usize| RankJson { search: name(entrant), mean_share: results.mean_share(entrant) };
    json(&CompareJson {
        problem: results.comparison.problem.key(),
        conclusion: ranking.conclusion(),
        yardstick: results.yardstick_name(),
        ranking: ranking.order.iter().map(rank).collect(),
        pairs: ranking.pairs.iter().map(pair).collect(),
        runs,
    })
}
