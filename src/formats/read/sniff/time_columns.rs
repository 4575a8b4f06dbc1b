//! Which column, or which two, say when a request was made.

use super::{
    column::{Column, Kind},
    sample::Sample,
    vocabulary::{self, Strength},
};
use crate::formats::read::{
    Role,
    cells::{numbers, times},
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
    match () {
        () if all(times::is_time_in_digits) => times::NumberTime::Digits,
        () if (all(is_day_number) && has_long_fraction) || (is_named_date(name) && all(is_count_of_days)) => {
            times::NumberTime::SpreadsheetDays
        }
        () => times::NumberTime::SinceEpoch,
    }
}

/// A time stamp, or a date and a clock time. None at all where the sample has no time.
pub fn find<'s, 'a>(sample: &'s Sample<'a>) -> Vec<&'s Column<'a>> {
    let named = sample.named(Role::Time);
    if named.first().is_some_and(|column| column.is_given()) {
        return named.into_iter().take(2).collect();
    }
    let is_free = |column: &Column| {
        column.hint.is_none_or(|hint| matches!(hint.role, Role::From | Role::To) && hint.strength == Strength::Weak)
            && !vocabulary::ends_in_id(column.name)
    };
    let mut unnamed = sample.those(|column| is_free(column) && column.filled_share() > 0.5);
    // Of a sign-up time and a request's, the latter varies more.
    unnamed.sort_by_key(|column| std::cmp::Reverse(column.values.len()));
    let is_long_days = |column: &Column| {
        column.kind == Kind::Fraction && number_time("", column.filled()) == times::NumberTime::SpreadsheetDays
    };
    let pick = |columns: &[&'s Column<'a>]| {
        let first = |test: &dyn Fn(&Column) -> bool| columns.iter().copied().find(|column| test(column));
        let is_date = |column: &Column| {
            let in_numbers = is_named_date(column.name)
                && number_time(column.name, column.filled()) != times::NumberTime::SinceEpoch;
            column.kind == Kind::Date || in_numbers || (column.kind == Kind::Stamp && is_named_date(column.name))
        };
        let date = first(&is_date);
        let is_clock = |column: &Column| {
            let in_numbers = column.strength(Role::Time) == Some(Strength::Sure)
                && matches!(column.kind, Kind::Whole | Kind::Fraction)
                && !is_date(column);
            column.kind == Kind::Clock || (in_numbers && date.is_some_and(|date| date.kind != Kind::Stamp))
        };
        let both = date.zip(first(&is_clock));
        let is_stamp = |column: &Column| {
            matches!(column.kind, Kind::Stamp | Kind::NumberTime) || (column.hint.is_some() && is_long_days(column))
        };
        let stamp = first(&|column| is_stamp(column) && both.is_none_or(|(date, _)| date.index != column.index));
        stamp.map(|stamp| vec![stamp]).or(both.map(|(date, clock)| vec![date, clock]))
    };
    let all: Vec<&Column> = named.iter().chain(&unnamed).copied().collect();
    let partly = || all.iter().find(|column| column.kind.is_written_time()).map(|&column| vec![column]);
    // Whatever a column called `time` holds, it is not passed over in silence.
    let is_stated = |column: &&&Column| {
        let is_number =
            column.kind == Kind::Whole || number_time(column.name, column.filled()) != times::NumberTime::SinceEpoch;
        column.kind != Kind::Empty
            && (column.strength(Role::Time) <= Some(Strength::Sure)
                || (is_number && (column.name.len() > 3 || is_named_date(column.name))))
    };
    pick(&named)
        .or_else(|| pick(&all))
        .or_else(partly)
        .or_else(|| named.iter().find(is_stated).map(|&column| vec![column]))
        .unwrap_or_default()
}
