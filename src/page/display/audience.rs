//! The broadcast head, and the live clients who listen to it.

use crate::{
    formats::link::{SavedClients, Shown, Tally},
    page::{Listening, Playback, State},
    study::clients::{Client, Simulation},
    terms::File,
};

const SECONDS_A_LAP: f64 = 7.0;
const ARRIVALS_A_LAP: f64 = 45.0;
const FAST_FORWARD: usize = 10_000;

#[derive(Default)]
pub struct Audience {
    /// Laps since the broadcast began.
    pub laps: f64,
    pub is_on: bool,
    pub is_running: bool,
    /// Only the followed client listens.
    pub is_alone: bool,
    /// Whether the race would be running but for the clients.
    pub has_paused_race: bool,
    pub simulation: Option<Simulation>,
    pub followed: Option<Client>,
    /// A link's tally, until its order is on the wheel.
    restored: Option<Tally>,
}

impl Audience {
    pub(super) fn reset(&mut self) {
        self.laps = 0.0;
        self.simulation = None;
        self.followed = None;
        self.restored = None;
    }

    /// For the lesson's single client.
    pub(in crate::page) fn alone() -> Self {
        Self { is_on: true, is_alone: true, ..Self::default() }
    }

    pub(in crate::page) fn saved(&self) -> Option<SavedClients> {
        let counted = || self.simulation.as_ref().map(|simulation| simulation.waits.tally());
        let tally = self.restored.clone().or_else(counted).filter(|tally| tally.sum != 0.0).unwrap_or_default();
        let Self { is_running, has_paused_race, .. } = *self;
        (self.is_on && !self.is_alone).then_some(SavedClients { is_running, has_paused_race, tally })
    }

    pub(in crate::page) fn restore(&mut self, saved: Option<SavedClients>, may_move: bool) {
        *self = match saved {
            _ if self.is_alone => Self::alone(),
            None => Self::default(),
            Some(SavedClients { is_running, has_paused_race, tally }) => {
                let is_running = is_running && may_move;
                Self { is_on: true, is_running, has_paused_race, restored: Some(tally), ..Self::default() }
            }
        };
    }

    /// The air time since the broadcast began, once there are clients to count it.
    pub fn time(&self) -> f64 {
        self.simulation.as_ref().map_or(0.0, |simulation| self.laps * simulation.lap_length())
    }

    /// The margin is for the rounding of laps.
    pub fn has_reached(&self, time: f64) -> bool {
        self.time() >= time - 1e-9 * time.abs()
    }
}

impl State {
    /// The live clients, while their waits are on show.
    pub fn measured_clients(&self) -> Option<&Simulation> {
        let audience = &self.display.audience;
        audience.simulation.as_ref().filter(|_| audience.is_on && !audience.is_alone && !self.is_wait_a_secret())
    }

    pub(in crate::page) fn listen(&mut self, listening: Listening) {
        let moves = !self.device.prefers_stillness;
        let is_racing = self.player.is_running();
        let audience = &mut self.display.audience;
        match listening {
            Listening::Toggle => {
                let is_on = !audience.is_on;
                let resumes = audience.has_paused_race;
                let is_running = is_on && moves;
                let has_paused_race = is_on && is_racing;
                *audience = Audience { laps: audience.laps, is_on, is_running, has_paused_race, ..Audience::default() };
                // Their mean can only settle on an order that holds still.
                if is_on {
                    self.pause();
                } else if resumes && !is_racing && self.display.view.shown != Shown::Yours {
                    self.play(Playback::Toggle);
                }
            }
            Listening::FastForward => {
                if let Some(simulation) = &mut audience.simulation {
                    simulation.fast_forward(FAST_FORWARD);
                }
            }
            Listening::Follow(request, first, second) => {
                audience.has_paused_race |= is_racing;
                self.pause();
                self.advance_audience(0.0);
                let files = [first, second].map(|file| File::new(file % self.scenario().files()));
                let later = self.fresh_random().unit();
                let audience = &mut self.display.audience;
                let Some(simulation) = &audience.simulation else { return };
                audience.laps += if audience.is_alone { later } else { 0.0 };
                let client = Client::new(&simulation.timeline, request, files.into(), audience.time());
                if !moves {
                    audience.laps = client.departure() / simulation.lap_length();
                }
                audience.is_running = moves;
                audience.followed = Some(client);
            }
        }
    }

    pub(in crate::page) fn advance_audience(&mut self, elapsed: f64) {
        if self.display.audience.is_running || (self.player.is_running() && !self.device.prefers_stillness) {
            self.display.audience.laps += elapsed / SECONDS_A_LAP;
        }
        let is_replaying = self.display.audience.restored.is_some() && !self.session.is_ready();
        if !self.display.audience.is_on || is_replaying {
            return;
        }
        let order = self.shown().1;
        let audience = &mut self.display.audience;
        let now = audience.time();
        let Some(simulation) = audience.simulation.as_mut().filter(|simulation| simulation.order == order) else {
            let tally = audience.restored.take().unwrap_or_default();
            audience.simulation = Some(Simulation::new(&self.session.case, order, self.session.setup.seed, &tally));
            audience.followed = None;
            return;
        };
        match &audience.followed {
            Some(client) if audience.is_alone && now >= client.departure() => {
                audience.laps = client.departure() / simulation.lap_length();
                audience.is_running = false;
            }
            _ if audience.is_running && !audience.is_alone => simulation.advance(now, ARRIVALS_A_LAP),
            _ => {}
        }
    }
}
