//! The links of homework: the one that a teacher gives out, and those that come back. They hold settings and orders alone.

use crate::{
    formats::link::{Link, Setup, Shown, USUAL_HOMEWORK_TRIES, View},
    page::State,
    search::Lineup,
};

/// The link for the class, from the teacher's own. An order by hand on the wheel makes it a puzzle. It has the paper's
/// race, so that it gives away no search that the teacher has tried.
pub fn assignment(own: &Link) -> Link {
    let order = own.began.clone().or(own.order.clone()).filter(|_| own.view.shown == Shown::Yours);
    let mut lineup = Lineup::default();
    lineup.tries = own.setup.lineup.tries.or(order.is_none().then_some(USUAL_HOMEWORK_TRIES));
    let view = match order {
        Some(_) => View { shown: Shown::Yours, ..View::default() },
        None => View { is_homework: true, ..View::default() },
    };
    Link { setup: Setup { lineup, search_seed: None, ..own.setup.clone() }, view, order, ..Link::default() }
}

impl State {
    pub fn can_hand_in(&self) -> bool {
        self.display.view.is_homework || self.display.has_puzzle
    }

    /// A puzzle's order, or else the search of this lane alone.
    pub fn handed_in(&self, lane: usize, name: String) -> Link {
        let own = self.link();
        if !own.view.is_homework {
            let view = View { shown: Shown::Yours, name, ..View::default() };
            return Link { view, began: self.display.own.began.clone(), pinned: None, ..own };
        }
        let setup = Setup { lineup: own.setup.lineup.only(lane), ..own.setup };
        Link { setup, view: View { is_homework: true, name, ..View::default() }, ..Link::default() }
    }
}
