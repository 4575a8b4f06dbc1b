//! The one state value. Each file here handles one family of actions.

mod action;
mod address_bar;
mod arranging;
mod audience;
mod editing;
mod importing;
mod lesson;
mod links;
mod notice;
mod playback;
mod pool;
pub mod presets;
mod session;
mod tabs;
mod tasks;

pub use action::{
    Action, Arranging, Importing, Limit, Listening, Playback, Pointing, Target, Teaching, deliver_actions_to, send,
};
pub use importing::{Attempt, MADE_UP};
pub use lesson::{Chapter, NEWS, SPORT};
pub use notice::{Notice, Offer, Progress};
pub use session::Session;
pub use tasks::Finding;

use crate::{
    formats::link::{Link, Setup, Shown, Tab, View},
    model::{Request, Scenario},
    search::{Algorithm, Candidate},
    study::race::Position,
    web::browser::dom,
};

/// How long a frame may search. The rest is for drawing and for the browser.
const WORK_SECONDS: f64 = 0.005;

pub struct State {
    pub session: Session,
    pub view: View,
    pub player: playback::Player,
    pub hand: arranging::Hand,
    pub audience: audience::Audience,
    pub import: importing::Import,
    /// Whether the lesson's question was answered rightly.
    pub answer: Option<bool>,
    pub finding: Option<Finding>,
    pub pointing: Option<Pointing>,
    pub notice: Option<Notice>,
    pub is_editing: bool,
    pub is_schedule_open: bool,
    pub is_projector: bool,
    task: Option<tasks::Task>,
    address: address_bar::AddressBar,
    /// A link whose stored data is being looked up.
    recalling: Option<Link>,
    /// Where the user was before the lesson took over the views.
    before_lesson: Option<Link>,
}

impl State {
    fn new(session: Session) -> Self {
        Self {
            player: playback::Player::new(&session),
            session,
            view: View::default(),
            hand: arranging::Hand::default(),
            audience: audience::Audience::default(),
            import: importing::Import::default(),
            answer: None,
            finding: None,
            pointing: None,
            notice: None,
            is_editing: false,
            is_schedule_open: false,
            is_projector: false,
            task: None,
            address: address_bar::AddressBar::default(),
            recalling: None,
            before_lesson: None,
        }
    }

    pub fn update(&mut self, action: Action) {
        let before = self.notice.clone();
        self.handle(action);
        if let Some(notice) = &self.notice
            && self.notice != before
        {
            notice.expire_later();
        }
    }

    fn handle(&mut self, action: Action) {
        if matches!(action, Action::Setup(_) | Action::Preset(_) | Action::NewSeed | Action::Tab(_) | Action::Open(_)) {
            self.notice = None;
        }
        match action {
            Action::Open(fragment) => self.open_fragment(&fragment),
            Action::Recalled(bytes) => self.open_recalled(bytes),
            Action::Stored(edition, key) => self.take_storage_key(edition, key),
            Action::WriteAddress => self.write_address(),
            Action::Setup(setup) => self.set_up(setup),
            Action::Preset(setup) => self.start_afresh(setup),
            Action::NewSeed => self.set_up(Setup { seed: fresh_seed(self.setup().seed), ..self.setup().clone() }),
            Action::View(view) => self.set_view(view),
            Action::Tab(tab) => self.switch_tab(tab),
            Action::Playback(playback) => self.play(playback),
            Action::Point(pointing) => self.pointing = pointing,
            Action::Arrange(arranging) => self.arrange(arranging),
            Action::Clients(listening) => self.listen(listening),
            Action::Lesson(teaching) => self.teach(teaching),
            Action::Import(importing) => self.import(importing),
            Action::ToggleEditing => self.is_editing = !self.is_editing,
            Action::ToggleSchedule => self.is_schedule_open = !self.is_schedule_open,
            Action::Edited(scenario) => self.take_edit(scenario),
            Action::Empty(files) => self.start_empty(files),
            Action::FullSpeed(algorithm, limit) => self.solve_at_full_speed(algorithm, limit),
            Action::Prove => self.prove(),
            Action::Experiment(experiment, seeds) => self.run_experiment(experiment, seeds),
            Action::Stop => self.stop(),
            Action::Worker(pool, worker, report) => self.take_report(pool, worker, report),
            Action::Notify(notice) => self.notice = notice,
            Action::Expire(old) => drop(self.notice.take_if(|notice| *notice == old)),
            Action::Projector(on) => self.is_projector = on,
            Action::Redraw => {}
        }
    }

    pub fn prepare(&mut self) {
        if self.view.tab != Tab::Experiments {
            self.session.prepare(self.view.sweep);
        }
    }

    /// Moves on by `elapsed` seconds of real time.
    pub fn advance(&mut self, elapsed: f64) {
        let deadline = dom::now() + WORK_SECONDS;
        if self.view.tab != Tab::Experiments {
            self.advance_race(elapsed, deadline);
            self.advance_audience(elapsed);
        }
        self.advance_task(deadline);
    }

    pub fn needs_frames(&self) -> bool {
        let on_stage = self.view.tab != Tab::Experiments;
        (on_stage && (self.is_moving() || self.session.needs_frames(self.view.sweep))) || self.task_needs_frames()
    }

    /// Whether the Play button should offer to pause.
    pub fn is_moving(&self) -> bool {
        self.player.is_running() || self.audience.is_running
    }

    pub fn setup(&self) -> &Setup {
        &self.session.setup
    }

    pub fn scenario(&self) -> &Scenario {
        &self.session.scenario
    }

    /// The kind of request that the heat map and the chords show.
    pub fn request(&self) -> Request {
        self.setup().problem.request().unwrap_or(self.view.ingredient)
    }

    /// The file or the pair that is pointed at.
    pub fn target(&self) -> Option<Target> {
        match self.pointing? {
            Pointing::Demand(target, _) => Some(target),
            Pointing::Chart(..) => None,
        }
    }

    /// Where a search stands, unless it is left out of the views.
    pub fn position(&self, algorithm: Algorithm) -> Option<Position<'_>> {
        let is_shown = match algorithm {
            Algorithm::Phc => true,
            Algorithm::Rp => !self.is_one_climb(),
            Algorithm::Sweep => self.view.sweep,
        };
        self.session.race.position(algorithm).filter(|_| is_shown)
    }

    pub fn candidate(&self, shown: Shown) -> Option<&Candidate> {
        match shown {
            Shown::Best(algorithm) => self.position(algorithm).map(|position| position.best),
            Shown::Climb(index) => self.session.race.climbing().climbs().get(index)?.current(),
            Shown::Optimum => self.session.optimum(),
            Shown::Yours => self.hand.order.as_ref(),
        }
    }

    /// The order on the wheel. While the chosen one does not exist yet, PHC's best stands in.
    pub fn shown(&self) -> (Shown, &Candidate) {
        let with_order = |shown| Some((shown, self.candidate(shown)?));
        with_order(self.view.shown)
            .or_else(|| with_order(Shown::Best(Algorithm::Phc)))
            .expect("a race starts with one evaluation made")
    }

    /// Starts the race that `setup` describes, and keeps what still applies.
    fn set_up(&mut self, mut setup: Setup) {
        if setup.source != self.setup().source {
            setup.climbing.first_start = None;
        }
        let session = Session::new(setup, Some(&self.session));
        self.replace_session(session);
        self.touch_address();
    }

    fn replace_session(&mut self, session: Session) {
        self.stop_search();
        let same_files = session.scenario.files() == self.scenario().files();
        self.session = session;
        self.hand.carry_over(&self.session.objective, same_files);
        let is_gone = match self.view.shown {
            Shown::Climb(index) => index >= self.setup().climbing.climbs,
            Shown::Optimum => true,
            shown => shown == Shown::Yours && self.hand.order.is_none(),
        };
        if is_gone {
            self.view.shown = View::default().shown;
        }
        self.pointing = None;
        self.audience.reset();
        self.player
            .start(&self.session, !dom::prefers_stillness() && self.view.shown != Shown::Yours && !self.audience.is_on);
    }

    fn set_view(&mut self, mut view: View) {
        if !view.sweep && view.shown == Shown::Best(Algorithm::Sweep) {
            view.shown = View::default().shown;
        }
        self.view = view;
        self.pointing = None;
        self.touch_address();
    }
}

/// Short enough to read out in class.
fn fresh_seed(current: u64) -> u64 {
    let seed = getrandom::u64().unwrap_or(current.wrapping_add(1)) % 1_000_000;
    if seed == current { seed + 1 } else { seed }
}
