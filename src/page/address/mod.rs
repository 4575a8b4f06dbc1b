//! The history follows the state. The present entry holds what is on screen, and each choice begins a new one.
//!
//! No feature says when to write: every action passes through [`State::begin_change`] and [`State::end_change`].

mod allowance;
mod entry;
mod homework;
mod links;
mod opening;
mod storing;

use allowance::Allowance;
pub use homework::assignment;
pub use links::shared_fragment;

use super::{
    Action, Arranging, Effect, Navigating, Notice, Offer, State,
    arrival::{Arrival, Memo},
};
use crate::formats::link::{Link, Source};

/// A refused write is tried again after a second, and then after twice as long each time: for over two minutes in all.
const MOST_RETRIES: u32 = 7;
/// What changes all the time is written this often.
const MILLISECONDS_BETWEEN_WRITES: u32 = 1_000;
/// After a longer pause, the next step of a field is a new choice.
const SECONDS_BETWEEN_STEPS: f64 = 2.0;

#[derive(Default)]
pub struct Address {
    /// What the present entry holds, as far as the page knows: its fragment, and its memo.
    written: Option<(String, String)>,
    /// The choices that it stands for, with the number of their race.
    choices: Option<(Link, u32)>,
    /// The latest fragment and what it says. That keeps a typed one as it is, and spares packing the data again.
    worded: Option<(String, Link)>,
    /// Whether the state may differ from the entry.
    is_stale: bool,
    /// The address has a link that was refused. It stays there to be mended, until the user does something else.
    is_foreign: bool,
    is_timer_set: bool,
    wants_new_entry: bool,
    /// The field of the latest step, and when that was.
    stepped: Option<(String, f64)>,
    allowance: Allowance,
    /// Since the user's latest change.
    refusals: u32,
    /// How often the address has changed under the page.
    arrivals: u64,
    storage: storing::Storage,
}

/// What [`State::end_change`] has to know of an action.
pub(super) struct Change {
    may_show: bool,
    is_urgent: bool,
    stage: [bool; 4],
    field: Option<String>,
}

impl State {
    pub(super) fn navigate(&mut self, navigating: Navigating) {
        let address = &mut self.address;
        match navigating {
            Navigating::Arrived { fragment, memo } => {
                let arrival = Arrival::Address(Box::new(Memo::read(memo.as_deref())));
                address.written = Some((fragment.clone(), memo.unwrap_or_default()));
                address.wants_new_entry = false;
                address.arrivals += 1;
                self.open_fragment(&fragment, arrival);
            }
            Navigating::Pasted(fragment) => self.open_fragment(&fragment, Arrival::Pasted),
            Navigating::Rested => address.is_timer_set = false,
            Navigating::Leaving => self.keep_for_reload(),
            Navigating::Refused { as_new_entry } => self.take_refusal(as_new_entry),
            Navigating::Retry => address.is_stale |= address.written.is_none(),
            Navigating::Kept { ticket, key } => self.take_key(ticket, key),
            Navigating::Recalled { key, bytes } => self.open_recalled(key, bytes),
        }
    }

    /// Whatever was being typed belongs to the entry before.
    pub fn arrivals(&self) -> u64 {
        self.address.arrivals
    }

    /// When one of these changes, something that the user waited for has begun or ended.
    fn stage(&self) -> [bool; 4] {
        let has_arrived = !self.is_moving() && self.session.is_ready();
        [has_arrived, self.is_setting_up(), self.is_working(), self.session.answer.optimum().is_some()]
    }

    /// `field` is that of a [`Action::Stepped`].
    pub(super) fn begin_change(&mut self, action: &Action, field: Option<String>) -> Change {
        let field = field.or(matches!(action, Action::Arrange(Arranging::Nudge(..))).then(|| "wheel".into()));
        let is_bookkeeping = action.is_bookkeeping();
        let is_by_user = !is_bookkeeping && !action.is_frequent();
        if is_by_user {
            let stepped = self.address.stepped.take().filter(|(_, time)| self.now() - time < SECONDS_BETWEEN_STEPS);
            let goes_on = stepped.is_some_and(|(last, _)| Some(last) == field);
            self.address.refusals = 0;
            self.address.is_foreign &= matches!(action, Action::Look(_)) && !action.is_choice();
            if action.is_choice() && !goes_on {
                self.begin_history_entry();
            }
        }
        let may_show = match action {
            Action::Frame { .. } => self.needs_frames(),
            _ => !is_bookkeeping && !matches!(action, Action::Navigate(Navigating::Refused { .. })),
        };
        Change { may_show, is_urgent: is_by_user || is_bookkeeping, stage: self.stage(), field }
    }

    pub(super) fn end_change(&mut self, Change { may_show, is_urgent, stage, field }: Change) {
        if let Some(field) = field {
            self.address.stepped = Some((field, self.now()));
        }
        // A browser that has just refused is left alone until the retry.
        self.address.is_stale |= may_show && self.address.refusals == 0;
        if is_urgent || stage != self.stage() || (self.address.wants_new_entry && self.display.own.held.is_none()) {
            self.write_entry(self.address.wants_new_entry);
        }
        if self.is_entry_due() && !std::mem::replace(&mut self.address.is_timer_set, true) {
            self.outbox.after(MILLISECONDS_BETWEEN_WRITES, Action::Navigate(Navigating::Rested));
        }
    }

    /// For a choice, before it changes anything: brings the present entry up to date, so that the next can follow it.
    /// Choices that come faster than the address may be written share an entry. A link that is still being looked up is
    /// called off.
    pub(super) fn begin_history_entry(&mut self) {
        self.write_entry(true);
        self.address.wants_new_entry = true;
        self.address.is_foreign = false;
        self.address.storage.recalling = None;
    }

    /// While another race is on its way, the one on show is not worth an entry.
    fn is_entry_due(&self) -> bool {
        let address = &self.address;
        address.is_stale && !address.is_foreign && !self.is_setting_up() && address.storage.recalling.is_none()
    }

    fn write_entry(&mut self, is_for_choice: bool) {
        if !self.is_entry_due() || !self.address.allowance.is_left(self.now(), is_for_choice) {
            return;
        }
        self.address.is_stale = false;
        let Some(entry) = self.entry() else { return };
        let choices = Some((self.link(), self.session.race_number));
        let address = &mut self.address;
        // The history of a page that embeds this one is that page's own.
        let as_new_entry = address.wants_new_entry && address.choices != choices && self.display.view.embed.is_empty();
        // A file that is held may yet be moved.
        address.wants_new_entry &= !as_new_entry && self.display.own.held.is_some();
        address.choices = choices;
        if address.written.as_ref() != Some(&entry) {
            address.written = Some(entry.clone());
            self.outbox.push(Effect::WriteAddress { fragment: entry.0, memo: entry.1, as_new_entry });
            self.address.allowance.spend(self.now());
        }
    }

    fn keep_for_reload(&mut self) {
        self.finish_setting_up();
        if let Some((fragment, memo)) = self.is_entry_due().then(|| self.entry()).flatten() {
            self.outbox.push(Effect::KeepForReload { fragment, memo });
        }
    }

    fn take_refusal(&mut self, as_new_entry: bool) {
        let address = &mut self.address;
        address.written = None;
        address.wants_new_entry |= as_new_entry;
        address.choices.take_if(|_| as_new_entry);
        address.refusals += 1;
        if address.refusals <= MOST_RETRIES {
            self.outbox.after(500 << address.refusals, Action::Navigate(Navigating::Retry));
        } else if matches!(self.setup().source, Source::Data(_)) && self.display.view.embed.is_empty() {
            let text = "This browser will not change the address, so a reload would lose what you see.";
            self.display.notice = Some(Notice::error(text).offering(Offer::SaveScenario));
        }
    }
}
