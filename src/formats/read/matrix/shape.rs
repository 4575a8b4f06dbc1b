//! Where a matrix has its labels, and whether a table is a matrix at all.

use std::collections::HashSet;

use super::label_key;
use crate::formats::read::{
    numbers::{is_missing, is_number, is_whole_number},
    table::Row,
    vote::mostly,
};

#[derive(Debug, Clone, Copy)]
pub struct Shape {
    pub has_header: bool,
    pub has_row_labels: bool,
    /// The header starts with a cell above the row labels.
    pub has_corner: bool,
}

fn is_word(cell: &str) -> bool {
    !is_missing(cell) && !is_number(cell)
}

impl Shape {
    /// The likeliest shape, for rows that are known or said to be a matrix. `total` counts all rows.
    pub fn of(rows: &[Row], total: usize) -> Self {
        let (first, body) = (&rows[0], &rows[1..]);
        let worded_header = 2 * first.texts().skip(1).filter(|cell| is_word(cell)).count() >= first.cells.len();
        let counts_up = |from: usize| first.texts().zip(from..).all(|(cell, at)| cell == at.to_string());
        let numbered_header = total == first.cells.len() + 1 && (counts_up(0) || counts_up(1));
        let repeats_labels = Self::shared_labels(rows) == body.len()
            && body.iter().map(|row| row.cell(0)).collect::<HashSet<_>>().len() == body.len()
            && (!is_number(first.cell(0)) || body.iter().all(|row| row.width > first.width))
            && (body.len() > 1 || worded_header);
        let has_header = worded_header || numbered_header || repeats_labels;
        let labelled = if has_header { body } else { rows };
        let wider = !body.is_empty() && body.iter().any(|row| row.cells.len() > first.cells.len());
        let has_row_labels = repeats_labels
            || mostly(labelled.iter().map(|row| is_word(row.cell(0))))
            || (has_header
                && (first.cell(0).is_empty() || mostly(body.iter().map(|row| row.cells.len() > first.cells.len()))));
        let first_is_label = body.iter().any(|row| label_key(row.cell(0)) == label_key(first.cell(0)));
        let repeated = first.texts().skip(1).any(|cell| cell == first.cell(0));
        let no_corner =
            !first.cell(0).is_empty() && !repeated && (first_is_label || (wider && total == first.cells.len() + 1));
        Self { has_header, has_row_labels, has_corner: has_header && has_row_labels && !no_corner }
    }

    /// How many rows start with a label that the first row has too.
    fn shared_labels(rows: &[Row]) -> usize {
        let header: HashSet<String> = rows[0].texts().filter(|cell| !cell.is_empty()).map(label_key).collect();
        rows[1..].iter().filter(|row| header.contains(&label_key(row.cell(0)))).count()
    }

    /// Whether the rows are labels round a block of numbers. A few bad cells do not matter here: the
    /// reader will name them.
    pub fn fits_labelled(self, rows: &[Row], total: usize) -> bool {
        let body = &rows[usize::from(self.has_header)..];
        let margin = usize::from(self.has_row_labels);
        let numeric = |column| mostly(body.iter().map(|row| !is_word(row.cell(column))));
        let cells = body.iter().flat_map(|row| row.texts().skip(margin));
        let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let square = total - usize::from(self.has_header) + margin == widest;
        let tied = self.has_header
            && self.has_row_labels
            && (2 * Self::shared_labels(rows) >= body.len() || rows[0].cell(0).is_empty());
        // Three columns of whole numbers under a header are more likely numbered files and a weight.
        let beyond_pairs = widest > 3 || body.iter().any(|row| !is_whole_number(row.cell(1)));
        // Names in the second column make a pair list.
        (self.has_header || self.has_row_labels)
            && mostly(cells.filter(|cell| !is_missing(cell)).map(is_number))
            && (numeric(margin) || rows[0].cell(0).is_empty())
            && (tied || square || (self.has_header && beyond_pairs && widest > 2))
    }
}

/// Rows of 1, 2, … n cells, or of n, … 2, 1.
pub fn is_triangle(rows: &[Row], total: usize) -> bool {
    let widths = || rows.iter().map(|row| row.width);
    widths().eq((1..=total).take(rows.len())) || widths().eq((1..=total).rev().take(rows.len()))
}
