//! Carries out the steps that make a plain table, a row at a time.

use std::borrow::Cow;

use super::Row;
use crate::formats::read::{ReadError, cells::numbers::parse_either, plan::Tidying};

/// A sum may be off by this part of itself.
const ROUNDING: f64 = 1e-6;

/// The number beside the name, in a compact pivot table.
pub fn amount(row: &Row) -> f64 {
    parse_either(row.cell(1)).unwrap_or(0.0)
}

#[derive(Default)]
pub struct Tidier<'a> {
    steps: Tidying,
    /// The last name in each column that is filled down.
    above: Vec<Cow<'a, str>>,
    /// The subtotal that the rows now stand under, and how much of it they have yet to add up to.
    group: Option<(Row<'a>, f64)>,
    pub subtotals: usize,
}

impl<'a> Tidier<'a> {
    pub fn new(steps: &Tidying) -> Self {
        Self { steps: steps.clone(), above: vec!["".into(); steps.filled_down.len()], ..Self::default() }
    }

    /// None for a row that is not data.
    pub fn tidy(&mut self, mut row: Row<'a>) -> Option<Result<Row<'a>, ReadError>> {
        if self.steps.subheaders > 0 {
            self.steps.subheaders -= 1;
            return None;
        }
        if let Some(gap) = self.steps.gap.filter(|&gap| row.cell(gap).is_empty()) {
            row.cells.truncate(gap);
            row.width = row.width.min(gap);
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
            row.cells.first()?;
        }
        let row = match self.steps.group_column {
            Some(column) => self.with_group(row, column),
            None => self.filled_down(row).map(Ok),
        };
        self.subtotals += usize::from(row.is_none());
        row
    }

    /// A row with nothing just right of these columns heads or sums up a group.
    fn filled_down(&mut self, mut row: Row<'a>) -> Option<Row<'a>> {
        let Some(&last) = self.steps.filled_down.last() else { return Some(row) };
        for (&column, above) in self.steps.filled_down.iter().zip(&mut self.above) {
            match row.cells.get_mut(column) {
                Some(cell) if cell.is_empty() => cell.clone_from(above),
                Some(cell) => above.clone_from(cell),
                None => {}
            }
        }
        (!row.cell(last + 1).is_empty()).then_some(row)
    }

    fn with_group(&mut self, mut row: Row<'a>, column: usize) -> Option<Result<Row<'a>, ReadError>> {
        let is_open = |(group, left): &&mut (Row, f64)| *left > ROUNDING * amount(group) || amount(&row) == 0.0;
        let Some((group, left)) = self.group.as_mut().filter(is_open) else {
            self.group = Some((row.clone(), amount(&row)));
            return None;
        };
        *left -= amount(&row);
        if *left < -ROUNDING * amount(group) {
            return Some(Err(row.error(1, format!("the rows do not add up to the subtotal on line {}", group.line))));
        }
        row.cells.resize(column, "".into());
        row.cells.push(group.cells[0].clone());
        row.width = row.cells.len();
        Some(Ok(row))
    }
}
