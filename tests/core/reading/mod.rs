//! The reader. Most samples hold one of two demands, whose right values are written out here.

mod any_dress;
mod counts;
mod foreign;
mod forms;
mod logs;
mod matrices;
mod one_item_a_row;
mod pairs_and_graphs;
mod plain_tables;
mod plans;
mod requests;
mod server_logs;
mod text_and_time;
mod weak_evidence;
mod workbooks;

pub use logs::COMMON;
pub use workbooks::{sample_workbook, workbook};

use broadcast_wheel::{
    formats::read::{Import, ReadError, ReadOptions, read_with_preview},
    model::Request::Imply,
};

use crate::support::*;

/// Four visits. `STEPS` is their demand for one file and then another.
const VISITS: [&[&str]; 4] =
    [&["map", "tide", "buoy"], &["map", "wind", "tide", "port"], &["tide", "buoy"], &["map", "port", "wind"]];
const STEPS: &str = "map>port 1; map>tide 1; map>wind 1; port>wind 1; tide>buoy 2; tide>port 1; wind>tide 1";

const PAIRS: [(&str, &str, u32); 5] =
    [("map", "tide", 6), ("tide", "wind", 2), ("map", "wind", 9), ("wind", "buoy", 4), ("buoy", "map", 3)];
const WEIGHTS: &str = "buoy>map 3; map>tide 6; map>wind 9; tide>wind 2; wind>buoy 4";

/// A line for each request of `VISITS`, in the order of time, with the visits interleaved or not.
/// In `pattern`, `@V` is the visit from 1, `@S` the step from 1, `@M` the minute, `@N` the line and `@I` the item.
fn request_lines(pattern: &str, interleaved: bool) -> String {
    let steps = |(visit, items): (usize, &&'static [&'static str])| {
        items.iter().zip(1..).map(move |(item, step)| (step, visit, *item))
    };
    let mut requests: Vec<(usize, usize, &str)> = (1..).zip(&VISITS).flat_map(steps).collect();
    if interleaved {
        requests.sort_unstable();
    }
    let line = |((step, visit, item), line): ((usize, usize, &str), usize)| {
        let numbers = [("@V", visit), ("@S", step), ("@M", 10 + line), ("@N", line)];
        numbers.iter().fold(pattern.replace("@I", item), |text, (mark, number)| text.replace(mark, &number.to_string()))
            + "\n"
    };
    requests.into_iter().zip(1..).map(line).collect()
}

/// A line for each of `PAIRS`. `@F`, `@T` and `@W` are its cells, and `@N` its number from 0.
fn pair_lines(pattern: &str) -> String {
    let line = |((from, to, weight), line): (&(&str, &str, u32), usize)| {
        pattern
            .replace("@F", from)
            .replace("@T", to)
            .replace("@W", &weight.to_string())
            .replace("@N", &line.to_string())
            + "\n"
    };
    PAIRS.iter().zip(0..).map(line).collect()
}

/// Paths and URLs count by their last part.
fn demand(import: &Import) -> String {
    cells(&import.scenario, Imply)
        .replace("https://example.org:443/", "")
        .replace("http://example.org/", "")
        .replace('/', "")
}

/// Reads with `options`, and again with the options that state the plan, which must give the same.
fn read_and_replay(input: &[u8], options: &ReadOptions) -> Result<Import, ReadError> {
    let first = read_with_preview(input, options, &|_| ());
    let import = first.result?;
    let plan = first.preview.unwrap().replay;
    let again = read_with(input, &plan).map(|again| again.scenario);
    assert_eq!(again.as_ref(), Ok(&import.scenario), "{} on {}", plan.flags_as_typed(), String::from_utf8_lossy(input));
    Ok(import)
}

#[track_caller]
fn assert_no_faults<I: AsRef<[u8]>>(inputs: impl IntoIterator<Item = I>, fault: impl Fn(&[u8]) -> Option<String>) {
    let told = |input: I| Some(format!("{}\n{:.400}", fault(input.as_ref())?, String::from_utf8_lossy(input.as_ref())));
    let faults: Vec<String> = inputs.into_iter().filter_map(told).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n----\n"));
}

#[track_caller]
fn assert_read(expected: &str, inputs: impl IntoIterator<Item = impl AsRef<[u8]>>) {
    assert_no_faults(inputs, |input| match read_and_replay(input, &ReadOptions::default()) {
        Ok(import) => (demand(&import) != expected).then(|| format!("read as {}: {}", import.summary, demand(&import))),
        Err(error) => Some(format!("refused: {error}")),
    });
}

/// Each input must raise a question, and one of the offered answers must give `expected`.
#[track_caller]
fn assert_asked(expected: &str, inputs: impl IntoIterator<Item = impl AsRef<[u8]>>) {
    assert_no_faults(inputs, |input| match read_with(input, &ReadOptions::default()) {
        Ok(import) => Some(format!("read as {}: {}", import.summary, demand(&import))),
        Err(error) => {
            let mut readings = error.answers.iter().filter_map(|answer| read_and_replay(input, &answer.options).ok());
            let offered: Vec<String> = error.answers.iter().map(|answer| answer.options.flags_as_typed()).collect();
            (!error.is_question() || !readings.any(|import| demand(&import) == expected))
                .then(|| format!("{error}, with {offered:?}"))
        }
    });
}

/// For the test that damages them.
pub fn samples_of_each_kind() -> Vec<Vec<u8>> {
    let kinds = [
        server_logs::samples(),
        one_item_a_row::samples(),
        pairs_and_graphs::samples(),
        matrices::samples(),
        counts::samples(),
        plain_tables::samples(),
    ];
    let start = |text: String| {
        text.split_inclusive('\n').take(if text.len() > 600 { 4 } else { 30 }).collect::<String>().into()
    };
    kinds.into_iter().flatten().map(start).collect()
}
