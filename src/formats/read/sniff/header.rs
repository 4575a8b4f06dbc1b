//! Finds a header by what it says: the roles of a form, or a matrix's labels.

use std::collections::HashSet;

use super::{
    column::Kind,
    sample::{MAX_PROFILED, RowCount},
    vocabulary,
    vote::{hold_numbers, mostly, share},
};
use crate::formats::read::{
    Columns, Role,
    cells::{
        self,
        numbers::{is_number, is_word},
    },
    forms::matrix::label_key,
    rows::{Row, is_shuffled},
};

pub fn is_copy(row: &Row, of: &Row) -> bool {
    row.cells == of.cells || (of.cells.len() > 2 && is_shuffled(of, row))
}

/// Whether `name` is a value further down. A header that is repeated where files were joined does not count.
pub fn recurs(name: &str, rows: &[Row]) -> bool {
    !name.is_empty() && rows[1..].iter().any(|row| !is_copy(row, &rows[0]) && row.texts().any(|cell| cell == name))
}

pub fn any_word_recurs(rows: &[Row]) -> bool {
    rows[0].texts().take(MAX_PROFILED).any(|cell| is_word(cell) && cells::boolean(cell).is_none() && recurs(cell, rows))
}

/// The word of a header that ends in `item1,item2,item3`, and the column of its first.
pub fn numbered_run<'a>(names: impl Iterator<Item = &'a str>) -> Option<(String, usize)> {
    let numbered: Vec<_> = names.take(MAX_PROFILED).map(vocabulary::numbered).collect();
    let (word, _) = numbered.last()?.clone()?;
    let length = numbered.iter().rev().take_while(|name| name.as_ref().is_some_and(|(own, _)| *own == word)).count();
    let run = &numbered[numbered.len() - length..];
    let rises = run
        .windows(2)
        .all(|two| two[0].as_ref().zip(two[1].as_ref()).is_some_and(|(a, b)| b.1.checked_sub(a.1) == Some(1)));
    (length > 1 && rises && run[0].as_ref()?.1 <= 2).then_some((word, numbered.len() - length))
}

/// Whether the rows of a matrix end in their labels, above which the header has no name.
pub fn ends_in_labels(rows: &[Row]) -> bool {
    let header = &rows[0];
    let last = header.cells.len();
    let is_labelled = |row: &Row| {
        let label = label_key(row.cell(last));
        row.cells.len() == last + 1
            && is_word(row.cell(last))
            && hold_numbers(row.texts().take(last))
            && !is_word(row.cell(0))
            && header.texts().any(|name| label_key(name) == label)
    };
    last > 1 && mostly(rows[1..].iter().take(20).map(is_labelled))
}

/// R writes no header cell above its row names.
pub fn lacks_corner(rows: &[Row], count: RowCount) -> bool {
    let header = &rows[0];
    let body = &rows[1..];
    let is_wider = mostly(body.iter().map(|row| row.width == header.width + 1));
    let has_row_numbers = body.iter().zip(1..).all(|(row, place)| row.cell(0) == place.to_string());
    let is_matrix = hold_numbers(body.iter().flat_map(|row| row.texts().skip(1)));
    let first_is_label = body.iter().any(|row| label_key(row.cell(0)) == label_key(header.cell(0)))
        && (is_wider || !is_number(header.cell(0)))
        && !header.texts().skip(1).any(|cell| cell == header.cell(0));
    let is_square = is_wider && count.may_be(header.cells.len() + 1);
    !header.cell(0).is_empty()
        && !ends_in_labels(rows)
        && ((is_wider && has_row_numbers) || (is_matrix && (first_is_label || is_square)))
}

/// Whether the first row holds the labels that one column has too, and no other.
fn labels_matrix(rows: &[Row], count: RowCount) -> bool {
    let body = &rows[1..];
    let shift = usize::from(lacks_corner(rows, count));
    let keys: Vec<String> = rows[0].texts().map(label_key).collect();
    let is_triangle = body.windows(2).all(|two| two[0].width.abs_diff(two[1].width) == 1);
    let is_block = is_triangle || mostly(body.iter().map(|row| row.width >= keys.len() + shift));
    let mut label_columns = (0..keys.len().min(8)).chain([keys.len() - 1]);
    is_block && label_columns.any(|column| SharedLabels::new(rows, &keys, column, shift).make_matrix())
}

/// The first row's cells, set against the labels in one column.
struct SharedLabels<'a> {
    header: &'a Row<'a>,
    body: &'a [Row<'a>],
    column: usize,
    /// 1 where the header lacks its corner.
    shift: usize,
    labels: HashSet<String>,
    /// The places in the header of the cells that are among the labels, and of those that are not.
    shared: Vec<usize>,
    unshared: Vec<usize>,
}

impl<'a> SharedLabels<'a> {
    fn new(rows: &'a [Row<'a>], keys: &[String], column: usize, shift: usize) -> Self {
        let body = &rows[1..];
        let labels: HashSet<String> =
            body.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).map(label_key).collect();
        let (shared, unshared) =
            (0..keys.len()).filter(|&place| place + shift != column).partition(|&place| labels.contains(&keys[place]));
        Self { header: &rows[0], body, column, shift, labels, shared, unshared }
    }

    fn make_matrix(&self) -> bool {
        (self.are_words() || self.are_numbers()) && self.are_enough() && self.are_distinct() && self.head_weights()
    }

    fn are_words(&self) -> bool {
        self.shared.iter().any(|&place| is_word(self.header.cell(place)))
            && !self.unshared.iter().any(|&place| is_number(self.header.cell(place)))
    }

    /// Numbers are shared by chance, so all must be, and the corner must not be one.
    fn are_numbers(&self) -> bool {
        self.column == 0
            && self.shared.len() == self.body.len()
            && self.body.len() > 1
            && (self.shift == 1 || !is_number(self.header.cell(0)))
    }

    fn are_enough(&self) -> bool {
        let shared = self.shared.len();
        let is_tiny = self.body.len() < 3 && self.header.cells.len() > 2;
        2 * shared >= self.body.len().min(shared + self.unshared.len())
            && (shared > 1 || self.header.cell(self.column).is_empty() || is_tiny)
    }

    fn are_distinct(&self) -> bool {
        4 * (self.labels.len() + 1) > 3 * self.body.len()
    }

    /// Whether numbers stand below them, and no label.
    fn head_weights(&self) -> bool {
        let weights = || self.below(&self.shared);
        weights().any(is_number)
            && hold_numbers(weights())
            && !weights().any(|cell| is_word(cell) && self.labels.contains(&label_key(cell)))
            && (self.shared.len() > 1 || hold_numbers(self.below(&self.unshared)))
    }

    fn below(&self, places: &[usize]) -> impl Iterator<Item = &str> {
        places
            .iter()
            .take(MAX_PROFILED)
            .flat_map(move |&place| self.body.iter().map(move |row| row.cell(place + self.shift)))
    }
}

/// Whether the first row names the columns that a form needs, or those that the user spoke of.
pub fn is_stated(rows: &[Row], count: RowCount, given: Option<&Columns>) -> bool {
    let header = &rows[0];
    let is_name = |reference: &&str| !reference.chars().all(|c| c.is_ascii_digit() || c == '-');
    let mut wanted =
        given.iter().flat_map(|given| &given.0).map(|(_, reference)| reference.trim()).filter(is_name).peekable();
    if wanted.peek().is_some() {
        return wanted.any(|name| header.texts().any(|cell| cell.to_lowercase() == name.to_lowercase()));
    }
    // A matrix may have a title such as `From,To`.
    let is_title = || rows.len() > 3 && labels_matrix(&rows[1..], count.without(1));
    (names_roles(rows) && !is_title())
        || numbers_items(rows)
        || ends_in_labels(rows)
        || (rows.len() > 1 && labels_matrix(rows, count))
}

/// Whether the first row names the roles that a pair list, a log or counts need.
fn names_roles(rows: &[Row]) -> bool {
    let header = &rows[0];
    let roles: Vec<(Role, &str)> =
        header.texts().take(MAX_PROFILED).filter_map(|cell| Some((vocabulary::hint(cell)?.role, cell))).collect();
    let names =
        |role| roles.iter().any(|&(own, cell)| own == role && Kind::of(cell) != Kind::Address && !recurs(cell, rows));
    let names_pair = names(Role::From) && names(Role::To);
    let names_log = names(Role::Item) && (names(Role::Visit) || names(Role::Client));
    let names_counts =
        names(Role::Item) && names(Role::Weight) && rows[1..].iter().all(|row| row.texts().any(is_number));
    let is_too_short = mostly(rows[1..].iter().map(|row| row.cells.len() > header.cells.len() + 1));
    (names_pair || names_log || names_counts) && !is_too_short && !starts_with_visit(rows)
}

/// `User,Product,Cart` may be pages.
fn starts_with_visit(rows: &[Row]) -> bool {
    let is_one_of_many = share(rows[1..].iter().map(|row| is_copy(row, &rows[0]))) > 0.5;
    is_one_of_many || (any_word_recurs(rows) && rows[1..].iter().any(|row| row.width != rows[0].width))
}

/// `item1,item2,item3`.
fn numbers_items(rows: &[Row]) -> bool {
    numbered_run(rows[0].texts())
        .is_some_and(|(word, first)| vocabulary::heads_items(&word) && !recurs(rows[0].cell(first), rows))
}
