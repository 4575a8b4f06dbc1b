//! The flags that say how to read a file, and what is said when it cannot be read.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

use super::grid::first_rows;
use crate::{
    common::Invalid,
    formats::read::{
        self, Columns, DateOrder, Decimal, ErrorKind, Form, Header, MAX_BYTES, Methods, Preview, ReadError,
        ReadOptions, Remedy, Separator,
    },
};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadingFlags {
    /// Read the file as matrix, pairs, visits (one a row), log (one item a row) or counts (a file and its requests)
    #[arg(long = "as", value_name = "FORM")]
    form: Option<Form>,
    /// Roles: from, to, weight; visit, client, time, item, status, method, size, length. A column is a header's name,
    /// a JSON path, a number from 1, or a run such as 3-9 or 3-
    #[arg(long, value_name = "ROLE=COLUMN,...")]
    columns: Option<Columns>,
    /// Whether the first row names the columns
    #[arg(long, value_name = "yes|no")]
    header: Option<Header>,
    /// What stands between cells: one character, tab, space or none
    #[arg(long, value_name = "CHAR", allow_hyphen_values = true)]
    separator: Option<Separator>,
    /// How many lines stand above the table
    #[arg(long, value_name = "N")]
    skip_lines: Option<usize>,
    /// What stands between the items of a list in one cell: one character, space or none
    #[arg(long, value_name = "CHAR", allow_hyphen_values = true)]
    list_separator: Option<Separator>,
    /// The text's encoding, such as utf-8 or windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The workbook's sheet or the JSON document's list, by name or by number from 1
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    sheet: Option<String>,
    /// The decimal mark, where the file leaves it open: point or comma
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,
    /// The order in dates, where the file leaves it open: day-first or month-first
    #[arg(long, value_name = "ORDER")]
    dates: Option<DateOrder>,
    /// In a matrix, the column is the first file and the row the second
    #[arg(long)]
    column_is_from: bool,
    /// A blank under a name means "as above"
    #[arg(long)]
    fill_down: bool,
    /// In a log, a longer pause ends a visit [default: 30, and no pause where visits have ids]
    #[arg(long, value_name = "MINUTES")]
    idle_minutes: Option<f64>,
    /// In a log, the HTTP methods that count as demand: such as GET,POST, or all [default: GET]
    #[arg(long, value_name = "METHOD,...")]
    methods: Option<Methods>,
    /// Cut each name at its first ?, so that /page?id=1 and /page?id=2 are one file
    #[arg(long)]
    drop_query: bool,
    /// Keep only the N most requested files
    #[arg(long, value_name = "N")]
    top: Option<usize>,
}

impl ReadingFlags {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            form: self.form,
            columns: self.columns.clone(),
            header: self.header,
            separator: self.separator,
            skip_lines: self.skip_lines,
            list_separator: self.list_separator,
            encoding: self.encoding.clone(),
            sheet: self.sheet.clone(),
            decimal: self.decimal,
            dates: self.dates,
            column_is_from: self.column_is_from,
            idle_minutes: self.idle_minutes,
            methods: self.methods.clone(),
            drop_query: self.drop_query,
            fill_down: self.fill_down,
            top: self.top,
            size_unit: None,
        }
    }
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// `cause` with the file's name, and the flags that would settle it.
pub fn in_file(path: &Path, cause: impl Into<ReadError>) -> Invalid {
    refusal(path, &cause.into(), None)
}

/// A question comes with the first rows, and with the flags for each likely reading.
pub fn refusal(path: &Path, error: &ReadError, preview: Option<&Preview>) -> Invalid {
    let name = if is_standard_input(path) { "standard input".into() } else { path.display().to_string() };
    let hint = error.remedy.map(|remedy| match remedy {
        Remedy::ChooseForm => "choose with --as matrix|pairs|visits|log|counts, or with --columns ROLE=COLUMN,...",
        Remedy::ChooseColumns => "choose with --columns ROLE=COLUMN,...",
        Remedy::ChooseHeader => "choose with --header yes|no or --skip-lines N",
        Remedy::ChooseEncoding => "choose with --encoding NAME",
        Remedy::ChooseSheet => "choose with --sheet NAME",
        Remedy::ChooseDecimal => "choose with --decimal point|comma",
        Remedy::ChooseDates => "choose with --dates day-first|month-first",
        Remedy::ChooseMethods => "choose with --methods GET,POST or --methods all",
        Remedy::ChooseUnit => "choose with --catalogue-unit UNIT",
        Remedy::SkipMissing => "leave them out with --skip-missing",
        Remedy::KeepTop => "keep the N most requested with --top N",
    });
    let mut text = format!("{name}: {error}{}", hint.map_or(String::new(), |hint| format!(" ({hint})")));
    match preview {
        Some(preview) if error.is_question() => text += &format!("\n\n{}", first_rows(preview).trim_end()),
        Some(preview) if error.kind == ErrorKind::BadValue && !preview.columns.is_empty() => {
            text += &format!("\nIt was read with {}; `inspect` shows how.", preview.replay.flags_as_typed());
        }
        _ => {}
    }
    if !error.answers.is_empty() {
        text += if error.is_question() { "\n\nSay which is meant:" } else { "\n\nOr is this meant?" };
        for answer in &error.answers {
            text += &format!("\n  {}\n      {}", answer.meaning, answer.options.flags_as_typed());
        }
    }
    Invalid(text)
}

fn unreadable(path: &Path, cause: io::Error) -> Invalid {
    in_file(path, ReadError::new(ErrorKind::Unreadable, cause.to_string()))
}

pub fn open(path: &Path) -> Result<Box<dyn BufRead>, Invalid> {
    if is_standard_input(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    let file = File::open(path).map_err(|cause| unreadable(path, cause))?;
    if file.metadata().map_err(|cause| unreadable(path, cause))?.len() > MAX_BYTES as u64 {
        return Err(in_file(path, read::too_large()));
    }
    Ok(Box::new(BufReader::new(file)))
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Invalid> {
    let mut bytes = Vec::new();
    open(path)?.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|cause| unreadable(path, cause))?;
    Ok(bytes)
}
