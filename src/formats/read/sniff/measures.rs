//! Columns of numbers that measure something about another column.

use super::{
    column::{Column, Kind},
    sample::Sample,
    vocabulary,
};
use crate::formats::read::{Decimal, Role, cells::numbers};

pub fn is_tally(column: &Column) -> bool {
    vocabulary::is_tally(column.name) || (column.is_named(Role::Weight) && !vocabulary::is_derived(column.name))
}

/// `1,234` too.
pub fn is_whole(column: &Column) -> bool {
    let is_whole =
        |cell| Decimal::ALL.iter().any(|&mark| numbers::parse(cell, mark).is_some_and(|number| number.fract() == 0.0));
    column.filled().all(|cell| is_whole(cell) && !cell.ends_with('%'))
}

/// The columns of numbers that say something about `names`, and do not just number or date the row. Tallies first.
pub fn measures<'s, 'a>(sample: &'s Sample<'a>, names: &Column) -> Vec<&'s Column<'a>> {
    if let Some(given) = sample.given.first(Role::Weight) {
        return sample.columns.get(given).into_iter().collect();
    }
    let is_about_row = |column: &Column| {
        let name = column.name;
        column.hint.is_some_and(|hint| hint.role != Role::Weight)
            || column.kind == Kind::NumberTime
            || (sample.has_names() && name.is_empty())
            || (column.index == 0 && column.counts_up())
            || vocabulary::is_label(name)
            || vocabulary::is_position(name)
            || vocabulary::ends_in_id(name)
    };
    let mut measures = sample.columns_where(|column| {
        let has_counts = column.kind.is_number() && column.filled().any(|cell| numbers::parse_either(cell) > Some(0.0));
        column.index != names.index && has_counts && (is_tally(column) || !is_about_row(column))
    });
    measures.sort_by_key(|column| !is_tally(column));
    measures
}
