//! Opens links, wherever they come from.

use std::sync::Arc;

use crate::{
    common::Invalid,
    formats::link::{self, Link, ProofRequest, SavedRace, Setup, Shown, Source, Tab, View},
    model::Scenario,
    page::{
        Effect, LessonStep, Notice, State,
        arrival::{Arrival, Memo, RaceMemo},
        display::Display,
    },
    study::case::Case,
};

impl State {
    pub(super) fn open_fragment(&mut self, fragment: &str, arrival: Arrival) {
        match link::decode(fragment) {
            Ok(link) => self.open(link, arrival),
            Err(cause) => self.refuse_arrival(&cause, &arrival),
        }
    }

    pub(in crate::page) fn open_saved(&mut self, fragment: &str, scenario: Arc<Scenario>) {
        match link::decode(fragment) {
            Ok(mut link) => {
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

    pub(in crate::page) fn refuse_arrival(&mut self, cause: &Invalid, arrival: &Arrival) {
        match arrival {
            // Otherwise there would be no way out of the lesson.
            Arrival::FromLesson(_) => self.open(Link::default(), Arrival::FromLesson(Box::default())),
            // What is on the page would be lost on a reload if the bad link stayed in the address.
            Arrival::Address(_) => {
                let has_data = matches!(self.wanted_setup().source, Source::Data(_));
                let has_work = self.session.answer.took_long_work || self.lesson.saved_explore.is_some();
                self.address.is_foreign = !has_data && !has_work;
            }
            Arrival::Pasted | Arrival::InScenarioFile => {}
        }
        self.display.notice = Some(Notice::error(format!("This link cannot be opened: {cause}.")));
    }

    /// Changes nothing where the link is at fault.
    pub(in crate::page) fn open(&mut self, link: Link, arrival: Arrival) {
        // A change that is still being set up must be there to fall back on, or to set aside.
        self.finish_setting_up();
        self.address.storage.recalling = None;
        if link.view.lesson_step >= LessonStep::ALL.len() {
            let cause = Invalid(format!("in “step”, the lesson has {} steps", LessonStep::ALL.len()));
            return self.refuse_arrival(&cause, &arrival);
        }
        if link.view.tab == Tab::Lesson {
            self.open_lesson(link, arrival.memo().cloned().unwrap_or_default());
            self.take_note_of(&arrival, false);
        } else if let Source::Stored(key) = link.setup.source {
            self.address.storage.recalling = Some((link, arrival));
            self.outbox.push(Effect::Recall { key });
        } else {
            self.set_up_link(link, arrival);
        }
    }

    /// The last step of opening a link, once its case has been made.
    pub(in crate::page) fn open_case(&mut self, mut link: Link, case: Case, arrival: Arrival) {
        match case.check_link(&link) {
            Err(cause) if arrival == Arrival::InScenarioFile => return self.open_data_alone(link.setup, &cause),
            Err(cause) => return self.refuse_arrival(&cause, &arrival),
            Ok(()) => {}
        }
        let memo = arrival.memo().cloned().unwrap_or_default();
        self.follow_origin(&link.setup.source, &arrival);
        let is_race_on_hand = self.close_lesson() && link.setup == *self.setup();
        let has_result = link.result.is_some();
        let remembered = memo.race.as_ref().filter(|race| take_result(&mut link, race, &case));
        let is_same_race = is_race_on_hand
            && remembered
                .map_or(!has_result && self.session.is_calibrated(), |race| race.number == self.session.race_number);
        if !is_same_race {
            self.display.reset(View::default());
            self.replace_race(link.setup, case);
        }
        self.take_view(link.view, link.order, link.pinned);
        let is_from_others = arrival != Arrival::InScenarioFile && !memo.is_own_order;
        self.display.has_puzzle = is_from_others && self.display.view.shown == Shown::Yours;
        let Display { own, view, .. } = &mut self.display;
        // A puzzle that nobody has signed begins here.
        own.began = link.began.or(own.order.as_ref().filter(|_| view.name.is_empty()).map(|order| order.files.clone()));
        if let Some(saved) = link.result.take_if(|_| is_same_race) {
            (self.display.last_lane, self.display.has_chosen_lane) = saved.viewing.lane;
            self.display.stepped = saved.viewing.stepped;
        }
        if let Some(saved) = link.result {
            self.restore(saved);
            self.session.answer.took_long_work |= has_result;
            // A puzzle's goal must be a hard one, however early its link was made.
            self.session.answer.is_searched &= !self.display.has_puzzle;
            remembered.into_iter().for_each(|race| self.session.recall(race));
        }
        self.display.has_hint = memo.has_hint;
        self.display.is_editing = memo.is_editing;
        self.plan.is_order_in_question = memo.is_order_in_question;
        self.recall_lesson(&memo);
        self.recall_experiment(&memo.experiment);
        match self.display.view.shown {
            Shown::Yours if self.display.own.order.is_none() || remembered.is_none() => self.start_arranging(),
            Shown::Optimum if self.session.answer.proof == ProofRequest::None => {
                self.session.answer.proof = ProofRequest::Met
            }
            _ => {}
        }
        self.take_note_of(&arrival, has_result && remembered.is_some());
    }

    /// Keeps the file at hand only if the link's data came from it.
    fn follow_origin(&mut self, source: &Source, arrival: &Arrival) {
        if self.setup_for_data().source == *source {
            return;
        }
        self.follow_data_set(source);
        match arrival.memo() {
            Some(Memo { origin, .. }) => self.data.import.remember(origin.clone()),
            None if *arrival == Arrival::Pasted => self.data.import.forget(),
            None => {}
        }
    }
}

/// Puts a memo's result into its link, unless this release finds fault with it. Says whether it did.
fn take_result(link: &mut Link, race: &RaceMemo, case: &Case) -> bool {
    let newer = Link { result: SavedRace::unpacked(&race.result, &link.setup.lineup).ok(), ..link.clone() };
    let is_sound = newer.result.is_some() && case.check_link(&newer).is_ok();
    if is_sound {
        *link = newer;
    }
    is_sound
}
