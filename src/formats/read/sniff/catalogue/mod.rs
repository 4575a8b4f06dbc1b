//! Finds a catalogue's rows, and the role of each column.

mod header;
mod listing;

use super::{separators, sheets};
use crate::{
    common::quoted,
    formats::read::{
        Answer, Decimal, ErrorKind, Header, ReadError, ReadOptions, Remedy, Role, Separator,
        cells::{
            numbers::{is_missing, parse, parse_either},
            sizes::{bytes_in, split_unit},
        },
        plan::{ReadPlan, Syntax, TableStyle},
        roles::{Headings, Roles},
        rows::{Row, Rows},
        text::{encoding, workbook::Workbook},
    },
    terms::MAX_FILES,
};

/// A listing has its folders too, so more rows are taken than there may be files.
pub const MAX_ROWS: usize = 4 * MAX_FILES;
const MAX_COLUMNS: usize = 1_000;
const MAX_ANSWERS: usize = 8;

/// A catalogue in cells.
pub struct CatalogueTable {
    /// Such as "a table".
    pub format: &'static str,
    /// None for a listing whose names may hold the spaces that also part its cells.
    pub style: Option<TableStyle>,
    pub sheet: Option<String>,
    pub headings: Headings,
    pub rows: Vec<Row<'static>>,
    pub roles: Roles,
    /// Why it cannot be read so. Its rows can still be shown.
    pub error: Option<ReadError>,
    pub notes: Vec<String>,
    /// Whether its sizes look like a disk's blocks.
    pub may_count_blocks: bool,
}

impl CatalogueTable {
    fn of_listing(format: &'static str, rows: Vec<Row<'static>>) -> Self {
        let (headings, roles, notes) = Default::default();
        Self { format, style: None, sheet: None, headings, rows, roles, error: None, notes, may_count_blocks: false }
    }

    fn of_table(text: &str, style: TableStyle, options: &ReadOptions) -> Self {
        let mut plan = ReadPlan::new(Syntax::Table(style), options);
        let rows = Rows::new(text, &plan);
        plan.headings.names = rows.header().iter().flat_map(|header| header.texts()).map(Into::into).collect();
        Self { style: Some(style), ..Self::of_rows(rows, &plan) }
    }

    fn of_rows(rows: Rows, plan: &ReadPlan) -> Self {
        let mut table = Self { headings: plan.headings.clone(), ..Self::of_listing(plan.syntax.name(), Vec::new()) };
        for row in rows.take(MAX_ROWS + 1) {
            match row {
                Ok(row) => table.rows.push(owned(row)),
                Err(error) => return Self { error: Some(error), ..table },
            }
        }
        table
    }

    pub fn has_header(&self) -> bool {
        !self.headings.names.is_empty()
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).fold(self.headings.names.len(), usize::max).min(MAX_COLUMNS)
    }

    /// What the header's unit, as in "size (kB)", multiplies a bare size by.
    pub fn size_unit(&self) -> Option<f64> {
        header::unit_in(self.headings.name(self.roles.first(Role::Size)?))
    }

    /// The options that state this reading outright.
    pub fn as_options(&self, given: &ReadOptions) -> ReadOptions {
        ReadOptions {
            columns: (!self.roles.is_empty()).then(|| self.roles.as_option(&self.headings)),
            header: Some(if self.has_header() { Header::Yes } else { Header::No }),
            separator: self.style.filter(|_| self.sheet.is_none()).map(|style| style.separator),
            skip_lines: self.style.map(|style| style.skip_lines).filter(|&lines| lines > 0).or(given.skip_lines),
            sheet: self.sheet.clone(),
            ..given.clone()
        }
    }

    /// Where spaces part the cells and the name is the last of them, it takes in the rest of its line.
    fn join_spaced_names(&mut self) {
        let is_spaced = self.style.is_some_and(|style| style.separator == Separator::SPACES && !style.has_header);
        let Some(narrowest) = self.rows.iter().map(|row| row.cells.len()).min().filter(|_| is_spaced) else { return };
        let Some(file) = self.roles.first(Role::File).filter(|file| file + 1 == narrowest) else { return };
        for row in &mut self.rows {
            let name = row.cells.split_off(file).join(" ");
            row.cells.push(name.into());
        }
    }

    fn holds_sizes(&self, column: usize) -> bool {
        self.rows.iter().all(|row| is_size(row.cell(column)))
    }

    /// Any column of different texts may hold the names, and any column of numbers the sizes.
    fn question(&self) -> ReadError {
        let holds_names = |&column: &usize| {
            let names: std::collections::HashSet<&str> = self.rows.iter().map(|row| row.cell(column)).collect();
            names.len() == self.rows.len() && !names.contains("")
        };
        let has_letters = |&column: &usize| self.rows.iter().any(|row| row.cell(column).contains(char::is_alphabetic));
        let sizes: Vec<usize> = (0..self.width()).filter(|&column| self.holds_sizes(column)).collect();
        let mut names: Vec<usize> = (0..self.width()).filter(holds_names).collect();
        if names.iter().any(|column| has_letters(column) && !sizes.contains(column)) {
            names.retain(|column| has_letters(column) && !sizes.contains(column));
        }
        let example = |column| quoted(self.rows.first().map_or("", |row| row.cell(column)));
        let answer = |(file, size)| {
            Answer::new(format!("{} is a file, and {} its size", example(file), example(size)), |options| {
                options.columns = Some(Roles::of([(Role::File, file), (Role::Size, size)]).as_option(&self.headings));
            })
        };
        let pairs = names.iter().flat_map(|&file| sizes.iter().map(move |&size| (file, size)));
        let answers = pairs.filter(|(file, size)| file != size).take(MAX_ANSWERS).map(answer).collect();
        let cause = "it is unclear what each column holds; a catalogue needs a header with “file” and any of “size”, \
                     “repeats”, “provider” and “max_wait”, or else just a name and a size on each line";
        ReadError::question(Remedy::ChooseColumns, cause, answers)
    }
}

fn owned(row: Row) -> Row<'static> {
    let cells = row.cells.into_iter().take(MAX_COLUMNS).map(|cell| cell.into_owned().into()).collect();
    Row { line: row.line, cells, width: row.width, margin: row.margin }
}

/// A number, perhaps with a unit of bytes.
fn is_size(cell: &str) -> bool {
    let (number, unit) = split_unit(cell);
    parse_either(number).is_some() && (unit.is_empty() || bytes_in(unit).is_some())
}

pub fn table_in(text: &str, options: &ReadOptions) -> Result<CatalogueTable, ReadError> {
    let splits = separators::candidates(text, options);
    let json = if options.separator.is_none() { header::of_json(text, options)? } else { None };
    let found = match json.or_else(|| listing::find(text, options).filter(|_| options.header != Some(Header::Yes))) {
        Some(listing) => Some(listing),
        None if options.header == Some(Header::No) => None,
        None => header::find(text, &splits, options),
    };
    let mut table = match found {
        Some(table) => table,
        None => unnamed_table(text, &splits[0], options)?,
    };
    if let Some(given) = &options.columns {
        match given_roles(given, &table) {
            Ok(roles) => table.roles = roles,
            Err(error) => table.error = Some(error),
        }
    }
    table.join_spaced_names();
    if table.error.is_none() && !table.roles.has(Role::File) {
        table.error = Some(match options.columns {
            Some(_) => bad_columns("no column has the role “file”".into()),
            None => table.question(),
        });
    }
    if table.may_count_blocks && options.size_unit.is_none() {
        table.error.get_or_insert_with(question_of_blocks);
    }
    Ok(table)
}

fn question_of_blocks() -> ReadError {
    let units = [
        ("they count blocks of 1,024 bytes, as on Linux", 1024.0),
        ("they count blocks of 512 bytes, as on macOS", 512.0),
        ("they count bytes", 1.0),
    ];
    let answers = units.map(|(meaning, bytes)| Answer::new(meaning, |options| options.size_unit = Some(bytes)));
    let cause = "the sizes look like the blocks that “du” and “ls -s” count, and not like bytes; the folder itself \
                 would give exact sizes";
    ReadError::question(Remedy::ChooseUnit, cause, answers.into())
}

/// A table whose header, if it has one, has no known names. A word above a column of numbers shows a header.
fn unnamed_table(text: &str, split: &separators::Split, options: &ReadOptions) -> Result<CatalogueTable, ReadError> {
    let Some((first, below)) = split.rows.split_first() else {
        let mut rows = split.table;
        let empty = || ReadError::new(ErrorKind::NoDemand, "the catalogue is empty");
        return Err(rows.find_map(Result::err).unwrap_or_else(empty));
    };
    let is_heading = |(column, cell): (usize, &str)| {
        !is_missing(cell) && !is_size(cell) && !below.is_empty() && below.iter().all(|row| is_size(row.cell(column)))
    };
    let has_header = options.header.map_or(first.texts().enumerate().any(is_heading), |header| header == Header::Yes);
    // In a list of names, the odd one has a space.
    let is_list = split.separator == Separator::SPACES
        && options.separator.is_none()
        && 2 * split.rows.iter().filter(|row| row.width > 1).count() <= split.rows.len();
    let style = TableStyle {
        separator: if is_list { Separator::NONE } else { split.separator },
        skip_lines: first.line - 1,
        has_header,
    };
    let mut table = CatalogueTable::of_table(text, style, options);
    if table.width() == 1 {
        table.roles = Roles::of([(Role::File, 0)]);
    }
    Ok(table)
}

fn bad_columns(cause: String) -> ReadError {
    ReadError::new(ErrorKind::BadOption, cause).with(Remedy::ChooseColumns)
}

fn given_roles(given: &crate::formats::read::Columns, table: &CatalogueTable) -> Result<Roles, ReadError> {
    let roles = Roles::resolve(given, &table.headings, table.width())?;
    match Role::OF_CATALOGUE.iter().find(|&&role| roles.exceeds(role, 1)) {
        Some(role) => Err(bad_columns(format!("“{}” can be the role of one column only", role.key()))),
        None => Ok(roles),
    }
}

/// The table of the one sheet that holds a catalogue, and the names of all sheets.
pub fn sheet_in(input: &[u8], options: &ReadOptions) -> Result<(CatalogueTable, Vec<String>), ReadError> {
    let mut workbook = Workbook::open(input)?;
    let all = workbook.sheets();
    let names: Vec<String> = all.iter().map(|sheet| sheet.name.clone()).collect();
    let candidates: Vec<&String> = match &options.sheet {
        Some(wanted) => vec![sheets::named(&names, wanted)?],
        None => all.iter().filter(|sheet| sheet.is_visible).map(|sheet| &sheet.name).take(sheets::MAX_SHEETS).collect(),
    };
    let mut tables = Vec::new();
    for sheet in candidates {
        let text = encoding::normalised(workbook.text(sheet, usize::MAX)?.0.into()).into_owned();
        let table = table_in(&text, &ReadOptions { separator: Some(Separator::TAB), ..options.clone() });
        tables.extend(table.map(|table| CatalogueTable { sheet: Some(sheet.clone()), ..table }));
    }
    // A sheet of notes reads as a list of names, and one with a header is likelier than one without.
    let evidence = |table: &CatalogueTable| match table.error {
        None => 2 * usize::from(table.has_header()) + usize::from(table.width() > 1),
        Some(_) => usize::from(table.width() > 1),
    };
    let most = tables.iter().map(evidence).max();
    tables.retain(|table| Some(evidence(table)) == most);
    let answers: Vec<Answer> = tables.iter().filter_map(|table| table.sheet.as_deref()).map(sheets::answer).collect();
    let mut table = tables
        .into_iter()
        .next()
        .ok_or_else(|| ReadError::new(ErrorKind::NoDemand, "no sheet in sight has any rows"))?;
    if answers.len() > 1 {
        table.error = Some(ReadError::question(Remedy::ChooseSheet, "several sheets may hold the catalogue", answers));
    }
    Ok((table, names))
}

/// One number that reads only one way settles the mark. Sizes are not scaled, so a wrong guess would count.
pub fn decimal_mark(table: &CatalogueTable) -> Result<Decimal, ReadError> {
    let separator = table.style.map_or(Separator::NONE, |style| style.separator);
    let columns = [Role::Size, Role::Repeats, Role::MaxWait].map(|role| table.roles.first(role));
    let size_unit = table.size_unit();
    let mut question = None;
    for row in &table.rows {
        for column in columns.into_iter().flatten() {
            let (number, unit) = split_unit(row.cell(column));
            let has_unit = bytes_in(unit).or(size_unit).is_some_and(|bytes| bytes > 1.0);
            let is_usual = match number.contains(',') {
                true => (separator == Separator::COMMA || table.style.is_none()) && !has_unit,
                false => table.sheet.is_some() || (has_unit && separator != Separator::SEMICOLON),
            };
            match (parse(number, Decimal::Point), parse(number, Decimal::Comma)) {
                (Some(_), None) => return Ok(Decimal::Point),
                (None, Some(_)) => return Ok(Decimal::Comma),
                (one, other) if one != other && !is_usual => {
                    question.get_or_insert_with(|| ReadError::decimal_question(number).at(row.line, Some(column)));
                }
                _ => {}
            }
        }
    }
    question.map_or(Ok(Decimal::Point), Err)
}
