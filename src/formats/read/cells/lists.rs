//! Lists inside a cell: `tea;scone`, `home > news`, `['tea', 'scone']`.

use crate::formats::read::Separator;

/// Rarest in names first.
pub const SEPARATORS: [Separator; 6] =
    [Separator('→'), Separator('>'), Separator::BAR, Separator::SEMICOLON, Separator::COMMA, Separator::SPACES];

/// As JSON, Python, R and SQL write a list.
const BRACKETS: [(&str, &str); 6] =
    [("frozenset({", "})"), ("[", "]"), ("{", "}"), ("c(", ")"), ("('", ")"), ("set(", ")")];

pub fn inside_brackets(cell: &str) -> Option<&str> {
    BRACKETS.iter().find_map(|&(open, close)| {
        let inside = cell.strip_suffix(close).filter(|inside| inside.starts_with(open))?;
        Some(&inside[open.trim_end_matches('\'').len()..])
    })
}

/// The items, trimmed and unquoted, without the empty ones.
pub fn items(cell: &str, Separator(mark): Separator) -> impl Iterator<Item = &str> + Clone {
    let mut rest = inside_brackets(cell).unwrap_or(cell);
    let next = move || {
        rest = rest.trim_start_matches(|c: char| c == mark || c.is_whitespace());
        let quoted = ['\'', '"'].into_iter().find_map(|quote| rest.strip_prefix(quote)?.split_once(quote));
        let ends_item = |after: &str| {
            let next = after.trim_start_matches(|c| c != mark && " -=".contains(c));
            next.is_empty() || next.starts_with(mark)
        };
        let quoted = quoted.filter(|(_, after)| ends_item(after));
        let (item, after) = quoted.or_else(|| rest.split_once(mark)).unwrap_or((rest, ""));
        // What is left of an arrow such as -> or =>.
        let item = if mark == '>' && !after.is_empty() { item.trim_end_matches(['-', '=']) } else { item };
        (!std::mem::replace(&mut rest, after).is_empty()).then_some(item.trim())
    };
    std::iter::from_fn(next).filter(|item| !item.is_empty())
}

/// `tea` from `["tea"]`.
pub fn only_item(cell: &str) -> Option<&str> {
    let mut items = items(cell, Separator::COMMA);
    cell.starts_with('[').then(|| items.next())?.filter(|_| items.next().is_none())
}
