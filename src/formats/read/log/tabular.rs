//! A log as a table, with its times written in any of the usual ways.

use super::{
    columns::Columns,
    requests::{Entry, FIRST_FAILURE_STATUS, Log, requested_item},
};
use crate::{
    formats::read::{
        DateOrder, ReadError, Reading, Remedy,
        table::{Row, Table},
        times,
    },
    model::{Scenario, quoted},
};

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

impl Columns {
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
