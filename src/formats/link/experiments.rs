//! What a link says of the Experiments tab, and of homework.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::{common::Invalid, search::Variation};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Experiment {
    Table1,
    Table2,
    Figure1,
    Cost,
    Max,
    Climbs,
    Stretch,
    Tomorrow,
    Conclusion,
    Compare,
    Homework,
}

impl Experiment {
    pub const ALL: [Self; 11] = [
        Self::Table1,
        Self::Table2,
        Self::Figure1,
        Self::Cost,
        Self::Max,
        Self::Climbs,
        Self::Stretch,
        Self::Tomorrow,
        Self::Conclusion,
        Self::Compare,
        Self::Homework,
    ];
    pub const SEEDS: RangeInclusive<u64> = 1..=200;

    pub fn key(self) -> &'static str {
        [
            "table1",
            "table2",
            "figure1",
            "cost",
            "max",
            "climbs",
            "stretch",
            "tomorrow",
            "conclusion",
            "compare",
            "homework",
        ][self as usize]
    }

    /// Whether it runs on the user's own case.
    pub fn is_own(self) -> bool {
        matches!(self, Self::Compare | Self::Homework)
    }

    /// Timings are cleaner when no other thread competes for the core and its cache.
    pub fn must_run_alone(self) -> bool {
        self == Self::Cost
    }

    /// A test needs many more than a mean does.
    pub fn usual_seeds(self) -> u64 {
        if self.is_own() || self == Self::Conclusion { 30 } else { 5 }
    }
}

/// How the race's searches are compared.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Comparing {
    /// Otherwise each seed also draws the demand, where that is generated.
    pub keeps_instance: bool,
    pub variation: Option<Variation>,
    pub is_against_time: bool,
}

/// The budget of homework whose race has none.
pub const USUAL_HOMEWORK_TRIES: u64 = 3_000;
const LONGEST_NAME: usize = 60;

/// On one line, and with nothing that would turn the text round it backwards or hide in it.
pub fn student_name(text: &str) -> Result<String, Invalid> {
    let is_gap = |letter: char| {
        letter.is_whitespace()
            || letter.is_control()
            || matches!(letter, '\u{200b}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
    };
    let name = text.split(is_gap).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    let too_long = || Invalid(format!("a name has at most {LONGEST_NAME} characters"));
    (name.chars().count() <= LONGEST_NAME).then_some(name).ok_or_else(too_long)
}
