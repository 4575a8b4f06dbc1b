//! Makes links and scenario files from the state.

use crate::{
    formats::{
        link::{self, Link, SavedRace, Shown, Source, Tab, View},
        scenario_file,
    },
    model::generated_from,
    page::State,
};

impl State {
    /// The user's choices: the settings, the view and their own order, without the result.
    pub fn link(&self) -> Link {
        let link = self.link_of_views();
        if self.lesson_step().is_some() {
            return self.link_of_step(link);
        }
        Link { view: View { lesson_step: 0, ..link.view }, ..link }
    }

    /// The same, of whatever the views have, be that the user's case or the lesson's.
    pub(in crate::page) fn link_of_views(&self) -> Link {
        let view = &self.display.view;
        let order = self.display.own.order.as_ref().map(|order| order.files.clone());
        let pinned = self.display.pinned.as_ref().map(|order| order.files.clone());
        // While another race is being set up, the view may already be that one's.
        let shown = Some(view.shown).filter(|shown| shown.fits(self.lineup())).unwrap_or(Shown::Lane(0));
        let name = if self.can_hand_in() { view.name.clone() } else { String::new() };
        let is_telling =
            |began: &Vec<usize>| self.display.has_puzzle && (Some(began) != order.as_ref() || !name.is_empty());
        let began = self.display.own.began.clone().filter(is_telling);
        Link {
            setup: self.setup().clone(),
            view: View { shown, name, ..view.clone() },
            order,
            began,
            pinned,
            result: None,
        }
    }

    /// It opens paused. In the lesson, a race would give away the answer to the step's question.
    pub fn result_link(&self) -> Link {
        let has_result = self.display.view.tab.shows_answer();
        Link { result: has_result.then(|| self.saved_race().paused()), ..self.link() }
    }

    /// It opens at this moment, and plays on if the race is playing now.
    pub fn embed_link(&self, parts: Vec<&'static str>) -> Link {
        let mut link = self.link();
        link.view.embed = parts;
        if link.view.tab.shows_answer() {
            // The parts that can be embedded are Explore's.
            link.view.tab = Tab::Explore;
            link.result = Some(self.saved_race());
        }
        link
    }

    pub(in crate::page) fn saved_race(&self) -> SavedRace {
        SavedRace { viewing: self.viewing(), ..self.session.save() }
    }

    /// The data with the settings and the result: all that a result link holds, at any size.
    pub fn scenario_file(&self) -> Vec<u8> {
        let link = Link { result: Some(self.saved_race().paused()), ..self.link() };
        let fragment = self.lesson_step().is_none().then(|| link::encode_without_data(&link));
        scenario_file::to_json_with(self.case().given(), fragment)
    }
}

/// The fragment to give to others. Data that is too long for it goes by its groups, if the generator made it.
pub fn shared_fragment(mut link: Link) -> Option<String> {
    link::encode(&link).or_else(|| {
        link.setup.source = Source::Generated(generated_from(link.setup.source.own_data()?, link.setup.seed)?);
        link::encode(&link)
    })
}
