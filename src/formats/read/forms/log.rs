//! One item a row, gathered into visits. Clients are numbered as they are read; their addresses go no further.

use std::borrow::Cow;

use super::{
    Reading, file_name,
    log_sizes::LogSizes,
    no_demand::NoDemand,
    tally::{MAX_ENTRIES, Names, too_many},
    visit_tally::{Requester, TimedRequest, VisitTally},
    visits,
};
use crate::{
    common::quoted,
    formats::read::{
        DateOrder, ErrorKind, Methods, ReadError, Role,
        cells::{
            addresses, lists,
            numbers::is_missing,
            requests,
            times::{TimeError, TimeReader},
        },
        plan::{Layout, ReadPlan},
        roles::ROW_END,
        rows::Row,
    },
    model::Scenario,
};

struct Log<'a> {
    plan: &'a ReadPlan,
    layout: &'a Layout,
    item: usize,
    has_several_items: bool,
    method: Option<usize>,
    methods: Methods,
    status: Option<usize>,
    size: Option<usize>,
    length: Option<usize>,
    sizes: LogSizes,
    time: Vec<usize>,
    visit: Vec<usize>,
    client: Vec<usize>,
    times: TimeReader,
    requesters: Names,
    items: Names,
    requests: Vec<TimedRequest>,
    no_demand: NoDemand,
}

pub fn read(layout: &Layout, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let plan = reading.plan;
    let roles = &layout.roles;
    if plan.given.idle_minutes.is_some_and(|idle| idle.is_nan() || idle < 0.0) {
        return Err(ReadError::new(ErrorKind::BadOption, "the idle time that ends a visit must be 0 minutes or more"));
    }
    let [time, visit, client] =
        [Role::Time, Role::Visit, Role::Client].map(|role| roles.columns(role, ROW_END).take(8).collect());
    let mut log = Log {
        plan,
        layout,
        item: roles.first(Role::Item).unwrap_or(0),
        has_several_items: roles.exceeds(Role::Item, 1),
        method: roles.first(Role::Method),
        methods: plan.given.methods.clone().unwrap_or_default(),
        status: roles.first(Role::Status),
        size: roles.first(Role::Size),
        length: roles.first(Role::Length),
        sizes: LogSizes::default(),
        time,
        visit,
        client,
        times: TimeReader::new(plan.dates.unwrap_or(DateOrder::DayFirst), plan.number_time, plan.stamp_parts.clone()),
        requesters: Names::default(),
        items: Names::default(),
        requests: Vec::new(),
        no_demand: NoDemand::default(),
    };
    reading.for_each_row(|row| log.add(row))?;
    log.into_scenario(reading)
}

impl Log<'_> {
    fn seconds(&mut self, row: &Row) -> Result<f64, ReadError> {
        let pieces = || self.time.iter().map(|&column| row.cell(column)).collect::<Vec<_>>();
        let seconds = match self.time[..] {
            [] => Ok(0.0),
            [stamp] => self.times.seconds(row.cell(stamp)),
            [date, clock] => self.times.seconds_of_pieces(&[row.cell(date), row.cell(clock)]),
            _ => self.times.seconds_of_pieces(&pieces()),
        };
        seconds.map_err(|error| {
            let stamp = quoted(pieces().join(" ").trim());
            let in_cell = |cause| row.error(self.time[0], cause);
            match error {
                TimeError::NotATime => in_cell(format!("{stamp} is not a time")),
                TimeError::UnknownZone => ReadError {
                    kind: ErrorKind::Unreadable,
                    ..in_cell(format!(
                        "the zone changes at {stamp}, and one of the two has no known offset; write it as +05:30"
                    ))
                },
            }
        })
    }

    /// The visit's id, which may stand in several cells; or else the first client cell that is filled.
    fn requester(&mut self, row: &Row) -> Result<Option<Requester>, ReadError> {
        let is_known = |column: &&usize| !is_missing(row.cell(**column));
        if !self.visit.is_empty() && self.visit.iter().all(|column| is_known(&column)) {
            let id = self
                .visit
                .iter()
                .map(|&column| Cow::from(row.cell(column)))
                .reduce(|id, part| format!("{id}\n{part}").into());
            return Ok(Some(Requester::Visit(self.requesters.number(&id.unwrap_or_default())? as u32)));
        }
        let mut keys = self.visit.iter().chain(&self.client);
        match (self.client.iter().find(is_known), keys.clone().next()) {
            (Some(&column), _) => {
                Ok(Some(Requester::Client(self.requesters.number(addresses::client(row.cell(column)))? as u32)))
            }
            (None, Some(&first)) if keys.all(|&column| row.cell(column).is_empty()) => Err(row.error(
                first,
                if self.visit.is_empty() { "the client is missing" } else { "the visit's id is missing" },
            )),
            (None, _) => Ok(None),
        }
    }

    fn add(&mut self, row: &Row) -> Result<(), ReadError> {
        let is_server = self.plan.syntax.is_written_by_server();
        let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
        let status = requests::status(cell(self.status));
        let seconds = self.seconds(row)?;
        let request_line = requests::request_line(row.cell(self.item));
        let (method, item) = request_line.unwrap_or_else(|| (cell(self.method), row.cell(self.item).trim()));
        if is_server && self.status.is_some() && cell(self.status).is_empty() {
            return Err(ReadError::on_line(row.line, "the status is missing"));
        }
        // A server logs a dash for a request that it could not make out.
        if status.is_some_and(requests::has_failed) || (is_server && item == "-") {
            return self.no_demand.add_failure(file_name(item, self.plan));
        }
        if !self.methods.include(method) && !is_missing(method) {
            self.no_demand.add_other_method(method);
            return Ok(());
        }
        if requests::fetched_nothing(cell(self.status)) {
            self.no_demand.fetched_nothing += 1;
            return Ok(());
        }
        row.name(self.item)?;
        let Some(requester) = self.requester(row)? else {
            self.no_demand.anonymous += 1;
            return Ok(());
        };
        if self.has_several_items {
            let items = visits::items(row, self.layout)?;
            return items.into_iter().try_for_each(|item| self.request(requester, seconds, item).map(drop));
        }
        match self.layout.list {
            Some(separator) => {
                lists::items(item, separator).try_for_each(|item| self.request(requester, seconds, item).map(drop))
            }
            None if item.is_empty() => Err(row.error(self.item, "the request names no file")),
            None => {
                let file = self.request(requester, seconds, item)?;
                if self.size.or(self.length).is_some() {
                    self.sizes.add(file, cell(self.size), cell(self.length), status);
                }
                Ok(())
            }
        }
    }

    /// Returns the file's number.
    fn request(&mut self, requester: Requester, seconds: f64, item: &str) -> Result<usize, ReadError> {
        if self.requests.len() == MAX_ENTRIES {
            return Err(too_many(MAX_ENTRIES, "requests"));
        }
        let file = self.items.number(file_name(item, self.plan))?;
        self.requests.push(TimedRequest { requester, seconds, file: file as u32 });
        Ok(file)
    }

    fn into_scenario(self, reading: &mut Reading) -> Result<Scenario, ReadError> {
        if self.requests.is_empty() {
            return Err(self.no_demand.into_error(&self.methods));
        }
        reading.count(self.requests.len(), "request");
        if self.time.is_empty() && self.visit.is_empty() {
            reading.notes.push("no times, so each client makes one visit".into());
        }
        if let Some(place) = self.times.unknown_place() {
            reading.notes.push(format!("{} taken to have no clock change", quoted(place)));
        }
        self.no_demand.note(&self.items, reading);
        let names = self.items.into_list();
        if let Some(first) = self.sizes.uncertain().next() {
            let remark = format!("of uncertain size, only ever sent in ranges (first: {})", quoted(&names[first]));
            reading.note_count(self.sizes.uncertain().count(), "file", &remark);
        }
        let visits = VisitTally::of_requests(self.requests, self.plan.given.idle_minutes)?;
        let sizes = self.sizes.into_list(names.len());
        visits.into_scenario(names, sizes, reading)
    }
}
