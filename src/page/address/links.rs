//! Makes links and scenario files from the state, and opens them.

use std::sync::Arc;

use crate::{
    common::Invalid,
    formats::{
        link::{self, Link, Setup, Shown, Source, Tab, View},
        scenario_file,
    },
    model::Scenario,
    page::{
        Effect, LessonStep, Notice, State,
        arrival::{Arrival, Memo},
        display::OwnOrder,
    },
    study::case::Case,
};

impl State {
    /// The settings and the user's order, without the result.
    pub fn link(&self) -> Link {
        let view = &self.display.view;
        if view.tab == Tab::Lesson {
            let view =
                View { tab: Tab::Lesson, lesson_step: view.lesson_step, embed: view.embed.clone(), ..View::default() };
            return Link { view, ..Link::default() };
        }
        let order = self.display.own.order.as_ref().map(|order| order.files.clone());
        // While another race is being set up, the view may already be that one's.
        let shown = Some(view.shown).filter(|shown| shown.fits(self.lineup())).unwrap_or(Shown::Lane(0));
        Link { setup: self.setup().clone(), view: View { lesson_step: 0, shown, ..view.clone() }, order, result: None }
    }

    pub fn result_link(&self) -> Link {
        self.link_with_result(self.display.view.tab.shows_answer())
    }

    /// With the result only where the settings would not bring it back.
    pub(in crate::page) fn link_to_keep(&self) -> Link {
        self.link_with_result(self.session.answer.took_long_work)
    }

    fn link_with_result(&self, has_result: bool) -> Link {
        let mut link = self.link();
        if has_result {
            link.result = Some(self.session.save());
            link.view.shown = if self.display.is_finale { Shown::Best } else { link.view.shown };
        }
        link
    }

    /// The data with the settings and the result: all that a result link holds, at any size.
    pub fn scenario_file(&self) -> Vec<u8> {
        let link = self.lesson_step().is_none().then(|| link::encode_without_data(&self.link_with_result(true)));
        scenario_file::to_json_with(self.case().given(), link)
    }

    pub(super) fn open_fragment(&mut self, fragment: &str, arrival: Arrival) {
        match link::decode(fragment) {
            Ok(link) => self.open(link, arrival),
            Err(cause) => self.refuse(&cause),
        }
    }

    pub(in crate::page) fn open_saved(&mut self, fragment: &str, scenario: Arc<Scenario>) {
        match link::decode(fragment) {
            Ok(mut link) => {
                self.flush_address();
                link.setup.source = Source::Data(scenario);
                let tab = if link.view.tab.shows_answer() { link.view.tab } else { Tab::Explore };
                link.view = View { tab, lesson_step: 0, embed: Vec::new(), ..link.view };
                self.open(link, Arrival::InScenarioFile);
            }
            Err(cause) => {
                self.open_data_alone(Setup { source: Source::Data(scenario), ..self.setup_for_data() }, &cause)
            }
        }
    }

    /// A scenario file may have been edited since its result was saved. Its data is good all the same.
    fn open_data_alone(&mut self, setup: Setup, cause: &Invalid) {
        let accepted = self.data.import.accepted.take();
        self.start_afresh(setup);
        self.data.import.accepted = accepted;
        let cause = cause.0.split(';').next().unwrap_or_default();
        self.display.notice = Some(Notice::error(format!("The data was read, but not the file’s “link”: {cause}.")));
    }

    fn refuse(&mut self, cause: &Invalid) {
        self.display.notice = Some(Notice::error(format!("This link cannot be opened: {cause}.")));
        // What is on the page would be lost on a reload if the bad link stayed in the address.
        let has_data = matches!(self.wanted_setup().source, Source::Data(_));
        if has_data || self.session.answer.took_long_work || self.lesson.saved_explore.is_some() {
            self.touch_address();
        }
    }

    /// Changes nothing where the link is at fault.
    pub(in crate::page) fn open(&mut self, link: Link, arrival: Arrival) {
        // A change that is still being set up must be there to fall back on, or to set aside.
        self.finish_setting_up();
        self.address.storage.recalling = None;
        let Some(&step) = LessonStep::ALL.get(link.view.lesson_step) else {
            return self.refuse(&Invalid(format!("in “step”, the lesson has {} steps", LessonStep::ALL.len())));
        };
        if link.view.tab == Tab::Lesson {
            let memo = if let Arrival::Address(memo) = &arrival { (**memo).clone() } else { Memo::default() };
            let remembered = self.session.is_placeholder().then(|| self.recall_explored(memo)).flatten();
            self.enter_lesson(step, remembered);
            self.display.view.embed = link.view.embed;
            self.take_note_of(&arrival);
            self.address.is_stale |= self.lesson.saved_explore.is_some();
        } else if let Source::Stored(key) = link.setup.source {
            self.address.storage.recalling = Some((link, arrival));
            self.outbox.push(Effect::Recall { key });
        } else {
            self.set_up_link(link, arrival);
        }
    }

    /// What the user had before the lesson and a reload.
    fn recall_explored(&mut self, memo: Memo) -> Option<Link> {
        let explored = link::decode(&memo.explored?).ok().filter(|link| link.view.tab != Tab::Lesson)?;
        self.data.import.remember(memo.origin);
        self.plan.is_order_in_question = memo.is_order_in_question;
        // Stored data that a tab has looked up is safe from other tabs.
        if let Source::Stored(key) = explored.setup.source {
            self.outbox.push(Effect::Recall { key });
        }
        Some(explored)
    }

    fn take_note_of(&mut self, arrival: &Arrival) {
        self.address.wants_new_entry |= matches!(arrival, Arrival::Pasted | Arrival::InScenarioFile);
        self.address.is_stale = !matches!(arrival, Arrival::Address(_));
    }

    pub(in crate::page) fn refuse_arrival(&mut self, cause: &Invalid, arrival: &Arrival) {
        // Otherwise there would be no way out of the lesson.
        if *arrival == Arrival::FromLesson {
            self.open(Link::default(), Arrival::FromLesson);
        }
        self.refuse(cause);
    }

    /// The last step of opening a link, once its case has been made.
    pub(in crate::page) fn open_case(&mut self, link: Link, case: Case, arrival: Arrival) {
        match case.check_link(&link) {
            Err(cause) if arrival == Arrival::InScenarioFile => return self.open_data_alone(link.setup, &cause),
            Err(cause) => return self.refuse_arrival(&cause, &arrival),
            Ok(()) => {}
        }
        let Link { setup, view, order, result } = link;
        let explored = self.lesson.saved_explore.take().map(|saved| saved.link.setup.source);
        if *explored.as_ref().unwrap_or(&self.setup().source) != setup.source {
            self.follow_data_set(&setup.source);
            match &arrival {
                Arrival::Address(memo) => self.data.import.remember(memo.origin.clone()),
                Arrival::InScenarioFile => {}
                Arrival::FromLesson if matches!(setup.source, Source::Data(_)) => {}
                _ => self.data.import.forget(),
            }
        }
        self.plan.is_order_in_question = match &arrival {
            Arrival::Address(memo) => memo.is_order_in_question,
            arrival => *arrival == Arrival::FromLesson && self.plan.is_order_in_question,
        };
        let is_same_race = setup == *self.setup() && result.is_none() && self.session.is_calibrated();
        if !is_same_race || self.lesson_step().is_some() {
            self.display.audience = Default::default();
            self.display.view.shown = View::default().shown;
            self.replace_race(setup, case);
        }
        let is_from_others = match &arrival {
            Arrival::Address(memo) => !memo.is_own_order,
            arrival => *arrival == Arrival::Pasted,
        };
        self.display.own = OwnOrder::holding(order.map(|files| self.session.case.priced(files)));
        self.display.is_puzzle = is_from_others && view.shown == Shown::Yours && view.tab != Tab::Plan;
        self.display.show(view.shown);
        self.display.view = view;
        self.display.pointing = None;
        self.jobs.is_experiment_due = true;
        if let Some(saved) = result {
            self.pause();
            self.session.restore(saved);
            // A puzzle's goal must be a hard one, however early its link was made.
            self.session.answer.is_searched &= !self.display.is_puzzle;
        }
        self.take_note_of(&arrival);
        match self.display.view.shown {
            Shown::Yours => self.start_arranging(),
            // A link is no proof, so the proof is made again.
            Shown::Optimum if self.check_provable().is_ok() => self.begin_proof(),
            _ => {}
        }
    }
}
