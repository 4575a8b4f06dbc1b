//! The lines of a listing that has a date beside each size: `ls -l`, `find -ls`, `tar tv`, `rsync --list-only`,
//! `aws s3 ls`, `rclone lsl`, and Windows' `dir`.

use super::Row;
use crate::formats::read::cells::{is_among, numbers::is_whole_number};

const UNITS: &str = "B Byte Bytes KiB MiB GiB TiB kB KB MB GB TB";

/// A line that describes a file, a folder or a link. Its last cell is the name, spaces and all.
pub struct ListedFile {
    pub row: Row<'static>,
    pub size_column: usize,
    /// As the first letter of a mode: `-` for a file, `d` for a folder, `l` for a link.
    pub kind: char,
}

/// `folder` is the heading that `ls -R` or `dir /s` has put above the line.
pub fn listed_file(line: usize, text: &str, folder: Option<&str>) -> Option<ListedFile> {
    let words: Vec<&str> = text.split_ascii_whitespace().take(16).collect();
    let is_size = |column: usize| words.get(column).is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit()));
    let has_unit = |size: usize| words.len() > size + 2 && is_among(words[size + 1], UNITS);
    let after_size = |size: usize| size + 1 + usize::from(has_unit(size));
    let size_then_date = |size: usize| {
        let date = is_size(size).then(|| after_size(size))?;
        Some((size, date + words_of_date(&words[date..])?))
    };
    // `find -ls` starts with the inode and the blocks.
    let mode = words.iter().take(3).position(|word| is_mode(word));
    let first = usize::from(is_windows_mode(words.first()?));
    let mut kind = mode.or((first > 0).then_some(0)).map_or('-', |mode| words[mode].as_bytes()[0].into());
    let (size_column, name_column) = match (mode, words_of_date(&words[first..]).map(|length| first + length)) {
        (Some(mode), _) => (mode + 1..words.len()).find_map(size_then_date)?,
        // A table's cells are not parted by spaces alone.
        _ if text.contains('\t') => return None,
        (None, Some(size)) if is_size(size) && kind != 'd' => (size, after_size(size)),
        (None, Some(size)) if kind == 'd' || words.get(size)?.starts_with('<') => {
            kind = 'd';
            (size, size)
        }
        (None, _) => size_then_date(0).filter(|&(_, name)| words[name - 1].contains([':', '+']))?,
    };
    let name =
        words.get(..name_column)?.iter().fold(text.trim_ascii(), |rest, word| rest[word.len()..].trim_ascii_start());
    if name.is_empty() {
        return None;
    }
    // `find -ls` puts a backslash before a space.
    let name = name.replace("\\ ", " ");
    let path = folder.map_or(name.clone(), |folder| format!("{}/{name}", folder.trim_end_matches('/')));
    let mut cells: Vec<String> = words[..name_column].iter().map(|&word| word.to_owned()).chain([path]).collect();
    match &mut cells[size_column] {
        size if has_unit(size_column) => *size += words[size_column + 1],
        // Bytes are whole, so any mark parts thousands.
        size if size.ends_with(|c: char| c.is_ascii_digit()) => size.retain(|c| c.is_ascii_digit()),
        _ => {}
    }
    let row = Row::new(line, cells.into_iter().map(Into::into).collect());
    Some(ListedFile { row, size_column, kind: if name.ends_with('/') { 'd' } else { kind } })
}

/// PowerShell's `-a----` or `d-----`.
fn is_windows_mode(word: &str) -> bool {
    (5..=6).contains(&word.len()) && word.contains('-') && word.chars().all(|c| "-darhsl".contains(c))
}

/// Such as `-rw-r--r--`, perhaps with a mark for further rights.
fn is_mode(word: &str) -> bool {
    let word = word.trim_end_matches(['.', '+', '@']);
    word.len() == 10
        && word.starts_with(['-', 'd', 'l', 'h', 'p', 's'])
        && word[1..].chars().all(|c| "-rwxsStT".contains(c))
}

/// How many of the first words make a date and a time, in any language.
fn words_of_date(words: &[&str]) -> Option<usize> {
    let has_digits_and = |word: &str, marks: &str| {
        word.contains(|c| marks.contains(c)) && word.chars().all(|c| c.is_ascii_digit() || marks.contains(c))
    };
    let is_clock = |word: &str| word.contains(':') && has_digits_and(word, ":.");
    let is_clock_or_year = |word: &str| is_clock(word) || (word.len() == 4 && is_whole_number(word));
    let is_day = |word: &str| word.len() <= 3 && is_whole_number(word.trim_end_matches('.'));
    let is_month = |word: &str| word.contains(char::is_alphabetic);
    let is_zone = |word: &str| word.len() == 5 && word.strip_prefix(['+', '-']).is_some_and(is_whole_number);
    match *words {
        [date, clock, next, ..] if has_digits_and(date, "-/.") && is_clock(clock) => {
            Some(2 + usize::from(is_zone(next) || is_among(next, "AM PM")))
        }
        [stamp, ..] if stamp.contains('T') && stamp.contains(':') && has_digits_and(stamp, "-T:.+Z") => Some(1),
        [one, other, last, ..] if is_clock_or_year(last) => {
            ((is_month(one) && is_day(other)) || (is_day(one) && is_month(other))).then_some(3)
        }
        _ => None,
    }
}
