//! `solve`.

use std::time::Duration;

use clap::value_parser;
use serde::Serialize;

use super::{
    Progress,
    forecast::{self, ForecastJson},
    input::Input,
    note,
    report::Report,
    thread_pool,
};
use crate::{
    common::{Invalid, quoted, thousands},
    formats::{json, timetable},
    search::{Budget, Quality, SEARCHES, SearchSetup, SearchSpec, Verdict},
    study::{
        case::Case,
        solving::{Executor, Outcome, SearchRequest, SearchStatus, interrupt, is_interrupted},
    },
};

/// What a shell reports for a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;
/// Nearer than this to the bound, a larger budget is not worth a word.
const LEAST_ROOM: f64 = 0.01;

#[derive(clap::Args)]
#[command(after_help = searches_help())]
pub struct Arguments {
    /// The search, as NAME or NAME:SETTING=VALUE:...; they are listed below
    #[arg(long, value_name = "SEARCH", default_value = "sweep")]
    algorithm: SearchSpec,
    /// The same seed and budget in evaluations give the same order, in the page too
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many threads search [default: one a core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..=256))]
    threads: Option<u64>,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, conflicts_with = "evaluations", allow_negative_numbers = true)]
    time: Option<f64>,
    /// Stop after this many evaluations; the result is the same on any number of threads
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    evaluations: Option<u64>,
    /// Plan for later visits, and estimate their wait from visits that are held out; takes 3 seconds unless given a budget
    #[arg(long)]
    forecast: bool,
    /// PHC's t, the number of climbs [default: 10]
    #[arg(long, value_name = "T", value_parser = |text: &str| SearchSpec::phc().with("climbs", text))]
    climbs: Option<SearchSpec>,
    /// PHC's max: a climb ends after this many failed swaps in a row [default: 30]
    #[arg(long, value_name = "MAX", value_parser = |text: &str| SearchSpec::phc().with("max", text))]
    max_failures: Option<SearchSpec>,
    /// Print one JSON object instead of one name a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

fn searches_help() -> String {
    let mut lines = vec!["Searches:".to_owned()];
    for kind in SEARCHES {
        lines.push(format!("  {:14}{}", kind.name, kind.about));
        lines.extend(
            kind.settings
                .iter()
                .map(|setting| format!("    {:12}{} [{}]", setting.name, setting.about, setting.values)),
        );
    }
    lines.push("\nWith no --time or --evaluations, sweep runs for 1 second, phc and exact run to their end, and the others make as many evaluations as phc.".into());
    lines.join("\n")
}

fn seconds(text: &str) -> Result<f64, Invalid> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero())
        .map(|time| time.as_secs_f64())
        .ok_or_else(|| Invalid(format!("{} is not a number of seconds above 0", quoted(text))))
}

#[derive(Serialize)]
struct SolveReport<'a> {
    #[serde(flatten)]
    report: Report<'a>,
    algorithm: &'a SearchSpec,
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
        self.time.map(Budget::Seconds).or(self.evaluations.map(Budget::Evaluations)).unwrap_or(Budget::Usual)
    }

    fn request(&self) -> Result<SearchRequest, Invalid> {
        let mut phc = SearchSpec::phc();
        for (name, flag) in [("climbs", &self.climbs), ("max", &self.max_failures)] {
            let Some(flag) = flag else { continue };
            if self.algorithm.is_kind_of(flag)
                && self.algorithm.is_given(name)
                && self.algorithm.number(name) != flag.number(name)
            {
                return Err(Invalid(format!("PHC's {name} is given twice: in --algorithm, and by its own flag")));
            }
            phc = phc.with_number(name, flag.number(name));
        }
        let setup = SearchSetup::beside(&self.algorithm, &phc, self.seed);
        Ok(SearchRequest { setup, budget: self.budget(), is_forecast: self.forecast })
    }
}

impl Progress {
    fn show_search(&self, case: &Case, status: &SearchStatus) {
        if self.0.is_hidden() {
            return;
        }
        self.show(status.share_done.unwrap_or(0.0));
        let Some(best) = status.best else { return };
        let proof = status.bound.map(|bound| case.verdict(best, bound)).map(|verdict| {
            self.show(verdict.share_closed(case.random_mean));
            format!(", bound {:.4}, gap {:.4}%", verdict.bound, 100.0 * verdict.gap())
        });
        self.0.set_message(format!("best {:.4}{}", best.access_time, proof.unwrap_or_default()));
    }
}

fn search(arguments: &Arguments, case: &Case, request: &SearchRequest) -> Result<Outcome, Invalid> {
    let pool = thread_pool(arguments.threads)?;
    catch_interrupts();
    let bar = Progress::new(if arguments.algorithm.is_proof() { "proving" } else { "searching" });
    pool.install(|| Executor { progress: &|status| bar.show_search(case, status) }.solve(case, request))
}

pub fn run(arguments: &Arguments) -> Result<Vec<u8>, Invalid> {
    let request = arguments.request()?;
    let input = &arguments.input;
    let (case, skipped) = input.load()?;
    input.carousel.check_shares(&case)?;
    let outcome = search(arguments, &case, &request)?;
    let verdict = outcome.verdict.as_ref().ok_or_else(|| Invalid("the lower bound could not be computed".into()))?;
    Ok(output(arguments, Report::new(input, &case, &outcome.order, skipped), &outcome, verdict))
}

fn output(arguments: &Arguments, report: Report, found: &Outcome, verdict: &Verdict) -> Vec<u8> {
    let &Arguments { ref algorithm, seed, .. } = arguments;
    let &Outcome { evaluations, seconds, ref forecast, .. } = found;
    let (lower_bound, quality) = (verdict.bound, verdict.quality(found.order.access_time));
    if is_interrupted() {
        note("interrupted: this is the best order so far");
    } else if found.is_still_improving && found.order.access_time > (1.0 + LEAST_ROOM) * lower_bound {
        let flag = if arguments.evaluations.is_some() { "--evaluations" } else { "--time" };
        note(&format!(
            "The search was still improving when its budget ended; a larger {flag} should give a better order."
        ));
    }
    report.warning().inspect(|warning| note(warning));
    for warning in forecast.iter().flat_map(|forecast| forecast.warnings()) {
        note(&format!("warning: {}", warning.message()));
    }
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
            forecast: forecast.as_ref().map(ForecastJson::from),
        });
    }
    match forecast {
        Some(forecast) => note(&format!("{}\n\n{}", forecast::describe(forecast, &report), report.describe_fit())),
        None => note(&report.describe()),
    }
    let whose = if report.order.schedule.visit_wait.is_some() { " for these visits" } else { "" };
    let bound = report.time(lower_bound);
    let evaluations = thousands(evaluations);
    note(&format!("lower bound   {bound} ({quality}{whose})\nevaluations   {evaluations} in {seconds:.3} s"));
    match &report.carousel {
        Some((carousel, lap)) if arguments.input.carousel.timetable => timetable::to_csv(carousel, lap),
        _ => (report.order.schedule.schedule.join("\n") + "\n").into_bytes(),
    }
}
