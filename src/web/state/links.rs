//! Makes links from the state, and opens them.

use std::sync::Arc;

use js_sys::Uint8Array;
use wasm_bindgen::JsValue;

use super::{Action, Chapter, Notice, Session, State, send};
use crate::{
    formats::{
        link::{self, Link, Setup, Shown, Source, Tab, View},
        snapshot,
    },
    model::{Grouping, Invalid},
    search::{Algorithm, Exact},
    web::browser::{address, host},
};

impl State {
    pub fn from_address() -> Self {
        // The smallest scenario, since the address usually names another.
        let placeholder = Setup { source: Source::Generated(Grouping::known(&[2])), ..Setup::default() };
        let mut state = Self::new(Session::new(placeholder.clone(), None));
        state.open_fragment(&address::fragment());
        if *state.setup() == placeholder && (state.notice.is_some() || state.recalling.is_some()) {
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
        if is_address && !self.address.take_note_of(fragment) {
            return;
        }
        self.address.drop_changes();
        match link::decode(fragment).and_then(|link| self.open(link)) {
            Ok(()) if is_address => {}
            Ok(()) => self.address.write(fragment, true),
            Err(cause) => self.refuse_link(&cause),
        }
    }

    pub(super) fn refuse_link(&mut self, cause: &Invalid) {
        self.notice = Some(Notice::error(format!("This link cannot be opened: {cause}.")));
        // The data on the page would be lost on a reload if the bad link stayed in the address.
        if matches!(self.setup().source, Source::Data(_)) {
            self.touch_address();
        }
    }

    /// Changes nothing where the link is at fault.
    pub(super) fn open(&mut self, link: Link) -> Result<(), Invalid> {
        self.recalling = None;
        let Some(&chapter) = Chapter::ALL.get(link.view.lesson_step) else {
            return Err(Invalid(format!("in “step”, the lesson has {} steps", Chapter::ALL.len())));
        };
        if link.view.tab == Tab::Lesson {
            self.enter_lesson(chapter);
            self.view.embed = link.view.embed;
            return Ok(());
        }
        if let Source::Stored(key) = link.setup.source {
            self.recalling = Some(link);
            let bytes = |found: JsValue| (!found.is_undefined()).then(|| Uint8Array::new(&found).to_vec());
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
        self.before_lesson = None;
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
        let Some(mut link) = self.recalling.take() else { return };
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
            Ok(Source::Stored(key)) => self.address.refer_to_stored(self.session.edition, key),
            Ok(_) => {}
            Err(cause) => self.refuse_link(&cause),
        }
    }
}
