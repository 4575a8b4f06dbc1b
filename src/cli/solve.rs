//! `solve`.

use std::{
    sync::{Arc, mpsc},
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
        ClimbSettings, Exact, LowerBound, gap_in_words,
        solve::{Budget, Solver},
    },
};

/// Under `--time`, a tighter bound is waited for this long and no longer.
const BOUND_GRACE: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, PartialEq, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
enum Method {
    /// The best search here; runs for 1 second unless given a budget
    Sweep,
    /// The paper's parallel hill climbing
    Phc,
    /// Random permutations; as many as PHC evaluates unless given a budget
    Rp,
    /// A proven optimum, for up to 25 files (imply) or 12 (the others)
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

/// Ever tighter bounds, from a thread of their own so that they take nothing from the search's time.
fn rising_bounds(objective: Arc<Objective>) -> mpsc::Receiver<f64> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let (mut bound, mut sent) = (LowerBound::new(objective), None);
        while bound.step() {
            if let Some(value) = bound.value().filter(|&value| sent.replace(value) != Some(value))
                && sender.send(value).is_err()
            {
                return;
            }
        }
    });
    receiver
}

pub fn run(arguments: &Arguments) -> Result<Vec<u8>, Invalid> {
    let &Arguments { algorithm, seed, time, evaluations, .. } = arguments;
    let (scenario, objective) = arguments.input.load()?;
    if algorithm == Method::Exact {
        Exact::check_size(&objective)?;
    }
    let objective = Arc::new(objective);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.unwrap_or(0) as usize).build();
    let pool = pool.map_err(|cause| Invalid(format!("cannot start threads: {cause}")))?;
    let budget = time.map(Budget::Time).or(evaluations.map(Budget::Evaluations)).unwrap_or(Budget::Usual);
    let settings = ClimbSettings {
        max_failures: arguments.max_failures as u32,
        ..ClimbSettings::with_climbs(arguments.climbs as usize)
    };

    let (bounds, bar, started) = (rising_bounds(objective.clone()), Progress::new("searching"), Instant::now());
    let progress = |share: f64, best: f64| {
        bar.show(share);
        if best.is_finite() && !bar.0.is_hidden() {
            bar.0.set_message(format!("best {best:.4}"));
        }
    };
    let solver = Solver { objective: objective.clone(), seed, budget, progress: &progress };
    let solution = pool.install(|| match algorithm {
        Method::Sweep => Ok(solver.sweep()),
        Method::Phc => Ok(solver.climb(&settings)),
        Method::Rp => Ok(solver.permute(&settings)),
        Method::Exact => solver.prove(),
    })?;
    let seconds = started.elapsed().as_secs_f64();
    drop(bar);

    let schedule = ScheduleReport::new(&scenario, arguments.input.problem, &objective, &solution.best.schedule);
    let first_bound = bounds.recv().ok();
    let last_call = Instant::now() + BOUND_GRACE;
    let tighter = std::iter::from_fn(|| match time {
        Some(_) => bounds.recv_timeout(last_call.saturating_duration_since(Instant::now())).ok(),
        None => bounds.recv().ok(),
    });
    let bound =
        tighter.last().or(first_bound).ok_or_else(|| Invalid("the lower bound could not be computed".into()))?;
    let proven_optimal = algorithm == Method::Exact;
    let lower_bound = if proven_optimal { schedule.access_time } else { bound };
    if arguments.json {
        let evaluations = solution.evaluations;
        return Ok(json(&SolveReport { schedule, algorithm, seed, evaluations, seconds, lower_bound, proven_optimal }));
    }
    let quality =
        if proven_optimal { "proven optimal".into() } else { gap_in_words(schedule.access_time, lower_bound) };
    note(&describe(&schedule));
    note(&format!(
        "lower bound   {lower_bound:.5} ({quality})\nevaluations   {} in {seconds:.3} s",
        thousands(solution.evaluations)
    ));
    Ok(export::schedule_list(&scenario, &solution.best.schedule).into_bytes())
}
