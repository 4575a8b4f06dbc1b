//! A scenario under one mix of requests, ready to price orders: the paper's case, or a real carousel.
//! [`CaseBuilder::for_data`] checks the two against each other and decides which it is. The solver, the bound and the
//! report follow from that here, so that no caller has to choose.

mod builder;
mod checking;
mod report;
mod solver;

use std::{
    ops::Deref,
    sync::{Arc, OnceLock},
};

pub use builder::CaseBuilder;
pub use report::OrderReport;
pub use solver::{CaseRun, CaseStrategy, Hints, SearchResult, Task};

use crate::{
    common::Invalid,
    model::{
        Mix, Objective, Order, Scenario, Schedule,
        carousel::{Baseline, Carousel},
    },
    search::{Candidate, Orderings, Pricing, Quality, Verdict, lap::LapSolver, sweep::SweepSolver},
    terms::{AirTime, Contract, FIRST_LAP_WORK, Lap, Timeline},
};

/// What PHC and its rivals put in order, and the solver, which is made when it is first needed.
#[derive(Debug)]
enum Form {
    Pairs(Arc<Objective>, OnceLock<SweepSolver>),
    /// The transmissions of the square-root lap. Result links rest on it, so it never changes.
    Laps(Arc<Orderings>, OnceLock<LapSolver>),
}

/// It cannot be changed, and a clone shares everything.
#[derive(Debug, Clone)]
pub struct Case(Arc<CaseParts>);

#[derive(Debug)]
pub struct CaseParts {
    /// What goes on the air, where each part of a split is a file. To edit or save, take [`Case::given`].
    pub scenario: Arc<Scenario>,
    pub mix: Mix,
    form: Form,
    /// The paper's case needs one only for live clients and timetables.
    carousel: OnceLock<Arc<Carousel>>,
    sizes: Vec<AirTime>,
    /// The allowed order that is nearest to the input's.
    pub input_order: Order,
    pub baseline: Baseline,
    /// Exact in the paper's case, and otherwise from a sample.
    pub random_mean: f64,
}

impl Deref for Case {
    type Target = CaseParts;

    fn deref(&self) -> &CaseParts {
        &self.0
    }
}

impl Case {
    fn of_pairs(scenario: Arc<Scenario>, objective: Objective) -> Self {
        let listed = Candidate::evaluated(&objective, Schedule::in_file_order(scenario.files()));
        Self(Arc::new(CaseParts {
            mix: objective.mix(),
            carousel: OnceLock::new(),
            sizes: vec![AirTime(1.0); scenario.files()],
            input_order: listed.order(&objective),
            baseline: Baseline::new(&scenario, objective.mix(), || listed.score),
            random_mean: objective.random_mean(),
            form: Form::Pairs(Arc::new(objective), OnceLock::new()),
            scenario,
        }))
    }

    fn of_laps(scenario: Arc<Scenario>, mix: Mix) -> Self {
        let carousel = Arc::new(Carousel::new(&scenario, mix));
        let input = carousel.input_lap();
        let base = carousel.square_root_lap();
        Self(Arc::new(CaseParts {
            baseline: Baseline::new(&scenario, mix, || carousel.access_time(&carousel.once_lap())),
            scenario: if carousel.split().cuts_any() { Arc::new(carousel.scenario().clone()) } else { scenario },
            mix,
            sizes: carousel.contract().sizes().into(),
            input_order: Order { files: input.files(), access_time: carousel.access_time(&input) },
            random_mean: carousel.random_mean(&base),
            form: Form::Laps(Arc::new(Orderings::new(carousel.clone(), base)), OnceLock::new()),
            carousel: carousel.into(),
        }))
    }

    /// The scenario as the user has it.
    pub fn given(&self) -> &Scenario {
        if self.is_carousel() { self.carousel().given() } else { &self.scenario }
    }

    /// None for a real carousel, where Sweep's own moves and the proofs do not apply.
    pub fn objective(&self) -> Option<&Arc<Objective>> {
        if let Form::Pairs(objective, _) = &self.form { Some(objective) } else { None }
    }

    pub fn is_carousel(&self) -> bool {
        self.objective().is_none()
    }

    pub fn carousel(&self) -> &Arc<Carousel> {
        self.carousel.get_or_init(|| Arc::new(Carousel::new(&self.scenario, self.mix)))
    }

    pub fn pricing(&self) -> Arc<dyn Pricing> {
        match &self.form {
            Form::Pairs(objective, _) => objective.clone(),
            Form::Laps(orderings, _) => orderings.clone(),
        }
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The air time of one transmission of a file.
    pub fn size(&self, file: usize) -> f64 {
        self.sizes[file].0
    }

    pub fn names_in_order(&self, order: &Order) -> Vec<&str> {
        order.files.iter().map(|&file| self.scenario.names()[file].as_str()).collect()
    }

    pub fn timeline(&self, order: &Order) -> Timeline {
        Timeline::new(&order.lap(), &self.sizes)
    }

    /// `files` must pass [`Self::check`].
    pub fn priced(&self, files: Vec<usize>) -> Order {
        let access_time = match &self.form {
            Form::Pairs(objective, _) => objective.access_time(&Schedule::from_permutation(files.clone())),
            Form::Laps(..) => self.carousel().access_time(&Lap::of(files.iter().copied())),
        };
        Order { files, access_time }
    }

    pub fn priced_if_allowed(&self, files: Vec<usize>) -> Option<Order> {
        self.check(&files).is_ok().then(|| self.priced(files))
    }

    /// A carousel's searches add up changes, so what they find is evaluated afresh before it is reported. PHC and its
    /// rivals know nothing of limits on waits, so their laps are mended first.
    pub fn confirmed(&self, found: Order) -> Order {
        let Form::Laps(orderings, _) = &self.form else { return found };
        let mended = self.carousel().contract().mended(found.lap(), &mut { FIRST_LAP_WORK });
        self.priced(mended.as_ref().unwrap_or(orderings.base()).files())
    }

    /// Whether `order` keeps to the terms as the best search does: the limits on waits, and the shares closely.
    pub fn may_answer(&self, order: &Order) -> bool {
        let keeps_terms = |contract: &Contract, lap| contract.keeps_shares_closely(lap) && contract.meets_limits(lap);
        !self.is_carousel() || keeps_terms(self.carousel().contract(), &order.lap())
    }

    /// Whether no file waits longer than its limit.
    pub fn check_limits(&self, order: &Order) -> Result<(), Invalid> {
        if self.is_carousel() { self.carousel().check_limits(&order.lap()) } else { Ok(()) }
    }

    /// The answer before any search.
    pub fn first_answer(&self) -> Order {
        if self.may_answer(&self.input_order) {
            return self.input_order.clone();
        }
        self.priced(self.carousel().contract().short_lap().files())
    }

    /// What a search of the race has found, as files.
    pub fn order_of(&self, found: &Candidate) -> Order {
        found.order(&*self.pricing())
    }

    /// The other way round, if the order has just the race's transmissions.
    pub fn schedule_of(&self, order: &Order) -> Option<Schedule> {
        match &self.form {
            Form::Pairs(..) => Some(order.schedule()),
            Form::Laps(orderings, _) => orderings.base().schedule_for(&order.lap()),
        }
    }

    pub fn verdict(&self, best: &Order, bound: f64) -> Verdict {
        match self.form {
            Form::Pairs(..) => Verdict::new(best.clone(), bound),
            Form::Laps(..) => Verdict::of_carousel(best.clone(), bound),
        }
    }

    /// How good `order` is, given the best order and a bound.
    pub fn quality(&self, order: &Order, best: &Order, bound: f64) -> Quality {
        self.verdict(best, bound).quality(order.access_time)
    }
}
