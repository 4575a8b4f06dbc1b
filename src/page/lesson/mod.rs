//! The lesson takes over the views, one step at a time. Its words are in www/parts/lesson.html.

mod progress;
mod questions;
mod tabs;

use super::{
    LessonStep, Listening, Playback, State, Teaching,
    display::{Audience, OwnOrder},
};
use crate::formats::link::{Heat, Link, Panel, Setup, Shown, Tab, View};

#[derive(Default)]
pub struct Lesson {
    /// For each step: what the reader answered, and the fragment of the step as they left it.
    predictions: [Option<String>; LessonStep::ALL.len()],
    left: [Option<String>; LessonStep::ALL.len()],
    /// The step on show, as it is before its reader changes anything.
    opening: Link,
    /// What Explore held when the lesson took over the views.
    pub(super) saved_explore: Option<tabs::SavedExplore>,
}

impl State {
    pub fn lesson_step(&self) -> Option<LessonStep> {
        (self.display.view.tab == Tab::Lesson).then(|| LessonStep::of_link(self.display.view.lesson_step))
    }

    /// Steps with no search: the reader orders the files.
    pub fn is_before_race(&self) -> bool {
        self.lesson_step().is_some_and(|step| !step.has_search())
    }

    /// These steps show a single climb, with no rival.
    pub fn is_one_climb(&self) -> bool {
        matches!(self.lesson_step(), Some(LessonStep::OneClimb | LessonStep::AnotherMove))
    }

    pub fn is_wheel_only(&self) -> bool {
        self.is_before_race() && !matches!(self.lesson_step(), Some(LessonStep::TooManyOrders | LessonStep::Recap))
    }

    /// The lesson's steps without a race show no optimum, until the last two.
    pub(super) fn needs_bound(&self) -> bool {
        !self.is_before_race() || matches!(self.lesson_step(), Some(LessonStep::Recap | LessonStep::Puzzle))
    }

    fn set_up_step(&mut self, step: LessonStep, setup: Setup) {
        use LessonStep::{Annealing, AnotherMove, ManyClimbs, OneClimb};
        let view = View {
            tab: Tab::Lesson,
            lesson_step: step as usize,
            by_evaluations: step.is_a_race(),
            shows_current: step == Annealing,
            heat: match step {
                OneClimb | AnotherMove => Heat::Moves,
                ManyClimbs => Heat::Schedule,
                _ => Heat::Files,
            },
            panel: matches!(step, OneClimb | Annealing).then_some(Panel::Code),
            embed: std::mem::take(&mut self.display.view.embed),
            ..View::default()
        };
        self.display.reset(view);
        self.set_up_now(setup);
        self.pause();
        if self.is_wheel_only() {
            let files =
                if step == LessonStep::Repeats { vec![0, 0, 1, 2] } else { (0..self.scenario().files()).collect() };
            self.display.own = OwnOrder::holding(Some(self.case().priced(files)));
            self.display.show(Shown::Yours);
        }
        match step {
            LessonStep::RoundAndRound => self.listen(Listening::Toggle),
            LessonStep::OneClient => self.display.audience = Audience::alone(),
            LessonStep::TooManyOrders => self.start_arranging(),
            LessonStep::OneClimb => self.display.show(Shown::Walker(0, 0)),
            // Here the rivals get equally many tries. What a try costs is the next step's subject.
            LessonStep::ManyClimbs => self.session.race_by_tries(),
            LessonStep::AnotherMove => {
                self.session.race_by_tries();
                self.session.race.seek(u64::MAX);
                self.session.race.work(&mut || true);
                self.display.show(Shown::Walker(0, 0));
            }
            LessonStep::Annealing => self.session.race_by_tries(),
            LessonStep::Recap => self.display.show(Shown::Best),
            _ => {}
        }
        self.lesson.opening = Link { setup: step.setup(), ..self.link_of_views() };
    }

    pub(super) fn teach(&mut self, teaching: Teaching) {
        let Some(step) = self.lesson_step() else { return };
        match teaching {
            Teaching::Turn(pages) => {
                match step.place().checked_add_signed(pages).map(|place| LessonStep::ALL.get(place)) {
                    Some(None) => self.switch_tab(Tab::Explore),
                    Some(Some(&step)) => self.teach(Teaching::Open(step)),
                    None => {}
                }
            }
            Teaching::Open(step) => {
                self.keep_step();
                self.open_step(step);
            }
            Teaching::Predict(answer) => self.predict(step, answer),
            Teaching::Rerun if !step.is_a_race() => {}
            Teaching::Rerun => {
                let seed = self.fresh_seed();
                self.set_up_step(step, Setup { seed, ..step.setup() });
                self.show_evidence(step, Playback::Toggle);
            }
        }
    }
}
