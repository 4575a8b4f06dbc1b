//! A scenario as plain bytes, for workers and the browser's storage. With millions of pairs, JSON would
//! stall the page for seconds. Numbers are little-endian, and each list starts with its length.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::{
    common::Invalid,
    model::{Demand, History, Pair, Scenario, ScenarioParts, Visit, Visits},
    terms::{CurrentLap, Terms},
};

/// Stored snapshots outlive a release, so a change of layout needs a new version and a way to read the old.
/// Version 1 has no terms. Version 2 ends with [`TermsOfVersion2`], 3 with the terms as JSON, and 4 with [`Rest`].
const VERSION: usize = 4;
/// Two files of 16 bits each, and a weight.
const PAIR_BYTES: usize = 12;

/// In JSON, as a scenario file has them, so a new field with a default needs no new version.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Rest {
    terms: Terms,
    history: History,
    current: Option<CurrentLap>,
}

pub fn to_bytes(scenario: &Scenario) -> Vec<u8> {
    let ScenarioParts { names, groups, demands: [and, or, imply], visits, terms, current } = scenario.parts();
    let history = visits.as_ref().map(|visits| visits.history().clone()).unwrap_or_default();
    let rest = Rest { terms: terms.clone(), history, current: current.as_deref().cloned() };
    let mut bytes = Vec::new();
    let put = |bytes: &mut Vec<u8>, number: usize| bytes.extend_from_slice(&(number as u32).to_le_bytes());
    put(&mut bytes, VERSION);
    put(&mut bytes, scenario.files());
    for (name, &group) in names.iter().zip(groups) {
        put(&mut bytes, group);
        put(&mut bytes, name.len());
        bytes.extend_from_slice(name.as_bytes());
    }
    let tables = if Arc::ptr_eq(and, or) { &[and, imply][..] } else { &[and, imply, or] };
    put(&mut bytes, tables.len());
    for pairs in tables.iter().map(|table| table.pairs()) {
        put(&mut bytes, pairs.len());
        // Filled in place: in a build for size, each of millions of appends would be a call.
        let start = bytes.len();
        bytes.resize(start + PAIR_BYTES * pairs.len(), 0);
        for (record, pair) in bytes[start..].as_chunks_mut::<PAIR_BYTES>().0.iter_mut().zip(pairs) {
            record[..4].copy_from_slice(&((pair.from << 16 | pair.to) as u32).to_le_bytes());
            record[4..].copy_from_slice(&pair.weight.to_le_bytes());
        }
    }
    let visits = visits.as_deref().map_or(&[][..], Visits::distinct);
    put(&mut bytes, visits.len());
    for visit in visits {
        [visit.count as usize, visit.files.len()]
            .iter()
            .chain(&visit.files)
            .for_each(|&number| put(&mut bytes, number));
    }
    serde_json::to_writer(&mut bytes, &rest).expect("it has only text keys");
    bytes
}

pub fn from_bytes(bytes: &[u8]) -> Result<Scenario, Invalid> {
    Cursor(bytes).scenario().ok_or_else(|| Invalid("the stored data is damaged".into()))
}

struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (&first, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(first)
    }

    fn number(&mut self) -> Option<usize> {
        self.take().map(|bytes| u32::from_le_bytes(bytes) as usize)
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let length = self.number().filter(|&length| length <= self.0.len())?;
        let mut items = Vec::with_capacity(length);
        for _ in 0..length {
            items.push(item(self)?);
        }
        Some(items)
    }

    fn scenario(&mut self) -> Option<Scenario> {
        let version = self.number().filter(|version| (1..=VERSION).contains(version))?;
        let named = |cursor: &mut Self| {
            Some((cursor.number()?, String::from_utf8(cursor.list(|cursor| cursor.take().map(|[byte]| byte))?).ok()?))
        };
        let (groups, names): (Vec<usize>, Vec<String>) =
            self.list(named).filter(|files| files.len() >= 2)?.into_iter().unzip();
        let file = |number: usize| (number < groups.len()).then_some(number);
        let pair = |cursor: &mut Self| {
            let files = cursor.number()?;
            Some(Pair {
                from: file(files >> 16)?,
                to: file(files & 0xffff)?,
                weight: f64::from_le_bytes(cursor.take()?),
            })
        };
        let mut tables = self.list(|cursor| cursor.list(pair).map(Demand::new).map(Arc::new))?.into_iter();
        let and = tables.next()?;
        let imply = tables.next()?;
        let demands = [and.clone(), tables.next().unwrap_or(and), imply];
        let visits = self.list(|cursor| {
            Some(Visit { count: cursor.number()? as u32, files: cursor.list(|cursor| file(cursor.number()?))? })
        })?;
        let Rest { terms, history, current } = match version {
            1 => Rest::default(),
            2 => Rest { terms: TermsOfVersion2::read(self.0)?, ..Rest::default() },
            3 => Rest { terms: serde_json::from_slice(self.0).ok()?, ..Rest::default() },
            _ => serde_json::from_slice(self.0).ok()?,
        };
        let visits = Visits::with_history(visits, history).ok()?;
        let visits = (visits.count() > 0).then(|| Arc::new(visits));
        let current = current.map(Arc::new);
        Scenario::from_parts(ScenarioParts { names, groups, demands, visits, terms, current }).ok()
    }
}

/// Frozen: postcard writes no names, so these bytes rest on the order and the types of the fields.
#[derive(Serialize, Deserialize)]
struct TermsOfVersion2 {
    log_sizes: Vec<Option<f64>>,
    sizes: Vec<Option<f64>>,
    repeats: Vec<Option<u32>>,
    providers: Vec<Option<String>>,
    added_files: u64,
    whole_visits: bool,
    use_log_sizes: bool,
    repeat_mode: Option<RepeatModeOfVersion2>,
    stretch: f64,
    shares: Vec<(String, f64)>,
    bit_rate: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum RepeatModeOfVersion2 {
    Once,
    Given,
    Auto,
}

impl TermsOfVersion2 {
    /// Goes by way of a scenario file's JSON, which every release reads, whatever [`Terms`] has become.
    fn read(bytes: &[u8]) -> Option<Terms> {
        let terms: Self = postcard::from_bytes(bytes).ok()?;
        serde_json::from_slice(&super::json(&terms)).ok()
    }
}
