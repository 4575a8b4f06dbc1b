//! Time stamps as seconds. Only their order and their differences matter.
//!
//! A stamp is cut into its date, its clock time and its zone, and `jiff` reads each of them.

use jiff::{
    civil::{Date, Time},
    fmt::strtime,
};

use super::{
    is_among, numbers,
    zones::{self, Zone},
};
use crate::formats::read::DateOrder;

pub const SECONDS_A_DAY: f64 = 86_400.0;
const WEEKDAYS: &str =
    "mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday";
/// For syslog's dates, which have no year. It has a 29 February.
const LEAP_YEAR: &str = "2000";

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

/// Each part is empty where the stamp lacks it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Parts<'a> {
    pub date: &'a str,
    pub clock: &'a str,
    /// ctime puts the year after the clock time.
    late_year: &'a str,
    zone: &'a str,
}

impl<'a> Parts<'a> {
    pub fn of(stamp: &'a str) -> Self {
        let stamp = stamp.strip_prefix('[').and_then(|inside| inside.strip_suffix(']')).unwrap_or(stamp);
        let digits = stamp.bytes().take_while(u8::is_ascii_digit).count();
        let (date, rest) = match stamp.find(':') {
            _ if digits >= 8 => stamp.split_at(8),
            None => (stamp, ""),
            Some(colon) => {
                let before = stamp[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
                // Server logs join the year to the hour with a colon: 10/Oct/2000:13:55:36.
                stamp.split_at(if colon - before.len() == 4 { colon } else { before.len() })
            }
        };
        let rest = rest.trim_start_matches([':', ' ', 'T', '_', '-']);
        let mut end = rest.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(rest.len());
        let half = rest[end..].trim_start();
        if half.get(..2).is_some_and(|half| half.eq_ignore_ascii_case("am") || half.eq_ignore_ascii_case("pm")) {
            end = rest.len() - half.len() + 2;
        }
        let after = rest[end..].trim();
        let (zone, last) = after.rsplit_once(' ').unwrap_or(("", after));
        let (zone, late_year) =
            if last.len() == 4 && numbers::is_whole_number(last) { (zone, last) } else { (after, "") };
        Self { date: date.trim_end_matches([' ', 'T', ',', '_', '-', '@']), clock: &rest[..end], late_year, zone }
    }

    /// Days since 1970.
    pub fn days(&self, order: DateOrder) -> Option<f64> {
        let is_field =
            |field: &&str| !field.is_empty() && *field != "at" && !is_among(&field.to_ascii_lowercase(), WEEKDAYS);
        let fields = self.date.split(['/', '-', '.', ' ', ',']).chain([self.late_year]).filter(is_field);
        let mut fields: Vec<&str> = fields.take(4).map(shortened).collect();
        let is_name = |field: &str| field.starts_with(char::is_alphabetic);
        if fields.len() == 2 && is_name(fields[0]) && !self.clock.is_empty() {
            fields.push(LEAP_YEAR);
        }
        let month_first = order == DateOrder::MonthFirst && !self.date.contains('.');
        let format = match fields[..] {
            [digits] if digits.len() == 8 => "%Y%m%d",
            [year, month, _] if year.len() == 4 => {
                if is_name(month) {
                    "%Y %b %d"
                } else {
                    "%Y %m %d"
                }
            }
            [_, _, year] if year.len() != 2 && year.len() != 4 => return None,
            [month, _, _] if is_name(month) => "%b %d %Y",
            [_, month, _] if is_name(month) => "%d %b %Y",
            [_, _, _] => {
                if month_first {
                    "%m %d %Y"
                } else {
                    "%d %m %Y"
                }
            }
            _ => return None,
        };
        let has_short_year = fields.len() == 3 && format.ends_with('Y') && fields[2].len() == 2;
        let format = if has_short_year { format.replace('Y', "y") } else { format.into() };
        let date = Date::strptime(format, fields.join(" ")).ok()?;
        Some(date.duration_since(jiff::civil::date(1970, 1, 1)).as_secs_f64() / SECONDS_A_DAY)
    }

    fn seconds_of_day(&self) -> Option<f64> {
        let twelve_hours = self.clock.ends_with(['m', 'M']);
        let format = match (self.clock.bytes().filter(|&byte| byte == b':').count(), twelve_hours) {
            _ if self.clock.is_empty() => return Some(0.0),
            _ if self.clock == "24:00" || self.clock == "24:00:00" => return Some(SECONDS_A_DAY),
            (0, _) if self.clock.len() == 4 => "%H%M",
            (0, _) => "%H%M%S%.f",
            (1, false) => "%H:%M",
            (1, true) => "%I:%M %p",
            (_, false) => "%H:%M:%S%.f",
            (_, true) => "%I:%M:%S%.f %p",
        };
        let parse = |clock: &str| strtime::parse(format, clock).ok()?.to_time().ok();
        let time = if self.clock.contains(',') { parse(&self.clock.replace(',', ".")) } else { parse(self.clock) }?;
        Some(time.duration_since(Time::midnight()).as_secs_f64())
    }
}

/// `Mar` from `March`, and `14` from `14th`.
fn shortened(field: &str) -> &str {
    const MONTHS: &str = "january february march april june july august sept september october november december";
    if is_among(&field.to_ascii_lowercase(), MONTHS) {
        return &field[..3];
    }
    let day = ["st", "nd", "rd", "th"].iter().find_map(|ending| field.strip_suffix(ending));
    day.filter(|day| numbers::is_whole_number(day)).unwrap_or(field)
}

/// A date, a clock time or both, in either order of day and month. A bare number is not.
pub fn is_written_time(cell: &str) -> bool {
    cell.len() <= 80
        && cell.contains(|c: char| c.is_ascii_digit())
        && !numbers::is_number(cell)
        && DateOrder::ALL.iter().any(|&order| TimeReader::new(order, NumberTime::SinceEpoch).seconds(cell).is_ok())
}

/// A number that reads as a date from 1970 to 2099, with or without its time.
pub fn is_time_in_digits(cell: &str) -> bool {
    [8, 12, 14].contains(&cell.split('.').next().map_or(0, str::len))
        && ("1970".."2100").contains(&cell)
        && TimeReader::new(DateOrder::DayFirst, NumberTime::Digits).seconds(cell).is_ok()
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
pub enum TimeFlaw {
    NotATime,
    /// Zones differ, and one of them has a name whose offset is not known.
    UnknownZone,
}

/// Reads a column of times. Neighbouring rows often share their stamp, and mostly their date and zone,
/// so the last of each is kept.
pub struct TimeReader {
    order: DateOrder,
    number_time: NumberTime,
    last_stamp: (String, Result<f64, TimeFlaw>),
    last_date: (String, Option<f64>),
    last_zone: Option<(String, Zone)>,
}

impl TimeReader {
    pub fn new(order: DateOrder, number_time: NumberTime) -> Self {
        Self {
            order,
            number_time,
            last_stamp: (String::new(), Err(TimeFlaw::NotATime)),
            last_date: (String::new(), Some(0.0)),
            last_zone: None,
        }
    }

    pub fn seconds(&mut self, stamp: &str) -> Result<f64, TimeFlaw> {
        if self.last_stamp.0 != stamp {
            self.last_stamp.1 = self.parse(stamp);
            stamp.clone_into(&mut self.last_stamp.0);
        }
        self.last_stamp.1
    }

    fn parse(&mut self, stamp: &str) -> Result<f64, TimeFlaw> {
        let number =
            if stamp.trim_start_matches('-').contains([':', '/', '-']) { None } else { numbers::parse_either(stamp) };
        match (number, self.number_time) {
            (Some(count), NumberTime::SinceEpoch) => in_seconds(count).ok_or(TimeFlaw::NotATime),
            (Some(days), NumberTime::SpreadsheetDays) => Ok(days * SECONDS_A_DAY),
            _ => self.written(Parts::of(stamp)),
        }
    }

    /// From a date and a clock time in cells of their own.
    pub fn seconds_of_two(&mut self, date: &str, clock: &str) -> Result<f64, TimeFlaw> {
        let midnight = (self.seconds(date)? / SECONDS_A_DAY).floor() * SECONDS_A_DAY;
        let of_day = match numbers::parse_either(clock) {
            Some(0.0) => 0.0,
            Some(fraction @ 0.0..1.0) => fraction * SECONDS_A_DAY,
            Some(_) => {
                let clock = &format!("{clock:0>6}");
                Parts { clock, ..Parts::default() }.seconds_of_day().ok_or(TimeFlaw::NotATime)?
            }
            None => {
                let parts = Parts::of(clock);
                let of_day = parts.seconds_of_day().filter(|_| !parts.clock.is_empty()).ok_or(TimeFlaw::NotATime)?;
                of_day - self.seconds_east(parts.zone)?
            }
        };
        Ok(midnight + of_day)
    }

    fn written(&mut self, parts: Parts) -> Result<f64, TimeFlaw> {
        if self.last_date.0 != parts.date || !parts.late_year.is_empty() {
            self.last_date =
                (parts.date.into(), if parts.date.is_empty() { Some(0.0) } else { parts.days(self.order) });
        }
        let is_empty = parts.date.is_empty() && parts.clock.is_empty();
        let days = self.last_date.1.filter(|_| !is_empty).ok_or(TimeFlaw::NotATime)?;
        let local = days * SECONDS_A_DAY + parts.seconds_of_day().ok_or(TimeFlaw::NotATime)?;
        Ok(if parts.clock.is_empty() { local } else { local - self.seconds_east(parts.zone)? })
    }

    fn seconds_east(&mut self, text: &str) -> Result<f64, TimeFlaw> {
        let zone = match &self.last_zone {
            Some((last_text, zone)) if last_text == text => *zone,
            last => {
                let zone = zones::parse(text).ok_or(TimeFlaw::NotATime)?;
                if last.as_ref().is_some_and(|&(_, last)| last == Zone::Unknown || zone == Zone::Unknown) {
                    return Err(TimeFlaw::UnknownZone);
                }
                self.last_zone = Some((text.into(), zone));
                zone
            }
        };
        Ok(if let Zone::SecondsEast(seconds) = zone { seconds.into() } else { 0.0 })
    }
}
