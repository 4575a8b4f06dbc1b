//! One setting and a list of values for it, written `max:30,100,300`.

use std::{fmt, str::FromStr};

use super::{Lineup, SearchSpec};
use crate::common::{Invalid, decimal_number, one_of, whole_number};

#[derive(Debug, Clone, PartialEq)]
pub struct Variation {
    /// A setting of the table, or [`Self::TRIES`].
    pub setting: &'static str,
    /// Each is valid and differs from the others.
    pub values: Vec<String>,
}

impl Variation {
    pub const TRIES: &'static str = "tries";
    const MOST_VALUES: usize = 12;

    /// All that can be varied for these searches.
    pub fn settings(searches: impl Iterator<Item = SearchSpec>) -> Vec<&'static str> {
        let mut names = Vec::new();
        for name in searches.flat_map(|search| search.kind.settings).map(|setting| setting.name) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        names.push(Self::TRIES);
        names
    }

    /// `values` stand between commas or spaces.
    pub fn new(setting: &str, values: &str) -> Result<Self, Invalid> {
        let names = Self::settings(Lineup::choices());
        let setting = names[one_of(setting.trim(), &names)?];
        let mut written: Vec<String> = Vec::new();
        for text in values.split([',', ' ']).filter(|text| !text.is_empty()) {
            let value = match Lineup::choices().find(|search| search.has_setting(setting)) {
                Some(search) => search.with(setting, text)?.written(setting),
                None => whole_number(text, Lineup::TRIES)?.to_string(),
            };
            if written.contains(&value) {
                return Err(Invalid(format!("{value} is in the list twice")));
            }
            written.push(value);
            if written.len() > Self::MOST_VALUES {
                break;
            }
        }
        if !(1..=Self::MOST_VALUES).contains(&written.len()) {
            return Err(Invalid(format!("a list has 1 to {} values, between commas", Self::MOST_VALUES)));
        }
        Ok(Self { setting, values: written })
    }

    /// Whether the results are plotted against the values, in place of tries or time.
    pub fn spans_an_axis(&self) -> bool {
        self.values.len() > 1 && decimal_number(&self.values[0]).is_some()
    }

    /// All choices, or a few numbers round the default.
    pub fn usual(setting: &str) -> Result<Self, Invalid> {
        let all = Lineup::choices().flat_map(|search| search.kind.settings);
        let values = all.filter(|known| known.name == setting).map(|known| known.values.samples()).next();
        Self::new(setting, &values.unwrap_or_else(|| "1000,3000,10000,30000".into()))
    }

    /// The lineup with `value` in one lane. None where that lane's search has no such setting.
    pub fn applied(&self, lineup: &Lineup, lane: usize, value: &str) -> Option<Lineup> {
        let mut varied = lineup.clone();
        if self.setting != Self::TRIES {
            return varied.with_setting(lane, self.setting, value).ok();
        }
        varied.tries = value.parse().ok();
        Some(varied)
    }
}

impl FromStr for Variation {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let (setting, values) = text.split_once([':', '=']).unwrap_or((text, ""));
        Self::new(setting, values)
    }
}

impl fmt::Display for Variation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.setting, self.values.join(","))
    }
}
