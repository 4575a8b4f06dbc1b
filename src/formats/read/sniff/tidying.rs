//! Finds the steps that make a plain table of a pivot table or a report.

use std::collections::HashSet;

use super::{
    column::{Column, Kind},
    measures::is_tally,
    sample::MAX_PROFILED,
    vocabulary,
};
use crate::formats::read::{
    Role,
    cells::{
        lists,
        numbers::{is_missing, is_word},
    },
    forms::{matrix::label_key, totals},
    plan::{ReadPlan, Tidying},
    rows::{
        Row,
        tidier::{Tidier, amount},
    },
};

const MOST_SUBHEADERS: usize = 2;
/// As a header's word, it says which end of a pair the group is.
const GROUP_NAME: &str = "parent";

/// `rows` are those under the header, as they are written.
pub fn plan_steps(plan: &mut ReadPlan, rows: &[Row]) {
    let names = &plan.headings.names;
    let width = names.len();
    let is_subheader = |&place: &usize| is_subheader(names, &rows[place], &rows[place + 1..]);
    let subheaders = (0..MOST_SUBHEADERS.min(rows.len().saturating_sub(2))).take_while(is_subheader).count();
    let rows = &rows[subheaders..];
    let has_notes = rows.iter().all(|row| row.cell(width).is_empty()) && rows.iter().any(|row| row.cells.len() > width);
    let group_column = has_subtotals_above(rows, width).then_some(width);
    let filled_down = filled_down(plan, rows);
    plan.tidying =
        Tidying { subheaders, gap: has_notes.then_some(width), filled_down, group_column, ..Tidying::default() };
    plan.headings.names.extend(group_column.map(|_| GROUP_NAME.into()));
}

/// Words that come nowhere else, above numbers, times or paths. They must look the part too, since a first row with a
/// bad weight has to be named and not dropped.
fn is_subheader(names: &[String], row: &Row, below: &[Row]) -> bool {
    let is_typed = |column: usize| {
        let kind = Kind::of_most(below.iter().map(|row| row.cell(column)));
        !matches!(kind, Kind::Word | Kind::Code | Kind::Empty)
    };
    let is_new_word =
        |cell: &str| Kind::of(cell) == Kind::Word && !below.iter().flat_map(Row::texts).any(|other| other == cell);
    let filled: Vec<(usize, &str)> = row.texts().enumerate().filter(|(_, cell)| !is_missing(cell)).collect();
    let is_matrix_row = names.iter().skip(1).any(|name| label_key(name) == label_key(row.cell(0)));
    let is_heading = |&(_, cell): &(usize, &str)| vocabulary::is_known(cell) || cell.ends_with([')', ']']);
    // pandas puts the name of a matrix's row labels on a row of its own.
    let is_caption = filled.len() == 1 && (1..names.len().min(MAX_PROFILED)).all(is_typed) && names.len() > 2;
    filled.len() <= MAX_PROFILED
        && filled.iter().all(|(_, cell)| is_new_word(cell))
        && !is_matrix_row
        && (0..names.len().min(MAX_PROFILED)).any(is_typed)
        && (is_caption || filled.iter().any(is_heading) || filled.iter().all(|&(column, _)| is_typed(column)))
}

/// Merged cells and pivot tables write a name once, and leave its other rows blank. Missing values show no such pattern.
pub fn filled_down(plan: &ReadPlan, rows: &[Row]) -> Vec<usize> {
    let names = &plan.headings.names;
    let width = if names.is_empty() { rows.first().map_or(0, |row| row.cells.len()) } else { names.len() };
    let column =
        |index: usize| Column::new(index, plan.headings.name(index), rows.iter().map(|row| row.cell(index)).collect());
    let mut found: Vec<usize> = Vec::new();
    for index in 0..width.saturating_sub(1).min(MAX_PROFILED) {
        let outer = found.last().copied().filter(|outer| outer + 1 == index);
        let role = vocabulary::hint(plan.headings.name(index)).map(|hint| hint.role);
        if !(index == 0 || outer.is_some() || matches!(role, Some(Role::Visit | Role::Client | Role::From))) {
            continue;
        }
        let own = column(index);
        let has_blanks = own.cells.contains(&"");
        // An order's date is written where its number is.
        let goes_with = |outer| rows.iter().all(|row| row.cell(outer).is_empty() == row.cell(index).is_empty());
        let is_told = plan.given.fill_down && (index == 0 || has_blanks);
        let names_groups = || (is_told || is_written_once_a_group(&own, outer, rows)) && !is_tally(&column(index + 1));
        if names_groups() || (has_blanks && outer.is_some_and(goes_with)) {
            found.push(index);
        }
    }
    // Each group's rows have something of their own next to its name. A matrix has blanks for other reasons.
    let has_own_cells = |own: Column| own.filled_share() > 0.4 && (own.kind.is_text() || own.hint.is_some());
    let is_matrix =
        || rows.iter().flat_map(Row::filled).any(|cell| names.iter().take(MAX_PROFILED).any(|name| name == cell));
    let is_borne_out = |last: &usize| plan.given.fill_down || (has_own_cells(column(last + 1)) && !is_matrix());
    if found.last().is_some_and(is_borne_out) { found } else { Vec::new() }
}

/// In each group of an `outer` column, a name may come anew.
fn is_written_once_a_group(column: &Column, outer: Option<usize>, rows: &[Row]) -> bool {
    let mut seen = HashSet::new();
    let is_new = |(row, cell): (&Row, &&str)| {
        if outer.is_some_and(|outer| !row.cell(outer).is_empty()) {
            seen.clear();
        }
        cell.is_empty() || seen.insert(cell.to_string())
    };
    // Under an outer name, a blank with nothing beside it is on a row of subtotals.
    let goes_on =
        |row: &&Row| row.cell(column.index).is_empty() && (outer.is_none() || !row.cell(column.index + 1).is_empty());
    rows.first().is_some_and(|row| !row.cell(outer.unwrap_or(column.index)).is_empty())
        && rows.iter().filter(goes_on).count() > 1
        && rows.iter().zip(&column.cells).all(is_new)
}

/// A pivot table in its compact form has each group's name and subtotal in the columns of the group's rows.
fn has_subtotals_above(rows: &[Row], width: usize) -> bool {
    let total = rows.last().filter(|row| totals::is_total(row.cell(0)));
    let rows = &rows[..rows.len() - usize::from(total.is_some())];
    if !rows.iter().all(|row| is_word(row.cell(0)) && !row.texts().skip(1).any(is_word)) {
        return false;
    }
    let mut tidier = Tidier::new(&Tidying { group_column: Some(width), ..Tidying::default() });
    let inner: Result<Vec<Row>, _> = rows.iter().filter_map(|row| tidier.tidy(row.clone())).collect();
    let names: HashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    // A few counts may add up by chance.
    let is_borne_out = |inner: &[Row]| match total {
        Some(total) => (inner.iter().map(amount).sum::<f64>() / amount(total) - 1.0).abs() < 1e-6,
        None => names.len() < rows.len() && tidier.subtotals > 3,
    };
    inner.is_ok_and(|inner| {
        let counted = inner.iter().filter(|row| amount(row) > 0.0).count();
        tidier.subtotals > 1 && counted > tidier.subtotals && is_borne_out(&inner)
    })
}

/// The columns of JSON whose lists never have a second value.
pub fn lists_of_one(rows: &[Row]) -> Vec<usize> {
    let has_one_value = |&column: &usize| {
        let mut filled = rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).peekable();
        filled.peek().is_some() && filled.all(|cell| lists::only_item(cell).is_some())
    };
    (0..rows.first().map_or(0, |row| row.cells.len())).filter(has_one_value).collect()
}
