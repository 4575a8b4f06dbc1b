//! The fields of a log's line. Quotes and brackets hold a field together, but never past the line's end.

/// The most fields that are taken from a line.
const MAX_FIELDS: usize = 1000;

pub fn split(line: &str) -> impl Iterator<Item = &str> + Clone {
    let mut rest = line;
    // Once a quote or a bracket finds no end, no later one on the line can.
    let mut may_close = [true; 2];
    let next = move || {
        rest = rest.trim_start();
        let enclosed =
            [('"', '"'), ('[', ']')].into_iter().zip(&mut may_close).find_map(|((open, close), may_close)| {
                let inside = rest.strip_prefix(open).filter(|_| *may_close && !is_address_with_port(rest))?;
                let ends_field = |&(at, _): &(usize, &str)| {
                    !inside[..at].ends_with('\\') && inside[at + 1..].chars().next().is_none_or(char::is_whitespace)
                };
                let end = inside.match_indices(close).find(ends_field);
                *may_close = end.is_some();
                end.map(|(at, _)| (&inside[..at], &inside[at + 1..]))
            });
        let (field, after) = enclosed.or_else(|| rest.split_once([' ', '\t'])).unwrap_or((rest, ""));
        (!std::mem::replace(&mut rest, after).is_empty()).then_some(field)
    };
    std::iter::from_fn(next).take(MAX_FIELDS)
}

/// `[2001:db8::1]:443`.
fn is_address_with_port(rest: &str) -> bool {
    rest.starts_with('[') && rest.split(' ').next().is_some_and(|field| field.contains("]:"))
}
