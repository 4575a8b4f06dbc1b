//! The page's logic, with no browser in it. As in Elm, [`State::update`] takes an [`Action`] and returns
//! [`Effect`]s; `web` carries those out and draws the state. Each folder here is one concern.

mod action;
mod address;
mod arrival;
mod colouring;
mod data;
mod display;
mod effect;
mod experiment_outcome;
mod host;
mod jobs;
mod labels;
mod lens;
mod lesson;
mod lesson_steps;
mod notice;
pub mod plan;
mod planning;
mod pointing;
pub mod programs;
mod race;
mod replaying;
mod session;
pub mod text;
mod viewing;

pub use action::{
    Action, Arranging, Importing, Inspecting, Listening, Looking, Navigating, Playback, Racing, Teaching, Working,
};
pub use address::{assignment, shared_fragment};
pub use colouring::{ColourMeaning, Colouring};
pub use data::{Attempt, presets};
pub use effect::Effect;
pub use experiment_outcome::ExperimentOutcome;
pub use host::{ChannelId, Content, Failure, StorageFault, Upload};
pub use labels::distinct_labels;
pub use lens::{Lens, Picture};
pub use lesson_steps::{LessonStep, NEWS, SPORT};
pub use notice::{Notice, Offer, Progress};
pub use planning::{Column, Mark, Planning, Window};
pub use pointing::{Pointing, RunPlace, Target};
pub use session::{Answer, Session};

use crate::{
    common::{Purpose, Random},
    formats::link::{Setup, Tab},
    model::Scenario,
    search::Lineup,
    study::case::Case,
};

/// How long a frame may search. The rest is for drawing and for the browser.
const WORK_SECONDS: f64 = 0.005;

/// All that the logic knows of where it runs.
#[derive(Debug, Clone, Copy)]
pub struct Device {
    /// Seconds since any fixed moment. It cuts work into slices and measures it.
    pub clock: fn() -> f64,
    pub cores: usize,
    pub prefers_stillness: bool,
    /// Whether the window has room for the settings beside the views.
    pub is_wide: fn() -> bool,
    /// New seeds and shuffles follow from it.
    pub entropy: u64,
    pub lower_case: LowerCase,
}

/// A browser has Unicode's tables already, which would otherwise add to the first load.
pub type LowerCase = fn(&str) -> String;

pub struct State {
    pub session: Session,
    pub data: data::Data,
    pub player: race::Player,
    pub display: display::Display,
    pub lesson: lesson::Lesson,
    pub plan: plan::PlanView,
    jobs: jobs::Jobs,
    address: address::Address,
    pub device: Device,
    outbox: effect::Outbox,
}

impl State {
    /// The page as it loads at an address. `memo` is what was written along with that address, if anything.
    pub fn start(device: Device, fragment: String, memo: Option<String>) -> (Self, Vec<Effect>) {
        let session = Session::placeholder();
        let player = race::Player::new(&session);
        let mut state = Self {
            session,
            player,
            device,
            data: Default::default(),
            display: Default::default(),
            lesson: Default::default(),
            plan: Default::default(),
            jobs: Default::default(),
            address: Default::default(),
            outbox: Default::default(),
        };
        state.jobs.results.secret = device.entropy;
        state.display.is_projector = arrival::Memo::read(memo.as_deref()).is_projector;
        state.navigate(Navigating::Arrived { fragment, memo });
        state.finish_setting_up();
        // The address is at fault, or its data is still being looked up.
        if state.session.is_placeholder() {
            state.set_up_now(Setup::default());
        }
        state.round_off(None);
        let effects = state.outbox.take();
        (state, effects)
    }

    pub fn update(&mut self, action: Action) -> Vec<Effect> {
        let notice = self.display.notice.clone();
        let (action, field) = match action {
            Action::Stepped(field, action) => (*action, Some(field)),
            action => (action, None),
        };
        if action.needs_the_race() {
            self.finish_setting_up();
        }
        let change = self.begin_change(&action, field);
        if action.makes_a_fresh_start() {
            self.display.notice = None;
        }
        let acts_at_once = !action.is_frequent() && !action.is_bookkeeping();
        self.act(action);
        if acts_at_once {
            self.advance(0.0);
        }
        self.round_off(notice);
        self.end_change(change);
        self.outbox.take()
    }

    fn act(&mut self, action: Action) {
        match action {
            Action::Frame { elapsed } => self.frame(elapsed),
            Action::Navigate(navigating) => self.navigate(navigating),
            Action::Stepped(_, action) => self.act(*action),
            Action::SetUp(setup) => self.set_up(setup),
            Action::Preset(setup) => self.start_afresh(setup),
            Action::NewSeed => self.take_new_seed(),
            Action::Edited(scenario) => self.take_edit(*scenario),
            Action::NewTerms(scenario) => self.take_terms(*scenario),
            Action::CurrentLap(file) => self.choose_current_lap(file),
            Action::Empty(files) => self.start_empty(files),
            Action::Import(importing) => self.import(importing),
            Action::Race(racing) => self.change_race(racing),
            Action::Playback(playback) => self.play(playback),
            Action::Look(looking) => self.look(looking),
            Action::Inspect(inspecting) => self.inspect(inspecting),
            Action::Arrange(arranging) => self.arrange(arranging),
            Action::Clients(listening) => self.listen(listening),
            Action::Tab(tab) => self.switch_tab(tab),
            Action::Lesson(teaching) => self.teach(teaching),
            Action::Plan(planning) => self.use_plan(planning),
            Action::Replay(place) => self.replay(place),
            Action::Work(working) => self.work(working),
            Action::Reply(channel, reply) if self.data.import.listens_to(channel) => self.take_reading(reply),
            Action::Reply(channel, reply) if self.reads_lap_on(channel) => self.take_current_lap(reply),
            Action::Reply(channel, reply) => self.take_report(channel, reply),
            Action::Stillness(still) => self.device.prefers_stillness = still,
        }
    }

    /// What follows from any change.
    fn round_off(&mut self, notice_before: Option<Notice>) {
        self.gather_best();
        self.fit_lenses();
        self.start_due_jobs();
        self.refresh_plan();
        self.expire_notice_unless(notice_before);
    }

    fn frame(&mut self, elapsed: f64) {
        if self.is_setting_up() {
            return self.set_up_a_slice();
        }
        if self.shows_race() {
            self.session.calibrate(self.device.clock);
        }
        self.advance(elapsed);
        self.advance_jobs();
    }

    /// Moves on by `elapsed` seconds of real time.
    fn advance(&mut self, elapsed: f64) {
        if self.shows_race() && !self.is_setting_up() {
            self.advance_race(elapsed);
            self.advance_transition(elapsed);
            self.advance_audience(elapsed);
        }
    }

    pub fn needs_frames(&self) -> bool {
        let race_moves = self.is_moving() || self.is_in_transition() || !self.session.is_ready();
        (self.shows_race() && race_moves) || self.is_setting_up() || self.jobs.need_frames()
    }

    pub fn shows_race(&self) -> bool {
        matches!(self.display.view.tab, Tab::Explore | Tab::Lesson)
    }

    /// That of the race on show.
    pub fn setup(&self) -> &Setup {
        &self.session.setup
    }

    pub fn lineup(&self) -> &Lineup {
        &self.session.setup.lineup
    }

    pub fn case(&self) -> &Case {
        &self.session.case
    }

    pub fn scenario(&self) -> &Scenario {
        &self.session.case.scenario
    }

    fn now(&self) -> f64 {
        (self.device.clock)()
    }

    /// A stream that differs from call to call.
    fn fresh_random(&mut self) -> Random {
        self.device.entropy = self.device.entropy.wrapping_add(1);
        Random::new(self.device.entropy, Purpose::Permutation, 0)
    }
}
