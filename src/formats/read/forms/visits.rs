//! Visits or baskets, one a row: as names, as a list in a cell, or as marks under the files' names.

use super::{Reading, file_name, tally::Names, visit_tally::VisitTally};
use crate::{
    common::quoted,
    formats::read::{
        Decimal, ReadError, Role,
        cells::{self, lists},
        plan::{Layout, ReadPlan},
        rows::Row,
    },
    model::Scenario,
};

/// R and SQL fill up short rows with these.
fn is_filler(cell: &str) -> bool {
    ["", "NA", "NaN", "nan", "NULL", "<NA>", "#N/A"].contains(&cell)
}

/// The names in a row's item columns.
pub fn items<'a>(row: &'a Row, layout: &Layout) -> Result<Vec<&'a str>, ReadError> {
    let filled = row.cells.len() - row.cells.iter().rev().take_while(|cell| is_filler(cell)).count();
    let mut items = Vec::new();
    for column in layout.roles.columns(Role::Item, filled).filter(|&column| !row.cell(column).is_empty()) {
        match layout.list {
            Some(separator) => items.extend(lists::items(row.name(column)?, separator)),
            None => items.push(row.name(column)?),
        }
    }
    Ok(items)
}

/// The columns that a one-hot row marks. A quantity counts as one request.
fn marked(row: &Row, layout: &Layout, plan: &ReadPlan) -> Result<Vec<usize>, ReadError> {
    if row.cells.len() > plan.width {
        return Err(row.error(plan.width, format!("the table has {} columns", plan.width)));
    }
    let is_marked = |column| match cells::boolean(row.cell(column)) {
        Some(is_wanted) => Ok(is_wanted),
        None => row.weight(column, plan.decimal.unwrap_or(Decimal::Point)).map(|quantity| quantity > 0.0),
    };
    let columns = layout.roles.columns(Role::Weight, row.cells.len());
    columns.filter_map(|column| is_marked(column).map(|is_wanted| is_wanted.then_some(column)).transpose()).collect()
}

/// How many visits a row stands for. Several columns add up, such as the visits that ended in a sale and the others.
fn visit_count(row: &Row, layout: &Layout, plan: &ReadPlan) -> Result<u32, ReadError> {
    let mut sum = None;
    for column in layout.roles.columns(Role::Weight, plan.width.max(row.cells.len())) {
        let count = row.weight(column, plan.decimal.unwrap_or(Decimal::Point))? + sum.map_or(0.0, f64::from);
        if count.fract() != 0.0 || count > u32::MAX.into() {
            return Err(row.error(column, format!("{} is not a whole number of visits", quoted(row.cell(column)))));
        }
        sum = Some(count as u32);
    }
    Ok(sum.unwrap_or(1))
}

pub fn read(layout: &Layout, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let plan = reading.plan;
    let mut names = Names::default();
    let mut visits = VisitTally::default();
    reading.for_each_row(|row| {
        if layout.is_one_hot() {
            let file = |column| match plan.headings.name(column) {
                "" => names.number(&plan.headings.number(column).to_string()),
                name => names.number(file_name(name, plan)),
            };
            return visits.add(marked(row, layout, plan)?.into_iter().map(file).collect::<Result<_, _>>()?);
        }
        let count = visit_count(row, layout, plan)?;
        let files = items(row, layout)?.into_iter().map(|item| names.number(file_name(item, plan)));
        visits.add_several(files.collect::<Result<_, _>>()?, count)
    })?;
    visits.into_scenario(names.into_list(), Vec::new(), reading)
}
