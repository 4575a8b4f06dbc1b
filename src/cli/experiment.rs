//! What `paper` and `compare` share: running a plan on all threads, and printing a sheet.

use std::time::Instant;

use rayon::prelude::*;

use super::{Progress, note};
use crate::{
    common::Invalid,
    study::{
        case::Case,
        comparison::Workbench,
        experiment::{Measurement, Plan},
        sheet::{Sheet, Table},
    },
};

/// What to print in place of the aligned tables.
#[derive(clap::Args)]
#[group(id = "format", multiple = false)]
pub struct Format {
    /// Print the table as CSV
    #[arg(long)]
    csv: bool,
    /// Print the tables as LaTeX
    #[arg(long)]
    latex: bool,
    /// Print the points of the curves as CSV
    #[arg(long)]
    curves: bool,
    /// Print every run of a comparison as CSV
    #[arg(long)]
    runs: bool,
}

pub fn stopwatch() -> impl Fn() -> f64 + Sync {
    let started = Instant::now();
    move || started.elapsed().as_secs_f64()
}

/// On the current rayon pool, or `alone` on one thread.
pub fn measure(plan: &Plan, given: Option<&Case>, alone: bool) -> Result<Vec<Measurement>, Invalid> {
    if let Some(time) = plan.warning(rayon::current_num_threads())? {
        note(&format!("This will take {time}."));
    }
    let trials = plan.trials();
    let progress = Progress::new("running");
    progress.0.set_length(trials.len() as u64);
    let (share, clock) = (if alone { trials.len() } else { 1 }, stopwatch());
    // Each thread draws its own instances, so that none waits for another's.
    let own_bench = || given.cloned().map_or_else(Workbench::default, Workbench::with);
    let measurements =
        trials.into_par_iter().with_min_len(share).map_init(own_bench, |bench, trial| trial.run(bench, &clock));
    measurements.inspect(|_| progress.0.inc(1)).collect()
}

impl Format {
    pub fn print(&self, sheet: Sheet) -> Result<Vec<u8>, Invalid> {
        sheet.tables().for_each(|table| note(&table.caption));
        note(&sheet.conclusion);
        sheet
            .figures
            .iter()
            .filter(|figure| !figure.lead.is_empty() && sheet.curves.is_none())
            .for_each(|figure| note(&figure.lead));
        let lacks = |what: &str| Invalid(format!("this experiment has no {what}"));
        match self {
            Self { csv: true, .. } => Ok(sheet.table.csv()),
            Self { latex: true, .. } => Ok(sheet.latex().into_bytes()),
            Self { curves: true, .. } => sheet.curves.ok_or_else(|| lacks("curves")),
            Self { runs: true, .. } => sheet.runs.ok_or_else(|| lacks("list of runs")),
            _ => Ok(sheet.tables().map(aligned).collect::<Vec<_>>().join("\n").into_bytes()),
        }
    }
}

fn aligned(table: &Table) -> String {
    let rows = table.texts();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| format!("{cell:>0$}", width(column)));
        cells.collect::<Vec<_>>().join("  ") + "\n"
    };
    rows.iter().map(line).collect()
}
