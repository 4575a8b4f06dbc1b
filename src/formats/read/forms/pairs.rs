//! Pair lists: a row for each pair, with or without a weight.

use super::{
    Reading, file_name,
    tally::{Names, PairTally},
    totals,
};
use crate::{
    formats::read::{Decimal, ReadError, Role, plan::Layout},
    model::Scenario,
};

pub fn read(layout: &Layout, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let plan = reading.plan;
    let [from, to] = [Role::From, Role::To].map(|role| layout.roles.first(role).unwrap_or(0));
    let weight = layout.roles.first(Role::Weight);
    let decimal = plan.decimal.unwrap_or(Decimal::Point);
    if weight.is_none() {
        reading.notes.push("no weights, so each row counts once".into());
    }
    let mut names = Names::default();
    let mut pairs = PairTally::default();
    let mut total_rows = 0;
    let mut sum = 0.0;
    // The first file of the last rows, and their sum.
    let mut group = (usize::MAX, 0.0);
    let rows = reading.for_each_row(|row| {
        let weigh = || weight.map_or(Ok(1.0), |column| row.weight(column, decimal));
        let is_sum = |own: f64| [sum, group.1].iter().any(|sum| (own - sum).abs() <= 1e-6 * own);
        if weight.is_some() && totals::lacks_name(row.cell(from), row.cell(to)) && weigh().is_ok_and(is_sum) {
            total_rows += 1;
            return Ok(());
        }
        if !plan.syntax.is_written_by_server() {
            row.check_width(plan.width)?;
        }
        let first = row.name(from)?;
        let second = row.name(to)?;
        let weight = weigh()?;
        let first = names.number(file_name(first, plan))?;
        sum += weight;
        group = (first, weight + if group.0 == first { group.1 } else { 0.0 });
        pairs.add(first, names.number(file_name(second, plan))?, weight)
    })?;
    reading.count(rows - total_rows, "row");
    reading.note_count(total_rows, "total row", "left out");
    let mut names = names.into_list();
    if weight.is_some() {
        totals::leave_out(&mut pairs, &mut names, false, reading);
    }
    pairs.into_list_scenario(names, reading)
}
