//! Time stamps as seconds. Only their order and their differences matter.

use super::{DateOrder, Decimal, numbers};

pub const SECONDS_A_DAY: f64 = 86_400.0;
const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// A date, a clock time or both; or a count of seconds, milli-, micro- or nanoseconds since 1970.
pub fn seconds(text: &str, order: DateOrder) -> Option<f64> {
    if !text.contains([':', '/', '-'])
        && let Some(count) = [Decimal::Point, Decimal::Comma].iter().find_map(|&mark| numbers::parse(text, mark))
    {
        // 10^11 seconds is the year 5138, so anything larger is in a finer unit.
        return [1.0, 1e3, 1e6, 1e9].iter().map(|unit| count / unit).find(|&seconds| seconds < 1e11);
    }
    let (date, clock) = split(text);
    let days = if date.is_empty() { 0 } else { days(date, order)? };
    let of_day = if clock.is_empty() { 0.0 } else { seconds_of_day(clock)? };
    (!text.is_empty()).then_some(days as f64 * SECONDS_A_DAY + of_day)
}

pub fn date_part(text: &str) -> &str {
    split(text).0
}

fn split(text: &str) -> (&str, &str) {
    let text = text.trim_matches(['[', ']']);
    let Some(colon) = text.find(':') else { return (text, "") };
    let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    // Server logs join the year to the hour with a colon: 10/Oct/2000:13:55:36.
    if colon - before.len() == 4 {
        return (&text[..colon], &text[colon + 1..]);
    }
    (before.trim_end_matches([' ', 'T', ',']), &text[before.len()..])
}

fn days(date: &str, order: DateOrder) -> Option<i64> {
    let mut fields = date.split(['/', '-', '.', ' ', ',']).filter(|field| !field.is_empty());
    let (first, second, third) = (fields.next()?, fields.next()?, fields.next()?);
    let named = |field: &str| {
        let start = field.get(..3)?;
        MONTHS.iter().position(|month| month.eq_ignore_ascii_case(start)).map(|index| index as u16 + 1)
    };
    let month_first = order == DateOrder::MonthFirst && named(second).is_none() && !date.contains('.');
    let (year, month, day) = match named(first) {
        None if first.len() == 4 => (first, second, third),
        None if !month_first => (third, second, first),
        _ => (third, first, second),
    };
    let month = i64::from(named(month).or_else(|| month.parse().ok())?);
    let (year, day) = (i64::from(year.parse::<u16>().ok()?), i64::from(day.parse::<u8>().ok()?));
    if fields.next().is_some() || !(1..=12).contains(&month) || !(1..=31).contains(&day) {
        return None;
    }
    // Years counted from March, so that the leap day comes last.
    let year = if year < 100 { year + 2000 } else { year } - i64::from(month < 3);
    let day_of_year = (153 * ((month + 9) % 12) + 2) / 5 + day - 1;
    Some(year * 365 + year / 4 - year / 100 + year / 400 + day_of_year - 719_468)
}

fn seconds_of_day(clock: &str) -> Option<f64> {
    let end = clock.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(clock.len());
    let mut fields = clock[..end].split(':');
    let (mut hour, minute) = (fields.next()?.parse::<u8>().ok()?, fields.next()?.parse::<u8>().ok()?);
    let second: f64 =
        fields.next().map_or(Some(0.0), |second| second.parse().or_else(|_| second.replace(',', ".").parse()).ok())?;
    let mut zone = clock[end..].trim();
    for (half, from) in [("am", 0), ("pm", 12)] {
        if zone.get(..2).is_some_and(|start| start.eq_ignore_ascii_case(half)) {
            (hour, zone) = (hour % 12 + from, zone[2..].trim());
        }
    }
    let east = minutes_east(zone.trim_start_matches(|c: char| c.is_ascii_alphabetic()))?;
    (hour <= 24 && minute < 60 && second < 62.0)
        .then(|| f64::from(hour) * 3600.0 + (f64::from(minute) - east) * 60.0 + second)
}

fn minutes_east(offset: &str) -> Option<f64> {
    if offset.is_empty() {
        return Some(0.0);
    }
    let digits = offset.strip_prefix(['+', '-'])?;
    let (hours, minutes) =
        digits.split_once(':').or(digits.split_at_checked(2).filter(|_| digits.len() == 4)).unwrap_or((digits, "0"));
    let minutes = 60 * u16::from(hours.parse::<u8>().ok()?) + u16::from(minutes.parse::<u8>().ok()?);
    Some(if offset.starts_with('-') { -f64::from(minutes) } else { f64::from(minutes) })
}
