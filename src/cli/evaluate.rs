//! `evaluate`.

use std::path::PathBuf;

use super::{
    input::Input,
    note,
    reading::{in_file, is_standard_input, read_bytes},
    report::Report,
};
use crate::{
    common::{Invalid, quoted},
    formats::{json, read::read_played_lap, timetable},
    model::{
        Scenario,
        carousel::{FittedLap, PlayedLap},
    },
    study::case::Case,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// A timetable, or a file with one name a line for each transmission; - for standard input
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
    if is_standard_input(path) && input.on_standard_input() > 0 {
        return Err(Invalid("the schedule and another file cannot both come from standard input".into()));
    }
    let options = input.reading.options();
    let (demand, mix) = input.demand()?;
    let played = read_played_lap(&read_bytes(path)?, &options, demand.names()).map_err(|cause| in_file(path, cause))?;
    let scenario = input.with_current(input.carousel.apply(demand.clone(), mix, &options, Some(&played))?)?;
    let fitted = played.fitted_with_lengths(&scenario).map_err(|cause| in_file(path, cause))?;
    let skips_missing = input.carousel.catalogue.skip_missing;
    if !skips_missing {
        let is_carousel = input.asks_for_carousel(&scenario) || played.has_lengths();
        let checked = fitted.check_same_files().and_then(|()| if is_carousel { Ok(()) } else { check_once(&played) });
        checked.map_err(|cause| in_file(path, Invalid(format!("{cause} (--skip-missing takes the lap as it is)"))))?;
    }
    fitted.notes.iter().chain(&fitted.differences()).for_each(|text| note(text));

    let FittedLap { scenario, lap, .. } = fitted;
    let is_order = scenario.is_plain() && lap.transmissions() == scenario.files() && scenario.files() > 1;
    let make = if is_order { Case::new } else { Case::for_any_lap };
    let case = make(scenario.into(), mix).map_err(|cause| in_file(path, cause))?;
    let order = case.priced(lap.files());
    match case.check_limits(&order) {
        Err(breach) if !skips_missing => return Err(in_file(path, breach)),
        Err(breach) => note(&format!("warning: {breach}.")),
        Ok(()) => {}
    }
    match case.check(&order.files) {
        Err(breach) if binds(input, case.given()) => return Err(in_file(path, breach)),
        Err(breach) if input.carousel.states_limits(case.given()) => {
            note(&format!("With these flags, solve would not give this lap: {breach}."))
        }
        _ => {}
    }
    let report = Report::new(input, &case, &order, skips_missing.then(|| demand.share_skipped(case.given(), mix)));
    report.warning().inspect(|warning| note(warning));
    Ok(match &report.carousel {
        Some((carousel, lap)) if input.carousel.timetable => {
            note(&report.describe());
            timetable::to_csv(carousel, lap)
        }
        _ if arguments.json => json(&report),
        _ => (report.describe() + "\n").into_bytes(),
    })
}

/// Whether a lap that breaks the terms is refused.
fn binds(input: &Input, scenario: &Scenario) -> bool {
    input.carousel.states_limits(scenario) && !input.carousel.catalogue.skip_missing
}

/// In the paper's case a name that is listed twice is a slip.
fn check_once(played: &PlayedLap) -> Result<(), Invalid> {
    let mut seen = std::collections::HashSet::new();
    match played.entries.iter().find(|entry| !seen.insert(&entry.name)) {
        Some(entry) => Err(Invalid(format!("line {}: {} is listed twice", entry.line, quoted(&entry.name)))),
        None => Ok(()),
    }
}
