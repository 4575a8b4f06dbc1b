//! Replays one run of an experiment in Explore.

use super::{Notice, RunPlace, State, Working};
use crate::{
    formats::link::{self, Link, Setup, Tab},
    search::Budget,
    study::sheet::{Dot, Strip},
};

impl State {
    pub fn run_at(&self, place: RunPlace) -> Option<(&Strip, Dot)> {
        let strip = self.experiment_sheet()?.figures.get(place.figure)?.strips.get(place.strip)?;
        Some((strip, *strip.dots.get(place.dot)?))
    }

    pub(super) fn replay(&mut self, place: RunPlace) {
        let Some((Strip { label, replay: Some(replay), .. }, dot)) = self.run_at(place) else { return };
        let Ok(Link { mut setup, view, .. }) = link::decode(&replay.fragment) else { return };
        let text = format!(
            "This is the run of {label} with seed {}. Your browser’s Back returns to the experiment.",
            dot.seed
        );
        if replay.is_on_own_data {
            setup.source = self.setup().source.clone();
        }
        if replay.needs_tries {
            setup.lineup.tries = Some(dot.tries);
        }
        let setup = if replay.keeps_instance {
            Setup { search_seed: Some(dot.seed), ..setup }
        } else {
            setup.with_seed(dot.seed)
        };
        let is_solver = view.shown.lane().is_some_and(|lane| setup.lineup.searches()[lane].is_solver());
        if !self.display.view.experiment.is_own() {
            self.leave_data();
        }
        self.set_up_now(setup);
        self.display.view.tab = Tab::Explore;
        self.display.choose(view.shown);
        // In the race it would go by time.
        if is_solver {
            self.work(Working::Solve(Budget::Evaluations(dot.tries)));
        }
        self.display.notice = Some(Notice::info(text));
    }
}
