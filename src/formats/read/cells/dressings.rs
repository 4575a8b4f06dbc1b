//! Takes a time stamp out of its brackets, quotes and tags, and gives its clock time colons.

use std::borrow::Cow;

use super::numbers::is_number;

const WRAPPING: [char; 11] = ['[', ']', '(', ')', '<', '>', '{', '}', '"', '\'', ' '];

pub fn undressed(cell: &str) -> Cow<'_, str> {
    let stamp = without_tag(cell).trim_matches(WRAPPING);
    if !stamp.is_ascii() && stamp.contains('年') {
        let dashed = stamp.replace(['年', '月'], "-").replace('日', " ").replace(['時', '时', '分'], ":");
        return dashed.trim_end_matches([':', '秒', ' ']).to_owned().into();
    }
    // Ruby's logger adds the number of its process.
    if let Some((stamp, _)) = stamp.rsplit_once('#').filter(|(stamp, id)| stamp.ends_with(' ') && is_number(id)) {
        return stamp.trim_end().into();
    }
    if stamp.ends_with(".m.") {
        return stamp.replace(".m.", "m").into();
    }
    if let Some(count) = ["ms", "s"].iter().find_map(|unit| stamp.strip_suffix(unit).filter(|count| is_number(count))) {
        return count.into();
    }
    with_colons(stamp).map_or(stamp.into(), Cow::from)
}

/// `[web] 2024/03/14 09:00`, `INFO 2024-03-14 09:00`, `ts=1710406800` or `Timestamp('2024-03-14 09:00')`.
fn without_tag(cell: &str) -> &str {
    if let Some((tag, rest)) = cell.strip_prefix('[').and_then(|inside| inside.split_once("] "))
        && !tag.contains(':')
        && rest.contains(':')
        && rest.len() >= "Mar 4 09:00:00".len()
    {
        return rest;
    }
    let Some(start) = cell.find(|c: char| c.is_ascii_digit()).filter(|&start| start > 0) else { return cell };
    let (tag, rest) = cell.split_at(start);
    let is_tag = tag.contains(['[', '(', '=', ':']) || !tag.contains(char::is_lowercase);
    if !is_tag || tag.ends_with(char::is_alphabetic) || !tag.contains(char::is_alphabetic) {
        return cell;
    }
    let date = rest.split([' ', ':']).next().unwrap_or("");
    let is_stamp = date.matches(['-', '/', '.']).count() >= 2 && rest.contains(':');
    let is_count = || {
        let tag = tag.to_lowercase();
        ["time", "date", "ts="].iter().any(|word| tag.contains(word))
            && rest.bytes().take_while(u8::is_ascii_digit).count() >= 9
    };
    if is_stamp || is_count() { rest.trim_end_matches('/') } else { cell }
}

/// For `09.00.05`, `09-00-05` or `9h00` after a whole date, as in file names and in some languages.
fn with_colons(stamp: &str) -> Option<String> {
    if stamp.contains(':') {
        return None;
    }
    stamp.match_indices([' ', 'T', '_', '-']).take(8).find_map(|(at, _)| {
        let date = &stamp[..at];
        let clock = clock_with_colons(&stamp[at + 1..])?;
        let fields = date.split(|c: char| !c.is_alphanumeric()).filter(|field| !field.is_empty());
        (fields.count() >= 3 && date.len() >= 8).then(|| format!("{date} {clock}"))
    })
}

fn clock_with_colons(text: &str) -> Option<String> {
    let (hour, rest) = text.split_at(text.find(['.', '-', 'h']).filter(|length| (1..=2).contains(length))?);
    let (minute, rest) = two_digits(&rest[1..])?;
    Some(match rest.strip_prefix(['.', '-', 'm']).and_then(two_digits) {
        Some((second, rest)) => format!("{hour}:{minute}:{second}{rest}"),
        None => format!("{hour}:{minute}{rest}"),
    })
}

fn two_digits(text: &str) -> Option<(&str, &str)> {
    (text.bytes().take_while(u8::is_ascii_digit).count() == 2).then(|| text.split_at(2))
}
