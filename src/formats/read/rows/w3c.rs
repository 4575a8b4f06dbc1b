//! The W3C extended log format of IIS, CloudFront and others, whose directives name the fields.

use std::borrow::Cow;

use super::fields;
use crate::{
    common::quoted,
    formats::read::{
        DateOrder, ReadError,
        cells::{
            stamps::{SECONDS_A_DAY, StampParts},
            times::{NumberTime, TimeReader},
        },
    },
};

/// What follows `#Name:`, in any letter case.
fn directive<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let (start, rest) = line.strip_prefix('#')?.split_at_checked(name.len())?;
    rest.strip_prefix([':', '\t']).filter(|_| start.eq_ignore_ascii_case(name)).map(str::trim)
}

/// The names on a `#Fields:` line. A log that has only a clock time gets its `date` from `#Date:`.
pub fn names(line: &str) -> Option<Vec<String>> {
    let mut names: Vec<String> = directive(line, "Fields")?.split_whitespace().take(1000).map(Into::into).collect();
    let has = |wanted: &str| names.iter().any(|name| name.eq_ignore_ascii_case(wanted));
    if has("time") && !has("date") {
        names.push("date".into());
    }
    Some(names)
}

/// Follows the directives, so that each column stays in its place when the fields change.
pub struct Directives {
    columns: Vec<String>,
    needed: Vec<usize>,
    /// Where each column stands on a line, under the latest `#Fields:`.
    places: Vec<Option<usize>>,
    fields: usize,
    /// The seconds of the last line that took its date from `#Date:`, or of that directive.
    last_time: f64,
}

impl Directives {
    pub fn new(columns: Vec<String>, needed: Vec<usize>) -> Self {
        Self { columns, needed, places: Vec::new(), fields: 0, last_time: 0.0 }
    }

    fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.eq_ignore_ascii_case(name))
    }

    fn follow(&mut self, line: &str, number: usize) -> Result<(), ReadError> {
        if let Some(names) = directive(line, "Fields") {
            let names: Vec<&str> = names.split_whitespace().take(1000).collect();
            let place = |column: &String| names.iter().position(|name| name.eq_ignore_ascii_case(column));
            self.places = self.columns.iter().map(place).collect();
            self.fields = names.len();
            let is_lost = |&&column: &&usize| self.places[column].is_none() && Some(column) != self.column("date");
            if let Some(&lost) = self.needed.iter().find(is_lost) {
                return Err(ReadError::on_line(
                    number,
                    format!("from here on the log has no field {}", quoted(&self.columns[lost])),
                ));
            }
        } else if let Some(stamp) = directive(line, "Date").or_else(|| directive(line, "Start-Date")) {
            self.last_time = seconds(stamp).unwrap_or(self.last_time);
        }
        Ok(())
    }

    pub fn cells<'a>(&mut self, line: &'a str, number: usize) -> Result<Option<Vec<Cow<'a, str>>>, ReadError> {
        if line.starts_with('#') {
            return self.follow(line, number).map(|()| None);
        }
        let mut fields: Vec<&str> = match line.contains('\t') {
            true => line.split('\t').take(1000).map(|field| field.trim().trim_matches('"')).collect(),
            false => fields::split(line).collect(),
        };
        if fields.len() != self.fields && line.split_whitespace().count() == self.fields {
            // The quotes were strays.
            fields = line.split_whitespace().collect();
        } else if fields.len() < self.fields {
            // The line was cut off, perhaps in its last field.
            fields.pop();
        }
        if self
            .needed
            .iter()
            .any(|&column| self.places.get(column).is_none_or(|place| place.is_some_and(|place| place >= fields.len())))
        {
            return Ok(Some(Vec::new()));
        }
        let cell = |place: &Option<usize>| place.map_or("-", |place| fields.get(place).copied().unwrap_or("")).into();
        let mut cells: Vec<Cow<str>> = self.places.iter().map(cell).collect();
        if let Some((date, time)) = self.column("date").zip(self.column("time"))
            && self.places.get(date) == Some(&None)
        {
            cells[date] = self.date_of(&cells[time]).into();
        }
        Ok(Some(cells))
    }

    /// The directive's date, or a later one once the clock has passed midnight.
    fn date_of(&mut self, clock: &str) -> String {
        if let Some(of_day) = seconds(clock).filter(|_| StampParts::of(clock).date.is_empty()) {
            let time = (self.last_time / SECONDS_A_DAY).floor() * SECONDS_A_DAY + of_day;
            let is_next_day = time < self.last_time - SECONDS_A_DAY / 2.0;
            self.last_time = if is_next_day { time + SECONDS_A_DAY } else { time };
        }
        let time = jiff::Timestamp::from_second(self.last_time as i64).unwrap_or_default();
        jiff::tz::Offset::UTC.to_datetime(time).date().to_string()
    }
}

fn seconds(stamp: &str) -> Option<f64> {
    TimeReader::new(DateOrder::DayFirst, NumberTime::SinceEpoch, Vec::new()).seconds(stamp).ok()
}
