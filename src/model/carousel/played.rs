//! A lap that is played already, by its files' names.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};

use crate::{
    common::{Invalid, counted, quoted, sort_items, thousands},
    model::Scenario,
    terms::{MAX_FILES, PlayedEntry},
};

/// Lengths that differ by less than this part are the same, but for rounding.
const SAME_LENGTH: f64 = 1e-6;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct PlayedLap {
    pub entries: Vec<PlayedEntry>,
    /// What the reader assumed, in whole sentences.
    pub notes: Vec<String>,
}

/// A file, with the first entry of each of its parts. One that is sent whole has one part.
pub(super) struct PlayedFile<'a> {
    pub name: &'a str,
    pub parts: Vec<&'a PlayedEntry>,
}

/// What a name such as `map.png [2/3]` says.
#[derive(Clone)]
struct PartName<'a> {
    file: &'a str,
    number: usize,
    count: usize,
}

impl<'a> PartName<'a> {
    fn of(name: &'a str) -> Option<Self> {
        let (file, fraction) = name.strip_suffix(']')?.rsplit_once(" [")?;
        let (number, count) = fraction.split_once('/')?;
        let part = Self { file, number: number.parse().ok()?, count: count.parse().ok()? };
        (part.count > 1 && (1..=part.count).contains(&part.number)).then_some(part)
    }
}

impl PlayedEntry {
    /// The name, without what marks a part.
    pub fn file(&self) -> &str {
        let may_be_part = self.bytes.is_some() || self.length.is_none();
        PartName::of(&self.name).filter(|_| may_be_part).map_or(&self.name, |part| part.file)
    }

    /// Where its bytes are known.
    pub(super) fn size(&self) -> Option<f64> {
        self.bytes.map(|[first, last]| last.saturating_sub(first) as f64 + 1.0).or(self.whole_size)
    }
}

impl PlayedLap {
    pub fn has_lengths(&self) -> bool {
        self.entries.iter().any(|entry| entry.length.is_some())
    }

    /// In the order in which they first go out. Where a timetable has bytes, they say what is a part. Otherwise a
    /// name is no part's if `scenario` has a file that is called just so, or if the lap also has the whole file.
    pub(super) fn files(&self, scenario: &Scenario) -> Result<Vec<PlayedFile<'_>>, Invalid> {
        let known: HashSet<&str> = scenario.names().iter().map(String::as_str).collect();
        let mut places: HashMap<&str, usize> = HashMap::new();
        let mut numbered: Vec<Vec<(PartName, &PlayedEntry)>> = Vec::new();
        let entries = self.first_entries()?;
        let listed: HashSet<&str> = entries.iter().map(|entry| entry.name.as_str()).collect();
        for entry in entries {
            let is_part = |part: &PartName| {
                let is_expected = scenario.terms().split.is_some() || known.contains(part.file);
                let is_whole =
                    entry.whole_size.is_some() || known.contains(entry.name.as_str()) || listed.contains(part.file);
                entry.bytes.is_some() || (is_expected && !is_whole)
            };
            let part = PartName::of(&entry.name).filter(is_part).unwrap_or(PartName {
                file: &entry.name,
                number: 1,
                count: 1,
            });
            let place = *places.entry(part.file).or_insert(numbered.len());
            numbered.resize_with(places.len(), Vec::new);
            numbered[place].push((part, entry));
        }
        numbered.into_iter().map(PlayedFile::of_parts).collect()
    }

    /// The first entry with each name.
    fn first_entries(&self) -> Result<Vec<&PlayedEntry>, Invalid> {
        let mut places: HashMap<&str, usize> = HashMap::new();
        let mut firsts: Vec<&PlayedEntry> = Vec::new();
        for entry in &self.entries {
            let place = *places.entry(&entry.name).or_insert(firsts.len());
            let Some(first) = firsts.get(place) else {
                firsts.push(entry);
                continue;
            };
            if first.length.zip(entry.length).is_some_and(|(one, other)| !is_same_length(one, other)) {
                let name = quoted(&entry.name);
                return Err(Invalid(format!("line {}: {name} has another length on line {}", entry.line, first.line)));
            }
        }
        match firsts.len() {
            0 => Err(Invalid("the schedule is empty".into())),
            1..=MAX_FILES => Ok(firsts),
            count => {
                let most = thousands(MAX_FILES);
                Err(Invalid(format!("the schedule has {}, and the limit is {most}", counted(count, "file"))))
            }
        }
    }
}

impl<'a> PlayedFile<'a> {
    fn of_parts(mut parts: Vec<(PartName<'a>, &'a PlayedEntry)>) -> Result<Self, Invalid> {
        sort_items(&mut parts, |one, other| one.0.number.cmp(&other.0.number));
        let name = parts[0].0.file;
        if (1..).zip(&parts).all(|(number, (part, _))| part.number == number && part.count == parts.len()) {
            return Ok(Self { name, parts: parts.into_iter().map(|(_, entry)| entry).collect() });
        }
        Err(Invalid(format!("line {}: the parts of {} do not make up the file", parts[0].1.line, quoted(name))))
    }

    pub fn first(&self) -> &'a PlayedEntry {
        self.parts[0]
    }
}

pub(super) fn is_same_length(one: f64, other: f64) -> bool {
    (one - other).abs() <= SAME_LENGTH * one.max(other)
}
