//! The reader predicts, the views give the evidence, and only then is the prediction marked.

use super::LessonStep;
use crate::{
    formats::link::{Setup, Shown, Source},
    model::{Grouping, MoveKind, Neighbourhood},
    page::{Listening, Playback, State},
    search::is_tie,
};

impl State {
    pub fn prediction(&self) -> Option<&str> {
        self.lesson.predictions[self.lesson_step()? as usize].as_deref()
    }

    /// Whether the step's question is still open, so that the views must not give its answer away.
    pub fn awaits_prediction(&self) -> bool {
        use LessonStep::{OneClient, Puzzle, Recap, TogetherOrApart};
        let has_question = |step| !matches!(step, OneClient | TogetherOrApart | Recap | Puzzle);
        self.lesson_step().is_some_and(has_question) && self.prediction().is_none()
    }

    pub fn is_wait_a_secret(&self) -> bool {
        self.awaits_prediction() && self.lesson_step() == Some(LessonStep::RoundAndRound)
    }

    /// Its `data-answer`. None until the reader has predicted and the evidence is on show.
    pub fn right_answer(&self) -> Option<&'static str> {
        self.prediction()?;
        let is_timed = self.session.is_calibrated() && !self.is_setting_up();
        match self.lesson_step()? {
            LessonStep::RoundAndRound => Some("half-a-lap"),
            LessonStep::InTurn => Some("just-before"),
            LessonStep::TooManyOrders => is_timed.then_some("lifetimes"),
            LessonStep::OneClimb => (!self.has_climb_found_optimum()?).then_some("not-always"),
            LessonStep::AnotherMove => {
                let insertions = self.neighbours_of_climb(MoveKind::Insert).filter(|_| !self.is_lane_running(0))?;
                Some(if insertions.helpful().next().is_some() { "yes" } else { "no" })
            }
            LessonStep::ManyClimbs | LessonStep::Annealing => {
                Some(self.race_result()?.winner().map_or("tie", |lane| self.lineup().searches()[lane].kind.name))
            }
            LessonStep::CheapSwaps => is_timed.then_some("100"),
            LessonStep::Repeats => Some("abac"),
            LessonStep::OneClient | LessonStep::TogetherOrApart | LessonStep::Recap | LessonStep::Puzzle => None,
        }
    }

    /// Whether the first climb has tied with the optimum. None until it has ended and the optimum is proven.
    pub fn has_climb_found_optimum(&self) -> Option<bool> {
        let order = self.order(Shown::Walker(0, 0)).filter(|_| !self.is_lane_running(0))?;
        Some(is_tie(order.access_time, self.session.answer.optimum()?.access_time))
    }

    /// Of the first climb's order, whatever is on the wheel.
    pub fn neighbours_of_climb(&self, kind: MoveKind) -> Option<Neighbourhood> {
        Some(Neighbourhood::new(self.case().objective()?, &self.order(Shown::Walker(0, 0))?.schedule(), kind))
    }

    pub(super) fn predict(&mut self, step: LessonStep, answer: String) {
        if self.awaits_prediction() {
            self.lesson.predictions[step as usize] = Some(answer);
            self.show_evidence(step, Playback::Toggle);
        }
    }

    /// Where the evidence is a race, `playback` sets it going.
    pub(super) fn show_evidence(&mut self, step: LessonStep, playback: Playback) {
        match step {
            // The few clients who have left by now are those who waited least.
            LessonStep::RoundAndRound => {
                self.advance_audience(0.0);
                self.listen(Listening::FastForward);
            }
            LessonStep::AnotherMove => self.display.view.move_kind = Some(MoveKind::Insert),
            _ if step.is_a_race() && !self.player.is_running() && !self.session.race.is_over() => {
                self.display.audience = Default::default();
                self.play(if self.device.prefers_stillness { Playback::Finish } else { playback });
            }
            LessonStep::CheapSwaps => {
                let source = Source::Generated(Grouping::known(&[100, 200, 300, 400]));
                self.set_up(Setup { source, ..self.setup().clone() });
            }
            _ => {}
        }
    }
}
