//! Moves between the tabs. The lesson borrows the views, and gives back what was on them.

use super::LessonStep;
use crate::{
    formats::link::{Link, Setup, Tab, View},
    page::{Session, State, arrival::Arrival, display::OwnOrder},
};

/// What the Explore tab held when the lesson began.
#[derive(Default)]
pub struct SavedExplore {
    pub link: Link,
    is_puzzle: bool,
    is_finale: bool,
    /// None after a reload, which leaves only the link.
    session: Option<Session>,
}

impl State {
    pub(in crate::page) fn switch_tab(&mut self, tab: Tab) {
        if tab == self.display.view.tab {
            return;
        }
        self.begin_history_entry();
        self.display.pointing = None;
        self.display.is_puzzle &= tab != Tab::Plan;
        self.jobs.is_experiment_due = true;
        match (self.display.view.tab, tab) {
            (Tab::Lesson, _) => return self.leave_lesson(tab),
            (_, Tab::Lesson) => self.enter_lesson(LessonStep::ALL[self.display.view.lesson_step], None),
            _ => self.display.view.tab = tab,
        }
        self.touch_address();
    }

    /// `remembered` is what Explore held according to the history, which counts where nothing else is known.
    pub(in crate::page) fn enter_lesson(&mut self, step: LessonStep, remembered: Option<Link>) {
        if self.session.is_placeholder() {
            self.lesson.saved_explore = remembered.map(|link| SavedExplore { link, ..SavedExplore::default() });
        } else if self.lesson_step().is_none() {
            self.shelve_activity();
            self.pause();
            let link = self.link_to_keep();
            let is_puzzle = self.display.is_puzzle;
            let is_finale = self.display.is_finale;
            let session = Some(std::mem::replace(&mut self.session, Session::placeholder()));
            self.lesson.saved_explore = Some(SavedExplore { link, is_puzzle, is_finale, session });
        }
        self.set_up_lesson(step);
    }

    fn leave_lesson(&mut self, tab: Tab) {
        let saved = self.lesson.saved_explore.get_or_insert_default();
        let mut link = saved.link.clone();
        let is_puzzle = saved.is_puzzle;
        let is_finale = saved.is_finale;
        link.view.tab = tab;
        link.view.lesson_step = self.display.view.lesson_step;
        // The lesson stays on show until the link's data is there.
        let Some(session) = saved.session.take() else { return self.open(link, Arrival::FromLesson) };
        let before = std::mem::replace(&mut self.session, session);
        self.lesson.saved_explore = None;
        self.display.audience = Default::default();
        self.jobs.leave_race(false);
        self.display.follow(&self.session, &before.case);
        self.display.own = OwnOrder::holding(link.order.map(|files| self.session.case.priced(files)));
        self.display.view = link.view;
        self.display.is_puzzle = is_puzzle && tab != Tab::Plan;
        self.display.is_finale = is_finale;
        self.player.start(&self.session, false);
        self.touch_address();
    }

    /// Ends the lesson where new data takes the place of what it set aside.
    pub(in crate::page) fn drop_lesson(&mut self) {
        if self.lesson_step().is_some() {
            let view = self.lesson.saved_explore.take().unwrap_or_default().link.view;
            self.display.view = View { lesson_step: self.display.view.lesson_step, ..view };
            self.display.audience = Default::default();
        }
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
