//! Schedules and tables to take away.

use serde::Serialize;

use crate::model::{Objective, Problem, Request, Scenario, Schedule, carousel::Baseline, group_letter};

/// A spreadsheet runs a cell that starts like a formula; an apostrophe in front keeps it text. Text that looks as if it
/// had one gets another, so that a reader can always take one off.
pub fn inert(text: &str) -> String {
    if text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r']) {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

/// Any text, as LaTeX that prints it. A bracket or a star could be read as part of the line break before it.
pub fn latex_text(text: &str) -> String {
    let written = |letter: char| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '[' | ']' | '*' => format!("{{{letter}}}"),
        '<' | '>' | '|' => format!("${letter}$"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '±' => "$\\pm$".into(),
        _ if letter.is_control() => " ".into(),
        _ => letter.into(),
    };
    text.chars().map(written).collect()
}

/// Users' text must have been through `inert`. Excel takes UTF-8 for a local code page unless it has a byte order mark.
pub fn csv(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let write = || -> csv::Result<Vec<u8>> {
        let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
        writer.write_record(header)?;
        for row in rows {
            writer.write_record(row)?;
        }
        writer.into_inner().map_err(|error| error.into_error().into())
    };
    let table = write().expect("writing to memory cannot fail");
    if table.is_ascii() { table } else { ["\u{feff}".as_bytes(), &table].concat() }
}

/// One name a line, as `evaluate --schedule` reads it.
pub fn schedule_list(scenario: &Scenario, files: &[usize]) -> String {
    files.iter().flat_map(|&file| [&scenario.names()[file], "\n"]).collect()
}

pub fn schedule_csv(scenario: &Scenario, files: &[usize]) -> Vec<u8> {
    let row = |(&file, slot): (&usize, usize)| {
        vec![slot.to_string(), inert(&scenario.names()[file]), group_letter(scenario.groups()[file])]
    };
    csv(&["slot", "name", "group"], files.iter().zip(1..).map(row))
}

/// The mean wait of whole visits.
#[derive(Debug, Serialize)]
pub struct VisitWaits {
    pub schedule: f64,
    pub input_order: f64,
}

/// What every report says of a schedule.
#[derive(Debug, Serialize)]
pub struct ScheduleReport<'a> {
    pub problem: &'static str,
    pub weights: [f64; 3],
    pub schedule: Vec<&'a str>,
    pub access_time: f64,
    pub random_mean: f64,
    pub input_order_access_time: f64,
    pub baseline: Baseline,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub visit_wait: Option<VisitWaits>,
}

impl<'a> ScheduleReport<'a> {
    pub fn new(scenario: &'a Scenario, problem: Problem, objective: &Objective, schedule: &Schedule) -> Self {
        let mix = objective.mix();
        let input_order = Schedule::in_file_order(scenario.files());
        Self {
            problem: problem.key(),
            weights: Request::ALL.map(|request| mix.share(request)),
            schedule: scenario.names_in_order(schedule),
            access_time: objective.access_time(schedule),
            random_mean: objective.random_mean(),
            input_order_access_time: objective.access_time(&input_order),
            baseline: Baseline::new(scenario, mix, || objective.access_time(&input_order)),
            visit_wait: scenario.visits().map(|visits| VisitWaits {
                schedule: visits.mean_wait(mix, schedule),
                input_order: visits.mean_wait(mix, &input_order),
            }),
        }
    }
}
