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

fn part_of(column: &Column) -> Option<StampPart> {
    let is_month_name = || mostly(column.filled().map(|cell| Kind::of(&format!("1 {cell} 2000")) == Kind::Date));
    match (column.kind, named_part(column)) {
        (Kind::Date, _) => Some(StampPart::Day),
        (Kind::Clock, _) => Some(StampPart::Hour),
        (Kind::Word, Some(StampPart::Month)) if is_month_name() => Some(StampPart::Month),
        (Kind::Whole, _) if vocabulary::has_any(column.name, "date datum fecha") => Some(StampPart::Day),
        (Kind::Whole | Kind::Fraction, Some(part @ (StampPart::Year | StampPart::Day))) => Some(part),
        (_, part) => part.filter(|&part| fits(column, part)),
    }
}

/// How many of the first `columns` go from the year down, whatever they are called. A lone hour may be anything.
fn run_from_year(columns: &[&Column]) -> usize {
    let is_next = |(column, (part, ..)): &(&&Column, &(StampPart, &str, _))| {
        column.kind == Kind::Whole && column.hint.is_none_or(|_| column.is_given()) && fits(column, *part)
    };
    match columns.iter().zip(&PARTS).take_while(is_next).count() {
        0..=2 => 0,
        3 | 4 => 3,
        length => length,
    }
}

/// What each of a stamp's `columns` holds. Empty where they are just a date and a clock time, or pieces of a text.
pub fn of(columns: &[&Column]) -> Vec<StampPart> {
    let named: Vec<StampPart> = columns.iter().map_while(|column| part_of(column)).collect();
    let has_hour_alone =
        columns.iter().any(|column| part_of(column) == Some(StampPart::Hour) && column.kind != Kind::Clock);
    if named.len() == columns.len()
        && named.contains(&StampPart::Day)
        && (named.contains(&StampPart::Month) || has_hour_alone)
    {
        return named;
    }
    let is_run = columns.len() > 2 && run_from_year(&columns[..3]) == 3;
    PARTS.iter().take(if is_run { columns.len() } else { 0 }).map(|(part, ..)| *part).collect()
}

/// The columns among `all` that make a stamp in this way, if any do.
pub fn find<'s, 'a>(all: &'s [Column<'a>]) -> Option<Vec<&'s Column<'a>>> {
    let all: Vec<&Column> = all.iter().collect();
    let with = |part| all.iter().copied().find(|column| part_of(column) == Some(part));
    let mut named: Vec<&Column> = PARTS.iter().filter_map(|(part, ..)| with(*part)).collect();
    if let Some(date) = all.iter().copied().find(|column| column.kind == Kind::Date) {
        named.retain(|column| part_of(column) > Some(StampPart::Day));
        named.insert(0, date);
    }
    let unnamed = (0..all.len()).filter(|&first| all[first].name.is_empty()).find_map(|first| {
        let mut run = all[first..first + run_from_year(&all[first..])].to_vec();
        run.extend(with(StampPart::Hour).filter(|_| run.len() == 3));
        (!run.is_empty()).then_some(run)
    });
    Some(named).filter(|named| !of(named).is_empty()).or(unnamed)
}
