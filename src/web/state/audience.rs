//! The broadcast head, and the live clients who listen to it.

use super::{Listening, State};
use crate::{
    study::clients::{Client, Crowd},
    web::browser::dom,
};

const SECONDS_A_LAP: f64 = 7.0;
const ARRIVALS_A_LAP: f64 = 45.0;
const FAST_FORWARD: usize = 10_000;

#[derive(Default)]
pub struct Audience {
    /// Slots since the broadcast began.
    pub time: f64,
    pub is_on: bool,
    pub is_running: bool,
    /// Only the followed client listens.
    pub is_alone: bool,
    pub crowd: Option<Crowd>,
    pub followed: Option<Client>,
}

impl Audience {
    pub fn reset(&mut self) {
        (self.time, self.crowd, self.followed) = (0.0, None, None);
    }
}

impl State {
    pub(super) fn listen(&mut self, listening: Listening) {
        match listening {
            Listening::Toggle => {
                let is_on = !self.audience.is_on;
                self.audience = Audience {
                    time: self.audience.time,
                    is_on,
                    is_running: is_on && !dom::prefers_stillness(),
                    ..Audience::default()
                };
                // Their mean can only settle on a schedule that holds still.
                self.pause();
            }
            Listening::FastForward => {
                if let Some(crowd) = &mut self.audience.crowd {
                    crowd.fast_forward(FAST_FORWARD);
                }
            }
            Listening::Follow(request, first, second) => {
                self.pause();
                let files = self.scenario().files();
                if self.audience.is_alone {
                    self.audience.time += (super::fresh_seed(0) % 1000) as f64 / 1000.0 * files as f64;
                }
                let client =
                    Client::new(&self.shown().1.schedule, request, (first % files, second % files), self.audience.time);
                self.audience.is_running = !dom::prefers_stillness();
                if !self.audience.is_running {
                    self.audience.time = client.departure;
                }
                self.audience.followed = Some(client);
            }
        }
    }

    pub(super) fn advance_audience(&mut self, elapsed: f64) {
        if self.audience.is_running || (self.player.is_running() && !dom::prefers_stillness()) {
            self.audience.time += elapsed * self.scenario().files() as f64 / SECONDS_A_LAP;
        }
        if !self.audience.is_on {
            return;
        }
        let schedule = &self.shown().1.schedule;
        let changed =
            self.audience.crowd.as_ref().is_none_or(|crowd| crowd.schedule() != schedule).then(|| schedule.clone());
        let (audience, session) = (&mut self.audience, &self.session);
        match (changed, &mut audience.crowd) {
            (Some(schedule), Some(crowd)) => {
                crowd.move_to(schedule);
                audience.followed = None;
            }
            (Some(schedule), None) => {
                audience.crowd =
                    Some(Crowd::new(&session.scenario, session.objective.mix(), schedule, session.setup.seed))
            }
            (None, Some(crowd)) if audience.is_running && !audience.is_alone => {
                crowd.advance(audience.time, ARRIVALS_A_LAP)
            }
            (None, _) => {}
        }
        if let Some(client) = audience.followed.filter(|client| audience.is_alone && audience.time >= client.departure)
        {
            (audience.time, audience.is_running) = (client.departure, false);
        }
    }
}
