//! `solve`.

use std::time::Duration;

use clap::value_parser;
use serde::Serialize;

use super::{
    Progress,
    forecast::{self, ForecastJson},
    input::{Input, Loaded},
    note,
    report::Report,
};
use crate::{
    common::{Invalid, quoted, thousands},
    formats::{json, timetable},
    model::{Schedule, forecast::Forecast},
    search::{
        ClimbSettings, Quality, Verdict,
        solve::{Budget, Executor, interrupt, is_interrupted},
    },
    study::case::{Bounded, Case, Found, Method},
};

/// What a shell reports for a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;
/// Nearer than this to the bound, a larger budget is not worth a word.
const LEAST_ROOM: f64 = 0.01;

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
    /// Plan for later visits, and estimate their wait from visits that are held out; takes 3 seconds unless given a budget
    #[arg(long)]
    forecast: bool,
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
    report: Report<'a>,
    algorithm: Method,
    seed: u64,
    evaluations: u64,
    seconds: f64,
    lower_bound: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound_seconds: Option<f64>,
    proven_optimal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    forecast: Option<ForecastJson>,
}

/// The first Ctrl-C ends the search with its best so far, and a second one ends the program.
fn catch_interrupts() {
    // A shell starts a background job so, to keep Ctrl-C from it.
    if is_interrupt_ignored() {
        return;
    }
    // Where no handler can be set, Ctrl-C does what it always does.
    let _ = ctrlc::set_handler(|| if is_interrupted() { std::process::exit(INTERRUPTED) } else { interrupt() });
}

#[cfg(unix)]
fn is_interrupt_ignored() -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGINT, std::ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_interrupt_ignored() -> bool {
    false
}

impl Arguments {
    fn budget(&self) -> Budget {
        self.time.map(Budget::Time).or(self.evaluations.map(Budget::Evaluations)).unwrap_or(Budget::Usual)
    }

    fn climb_settings(&self) -> ClimbSettings {
        ClimbSettings { max_failures: self.max_failures as u32, ..ClimbSettings::with_climbs(self.climbs as usize) }
    }
}

impl Progress {
    fn show_best(&self, share: f64, best: f64) {
        self.show(share);
        if best.is_finite() && !self.0.is_hidden() {
            self.0.set_message(format!("best {best:.4}"));
        }
    }
}

fn search(arguments: &Arguments, case: &Case) -> Result<(Bounded, Option<Forecast>), Invalid> {
    let bar = Progress::new(if arguments.algorithm == Method::Exact { "proving" } else { "searching" });
    let progress = |share, best| bar.show_best(share, best);
    let show_proof = |verdict: &Verdict| {
        bar.show(verdict.share_closed(case.random_mean));
        let gap = 100.0 * verdict.gap();
        bar.0.set_message(format!("best {:.4}, bound {:.4}, gap {gap:.4}%", verdict.best.access_time, verdict.bound));
    };
    let executor = Executor { seed: arguments.seed, budget: arguments.budget(), progress: &progress };
    let settings = arguments.climb_settings();
    if arguments.forecast {
        let (bounded, forecast) = case.forecast(arguments.algorithm, &settings, &executor)?;
        return Ok((bounded, Some(forecast)));
    }
    Ok((case.solve(arguments.algorithm, &settings, &executor, show_proof)?, None))
}

pub fn run(arguments: &Arguments) -> Result<Vec<u8>, Invalid> {
    let input = &arguments.input;
    let Loaded { scenario, mix, carousel, skipped } = input.load()?;
    input.carousel.check_shares(&scenario)?;
    let case = Case::new(scenario.into(), mix);
    if arguments.algorithm == Method::Exact && case.is_carousel() {
        return Err(Invalid("--algorithm exact is for pairs of files of size 1, each sent once; leave it out".into()));
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.unwrap_or(0) as usize).build();
    let pool = pool.map_err(|cause| Invalid(format!("cannot start threads: {cause}")))?;
    catch_interrupts();
    let (Bounded { found, bound, best }, forecast) = pool.install(|| search(arguments, &case))?;
    let report = match case.objective() {
        Some(objective) => {
            let order = Schedule::from_permutation(found.order.files.clone());
            Report::of_order(input, &case.scenario, carousel.as_ref(), objective, &order)
        }
        None => Report::of_lap(input, case.carousel(), found.order.lap()),
    };
    let quality = case.quality(&found.order, &best, bound);
    Ok(output(arguments, report.with_skipped(skipped), &found, (bound, quality), forecast))
}

fn output(
    arguments: &Arguments,
    report: Report,
    found: &Found,
    (lower_bound, quality): (f64, Quality),
    forecast: Option<Forecast>,
) -> Vec<u8> {
    let &Arguments { algorithm, seed, .. } = arguments;
    let &Found { evaluations, seconds, .. } = found;
    if is_interrupted() {
        note("interrupted: this is the best order so far");
    } else if found.is_still_improving && found.order.access_time > (1.0 + LEAST_ROOM) * lower_bound {
        let flag = if arguments.evaluations.is_some() { "--evaluations" } else { "--time" };
        note(&format!(
            "The search was still improving when its budget ended; a larger {flag} should give a better order."
        ));
    }
    report.warning().inspect(|warning| note(warning));
    if arguments.json {
        let lower_bound_seconds = report.seconds(lower_bound);
        let proven_optimal = quality == Quality::Optimal;
        return json(&SolveReport {
            report,
            algorithm,
            seed,
            evaluations,
            seconds,
            lower_bound,
            lower_bound_seconds,
            proven_optimal,
            forecast: forecast.map(ForecastJson::from),
        });
    }
    match &forecast {
        Some(forecast) => note(&format!("{}\n\n{}", forecast::describe(forecast, &report), report.describe_fit())),
        None => note(&report.describe()),
    }
    let whose = if report.schedule.visit_wait.is_some() { " for these visits" } else { "" };
    let bound = report.time(lower_bound);
    let evaluations = thousands(evaluations);
    note(&format!("lower bound   {bound} ({quality}{whose})\nevaluations   {evaluations} in {seconds:.3} s"));
    match &report.carousel {
        Some((carousel, lap)) if arguments.input.carousel.timetable => timetable::to_csv(carousel, lap),
        _ => (report.schedule.schedule.join("\n") + "\n").into_bytes(),
    }
}
