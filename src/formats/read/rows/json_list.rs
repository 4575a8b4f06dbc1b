//! A JSON array of objects, alone or inside a document, taken one object at a time.

use serde_json::{Deserializer, value::RawValue};

use crate::{
    common::quoted,
    formats::read::{Answer, ErrorKind, ReadError, Remedy},
};

const MOST_LISTS: usize = 30;
const MOST_WRAPPERS: usize = 4;

pub fn starts_list(text: &str) -> bool {
    let marks = text.chars().filter(|c| !c.is_whitespace());
    marks.take(3).eq("[{\"".chars())
}

/// A list of one object may be just a wrapper around the table.
fn is_wrapper(list: &str) -> bool {
    let mut elements = Deserializer::from_str(&list[1..]).into_iter::<&RawValue>();
    let Some(Ok(first)) = starts_list(list).then(|| elements.next()).flatten() else { return false };
    let is_alone = list[1 + elements.byte_offset()..].trim_start().starts_with(']');
    is_alone && first.get().match_indices('[').any(|(at, _)| starts_list(&first.get()[at..]))
}

/// The lists of objects that are in no other list but a wrapper, each with its name and where it starts. The text may be cut off.
pub fn lists_in(text: &str) -> Vec<(&str, usize)> {
    if !text.trim_start().starts_with('{') {
        return Vec::from_iter(starts_list(text).then_some(("", 0)));
    }
    let (mut lists, mut name, mut depth, mut text_start) = (Vec::new(), "", 0usize, None);
    let mut wrappers = 0;
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next().filter(|_| lists.len() < MOST_LISTS) {
        match (byte, text_start) {
            (b'\\', _) => drop(bytes.next()),
            (b'"', None) => text_start = Some(at + 1),
            (b'"', Some(start)) => (name, text_start) = (&text[start..at], None),
            (b'[', None) if depth == 0 && wrappers < MOST_WRAPPERS && is_wrapper(&text[at..]) => wrappers += 1,
            (b'[', None) => {
                lists.extend((depth == 0 && starts_list(&text[at..])).then_some((name, at)));
                depth += 1;
            }
            (b']', None) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    lists
}

/// Where the list starts that holds the table. Of several, the user names or numbers one as if it were a sheet.
fn chosen_list(text: &str, sheet: Option<&str>) -> Result<usize, ReadError> {
    let lists = lists_in(text);
    let is_named = |place: usize, wanted: &str| lists[place].0 == wanted || wanted.parse() == Ok(place + 1);
    let answer = |(place, &(name, _)): (usize, &(&str, usize))| {
        let is_unique = lists.iter().filter(|(other, _)| *other == name).count() == 1;
        let sheet = if is_unique { name.into() } else { (place + 1).to_string() };
        Answer::new(format!("the list {}", quoted(name)), |options| options.sheet = Some(sheet))
    };
    match (&lists[..], sheet) {
        ([(_, start)], _) => Ok(*start),
        (_, Some(wanted)) => {
            (0..lists.len()).find(|&place| is_named(place, wanted)).map(|place| lists[place].1).ok_or_else(|| {
                ReadError::new(ErrorKind::BadOption, format!("the JSON has no list {}", quoted(wanted)))
                    .with(Remedy::ChooseSheet)
            })
        }
        (_, None) => {
            let answers = lists.iter().enumerate().map(answer).collect();
            Err(ReadError::question(Remedy::ChooseSheet, "the JSON has several lists of objects", answers))
        }
    }
}

/// Each element, with the line on which it starts. Lists from files that were joined follow one another.
#[derive(Default)]
pub struct Elements<'a> {
    rest: &'a str,
    line: usize,
    is_open: bool,
    is_in_document: bool,
    error: Option<ReadError>,
}

impl<'a> Elements<'a> {
    pub fn new(text: &'a str, sheet: Option<&str>) -> Self {
        let mut elements = Self { rest: text, line: 1, ..Self::default() };
        match chosen_list(text, sheet) {
            Ok(start) => elements.is_in_document = !elements.take_bytes(start).is_empty(),
            Err(error) => (elements.rest, elements.error) = ("", Some(error)),
        }
        elements
    }

    pub fn bytes_left(&self) -> usize {
        self.rest.len()
    }

    fn take_bytes(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += memchr::memchr_iter(b'\n', taken.as_bytes()).count();
        self.rest = rest;
        taken
    }
}

impl<'a> Iterator for Elements<'a> {
    type Item = Result<(usize, &'a str), ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.error.is_some() || (self.is_in_document && self.rest.trim_start().starts_with(']')) {
            return self.error.take().map(Err);
        }
        let start = self.rest.find(|c: char| !c.is_whitespace() && !"[],".contains(c)).unwrap_or(self.rest.len());
        if let Some(bracket) = self.take_bytes(start).chars().rfind(|&c| c == '[' || c == ']') {
            self.is_open = bracket == '[';
        }
        let line = self.line;
        match Deserializer::from_str(self.rest).into_iter::<&RawValue>().next() {
            Some(Ok(element)) => Some(Ok((line, self.take_bytes(element.get().len())))),
            None if !self.is_open => None,
            _ => {
                *self = Self::default();
                Some(Err(ReadError::on_line(line, "the JSON list is broken or cut off here")))
            }
        }
    }
}
