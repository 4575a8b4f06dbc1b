//! Finds a table's separator, titles and header from its first rows.

use super::{
    by_shape::by_shape,
    layout::{Layout, allows, ask, keeps_addresses_out},
};
use crate::{
    formats::read::{
        Form, ReadError, log,
        matrix::Shape,
        numbers::{is_missing, is_number},
        pairs,
        table::{Row, SPACES, Table},
        visits,
    },
    model::quoted,
};

pub const SAMPLE_ROWS: usize = 200;
const SAMPLE_CELLS: usize = 100_000;
const MAX_TITLE_ROWS: usize = 5;
/// Rarest in names first.
const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', SPACES];

/// The first rows of the text, split one way.
pub struct Sample<'a> {
    table: Table<'a>,
    rows: Vec<Row<'a>>,
}

/// A layout and the title rows above it.
type Found<'a, 's> = (Layout<'a>, &'s [Row<'a>]);

impl<'a> Sample<'a> {
    fn new(mut table: Table<'a>) -> Self {
        let take = |table: Table<'a>| -> Vec<Row<'a>> {
            let mut cells = 0;
            let within_budget = |(index, row): &(usize, Row)| {
                cells += row.width;
                *index < 2 || cells <= SAMPLE_CELLS
            };
            table
                .map_while(Result::ok)
                .take(SAMPLE_ROWS)
                .enumerate()
                .take_while(within_budget)
                .map(|(_, row)| row)
                .collect()
        };
        let rows = take(table);
        table.margin = rows.iter().map(|row| row.texts().take_while(|cell| cell.is_empty()).count()).min().unwrap_or(0);
        Self { table, rows: if table.margin > 0 { take(table) } else { rows } }
    }

    fn split_rows(&self) -> usize {
        self.rows.iter().filter(|row| row.width > 1).count()
    }

    /// The separators that split many of the rows, likeliest first. Spaces are common inside names, so
    /// they count only where nothing else does as well.
    pub fn candidates(text: &'a str) -> Vec<Self> {
        let mut samples: Vec<Self> =
            SEPARATORS.iter().map(|&separator| Self::new(Table::new(text, separator))).collect();
        samples.retain(|sample| !sample.rows.is_empty());
        let marked = samples.iter().filter(|sample| sample.table.separator != SPACES);
        let most = marked.map(Self::split_rows).max().unwrap_or(0);
        samples.sort_by_key(|sample| sample.doubt(most));
        samples
    }

    /// From 0 for a likely separator to 3. `most` is the most rows that any mark other than spaces splits.
    fn doubt(&self, most: usize) -> u8 {
        let split = self.split_rows();
        if self.table.separator == SPACES {
            return u8::from(most > 1 || split <= 2 * most);
        }
        let splits_few = split == 0 || 4 * split < 3 * most;
        let may_be_stray = most == 1 && self.rows.len() > 3;
        2 * u8::from(splits_few) + u8::from(may_be_stray)
    }

    /// Leading rows that are much narrower than the table, and hold no weights.
    fn title_rows(&self) -> usize {
        let mut widths: Vec<usize> = self.rows.iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let usual = widths[widths.len() / 2];
        let is_title = |row: &&Row| {
            let filled = row.texts().filter(|cell| !cell.is_empty()).count();
            let is_sentence = self.table.separator == SPACES
                && filled != usual
                && self.rows.get(1).is_some_and(|next| next.line > row.line + 1);
            ((filled == 1 && usual > 1) || is_sentence) && !row.texts().all(|cell| is_missing(cell) || is_number(cell))
        };
        self.rows.iter().take(MAX_TITLE_ROWS.min(self.rows.len() - 1)).take_while(is_title).count()
    }

    /// The form that the rows plainly have, if any, and if the user has not chosen another.
    pub fn recognise(&self, chosen: Option<Form>) -> Result<Option<Found<'a, '_>>, ReadError> {
        let holds_numbers = |row: &Row| row.cells.len() > 2 && row.texts().skip(1).all(is_number);
        let above_data = self.rows.iter().take(MAX_TITLE_ROWS + 1).take_while(|row| !holds_numbers(row)).count();
        let widest = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        for start in 0..above_data {
            let (table, (titles, rows)) = (self.table.after(start), self.rows.split_at(start));
            if let Some(log) = as_log(log::Columns::named(&rows[0]), table, rows, chosen)? {
                return Ok(Some((log, titles)));
            }
            if allows(chosen, Form::Visits) && visits::is_header(rows) {
                return Ok(Some((Layout::Visits(table.after(1)), titles)));
            }
            // Further down, `first,second` in a ragged list is a visit like any other.
            let heads_table =
                start == 0 || rows[1..].iter().all(|row| row.cells.len() >= 2) || widest == rows[0].cells.len();
            if let Some(columns) = pairs::Columns::named(rows).filter(|_| allows(chosen, Form::Pairs) && heads_table) {
                return Ok(Some((Layout::Pairs(table, columns), titles)));
            }
        }
        if self.split_rows() == 0 {
            return Ok(None);
        }
        let (titles, rows) = self.rows.split_at(self.title_rows());
        let table = self.table.after(titles.len());
        if let Some(log) = as_log(log::Columns::by_content(rows, false), table, rows, chosen)? {
            return Ok(Some((log, titles)));
        }
        Ok(if chosen.is_none() { by_shape(table, rows)?.map(|layout| (layout, titles)) } else { None })
    }

    /// The chosen form, or else visits, which any rows can be.
    pub fn assume(&self, chosen: Option<Form>) -> Result<Found<'a, '_>, ReadError> {
        let (titles, rows) = self.rows.split_at(self.title_rows());
        let table = self.table.after(titles.len());
        let two_wide =
            rows.iter().all(|row| row.cells.len() == 2) && table.map_while(Result::ok).all(|row| row.cells.len() == 2);
        let layout = match chosen {
            Some(Form::Matrix) => Layout::Matrix(table, Shape::of(rows, table.count())),
            Some(Form::Pairs) => Layout::Pairs(table, pairs::Columns::by_position(rows)),
            Some(Form::Log) => {
                let unclear = || {
                    ReadError::on_line(
                        rows[0].line,
                        "a log needs client, time and item columns; name them so in a header",
                    )
                };
                Layout::LogTable(table, log::Columns::by_content(rows, true).ok_or_else(unclear)?)
            }
            None if self.split_rows() == 0 => {
                let cause = format!(
                    "no line names two files (the first is {}), so no order is better than another",
                    quoted(rows[0].cell(0))
                );
                return Err(ask(cause));
            }
            None if two_wide && titles.iter().all(|title| self.is_apart(title)) => {
                Layout::Pairs(table, pairs::Columns::by_position(rows))
            }
            None | Some(Form::Visits) => {
                let titles = &titles[..titles.iter().take_while(|title| self.is_apart(title)).count()];
                return Ok((Layout::Visits(self.table.after(titles.len())), titles));
            }
        };
        Ok((layout, titles))
    }

    /// Among visits a lone name is a visit too, unless an empty line sets it apart from the rest.
    fn is_apart(&self, title: &Row) -> bool {
        let gaps = self.rows.windows(2).filter(|two| two[1].line > two[0].line + 1);
        let set_apart =
            gaps.map(|two| two[0].line).next().is_some_and(|line| (title.line..=title.line + 1).contains(&line));
        let recurs = self.rows.iter().flat_map(Row::texts).filter(|&cell| cell == title.cell(0)).count() > 1;
        title.cell(0).starts_with("sep=") || (set_apart && !recurs && title.cell(0).contains(' '))
    }
}

/// The table as a log, if it has a log's columns. Another form may be chosen only where no addresses would leak.
fn as_log<'a>(
    columns: Option<log::Columns>,
    table: Table<'a>,
    rows: &[Row],
    chosen: Option<Form>,
) -> Result<Option<Layout<'a>>, ReadError> {
    match columns {
        Some(columns) if allows(chosen, Form::Log) => Ok(Some(Layout::LogTable(table, columns))),
        Some(columns) if columns.has_addresses(rows) => Err(keeps_addresses_out()),
        _ => Ok(None),
    }
}
