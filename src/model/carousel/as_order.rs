//! A list of names as an order of a scenario's own files.

use std::collections::HashMap;

use super::{NameMatches, PlayedLap};
use crate::common::{Invalid, quoted, thousands};

/// A message names so many faults of each kind.
const MOST_NAMED: usize = 3;

impl PlayedLap {
    /// The file of each entry, and a note if any name was taken in another spelling.
    fn matched(&self, names: &[String]) -> (Vec<Option<usize>>, Option<String>) {
        let mut places: HashMap<&str, usize> = HashMap::new();
        let mut listed = Vec::new();
        for entry in &self.entries {
            if *places.entry(&entry.name).or_insert(listed.len()) == listed.len() {
                listed.push(entry.name.as_str());
            }
        }
        let matches = NameMatches::new(&names.iter().map(String::as_str).collect::<Vec<_>>(), &listed);
        let mut file_of = vec![None; listed.len()];
        for (file, place) in matches.places.into_iter().enumerate() {
            place.into_iter().for_each(|place| file_of[place] = Some(file));
        }
        (self.entries.iter().map(|entry| file_of[places[entry.name.as_str()]]).collect(), matches.note)
    }

    /// Whether it is meant as an order of these files, even if a faulty one: most of its names are theirs, and it has
    /// half of them, or else nothing but them, each once.
    pub fn is_meant_for(&self, names: &[String]) -> bool {
        let known: Vec<usize> = self.matched(names).0.into_iter().flatten().collect();
        let mut is_listed = vec![false; names.len()];
        let different = known.iter().filter(|&&file| !std::mem::replace(&mut is_listed[file], true)).count();
        let entries = self.entries.len();
        different > 1 && 2 * known.len() > entries && (2 * different >= names.len() || different == entries)
    }

    /// The files in turn, with any note on spelling. An error names what is unknown, doubled and missing.
    pub fn as_order(&self, names: &[String], may_repeat: bool) -> Result<(Vec<usize>, Option<String>), Invalid> {
        let (files, note) = self.matched(names);
        let is_one_line = self.entries.first().map(|entry| entry.line) == self.entries.last().map(|entry| entry.line);
        let (mut unknown, mut doubled, mut copies) = (Vec::new(), Vec::new(), vec![0; names.len()]);
        for ((entry, file), number) in self.entries.iter().zip(&files).zip(1..) {
            let place = if is_one_line { format!("name {number}") } else { format!("line {}", entry.line) };
            let named = || format!("{} ({place})", quoted(&entry.name));
            match *file {
                None => unknown.push(named()),
                Some(file) => {
                    copies[file] += 1;
                    doubled.extend((copies[file] == 2 && !may_repeat).then(named));
                }
            }
        }
        let missing = names.iter().zip(&copies).filter(|(_, copies)| **copies == 0).map(|(name, _)| quoted(name));
        let faults = [("there is no file", unknown), ("it repeats", doubled), ("it leaves out", missing.collect())];
        let causes: Vec<String> = faults.iter().filter_map(|(what, named)| cause(what, named)).collect();
        if causes.is_empty() {
            Ok((files.into_iter().flatten().collect(), note))
        } else {
            Err(Invalid(causes.join("; ")))
        }
    }
}

fn cause(what: &str, named: &[String]) -> Option<String> {
    let (first, rest) = named.split_at(named.len().min(MOST_NAMED));
    let more = if rest.is_empty() { String::new() } else { format!(" and {} more", thousands(rest.len())) };
    (!first.is_empty()).then(|| format!("{what} {}{more}", first.join(", ")))
}
