//! One weak sign is not enough. Whichever test has found a layout, its roles are weighed against the header and the
//! cells together, and against the columns that it passed over.

use super::{
    column::{Column, Kind},
    counts, log,
    sample::{Sample, first_rows},
    vocabulary::{self, Strength},
    vote::{mostly, share},
};
use crate::formats::read::{
    Form, ReadError, Remedy, Role,
    cells::{numbers::parse_either, requests, times},
    plan::{Layout, ReadPlan},
    rows::{Row, Rows},
};

/// Up to this, whole numbers more likely count or grade something than name a file.
const SMALL_NUMBER: f64 = 20.0;
const MOST_RIVALS: usize = 3;

fn is_title(column: &Column) -> bool {
    vocabulary::has_any(column.name, "title label")
}

/// How much its name and its cells together say that a column holds files.
fn evidence_of_files(column: &Column) -> i32 {
    let has_word_for_files = || {
        let words = column.name.split(|c: char| !c.is_alphabetic());
        words.filter_map(vocabulary::hint).any(|hint| hint.role == Role::Item)
    };
    let by_name = match column.strength(Role::Item) {
        Some(Strength::Weak) => 1,
        Some(_) => 2 - i32::from(is_title(column)),
        None => i32::from(column.hint.is_none() && has_word_for_files()),
    };
    let is_small = column.filled().all(|cell| parse_either(cell).is_some_and(|number| number <= SMALL_NUMBER));
    match column.kind {
        Kind::Path => by_name + 2,
        _ if is_small && !vocabulary::ends_in_id(column.name) => by_name - 2,
        _ if column.is_like_category() => by_name - 1,
        Kind::Whole if !vocabulary::ends_in_id(column.name) => by_name.max(1),
        _ => by_name + 1,
    }
}

/// A time or an HTTP method, with or without a label, is neither a file nor a client.
fn is_about_request(cell: &str) -> bool {
    let value = cell.rsplit('=').next().filter(|_| !requests::is_path(cell)).unwrap_or(cell);
    requests::is_method(value) || (value.contains([':', '-', '/']) && times::is_written_time(value))
}

/// The odd file may well be called by a date.
pub fn can_be_files<'a>(names: impl Iterator<Item = &'a str>) -> bool {
    share(names.filter(|name| !name.is_empty()).map(is_about_request)) < 0.1
}

pub fn file_names<'a>(rows: &'a [Row], layout: &'a Layout) -> impl Iterator<Item = &'a str> {
    let in_row = move |role, row: &'a Row| layout.roles.columns(role, row.cells.len()).map(|column| row.cell(column));
    let with_role = move |role| rows.iter().flat_map(move |row| in_row(role, row));
    [Role::From, Role::To, Role::Item].into_iter().flat_map(with_role).map(requests::requested_item)
}

/// Whether the first rows, read by `plan`, have files and clients that can be such.
pub fn makes_sense(plan: &ReadPlan, text: &str) -> bool {
    let Some(layout) = plan.layout.as_ref().filter(|_| plan.syntax.has_columns()) else { return true };
    let rows = first_rows(Rows::new(text, plan).map_while(Result::ok));
    let is_no_requester = |column| mostly(rows.iter().map(|row| is_about_request(row.cell(column))));
    can_be_files(file_names(&rows, layout)) && !layout.roles.requester().is_some_and(is_no_requester)
}

/// Why a column may not tell whose request a row is.
fn against_requester(sample: &Sample, column: &Column) -> Option<&'static str> {
    let is_named_otherwise = column.hint.is_some() || is_title(column);
    if column.is_given() || column.names_requester() {
        None
    } else if sample.has_server_addresses(column) {
        Some("its addresses share a port, as servers do")
    } else if !can_be_files(column.filled()) {
        Some("its cells say something else")
    } else if column.kind == Kind::Address {
        None
    } else if is_named_otherwise {
        Some("its name says something else")
    } else {
        (column.is_like_category() && sample.has_names()).then_some("it has only a few values")
    }
}

/// `layout`, or else a question.
pub fn unless_doubtful(sample: &Sample, layout: Layout) -> Result<Layout, ReadError> {
    let column = |index: Option<usize>| sample.columns.get(index?);
    let item = column(layout.roles.first(Role::Item)).filter(|_| matches!(layout.form, Form::Log | Form::Counts));
    let Some(item) = item else { return Ok(layout) };
    let mut rivals = log::candidates(sample, &layout.roles);
    rivals.retain(|rival| {
        let is_other_choice = rival.kind == Kind::Path || (rival.repeats() && !item.determines(rival));
        !item.is_given() && is_other_choice && evidence_of_files(rival) > evidence_of_files(item)
    });
    rivals.sort_by_key(|rival| -evidence_of_files(rival));
    rivals.truncate(MOST_RIVALS);
    let key = column(layout.roles.requester());
    let cause = match (key.and_then(|key| Some((key, against_requester(sample, key)?))), rivals.first()) {
        (Some((key, why)), _) => format!("only {} could tell whose request a row is, but {why}", sample.title(key)),
        (None, Some(rival)) => format!("{} or {} may name the files", sample.title(item), sample.title(rival)),
        (None, None) => return Ok(layout),
    };
    let answer = |item: &Column| {
        let layout =
            Layout { roles: layout.roles.clone().without(Role::Item).with(Role::Item, [item.index]), ..layout };
        if layout.form == Form::Log { log::answer(sample, &layout) } else { counts::answer(sample, &layout) }
    };
    Err(ReadError::question(Remedy::ChooseColumns, cause, rivals.into_iter().chain([item]).map(answer).collect()))
}
