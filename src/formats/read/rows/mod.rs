//! Text as rows of cells, in each syntax that has columns.

pub mod fields;
pub mod json_lines;
pub mod json_list;
pub mod labelled;
pub mod long_listing;
pub mod networkx;
mod row;
pub mod server_log;
mod tab_quotes;
pub mod table;
pub mod tidier;
pub mod w3c;

use std::borrow::Cow;

use super::{
    ReadError, Role, Separator,
    plan::{ReadPlan, Syntax},
    text::unpack::{MAX_LINE_BYTES, endless_line},
};
pub use row::Row;
use table::Table;
use tidier::Tidier;

type Cells<'a> = Vec<Cow<'a, str>>;
/// Takes a line and its number, and gives no cells for a line that is not data.
type LineReader<'a> = Box<dyn FnMut(&'a str, usize) -> Result<Option<Cells<'a>>, ReadError> + 'a>;

enum Source<'a> {
    /// Files that were joined repeat their `top`: the titles and the header.
    Table {
        table: Table<'a>,
        top: Vec<Row<'a>>,
        has_header: bool,
    },
    Lines {
        rest: &'a str,
        line: usize,
        read: LineReader<'a>,
    },
    JsonList {
        elements: json_list::Elements<'a>,
        picker: json_lines::Picker,
    },
}

/// The rows of data that a plan finds in a text.
pub struct Rows<'a> {
    source: Source<'a>,
    pub repeated_headers: usize,
    pub tidier: Tidier<'a>,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, plan: &ReadPlan) -> Self {
        let lines = |read| Source::Lines { rest: text, line: 0, read };
        let is_used = |column| plan.layout.as_ref().is_none_or(|layout| layout.roles.role_of(column).is_some());
        let picker = || {
            let paths = plan.headings.names.iter().cloned().zip(0..).filter(|&(_, column)| is_used(column));
            json_lines::Picker::new(paths.collect(), plan)
        };
        let source =
            match plan.syntax {
                Syntax::Table(style) => {
                    let from_top = Table::new(text, style.separator).with_margin(plan.headings.margin);
                    let mut table = from_top.below_line(style.skip_lines);
                    let titles = from_top
                        .map_while(Result::ok)
                        .take_while(|row| style.has_header && row.line <= style.skip_lines)
                        .take(10);
                    let header = if style.has_header { table.next().and_then(Result::ok) } else { None };
                    Source::Table { table, top: titles.chain(header).collect(), has_header: style.has_header }
                }
                Syntax::JsonList => Source::JsonList {
                    elements: json_list::Elements::new(text, plan.given.sheet.as_deref()),
                    picker: picker(),
                },
                Syntax::JsonLines => {
                    let picker = picker();
                    lines(Box::new(move |line, number| picker.cells(line, number).map(Some)))
                }
                Syntax::W3c => {
                    let roles = plan
                        .layout
                        .iter()
                        .flat_map(|layout| [Role::Client, Role::Time, Role::Item].map(|role| layout.roles.first(role)));
                    let mut log = w3c::Directives::new(plan.headings.names.clone(), roles.flatten().collect());
                    lines(Box::new(move |line, number| log.cells(line, number)))
                }
                Syntax::ServerLog(dialect) => {
                    lines(Box::new(move |line, _| Ok(uncommented(line).map(|line| server_log::cells(dialect, line)))))
                }
                Syntax::LogFields => lines(Box::new(|line, _| {
                    Ok(uncommented(line).map(|line| fields::split(line).map(Cow::from).collect()))
                })),
                Syntax::Labelled(separator) => {
                    let names = plan.headings.names.clone();
                    lines(Box::new(move |line, _| {
                        Ok(uncommented(line).map(|line| labelled::cells(line, separator, &names)))
                    }))
                }
                Syntax::Networkx => {
                    let names = plan.headings.names.clone();
                    lines(Box::new(move |line, number| {
                        uncommented(line).map(|line| networkx::cells(line, number, &names)).transpose()
                    }))
                }
                _ => Source::Table { table: Table::new(text, Separator::SPACES), top: Vec::new(), has_header: false },
            };
        Self { source, repeated_headers: 0, tidier: Tidier::new(&plan.tidying) }
    }

    pub fn header(&self) -> Option<&Row<'a>> {
        if let Source::Table { top, has_header: true, .. } = &self.source { top.last() } else { None }
    }

    pub fn bytes_left(&self) -> usize {
        match &self.source {
            Source::Table { table, .. } => table.bytes_left(),
            Source::Lines { rest, .. } => rest.len(),
            Source::JsonList { elements, .. } => elements.bytes_left(),
        }
    }

    pub fn comments(&self) -> usize {
        if let Source::Table { table, .. } = &self.source { table.comments } else { 0 }
    }
}

fn uncommented(line: &str) -> Option<&str> {
    Some(line).filter(|line| !line.starts_with('#'))
}

/// Whether `row` has the header's names in another order.
pub fn is_shuffled(header: &Row, row: &Row) -> bool {
    let is_name = |cell: &str| header.texts().any(|name| name.eq_ignore_ascii_case(cell));
    row.cells.len() == header.cells.len()
        && (2..=100).contains(&row.cells.len())
        && row.texts().all(|cell| is_name(cell) && cell.contains(char::is_alphabetic))
        && header.texts().all(|name| row.texts().any(|cell| cell.eq_ignore_ascii_case(name)))
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.source {
            Source::Table { table, top, has_header } => loop {
                let row = match table.next()? {
                    Ok(row) => row,
                    error => return Some(error),
                };
                let repeats = |above: &Row| {
                    above.cells.len() == row.cells.len()
                        && above.texts().zip(row.texts()).all(|(a, b)| a.eq_ignore_ascii_case(b))
                };
                if top.iter().any(repeats) {
                    self.repeated_headers += usize::from(*has_header && top.last().is_some_and(repeats));
                } else if *has_header && top.last().is_some_and(|header| is_shuffled(header, &row)) {
                    let cause = "the header stands here again in another order; were two different tables joined?";
                    return Some(Err(ReadError::on_line(row.line, cause)));
                } else if let Some(row) = self.tidier.tidy(row) {
                    return Some(row);
                }
            },
            Source::JsonList { elements, picker } => {
                Some(elements.next()?.and_then(|(line, object)| Ok(Row::new(line, picker.cells(object, line)?))))
            }
            Source::Lines { rest, line, read } => {
                while !rest.is_empty() {
                    let end = memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len());
                    let text = rest[..end].trim();
                    *rest = rest.get(end + 1..).unwrap_or("");
                    *line += 1;
                    if end > MAX_LINE_BYTES {
                        return Some(Err(endless_line(*line)));
                    }
                    if let Some(cells) = (!text.is_empty()).then(|| read(text, *line).transpose()).flatten() {
                        return Some(cells.map(|cells| Row::new(*line, cells)));
                    }
                }
                None
            }
        }
    }
}
