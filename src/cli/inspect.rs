//! `inspect`.

use std::{collections::BTreeMap, io::Write, path::PathBuf};

use serde::Serialize;
use serde_json::{Value, json};

use super::{
    grid::first_rows,
    reading::{ReadingFlags, open, refusal},
};
use crate::{
    common::{Invalid, quoted},
    formats::{
        self,
        read::{self, Choice, Import, Outcome, Preview, ReadError},
    },
};

#[derive(clap::Args)]
pub struct Arguments {
    /// Any file that solve takes; - for standard input
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: ReadingFlags,
}

#[derive(Serialize)]
struct Report<'a> {
    form: Option<&'static str>,
    columns: BTreeMap<&'static str, Value>,
    flags: Vec<String>,
    choices: &'a [Choice],
    header: Vec<&'a str>,
    rows: Vec<&'a [String]>,
    summary: Option<&'a str>,
    error: Option<Value>,
}

pub fn run(arguments: &Arguments) -> Result<Vec<u8>, Invalid> {
    let Outcome { preview, result } = read::inspect(open(&arguments.file)?, &arguments.reading.options());
    let output = match (&preview, arguments.json) {
        (Some(preview), false) => describe(preview, result.as_ref().ok().and_then(Option::as_ref)).into_bytes(),
        (None, false) => Vec::new(),
        (_, true) => formats::json(&report(preview.as_ref(), &result)),
    };
    let Err(error) = result else { return Ok(output) };
    // A question shows the rows itself.
    if arguments.json || !error.is_question() {
        let _ = std::io::stdout().write_all(&output);
    }
    Err(refusal(&arguments.file, &error, preview.as_ref().filter(|_| error.is_question())))
}

fn describe(preview: &Preview, import: Option<&Import>) -> String {
    let choice = |Choice { name, value, given }: &Choice| {
        format!("{name:15} {}  {value}\n", if *given { "given" } else { "found" })
    };
    let mut text: String = preview.choices.iter().map(choice).collect();
    text += &format!("\n{}\n", first_rows(preview));
    if let Some(import) = import {
        let wanted: Vec<String> = import
            .most_wanted()
            .iter()
            .map(|(name, share)| format!("{} {:.0}%", quoted(name), 100.0 * share))
            .collect();
        text += &format!("This is {}.\n{}.\nMost wanted: {}.\n\n", import.summary, import.guess, wanted.join(", "));
    }
    text + &format!("To read it just so:\n  {}\n", preview.replay.flags_as_typed())
}

fn report<'a>(preview: Option<&'a Preview>, result: &'a Result<Option<Import>, ReadError>) -> Report<'a> {
    // While a question is open there is no plan to replay.
    let replay = preview.map(|preview| &preview.replay).filter(|_| !result.as_ref().is_err_and(ReadError::is_question));
    let mut columns: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (role, column) in replay.iter().filter_map(|replay| replay.columns.as_ref()).flat_map(|columns| &columns.0) {
        columns.entry(role.key()).or_default().push(column);
    }
    let error = |error: &ReadError| {
        let answers: Vec<Value> = error
            .answers
            .iter()
            .map(|answer| json!({ "meaning": answer.meaning, "flags": answer.options.flags() }))
            .collect();
        json!({ "kind": error.kind, "position": error.position, "message": error.to_string(), "answers": answers })
    };
    Report {
        form: replay.map(|replay| replay.form.map_or("scenario", read::Form::key)),
        columns: columns
            .into_iter()
            .map(|(role, all)| (role, if let [only] = all[..] { json!(only) } else { json!(all) }))
            .collect(),
        flags: replay.map(read::ReadOptions::flags).unwrap_or_default(),
        choices: preview.map_or(&[], |preview| &preview.choices),
        header: preview.iter().flat_map(|preview| preview.shown_columns()).map(|column| column.name.as_str()).collect(),
        rows: preview.iter().flat_map(|preview| &preview.rows).map(|(_, cells)| &cells[..]).collect(),
        summary: result.as_ref().ok().and_then(Option::as_ref).map(|import| import.summary.as_str()),
        error: result.as_ref().err().map(error),
    }
}
