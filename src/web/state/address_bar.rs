//! The address follows the settings, so that a reload loses nothing.

use js_sys::Uint8Array;

use super::{Action, Notice, Offer, State, send};
use crate::{
    formats::{
        link::{self, Source},
        snapshot,
    },
    web::browser::{address, dom, host},
};

/// Safari refuses more than 100 changes of the address in 30 seconds.
const ADDRESS_REST_MS: i32 = 350;

#[derive(Default)]
pub struct AddressBar {
    /// What the address holds, as far as the page knows.
    fragment: Option<String>,
    is_stale: bool,
    is_resting: bool,
    wants_new_entry: bool,
    /// The edition of data that is too long for the address, and its key once it is stored.
    stored: Option<(u64, Option<u32>)>,
}

impl AddressBar {
    /// Returns whether it is news that the address holds `fragment`.
    pub fn take_note_of(&mut self, fragment: &str) -> bool {
        self.fragment.replace(fragment.into()).as_deref() != Some(fragment)
    }

    /// Forgets the changes that are still to be written.
    pub fn drop_changes(&mut self) {
        (self.is_stale, self.wants_new_entry) = (false, false);
    }

    pub fn write(&mut self, fragment: &str, as_new_entry: bool) {
        address::write(fragment, as_new_entry);
        self.fragment = Some(fragment.into());
    }

    pub fn refer_to_stored(&mut self, edition: u64, key: u32) {
        self.stored = Some((edition, Some(key)));
    }
}

impl State {
    /// Brings the present entry up to date, so that the next change of the address can follow it.
    pub(super) fn begin_history_entry(&mut self) {
        if self.address.is_stale {
            self.write_fragment();
        }
        self.address.wants_new_entry = true;
    }

    pub(super) fn touch_address(&mut self) {
        self.recalling = None;
        self.address.is_stale = true;
        if !self.address.is_resting {
            self.write_address();
        }
    }

    /// Writes the address if it is stale, and then rests.
    pub(super) fn write_address(&mut self) {
        self.address.is_resting = self.address.is_stale;
        if self.address.is_stale {
            self.write_fragment();
            dom::after(ADDRESS_REST_MS, || send(Action::WriteAddress));
        }
    }

    fn write_fragment(&mut self) {
        self.address.is_stale = false;
        let (mut link, edition) = (self.link(), self.session.edition);
        let stored = self.address.stored.filter(|&(stored, _)| stored == edition).map(|(_, key)| key);
        match stored {
            Some(Some(key)) => link.setup.source = Source::Stored(key),
            Some(None) => return,
            None => {}
        }
        match link::encode(&link) {
            Some(fragment) if self.address.fragment.as_ref() == Some(&fragment) => {}
            Some(fragment) => {
                let as_new_entry = std::mem::take(&mut self.address.wants_new_entry);
                self.address.write(&fragment, as_new_entry);
            }
            None => {
                self.address.stored = Some((edition, None));
                let keeping = host::keep(Uint8Array::from(&snapshot::to_bytes(self.scenario())[..]));
                host::when_settled(&keeping, move |key| {
                    send(Action::Stored(edition, key.and_then(|key| key.as_f64()).map(|key| key as u32)))
                });
            }
        }
    }

    pub(super) fn take_storage_key(&mut self, edition: u64, key: Option<u32>) {
        if edition != self.session.edition {
            return;
        }
        let Some(key) = key else {
            let text = "This browser will not store your data, so a reload would lose it.";
            return self.notice = Some(Notice::error(text).offering(Offer::SaveScenario));
        };
        self.address.refer_to_stored(edition, key);
        self.write_fragment();
    }
}
