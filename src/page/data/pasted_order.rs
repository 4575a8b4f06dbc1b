//! A file that turns out to be an order of the files on show becomes the user's own order.

use crate::{
    common::quoted,
    formats::link::Tab,
    model::carousel::PlayedLap,
    page::{Notice, Offer, State, Upload, programs::Question, text::Unit},
};

impl State {
    /// None where the file cannot be meant as an order: the files on show are not the user's, or came from it.
    pub(super) fn question_about_order(&self, file: &Upload) -> Option<Question> {
        let accepted = self.data.import.accepted.as_ref().map(|accepted| &accepted.file);
        let is_the_data = accepted.is_some_and(|data| data.name == file.name && data.size == file.size);
        // A much longer list of the same names is one of requests.
        let most = 2 * self.most_places();
        let question = || Question::ReadOrderOrDemand { known: self.scenario().names().to_vec(), most };
        (self.display.view.tab.shows_answer() && !is_the_data && !self.is_setting_up()).then(question)
    }

    pub(super) fn take_order(&mut self, file: &Upload, listed: &PlayedLap) {
        self.finish_setting_up();
        let case = self.case();
        let name = quoted(&file.name);
        let read = listed.as_order(case.scenario.names(), case.is_carousel());
        let notice = match read.and_then(|(files, note)| case.check(&files).map(|()| (files, note))) {
            _ if self.lesson_step().is_some() => {
                Notice::error(format!("{name} is an order, which belongs in Explore."))
            }
            Err(cause) => Notice::error(format!("{name} looks like an order, but {cause}.")),
            Ok((files, note)) => {
                self.begin_history_entry();
                self.display.view.tab = Tab::Explore;
                self.take_as_own(files);
                let wait = Unit::of(self.case()).named(self.shown().1.access_time);
                let notes: String = listed.notes.iter().chain(&note).map(|note| format!(" {note}")).collect();
                Notice::info(format!("{name} is now your order, with a mean wait of {wait}.{notes}"))
            }
        };
        self.display.notice = Some(notice.offering(Offer::ReadAsDemand));
    }
}
