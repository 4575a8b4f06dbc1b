//! The one walker that the wheel, the caption and the pseudocode are about, and the steps that go along with it.

use crate::{
    formats::link::{Motion, Panel, Shown},
    page::State,
    search::{
        Decision,
        tries::{Snapshot, Walker},
    },
};

impl State {
    /// Of the chosen lane: the one that the user has chosen or stepped along with, or else the one with the best order.
    pub fn followed(&self) -> Option<(usize, &Walker)> {
        let search = &self.chosen_try_lane()?.search;
        let index =
            self.display.chosen_walker().filter(|&index| index < search.walkers().len()).unwrap_or(search.leader());
        Some((index, &search.walkers()[index]))
    }

    /// Whose order belongs on the wheel. A search that is being followed shows the order that it stands on, not its best.
    pub fn chosen(&self) -> Shown {
        let is_following = (self.display.stepped.is_some() && self.shows_race()) || self.panel() == Some(Panel::Code);
        match (self.display.chosen(), self.followed()) {
            (Shown::Lane(lane), Some((index, _))) if is_following => Shown::Walker(lane, index),
            (shown, _) => shown,
        }
    }

    /// The followed walker, if the order on the wheel is the one that it stands on.
    pub fn walker_on_wheel(&self) -> Option<&Walker> {
        let (_, walker) = self.followed()?;
        let is_there = match self.shown().0 {
            Shown::Walker(..) => true,
            Shown::Lane(lane) => {
                lane == self.chosen_lane() && walker.current() == self.position(lane).map(|position| position.best)
            }
            _ => false,
        };
        is_there.then_some(walker)
    }

    /// The latest step of the chosen lane. None before its first.
    pub fn snapshot(&self) -> Option<Snapshot> {
        let lane = self.chosen_lane();
        let Some((_, walker)) = self.followed() else { return self.session.race.sweep(lane)?.snapshot() };
        let mut snapshot = walker.snapshot()?;
        let has_a_line = self.lineup().spec(lane).pseudocode().any(|line| line.decisions.contains(&Decision::SPENT));
        if has_a_line && !walker.is_finished() && !self.is_lane_running(lane) {
            snapshot.decision = Decision::SPENT;
        }
        Some(snapshot)
    }

    /// Puts the chosen lane on the wheel, where the user may look at it.
    pub(in crate::page) fn show_chosen_lane(&mut self) {
        self.display.end_finale();
        if self.display.view.shown.lane().is_none() && !self.is_before_race() && !self.display.is_puzzle() {
            self.begin_history_entry();
            let stepped = self.display.stepped;
            self.display.show(Shown::Lane(self.chosen_lane()));
            self.display.stepped = stepped;
        }
    }

    pub(super) fn step(&mut self, steps: i64) {
        if steps < 0 || !self.session.race.is_over() {
            self.show_chosen_lane();
        }
        self.step_race(steps);
    }

    fn step_race(&mut self, steps: i64) {
        let lane = self.chosen_lane();
        let walker = self.followed().map_or(0, |(index, _)| index);
        let Some(walker) = self.session.race.step_along(steps, lane, walker) else { return };
        match &mut self.display.view.shown {
            Shown::Walker(_, index) => *index = walker,
            Shown::Lane(_) => self.display.stepped = Some(walker),
            _ => {}
        }
    }

    /// A race that runs on has the lane's best order on the wheel again, unless its pseudocode is open.
    pub(super) fn stop_stepping(&mut self) {
        if self.panel() != Some(Panel::Code) {
            self.display.stepped = None;
        }
    }

    pub(super) fn seek_improvement(&mut self) {
        let best = self.position(self.chosen_lane()).map_or(f64::INFINITY, |position| position.access_time());
        self.step(1);
        self.player.motion = Motion::Playing;
        self.player.to_improve = Some(best);
    }

    /// Steps on from the wait `best` for as long as there is time, and pauses at an improvement or at the end.
    pub(super) fn go_on_improving(&mut self, best: f64, has_time: &mut dyn FnMut() -> bool) {
        let lane = self.chosen_lane();
        loop {
            self.session.race.work(has_time);
            let race = &self.session.race;
            if !race.is_settled() {
                return;
            }
            let has_arrived = match self.followed() {
                Some((_, walker)) => walker.has_improved() || walker.is_finished() || !self.is_lane_running(lane),
                None => race.sweep(lane).is_none_or(|sweep| sweep.best_access_time() < best),
            };
            if has_arrived || race.is_over() {
                return self.pause();
            }
            if !has_time() {
                return;
            }
            self.step_race(1);
        }
    }
}
