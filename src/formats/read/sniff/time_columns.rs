//! Which columns say when a request was made.

use super::{
    column::{Column, Kind},
    sample::Sample,
    stamp_parts,
    vocabulary::{self, Strength},
    vote::mostly,
};
use crate::formats::read::{
    Role,
    cells::{numbers, times},
    roles::{MAX_TIME_COLUMNS, Roles},
};

fn is_day_number(cell: &str) -> bool {
    numbers::parse_either(cell).is_some_and(|days| (30_000.0..60_000.0).contains(&days))
}

fn is_count_of_days(cell: &str) -> bool {
    numbers::parse_either(cell).is_some_and(|days| days.abs() < 60_000.0)
}

fn is_named_date(name: &str) -> bool {
    vocabulary::has_any(name, "date day datum fecha")
}

/// How bare numbers in the first of a log's time columns are meant.
pub fn number_time<'a>(name: &str, cells: impl Iterator<Item = &'a str>) -> times::NumberTime {
    let numbers: Vec<&str> = cells.filter(|cell| numbers::is_number(cell)).collect();
    let all = |test: fn(&str) -> bool| !numbers.is_empty() && numbers.iter().all(|cell| test(cell));
    // A count of seconds can be as large, but has no long fraction: 45365.41667.
    let has_long_fraction = numbers.iter().any(|cell| cell.len() > "45365.125".len());
    if all(times::is_time_in_digits) {
        times::NumberTime::Digits
    } else if (all(is_day_number) && has_long_fraction) || (is_named_date(name) && all(is_count_of_days)) {
        times::NumberTime::SpreadsheetDays
    } else {
        times::NumberTime::SinceEpoch
    }
}

/// A time stamp, or its pieces. None at all where the sample has no time.
pub fn find<'s, 'a>(sample: &'s Sample<'a>) -> Vec<&'s Column<'a>> {
    let named = sample.named(Role::Time);
    if named.first().is_some_and(|column| column.is_given()) {
        return named.into_iter().take(MAX_TIME_COLUMNS).collect();
    }
    let is_free = |column: &Column| {
        column.hint.is_none_or(|hint| matches!(hint.role, Role::From | Role::To) && hint.strength == Strength::Weak)
            && !vocabulary::ends_in_id(column.name)
    };
    let mut unnamed = sample.columns_where(|column| is_free(column) && column.filled_share() > 0.5);
    // Of a sign-up time and a request's, the latter varies more.
    unnamed.sort_by_key(|column| std::cmp::Reverse(column.values.len()));
    let all: Vec<&Column> = named.iter().chain(&unnamed).copied().collect();
    if let Some(parts) = stamp_parts::find(&sample.columns).filter(|_| !all.iter().any(|column| is_stamp(column))) {
        return parts;
    }
    if let Some(columns) = date_with_clock(&named).or_else(|| date_with_clock(&all)) {
        return with_offset(sample, columns);
    }
    let date_or_clock = all.into_iter().find(|column| column.kind.is_written_time());
    if let Some(pieces) = date_or_clock.and_then(|clock| with_date_in_front(sample, clock)) {
        return pieces;
    }
    date_or_clock.or_else(|| named.into_iter().find(|column| is_named_time(column))).into_iter().collect()
}

/// Splitting a server's line at its spaces leaves `+0100]` in the next cell.
fn with_offset<'s, 'a>(sample: &'s Sample<'a>, mut columns: Vec<&'s Column<'a>>) -> Vec<&'s Column<'a>> {
    let is_offset = |cell: &str| cell.starts_with(['+', '-']) && (5..=6).contains(&cell.trim_end_matches(']').len());
    let next = columns.last().and_then(|last| sample.columns.get(last.index + 1));
    let offset = next.filter(|next| next.hint.is_none() && next.cells.iter().all(|cell| is_offset(cell)));
    if let Some(offset) = offset.filter(|&offset| make_stamps(&[&columns[..], &[offset]].concat())) {
        columns.push(offset);
    }
    columns
}

/// `Thu`, `Mar`, `14` and `10:00:00`. Without a month's name the numbers may be anything.
fn with_date_in_front<'s, 'a>(sample: &'s Sample<'a>, clock: &Column) -> Option<Vec<&'s Column<'a>>> {
    let has_month = |column: &&Column| mostly(column.filled().map(|cell| cell.contains(char::is_alphabetic)));
    let firsts = clock.index.saturating_sub(3)..clock.index;
    let mut runs = firsts.map(|first| Vec::from_iter(&sample.columns[first..=clock.index]));
    runs.find(|run| run[..run.len() - 1].iter().any(has_month) && make_stamps(run))
}

/// Whether their cells are the pieces of a date and a clock time.
fn make_stamps(columns: &[&Column]) -> bool {
    let joined = |row: usize| columns.iter().map(|column| column.cells[row]).collect::<Vec<_>>().join(" ");
    mostly((0..columns[0].cells.len()).rev().take(20).map(|row| Kind::of(&joined(row)) == Kind::Stamp))
}

/// Whether it is text that looks like times, by a clock time, a year, or its name.
pub fn resembles_times(column: &Column) -> bool {
    let is_like_time = |cell: &str| {
        let runs: Vec<&str> = cell.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
        let has_year = runs.iter().any(|run| run.len() == 4 && ("1990".."2050").contains(run));
        let has_clock =
            cell.as_bytes().windows(4).any(|four| matches!(four, [b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9']));
        let is_dated = has_year && runs.len() > 1 && column.kind == Kind::Word;
        cell.len() <= 60 && (has_clock || is_dated || (column.is_named(Role::Time) && runs.len() > 1))
    };
    matches!(column.kind, Kind::Word | Kind::Code)
        && !column.is_constant()
        && column.filled_share() > 0.5
        && mostly(column.filled().take(50).map(is_like_time))
}

/// A column that seems to tell when a request was made, though it cannot be read, where no other tells it fully.
pub fn unreadable<'s, 'a>(sample: &'s Sample<'a>, roles: &Roles) -> Option<&'s Column<'a>> {
    let has_visit_ids =
        sample.columns.iter().any(|column| column.is_named(Role::Visit) && roles.role_of(column.index).is_some());
    let unused = || {
        let mut free = sample.columns.iter().filter(|column| roles.role_of(column.index).is_none());
        free.find(|column| {
            !has_visit_ids && (resembles_times(column) || stamp_parts::is_stray_day(column, &sample.columns))
        })
    };
    match sample.columns_where(|column| roles.role_of(column.index) == Some(Role::Time))[..] {
        [] => unused(),
        [time] if time.is_given() => None,
        [time] if matches!(time.kind, Kind::Word | Kind::Code) => Some(time),
        [time] if matches!(time.kind, Kind::Date | Kind::Clock) => {
            unused().filter(|column| time.kind == Kind::Clock || !column.kind.is_number())
        }
        _ => None,
    }
}

/// The first time stamp among `columns`, or else the first date and the first clock time.
fn date_with_clock<'s, 'a>(columns: &[&'s Column<'a>]) -> Option<Vec<&'s Column<'a>>> {
    let date = columns.iter().copied().find(|column| is_date(column));
    let both = date.and_then(|date| Some([date, columns.iter().copied().find(|column| is_clock(column, date))?]));
    let is_free = |column: &Column| both.is_none_or(|[date, _]| date.index != column.index);
    let stamp = columns.iter().copied().find(|column| is_stamp(column) && is_free(column));
    stamp.map(|stamp| vec![stamp]).or(both.map(Vec::from))
}

fn has_dates_in_numbers(column: &Column) -> bool {
    number_time(column.name, column.filled()) != times::NumberTime::SinceEpoch
}

fn is_date(column: &Column) -> bool {
    column.kind == Kind::Date
        || (is_named_date(column.name) && (column.kind == Kind::Stamp || has_dates_in_numbers(column)))
}

fn is_clock(column: &Column, date: &Column) -> bool {
    let is_in_numbers = column.strength(Role::Time) == Some(Strength::Sure)
        && matches!(column.kind, Kind::Whole | Kind::Fraction)
        && !is_date(column);
    let is_without_colons = || column.is_named(Role::Time) && date.kind == Kind::Date && make_stamps(&[date, column]);
    column.kind == Kind::Clock || (is_in_numbers && date.kind != Kind::Stamp) || is_without_colons()
}

fn is_stamp(column: &Column) -> bool {
    match column.kind {
        Kind::Stamp | Kind::NumberTime => true,
        Kind::Fraction => {
            column.hint.is_some() && number_time("", column.filled()) == times::NumberTime::SpreadsheetDays
        }
        _ => false,
    }
}

/// Whatever a column called `time` holds, it is not passed over in silence.
fn is_named_time(column: &Column) -> bool {
    let is_number = column.kind == Kind::Whole || has_dates_in_numbers(column);
    let has_telling_name = column.name.len() > 3 || is_named_date(column.name);
    column.kind != Kind::Empty
        && (column.strength(Role::Time) <= Some(Strength::Sure) || (is_number && has_telling_name))
}
