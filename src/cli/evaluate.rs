//! `evaluate`, and the figures that `solve` prints too.

use std::path::PathBuf;

use super::{
    input::Input,
    reading::{in_file, is_standard_input, read_bytes},
};
use crate::{
    formats::{export::ScheduleReport, json, read::listed_names},
    model::Invalid,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// A file with one name a line; - for standard input
    #[arg(long, value_name = "ORDER")]
    schedule: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<Vec<u8>, Invalid> {
    let Arguments { schedule: path, input, .. } = arguments;
    if is_standard_input(path) && is_standard_input(&input.file) {
        return Err(Invalid("the demand and the schedule cannot both come from standard input".into()));
    }
    let (scenario, objective) = input.load()?;
    let bytes = read_bytes(path)?;
    let encoding = input.reading.options().encoding;
    let names = listed_names(&bytes, encoding.as_deref(), scenario.names()).map_err(|cause| in_file(path, cause))?;
    let schedule = scenario.schedule_of(names.iter().map(String::as_str)).map_err(|cause| in_file(path, cause))?;
    let report = ScheduleReport::new(&scenario, input.problem, &objective, &schedule);
    Ok(if arguments.json { json(&report) } else { (describe(&report) + "\n").into_bytes() })
}

pub fn describe(report: &ScheduleReport) -> String {
    let ScheduleReport { access_time, random_mean, input_order_access_time, .. } = report;
    let saving = 100.0 * (1.0 - access_time / random_mean);
    let mut text = format!(
        "access time   {access_time:.5} slots\nrandom order  {random_mean:.5} ({saving:.1}% saved)\ninput's order {input_order_access_time:.5}"
    );
    if let Some(waits) = &report.visit_wait {
        text += &format!("\nwhole visits  {:.5} (in the input's order {:.5})", waits.schedule, waits.input_order);
    }
    text
}
