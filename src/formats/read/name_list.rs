//! A list of names, as people and programs write one: a name a line, numbered, all on one line, or as JSON.

use std::collections::HashSet;

use serde::Deserialize;

use super::cells::{is_among, numbers, plain};
use crate::terms::{MAX_TRANSMISSIONS, PlayedEntry};

const SEPARATORS: [&str; 8] = [",", ";", "\t", "→", "->", ">", "|", " "];
/// What a spreadsheet puts round its cells.
const CELL_ENDS: [char; 3] = [',', ';', '"'];

/// Each name with its line.
type Names = Vec<(usize, String)>;

/// Of all ways to read the text, the one that finds most of the `known` names. In a tie, that is one name a line.
pub fn read(text: &str, known: &HashSet<&str>) -> Vec<PlayedEntry> {
    let mut lines = one_a_line(text, known);
    if lines.first().is_some_and(|(_, name)| !known.contains(name.as_str()) && is_among(&plain(name), "order schedule"))
    {
        lines.remove(0);
    }
    let is_one_row = lines.len() == 1 || lines.first().is_some_and(|(_, first)| first.starts_with(['[', '(']));
    let rows = SEPARATORS.iter().filter(|_| is_one_row).map(|separator| in_a_row(&lines, separator, known));
    let others: Vec<Names> = rows.chain([without_marks(&lines), from_json(text)]).flatten().collect();
    let found = |names: &Names| names.iter().filter(|(_, name)| known.contains(name.as_str())).count();
    let best = others.into_iter().fold(lines, |best, other| if found(&other) > found(&best) { other } else { best });
    let entry = |(line, name)| PlayedEntry { line, name, ..PlayedEntry::default() };
    best.into_iter().take(MAX_TRANSMISSIONS + 1).map(entry).collect()
}

fn one_a_line(text: &str, known: &HashSet<&str>) -> Names {
    let entry = |(line, name): (usize, &str)| {
        let is_comment = ["# ", "#EXT", "// ", "```", "sep="].iter().any(|start| name.starts_with(start));
        // A spreadsheet puts quotes round a name with a comma.
        let unquoted = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let name = match unquoted {
            _ if known.contains(name) => name.to_owned(),
            _ if name.trim_matches(CELL_ENDS).is_empty() || is_comment => return None,
            Some(inside) if !inside.replace("\"\"", "").contains('"') => inside.replace("\"\"", "\""),
            _ => name.to_owned(),
        };
        Some((line, name))
    };
    (1..).zip(text.lines().map(str::trim)).filter_map(entry).take(MAX_TRANSMISSIONS + 2).collect()
}

/// Such as `A, B, C` or `['A', 'B', 'C']`. With a number that is no name, it is rather a row of a table.
fn in_a_row(lines: &Names, separator: &str, known: &HashSet<&str>) -> Option<Names> {
    let mut names = Names::new();
    for (line, text) in lines {
        for cell in text.split(separator).map(str::trim) {
            let bare = cell.trim_matches(['[', ']', '(', ')', '"', '\'', ' ']);
            let name = if known.contains(cell) { cell } else { bare };
            // R starts each line with an index in brackets.
            let is_index = cell.starts_with('[') && cell.ends_with(']') && numbers::is_number(name);
            if numbers::is_number(name) && !known.contains(name) && !is_index {
                return None;
            }
            names.extend((!name.is_empty() && !is_index).then(|| (*line, name.to_owned())));
        }
    }
    Some(names)
}

/// Every line has a bullet in front, or a number that counts up from 0 or 1. Other numbers would be counts.
fn without_marks(lines: &Names) -> Option<Names> {
    let first = usize::from(!lines.first()?.1.starts_with('0'));
    let unmarked = |((line, text), number): (&(usize, String), usize)| {
        let text = text.trim_matches(CELL_ENDS);
        let rest = text.strip_prefix(['-', '*', '•']).or_else(|| text.strip_prefix(&number.to_string()))?;
        let name = rest.trim_start_matches(['.', ')', ':']).trim_start().trim_start_matches(CELL_ENDS).trim_start();
        (name.len() < rest.len()).then(|| (*line, name.to_owned()))
    };
    lines.iter().zip(first..).map(unmarked).collect()
}

/// An array of names, or what `solve --json` prints. Its names count as lines.
fn from_json(text: &str) -> Option<Names> {
    #[derive(Deserialize)]
    struct Report {
        schedule: Vec<String>,
    }
    let report = || serde_json::from_slice::<Report>(text.as_bytes()).map(|report| report.schedule);
    let names: Vec<String> = serde_json::from_slice(text.as_bytes()).or_else(|_| report()).ok()?;
    Some((1..).zip(names).collect())
}
