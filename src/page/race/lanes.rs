//! Which searches race, and which of them is chosen.

use crate::{
    common::Invalid,
    formats::link::Shown,
    page::{Notice, Racing, State},
    search::{Lineup, SearchSpec},
    study::race::TryLane,
};

impl State {
    /// The lane on the wheel, or else the one that was there last.
    pub fn chosen_lane(&self) -> usize {
        let lane = self.display.view.shown.lane().unwrap_or(self.display.last_lane);
        if self.lineup().lanes().contains(&lane) { lane } else { 0 }
    }

    /// None for Sweep, and for a search that was refused.
    pub fn chosen_try_lane(&self) -> Option<&TryLane> {
        self.session.race.try_lane(self.chosen_lane())
    }

    pub fn is_lane_running(&self, lane: usize) -> bool {
        self.session.race.try_lane(lane).is_some_and(TryLane::is_running)
    }

    /// The paper's race keeps its settings out of sight until a lane is chosen.
    pub fn shows_knobs(&self) -> bool {
        let lineup = self.lineup();
        let is_as_it_opens = lineup.searches() == Lineup::default().searches() && lineup.tries.is_none();
        (self.display.has_chosen_lane || !is_as_it_opens) && self.lesson_step().is_none()
    }

    pub(in crate::page) fn change_race(&mut self, racing: Racing) {
        if self.lesson_step().is_none()
            && let Err(cause) = self.try_changing_race(racing)
        {
            self.display.notice = Some(Notice::error(format!("Not changed: {cause}.")));
        }
    }

    fn try_changing_race(&mut self, racing: Racing) -> Result<(), Invalid> {
        let lineup = self.lineup().clone();
        match (racing, lineup.lane_of(&SearchSpec::sweep())) {
            (Racing::Choose(lane) | Racing::Remove(lane), _) if !lineup.lanes().contains(&lane) => {}
            (Racing::Choose(lane), _) => {
                self.display.has_chosen_lane = true;
                self.move_wheel_to(Shown::Lane(lane));
            }
            (Racing::Add(search), _) => {
                let lane = self.add_lane(search)?;
                self.display.has_chosen_lane = true;
                self.display.show(Shown::Lane(lane));
                self.race_again();
            }
            (Racing::Remove(lane), _) | (Racing::WithSweep(false), Some(lane)) => self.remove_lane(lane)?,
            (Racing::Tune(tuned), _) => {
                self.session.set_lineup(tuned);
                if !self.display.view.shown.fits(self.lineup()) {
                    self.display.choose(Shown::Lane(self.chosen_lane()));
                }
                self.race_again();
            }
            (Racing::WithSweep(true), None) => {
                let lane = self.add_lane(SearchSpec::sweep())?;
                // Whoever adds it wants to see its order, unless they have chosen another.
                if self.display.view.leaves_wheel_to_page() {
                    self.display.show(Shown::Lane(lane));
                }
            }
            (Racing::WithSweep(_), _) => {}
        }
        Ok(())
    }

    /// It catches up with the others.
    pub(in crate::page) fn add_lane(&mut self, search: SearchSpec) -> Result<usize, Invalid> {
        let lineup = self.lineup().clone().adding(search)?;
        self.session.set_lineup(lineup);
        Ok(self.lineup().searches().len() - 1)
    }

    fn remove_lane(&mut self, gone: usize) -> Result<(), Invalid> {
        let lineup = self.lineup().clone().without(gone)?;
        self.session.set_lineup(lineup);
        let moved_up = |lane: usize| lane - usize::from(lane > gone);
        let display = &mut self.display;
        display.last_lane = if display.last_lane == gone { 0 } else { moved_up(display.last_lane) };
        match display.view.shown {
            Shown::Lane(lane) | Shown::Walker(lane, _) if lane == gone => display.show(self.session.usually_shown()),
            Shown::Lane(lane) if lane > gone => display.view.choose(Shown::Lane(lane - 1)),
            Shown::Walker(lane, walker) => display.view.shown = Shown::Walker(moved_up(lane), walker),
            _ => {}
        }
        Ok(())
    }

    fn race_again(&mut self) {
        self.restart_race();
        self.start_playing();
    }

    /// A proof is about the case, and goes on.
    pub(super) fn restart_race(&mut self) {
        self.end_run_at_full_speed();
        self.session.restart();
        self.number_race();
        self.display.end_suggestions();
    }

    pub(in crate::page) fn number_race(&mut self) {
        self.session.race_number = self.fresh_random().below(u32::MAX as usize) as u32;
    }

    /// For a new race. It waits where it would get in the user's way.
    pub(in crate::page) fn start_playing(&mut self) {
        let display = &self.display;
        let plays = !self.device.prefers_stillness && display.view.shown != Shown::Yours && !display.audience.is_on;
        self.player.start(&self.session, plays);
    }
}
