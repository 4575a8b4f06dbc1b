//! Gathers a log's requests, in whichever format, and cuts them into visits.

use crate::{
    formats::read::{
        ReadError, Reading,
        tally::{MAX_ENTRIES, Names, VisitTally, too_many},
    },
    model::{Scenario, thousands},
};

pub const FIRST_FAILURE_STATUS: u16 = 400;

pub struct Entry<'a> {
    pub client: &'a str,
    pub seconds: f64,
    pub item: &'a str,
    pub failed: bool,
}

#[derive(Default)]
pub struct Log {
    clients: Names,
    items: Names,
    /// Client, time and item.
    requests: Vec<(usize, f64, usize)>,
    failed: usize,
    failed_items: Names,
}

impl Log {
    pub fn add(&mut self, entry: &Entry) -> Result<(), ReadError> {
        if entry.failed {
            self.failed += 1;
            self.failed_items.number(entry.item)?;
        } else if self.requests.len() == MAX_ENTRIES {
            return Err(too_many(MAX_ENTRIES, "requests"));
        } else {
            self.requests.push((self.clients.number(entry.client)?, entry.seconds, self.items.number(entry.item)?));
        }
        Ok(())
    }

    pub fn into_scenario(mut self, reading: &mut Reading) -> Result<Scenario, ReadError> {
        let idle = reading.options.idle_minutes * 60.0;
        if idle.is_nan() || idle < 0.0 {
            return Err(ReadError::new("the idle time that ends a visit must be 0 minutes or more"));
        }
        if self.requests.is_empty() {
            return Err(ReadError::new(format!(
                "the log has no successful request ({} failed)",
                thousands(self.failed)
            )));
        }
        reading.count(self.requests.len(), "request");
        reading.note_count(self.failed, "failed request", "left out");
        let only_failed = self.failed_items.into_list().iter().filter(|item| !self.items.contains(item)).count();
        if only_failed > 0 {
            let all = thousands(self.items.count() + only_failed);
            reading.notes.push(format!("{} of the {all} names asked for only ever failed", thousands(only_failed)));
        }
        // A stable sort: requests within one second keep the order of their lines.
        self.requests.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let mut visits = VisitTally::default();
        for visit in self.requests.chunk_by(|a, b| a.0 == b.0 && b.1 - a.1 <= idle) {
            visits.add(visit.iter().map(|&(_, _, item)| item).collect())?;
        }
        visits.into_scenario(self.items.into_list(), reading)
    }
}

/// `/page` from `GET /page HTTP/1.1`; anything else as it is.
pub fn requested_item(request: &str) -> &str {
    let methods = ["GET", "POST", "HEAD", "PUT", "DELETE", "OPTIONS", "PATCH", "CONNECT"];
    match request.split_once(' ') {
        Some((method, rest)) if methods.contains(&method) => {
            rest.rsplit_once(' ').filter(|(_, last)| last.starts_with("HTTP/")).map_or(rest, |(item, _)| item).trim()
        }
        _ => request.trim(),
    }
}
