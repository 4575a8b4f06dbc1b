//! The order and the pages of the table of files.

use super::{LapSheet, sort_numbers};
use crate::{page::LowerCase, page::planning::Column};

/// As many as fit on a printed page.
pub const ROWS_A_PAGE: usize = 40;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Table {
    pub column: Column,
    pub is_descending: bool,
    /// Counted from 0.
    pub page: usize,
}

impl Default for Table {
    fn default() -> Self {
        Self { column: Column::Demand, is_descending: true, page: 0 }
    }
}

impl Table {
    /// Names start from A, limits from the tightest and other figures from the greatest. The same column again turns the order round.
    pub(super) fn sort_by(&mut self, column: Column) {
        let rises = matches!(column, Column::File | Column::Provider | Column::Limit);
        let is_descending = if column == self.column { !self.is_descending } else { !rises };
        *self = Self { column, is_descending, page: 0 };
    }

    /// Files that tie keep their order.
    pub(super) fn sorted(self, files: &[usize], sheet: &LapSheet, lower_case: LowerCase) -> Vec<usize> {
        let text = |file: usize| match self.column {
            Column::File => lower_case(&sheet.files.names()[file]),
            Column::Provider => lower_case(sheet.files.provider(file).unwrap_or_default()),
            _ => String::new(),
        };
        let texts: Vec<String> = (0..sheet.files.count()).map(text).collect();
        let figure = |file: usize| match self.column {
            Column::File | Column::Provider | Column::Demand => sheet.files.demand[file],
            Column::Size => sheet.files.sizes[file],
            Column::Repeats => sheet.figures[file].repeats.into(),
            Column::Limit => sheet.figures[file].max_wait.map_or(f64::INFINITY, |limit| limit.0),
            Column::MeanWait => sheet.figures[file].mean_wait.0,
            Column::WorstWait => sheet.figures[file].worst_wait.0,
        };
        let compare = |a: usize, b: usize| match self.column {
            Column::File | Column::Provider => texts[a].cmp(&texts[b]),
            _ => figure(a).total_cmp(&figure(b)),
        };
        let mut files = files.to_vec();
        sort_numbers(&mut files, &|a, b| if self.is_descending { compare(b, a) } else { compare(a, b) });
        files
    }
}
