//! How each step of the lesson sets up the views. Its words are in index.html.

use std::sync::Arc;

use super::{Listening, Playback, Session, State, Teaching, audience::Audience};
use crate::{
    formats::link::{Setup, Shown, Source, Tab, View},
    model::{Demand, Grouping, Pair, Problem, Scenario, Schedule},
    search::ClimbSettings,
};

pub const LESSON_STEPS: usize = 8;
const WHEEL_ONLY_STEPS: usize = 4;
const ONE_CLIMB: usize = 5;
const MANY_CLIMBS: usize = 6;

const NAMES: [&str; 8] = ["News", "Weather", "Traffic", "Sport", "Music", "Films", "Shares", "Recipes"];
pub const NEWS: usize = 0;
pub const SPORT: usize = 3;

fn channel(wanted: impl Iterator<Item = (usize, usize)>, problem: Problem) -> Setup {
    let demand = Demand::new(wanted.map(|(from, to)| Pair { from, to, weight: 1.0 }).collect());
    let scenario = Scenario::from_pairs(NAMES.map(String::from).into(), demand).with_groups((0..NAMES.len()).collect());
    Setup { source: Source::Data(Arc::new(scenario)), problem, ..Setup::default() }
}

fn setup_of(step: usize) -> Setup {
    let generated = |groups: &[usize], climbs| Setup {
        source: Source::Generated(Grouping::known(groups)),
        problem: Problem::And,
        climbing: ClimbSettings::with_climbs(climbs),
        ..Setup::default()
    };
    match step {
        0 => channel((0..NAMES.len()).map(|file| (file, file)), Problem::And),
        1 | 2 => channel([(NEWS, SPORT)].into_iter(), Problem::And),
        3 => channel([(NEWS, SPORT)].into_iter(), Problem::Imply),
        4 => generated(&[5, 8, 13, 20, 25], 10),
        ONE_CLIMB => generated(&[3, 5, 8, 10], 1),
        MANY_CLIMBS => Setup { problem: Problem::And, ..Setup::default() },
        _ => generated(&[25, 50, 75, 100], 10),
    }
}

impl State {
    pub fn is_wheel_only(&self) -> bool {
        self.view.tab == Tab::Lesson && self.view.lesson_step < WHEEL_ONLY_STEPS
    }

    pub(super) fn set_up_lesson(&mut self, step: usize) {
        self.view =
            View { tab: Tab::Lesson, lesson_step: step, by_evaluations: step == MANY_CLIMBS, ..View::default() };
        (self.answer, self.is_editing, self.audience, self.hand) =
            (None, false, Audience::default(), Default::default());
        self.replace_session(Session::new(setup_of(step), None));
        if step < LESSON_STEPS - 1 {
            self.pause();
        }
        if self.is_wheel_only() {
            self.hand.set(&self.session.objective, Some(Schedule::in_file_order(NAMES.len())));
            self.view.shown = Shown::Yours;
        }
        match step {
            0 => self.listen(Listening::Toggle),
            1 => self.audience = Audience { is_on: true, is_alone: true, ..Audience::default() },
            ONE_CLIMB => {
                (self.view.shown, self.view.heat_in_schedule_order) = (Shown::Climb(0), true);
                self.prove();
            }
            MANY_CLIMBS => self.view.heat_in_schedule_order = true,
            _ => {}
        }
    }

    pub(super) fn teach(&mut self, teaching: Teaching) {
        if self.view.tab != Tab::Lesson {
            return;
        }
        match teaching {
            Teaching::Turn(pages) => match self.view.lesson_step.checked_add_signed(pages) {
                Some(LESSON_STEPS) => self.switch_tab(Tab::Explore),
                Some(step) => {
                    self.begin_history_entry();
                    self.set_up_lesson(step);
                    self.touch_address();
                }
                None => {}
            },
            Teaching::Answer { right } => {
                if self.answer.replace(right).is_none() && self.view.lesson_step == MANY_CLIMBS && !self.is_moving() {
                    self.play(if super::prefers_stillness() { Playback::Finish } else { Playback::Toggle });
                }
            }
        }
    }
}
