//! Lines of labelled fields, as in logfmt (`path=/news status=200`) and LTSV (`path:/news`). Each label is a column.

use std::borrow::Cow;

use crate::formats::read::Separator;

const MAX_FIELDS: usize = 200;
const LONGEST_LABEL: usize = 60;
/// Fields with no label are the first columns, and have this name and a number.
const UNLABELLED: &str = "unlabelled";

/// The label that `text` starts with, and what follows its mark.
fn label(text: &str) -> Option<(&str, &str)> {
    let length = text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"_-.@".contains(byte)).count();
    let (label, rest) = text.split_at(length);
    // A URL, an IPv6 address and a wiki's `File:Map.png` have a colon too.
    let after_colon = || {
        let is_label = label.starts_with(|c: char| !c.is_ascii_uppercase()) || rest.starts_with(": ");
        rest.strip_prefix(':').filter(|value| is_label && !value.starts_with("//") && !value.starts_with(':'))
    };
    let is_word = length <= LONGEST_LABEL && label.starts_with(|c: char| c.is_ascii_alphabetic() || "_@".contains(c));
    rest.strip_prefix('=').or_else(after_colon).filter(|_| is_word).map(|value| (label, value))
}

/// The value that `text` starts with, which quotes or brackets may hold together, and what follows it.
fn value(text: &str, Separator(mark): Separator) -> (&str, &str) {
    let text = if mark == ' ' { text } else { text.trim_start_matches(' ') };
    let enclosed = [('"', '"'), ('\'', '\''), ('[', ']')].into_iter().find_map(|(open, close)| {
        let inside = text.strip_prefix(open)?;
        let (end, _) = inside.match_indices(close).find(|&(end, _)| !inside[..end].ends_with('\\'))?;
        let rest = &inside[end + 1..];
        Some((&inside[..end], if rest.is_empty() { rest } else { rest.strip_prefix(mark)? }))
    });
    enclosed.or_else(|| text.split_once(mark)).unwrap_or((text, ""))
}

/// Each field's label, if it has one, and its value.
pub fn fields(mut line: &str, separator: Separator) -> impl Iterator<Item = (Option<&str>, &str)> {
    let next = move || {
        let field = Some(line.trim_start_matches(' ')).filter(|field| !field.is_empty())?;
        let (label, written) = label(field).map_or((None, field), |(label, rest)| (Some(label), rest));
        let found;
        (found, line) = value(written, separator);
        Some((label, found.trim()))
    };
    std::iter::from_fn(next).take(MAX_FIELDS)
}

/// The labels on a line that have a value.
pub fn labels(line: &str, separator: Separator) -> Vec<&str> {
    fields(line, separator).filter(|(_, value)| !value.is_empty()).filter_map(|(label, _)| label).collect()
}

pub fn columns(lines: &[&str], separator: Separator) -> Vec<String> {
    let unlabelled = |line: &&str| fields(line, separator).filter(|(label, _)| label.is_none()).count();
    let numbers = 1..=lines.iter().map(unlabelled).max().unwrap_or(0);
    let mut names: Vec<String> = numbers.map(|number| format!("{UNLABELLED} {number}")).collect();
    for label in lines.iter().flat_map(|line| fields(line, separator)).filter_map(|(label, _)| label) {
        if names.len() < 2 * MAX_FIELDS && !names.iter().any(|name| name == label) {
            names.push(label.into());
        }
    }
    names
}

/// None at all for a line with under two of the `columns`' labels.
pub fn cells<'a>(line: &'a str, separator: Separator, columns: &[String]) -> Vec<Cow<'a, str>> {
    let mut cells = vec![Cow::from(""); columns.len()];
    let mut unlabelled = (0..columns.len()).take_while(|&column| columns[column].starts_with(UNLABELLED));
    let mut labelled = 0;
    for (label, value) in fields(line, separator) {
        let column = label.map_or_else(|| unlabelled.next(), |label| columns.iter().position(|name| name == label));
        labelled += usize::from(label.and(column).is_some());
        column.into_iter().for_each(|column| cells[column] = value.into());
    }
    if labelled > 1 { cells } else { Vec::new() }
}
