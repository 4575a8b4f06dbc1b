//! What a user can tell the reader.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::model::{Invalid, quoted};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Form {
    Matrix,
    Pairs,
    Visits,
    Log,
}

/// The decimal mark; the other of the two then separates thousands.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Decimal {
    Point,
    Comma,
}

/// How to read a date such as 01/02/2024.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// Whatever is `None` is told from the content.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    pub form: Option<Form>,
    pub decimal: Option<Decimal>,
    pub dates: Option<DateOrder>,
    /// In a matrix, the column is the first file and the row the second.
    pub column_is_from: bool,
    /// In a log, a longer pause ends a visit.
    pub idle_minutes: f64,
    /// Keep only this many of the most requested files.
    pub top: Option<usize>,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self { form: None, decimal: None, dates: None, column_is_from: false, idle_minutes: 30.0, top: None }
    }
}

/// Gives a choice its names in flags and menus.
macro_rules! named_choices {
    ($choice:ty { $($value:ident: $key:literal),+ }) => {
        impl $choice {
            pub fn key(self) -> &'static str {
                match self { $(Self::$value => $key),+ }
            }
        }

        impl FromStr for $choice {
            type Err = Invalid;

            fn from_str(text: &str) -> Result<Self, Invalid> {
                match text.to_ascii_lowercase().as_str() {
                    $($key => Ok(Self::$value),)+
                    _ => Err(Invalid(format!("{} is not one of {}", quoted(text), [$($key),+].join(", ")))),
                }
            }
        }
    };
}

named_choices!(Form { Matrix: "matrix", Pairs: "pairs", Visits: "visits", Log: "log" });
named_choices!(Decimal { Point: "point", Comma: "comma" });
named_choices!(DateOrder { DayFirst: "day-first", MonthFirst: "month-first" });
