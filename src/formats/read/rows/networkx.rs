//! Edge lists as networkx writes them: `News Sport {'weight': 5}`.

use std::borrow::Cow;

use crate::formats::read::ReadError;

pub const ENDS: [&str; 2] = ["source", "target"];

/// The two ends of an edge, and its attributes as written.
pub fn edge(line: &str) -> Option<([&str; 2], &str)> {
    let (ends, attributes) = line.strip_suffix('}')?.split_once('{')?;
    let separator = ends.chars().next_back().filter(|mark| " \t,;|".contains(*mark))?;
    let (from, to) = ends.trim_end_matches(separator).split_once(separator)?;
    let is_dictionary = attributes.is_empty() || (attributes.starts_with(['\'', '"']) && attributes.contains(':'));
    (is_dictionary && !to.trim().contains(separator)).then_some(([from.trim(), to.trim()], attributes))
}

pub fn attributes(written: &str) -> impl Iterator<Item = (&str, &str)> {
    written.split(',').take(100).filter_map(|attribute| {
        let (key, value) = attribute.split_once(':')?;
        // numpy 2 writes its numbers as np.float64(0.5).
        let value =
            value.trim().strip_suffix(')').and_then(|call| call.split_once('(')).map_or(value, |(_, number)| number);
        Some((key.trim().trim_matches(['\'', '"']), value.trim().trim_matches(['\'', '"'])))
    })
}

pub fn cells<'a>(line: &'a str, number: usize, columns: &[String]) -> Result<Vec<Cow<'a, str>>, ReadError> {
    let (ends, written) =
        edge(line).ok_or_else(|| ReadError::on_line(number, "this is not two names and their {attributes}"))?;
    let value = |column: &String| match attributes(written).find(|(key, _)| key == column) {
        Some((_, value)) => value,
        // As in networkx, an edge with no weight counts once.
        None if column == "weight" => "1",
        None => "",
    };
    Ok(ends.into_iter().chain(columns[ENDS.len()..].iter().map(value)).map(Cow::from).collect())
}
