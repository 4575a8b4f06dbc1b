//! Matrices: with or without labels, full or triangular.

mod axes;

use axes::{Axes, Label};
pub use axes::{cross_table, label_key};

use super::{
    Reading,
    tally::{MAX_NAMES, PairTally, too_many},
    totals,
};
use crate::{
    formats::read::{
        Decimal, ReadError, Role, Separator,
        cells::numbers::is_missing,
        plan::{Layout, Syntax},
    },
    model::Scenario,
};

/// What a first pass finds: the row labels, and how many weights each row has room for.
#[derive(Default)]
struct Outline {
    labels: Vec<Label>,
    widths: Vec<usize>,
    last_line: usize,
    has_gaps: bool,
}

impl Outline {
    fn steps_by(&self, step: isize) -> bool {
        self.widths.len() > 1 && self.widths.windows(2).all(|two| two[1] as isize - two[0] as isize == step)
    }
}

pub(super) fn read(layout: &Layout, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let plan = reading.plan;
    let label_column = layout.roles.first(Role::From);
    let weight_columns = |width| layout.roles.columns(Role::Weight, width);
    let rows = reading.rows();
    let header_line = rows.header().map(|header| header.line);
    let mut outline = Outline::default();
    for row in rows {
        let row = row?;
        if totals::is_summary(&row, layout) {
            continue;
        }
        if outline.widths.len() == MAX_NAMES {
            return Err(too_many(MAX_NAMES, "rows"));
        }
        outline.has_gaps |= row.texts().any(str::is_empty);
        outline.labels.extend(label_column.map(|column| Label::at(&row, column)).transpose()?);
        outline.widths.push(weight_columns(row.width).count());
        outline.last_line = row.line;
    }
    let label = |line, column| match plan.headings.name(column) {
        "" => Err(ReadError::in_cell(line, plan.headings.margin + column, "a file's name is missing")),
        name => Ok(Label { text: name.replace('\n', " "), line, column: plan.headings.margin + column }),
    };
    let labels = |line| weight_columns(plan.headings.names.len()).map(|column| label(line, column)).collect();
    let columns: Option<Vec<Label>> = header_line.map(labels).transpose()?;
    let row_count = outline.widths.len();
    let widest = outline.widths.iter().copied().max().unwrap_or(0);
    let needed = columns.as_ref().map_or(row_count, Vec::len);
    let axes = match (&columns, label_column) {
        (Some(columns), Some(_)) => Axes::matched(&outline.labels, columns, reading)?,
        (Some(columns), None) => Axes::labelled(columns)?,
        (None, Some(_)) => Axes::labelled(&outline.labels)?,
        (None, None) => Axes::in_order((1..=row_count).map(|file| file.to_string()).collect()),
    };
    // An empty cell shows that each weight already stands in its own column.
    let lower = outline.steps_by(1);
    let upper = outline.steps_by(-1) && !outline.has_gaps;
    let both_labelled = columns.is_some() && label_column.is_some();
    if !both_labelled && (row_count != needed || widest + usize::from(lower || upper) < needed) {
        let cause = format!("{row_count} rows of {widest} weights cannot be squared");
        return Err(ReadError::on_line(outline.last_line.max(1), cause));
    }
    // Spaces cannot mark an empty cell, and without labels nothing else says where a short row belongs.
    let has_tabs = matches!(plan.syntax, Syntax::Table(style) if style.separator == Separator::TAB);
    let may_be_short = lower || upper || (both_labelled && has_tabs);
    let mut pairs = PairTally::default();
    let mut from = 0;
    let decimal = plan.decimal.unwrap_or(Decimal::Point);
    reading.for_each_row(|row| {
        let filled = weight_columns(row.cells.len());
        let width = weight_columns(row.width).count();
        let is_past_header = header_line.is_some() && row.cells.len() > plan.width;
        if filled.clone().count() > needed || is_past_header || (width < needed && !may_be_short) {
            let cause =
                format!("the row has {width} weights where {needed} are needed, so the matrix cannot be squared");
            return Err(row.error(weight_columns(row.width).nth(needed).unwrap_or(row.width), cause));
        }
        let skipped = if upper { needed.saturating_sub(width) } else { 0 };
        for (column, &to) in filled.zip(axes.column_files.iter().skip(skipped)) {
            if !is_missing(row.cell(column)) {
                pairs.add(from, to, row.weight(column, decimal)?)?;
            }
        }
        from += 1;
        Ok(())
    })?;
    let mut names = axes.names;
    totals::leave_out(&mut pairs, &mut names, both_labelled, reading);
    pairs.into_matrix_scenario(names, reading)
}
