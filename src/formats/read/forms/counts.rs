//! A file and how often it was asked for, one a row. Each request is for that file alone.

use super::{
    Reading, file_name,
    tally::{Names, PairTally},
    totals,
};
use crate::{
    formats::read::{Decimal, ReadError, Role, cells::numbers::is_number, plan::Layout, rows::Row},
    model::Scenario,
};

/// An analytics report may go on with other tables, each with its header after an empty line or a comment.
pub fn starts_another_table(row: &Row, line_before: usize) -> bool {
    row.line > line_before + 1 && row.filled().count() > 1 && !row.texts().any(is_number)
}

pub(super) fn read(layout: &Layout, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let plan = reading.plan;
    let item = layout.roles.first(Role::Item).unwrap_or(0);
    let weight = layout.roles.first(Role::Weight).unwrap_or(1);
    let decimal = plan.decimal.unwrap_or(Decimal::Point);
    let is_table = !plan.syntax.is_written_by_server();
    let mut names = Names::default();
    let mut requests = PairTally::default();
    let mut rows = 0;
    let mut line_before = None;
    let mut next_table = None;
    reading.for_each_row(|row| {
        let is_next_table =
            line_before.replace(row.line).is_some_and(|line| is_table && starts_another_table(row, line));
        next_table = next_table.or(is_next_table.then_some(row.line));
        if next_table.is_some() {
            return Ok(());
        }
        if is_table {
            row.check_width(plan.width)?;
        }
        let name = row.name(item)?;
        let count = row.weight(weight, decimal)?;
        let file = names.number(file_name(name, plan))?;
        rows += 1;
        requests.add(file, file, count)
    })?;
    reading.count(rows, "row");
    reading.notes.extend(next_table.map(|line| format!("the table from line {line} on left out")));
    let mut names = names.into_list();
    totals::leave_out(&mut requests, &mut names, false, reading);
    requests.into_list_scenario(names, reading)
}
