//! A log's requests that are no demand, counted by their reason.

use std::collections::BTreeSet;

use super::{Reading, tally::Names};
use crate::{
    common::{quoted, thousands},
    formats::read::{Answer, ErrorKind, Methods, ReadError, Remedy},
};

const MOST_METHODS_NAMED: usize = 5;

#[derive(Default)]
pub struct NoDemand {
    failed: usize,
    failed_items: Names,
    with_other_method: usize,
    other_methods: BTreeSet<String>,
    pub fetched_nothing: usize,
    pub anonymous: usize,
}

impl NoDemand {
    pub fn add_failure(&mut self, item: &str) -> Result<(), ReadError> {
        self.failed += 1;
        self.failed_items.number(item).map(drop)
    }

    pub fn add_other_method(&mut self, method: &str) {
        self.with_other_method += 1;
        // Whatever else stands in a column of methods may be private.
        let is_token = method.len() < 20 && method.bytes().all(|byte| byte.is_ascii_alphabetic());
        if is_token && self.other_methods.len() < MOST_METHODS_NAMED && !self.other_methods.contains(method) {
            self.other_methods.insert(method.into());
        }
    }

    /// For a log that has nothing else.
    pub fn into_error(self, methods: &Methods) -> ReadError {
        if self.with_other_method == 0 {
            let cause =
                format!("the log has no successful request by a known client ({} failed)", thousands(self.failed));
            return ReadError::new(ErrorKind::NoDemand, cause);
        }
        let cause = format!("no successful request has the method {}", quoted(&methods.to_string()));
        let answer = Answer::new("requests with any method are demand", |options| options.methods = Some(Methods::All));
        ReadError::question(Remedy::ChooseMethods, cause, vec![answer])
    }

    /// `items` are those that were served.
    pub fn note(self, items: &Names, reading: &mut Reading) {
        reading.note_count(self.failed, "failed request", "left out");
        let methods = Vec::from_iter(self.other_methods).join(", ");
        let named = if methods.is_empty() { methods } else { format!(" ({methods})") };
        reading.note_count(self.with_other_method, "request", &format!("with another method{named} left out"));
        reading.note_count(self.fetched_nothing, "request", "that fetched nothing (status 101 or 000) left out");
        reading.note_count(self.anonymous, "request", "with no client or visit left out");
        let only_failed = self.failed_items.into_list().iter().filter(|item| !items.contains(item)).count();
        if only_failed > 0 {
            let all = thousands(items.count() + only_failed);
            reading.notes.push(format!("{} of the {all} names asked for only ever failed", thousands(only_failed)));
        }
    }
}
