//! One reader for every form of demand: bytes → text → form → scenario. docs/input.md lists the forms.

mod bytes;
mod detect;
mod error;
mod headers;
mod log;
mod matrix;
mod matrix_market;
mod numbers;
mod options;
mod pairs;
mod selection;
mod table;
mod tally;
mod times;
mod visits;
mod vote;
mod workbook;

pub use bytes::{MAX_BYTES, decode, too_large};
pub use error::{ReadError, Remedy};
pub use options::{DateOrder, Decimal, Form, ReadOptions};

use std::collections::HashMap;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::scenario_file;
use crate::model::{Scenario, quoted, thousands};
use detect::Layout;

/// A scenario, with what the reader understood.
#[derive(Debug, Clone)]
pub struct Import {
    pub scenario: Scenario,
    /// None for a scenario file.
    pub form: Option<Form>,
    /// Such as "a log: 9,951 requests, 1,200 visits, 900 files; 48 failed requests left out".
    pub summary: String,
}

/// What the readers share while they work.
struct Reading<'a> {
    options: &'a ReadOptions,
    /// Takes the share of the text that has been read.
    progress: &'a dyn Fn(f64),
    /// Counts for the summary.
    counts: Vec<String>,
    /// Whatever was assumed or left out.
    notes: Vec<String>,
}

impl Reading<'_> {
    fn count(&mut self, count: usize, noun: &str) {
        self.counts.push(counted(count, noun));
    }

    /// Notes "3 rows skipped" and the like, unless there were none.
    fn note_count(&mut self, count: usize, noun: &str, what: &str) {
        if count > 0 {
            self.notes.push(format!("{} {what}", counted(count, noun)));
        }
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(count), if count == 1 { "" } else { "s" })
}

/// Reads demand in any form. `progress` is called now and then with the share that is done.
pub fn read(input: &[u8], options: &ReadOptions, progress: &dyn Fn(f64)) -> Result<Import, ReadError> {
    let mut reading = Reading { options, progress, counts: Vec::new(), notes: Vec::new() };
    let input = bytes::unpack(input)?;
    let text = match workbook::is_workbook(&input) {
        true => workbook::first_sheet_as_text(&input, &mut reading)?.into(),
        false => {
            let (text, guessed_encoding) = decode(&input)?;
            reading.notes.extend(guessed_encoding.map(|name| format!("text read as {name}")));
            text
        }
    };
    // macOS writes é as two characters. A scenario file's names are left exactly as they were saved.
    let is_composed = text.is_ascii() || is_nfc(&text) || text.trim_start().starts_with('{');
    let text = if is_composed { text } else { text.nfc().collect::<String>().into() };
    let layout = detect::layout(&text, &mut reading)?;
    let (form, kind) = layout.form_and_name();
    let scenario = match layout {
        Layout::Scenario => selection::most_requested(scenario_file::from_json(text.as_bytes())?, &mut reading)?,
        Layout::MatrixMarket => matrix_market::read(&text, &mut reading)?,
        Layout::Matrix(table, shape) => matrix::read(table, shape, &mut reading)?,
        Layout::Pairs(table, columns) => pairs::read(table, &columns, &mut reading)?,
        Layout::Visits(table) => visits::read_lines(table, &mut reading)?,
        Layout::Sequences => visits::read_spmf(&text, &mut reading)?,
        Layout::ServerLog => log::read_common_format(&text, &mut reading)?,
        Layout::LogTable(table, columns) => log::read_table(table, &columns, &mut reading)?,
    };
    if !scenario.has_demand() {
        return Err(ReadError::new("every weight is zero, so there is no demand to schedule for"));
    }
    reading.count(scenario.files(), "file");
    reading.notes.extend(look_alikes(scenario.names()));
    let parts: Vec<String> = [reading.counts.join(", ")].into_iter().chain(reading.notes).collect();
    Ok(Import { scenario, form, summary: format!("{kind}: {}", parts.join("; ")) })
}

/// Names are exact, since paths can differ in case alone. But such a pair may also be a typing slip.
fn look_alikes(names: &[String]) -> Option<String> {
    let mut seen = HashMap::new();
    let (first, second) =
        names.iter().find_map(|name| Some((seen.insert(name.trim_end_matches('.').to_lowercase(), name)?, name)))?;
    Some(format!("{} and {} count as different files", quoted(first), quoted(second)))
}
