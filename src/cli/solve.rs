//! `solve`.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use clap::{ValueEnum, value_parser};
use serde::Serialize;

use super::{Progress, evaluate::describe, input::Input, note};
use crate::{
    formats::{
        export::{self, ScheduleReport},
        json,
    },
    model::{Invalid, Objective, quoted, thousands},
    search::{
        ClimbSettings, Quality, Verdict,
        solve::{Budget, SideProof, Solution, Solver, interrupt, is_interrupted},
    },
};

/// What a shell reports for a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

#[derive(Clone, Copy, PartialEq, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
enum Method {
    /// The best search here; runs for 1 second unless given a budget
    Sweep,
    /// The paper's parallel hill climbing
    Phc,
    /// Random permutations; as many as PHC evaluates unless given a budget
    Rp,
    /// A proven optimum, for up to 500 files (imply) or 15 (the others); above 25 it may never end
    Exact,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// The search
    #[arg(long, value_enum, default_value_t = Method::Sweep)]
    algorithm: Method,
    /// The same seed and budget in evaluations give the same order, in the page too
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many threads search [default: one a core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..=256))]
    threads: Option<u64>,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, conflicts_with = "evaluations", allow_negative_numbers = true)]
    time: Option<Duration>,
    /// Stop after this many evaluations; the result is the same on any number of threads
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    evaluations: Option<u64>,
    /// PHC's t, the number of climbs
    #[arg(long, value_name = "T", default_value_t = ClimbSettings::default().climbs as u64, value_parser = value_parser!(u64).range(ClimbSettings::CLIMBS))]
    climbs: u64,
    /// PHC's max: a climb ends after this many failed swaps in a row
    #[arg(long, value_name = "MAX", default_value_t = ClimbSettings::default().max_failures.into(), value_parser = value_parser!(u64).range(ClimbSettings::MAX_FAILURES))]
    max_failures: u64,
    /// Print one JSON object instead of one name a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

fn seconds(text: &str) -> Result<Duration, Invalid> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero())
        .ok_or_else(|| Invalid(format!("{} is not a number of seconds above 0", quoted(text))))
}

#[derive(Serialize)]
struct SolveReport<'a> {
    #[serde(flatten)]
    schedule: ScheduleReport<'a>,
    algorithm: Method,
    seed: u64,
    evaluations: u64,
    seconds: f64,
    lower_bound: f64,
    proven_optimal: bool,
}

/// The first Ctrl-C ends the search with its best so far, and a second one ends the program.
fn catch_interrupts() {
    // Where no handler can be set, Ctrl-C does what it always does.
    let _ = ctrlc::set_handler(|| if is_interrupted() { std::process::exit(INTERRUPTED) } else { interrupt() });
}

/// The order to print, what is known about the optimum, and the seconds that the search took.
fn search(arguments: &Arguments, objective: Arc<Objective>) -> Result<(Solution, Verdict, f64), Invalid> {
    let &Arguments { algorithm, seed, time, evaluations, .. } = arguments;
    let budget = time.map(Budget::Time).or(evaluations.map(Budget::Evaluations)).unwrap_or(Budget::Usual);
    let settings = ClimbSettings {
        max_failures: arguments.max_failures as u32,
        ..ClimbSettings::with_climbs(arguments.climbs as usize)
    };
    let bar = Progress::new(if algorithm == Method::Exact { "proving" } else { "searching" });
    let progress = |share: f64, best: f64| {
        bar.show(share);
        if best.is_finite() && !bar.0.is_hidden() {
            bar.0.set_message(format!("best {best:.4}"));
        }
    };
    let (solver, started) =
        (Solver { objective: objective.clone(), seed, budget, progress: &progress }, Instant::now());
    if algorithm == Method::Exact {
        let (verdict, evaluations) = solver.prove(|verdict| {
            bar.show(verdict.share_closed(objective.random_mean()));
            let (best, bound, gap) = (verdict.best.access_time, verdict.bound, 100.0 * verdict.gap());
            bar.0.set_message(format!("best {best:.4}, bound {bound:.4}, gap {gap:.4}%"));
        })?;
        return Ok((Solution { best: verdict.best.clone(), evaluations }, verdict, started.elapsed().as_secs_f64()));
    }
    let side_proof = SideProof::start(objective, budget);
    let mut solution = match algorithm {
        Method::Phc => solver.climb(&settings),
        Method::Rp => solver.permute(&settings),
        _ => solver.sweep(),
    };
    let seconds = started.elapsed().as_secs_f64();
    let verdict = side_proof.finish().ok_or_else(|| Invalid("the lower bound could not be computed".into()))?;
    // PHC and RP are there to be measured, and a budget in evaluations must give the page's order.
    if algorithm == Method::Sweep && evaluations.is_none() && verdict.best.access_time < solution.best.access_time {
        solution.best = verdict.best.clone();
    }
    Ok((solution, verdict, seconds))
}

pub fn run(arguments: &Arguments) -> Result<Vec<u8>, Invalid> {
    let &Arguments { algorithm, seed, .. } = arguments;
    let (scenario, objective) = arguments.input.load()?;
    let objective = Arc::new(objective);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.unwrap_or(0) as usize).build();
    let pool = pool.map_err(|cause| Invalid(format!("cannot start threads: {cause}")))?;
    catch_interrupts();
    let (Solution { best, evaluations }, verdict, seconds) = pool.install(|| search(arguments, objective.clone()))?;
    if is_interrupted() {
        note("interrupted: this is the best order so far");
    }

    let schedule = ScheduleReport::new(&scenario, arguments.input.problem, &objective, &best.schedule);
    let quality = verdict.quality(&best);
    let proven_optimal = quality == Quality::Optimal;
    let lower_bound = if proven_optimal && algorithm == Method::Exact { schedule.access_time } else { verdict.bound };
    if arguments.json {
        return Ok(json(&SolveReport { schedule, algorithm, seed, evaluations, seconds, lower_bound, proven_optimal }));
    }
    note(&describe(&schedule));
    note(&format!(
        "lower bound   {lower_bound:.5} ({quality})\nevaluations   {} in {seconds:.3} s",
        thousands(evaluations)
    ));
    Ok(export::schedule_list(&scenario, &best.schedule).into_bytes())
}
