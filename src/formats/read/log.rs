//! Access logs, cut into visits. Clients are numbered as they are read; their addresses go no further.

use super::{
    DateOrder, ReadError, Reading, Remedy,
    detect::mostly,
    headers, numbers,
    table::{Row, Table},
    tally::{MAX_ENTRIES, Names, VisitTally, too_many},
    times,
};
use crate::model::{Scenario, quoted, thousands};

const FIRST_FAILURE_STATUS: u16 = 400;

struct Entry<'a> {
    client: &'a str,
    seconds: f64,
    item: &'a str,
    failed: bool,
}

#[derive(Default)]
struct Log {
    clients: Names,
    items: Names,
    /// Client, time and item.
    requests: Vec<(usize, f64, usize)>,
    failed: usize,
    failed_items: Names,
}

impl Log {
    fn add(&mut self, entry: &Entry) -> Result<(), ReadError> {
        if entry.failed {
            self.failed += 1;
            self.failed_items.number(entry.item)?;
        } else if self.requests.len() == MAX_ENTRIES {
            return Err(too_many(MAX_ENTRIES, "requests"));
        } else {
            self.requests.push((self.clients.number(entry.client)?, entry.seconds, self.items.number(entry.item)?));
        }
        Ok(())
    }

    fn into_scenario(mut self, reading: &mut Reading) -> Result<Scenario, ReadError> {
        let idle = reading.options.idle_minutes * 60.0;
        if idle.is_nan() || idle < 0.0 {
            return Err(ReadError::new("the idle time that ends a visit must be 0 minutes or more"));
        }
        if self.requests.is_empty() {
            return Err(ReadError::new(format!(
                "the log has no successful request ({} failed)",
                thousands(self.failed)
            )));
        }
        reading.count(self.requests.len(), "request");
        reading.note_count(self.failed, "failed request", "left out");
        let only_failed = self.failed_items.into_list().iter().filter(|item| !self.items.contains(item)).count();
        if only_failed > 0 {
            let all = thousands(self.items.count() + only_failed);
            reading.notes.push(format!("{} of the {all} names asked for only ever failed", thousands(only_failed)));
        }
        // A stable sort: requests within one second keep the order of their lines.
        self.requests.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let mut visits = VisitTally::default();
        for visit in self.requests.chunk_by(|a, b| a.0 == b.0 && b.1 - a.1 <= idle) {
            visits.add(visit.iter().map(|&(_, _, item)| item).collect())?;
        }
        visits.into_scenario(self.items.into_list(), reading)
    }
}

/// `/page` from `GET /page HTTP/1.1`; anything else as it is.
fn requested_item(request: &str) -> &str {
    let methods = ["GET", "POST", "HEAD", "PUT", "DELETE", "OPTIONS", "PATCH", "CONNECT"];
    match request.split_once(' ') {
        Some((method, rest)) if methods.contains(&method) => {
            rest.rsplit_once(' ').filter(|(_, last)| last.starts_with("HTTP/")).map_or(rest, |(item, _)| item).trim()
        }
        _ => request.trim(),
    }
}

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

#[derive(Debug, Clone)]
pub struct Columns {
    client: usize,
    /// A time stamp, or a date and a clock time. With none, each client makes one visit.
    time: Vec<usize>,
    item: usize,
    status: Option<usize>,
    pub has_header: bool,
}

/// An IP address or a host name.
fn is_address(cell: &str) -> bool {
    let is_host = cell.matches('.').count() >= 2 && cell.chars().all(|c| c.is_ascii_alphanumeric() || ".-".contains(c));
    is_host || cell.parse::<std::net::IpAddr>().is_ok()
}

impl Columns {
    pub fn named(header: &Row) -> Option<Self> {
        let column = |names| headers::column(header, names);
        let time: Vec<usize> = [headers::DATE, headers::TIME].into_iter().filter_map(column).collect();
        let (client, item, status) = (column(headers::CLIENT)?, column(headers::ITEM)?, column(headers::STATUS));
        (!time.is_empty() || header.cells.len() == 2).then_some(Self { client, time, item, status, has_header: true })
    }

    /// With no known header: a column of time stamps, then the client and the item in that order.
    /// `any_time` takes small plain numbers as times too.
    pub fn by_content(rows: &[Row], any_time: bool) -> Option<Self> {
        let body = &rows[usize::from(rows.len() > 1)..];
        let width = body.first()?.cells.len().min(20);
        let holds = |column: usize, test: &dyn Fn(&str) -> bool| mostly(body.iter().map(|row| test(row.cell(column))));
        let is_time = |cell: &str| {
            [DateOrder::DayFirst, DateOrder::MonthFirst].iter().any(|&order| times::seconds(cell, order).is_some())
        };
        // A large count in the third column is a pair's weight.
        let is_stamp = |column| {
            move |cell: &str| {
                is_time(cell)
                    && (cell.contains(':') || (cell.len() >= 9 && column != 2 && numbers::is_whole_number(cell)))
            }
        };
        let stamped = (0..width).find(|&column| holds(column, &is_stamp(column)));
        let time = stamped.or_else(|| [1, 0, 2].into_iter().find(|&column| any_time && holds(column, &is_time)))?;
        let mut others = (0..width).filter(|&column| column != time && !holds(column, &|cell| cell == "-"));
        let client = others.clone().find(|&column| holds(column, &is_address)).or_else(|| others.clone().next())?;
        let is_path = |&column: &usize| column != client && holds(column, &|cell| cell.contains('/'));
        let item = others.clone().find(is_path).or_else(|| others.find(|&column| column != client))?;
        let is_status = |cell: &str| cell.parse().is_ok_and(|status: u16| (100..600).contains(&status));
        let status = Some(item + 1).filter(|&column| column != time && holds(column, &is_status));
        (any_time || holds(item, &|cell| !numbers::is_number(cell))).then(|| Self {
            client,
            time: vec![time],
            item,
            status,
            has_header: !is_time(rows[0].cell(time)),
        })
    }

    /// The columns that a W3C log (IIS, CloudFront) names in a `#Fields:` line.
    pub fn from_fields_line(line: &str) -> Option<Self> {
        let cells = line.strip_prefix("#Fields:")?.split_whitespace().map(Into::into).collect();
        Some(Self { has_header: false, ..Self::named(&Row { cells, ..Row::default() })? })
    }

    pub fn has_addresses(&self, rows: &[Row]) -> bool {
        rows.iter().any(|row| is_address(row.cell(self.client)))
    }

    fn stamp(&self, row: &Row) -> String {
        match self.time[..] {
            [date, clock] if times::date_part(row.cell(clock)).is_empty() => {
                format!("{} {}", row.cell(date), row.cell(clock))
            }
            [.., whole] => row.cell(whole).to_owned(),
            [] => "0".to_owned(),
        }
    }

    /// Spreadsheets count days from 1900, with the time of day as a long fraction: 45365.41667.
    fn has_day_numbers(&self, table: Table) -> bool {
        let stamps: Vec<String> = table.map_while(Result::ok).take(200).map(|row| self.stamp(&row)).collect();
        let is_day = |stamp: &String| {
            stamp.replace(',', ".").parse().is_ok_and(|days: f64| (30_000.0..60_000.0).contains(&days))
        };
        stamps.iter().all(is_day) && stamps.iter().any(|stamp| stamp.len() > "45365.125".len())
    }

    /// One date that reads only one way settles the order. So does a log that stays within one day.
    fn date_order(&self, table: Table) -> Result<DateOrder, ReadError> {
        let (mut first_date, mut spans_days, mut doubt) = (None, false, None);
        for row in table.map_while(Result::ok) {
            let stamp = self.stamp(&row);
            match (times::seconds(&stamp, DateOrder::DayFirst), times::seconds(&stamp, DateOrder::MonthFirst)) {
                (None, Some(_)) => return Ok(DateOrder::MonthFirst),
                (Some(_), None) => return Ok(DateOrder::DayFirst),
                (day_first, month_first) => {
                    let date = times::date_part(&stamp);
                    spans_days |= first_date.get_or_insert_with(|| date.to_owned()) != date;
                    if day_first != month_first && doubt.is_none() {
                        let cause = format!("the date {} may have the day or the month first", quoted(date));
                        doubt = Some(row.error(self.time[0], cause).with(Remedy::ChooseDates));
                    }
                }
            }
        }
        doubt.filter(|_| spans_days).map_or(Ok(DateOrder::DayFirst), Err)
    }
}

pub fn read_table(table: Table, columns: &Columns, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let table = table.after(usize::from(columns.has_header));
    let order = reading.options.dates.map_or_else(|| columns.date_order(table), Ok)?;
    let in_days = columns.has_day_numbers(table);
    reading.notes.extend(in_days.then(|| "times read as a spreadsheet's day numbers".into()));
    let mut log = Log::default();
    table.for_each_row(reading, |row| {
        let status = columns.status.and_then(|column| row.cell(column).parse::<u16>().ok());
        let failed = status.is_some_and(|status| status >= FIRST_FAILURE_STATUS);
        let stamp = columns.stamp(row);
        let not_a_time = || row.error(columns.time[0], format!("{} is not a time", quoted(&stamp)));
        let seconds =
            times::seconds(&stamp, order).ok_or_else(not_a_time)? * if in_days { times::SECONDS_A_DAY } else { 1.0 };
        if row.cell(columns.client).is_empty() {
            return Err(row.error(columns.client, "the client is missing"));
        }
        let item = requested_item(if failed { row.cell(columns.item) } else { row.name(columns.item)? });
        log.add(&Entry { client: row.cell(columns.client), seconds, item, failed })
    })?;
    if columns.time.is_empty() {
        reading.notes.push("no times, so each client makes one visit".into());
    }
    log.into_scenario(reading)
}
