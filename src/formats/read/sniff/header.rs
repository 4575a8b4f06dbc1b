//! Tells a table's header from a row of data.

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
        numbers::{is_missing, is_number, is_word},
    },
    forms::matrix::label_key,
    rows::{Row, is_shuffled},
};

pub fn is_copy(row: &Row, of: &Row) -> bool {
    row.cells == of.cells || (of.cells.len() > 2 && is_shuffled(of, row))
}

/// Whether `name` is a value further down. A header that is repeated where files were joined does not count.
fn recurs(name: &str, rows: &[Row]) -> bool {
    !name.is_empty() && rows[1..].iter().any(|row| !is_copy(row, &rows[0]) && row.texts().any(|cell| cell == name))
}

fn any_word_recurs(rows: &[Row]) -> bool {
    rows[0].texts().take(MAX_PROFILED).any(|cell| is_word(cell) && cells::flag(cell).is_none() && recurs(cell, rows))
}

fn counts_from_0_or_1<'a>(numbers: impl Iterator<Item = Option<usize>> + Clone + 'a) -> bool {
    [0, 1].into_iter().any(|first| numbers.clone().zip(first..).all(|(number, place)| number == Some(place)))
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

/// R writes no header cell above its row names.
pub fn lacks_corner(rows: &[Row], count: RowCount) -> bool {
    let (header, body) = (&rows[0], &rows[1..]);
    let is_wider = mostly(body.iter().map(|row| row.width == header.width + 1));
    let has_row_numbers = body.iter().zip(1..).all(|(row, place)| row.cell(0) == place.to_string());
    let is_matrix = hold_numbers(body.iter().flat_map(|row| row.texts().skip(1)));
    let first_is_label = body.iter().any(|row| label_key(row.cell(0)) == label_key(header.cell(0)))
        && (is_wider || !is_number(header.cell(0)))
        && !header.texts().skip(1).any(|cell| cell == header.cell(0));
    let is_square = is_wider && count.may_be(header.cells.len() + 1);
    !header.cell(0).is_empty() && ((is_wider && has_row_numbers) || (is_matrix && (first_is_label || is_square)))
}

/// Whether the first row holds the labels that one column has too, and no other.
fn labels_matrix(rows: &[Row], count: RowCount) -> bool {
    let (header, body) = (&rows[0], &rows[1..]);
    let shift = usize::from(lacks_corner(rows, count));
    let keys: Vec<String> = header.texts().map(label_key).collect();
    let is_triangle = body.windows(2).all(|two| two[0].width.abs_diff(two[1].width) == 1);
    let is_block = is_triangle || mostly(body.iter().map(|row| row.width >= keys.len() + shift));
    let mut label_columns = (0..keys.len().min(8)).chain([keys.len() - 1]);
    is_block
        && label_columns.any(|column| {
            let labels: HashSet<String> =
                body.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).map(label_key).collect();
            let (shared, unshared): (Vec<usize>, Vec<usize>) = (0..keys.len())
                .filter(|&place| place + shift != column)
                .partition(|&place| labels.contains(&keys[place]));
            let below = |places: &[usize]| -> Vec<&str> {
                places
                    .iter()
                    .take(MAX_PROFILED)
                    .flat_map(|&place| body.iter().map(move |row| row.cell(place + shift)))
                    .collect()
            };
            let (weights, others) = (below(&shared), below(&unshared));
            let is_worded = shared.iter().any(|&place| is_word(header.cell(place)))
                && !unshared.iter().any(|&place| is_number(header.cell(place)));
            // Numbers are shared by chance, so all must be, and the corner must not be one.
            let is_numbered = column == 0
                && shared.len() == body.len()
                && body.len() > 1
                && (shift == 1 || !is_number(header.cell(0)));
            let is_enough = 2 * shared.len() >= body.len().min(shared.len() + unshared.len())
                && (shared.len() > 1 || header.cell(column).is_empty() || (body.len() < 3 && keys.len() > 2));
            let labels_stray = weights.iter().any(|cell| is_word(cell) && labels.contains(&label_key(cell)))
                || (shared.len() < 2 && !hold_numbers(others.into_iter()));
            (is_worded || is_numbered)
                && is_enough
                && !labels_stray
                && 4 * (labels.len() + 1) > 3 * body.len()
                && hold_numbers(weights.iter().copied())
                && weights.into_iter().any(is_number)
        })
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
    let roles: Vec<(Role, &str)> =
        header.texts().take(MAX_PROFILED).filter_map(|cell| Some((vocabulary::hint(cell)?.role, cell))).collect();
    let names =
        |role| roles.iter().any(|&(own, cell)| own == role && Kind::of(cell) != Kind::Address && !recurs(cell, rows));
    let names_form =
        (names(Role::From) && names(Role::To)) || (names(Role::Item) && (names(Role::Visit) || names(Role::Client)));
    let is_longer = |row: &Row| row.cells.len() > header.cells.len() + 1;
    let is_one_of_many = share(rows[1..].iter().map(|row| is_copy(row, header))) > 0.5;
    let is_visit = is_one_of_many || (any_word_recurs(rows) && rows[1..].iter().any(|row| row.width != header.width));
    let lists_items = numbered_run(header.texts())
        .is_some_and(|(word, first)| vocabulary::heads_items(&word) && !recurs(header.cell(first), rows));
    (names_form && !is_visit && !mostly(rows[1..].iter().map(is_longer)))
        || lists_items
        || (rows.len() > 1 && labels_matrix(rows, count))
}

pub enum FirstRow {
    Header,
    Data,
    Unclear,
}

/// What the first row is where it states no form: judged by how it differs from the rest.
pub fn judge(rows: &[Row], count: RowCount) -> FirstRow {
    let (first, body) = (&rows[0], &rows[1..]);
    if body.iter().all(|row| is_copy(row, first)) {
        return FirstRow::Data;
    }
    let is_new = !any_word_recurs(rows);
    let is_only = is_new && !body.iter().any(|row| is_copy(row, first));
    let below = |column: usize| body.iter().filter(|row| !is_copy(row, first)).map(move |row| row.cell(column));
    let differs = |(column, cell): (usize, &str)| {
        let kind = Kind::of_most(below(column));
        let is_uniform = share(below(column).map(|cell| Kind::of(cell) == kind).take(50)) == 1.0 && body.len() > 2;
        let has_flags = body.len() > 1
            && below(column).all(|cell| cells::flag(cell).is_some())
            && cells::flag(cell).is_none()
            && is_word(cell);
        let stands_out = match (Kind::of(cell), kind) {
            (Kind::Word | Kind::Code, Kind::Word | Kind::Empty) | (Kind::Code, Kind::Code) => false,
            (Kind::Word | Kind::Code, Kind::Code | Kind::Path) => is_uniform,
            (Kind::Path, kind) => kind.is_number(),
            // Where names are partly numbers, a column has both.
            (own, _) => {
                matches!(own, Kind::Word | Kind::Code)
                    && share(below(column).take(50).map(|cell| Kind::of(cell) == own)) <= 0.25
            }
        };
        let names_weight = kind.is_number() && vocabulary::hint(cell).is_some_and(|hint| hint.role == Role::Weight);
        let is_filled = mostly(below(column).map(|cell| !is_missing(cell)));
        (is_new && has_flags && body.iter().any(|row| row.width > column))
            || (stands_out && is_filled && (is_new || names_weight))
    };
    let over_row_numbers = first.cell(0).is_empty() && body.iter().all(|row| !row.cell(0).is_empty());
    let is_numbered = first.cells.len() > 1 && counts_from_0_or_1(first.texts().map(|cell| cell.parse().ok()));
    let numbers_words = is_numbered
        && share(body.iter().flat_map(Row::filled).map(is_word)) > 0.6
        && !first.texts().any(|cell| recurs(cell, rows) && body.iter().all(|row| row.cell(0) != cell));
    let numbers_matrix = is_numbered
        && matches!(count, RowCount::Exactly(rows) if rows == first.cells.len() + 1)
        && first.cells.len() > 2
        && body.iter().all(|row| row.width >= first.cells.len());
    let is_known = is_only
        && (first.cells.len() > 1 || vocabulary::is_plural_of_items(first.cell(0)))
        && first.filled().all(vocabulary::is_known);
    // A column that holds its own name or nothing.
    let marks_by_name =
        body.iter().all(|row| row.texts().zip(0..).all(|(cell, column)| cell.is_empty() || cell == first.cell(column)))
            && body.iter().filter(|row| row.texts().any(str::is_empty)).count() > 1;
    let may_be_name =
        |cell: &str| Kind::of(cell) == Kind::Word || (cell.len() == 4 && ("1900".."2100").contains(&cell));
    // Numbers in a header are years, or the labels of a matrix.
    let has_data =
        first.texts().any(|cell| is_number(cell) && !may_be_name(cell) && body.iter().all(|row| row.cell(0) != cell))
            && !counts_from_0_or_1(first.texts().skip(1).map(|cell| cell.parse().ok()));
    let has_names_below = first.texts().any(|cell| is_number(cell) && !may_be_name(cell))
        && body.iter().flat_map(|row| row.texts().skip(1)).any(is_word);
    if (!has_data && !has_names_below && first.texts().take(MAX_PROFILED).enumerate().any(differs))
        || over_row_numbers
        || numbers_words
        || numbers_matrix
        || is_known
        || marks_by_name
    {
        // A lone word above visits to numbered files may be a visit too.
        let is_lone = first.cells.len() == 1 && !is_known && body.iter().any(|row| row.cells.len() > 1);
        return if is_lone { FirstRow::Unclear } else { FirstRow::Header };
    }
    let mut seen = HashSet::new();
    let repeated: HashSet<&str> = body.iter().flat_map(Row::filled).filter(|&cell| !seen.insert(cell)).collect();
    let others_recur =
        body.len() > 2 && share(body.iter().map(|row| row.filled().any(|cell| repeated.contains(cell)))) > 0.6;
    let may_be_title = first.cells.len() == 1
        && others_recur
        && (vocabulary::is_known(first.cell(0)) || first.cell(0).split(' ').count() > 2);
    let spans_table = may_be_title || body.iter().all(|row| row.cells.len() <= first.cells.len());
    let is_partly_known = first.filled().any(vocabulary::is_known) && body.len() > 1;

    let is_odd = is_only
        && first.filled().all(may_be_name)
        && first.filled().any(is_word)
        && spans_table
        && (others_recur || is_partly_known);
    match (is_odd, is_partly_known && others_recur && first.cells.len() > 1) {
        (true, true) => FirstRow::Header,
        (true, false) => FirstRow::Unclear,
        (false, _) => FirstRow::Data,
    }
}
