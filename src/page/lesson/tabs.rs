//! Moves between the tabs. The lesson borrows the views, and gives back what was on them.

use std::mem;

use super::LessonStep;
use crate::{
    formats::link::{self, Link, Setup, Source, Tab, View},
    page::{
        Effect, Session, State,
        arrival::{Arrival, Memo},
        display::Display,
        race::Player,
    },
};

/// What the other tabs held when the lesson began.
#[derive(Default)]
pub struct SavedExplore {
    pub link: Link,
    pub memo: Memo,
    /// None after a reload, which leaves only the link and the memo.
    set_aside: Option<(Session, Display, Player)>,
}

impl State {
    pub(in crate::page) fn switch_tab(&mut self, tab: Tab) {
        self.display.pointing = None;
        match (self.display.view.tab, tab) {
            (Tab::Lesson, Tab::Lesson) => {}
            (Tab::Lesson, _) => self.leave_lesson(tab),
            (_, Tab::Lesson) => {
                let step = LessonStep::of_link(self.display.view.lesson_step);
                self.set_views_aside();
                self.open_step(step);
            }
            _ => self.display.view.tab = tab,
        }
    }

    pub(in crate::page) fn open_lesson(&mut self, link: Link, memo: Memo) {
        let step = LessonStep::of_link(link.view.lesson_step);
        if self.session.is_placeholder() {
            self.recall_explored(&memo);
        } else {
            self.set_views_aside();
        }
        self.recall_lesson(&memo);
        self.display.view.embed.clone_from(&link.view.embed);
        self.take_step_from(step, link, &memo);
        self.open_step(step);
    }

    /// The step on show is kept as it is too.
    pub(super) fn set_views_aside(&mut self) {
        if self.lesson_step().is_some() {
            return self.keep_step();
        }
        self.leave_case();
        let (link, memo) = (self.link_to_keep(), self.memo_of_case());
        let session = mem::replace(&mut self.session, Session::placeholder());
        let player = mem::replace(&mut self.player, Player::new(&self.session));
        let view = View { embed: link.view.embed.clone(), ..View::default() };
        let set_aside = Some((session, self.display.reset(view), player));
        self.lesson.saved_explore = Some(SavedExplore { link, memo, set_aside });
    }

    /// What the user had before the lesson and a reload.
    fn recall_explored(&mut self, memo: &Memo) {
        let link = memo.explored.as_deref().and_then(|fragment| link::decode(fragment).ok());
        let Some(link) = link.filter(|link| link.view.tab != Tab::Lesson) else { return };
        self.data.import.remember(memo.origin.clone());
        // Stored data that a tab has looked up is safe from other tabs.
        if let Source::Stored(key) = link.setup.source {
            self.outbox.push(Effect::Recall { key });
        }
        self.lesson.saved_explore = Some(SavedExplore { link, memo: memo.clone(), set_aside: None });
    }

    fn leave_lesson(&mut self, tab: Tab) {
        let saved = self.lesson.saved_explore.get_or_insert_default();
        if saved.set_aside.is_some() {
            self.close_lesson();
            return self.display.view.tab = tab;
        }
        let view = View { tab, lesson_step: self.display.view.lesson_step, ..saved.link.view.clone() };
        let (link, memo) = (Link { view, ..saved.link.clone() }, saved.memo.clone());
        // The lesson stays on show until the link's data is there.
        self.open(link, Arrival::FromLesson(Box::new(memo)));
    }

    /// Ends the lesson if it is on. Returns whether the race on show is then the user's own: after a reload it is still
    /// the lesson's, and must be replaced.
    pub(in crate::page) fn close_lesson(&mut self) -> bool {
        let Some(step) = self.lesson_step() else { return true };
        self.keep_step();
        let SavedExplore { link, set_aside, .. } = self.lesson.saved_explore.take().unwrap_or_default();
        self.jobs.leave_race(false);
        self.display.reset(View { shown: View::default().shown, ..link.view });
        self.player = Player::new(&self.session);
        let is_own = set_aside.is_some();
        if let Some((session, display, player)) = set_aside {
            (self.session, self.player) = (session, player);
            self.display.replace(display);
        }
        self.display.view.lesson_step = step as usize;
        is_own
    }

    /// The problem, the seed and the climbs that new data gets: the user's, not the lesson's.
    pub(in crate::page) fn setup_for_data(&self) -> Setup {
        match &self.lesson.saved_explore {
            Some(saved) => saved.link.setup.clone(),
            None if self.lesson_step().is_some() => Setup::default(),
            None => self.wanted_setup().clone(),
        }
    }
}
