//! The address follows the settings, so that a reload loses nothing.

mod allowance;
mod links;
mod storing;

use allowance::{Allowance, SECONDS_A_WRITE};

use super::{
    Action, Effect, Navigating, Notice, Offer, State,
    arrival::{Arrival, Memo},
};
use crate::formats::link::{self, Shown, Source};

/// A refused write is tried again after a second, and then after twice as long each time: for over two minutes in all.
const MOST_RETRIES: u32 = 7;

#[derive(Default)]
pub struct Address {
    /// What the address and its memo hold, as far as the page knows.
    written: Option<(String, Memo)>,
    is_stale: bool,
    is_resting: bool,
    wants_new_entry: bool,
    allowance: Allowance,
    /// Since the user's latest change.
    refusals: u32,
    storage: storing::Storage,
}

impl State {
    pub(super) fn navigate(&mut self, navigating: Navigating) {
        let address = &mut self.address;
        match navigating {
            Navigating::Arrived { fragment, memo } => {
                let memo = Memo::read(memo.as_deref());
                address.written = Some((fragment.clone(), memo.clone()));
                address.is_stale = false;
                address.wants_new_entry = false;
                self.open_fragment(&fragment, Arrival::Address(Box::new(memo)));
            }
            Navigating::Pasted(fragment) => {
                self.flush_address();
                self.open_fragment(&fragment, Arrival::Pasted);
            }
            Navigating::Rested => address.is_resting = false,
            Navigating::Refused { as_new_entry } => self.take_refusal(as_new_entry),
            Navigating::Retry => address.is_stale |= address.written.is_none(),
            Navigating::Kept { ticket, key } => self.take_key(ticket, key),
            Navigating::Recalled { key, bytes } => self.open_recalled(key, bytes),
        }
    }

    fn take_refusal(&mut self, as_new_entry: bool) {
        let address = &mut self.address;
        address.written = None;
        address.wants_new_entry |= as_new_entry;
        address.refusals += 1;
        if address.refusals <= MOST_RETRIES {
            self.outbox.after(500 << address.refusals, Action::Navigate(Navigating::Retry));
        } else if matches!(self.setup().source, Source::Data(_)) && self.display.view.embed.is_empty() {
            let text = "This browser will not change the address, so a reload would lose what you see.";
            self.display.notice = Some(Notice::error(text).offering(Offer::SaveScenario));
        }
    }

    /// Brings the present entry up to date, so that the next change of the address can follow it. Steps that come
    /// faster than the address may be written share an entry.
    pub(super) fn begin_history_entry(&mut self) {
        self.flush_address();
        self.address.wants_new_entry = true;
    }

    /// For a change by the user, which also calls off a link that is still being looked up.
    pub(super) fn touch_address(&mut self) {
        self.address.storage.recalling = None;
        self.address.refusals = 0;
        self.mark_address_stale();
    }

    pub(super) fn mark_address_stale(&mut self) {
        self.address.is_stale = true;
    }

    /// Cuts the rest short, for a result that a reload must not miss.
    pub(super) fn write_address_soon(&mut self) {
        self.address.is_resting &= !self.address.is_stale;
    }

    /// Writes the address if it is stale, and then rests.
    pub(super) fn write_address_if_due(&mut self) {
        if !self.address.is_resting && self.is_address_due() {
            self.flush_address();
            self.address.is_resting = true;
            self.outbox.after((1000.0 * SECONDS_A_WRITE) as u32, Action::Navigate(Navigating::Rested));
        }
    }

    /// While another race is on its way, the one on show is not worth an address.
    fn is_address_due(&self) -> bool {
        self.address.is_stale && !self.is_setting_up() && self.address.storage.recalling.is_none()
    }

    pub(super) fn flush_address(&mut self) {
        if !self.is_address_due() || !self.address.allowance.is_left(self.now()) {
            return;
        }
        self.address.is_stale = false;
        let entry = self.entry().filter(|entry| self.address.written.as_ref() != Some(entry));
        if let Some((fragment, memo)) = entry {
            let as_new_entry = std::mem::take(&mut self.address.wants_new_entry);
            self.address.allowance.spend(self.now());
            self.outbox.push(Effect::WriteAddress { fragment: fragment.clone(), memo: memo.written(), as_new_entry });
            self.address.written = Some((fragment, memo));
        }
    }

    fn entry(&mut self) -> Option<(String, Memo)> {
        let is_order_in_question = self.plan.is_order_in_question;
        let mut memo = Memo { origin: self.data.import.origin(), is_order_in_question, ..Memo::default() };
        if self.lesson_step().is_some() {
            let explored = self.lesson.saved_explore.as_ref().map(|saved| saved.link.clone());
            memo.explored = explored.and_then(|link| self.fragment_of(link));
            return Some((link::encode(&self.link())?, memo));
        }
        memo.is_own_order = self.display.view.shown == Shown::Yours && !self.display.is_puzzle;
        Some((self.fragment_of(self.link_to_keep())?, memo))
    }
}
