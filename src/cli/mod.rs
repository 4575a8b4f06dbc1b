//! The command line: results on standard output, notes and progress on standard error.

mod carousel;
mod catalogue;
mod compare;
mod evaluate;
mod experiment;
mod forecast;
mod grid;
mod input;
mod inspect;
mod paper;
mod reading;
mod report;
mod solve;

use std::{
    io::{self, IsTerminal, Write},
    process::ExitCode,
};

use clap::{Parser, Subcommand};
use indicatif::{ProgressBar, ProgressStyle};

use crate::{
    common::Invalid,
    formats::scenario_file,
    model::{Grouping, generate},
};

/// Orders files on a cyclic broadcast so that clients who want pairs of them wait least.
#[derive(Parser)]
#[command(name = "broadcast-wheel", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write the paper's grouped demand as a scenario file
    Generate {
        /// The last position of each group, such as 3,5,8,10
        #[arg(long)]
        groups: Grouping,
        /// The same seed gives the same demand, in the page too
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Show how a file would be read, and the flags that say so outright
    Inspect(inspect::Arguments),
    /// Search for a good order, or for the whole lap of a real carousel
    Solve(solve::Arguments),
    /// Give the access time of an order
    Evaluate(evaluate::Arguments),
    /// Run searches over many seeds, and test which are better
    Compare(compare::Arguments),
    /// Run one of the paper's experiments
    Paper(paper::Arguments),
}

pub fn main() -> ExitCode {
    let output = match Arguments::parse().command {
        Command::Generate { groups, seed } => Ok(scenario_file::to_json(&generate(&groups, seed))),
        Command::Inspect(arguments) => inspect::run(&arguments),
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Evaluate(arguments) => evaluate::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Paper(arguments) => paper::run(&arguments),
    };
    let written = output.and_then(|output| match io::stdout().write_all(&output) {
        // A reader such as `head` may leave early.
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Invalid(format!("cannot write the result: {cause}")))
        }
        _ => Ok(()),
    });
    match written {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            note(&format!("error: {cause}"));
            ExitCode::FAILURE
        }
    }
}

/// Unlike `eprintln!`, does not panic where standard error is closed.
fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// By default it has one thread a core.
fn thread_pool(threads: Option<u64>) -> Result<rayon::ThreadPool, Invalid> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0) as usize).build();
    pool.map_err(|cause| Invalid(format!("cannot start threads: {cause}")))
}

/// A progress bar on a terminal, gone when dropped.
struct Progress(ProgressBar);

impl Progress {
    const STEPS: f64 = 1000.0;

    fn new(title: &'static str) -> Self {
        let bar = if io::stderr().is_terminal() { ProgressBar::new(Self::STEPS as u64) } else { ProgressBar::hidden() };
        let style =
            ProgressStyle::with_template("{prefix} {wide_bar} {percent:>3}% {msg}").expect("the template is valid");
        Self(bar.with_style(style).with_prefix(title).with_finish(indicatif::ProgressFinish::AndClear))
    }

    fn show(&self, share: f64) {
        self.0.set_position((share * Self::STEPS) as u64);
    }
}
