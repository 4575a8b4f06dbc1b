//! The common and combined log formats of Apache and nginx.

use super::requests::{Entry, FIRST_FAILURE_STATUS, Log, requested_item};
use crate::{
    formats::read::{DateOrder, ReadError, Reading, times},
    model::Scenario,
};

/// `client ident user [time] "request" status …`, with or without a virtual host in front.
fn common_format_entry(line: &str) -> Option<Entry<'_>> {
    let (who, rest) = line.split_once('[')?;
    let (time, rest) = rest.split_once(']')?;
    let rest = rest.strip_prefix(" \"")?;
    let mut who = who.split_whitespace();
    let (first, second) = (who.next()?, who.next()?);
    let client = if who.count() == 2 && second != "-" { second } else { first };
    let (end, status) = rest.match_indices('"').find_map(|(end, _)| {
        let status = rest[end + 1..].strip_prefix(' ')?.split(' ').next().filter(|status| status.len() == 3)?;
        Some((end, status.parse::<u16>().ok()?))
    })?;
    let item = requested_item(&rest[..end]);
    let failed = status >= FIRST_FAILURE_STATUS || matches!(item, "" | "-");
    Some(Entry { client, seconds: times::seconds(time, DateOrder::DayFirst)?, item, failed })
}

pub fn is_common_format(lines: &[&str]) -> bool {
    let entries = lines.iter().filter(|line| common_format_entry(line).is_some()).count();
    entries > 0 && 2 * entries >= lines.iter().filter(|line| !line.starts_with('#')).count()
}

/// Real logs have the odd broken line; those are counted and the first is named.
pub fn read_common_format(text: &str, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let (mut log, mut broken, mut first_broken, mut done) = (Log::default(), 0, 0, 0);
    for (line, number) in text.lines().zip(1usize..) {
        done += line.len();
        if number.is_multiple_of(1 << 14) {
            (reading.progress)(done as f64 / text.len() as f64);
        }
        match common_format_entry(line.trim()) {
            _ if line.trim().is_empty() || line.starts_with('#') => {}
            Some(entry) => log.add(&entry)?,
            None => (broken, first_broken) = (broken + 1, if broken == 0 { number } else { first_broken }),
        }
    }
    reading.note_count(broken, "unreadable line", &format!("left out (first: line {first_broken})"));
    log.into_scenario(reading)
}
