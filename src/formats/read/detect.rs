//! Tells the forms apart by their content.

use super::{
    Form, ReadError, Reading, Remedy, log,
    matrix::{self, Shape},
    matrix_market,
    numbers::{is_missing, is_number, is_whole_number},
    pairs,
    table::{Row, SPACES, Table},
    visits,
};
use crate::model::quoted;

const SAMPLE_ROWS: usize = 200;
const SAMPLE_CELLS: usize = 100_000;
const MAX_TITLE_ROWS: usize = 5;
/// Rarest in names first.
const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', SPACES];

pub enum Layout<'a> {
    Scenario,
    MatrixMarket,
    Matrix(Table<'a>, Shape),
    Pairs(Table<'a>, pairs::Columns),
    Visits(Table<'a>),
    Sequences,
    ServerLog,
    LogTable(Table<'a>, log::Columns),
}

impl Layout<'_> {
    pub fn form_and_name(&self) -> (Option<Form>, &'static str) {
        match self {
            Self::Scenario => (None, "a scenario file"),
            Self::MatrixMarket | Self::Matrix(..) => (Some(Form::Matrix), "a matrix"),
            Self::Pairs(..) => (Some(Form::Pairs), "a pair list"),
            Self::Visits(_) | Self::Sequences => (Some(Form::Visits), "a list of visits"),
            Self::ServerLog | Self::LogTable(..) => (Some(Form::Log), "a log"),
        }
    }
}

/// Whether at least half are true, and at least one.
pub fn mostly(tests: impl Iterator<Item = bool>) -> bool {
    let (passed, all) = tests.fold((0, 0), |(passed, all), test| (passed + usize::from(test), all + 1));
    passed > 0 && 2 * passed >= all
}

fn ask(cause: impl Into<String>) -> ReadError {
    ReadError::new(cause).with(Remedy::ChooseForm)
}

fn keeps_addresses_out() -> ReadError {
    ask("this is an access log; read in another form, its client addresses would become file names")
}

pub fn layout<'a>(text: &'a str, reading: &mut Reading) -> Result<Layout<'a>, ReadError> {
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).take(SAMPLE_ROWS).collect();
    let empty = || ReadError::new("the input is empty");
    let first = *lines.first().ok_or_else(empty)?;
    let chosen = reading.options.form;
    let allows = |form| chosen.is_none_or(|chosen| chosen == form);
    let opens_object = |line: &&str| {
        line.strip_prefix('{').is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with(['"', '}']))
    };
    if lines.iter().take(2).any(opens_object) {
        return Ok(Layout::Scenario);
    }
    if allows(Form::Matrix) && lines.iter().any(|line| matrix_market::is_banner(line)) {
        return Ok(Layout::MatrixMarket);
    }
    if allows(Form::Visits) && visits::is_spmf(&lines) {
        return Ok(Layout::Sequences);
    }
    let w3c = lines.iter().find_map(|line| log::Columns::from_fields_line(line));
    if w3c.is_some() || log::is_common_format(&lines) {
        let layout = w3c.map_or(Layout::ServerLog, |columns| Layout::LogTable(Table::new(text, SPACES), columns));
        return if allows(Form::Log) { Ok(layout) } else { Err(keeps_addresses_out()) };
    }
    if chosen.is_none()
        && (first.starts_with("<?xml")
            || first.starts_with("<!")
            || first.starts_with("[[")
            || first.starts_with("[{")
            || first == "[")
    {
        return Err(ask("this looks like HTML, XML or a JSON list, which the reader does not take; save it as CSV"));
    }
    let samples = Sample::candidates(text);
    let likeliest =
        samples.first().ok_or_else(|| Table::new(text, b',').find_map(Result::err).unwrap_or_else(empty))?;
    let (layout, titles) = match samples.iter().find_map(|sample| sample.recognise(chosen).transpose()) {
        Some(found) => found?,
        None => likeliest.assume(chosen)?,
    };
    let skipped = titles.iter().filter(|title| !title.cell(0).starts_with("sep="));
    reading.notes.extend(skipped.map(|title| format!("the title on line {} skipped", title.line)));
    Ok(layout)
}

/// The first rows of the text, split one way.
struct Sample<'a> {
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
    fn candidates(text: &'a str) -> Vec<Self> {
        let mut samples: Vec<Self> =
            SEPARATORS.iter().map(|&separator| Self::new(Table::new(text, separator))).collect();
        samples.retain(|sample| !sample.rows.is_empty());
        let marked = samples.iter().filter(|sample| sample.table.separator != SPACES);
        let most = marked.map(Self::split_rows).max().unwrap_or(0);
        samples.sort_by_key(|sample| match (sample.table.separator, sample.split_rows()) {
            (SPACES, split) => u8::from(most > 1 || split <= 2 * most),
            (_, split) => 2 * u8::from(split == 0 || 4 * split < 3 * most),
        } + u8::from(sample.table.separator != SPACES && most == 1 && sample.rows.len() > 3));
        samples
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
    fn recognise(&self, chosen: Option<Form>) -> Result<Option<Found<'a, '_>>, ReadError> {
        let allows = |form| chosen.is_none_or(|chosen| chosen == form);
        let holds_numbers = |row: &Row| row.cells.len() > 2 && row.texts().skip(1).all(is_number);
        let above_data = self.rows.iter().take(MAX_TITLE_ROWS + 1).take_while(|row| !holds_numbers(row)).count();
        let widest = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        for start in 0..above_data {
            let (table, (titles, rows)) = (self.table.after(start), self.rows.split_at(start));
            if let Some(columns) = log::Columns::named(&rows[0]) {
                if allows(Form::Log) {
                    return Ok(Some((Layout::LogTable(table, columns), titles)));
                } else if columns.has_addresses(rows) {
                    return Err(keeps_addresses_out());
                }
            }
            if allows(Form::Visits) && visits::is_header(rows) {
                return Ok(Some((Layout::Visits(table.after(1)), titles)));
            }
            // Further down, `first,second` in a ragged list is a visit like any other.
            let heads_table =
                start == 0 || rows[1..].iter().all(|row| row.cells.len() >= 2) || widest == rows[0].cells.len();
            if let Some(columns) = pairs::Columns::named(rows).filter(|_| allows(Form::Pairs) && heads_table) {
                return Ok(Some((Layout::Pairs(table, columns), titles)));
            }
        }
        if self.split_rows() == 0 {
            return Ok(None);
        }
        let (titles, rows) = self.rows.split_at(self.title_rows());
        let table = self.table.after(titles.len());
        if let Some(columns) = log::Columns::by_content(rows, false) {
            if allows(Form::Log) {
                return Ok(Some((Layout::LogTable(table, columns), titles)));
            } else if columns.has_addresses(rows) {
                return Err(keeps_addresses_out());
            }
        }
        Ok(if chosen.is_none() { by_shape(table, rows)?.map(|layout| (layout, titles)) } else { None })
    }

    /// The chosen form, or else visits, which any rows can be.
    fn assume(&self, chosen: Option<Form>) -> Result<Found<'a, '_>, ReadError> {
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

/// A matrix or a weighted pair list with no telling header.
fn by_shape<'a>(table: Table<'a>, rows: &[Row]) -> Result<Option<Layout<'a>>, ReadError> {
    let cells = || rows.iter().flat_map(Row::texts).filter(|cell| !is_missing(cell));
    if !cells().any(is_number) {
        return Ok(None);
    }
    let total = table.count();
    let shape = Shape::of(rows, total);
    if shape.fits_labelled(rows, total) {
        return Ok(Some(Layout::Matrix(table, shape)));
    }
    let columns = pairs::Columns::by_position(rows);
    let as_pairs = columns.fit(rows).then_some(Layout::Pairs(table, columns));
    let words = cells().filter(|cell| !is_number(cell)).count();
    if shape.has_header || shape.has_row_labels || 4 * words > cells().count() {
        return Ok(as_pairs);
    }
    let as_matrix = Layout::Matrix(table, shape);
    let square = mostly(rows.iter().map(|row| row.width == total || row.cells.len() == total));
    let mirrored = (0..rows.len()).all(|i| (0..i).all(|j| rows[i].cell(j) == rows[j].cell(i)));
    let hollow = rows.iter().zip(0..).all(|(row, file)| row.cell(file) == "0" || is_missing(row.cell(file)));
    let whole = cells().all(is_whole_number);
    let width = rows[0].cells.len();
    match as_pairs {
        Some(_) if square && !mirrored && !hollow && whole && rows.iter().all(|row| row.cells.len() == 3) => {
            Err(ask("three rows of three whole numbers may be a matrix, or a pair list of numbered files"))
        }
        _ if square || matrix::is_triangle(rows, total) => Ok(Some(as_matrix)),
        Some(pairs) => Ok(Some(pairs)),
        None if !whole && words == 0 => Ok(Some(as_matrix)),
        None if width > 2 && rows.iter().all(|row| row.cells.len() == width) => Err(ask(format!(
            "line {}: {total} rows of {width} numbers cannot be squared into a matrix; they may be visits to numbered files",
            rows[0].line
        ))),
        None => Ok(None),
    }
}
