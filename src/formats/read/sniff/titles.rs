//! Finds the rows above a table that are not part of it.

use super::{
    column::Kind,
    header::is_copy,
    sample::MAX_PROFILED,
    vote::{mostly, share},
};
use crate::formats::read::{
    Separator,
    cells::numbers::{is_missing, is_number, is_word},
    rows::Row,
};

pub const MAX_TITLE_ROWS: usize = 8;

/// Whether the rows above `start` can be titles: none looks like a row of the table, or shares its names.
pub fn may_be_titles(rows: &[Row], start: usize) -> bool {
    let holds_weights = |row: &Row| row.cells.len() > 2 && row.texts().skip(1).all(is_number);
    let numbers = |row: &Row| row.texts().map(is_number).collect::<Vec<_>>();
    let is_shaped_alike = |row: &Row| {
        row.texts().any(is_number)
            && rows
                .get(start + 1)
                .is_some_and(|data| numbers(row) == numbers(data) && row.filled().count() == data.filled().count())
    };
    let is_data = |row: &Row| {
        let elsewhere = || rows.iter().filter(|other| !is_copy(other, row)).flat_map(Row::texts);
        share(row.filled().take(MAX_PROFILED).map(|cell| is_word(cell) && elsewhere().any(|other| other == cell))) > 0.5
    };
    !rows[..start].iter().any(|row| holds_weights(row) || is_shaped_alike(row) || is_data(row))
}

/// How many rows stand above a table that states no header.
pub fn count(rows: &[Row], separator: Separator) -> usize {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.filled().count()).collect();
    widths.sort_unstable();
    let usual = widths[widths.len() / 2];
    let most = MAX_TITLE_ROWS.min(rows.len() - 1);
    let is_new = |row: &Row, below: &[Row]| {
        !row.filled().any(|cell| is_word(cell) && below.iter().flat_map(Row::texts).any(|other| other == cell))
    };
    let has_words = |row: &Row| row.texts().any(is_word);
    // Above the one empty line of the sample.
    let mut gaps = (1..rows.len()).filter(|&place| rows[place].line > rows[place - 1].line + 1);
    if let Some(end) =
        gaps.next().filter(|&end| end <= most && 2 * end <= rows.len() && gaps.count() < rows.len().div_ceil(4))
    {
        let (titles, table) = rows.split_at(end);
        let is_even = table.iter().all(|row| row.width == table[0].width && row.filled().count() + 1 >= usual);
        let is_apart = |row: &Row| match is_even {
            true => row.filled().count() != usual,
            false => separator == Separator::SPACES || row.texts().any(|cell| cell.contains(' ')),
        };
        if titles.iter().all(|row| has_words(row) && is_new(row, table) && is_apart(row)) {
            return end;
        }
    }
    // Among visits a lone name is a visit too, so without an empty line only a table of numbers or times has titles.
    let lone = rows[..most].iter().take_while(|row| row.filled().count() == 1 && usual > 1).count();
    let (titles, table) = rows.split_at(lone);
    let is_typed = |cell: &str| !Kind::of(cell).is_text() && !is_missing(cell);
    let is_block = mostly(table.iter().map(|row| row.width == table[table.len() - 1].width))
        || table.windows(2).all(|two| two[0].width.abs_diff(two[1].width) <= 1);
    let is_table = table.len() > 1 && is_block && mostly(table.iter().take(20).map(|row| row.texts().any(is_typed)));
    let is_size = |row: &Row| {
        table.iter().all(|row| row.cells.len() > 2)
            && [0, 1].iter().any(|header| row.cell(0) == (table.len() - header).to_string())
            && table.iter().all(|row| row.width == table[table.len() - 1].width)
    };
    let is_title = |row: &&Row| {
        row.cell(0).starts_with("sep=") || (is_table && (is_size(row) || (has_words(row) && is_new(row, table))))
    };
    titles.iter().take_while(is_title).count()
}
