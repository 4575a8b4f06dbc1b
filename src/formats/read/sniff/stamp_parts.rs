//! A date or a clock time that lies in several columns, such as `year,month,day,hour`.

use std::ops::RangeInclusive;

use super::{
    column::{Column, Kind},
    vocabulary,
    vote::mostly,
};
use crate::formats::read::cells::{is_among, numbers::parse_either, times::StampPart};

/// Each part's names, and its values.
const PARTS: [(StampPart, &str, RangeInclusive<f64>); 6] = [
    (StampPart::Year, "year yr yyyy jahr année año anno jaar", 1990.0..=2050.0),
    (StampPart::Month, "month mon monat mois mes mese maand", 1.0..=12.0),
    (StampPart::Day, "day dd tag jour día dia giorno dag", 1.0..=31.0),
    (StampPart::Hour, "hour hr hh stunde heure hora ora uur", 0.0..=24.0),
    (StampPart::Minute, "minute min minuto minuut", 0.0..=59.0),
    (StampPart::Second, "second sec sekunde seconde segundo secondo", 0.0..=60.0),
];

/// The last word counts, as in `order_month`, but in `day_of_month` the first.
fn named_part(column: &Column) -> Option<StampPart> {
    let words = vocabulary::words(column.name);
    let is_of_week = words.iter().any(|word| is_among(word, "week per"));
    let word = if words.iter().any(|word| word == "of") { words.first() } else { words.last() }?;
    PARTS.iter().find(|(_, names, _)| is_among(word, names) && !is_of_week).map(|(part, ..)| *part)
}

fn fits(column: &Column, part: StampPart) -> bool {
    let in_range = |cell| parse_either(cell).is_some_and(|number| PARTS[part as usize].2.contains(&number));
    column.filled().all(in_range) && column.kind != Kind::Empty
}

fn is_half_of_day(column: &Column) -> bool {
    column.kind == Kind::Word && column.filled().all(|cell| is_among(cell, "am pm AM PM"))
}

fn part_of(column: &Column) -> Option<StampPart> {
    let is_month_name = || mostly(column.filled().map(|cell| Kind::of(&format!("1 {cell} 2000")) == Kind::Date));
    match (column.kind, named_part(column)) {
        (Kind::Date, _) => Some(StampPart::Day),
        (Kind::Clock, _) => Some(StampPart::Hour),
        _ if is_half_of_day(column) => Some(StampPart::Half),
        (Kind::Word, Some(StampPart::Month)) if is_month_name() => Some(StampPart::Month),
        (Kind::Whole, None) if vocabulary::has_any(column.name, "date datum fecha") => Some(StampPart::Day),
        (Kind::Whole | Kind::Fraction, Some(part @ (StampPart::Year | StampPart::Day))) => Some(part),
        (_, part) => part.filter(|&part| fits(column, part)),
    }
}

/// How many of the first `columns` go from the year down. Their names, if any, need only start as the parts' do.
fn run_from_year(columns: &[&Column]) -> usize {
    let is_next = |(column, (part, names, _)): &(&&Column, &(StampPart, &str, _))| {
        let has_initial = column.name.get(..1).is_some_and(|initial| initial.eq_ignore_ascii_case(&names[..1]));
        let is_short = has_initial && column.name.len() <= 3;
        let is_named = is_short || named_part(column) == Some(*part);
        column.kind == Kind::Whole
            && (is_named || column.name.is_empty() || column.is_given())
            && (fits(column, *part) || (is_named && *part == StampPart::Year))
    };
    match columns.iter().zip(&PARTS).take_while(is_next).count() {
        0..=2 => 0,
        // A lone hour with no name may be anything.
        4 if columns[3].name.is_empty() => 3,
        length => length,
    }
}

/// What each of a stamp's `columns` holds. Empty where they are just a date and a clock time, or pieces of a text.
pub fn of(columns: &[&Column]) -> Vec<StampPart> {
    let run = run_from_year(columns);
    let part = |(place, column): (usize, &&Column)| match PARTS.get(place).filter(|_| run > 0) {
        Some((part, ..)) if column.kind == Kind::Whole && (place < run || named_part(column).is_none()) => Some(*part),
        _ => part_of(column),
    };
    let parts: Vec<StampPart> = columns.iter().enumerate().map_while(part).collect();
    let has_hour_alone =
        columns.iter().any(|column| part_of(column) == Some(StampPart::Hour) && column.kind != Kind::Clock);
    let is_in_parts = parts.contains(&StampPart::Month) || parts.contains(&StampPart::Half) || has_hour_alone;
    if parts.len() == columns.len() && parts.contains(&StampPart::Day) && is_in_parts { parts } else { Vec::new() }
}

/// The columns among `all` that make a stamp in this way, if any do.
pub fn find<'s, 'a>(all: &'s [Column<'a>]) -> Option<Vec<&'s Column<'a>>> {
    let all: Vec<&Column> = all.iter().collect();
    let with = |part| all.iter().copied().find(|column| part_of(column) == Some(part));
    let run = (0..all.len()).map(|first| &all[first..first + run_from_year(&all[first..])]).find(|run| !run.is_empty());
    let date = all.iter().copied().find(|column| column.kind == Kind::Date);
    let (mut found, next) = match (date, run) {
        (Some(date), _) => (vec![date], StampPart::Hour as usize),
        (None, run) => (run.unwrap_or_default().to_vec(), run.map_or(0, <[_]>::len)),
    };
    found.extend(PARTS[next..].iter().map(|(part, ..)| *part).chain([StampPart::Half]).filter_map(with));
    Some(found).filter(|found| !of(found).is_empty())
}

/// A day that stands beside another part of a stamp.
pub fn is_stray_day(column: &Column, all: &[Column]) -> bool {
    named_part(column) == Some(StampPart::Day)
        && !column.is_constant()
        && all.iter().any(|other| named_part(other).is_some_and(|part| part != StampPart::Day))
}
