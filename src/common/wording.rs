//! Errors, and how numbers and users' text are written in them.

use std::ops::RangeInclusive;

/// A value that the model cannot take. The text names the cause and can be shown to the user.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Invalid(pub String);

/// Users' text as it stands in a message: quoted, on one line, and short.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let printable = |c: char| if c.is_control() { '\u{fffd}' } else { c };
    let start: String = text.chars().take(LONGEST).map(printable).collect();
    let ellipsis = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("“{start}{ellipsis}”")
}

/// A count with thousands separators.
pub fn thousands(count: impl ToString) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

pub fn whole_number(text: &str, range: RangeInclusive<u64>) -> Result<u64, Invalid> {
    text.trim().parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        let (least, most) = (thousands(range.start()), thousands(range.end()));
        Invalid(format!("{} is not a whole number from {least} to {most}", quoted(text)))
    })
}

/// Such as `12`, `-.5` or `3e-2`. Rust alone would also read "inf" and "NaN".
pub fn decimal_number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Such as "1 file" or "1,200 files".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(count), if count == 1 { "" } else { "s" })
}

/// The place of `text` among `choices`. The error lists them.
pub fn one_of(text: &str, choices: &[impl AsRef<str>]) -> Result<usize, Invalid> {
    let choices: Vec<&str> = choices.iter().map(AsRef::as_ref).collect();
    let unknown = || Invalid(format!("{} is not one of {}", quoted(text), choices.join(", ")));
    choices.iter().position(|&choice| choice == text).ok_or_else(unknown)
}

/// Such as "A, B and C".
pub fn listed(items: &[String]) -> String {
    match items {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}

/// Such as "A, B and 7 more".
pub fn listed_up_to(most: usize, items: impl ExactSizeIterator<Item = String>) -> String {
    let more = (items.len() > most).then(|| format!("{} more", thousands(items.len() - most)));
    listed(&items.take(most).chain(more).collect::<Vec<_>>())
}

/// For our own English. Unicode's table of capitals would add 6 kB to the first load.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}
