//! Links, tabs and the address, which follows the settings so that a reload loses nothing.

use std::sync::Arc;

use js_sys::Uint8Array;

use super::{Action, LESSON_STEPS, Notice, Offer, Session, State, send};
use crate::{
    formats::{
        link::{self, Link, Setup, Shown, Source, Tab, View},
        snapshot,
    },
    model::Invalid,
    search::{Algorithm, Exact},
    web::browser::{address, dom, host},
};

/// Safari refuses more than 100 changes of the address in 30 seconds.
const ADDRESS_REST_MS: i32 = 350;

#[derive(Default)]
pub struct Navigation {
    /// What the address holds, as far as the page knows.
    fragment: String,
    is_stale: bool,
    is_resting: bool,
    wants_new_entry: bool,
    /// The edition of data that is too long for the address, and its key once it is stored.
    stored: Option<(u64, Option<u32>)>,
    /// A link whose stored data is being looked up.
    recalling: Option<Link>,
    /// Where the user was before the lesson took over the views.
    before_lesson: Option<Link>,
}

impl State {
    pub fn from_address() -> Self {
        // The smallest scenario, since the address usually names another.
        let placeholder = Setup { source: Source::Generated(crate::model::Grouping::known(&[2])), ..Setup::default() };
        let mut state = Self::new(Session::new(placeholder.clone(), None));
        state.navigation.fragment = "?".into();
        state.open_fragment(&address::fragment());
        if *state.setup() == placeholder && (state.notice.is_some() || state.navigation.recalling.is_some()) {
            state.replace_session(Session::new(Setup::default(), None));
        }
        state
    }

    /// The settings and the user's order, without the result.
    pub fn link(&self) -> Link {
        match self.view.tab {
            Tab::Lesson => Link {
                view: View { tab: Tab::Lesson, lesson_step: self.view.lesson_step, ..View::default() },
                ..Link::default()
            },
            _ => {
                let order = self.hand.order.as_ref().map(|order| order.schedule.clone());
                Link {
                    setup: self.setup().clone(),
                    view: View { lesson_step: 0, ..self.view.clone() },
                    order,
                    result: None,
                }
            }
        }
    }

    pub fn result_link(&self) -> Link {
        let has_result = self.view.tab == Tab::Explore && self.session.is_calibrated;
        let mut result = has_result.then(|| self.session.race.save());
        if let Some(saved) = result.as_mut().filter(|_| !self.view.sweep) {
            saved.standings[Algorithm::Sweep as usize] = None;
        }
        Link { result, ..self.link() }
    }

    pub(super) fn open_fragment(&mut self, fragment: &str) {
        let is_address = fragment == address::fragment();
        if is_address && std::mem::replace(&mut self.navigation.fragment, fragment.into()) == fragment {
            return;
        }
        (self.navigation.is_stale, self.navigation.wants_new_entry) = (false, false);
        match link::decode(fragment).and_then(|link| self.open(link)) {
            Ok(()) if is_address => {}
            Ok(()) => {
                address::write(fragment, true);
                self.navigation.fragment = fragment.into();
            }
            Err(cause) => self.refuse_link(&cause),
        }
    }

    fn refuse_link(&mut self, cause: &Invalid) {
        self.notice = Some(Notice::error(format!("This link cannot be opened: {cause}.")));
        // The data on the page would be lost on a reload if the bad link stayed in the address.
        if matches!(self.setup().source, Source::Data(_)) {
            self.touch_address();
        }
    }

    /// Changes nothing where the link is at fault.
    fn open(&mut self, link: Link) -> Result<(), Invalid> {
        self.navigation.recalling = None;
        if link.view.lesson_step >= LESSON_STEPS {
            return Err(Invalid(format!("in “step”, the lesson has {LESSON_STEPS} steps")));
        }
        if link.view.tab == Tab::Lesson {
            self.enter_lesson(link.view.lesson_step);
            self.view.embed = link.view.embed;
            return Ok(());
        }
        if let Source::Stored(key) = link.setup.source {
            self.navigation.recalling = Some(link);
            let bytes =
                |found: wasm_bindgen::JsValue| (!found.is_undefined()).then(|| Uint8Array::new(&found).to_vec());
            host::when_settled(&host::recall(key), move |found| send(Action::Recalled(found.and_then(bytes))));
            return Ok(());
        }
        let is_same_race = link.setup == *self.setup() && link.result.is_none() && self.session.is_calibrated;
        if is_same_race {
            link.check_against(&self.session.objective)?;
        } else {
            // A session takes the first climb's start on trust, so that is checked before it is used.
            let unstarted = Setup { climbing: Default::default(), ..link.setup.clone() };
            let trial = Session::new(unstarted, Some(&self.session));
            link.check_against(&trial.objective)?;
            self.audience = Default::default();
            self.view.shown = link.view.shown;
            self.replace_session(Session::new(link.setup, Some(&trial)));
        }
        self.import.forget_unless(self.session.edition);
        self.navigation.before_lesson = None;
        self.hand.set(&self.session.objective, link.order);
        self.view = link.view;
        if let Some(saved) = link.result {
            self.pause();
            self.session.restore(saved);
        }
        match self.view.shown {
            Shown::Yours => self.take_in_hand(),
            // A link is no proof, so the proof is made again.
            Shown::Optimum if Exact::check_size(&self.session.objective).is_ok() => self.prove(),
            _ => {}
        }
        Ok(())
    }

    pub(super) fn open_recalled(&mut self, bytes: Option<Vec<u8>>) {
        let Some(mut link) = self.navigation.recalling.take() else { return };
        let gone = || {
            Invalid(
                "its data is too large for a link and stayed in the browser that made it; ask for the scenario file"
                    .into(),
            )
        };
        let opened = bytes.ok_or_else(gone).and_then(|bytes| {
            let stored =
                std::mem::replace(&mut link.setup.source, Source::Data(Arc::new(snapshot::from_bytes(&bytes)?)));
            self.open(link).map(|()| stored)
        });
        match opened {
            Ok(Source::Stored(key)) => self.navigation.stored = Some((self.session.edition, Some(key))),
            Ok(_) => {}
            Err(cause) => self.refuse_link(&cause),
        }
    }

    /// As `set_up`, as a step that the Back button undoes.
    pub(super) fn start_afresh(&mut self, setup: Setup) {
        self.begin_history_entry();
        self.leave_lesson();
        self.view.tab = Tab::Explore;
        self.hand = Default::default();
        self.set_up(setup);
        self.import.forget_unless(self.session.edition);
    }

    pub(super) fn switch_tab(&mut self, tab: Tab) {
        if tab == self.view.tab {
            return;
        }
        self.begin_history_entry();
        self.leave_lesson();
        match tab {
            Tab::Lesson => self.enter_lesson(self.view.lesson_step),
            _ => self.view.tab = tab,
        }
        self.pointing = None;
        self.touch_address();
    }

    fn enter_lesson(&mut self, step: usize) {
        if self.view.tab != Tab::Lesson && self.session.is_calibrated {
            self.stop();
            self.view.tab = Tab::Explore;
            self.navigation.before_lesson = Some(self.result_link());
        }
        self.set_up_lesson(step);
    }

    fn leave_lesson(&mut self) {
        if self.view.tab == Tab::Lesson {
            let mut link = self.navigation.before_lesson.take().unwrap_or_default();
            link.view.lesson_step = self.view.lesson_step;
            self.audience = Default::default();
            self.open(link).unwrap_or_else(|cause| self.refuse_link(&cause));
        }
    }

    /// Brings the present entry up to date, so that the next change of the address can follow it.
    pub(super) fn begin_history_entry(&mut self) {
        if self.navigation.is_stale {
            self.write_fragment();
        }
        self.navigation.wants_new_entry = true;
    }

    pub(super) fn touch_address(&mut self) {
        self.navigation.recalling = None;
        self.navigation.is_stale = true;
        if !self.navigation.is_resting {
            self.write_address();
        }
    }

    /// Writes the address if it is stale, and then rests.
    pub(super) fn write_address(&mut self) {
        self.navigation.is_resting = self.navigation.is_stale;
        if self.navigation.is_stale {
            self.write_fragment();
            dom::after(ADDRESS_REST_MS, || send(Action::WriteAddress));
        }
    }

    fn write_fragment(&mut self) {
        self.navigation.is_stale = false;
        let (mut link, edition) = (self.link(), self.session.edition);
        let stored = self.navigation.stored.filter(|&(stored, _)| stored == edition).map(|(_, key)| key);
        match stored {
            Some(Some(key)) => link.setup.source = Source::Stored(key),
            Some(None) => return,
            None => {}
        }
        match link::encode(&link) {
            Some(fragment) if fragment == self.navigation.fragment => {}
            Some(fragment) => {
                address::write(&fragment, std::mem::take(&mut self.navigation.wants_new_entry));
                self.navigation.fragment = fragment;
            }
            None => {
                self.navigation.stored = Some((edition, None));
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
        if key.is_none() {
            let text = "This browser will not store your data, so a reload would lose it.";
            return self.notice = Some(Notice::error(text).offering(Offer::SaveScenario));
        }
        self.navigation.stored = Some((edition, key));
        self.write_fragment();
    }
}
