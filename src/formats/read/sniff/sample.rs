//! The first rows of a file, as the tests for each form see them.

use std::collections::HashSet;

use super::{
    column::{Column, Kind},
    vocabulary::{Hint, Strength},
};
use crate::formats::read::{
    Answer, Header, ReadError, Remedy, Role,
    cells::{addresses, numbers::is_missing},
    plan::{Layout, ReadPlan, Syntax},
    roles::Roles,
    rows::Row,
};

const MAX_ROWS: usize = 500;
const MAX_CELLS: usize = 50_000;
/// Wider tables are matrices, one-hot tables or visits, which need no profile of each column.
pub const MAX_PROFILED: usize = 200;

/// The first of `rows`, within the sample's bounds.
pub fn first_rows<'a>(rows: impl Iterator<Item = Row<'a>>) -> Vec<Row<'a>> {
    let mut cells = 0;
    let within_bounds = |(index, row): &(usize, Row)| {
        cells += row.width;
        *index < 12 || cells <= MAX_CELLS
    };
    rows.take(MAX_ROWS).enumerate().take_while(within_bounds).map(|(_, row)| row).collect()
}

/// How many rows of data a file has.
#[derive(Debug, Clone, Copy)]
pub enum RowCount {
    Exactly(usize),
    AtLeast(usize),
}

impl RowCount {
    pub fn new(seen: usize, is_whole: bool) -> Self {
        if is_whole { Self::Exactly(seen) } else { Self::AtLeast(seen) }
    }

    /// Reading finds out what the sample cannot.
    pub fn may_be(self, rows: usize) -> bool {
        match self {
            Self::Exactly(count) => count == rows,
            Self::AtLeast(seen) => seen <= rows,
        }
    }

    pub fn without(self, rows: usize) -> Self {
        match self {
            Self::Exactly(count) => Self::Exactly(count.saturating_sub(rows)),
            Self::AtLeast(seen) => Self::AtLeast(seen.saturating_sub(rows)),
        }
    }
}

/// What a test for one form gives: nothing where it finds no evidence, or else a layout or a question.
pub type Finding = Option<Result<Layout, ReadError>>;

pub struct Sample<'a> {
    pub plan: &'a ReadPlan,
    /// Without the header.
    pub rows: &'a [Row<'a>],
    pub count: RowCount,
    pub columns: Vec<Column<'a>>,
    pub given: Roles,
}

impl<'a> Sample<'a> {
    /// A role that the user gave silences the names that claim it too.
    pub fn new(plan: &'a ReadPlan, rows: &'a [Row<'a>], count: RowCount, given: Roles) -> Self {
        let column = |index| {
            let mut column =
                Column::new(index, plan.headings.name(index), rows.iter().map(|row| row.cell(index)).collect());
            let stated = given.role_of(index).map(|role| Hint { role, strength: Strength::Given, rank: 0 });
            column.hint = stated.or(column.hint.filter(|hint| !given.has(hint.role)));
            column
        };
        Self { plan, rows, count, columns: (0..plan.width.min(MAX_PROFILED)).map(column).collect(), given }
    }

    pub fn has_names(&self) -> bool {
        !self.plan.headings.names.is_empty()
    }

    pub fn title(&self, column: &Column) -> String {
        self.plan.headings.title(column.index)
    }

    /// The columns whose names say `role`, likeliest first.
    pub fn named(&self, role: Role) -> Vec<&Column<'a>> {
        let mut named: Vec<&Column> = self.columns.iter().filter(|column| column.is_named(role)).collect();
        named.sort_by_key(|column| column.hint.map(|hint| (hint.strength, hint.rank)));
        named
    }

    pub fn columns_where(&self, test: impl Fn(&Column) -> bool) -> Vec<&Column<'a>> {
        self.columns.iter().filter(|column| test(column)).collect()
    }

    /// Each of a client's connections has a new port, while servers listen on the same one.
    pub fn has_server_addresses(&self, column: &Column) -> bool {
        let written = self.rows.iter().map(|row| row.cell(column.index)).filter(|cell| !is_missing(cell));
        let ports: Option<HashSet<&str>> =
            written.map(|cell| addresses::port(cell).filter(|&port| port != "0")).collect();
        let is_shared =
            |ports: HashSet<&str>| ports.len() < column.values.len() || (ports.len() == 1 && column.repeats());
        column.kind == Kind::Address && ports.is_some_and(is_shared)
    }

    /// Whether all but the odd row are equally long, as written.
    pub fn is_regular(&self) -> bool {
        let mut widths: Vec<usize> = self.rows.iter().map(|row| row.width).collect();
        widths.sort_unstable();
        let usual = widths.get(widths.len() / 2).copied();
        widths.iter().filter(|&&width| Some(width) != usual).count() <= widths.len() / 10
    }

    /// The options that lead to `layout`.
    pub fn answer(&self, meaning: impl Into<String>, layout: &Layout) -> Answer {
        let columns = layout.roles.as_option(&self.plan.headings);
        // A column's name shows that there is a header.
        let is_implied = columns.0.iter().any(|(_, reference)| !reference.starts_with(|c: char| c.is_ascii_digit()));
        Answer::new(meaning, |options| {
            if let Syntax::Table(style) = self.plan.syntax
                && !is_implied
            {
                options.header = Some(if style.has_header { Header::Yes } else { Header::No });
            }
            options.form = Some(layout.form);
            options.columns = Some(columns);
            options.list_separator = layout.list;
        })
    }

    pub fn ask(&self, cause: impl Into<String>, answers: Vec<Answer>) -> Finding {
        Some(Err(ReadError::question(Remedy::ChooseColumns, cause, answers)))
    }
}
