//! Collects whole visits, or cuts a log's requests into them, and makes a scenario of them.

use std::collections::{BTreeMap, HashMap};

use super::{
    Reading,
    selection::Selection,
    tally::{MAX_ENTRIES, grouped, too_many},
};
use crate::{
    formats::read::{ErrorKind, ReadError, Remedy, USUAL_IDLE_MINUTES},
    model::{
        History, Scenario, Visit, Visits,
        forecast::{RowOrder, dominates},
    },
};

const MAX_PAIRS_TO_COUNT: u64 = 4_000_000_000;

/// Whose request it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Requester {
    Visit(u32),
    Client(u32),
}

pub struct TimedRequest {
    pub requester: Requester,
    pub file: u32,
    /// 0 in a log with no times.
    pub seconds: f64,
}

/// Time never rises from one row to the next, and it falls within someone's requests.
fn is_newest_first(requests: &[TimedRequest]) -> bool {
    let mut latest = BTreeMap::new();
    requests.is_sorted_by(|a, b| a.seconds >= b.seconds)
        && requests.iter().any(|request| *latest.entry(request.requester).or_insert(request.seconds) > request.seconds)
}

/// The share of the requests that the busiest client makes, if that is too large and over several visits. Each
/// requester's visits are next to each other. A file that is asked for twice running counts once, as in a visit.
fn dominant_client(visits: &[&[TimedRequest]]) -> Option<f64> {
    let steps = |visit: &&[TimedRequest]| visit.chunk_by(|a, b| a.file == b.file).count();
    let (mut requesters, mut all, mut most) = (0, 0, 0);
    for own in visits.chunk_by(|a, b| a[0].requester == b[0].requester) {
        let requests: usize = own.iter().map(steps).sum();
        requesters += 1;
        all += requests;
        most = most.max(if own.len() > 1 { requests } else { 0 });
    }
    Some(most as f64 / all as f64).filter(|&share| dominates(share, requesters))
}

/// Whole visits, with equal ones counted together.
#[derive(Debug, Default)]
pub struct VisitTally {
    counts: HashMap<Vec<usize>, Seen>,
    entries: usize,
    /// The place of each visit in turn. It is of no use once a row has stood for several.
    order: Vec<u32>,
    has_counted_rows: bool,
    has_times: bool,
    dominant_client: Option<f64>,
}

#[derive(Debug)]
struct Seen {
    /// Among the different visits.
    place: u32,
    count: u32,
}

impl VisitTally {
    /// Cuts each requester's requests into visits. `idle_minutes` is the pause that the user chose to end one.
    pub fn of_requests(mut requests: Vec<TimedRequest>, idle_minutes: Option<f64>) -> Result<Self, ReadError> {
        if is_newest_first(&requests) {
            requests.reverse();
        }
        let longest_pause = |requester| match (idle_minutes, requester) {
            (Some(minutes), _) => 60.0 * minutes,
            (None, Requester::Client(_)) => 60.0 * USUAL_IDLE_MINUTES,
            (None, Requester::Visit(_)) => f64::INFINITY,
        };
        let is_one_visit = |a: &TimedRequest, b: &TimedRequest| {
            a.requester == b.requester && b.seconds - a.seconds <= longest_pause(a.requester)
        };
        // A stable sort: requests at one time keep the order of their lines.
        requests.sort_by(|a, b| a.requester.cmp(&b.requester).then(a.seconds.total_cmp(&b.seconds)));
        let mut in_time: Vec<&[TimedRequest]> = requests.chunk_by(is_one_visit).collect();
        let has_times = in_time.iter().any(|visit| visit[0].seconds != requests[0].seconds);
        let mut visits = Self { has_times, dominant_client: dominant_client(&in_time), ..Self::default() };
        in_time.sort_by(|a, b| a[0].seconds.total_cmp(&b[0].seconds));
        for visit in in_time {
            visits.add(visit.iter().map(|request| request.file as usize).collect())?;
        }
        Ok(visits)
    }

    pub fn add(&mut self, files: Vec<usize>) -> Result<(), ReadError> {
        self.add_several(files, 1)
    }

    pub fn add_several(&mut self, files: Vec<usize>, more: u32) -> Result<(), ReadError> {
        let length = files.len();
        let place = self.counts.len() as u32;
        let seen = self.counts.entry(files).or_insert_with(|| {
            self.entries += length;
            Seen { place, count: 0 }
        });
        seen.count = seen.count.checked_add(more).ok_or_else(|| too_many(u32::MAX as usize, "equal visits"))?;
        self.order.push(seen.place);
        self.has_counted_rows |= more != 1;
        if self.entries > MAX_ENTRIES { Err(too_many(MAX_ENTRIES, "requests in different visits")) } else { Ok(()) }
    }

    /// `sizes` has an entry for each name, or none.
    pub fn into_scenario(
        self,
        mut names: Vec<String>,
        mut sizes: Vec<Option<f64>>,
        reading: &mut Reading,
    ) -> Result<Scenario, ReadError> {
        let mut listed = vec![Visit { files: Vec::new(), count: 0 }; self.counts.len()];
        for (files, Seen { place, count }) in self.counts {
            listed[place as usize] = Visit { files, count };
        }
        let mut requests = vec![0.0; names.len()];
        for visit in &listed {
            visit.files.iter().for_each(|&file| requests[file] += f64::from(visit.count));
        }
        let order = if self.has_counted_rows { Vec::new() } else { self.order };
        let history = History { order, dominant_client: self.dominant_client, ..History::default() };
        let mut visits = Visits::with_history(listed, history)?;
        if let Some(selection) = Selection::of(&requests, reading)? {
            selection.confirm(selection.pick(&requests).iter().sum::<f64>() / requests.iter().sum::<f64>(), reading)?;
            names = selection.pick(&names);
            sizes = selection.pick(&sizes);
            visits = visits.renumbered(&(0..requests.len()).map(|file| selection.number(file)).collect::<Vec<_>>());
        }
        // Only where it changes anything, so that older releases can open all other scenario files.
        if self.has_times && RowOrder::of(&visits) != RowOrder::Time {
            visits = visits.timed();
        }
        if visits.pairs_to_count() > MAX_PAIRS_TO_COUNT {
            let cause = "the visits are so long that counting their pairs would take minutes; keep fewer files";
            return Err(ReadError::new(ErrorKind::OverLimit, cause).with(Remedy::KeepTop));
        }
        reading.count(visits.count() as usize, "visit");
        let scenario = grouped(Scenario::from_visits(names, visits))?;
        Ok(scenario.with_terms(&|terms| terms.log_sizes.clone_from(&sizes))?)
    }
}
