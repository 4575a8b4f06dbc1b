//! Moves between the tabs. The lesson borrows the views, and gives back what was on them.

use super::{Chapter, State};
use crate::formats::link::{Setup, Tab};

impl State {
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
            Tab::Lesson => self.enter_lesson(Chapter::ALL[self.view.lesson_step]),
            _ => self.view.tab = tab,
        }
        self.pointing = None;
        self.touch_address();
    }

    pub(super) fn enter_lesson(&mut self, chapter: Chapter) {
        if self.view.tab != Tab::Lesson && self.session.is_calibrated {
            self.stop();
            self.view.tab = Tab::Explore;
            self.before_lesson = Some(self.result_link());
        }
        self.set_up_lesson(chapter);
    }

    fn leave_lesson(&mut self) {
        if self.view.tab == Tab::Lesson {
            let mut link = self.before_lesson.take().unwrap_or_default();
            link.view.lesson_step = self.view.lesson_step;
            self.audience = Default::default();
            self.open(link).unwrap_or_else(|cause| self.refuse_link(&cause));
        }
    }
}
