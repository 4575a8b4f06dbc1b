//! Reads a text as its plan says, and guesses nothing.

pub mod addresses;
pub mod counts;
mod gml;
mod graph;
mod log;
pub mod log_sizes;
pub mod matrix;
pub mod matrix_market;
mod no_demand;
mod pairs;
mod pajek;
mod selection;
pub mod sized_matrix;
mod spmf;
mod tally;
pub mod totals;
mod visit_tally;
mod visits;

use std::collections::HashMap;

use super::{
    ErrorKind, Form, Import, ReadError,
    cells::requests,
    plan::{Layout, ReadPlan, Syntax},
    rows::{Row, Rows},
};
use crate::{
    common::{counted, quoted},
    formats::scenario_file,
};

const ROWS_BETWEEN_REPORTS: usize = 1 << 13;

/// What the readers share while they work.
struct Reading<'a> {
    plan: &'a ReadPlan,
    text: &'a str,
    /// Takes the share of the text that has been read.
    progress: &'a dyn Fn(f64),
    /// Counts for the summary.
    counts: Vec<String>,
    /// Whatever was assumed or left out.
    notes: Vec<String>,
}

impl<'a> Reading<'a> {
    fn count(&mut self, count: usize, noun: &str) {
        self.counts.push(counted(count, noun));
    }

    /// Notes "3 rows skipped" and the like, unless there were none.
    fn note_count(&mut self, count: usize, noun: &str, what: &str) {
        if count > 0 {
            self.notes.push(format!("{} {what}", counted(count, noun)));
        }
    }

    fn rows(&self) -> Rows<'a> {
        Rows::new(self.text, self.plan)
    }

    /// Calls `visit` with each row of data, reports progress, and notes the lines that were not data.
    fn for_each_row(&mut self, mut visit: impl FnMut(&Row<'a>) -> Result<(), ReadError>) -> Result<usize, ReadError> {
        let mut rows = self.rows();
        let mut count = 0usize;
        let mut broken = LeftOut::default();
        let mut totals = 0;
        let layout = self.plan.layout.as_ref().filter(|_| matches!(self.plan.syntax, Syntax::Table(_)));
        while let Some(row) = rows.next() {
            let row = row?;
            if layout.is_some_and(|layout| totals::is_summary(&row, layout)) {
                totals += 1;
                continue;
            }
            let outcome = if row.cells.is_empty() {
                Err(ReadError::on_line(row.line, "the line is in another format"))
            } else {
                visit(&row)
            };
            match outcome {
                Err(error) if error.kind == ErrorKind::BadValue && self.plan.syntax.is_written_by_server() => {
                    broken.add(error)
                }
                outcome => count += outcome.map(|()| 1)?,
            }
            if count.is_multiple_of(ROWS_BETWEEN_REPORTS) && !row.cells.is_empty() {
                (self.progress)(1.0 - rows.bytes_left() as f64 / self.text.len() as f64);
            }
        }
        match (broken.first, rows.header()) {
            // The odd line is noise. Nine in ten are a wrong plan.
            (Some(error), _) if broken.count > 9 * count => return Err(error),
            (Some(error), _) => {
                let line = error.position.map_or(0, |position| position.line);
                self.note_count(broken.count, "unreadable line", &format!("left out (first: line {line})"));
            }
            (None, Some(header)) if count == 0 => {
                return Err(
                    ReadError::new(ErrorKind::NoDemand, "there are no rows below the header").at(header.line, None)
                );
            }
            (None, _) => {}
        }
        self.note_count(totals + rows.tidier.subtotals, "row", "of totals or with no name left out");
        self.note_count(rows.comments(), "comment line", "skipped");
        self.note_count(rows.repeated_headers, "repeated header", "skipped");
        Ok(count)
    }
}

#[derive(Default)]
struct LeftOut {
    count: usize,
    first: Option<ReadError>,
}

impl LeftOut {
    fn add(&mut self, error: ReadError) {
        self.count += 1;
        self.first.get_or_insert(error);
    }
}

/// A name as the options want it.
fn file_name<'a>(name: &'a str, plan: &ReadPlan) -> &'a str {
    let name = requests::path_of_url(name).filter(|_| plan.drops_hosts).unwrap_or(name);
    let cut = if plan.given.drop_query { name.split_once('?') } else { None };
    cut.map(|(path, _)| path).filter(|path| !path.is_empty()).unwrap_or(name)
}

pub fn read(
    text: &str,
    plan: &ReadPlan,
    first_note: Option<String>,
    progress: &dyn Fn(f64),
) -> Result<Import, ReadError> {
    let notes =
        first_note.into_iter().chain(plan.notes.iter().cloned()).chain(plan.tidying.steps(&plan.headings)).collect();
    let reading = &mut Reading { plan, text, progress, counts: Vec::new(), notes };
    let mut link = None;
    let scenario = match (plan.syntax, &plan.layout) {
        (Syntax::Scenario, _) | (_, None) => {
            let saved = scenario_file::open(text.as_bytes())?;
            let files = saved.scenario.files();
            // The saved orders are of all files.
            selection::most_requested(saved.scenario, reading)
                .inspect(|kept| link = saved.link.filter(|_| kept.files() == files))
        }
        (Syntax::MatrixMarket, _) => matrix_market::read(text, reading),
        (Syntax::SizedMatrix { skip_lines }, _) => sized_matrix::read(skip_lines, reading),
        (Syntax::Spmf, _) => spmf::read(reading),
        (Syntax::Pajek, _) => pajek::parse(text)?.into_scenario(reading),
        (Syntax::Gml, _) => gml::parse(text)?.into_scenario(reading),
        (_, Some(layout)) => match layout.form {
            Form::Matrix => matrix::read(layout, reading),
            Form::Pairs => pairs::read(layout, reading),
            Form::Visits => visits::read(layout, reading),
            Form::Log => log::read(layout, reading),
            Form::Counts => counts::read(layout, reading),
        },
    }?;
    if !scenario.has_demand() {
        return Err(ReadError::new(ErrorKind::NoDemand, "every weight is zero, so there is no demand to schedule for"));
    }
    if let Some(layout) = &plan.layout {
        addresses::keep_out(scenario.names().iter().map(String::as_str), plan, layout, || None)?;
    }
    reading.count(scenario.files(), "file");
    reading.notes.extend(look_alikes(scenario.names()));
    if scenario.has_only_single_requests() {
        reading
            .notes
            .push("each request is for a single file, so the order alone gains nothing, but repeats do".into());
    }
    let parts: Vec<String> = [reading.counts.join(", ")].into_iter().chain(reading.notes.drain(..)).collect();
    let kind = plan.layout.as_ref().map_or(plan.syntax.name(), Layout::name);
    let form = plan.layout.as_ref().map(|layout| layout.form);
    let guess = super::import::guess(plan, scenario.names());
    Ok(Import { scenario, link, form, guess, summary: format!("{kind}: {}", parts.join("; ")) })
}

/// Names are exact, since paths can differ in case alone. But such a pair may also be a typing slip.
fn look_alikes(names: &[String]) -> Option<String> {
    let mut seen = HashMap::new();
    let (first, second) =
        names.iter().find_map(|name| Some((seen.insert(name.trim_end_matches('.').to_lowercase(), name)?, name)))?;
    Some(format!("{} and {} count as different files", quoted(first), quoted(second)))
}
