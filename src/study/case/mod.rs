//! A scenario under one mix of requests, ready to price orders: the paper's case, or a real carousel.
//! [`CaseBuilder::for_data`] alone decides which, for all three doors.

mod builder;
mod checking;
#[cfg(not(target_arch = "wasm32"))]
mod forecasting;
mod searching;
#[cfg(not(target_arch = "wasm32"))]
mod solving;

use std::sync::{Arc, OnceLock};

pub use builder::CaseBuilder;
pub use searching::{CaseSearch, Method};
#[cfg(not(target_arch = "wasm32"))]
pub use solving::{Bounded, Found};

use crate::{
    formats::link::Order,
    model::{
        Mix, Objective, Scenario, Schedule,
        carousel::{Baseline, Carousel},
    },
    search::{Candidate, Orderings, Pricing, Quality, Verdict},
    terms::{AirTime, Contract, FIRST_LAP_WORK, Lap, Timeline},
};

/// What PHC and RP put in order.
#[derive(Debug, Clone)]
pub(super) enum Items {
    Files(Arc<Objective>),
    /// The transmissions of the square-root lap. Result links rest on it, so it never changes.
    Transmissions(Arc<Orderings>),
}

#[derive(Debug, Clone)]
pub struct Case {
    /// What goes on the air, where each part of a split is a file. To edit or save, take [`Self::given`].
    pub scenario: Arc<Scenario>,
    pub mix: Mix,
    items: Items,
    /// The paper's case needs one only for live clients and timetables.
    carousel: Arc<OnceLock<Arc<Carousel>>>,
    sizes: Arc<[AirTime]>,
    /// The allowed order that is nearest to the input's.
    pub input_order: Order,
    pub baseline: Baseline,
    /// Exact in the paper's case, and otherwise from a sample.
    pub random_mean: f64,
}

impl From<&Candidate<Lap>> for Order {
    fn from(found: &Candidate<Lap>) -> Self {
        Self { files: found.schedule.0.iter().map(|file| file.index()).collect(), access_time: found.access_time }
    }
}

impl Order {
    pub fn lap(&self) -> Lap {
        Lap::of(self.files.iter().copied())
    }
}

impl Case {
    pub fn new(scenario: Arc<Scenario>, mix: Mix) -> Self {
        CaseBuilder::for_data(scenario, mix).finish()
    }

    fn of_files(scenario: Arc<Scenario>, objective: Objective) -> Self {
        let listed = Schedule::in_file_order(scenario.files());
        Self {
            mix: objective.mix(),
            carousel: Arc::default(),
            sizes: vec![AirTime(1.0); scenario.files()].into(),
            input_order: Order { files: listed.order().to_vec(), access_time: objective.access_time(&listed) },
            baseline: Baseline::new(&scenario, objective.mix(), || objective.access_time(&listed)),
            random_mean: objective.random_mean(),
            items: Items::Files(Arc::new(objective)),
            scenario,
        }
    }

    fn of_transmissions(scenario: Arc<Scenario>, mix: Mix) -> Self {
        let carousel = Arc::new(Carousel::new(&scenario, mix));
        let input = carousel.input_lap();
        let base = carousel.square_root_lap();
        Self {
            baseline: Baseline::new(&scenario, mix, || carousel.access_time(&carousel.once_lap())),
            scenario: if carousel.split().cuts_any() { Arc::new(carousel.scenario().clone()) } else { scenario },
            mix,
            sizes: carousel.contract().sizes().into(),
            input_order: (&Candidate { access_time: carousel.access_time(&input), schedule: input }).into(),
            random_mean: carousel.random_mean(&base),
            items: Items::Transmissions(Arc::new(Orderings::new(carousel.clone(), base))),
            carousel: Arc::new(carousel.into()),
        }
    }

    /// The scenario as the user has it.
    pub fn given(&self) -> &Scenario {
        if self.is_carousel() { self.carousel().given() } else { &self.scenario }
    }

    pub(super) fn items(&self) -> &Items {
        &self.items
    }

    /// None for a real carousel, where Sweep's own moves and the proofs do not apply.
    pub fn objective(&self) -> Option<&Arc<Objective>> {
        if let Items::Files(objective) = &self.items { Some(objective) } else { None }
    }

    pub fn is_carousel(&self) -> bool {
        self.objective().is_none()
    }

    pub fn carousel(&self) -> &Arc<Carousel> {
        self.carousel.get_or_init(|| Arc::new(Carousel::new(&self.scenario, self.mix)))
    }

    pub fn pricing(&self) -> Arc<dyn Pricing> {
        match &self.items {
            Items::Files(objective) => objective.clone(),
            Items::Transmissions(orderings) => orderings.clone(),
        }
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.carousel, &other.carousel)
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
        let access_time = match self.objective() {
            Some(objective) => objective.access_time(&Schedule::from_permutation(files.clone())),
            None => self.carousel().access_time(&Lap::of(files.iter().copied())),
        };
        Order { files, access_time }
    }

    /// A carousel's searches add up changes, so what they find is evaluated afresh before it is reported. PHC and RP
    /// know nothing of limits on waits, so their laps are mended first.
    fn confirmed(&self, found: Order) -> Order {
        let Items::Transmissions(orderings) = &self.items else { return found };
        let lap = self
            .carousel()
            .contract()
            .mended(found.lap(), &mut { FIRST_LAP_WORK })
            .unwrap_or_else(|| orderings.base().clone());
        self.priced(lap.0.iter().map(|file| file.index()).collect())
    }

    /// Whether `order` keeps to the terms as the best search does: the limits on waits, and the shares closely.
    pub fn may_answer(&self, order: &Order) -> bool {
        let keeps_terms = |contract: &Contract, lap| contract.keeps_shares_closely(lap) && contract.meets_limits(lap);
        !self.is_carousel() || keeps_terms(self.carousel().contract(), &order.lap())
    }

    /// The answer before any search.
    pub fn first_answer(&self) -> Order {
        if self.may_answer(&self.input_order) {
            return self.input_order.clone();
        }
        self.priced(self.carousel().contract().short_lap().0.iter().map(|file| file.index()).collect())
    }

    /// The file of one of the things that PHC and RP put in order.
    pub fn file_of(&self, item: usize) -> usize {
        if let Items::Transmissions(orderings) = &self.items { orderings.base().0[item].index() } else { item }
    }

    /// What a search of the race has found, as files.
    pub fn order_of(&self, found: &Candidate) -> Order {
        let mut files = found.schedule.order().to_vec();
        if self.is_carousel() {
            files.iter_mut().for_each(|item| *item = self.file_of(*item));
        }
        Order { files, access_time: found.access_time }
    }

    /// The other way round, if the order has just the race's transmissions.
    pub fn schedule_of(&self, order: &Order) -> Option<Schedule> {
        match &self.items {
            Items::Files(_) => Some(Schedule::from_permutation(order.files.clone())),
            Items::Transmissions(orderings) => orderings.base().schedule_for(&order.lap()),
        }
    }

    pub fn verdict(&self, best: &Order, bound: f64) -> Verdict<Lap> {
        let access_time = best.access_time;
        if self.is_carousel() {
            return Verdict::of_carousel(Candidate { schedule: best.lap(), access_time }, bound);
        }
        Verdict::new(Candidate { schedule: Schedule::from_permutation(best.files.clone()), access_time }, bound)
            .as_lap()
    }

    /// How good `order` is, given the best order and a bound.
    pub fn quality(&self, order: &Order, best: &Order, bound: f64) -> Quality {
        self.verdict(best, bound).quality(order.access_time)
    }
}
