//! How each step of the lesson sets up the views. Its words are in index.html.

use std::sync::Arc;

use super::{Listening, Playback, Session, State, Teaching, audience::Audience};
use crate::{
    formats::link::{Setup, Shown, Source, Tab, View},
    model::{Demand, Grouping, Pair, Problem, Scenario, Schedule},
    search::ClimbSettings,
    web::browser::dom,
};

/// The steps, in order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Chapter {
    RoundAndRound,
    OneClient,
    TogetherOrApart,
    InTurn,
    TooManyOrders,
    OneClimb,
    ManyClimbs,
    CheapSwaps,
}

impl Chapter {
    pub const ALL: [Self; 8] = [
        Self::RoundAndRound,
        Self::OneClient,
        Self::TogetherOrApart,
        Self::InTurn,
        Self::TooManyOrders,
        Self::OneClimb,
        Self::ManyClimbs,
        Self::CheapSwaps,
    ];

    /// From 1, as readers and index.html count.
    pub fn number(self) -> usize {
        self as usize + 1
    }

    pub fn files_discussed(self) -> &'static [usize] {
        if (Self::OneClient..=Self::InTurn).contains(&self) { &[NEWS, SPORT] } else { &[] }
    }
}

const NAMES: [&str; 8] = ["News", "Weather", "Traffic", "Sport", "Music", "Films", "Shares", "Recipes"];
pub const NEWS: usize = 0;
pub const SPORT: usize = 3;

fn channel(wanted: impl Iterator<Item = (usize, usize)>, problem: Problem) -> Setup {
    let demand = Demand::new(wanted.map(|(from, to)| Pair { from, to, weight: 1.0 }).collect());
    let scenario = Scenario::from_pairs(NAMES.map(String::from).into(), demand).with_groups((0..NAMES.len()).collect());
    Setup { source: Source::Data(Arc::new(scenario)), problem, ..Setup::default() }
}

fn setup_of(chapter: Chapter) -> Setup {
    let generated = |groups: &[usize], climbs| Setup {
        source: Source::Generated(Grouping::known(groups)),
        problem: Problem::And,
        climbing: ClimbSettings::with_climbs(climbs),
        ..Setup::default()
    };
    match chapter {
        Chapter::RoundAndRound => channel((0..NAMES.len()).map(|file| (file, file)), Problem::And),
        Chapter::OneClient | Chapter::TogetherOrApart => channel([(NEWS, SPORT)].into_iter(), Problem::And),
        Chapter::InTurn => channel([(NEWS, SPORT)].into_iter(), Problem::Imply),
        Chapter::TooManyOrders => generated(&[5, 8, 13, 20, 25], 10),
        Chapter::OneClimb => generated(&[3, 5, 8, 10], 1),
        Chapter::ManyClimbs => Setup { problem: Problem::And, ..Setup::default() },
        Chapter::CheapSwaps => generated(&[25, 50, 75, 100], 10),
    }
}

impl State {
    pub fn chapter(&self) -> Option<Chapter> {
        (self.view.tab == Tab::Lesson).then(|| Chapter::ALL[self.view.lesson_step])
    }

    /// The first question asks for the wait, so the views must not give it away.
    pub fn is_wait_a_secret(&self) -> bool {
        self.chapter() == Some(Chapter::RoundAndRound) && self.answer.is_none()
    }

    /// The first steps have no search: the reader orders the files.
    pub fn is_before_race(&self) -> bool {
        self.chapter().is_some_and(|chapter| chapter < Chapter::OneClimb)
    }

    /// One step shows a single climb, before PHC and RP have been introduced.
    pub fn is_one_climb(&self) -> bool {
        self.chapter() == Some(Chapter::OneClimb)
    }

    pub fn is_wheel_only(&self) -> bool {
        self.chapter().is_some_and(|chapter| chapter <= Chapter::InTurn)
    }

    pub(super) fn set_up_lesson(&mut self, chapter: Chapter) {
        self.view = View {
            tab: Tab::Lesson,
            lesson_step: chapter as usize,
            by_evaluations: matches!(chapter, Chapter::OneClimb | Chapter::ManyClimbs),
            ..View::default()
        };
        (self.answer, self.is_editing, self.audience, self.hand) =
            (None, false, Audience::default(), Default::default());
        self.replace_session(Session::new(setup_of(chapter), None));
        if chapter != Chapter::CheapSwaps {
            self.pause();
        }
        if self.is_wheel_only() {
            self.hand.set(&self.session.objective, Some(Schedule::in_file_order(NAMES.len())));
            self.view.shown = Shown::Yours;
        }
        match chapter {
            Chapter::RoundAndRound => self.listen(Listening::Toggle),
            Chapter::OneClient => self.audience = Audience { is_on: true, is_alone: true, ..Audience::default() },
            Chapter::TooManyOrders => self.take_in_hand(),
            Chapter::OneClimb => (self.view.shown, self.view.heat_in_schedule_order) = (Shown::Climb(0), true),
            Chapter::ManyClimbs => self.view.heat_in_schedule_order = true,
            _ => {}
        }
    }

    pub(super) fn teach(&mut self, teaching: Teaching) {
        if self.view.tab != Tab::Lesson {
            return;
        }
        match teaching {
            Teaching::Turn(pages) => {
                match self.view.lesson_step.checked_add_signed(pages).map(|step| Chapter::ALL.get(step)) {
                    Some(None) => self.switch_tab(Tab::Explore),
                    Some(Some(&chapter)) => {
                        self.begin_history_entry();
                        self.set_up_lesson(chapter);
                        self.touch_address();
                    }
                    None => {}
                }
            }
            Teaching::Answer { right } => {
                if self.answer.replace(right).is_none()
                    && self.chapter() == Some(Chapter::ManyClimbs)
                    && !self.is_moving()
                {
                    self.play(if dom::prefers_stillness() { Playback::Finish } else { Playback::Toggle });
                }
            }
        }
    }
}
