//! What a column of the sample holds.

use std::collections::{HashMap, HashSet};

use super::{
    vocabulary::{self, Hint, Strength},
    vote::{mostly, share},
};
use crate::formats::read::{
    Role,
    cells::{self, addresses, dressings::undressed, numbers, requests, stamps::StampParts, times},
};

/// A column's kind is voted on by this many of its cells.
const VOTERS: usize = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Empty,
    Whole,
    Fraction,
    /// Numbers that all read as recent times.
    NumberTime,
    Stamp,
    Date,
    Clock,
    Address,
    Path,
    /// Letters with a number, and no space: `T17`, `u-204`.
    Code,
    Word,
}

impl Kind {
    pub fn of(cell: &str) -> Self {
        if numbers::is_missing(cell) {
            Self::Empty
        } else if numbers::is_number(cell) {
            match cell {
                _ if times::is_recent_count(cell) || (cell.len() > 8 && times::is_time_in_digits(cell)) => {
                    Self::NumberTime
                }
                _ if numbers::is_whole_number(cell) => Self::Whole,
                _ => Self::Fraction,
            }
        } else if addresses::first_ip(cell).is_some() {
            Self::Address
        } else if requests::is_path(cell) {
            Self::Path
        } else if times::is_written_time(cell) {
            match StampParts::of(&undressed(cell)) {
                parts if parts.clock.is_empty() => Self::Date,
                parts if parts.date.is_empty() => Self::Clock,
                _ => Self::Stamp,
            }
        } else if cell.contains(|c: char| c.is_ascii_digit())
            && cell.chars().all(|c| c.is_alphanumeric() || "-_#".contains(c))
        {
            Self::Code
        } else {
            Self::Word
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Whole | Self::Fraction | Self::NumberTime)
    }

    pub fn is_written_time(self) -> bool {
        matches!(self, Self::Stamp | Self::Date | Self::Clock)
    }

    pub fn is_text(self) -> bool {
        matches!(self, Self::Address | Self::Path | Self::Code | Self::Word)
    }

    /// Of a set of cells: the kind that most have.
    pub fn of_most<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let kinds: Vec<Self> = cells.map(Self::of).filter(|&kind| kind != Self::Empty).take(VOTERS).collect();
        let part = |test: &dyn Fn(Self) -> bool| share(kinds.iter().map(|&kind| test(kind)));
        let has = |kind| kinds.contains(&kind);
        if kinds.is_empty() {
            Self::Empty
        } else if part(&Self::is_number) > 0.5 {
            let is_time = part(&|kind| kind == Self::NumberTime) >= 0.9 * part(&Self::is_number);
            if is_time {
                Self::NumberTime
            } else if has(Self::Fraction) {
                Self::Fraction
            } else {
                Self::Whole
            }
        } else if part(&Self::is_written_time) > 0.5 {
            [Self::Stamp, Self::Date].into_iter().find(|&kind| has(kind)).unwrap_or(Self::Clock)
        } else {
            let is_usual = |&(wanted, least): &(Self, f64)| part(&|kind| kind == wanted) >= least;
            [(Self::Address, 0.5), (Self::Path, 0.6), (Self::Code, 0.9)]
                .into_iter()
                .find(is_usual)
                .map_or(Self::Word, |(kind, _)| kind)
        }
    }
}

pub struct Column<'a> {
    pub index: usize,
    pub name: &'a str,
    pub hint: Option<Hint>,
    pub kind: Kind,
    /// One for each row of the sample, filled or not.
    pub cells: Vec<&'a str>,
    pub values: HashSet<&'a str>,
}

impl<'a> Column<'a> {
    pub fn new(index: usize, name: &'a str, cells: Vec<&'a str>) -> Self {
        let kind = Kind::of_most(cells.iter().copied());
        let value = |cell: &'a str| if kind == Kind::Address { addresses::client(cell) } else { cell };
        let cells: Vec<&str> = cells.into_iter().map(value).collect();
        let values = cells.iter().copied().filter(|cell| !numbers::is_missing(cell)).collect();
        Self { index, name, hint: vocabulary::hint(name), kind, cells, values }
    }

    pub fn filled(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells.iter().copied().filter(|cell| !numbers::is_missing(cell))
    }

    pub fn filled_share(&self) -> f64 {
        share(self.cells.iter().map(|cell| !numbers::is_missing(cell)))
    }

    /// How strongly its name, or the user, says that it has `role`.
    pub fn strength(&self, role: Role) -> Option<Strength> {
        self.hint.filter(|hint| hint.role == role).map(|hint| hint.strength)
    }

    pub fn is_named(&self, role: Role) -> bool {
        self.strength(role).is_some()
    }

    pub fn is_given(&self) -> bool {
        self.hint.is_some_and(|hint| hint.strength == Strength::Given)
    }

    pub fn names_requester(&self) -> bool {
        self.is_named(Role::Visit) || self.is_named(Role::Client)
    }

    pub fn is_constant(&self) -> bool {
        self.values.len() == 1 && self.cells.len() > 1
    }

    pub fn repeats(&self) -> bool {
        self.values.len() < self.filled().count()
    }

    /// Whether equal values stand together.
    pub fn is_grouped(&self) -> bool {
        self.repeats() && self.cells.chunk_by(|a, b| a == b).count() == self.values.len()
    }

    /// A few values, mixed through many rows, more likely name a category than files or clients.
    pub fn is_like_category(&self) -> bool {
        self.values.len() <= 3 && self.cells.len() > 50 && !self.is_grouped()
    }

    /// 7, 8, 9, ….
    pub fn counts_up(&self) -> bool {
        let number = |cell: &str| cell.parse::<u32>().ok().map(u64::from);
        self.cells.len() > 1
            && self.cells.windows(2).all(|two| number(two[0]).is_some_and(|first| number(two[1]) == Some(first + 1)))
    }

    /// Whether its numbers never rise, as in a ranking.
    pub fn falls(&self) -> bool {
        let numbers = || self.filled().filter_map(numbers::parse_either);
        self.values.len() > 1 && numbers().is_sorted_by(|earlier, later| earlier >= later)
    }

    /// Whether it holds HTTP methods, whatever it is called.
    pub fn has_methods(&self) -> bool {
        share(self.filled().map(|cell| requests::is_method(&cell.to_ascii_uppercase()))) > 0.8
    }

    /// Whether at least half of its filled cells are numbers, whatever its kind.
    pub fn has_numbers(&self) -> bool {
        mostly(self.filled().map(numbers::is_number))
    }

    pub fn has_only_booleans(&self) -> bool {
        self.cells.iter().all(|cell| cells::boolean(cell).is_some())
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        !self.values.is_disjoint(&other.values)
    }

    /// Whether each value here comes with just one value of `other`.
    pub fn determines(&self, other: &Self) -> bool {
        let mut seen = HashMap::new();
        let filled = self
            .cells
            .iter()
            .zip(&other.cells)
            .filter(|(own, others)| !numbers::is_missing(own) && !numbers::is_missing(others));
        filled.into_iter().all(|(own, others)| *seen.entry(own).or_insert(others) == others)
    }

    /// Whether a header or the user says that it holds files, and not addresses.
    pub fn declares_files(&self) -> bool {
        let says_files = self.hint.is_some_and(|hint| matches!(hint.role, Role::From | Role::To | Role::Item));
        self.is_given()
            || (says_files && !vocabulary::has_any(self.name, "ip ipv4 ipv6 addr address srcip dstip client host"))
    }
}
