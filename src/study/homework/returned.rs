//! Finds the page's links in any text, such as a heap of mails or a course site's export.

use percent_encoding::percent_decode_str;

use crate::{
    common::Invalid,
    formats::link::{self, Link, student_name},
};

const MOST_LINKS: usize = 200;

pub struct Returned {
    /// Counted from 1.
    pub line: usize,
    /// Empty where it has none. Even a broken link may have one.
    pub name: String,
    pub link: Result<Link, Invalid>,
}

/// In the order of the text. A link that comes twice, as in a quoted mail, counts once.
pub fn find_links(text: &str) -> Result<Vec<Returned>, Invalid> {
    let mut fragments: Vec<(usize, String)> = Vec::new();
    for (line, words) in (1..).zip(text.lines()) {
        for fragment in words.split(is_never_in_link).flat_map(fragments_in) {
            fragments.extend(fragments.iter().all(|(_, known)| *known != fragment).then_some((line, fragment)));
            if fragments.len() > MOST_LINKS {
                return Err(Invalid(format!("there are more than {MOST_LINKS} links; mark them in several lots")));
            }
        }
    }
    let read =
        |(line, fragment): (usize, String)| Returned { line, name: name_in(&fragment), link: link::decode(&fragment) };
    Ok(fragments.into_iter().map(read).collect())
}

fn is_never_in_link(letter: char) -> bool {
    letter.is_whitespace() || "<>\"“”‘’`|[]{}\\".contains(letter)
}

fn fragments_in(word: &str) -> Vec<String> {
    let word = word.replace("&amp;", "&");
    // A mail filter wraps a link in one of its own, escaped once more.
    if let Some((_, wrapped)) = word.split_once("%23v%3D") {
        let inner = percent_decode_str(wrapped.split('&').next().unwrap_or_default()).decode_utf8_lossy();
        return vec![trimmed(&inner)];
    }
    let bare = word
        .strip_prefix("v=")
        .filter(|rest| rest.starts_with(|digit: char| digit.is_ascii_digit()) && rest.contains('&'));
    bare.map_or_else(|| word.split("#v=").skip(1).map(trimmed).collect(), |rest| vec![trimmed(rest)])
}

/// From what follows `v=`, without the text that has run into its end.
fn trimmed(rest: &str) -> String {
    let rest =
        ["https://", "http://", "file://"].iter().fold(rest, |rest, next| rest.split(next).next().unwrap_or(rest));
    // The page escapes all punctuation in a name, and puts that last.
    let name = rest.rfind("&name=").filter(|&start| !rest[start + 1..].contains('&'));
    let end = name.and_then(|start| Some(start + rest[start..].find([',', ';', ')'])?)).unwrap_or(rest.len());
    format!("v={}", rest[..end].trim_end_matches(['.', ',', ';', ':', '!', '?', ')', '(', '\'', '*']))
}

fn name_in(fragment: &str) -> String {
    let written = fragment.split('&').find_map(|part| part.strip_prefix("name="));
    written.and_then(|name| student_name(&percent_decode_str(name).decode_utf8_lossy()).ok()).unwrap_or_default()
}
