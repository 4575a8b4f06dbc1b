//! Tells the forms apart by their content: first by marks that only one form has, then as a table.

mod by_shape;
mod layout;
mod sample;

pub use layout::Layout;
use layout::{allows, ask, keeps_addresses_out};
use sample::{SAMPLE_ROWS, Sample};

use super::{
    Form, ReadError, Reading, log, matrix_market,
    table::{SPACES, Table},
    visits,
};

pub fn layout<'a>(text: &'a str, reading: &mut Reading) -> Result<Layout<'a>, ReadError> {
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).take(SAMPLE_ROWS).collect();
    let empty = || ReadError::new("the input is empty");
    let first = *lines.first().ok_or_else(empty)?;
    let chosen = reading.options.form;
    let opens_object = |line: &&str| {
        line.strip_prefix('{').is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with(['"', '}']))
    };
    if lines.iter().take(2).any(opens_object) {
        return Ok(Layout::Scenario);
    }
    if allows(chosen, Form::Matrix) && lines.iter().any(|line| matrix_market::is_banner(line)) {
        return Ok(Layout::MatrixMarket);
    }
    if allows(chosen, Form::Visits) && visits::is_spmf(&lines) {
        return Ok(Layout::Sequences);
    }
    let w3c = lines.iter().find_map(|line| log::Columns::from_fields_line(line));
    if w3c.is_some() || log::is_common_format(&lines) {
        let layout = w3c.map_or(Layout::ServerLog, |columns| Layout::LogTable(Table::new(text, SPACES), columns));
        return if allows(chosen, Form::Log) { Ok(layout) } else { Err(keeps_addresses_out()) };
    }
    let is_markup = first == "[" || ["<?xml", "<!", "[[", "[{"].iter().any(|start| first.starts_with(start));
    if chosen.is_none() && is_markup {
        return Err(ask("this looks like HTML, XML or a JSON list, which the reader does not take; save it as CSV"));
    }
    let samples = Sample::candidates(text);
    let likeliest =
        samples.first().ok_or_else(|| Table::new(text, b',').find_map(Result::err).unwrap_or_else(empty))?;
    let (layout, titles) = match samples.iter().find_map(|sample| sample.recognise(chosen).transpose()) {
        Some(found) => found?,
        None => likeliest.assume(chosen)?,
    };
    let skipped = titles.iter().filter(|title| !title.cell(0).starts_with("sep="));
    reading.notes.extend(skipped.map(|title| format!("the title on line {} skipped", title.line)));
    Ok(layout)
}
