//! What an entry of the history holds: a fragment that anyone can open, and a memo with the rest.

use crate::{
    formats::link::{Link, Shown},
    page::{
        State,
        arrival::{Arrival, Memo, RaceMemo},
    },
};

impl State {
    /// None until data that is too long has been stored.
    pub(super) fn entry(&mut self) -> Option<(String, String)> {
        let of_case = if self.lesson_step().is_some() { self.memo_of_explored() } else { self.memo_of_case() };
        let is_projector = self.display.is_projector;
        let memo = Memo { lesson: self.lesson_memo(), experiment: self.experiment_memo(), is_projector, ..of_case };
        Some((self.fragment()?, memo.written()))
    }

    /// The address has the result only where that took long work. Elsewhere it stays short, and can be edited.
    pub(in crate::page) fn link_to_keep(&self) -> Link {
        let has_result = self.session.answer.took_long_work && self.lesson_step().is_none();
        Link { result: has_result.then(|| self.saved_race().paused()), ..self.link() }
    }

    fn fragment(&mut self) -> Option<String> {
        let link = self.link_to_keep();
        // While the race moves, only the memo follows it.
        let answer = |link: &Link| link.result.as_ref().map(|result| (result.best.clone(), result.plan.clone()));
        let says_enough = |said: &Link| match self.is_moving() {
            true => answer(said) == answer(&link) && Link { result: None, ..said.clone() } == self.link(),
            false => *said == link,
        };
        if let Some((fragment, _)) = self.address.worded.as_ref().filter(|(_, said)| says_enough(said)) {
            return Some(fragment.clone());
        }
        let fragment = self.fragment_of(link.clone())?;
        self.address.worded = Some((fragment.clone(), link));
        Some(fragment)
    }

    pub(in crate::page) fn memo_of_case(&self) -> Memo {
        let answer = &self.session.answer;
        Memo {
            is_own_order: self.display.view.shown == Shown::Yours && !self.display.has_puzzle,
            has_hint: self.display.has_hint,
            origin: self.data.import.origin(),
            is_order_in_question: self.plan.is_order_in_question,
            is_editing: self.display.is_editing,
            race: Some(RaceMemo {
                result: self.saved_race().packed(self.lineup()),
                number: self.session.race_number,
                bound: answer.bound,
                is_searched: answer.is_searched,
            }),
            ..Memo::default()
        }
    }

    fn memo_of_explored(&mut self) -> Memo {
        let Some(mut saved) = self.lesson.saved_explore.take() else { return Memo::default() };
        saved.memo.explored = saved.memo.explored.or_else(|| self.fragment_of(saved.link.clone()));
        self.lesson.saved_explore.insert(saved).memo.clone()
    }

    /// For when a link has been opened. `has_old_result` says that the memo has taken the place of its result.
    pub(super) fn take_note_of(&mut self, arrival: &Arrival, has_old_result: bool) {
        self.address.is_foreign = false;
        if matches!(arrival, Arrival::Address(_)) {
            let fragment = self.address.written.clone().filter(|_| !has_old_result).map(|(fragment, _)| fragment);
            self.address.worded = fragment.map(|fragment| (fragment, self.link_to_keep()));
            self.address.choices = Some((self.link(), self.session.race_number));
        }
    }
}
