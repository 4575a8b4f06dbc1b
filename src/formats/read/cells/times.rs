//! Time stamps as seconds. Only their order and their differences matter.

use super::{
    dressings::undressed,
    numbers,
    stamps::{SECONDS_A_DAY, StampParts},
    zones::{self, Zone},
};
use crate::formats::read::DateOrder;

/// What a time is that is a bare number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NumberTime {
    /// Seconds, milli-, micro- or nanoseconds since 1970, or any count that rises.
    SinceEpoch,
    /// Spreadsheets count days from 1900, with the time of day as a fraction.
    SpreadsheetDays,
    /// 20240314 or 20240314105900.
    Digits,
}

/// What one of a stamp's columns holds. A whole date counts as its day, and a whole clock time as its hour.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum StampPart {
    Year,
    Month,
    Day,
    Hour,
    Minute,
    Second,
    /// AM or PM.
    Half,
}

/// The stamp that `cells` make, each of which is one of the `parts`. With no month, it is a date and a clock time.
fn assembled(parts: &[StampPart], cells: &[&str]) -> Vec<String> {
    let mut found = [""; 7];
    parts.iter().zip(cells).for_each(|(&part, cell)| found[part as usize] = cell.trim_end_matches(".0"));
    let [year, month, day, hour, minute, second, half] = found;
    let clock = if hour.len() > 2 { hour.into() } else { format!("{hour:0>2}:{minute:0>2}:{second:0>2}") };
    let clock = if half.is_empty() { clock } else { format!("{clock} {half}") };
    if parts.contains(&StampPart::Month) {
        vec![format!("{day}.{month}.{year} {clock}")]
    } else {
        vec![day.into(), clock]
    }
}

/// A date, a clock time or both, in either order of day and month. A bare number is not.
pub fn is_written_time(cell: &str) -> bool {
    cell.len() <= 80
        && cell.contains(|c: char| c.is_ascii_digit())
        && !numbers::is_number(cell)
        && DateOrder::ALL
            .iter()
            .any(|&order| TimeReader::new(order, NumberTime::SinceEpoch, Vec::new()).seconds(cell).is_ok())
}

/// Written out, or as a count since 1970.
pub fn is_time(cell: &str) -> bool {
    is_written_time(cell) || is_recent_count(cell)
}

/// A number that reads as a date from 1970 to 2099, with or without its time.
pub fn is_time_in_digits(cell: &str) -> bool {
    [8, 12, 14].contains(&cell.split('.').next().map_or(0, str::len))
        && ("1970".."2100").contains(&cell)
        && TimeReader::new(DateOrder::DayFirst, NumberTime::Digits, Vec::new()).seconds(cell).is_ok()
}

/// A count since 1970, in any unit, that falls between 1989 and 2049.
pub fn is_recent_count(cell: &str) -> bool {
    numbers::parse_either(cell).and_then(in_seconds).is_some_and(|seconds| (6e8..2.5e9).contains(&seconds))
}

fn in_seconds(count: f64) -> Option<f64> {
    // 10^11 seconds is the year 5138, so anything larger is in a finer unit.
    [1.0, 1e3, 1e6, 1e9].iter().map(|unit| count / unit).find(|&seconds| seconds < 1e11)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TimeError {
    NotATime,
    /// Zones differ, and one of them has a name whose offset is not known.
    UnknownZone,
}

/// Counts the days of dates that have no year, from each row to the next.
#[derive(Default)]
struct YearlessDays {
    /// As [`StampParts::days`] gave it.
    last: Option<f64>,
    shift: f64,
}

impl YearlessDays {
    /// 29 February 2000.
    const LEAP_DAY: f64 = 11_016.0;

    fn follow(&mut self, day: f64) -> f64 {
        let last = self.last.replace(day).unwrap_or(day);
        let step = day - last;
        if step.abs() > 300.0 {
            // New Year has come between them.
            self.shift -= 366.0 * step.signum();
        } else if step.abs() == 2.0 && last.midpoint(day) == Self::LEAP_DAY {
            // This year has no leap day.
            self.shift -= step.signum();
        }
        day + self.shift
    }
}

/// Reads a column of times. Neighbouring rows often share their stamp, and mostly their date and zone,
/// so the last of each is kept.
pub struct TimeReader {
    order: DateOrder,
    number_time: NumberTime,
    parts: Vec<StampPart>,
    last_stamp: (String, Result<f64, TimeError>),
    last_date: (String, Option<f64>),
    last_zone: Option<(String, Zone)>,
    first_seconds: Option<f64>,
    last_seconds: f64,
    yearless: YearlessDays,
}

impl TimeReader {
    pub fn new(order: DateOrder, number_time: NumberTime, parts: Vec<StampPart>) -> Self {
        Self {
            order,
            number_time,
            parts,
            last_stamp: (String::new(), Err(TimeError::NotATime)),
            last_date: (String::new(), Some(0.0)),
            last_zone: None,
            first_seconds: None,
            last_seconds: 0.0,
            yearless: YearlessDays::default(),
        }
    }

    pub fn seconds(&mut self, stamp: &str) -> Result<f64, TimeError> {
        if self.last_stamp.0 != stamp {
            self.last_stamp.1 = self.parse(stamp);
            stamp.clone_into(&mut self.last_stamp.0);
        }
        self.last_stamp.1
    }

    fn parse(&mut self, stamp: &str) -> Result<f64, TimeError> {
        let number =
            if stamp.trim_start_matches('-').contains([':', '/', '-']) { None } else { numbers::parse_either(stamp) };
        match (number, self.number_time) {
            (Some(count), NumberTime::SinceEpoch) => in_seconds(count).ok_or(TimeError::NotATime),
            (Some(days), NumberTime::SpreadsheetDays) => Ok(days * SECONDS_A_DAY),
            _ => match undressed(stamp) {
                count if count != stamp && is_recent_count(&count) => self.parse(&count),
                stamp => self.written(StampParts::of(&stamp)),
            },
        }
    }

    /// From a stamp that is spread over cells: a date and a clock time, or pieces such as `Mar`, `14` and `10:00`.
    pub fn seconds_of_pieces(&mut self, pieces: &[&str]) -> Result<f64, TimeError> {
        if self.parts.is_empty() {
            return self.seconds_of_texts(pieces);
        }
        self.seconds_of_texts(&assembled(&self.parts, pieces).iter().map(String::as_str).collect::<Vec<_>>())
    }

    fn seconds_of_texts(&mut self, pieces: &[&str]) -> Result<f64, TimeError> {
        match *pieces {
            [stamp] => self.seconds(stamp),
            [date, clock] if !clock.starts_with(['+', '-']) => match self.seconds_of_two(date, clock) {
                Err(TimeError::NotATime) if !clock.is_empty() && !date.is_empty() => self.parse(&pieces.join(" ")),
                seconds => seconds,
            },
            _ => self.seconds(&pieces.join(" ")),
        }
    }

    /// A zone that is named by a place, such as Asia/Tokyo, whose rules are not known here.
    pub fn unknown_place(&self) -> Option<&str> {
        let (name, zone) = self.last_zone.as_ref()?;
        (*zone == Zone::Unknown && name.contains('/')).then(|| name.trim_start_matches(['[', '(']))
    }

    fn seconds_of_two(&mut self, date: &str, clock: &str) -> Result<f64, TimeError> {
        let midnight = (self.seconds(date)? / SECONDS_A_DAY).floor() * SECONDS_A_DAY;
        let of_day = match numbers::parse_either(clock) {
            Some(0.0) => 0.0,
            Some(fraction @ 0.0..1.0) => fraction * SECONDS_A_DAY,
            Some(_) => StampParts::of_clock(&format!("{clock:0>6}")).seconds_of_day().ok_or(TimeError::NotATime)?,
            None => {
                let clock = undressed(clock);
                let parts = StampParts::of(&clock);
                let of_day = parts.seconds_of_day().filter(|_| !parts.clock.is_empty()).ok_or(TimeError::NotATime)?;
                return self.in_utc(midnight + of_day, parts.zone);
            }
        };
        Ok(midnight + of_day)
    }

    fn written(&mut self, parts: StampParts) -> Result<f64, TimeError> {
        if self.last_date.0 != parts.date || !parts.late_year.is_empty() {
            let days = match parts.days(self.order) {
                _ if parts.date.is_empty() => Some(0.0),
                Some(day) if parts.lacks_year() => Some(self.yearless.follow(day)),
                days => days,
            };
            self.last_date = (parts.date.into(), days);
        }
        let is_empty = parts.date.is_empty() && parts.clock.is_empty();
        let days = self.last_date.1.filter(|_| !is_empty).ok_or(TimeError::NotATime)?;
        let local = days * SECONDS_A_DAY + parts.seconds_of_day().ok_or(TimeError::NotATime)?;
        if parts.clock.is_empty() { Ok(local) } else { self.in_utc(local, parts.zone) }
    }

    fn in_utc(&mut self, local: f64, zone_text: &str) -> Result<f64, TimeError> {
        let zone = match &mut self.last_zone {
            Some((last_text, zone)) if last_text == zone_text => zone,
            last => {
                let zone = zones::parse(zone_text).ok_or(TimeError::NotATime)?;
                if last.as_ref().is_some_and(|(_, last)| *last == Zone::Unknown || zone == Zone::Unknown) {
                    return Err(TimeError::UnknownZone);
                }
                &mut last.insert((zone_text.into(), zone)).1
            }
        };
        // Nearly the whole hour that lies ahead, in a log that runs forwards or backwards.
        let runs_backwards = self.first_seconds.is_some_and(|first| self.last_seconds < first);
        let ahead = if runs_backwards { -28.0 * 60.0 } else { 28.0 * 60.0 };
        self.last_seconds = zone.in_utc(local, self.last_seconds + ahead);
        self.first_seconds.get_or_insert(self.last_seconds);
        Ok(self.last_seconds)
    }
}
