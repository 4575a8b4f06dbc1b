//! Sets up a race. A large one is made in slices, while the race before it stays on show.

use std::sync::Arc;

use crate::{
    formats::link::{Link, Setup, Shown, Source, Tab, View},
    model::{Generator, Scenario, ScenarioParts},
    page::{Answer, Notice, Session, State, WORK_SECONDS, arrival::Arrival, plan::question},
    study::case::{Case, CaseBuilder},
    terms::{RepeatMode, Terms},
};

/// Up to this size, setting up takes less than a frame.
const FILES_SET_UP_AT_ONCE: usize = 120;

pub struct Pending {
    builder: CaseBuilder,
    reason: Reason,
}

enum Reason {
    Change(Setup),
    /// It may yet be refused, when its orders are checked against the case.
    Open(Box<Link>, Arrival),
}

/// Generated demand also depends on the seed.
fn has_same_scenario(one: &Setup, other: &Setup) -> bool {
    one.source == other.source && (one.seed == other.seed || matches!(one.source, Source::Data(_)))
}

/// Whether the cases differ, but only in names, today's lap, the bit rate or repeats that have no effect.
fn prices_alike(one: &Case, other: &Case) -> bool {
    let parts = one.given().parts();
    let others = other.given().parts();
    let mut terms = Terms { bit_rate: others.terms.bit_rate, ..parts.terms.clone() };
    if terms.mode() == others.terms.mode() && terms.mode() != RepeatMode::Given {
        terms.repeats.clone_from(&others.terms.repeats);
        terms.repeat_mode = others.terms.repeat_mode;
    }
    let (names, current) = (others.names.clone(), others.current.clone());
    one.mix == other.mix && parts != others && ScenarioParts { terms, names, current, ..parts.clone() } == *others
}

fn still_meets_terms(answer: &Answer, case: &Case) -> bool {
    let mut orders = answer.plan.iter().map(|plan| &plan.order).chain([&answer.best]);
    orders.all(|order| case.check(&order.files).is_ok() && case.may_answer(order))
}

impl State {
    pub fn is_setting_up(&self) -> bool {
        self.data.pending.is_some()
    }

    /// What the next change to the settings must start from.
    pub fn wanted_setup(&self) -> &Setup {
        match &self.data.pending {
            Some(Pending { reason: Reason::Change(setup), .. }) => setup,
            _ => self.setup(),
        }
    }

    /// What the next edit must start from.
    pub fn wanted_scenario(&self) -> &Scenario {
        if let Source::Data(scenario) = &self.wanted_setup().source { scenario } else { self.scenario() }
    }

    /// Starts the race that `setup` describes, and keeps what still applies.
    pub(in crate::page) fn set_up(&mut self, mut setup: Setup) {
        self.plan.is_order_in_question &= setup.problem == self.wanted_setup().problem;
        // On a carousel, the race's transmissions also follow the problem.
        let wanted = self.wanted_setup();
        if setup.source != wanted.source || (!self.wanted_scenario().is_plain() && setup.mix() != wanted.mix()) {
            setup.lineup.start = None;
        }
        self.begin_setting_up(Reason::Change(setup));
    }

    /// As [`Self::start_with`], for data that is no edit of what was there.
    pub(in crate::page) fn start_afresh(&mut self, mut setup: Setup) {
        let asks = question::raise(&mut setup);
        let tab = self.tab_for(&setup.source);
        self.start_with(setup);
        self.begin_data_set();
        self.plan.is_order_in_question = asks;
        self.display.view.tab = tab;
    }

    /// Visits and carousels are an operator's. Other data stays where it was loaded, and the paper's cases race.
    fn tab_for(&self, source: &Source) -> Tab {
        let view = &self.display.view;
        let Source::Data(scenario) = source else { return Tab::Explore };
        let is_operators = scenario.visits().is_some() || scenario.terms().is_in_use() || view.tab == Tab::Plan;
        if is_operators && scenario.has_demand() && view.embed.is_empty() { Tab::Plan } else { Tab::Explore }
    }

    /// As [`Self::set_up`], out of the lesson, and without what belonged to the data before.
    pub(super) fn start_with(&mut self, mut setup: Setup) {
        self.close_lesson();
        self.leave_data();
        let display = &mut self.display;
        if !display.view.tab.shows_answer() {
            display.view.tab = Tab::Explore;
        }
        match (&setup.source, display.view.shown) {
            (Source::Data(_), _) => display.show(Shown::Best),
            (_, Shown::Best | Shown::Listed) => display.show(View::default().shown),
            _ => {}
        }
        setup.lineup.start = None;
        setup.search_seed = None;
        self.set_up(setup);
    }

    /// Drops what belongs to the data on show.
    pub(in crate::page) fn leave_data(&mut self) {
        self.data.import.forget();
        self.data.lap_reading = None;
        let display = &mut self.display;
        display.own = Default::default();
        display.pinned = None;
        display.view.about.clear();
        display.view.is_homework = false;
        display.has_puzzle = false;
    }

    /// Short enough to read out in class, and never the present one.
    pub(in crate::page) fn fresh_seed(&mut self) -> u64 {
        let seed = self.fresh_random().below(1_000_000) as u64;
        seed + u64::from(seed == self.wanted_setup().seed)
    }

    pub(in crate::page) fn take_new_seed(&mut self) {
        let seed = self.fresh_seed();
        self.set_up(self.wanted_setup().clone().with_seed(seed));
    }

    /// The link's source must not be `Stored`.
    pub(in crate::page) fn set_up_link(&mut self, link: Link, arrival: Arrival) {
        self.begin_setting_up(Reason::Open(Box::new(link), arrival));
    }

    /// With no slices.
    pub(in crate::page) fn set_up_now(&mut self, setup: Setup) {
        self.begin_setting_up(Reason::Change(setup));
        self.finish_setting_up();
    }

    fn begin_setting_up(&mut self, reason: Reason) {
        let setup = match &reason {
            Reason::Change(setup) => setup,
            Reason::Open(link, _) => &link.setup,
        };
        let is_known = !self.session.is_placeholder() && has_same_scenario(setup, self.setup());
        let mix = setup.mix();
        let (builder, files) = match &setup.source {
            _ if is_known && mix == self.case().mix => (Ok(self.case().clone().into()), 0),
            _ if is_known => {
                (CaseBuilder::for_data(Arc::new(self.case().given().clone()), mix), self.scenario().files())
            }
            Source::Data(scenario) => (CaseBuilder::for_data(scenario.clone(), mix), scenario.files()),
            Source::Generated(groups) => {
                (Ok(CaseBuilder::for_generated(Generator::new(groups, setup.seed), mix)), groups.files())
            }
            Source::Stored(_) => return,
        };
        let builder = match (builder, &reason) {
            (Ok(builder), _) => builder,
            (Err(cause), Reason::Change(_)) => {
                return self.display.notice = Some(Notice::error(format!("Not changed: {cause}.")));
            }
            (Err(cause), Reason::Open(_, arrival)) => return self.refuse_arrival(&cause, arrival),
        };
        self.data.pending = Some(Pending { builder, reason });
        if files <= FILES_SET_UP_AT_ONCE {
            self.finish_setting_up();
        }
    }

    pub(in crate::page) fn set_up_a_slice(&mut self) {
        // The frame has nothing else to do.
        let deadline = self.now() + 2.0 * WORK_SECONDS;
        while let Some(Pending { builder, reason }) = self.data.pending.take() {
            let builder = builder.step();
            if let Some(case) = builder.ready() {
                return self.take_case(case.clone(), reason);
            }
            self.data.pending = Some(Pending { builder, reason });
            if self.now() >= deadline {
                return;
            }
        }
    }

    pub(in crate::page) fn finish_setting_up(&mut self) {
        while let Some(Pending { builder, reason }) = self.data.pending.take() {
            self.take_case(builder.finish(), reason);
        }
    }

    fn take_case(&mut self, case: Case, reason: Reason) {
        match reason {
            Reason::Change(setup) => self.replace_race(setup, case),
            Reason::Open(link, arrival) => self.open_case(*link, case, arrival),
        }
    }

    pub(in crate::page) fn replace_race(&mut self, setup: Setup, case: Case) {
        let is_same_case = case.is_same_as(self.case());
        self.data.editions += u64::from(!is_same_case);
        let edition = if is_same_case { self.session.edition } else { self.data.editions };
        let before = std::mem::replace(&mut self.session, Session::new(setup, case, edition));
        self.number_race();
        let is_alike = !is_same_case && prices_alike(self.case(), &before.case);
        // Limits are in seconds, so with them a new bit rate allows other laps.
        let terms = self.scenario().terms();
        let has_same_limits = !terms.has_limits() || terms.bit_rate == before.case.scenario.terms().bit_rate;
        let keeps_prices = is_same_case || (is_alike && has_same_limits);
        self.jobs.leave_race(keeps_prices);
        if keeps_prices {
            self.session.answer = before.answer;
        } else if is_alike && still_meets_terms(&before.answer, self.case()) {
            self.session.answer =
                Answer { bound: None, quality: None, first_bound: None, is_bounded: false, ..before.answer };
        }
        self.session.answer.follow_baseline(&before.case, &self.session.case);
        self.display.follow(&self.session, &before.case);
        self.start_playing();
    }
}
