//! Paces the race. At full speed it would be over before the first frame.

mod following;
mod lanes;
mod result;
mod shown;

use super::{Listening, Playback, Session, State, WORK_SECONDS};
use crate::{
    formats::link::{Motion, Panel},
    search::EachTry,
};

/// The top of the speed slider. Below it, this many notches make ten times the speed.
const FLAT_OUT: f64 = 100.0;
const NOTCHES_A_DECADE: f64 = 18.0;
const USUAL_SECONDS: f64 = 14.0;
/// Once nothing moves on the wheel, the searches that price whole orders make up their tries this many times as fast.
const PACE_OF_THE_REST: f64 = 8.0;

pub struct Player {
    motion: Motion,
    /// The slider's position.
    pub speed: f64,
    /// A speed that the user chose is kept when the settings change.
    is_speed_chosen: bool,
    /// The part of a step that is still owed.
    owed: f64,
    /// For how many seconds of play the searches have not caught up with the clock.
    lag: f64,
    /// The chosen lane's best wait when the next improvement was asked for, until that has come.
    to_improve: Option<f64>,
}

fn usual_speed(session: &Session) -> f64 {
    let lineup = &session.setup.lineup;
    let usual = || lineup.setup(0, 0).likely_usual_tries(&*session.case.pricing());
    let steps = lineup.tries.map_or_else(usual, |tries| tries as f64);
    ((steps / USUAL_SECONDS).log10() * NOTCHES_A_DECADE).round().clamp(0.0, FLAT_OUT)
}

impl Player {
    pub fn new(session: &Session) -> Self {
        let speed = usual_speed(session);
        Self { motion: Motion::Paused, speed, is_speed_chosen: false, owed: 0.0, lag: 0.0, to_improve: None }
    }

    pub fn start(&mut self, session: &Session, playing: bool) {
        self.motion = if playing { Motion::Playing } else { Motion::Paused };
        self.owed = 0.0;
        self.to_improve = None;
        if !self.is_speed_chosen {
            self.speed = usual_speed(session);
        }
    }

    /// A link cannot say that the race runs only up to an improvement.
    pub(super) fn lasting_motion(&self) -> Motion {
        if self.to_improve.is_some() { Motion::Paused } else { self.motion }
    }

    pub(super) fn chosen_speed(&self) -> Option<f64> {
        self.is_speed_chosen.then_some(self.speed)
    }

    fn choose_speed(&mut self, speed: f64) {
        self.speed = speed.clamp(0.0, FLAT_OUT);
        self.is_speed_chosen = true;
    }

    pub(super) fn restore(&mut self, speed: Option<f64>, motion: Motion) {
        speed.into_iter().for_each(|speed| self.choose_speed(speed));
        self.motion = motion;
    }

    pub fn is_running(&self) -> bool {
        self.motion != Motion::Paused
    }

    /// None when flat out.
    fn steps_a_second(&self) -> Option<f64> {
        (self.speed < FLAT_OUT).then(|| 10f64.powf(self.speed / NOTCHES_A_DECADE))
    }

    /// Whether the device falls far short of the speed that is set.
    pub fn is_lagging(&self) -> bool {
        self.lag > 1.0
    }

    /// Whether single moves can be followed by eye.
    pub fn is_slow(&self) -> bool {
        self.motion == Motion::Paused
            || (self.motion == Motion::Playing && self.steps_a_second().is_some_and(|steps| steps <= 30.0))
    }
}

impl State {
    /// Whether the Play button should offer to pause.
    pub fn is_moving(&self) -> bool {
        self.player.is_running() || self.display.audience.is_running
    }

    /// Tries a second. None when flat out.
    pub fn pace(&self) -> Option<f64> {
        let makes_moves = |lane: usize| self.lineup().searches()[lane].each_try() == Some(EachTry::Move);
        let mut watched = self.lineup().lanes().filter(|&lane| lane == self.chosen_lane() || makes_moves(lane));
        let is_rest = self.player.is_running() && !watched.any(|lane| self.is_lane_running(lane));
        let factor = if is_rest { PACE_OF_THE_REST } else { 1.0 };
        self.player.steps_a_second().map(|steps| factor * steps)
    }

    pub(super) fn pause(&mut self) {
        if self.player.is_running() {
            self.session.race.halt();
        }
        self.player.motion = Motion::Paused;
        self.player.lag = 0.0;
        self.player.to_improve = None;
    }

    pub(super) fn play(&mut self, playback: Playback) {
        self.display.audience.has_paused_race &= matches!(playback, Playback::Speed(_) | Playback::Toggle);
        match playback {
            Playback::Toggle if self.is_moving() => {
                self.pause();
                self.display.audience.is_running = false;
            }
            // The clients' tally is about one order, so the race stays paused.
            Playback::Toggle if self.display.audience.is_on => self.display.audience.is_running = true,
            Playback::Toggle if self.is_before_race() => self.listen(Listening::Toggle),
            Playback::Toggle => {
                if self.session.race.is_over() || self.display.is_finale {
                    self.session.race.seek(0);
                    self.display.end_finale();
                }
                self.stop_stepping();
                // The lesson has no other way back from a move that its reader has made.
                if self.lesson_step().is_some() {
                    self.show_chosen_lane();
                }
                self.player.motion = Motion::Playing;
            }
            Playback::Step(steps) => {
                self.hold_clock();
                self.step(steps);
            }
            // It goes on in frames, which other tabs do not give the race.
            Playback::Improve if !self.shows_race() => {}
            Playback::Improve => {
                self.hold_clock();
                self.seek_improvement();
            }
            Playback::Seek(time) => {
                self.hold_clock();
                self.session.race.seek(time);
                self.display.end_finale();
                self.display.pointing = None;
            }
            Playback::Finish => {
                self.hold_clock();
                self.stop_stepping();
                self.player.motion = Motion::Finishing;
            }
            Playback::Restart => {
                let was_watching =
                    self.player.is_running() || (self.session.race.is_over() && !self.device.prefers_stillness);
                self.restart_race();
                self.player.start(&self.session, was_watching && !self.display.audience.is_on);
            }
            Playback::Speed(speed) => {
                if self.player.motion == Motion::Playing {
                    self.session.race.halt();
                }
                self.player.choose_speed(speed);
            }
        }
    }

    pub(super) fn hold_clock(&mut self) {
        self.pause();
        self.session.calibrate_now(self.device.clock);
    }

    pub(super) fn advance_race(&mut self, elapsed: f64) {
        let clock = self.device.clock;
        let deadline = self.now() + WORK_SECONDS;
        if let Some(best) = self.player.to_improve {
            return self.go_on_improving(best, &mut || clock() < deadline);
        }
        // With RP out of sight, there is nothing to watch once the climb has ended.
        if self.is_one_climb() && self.player.is_running() && !self.is_lane_running(0) {
            self.player.motion = Motion::Finishing;
        }
        let pace = self.pace();
        if !self.session.is_calibrated() {
            return;
        }
        let followed = (self.panel() == Some(Panel::Code)).then(|| self.chosen_lane());
        let followed = followed.filter(|&lane| self.session.race.try_lane(lane).is_some());
        let race = &mut self.session.race;
        let player = &mut self.player;
        player.lag = if player.motion == Motion::Playing && !race.is_settled() { player.lag + elapsed } else { 0.0 };
        match (&player.motion, pace) {
            (Motion::Paused, _) => {}
            (Motion::Finishing, _) | (Motion::Playing, None) => race.seek(u64::MAX),
            // A device that cannot keep up plays more slowly; it owes nothing.
            (Motion::Playing, Some(steps)) if race.is_settled() => {
                player.owed += steps * elapsed;
                if player.owed >= 1.0 {
                    race.step_by(player.owed as i64, followed);
                    player.owed = player.owed.fract();
                }
            }
            (Motion::Playing, Some(_)) => {}
        }
        race.work(&mut || clock() < deadline);
        if race.is_over() && player.is_running() {
            self.pause();
            self.gather_best();
            self.begin_finale();
        } else if race.is_settled() && !race.is_over() {
            self.display.end_finale();
        }
    }
}
