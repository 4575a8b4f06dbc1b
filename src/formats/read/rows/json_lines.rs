//! One JSON object a line. Each value is a column, named by its path: `request.remote_ip`. In a list of
//! objects, the values at one path make a list.

use std::{borrow::Cow, fmt};

use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, Visitor},
};
use serde_json::value::RawValue;

use super::json_list::starts_list;
use crate::formats::read::{ErrorKind, ReadError, cells::lists, plan::ReadPlan};

const MAX_DEPTH: usize = 32;
const MAX_PATHS: usize = 500;

/// A string that is copied only where it has escapes.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

/// Calls its function with each key and value of an object, and parses no value.
struct Members<F>(F);

impl<'a, F: FnMut(&str, &'a str)> Visitor<'a> for Members<F> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<(), M::Error> {
        while let Some((Text(key), value)) = map.next_entry::<Text, &RawValue>()? {
            self.0(&key, value.get());
        }
        Ok(())
    }
}

fn holds_members(value: &str) -> bool {
    value.starts_with('{') || (value.starts_with('[') && starts_list(value))
}

/// Takes a path, its JSON, and whether that is inside a list. It returns true to go into the value.
type Visit<'v, 'a> = &'v mut dyn FnMut(&str, &'a str, bool) -> bool;

fn walk<'a>(object: &'a str, path: &mut String, is_listed: bool, visit: Visit<'_, 'a>) -> bool {
    if object.starts_with('[') {
        let elements: Vec<&RawValue> = serde_json::from_str(object).unwrap_or_default();
        return elements.iter().all(|element| walk(element.get(), path, true, visit));
    }
    let member = |key: &str, value: &'a str| {
        let length = path.len();
        path.push_str(key);
        if visit(path, value, is_listed) && holds_members(value) {
            path.push('.');
            walk(value, path, is_listed, visit);
        }
        path.truncate(length);
    };
    serde_json::Deserializer::from_str(object).deserialize_map(Members(member)).is_ok()
}

/// The object on a line, behind any prefix from syslog or a container.
pub fn object_on(line: &str) -> Option<&str> {
    let object = &line[line.find('{')?..];
    object[1..].trim_start().starts_with('"').then_some(object)
}

fn check_depth(object: &str, line: usize) -> Result<(), ReadError> {
    if memchr::memchr2_iter(b'{', b'[', object.as_bytes()).nth(MAX_DEPTH).is_none() {
        return Ok(());
    }
    let mut depth = 0usize;
    let mut in_text = false;
    let mut is_escaped = false;
    for byte in object.bytes() {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = true,
            b'"' => in_text = !in_text,
            b'{' | b'[' if !in_text => depth += 1,
            b'}' | b']' if !in_text => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH {
            let cause = format!("the JSON is nested deeper than the limit of {MAX_DEPTH} levels");
            return Err(ReadError::new(ErrorKind::OverLimit, cause).at(line, None));
        }
    }
    Ok(())
}

/// Adds the paths on a line that are new to `paths`. False if the line has no whole object.
pub fn add_paths(line: &str, number: usize, paths: &mut Vec<String>) -> Result<bool, ReadError> {
    let Some(object) = object_on(line) else { return Ok(false) };
    check_depth(object, number)?;
    let mut found = Vec::new();
    let is_whole = walk(object, &mut String::new(), false, &mut |path, value, _| {
        let is_new = !paths.iter().chain(&found).any(|known| known == path);
        if !holds_members(value) && paths.len() + found.len() < MAX_PATHS && is_new {
            found.push(path.to_owned());
        }
        true
    });
    paths.extend(found.into_iter().filter(|_| is_whole));
    Ok(is_whole)
}

/// Takes the values at some paths, and passes over the rest.
pub struct Picker {
    paths: Vec<(String, usize)>,
    width: usize,
    lists_of_one: Vec<usize>,
}

impl Picker {
    pub fn new(paths: Vec<(String, usize)>, plan: &ReadPlan) -> Self {
        Self { paths, width: plan.headings.names.len(), lists_of_one: plan.tidying.lists_of_one.clone() }
    }

    /// None at all for a line with no whole object.
    pub fn cells<'a>(&self, line: &'a str, number: usize) -> Result<Vec<Cow<'a, str>>, ReadError> {
        let Some(object) = object_on(line) else { return Ok(Vec::new()) };
        check_depth(object, number)?;
        let mut cells = vec![Cow::from(""); self.width];
        let is_whole = walk(object, &mut String::with_capacity(64), false, &mut |path, value, is_listed| {
            match self.paths.iter().find(|(wanted, _)| wanted == path) {
                Some(&(_, column)) if is_listed => add_to_list(cells[column].to_mut(), value),
                Some(&(_, column)) => cells[column] = cell(value),
                None => {}
            }
            holds_members(value) && self.paths.iter().any(|(wanted, _)| wanted.starts_with(path))
        });
        for &column in &self.lists_of_one {
            if let Some(item) = lists::only_item(&cells[column]) {
                cells[column] = item.to_owned().into();
            }
        }
        Ok(if is_whole { cells } else { Vec::new() })
    }
}

fn add_to_list(list: &mut String, value: &str) {
    let before = if list.pop().is_some() { ',' } else { '[' };
    *list += &format!("{before}\"{}\"]", cell(value));
}

fn cell(value: &str) -> Cow<'_, str> {
    match value.as_bytes().first() {
        Some(b'n') => "".into(),
        Some(b'"') if !value.contains('\\') => value[1..value.len() - 1].trim().into(),
        Some(b'"') => serde_json::from_str::<String>(value).map_or(value.into(), |text| text.trim().to_owned().into()),
        // Lists are split later, by their quotes and commas, so their escapes are undone here.
        Some(b'[') if value.contains('\\') => {
            serde_json::from_str::<serde_json::Value>(value).map_or(value.into(), |list| list.to_string().into())
        }
        _ => value.into(),
    }
}
