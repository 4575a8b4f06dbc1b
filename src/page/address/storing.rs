//! Data that is too long for the address goes to the browser's storage, and the address gets its key.

use std::sync::Arc;

use crate::{
    common::Invalid,
    formats::{
        link::{self, Link, Source},
        snapshot,
    },
    model::Scenario,
    page::{
        Effect, Notice, Offer, State, StorageFault,
        arrival::{Arrival, Memo},
    },
};

const GONE: &str = "its data is too large for a link and stayed in the browser that made it, which keeps the latest five data sets (Safari deletes them after a week without a visit); ask for the scenario file";
const DROPPED: &str = "its data is no longer in this browser, which keeps only the last ten edits of each of the latest five data sets; Safari also deletes stored data after a week without a visit";
const OUT_OF_REACH: &str = "its data is in the browser’s storage, which this browser refuses to open; allow site data";

struct Stored {
    scenario: Arc<Scenario>,
    ticket: u64,
    /// None until the browser has stored it.
    key: Option<u32>,
}

#[derive(Default)]
pub struct Storage {
    stored: Option<Stored>,
    tickets: u64,
    /// Whether the data on show has come from the stored data by edits.
    is_same_data_set: bool,
    /// A link whose stored data is being looked up.
    pub recalling: Option<(Link, Arrival)>,
}

impl State {
    /// None until data that is too long has been stored.
    pub(super) fn fragment_of(&mut self, mut link: Link) -> Option<String> {
        let Source::Data(scenario) = link.setup.source.clone() else { return link::encode(&link) };
        let storage = &mut self.address.storage;
        if let Some(stored) = storage.stored.as_ref().filter(|stored| Arc::ptr_eq(&stored.scenario, &scenario)) {
            link.setup.source = Source::Stored(stored.key?);
        }
        let fragment = link::encode(&link);
        if fragment.is_none() {
            storage.tickets += 1;
            let is_edit = std::mem::replace(&mut storage.is_same_data_set, true);
            self.outbox.push(Effect::Keep { ticket: storage.tickets, bytes: snapshot::to_bytes(&scenario), is_edit });
            storage.stored = Some(Stored { scenario, ticket: storage.tickets, key: None });
        }
        fragment
    }

    /// What is stored next is another data set, and no edit of the last.
    pub(in crate::page) fn begin_data_set(&mut self) {
        self.address.storage.is_same_data_set = false;
    }

    pub(super) fn take_key(&mut self, ticket: u64, key: Result<u32, StorageFault>) {
        let Some(stored) = self.address.storage.stored.as_mut().filter(|stored| stored.ticket == ticket) else {
            return;
        };
        stored.key = key.ok();
        let cause = match key {
            Ok(_) => return,
            Err(StorageFault::Full) => "This browser’s storage is full",
            Err(StorageFault::Refused) => "This browser will not store your data",
        };
        let text = format!("{cause}, so a reload would lose what you see.");
        self.display.notice = Some(Notice::error(text).offering(Offer::SaveScenario));
    }

    pub(super) fn open_recalled(&mut self, key: u32, bytes: Result<Option<Vec<u8>>, StorageFault>) {
        let storage = &mut self.address.storage;
        let recalling = storage.recalling.take_if(|(link, _)| link.setup.source == Source::Stored(key));
        let Some((mut link, arrival)) = recalling else { return };
        let scenario = match bytes {
            Ok(Some(bytes)) => snapshot::from_bytes(&bytes),
            Ok(None) if arrival.memo().is_some_and(|memo| *memo != Memo::default()) => Err(Invalid(DROPPED.into())),
            Ok(None) => Err(Invalid(GONE.into())),
            Err(_) => Err(Invalid(OUT_OF_REACH.into())),
        };
        match scenario.map(Arc::new) {
            Ok(scenario) => {
                link.setup.source = Source::Data(scenario.clone());
                storage.stored = Some(Stored { scenario, ticket: 0, key: Some(key) });
                self.open(link, arrival);
            }
            Err(cause) => self.refuse_arrival(&cause, &arrival),
        }
    }

    /// For the data of a link that has been opened.
    pub(super) fn follow_data_set(&mut self, source: &Source) {
        let storage = &mut self.address.storage;
        storage.is_same_data_set = match (source, &storage.stored) {
            (Source::Data(scenario), Some(stored)) => Arc::ptr_eq(scenario, &stored.scenario),
            _ => false,
        };
    }
}
