//! Which columns have which role.

use std::ops::Range;

use super::{Columns, ErrorKind, ReadError, Remedy, Role};
use crate::common::quoted;

/// The most names in a header. A matrix this wide is already past the limit in bytes.
pub const MAX_HEADINGS: usize = 20_000;
/// From the year to the second, and AM or PM.
pub const MAX_TIME_COLUMNS: usize = 7;
/// The end of a run of columns that goes on to the end of each row.
pub const ROW_END: usize = usize::MAX;

/// The columns of a table as a user names them.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Headings {
    /// Empty where the table has no header.
    pub names: Vec<String>,
    /// Empty columns at the left. They count in the numbers that users see, and nowhere else.
    pub margin: usize,
}

impl Headings {
    pub fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    pub fn number(&self, column: usize) -> usize {
        self.margin + column + 1
    }

    /// As a message names it: “Origin”, or column 2.
    pub fn title(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", self.number(column)),
            name => quoted(name),
        }
    }

    /// As `--columns` names it: by its name where that leads back to it, or else by number.
    fn reference(&self, columns: &Range<usize>) -> String {
        let first = self.number(columns.start);
        let name = self.name(columns.start);
        let is_plain = !name.is_empty() && !name.contains(|c: char| c == ',' || c == '=' || c.is_control());
        let is_first_so_named = self.names.iter().position(|other| other == name) == Some(columns.start);
        match columns.len() {
            _ if columns.end == ROW_END => format!("{first}-"),
            1 if is_plain && self.numbered(name).is_none() && is_first_so_named => name.into(),
            1 => first.to_string(),
            _ => format!("{first}-{}", self.number(columns.end - 1)),
        }
    }

    fn named(&self, wanted: &str) -> Option<usize> {
        let position =
            |is_it: &dyn Fn(&str) -> bool| self.names.iter().position(|name| !name.is_empty() && is_it(name));
        position(&|name| name == wanted).or_else(|| position(&|name| name.to_lowercase() == wanted.to_lowercase()))
    }

    /// `3`, `3-9` or `3-`.
    fn numbered(&self, reference: &str) -> Option<Range<usize>> {
        let index = |number: &str| usize::try_from(number.parse::<u32>().ok()?).ok()?.checked_sub(self.margin + 1);
        let columns = match reference.split_once('-') {
            None => index(reference)?..index(reference)? + 1,
            Some((first, "")) => index(first)?..ROW_END,
            Some((first, last)) => index(first)?..index(last)? + 1,
        };
        Some(columns).filter(|columns| !columns.is_empty())
    }

    /// A number is a position where the table is that wide, and may otherwise be a name, such as a year.
    pub fn find(&self, reference: &str, width: usize) -> Option<Range<usize>> {
        let reference = reference.trim();
        let numbered = self.numbered(reference).filter(|columns| columns.start < width);
        numbered.or_else(|| self.named(reference).map(|column| column..column + 1))
    }
}

/// Runs of columns with their roles, in the order in which they were chosen.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Roles(Vec<(Role, Range<usize>)>);

impl Roles {
    pub fn of(columns: impl IntoIterator<Item = (Role, usize)>) -> Self {
        columns.into_iter().fold(Self::default(), |roles, (role, column)| roles.with(role, [column]))
    }

    pub fn with(mut self, role: Role, columns: impl IntoIterator<Item = usize>) -> Self {
        columns.into_iter().for_each(|column| self.push(role, column..column + 1));
        self
    }

    /// Gives `role` to every column from `first` on.
    pub fn with_rest(mut self, role: Role, first: usize) -> Self {
        self.push(role, first..ROW_END);
        self
    }

    /// Gives `role` to every column that has none and is not among `others`, in a table that is `width` wide.
    pub fn with_all_but(self, role: Role, others: &[usize], width: usize) -> Self {
        let end = self.0.iter().map(|(_, run)| run.end).chain(others.iter().map(|other| other + 1)).max().unwrap_or(0);
        let free: Vec<usize> =
            (0..end).filter(|column| self.role_of(*column).is_none() && !others.contains(column)).collect();
        let roles = self.with(role, free);
        if end < width { roles.with_rest(role, end) } else { roles }
    }

    pub fn without(mut self, role: Role) -> Self {
        self.0.retain(|(own, _)| *own != role);
        self
    }

    fn push(&mut self, role: Role, columns: Range<usize>) {
        match self.0.last_mut() {
            Some((last, run))
                if *last == role && run.end == columns.start && matches!(role, Role::Weight | Role::Item) =>
            {
                run.end = columns.end
            }
            _ => self.0.push((role, columns)),
        }
    }

    pub fn resolve(given: &Columns, headings: &Headings, width: usize) -> Result<Self, ReadError> {
        let refuse = |cause| ReadError::new(ErrorKind::BadOption, cause).with(Remedy::ChooseColumns);
        let mut roles = Self::default();
        for (role, reference) in &given.0 {
            let columns = headings.find(reference, width).ok_or_else(|| {
                let names: Vec<String> = headings.names.iter().take(20).map(|name| quoted(name)).collect();
                let first = headings.number(0);
                let last = headings.number(width.max(1) - 1);
                let named = if names.is_empty() { String::new() } else { format!(", or {}", names.join(", ")) };
                refuse(format!("there is no column {}; the columns are {first} to {last}{named}", quoted(reference)))
            })?;
            if roles.0.iter().any(|(_, run)| run.start < columns.end && columns.start < run.end) {
                return Err(refuse(format!("the column {} has two roles", quoted(reference))));
            }
            roles.push(*role, columns);
        }
        Ok(roles)
    }

    pub fn as_option(&self, headings: &Headings) -> Columns {
        Columns(self.0.iter().map(|(role, columns)| (*role, headings.reference(columns))).collect())
    }

    /// The columns with `role` as a message names them, if there are any.
    pub fn titles(&self, role: Role, headings: &Headings) -> Option<String> {
        let title = |(_, run): &(Role, Range<usize>)| match run.len() {
            1 => headings.title(run.start),
            _ if run.end == ROW_END => format!("columns {} and up", headings.number(run.start)),
            _ => format!("columns {} to {}", headings.number(run.start), headings.number(run.end - 1)),
        };
        let titles: Vec<String> =
            self.0.iter().filter(|(own, _)| *own == role).take(MAX_TIME_COLUMNS).map(title).collect();
        (!titles.is_empty()).then(|| titles.join(" + "))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, role: Role) -> bool {
        self.first(role).is_some()
    }

    pub fn first(&self, role: Role) -> Option<usize> {
        self.columns(role, ROW_END).next()
    }

    /// The column that says whose a row is: the visit's id, or else the client.
    pub fn requester(&self) -> Option<usize> {
        self.first(Role::Visit).or(self.first(Role::Client))
    }

    /// Whether `role` has more columns than `most`.
    pub fn exceeds(&self, role: Role, most: usize) -> bool {
        self.columns(role, ROW_END).nth(most).is_some()
    }

    /// The columns with `role`, among the first `width`.
    pub fn columns(&self, role: Role, width: usize) -> impl Iterator<Item = usize> + Clone {
        self.0.iter().filter(move |(own, _)| *own == role).flat_map(move |(_, run)| run.start..run.end.min(width))
    }

    pub fn role_of(&self, column: usize) -> Option<Role> {
        self.0.iter().find(|(_, run)| run.contains(&column)).map(|&(role, _)| role)
    }
}
