//! The general lap: sizes, repeats, shares and whole visits. docs/carousel.md is its manual.

mod as_order;
mod baseline;
mod catalogue;
mod editing;
mod figures;
mod fitting;
mod keeping;
mod listening;
mod played;
mod played_sizes;
mod requests;
mod skipping;
mod spelling;
mod splitting;
mod waiting;

use std::{borrow::Cow, collections::HashMap};

pub use baseline::{Baseline, BaselineName};
pub use catalogue::{Catalogue, CatalogueEntry, Joined};
pub use figures::FileFigures;
pub use fitting::FittedLap;
pub use keeping::some_names;
pub use played::PlayedLap;
pub use requests::{ClientRequest, Requests};
pub use spelling::NameMatches;
pub use waiting::{WaitCalculator, first_cohorts, move_cohorts};

use super::{Mix, Scenario, Visits};
use crate::{
    common::{Invalid, Purpose, Random, quoted},
    terms::{AirTime, Contract, File, Lap, Split, Timeline},
};

/// The places that may be looked at to bring the square-root lap within the limits on waits.
const RULE_WORK: u64 = 5_000_000;
/// The mean of a random order is taken over this many orders, or as many as this much work allows.
const RANDOM_ORDERS: (u64, u64) = (1_000, 3_000_000);

/// A scenario and a mix of requests, ready to price laps. Access times are in units of size.
#[derive(Debug)]
pub struct Carousel {
    given: Scenario,
    split: Split,
    scenario: Scenario,
    mix: Mix,
    contract: Contract,
    requests: Requests,
}

impl Carousel {
    /// `mix` must pass [`Scenario::check_mix`].
    pub fn new(given: &Scenario, mix: Mix) -> Self {
        Self::under(given.contract(), given.clone(), mix)
    }

    /// The same files and terms, with the demand of other visits to the given files.
    pub fn for_visits(&self, visits: Visits) -> Self {
        Self::under(self.contract.clone(), self.given.for_visits(visits), self.mix)
    }

    fn under(contract: Contract, given: Scenario, mix: Mix) -> Self {
        let split = Split::new(given.terms(), given.files()).expect("terms are checked whenever they change");
        let requests = Requests::new(&given, mix).in_parts(&split, contract.files());
        Self { scenario: split.scenario(&given), given, split, mix, contract, requests }
    }

    /// The scenario as the user has it: the one to edit, to save, and to make another carousel from.
    pub fn given(&self) -> &Scenario {
        &self.given
    }

    /// What goes on the air, whose files a lap lists. It is the given scenario, with each part of a split as a file.
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    pub fn split(&self) -> &Split {
        &self.split
    }

    pub fn mix(&self) -> Mix {
        self.mix
    }

    pub fn contract(&self) -> &Contract {
        &self.contract
    }

    pub fn requests(&self) -> &Requests {
        &self.requests
    }

    /// Differences below this are rounding, not improvements.
    pub fn tolerance(&self) -> f64 {
        self.contract.longest_lap().0 * 1e-13
    }

    /// Whether the terms allow `lap`.
    pub fn check(&self, lap: &Lap) -> Result<(), Invalid> {
        self.contract.check(lap, self.scenario.names())
    }

    /// Whether no file waits longer than its limit.
    pub fn check_limits(&self, lap: &Lap) -> Result<(), Invalid> {
        self.contract.check_limits(lap, self.scenario.names())
    }

    pub fn timeline(&self, lap: &Lap) -> Timeline {
        Timeline::new(lap, self.contract.sizes())
    }

    /// The exact mean wait.
    pub fn access_time(&self, lap: &Lap) -> f64 {
        self.mean_wait(&self.timeline(lap), &mut WaitCalculator::default())
    }

    pub fn mean_wait(&self, timeline: &Timeline, calculator: &mut WaitCalculator) -> f64 {
        let total: f64 =
            self.requests.iter().map(|request| request.chance * calculator.total_wait(timeline, request)).sum();
        total / timeline.lap_length().0
    }

    /// An estimate of the mean access time over all orders of these transmissions, from a fixed sample.
    pub fn random_mean(&self, transmissions: &Lap) -> f64 {
        let mut lap = transmissions.clone();
        let mut random = Random::new(0, Purpose::Permutation, 0);
        let mut calculator = WaitCalculator::default();
        let mut total = 0.0;
        let mut orders = 0;
        while orders < RANDOM_ORDERS.0 && calculator.work < RANDOM_ORDERS.1 {
            random.shuffle(&mut lap.0);
            total += self.mean_wait(&self.timeline(&lap), &mut calculator);
            calculator.work += lap.transmissions() as u64;
            orders += 1;
        }
        total / orders as f64
    }

    /// Each provider's fraction of the air time.
    pub fn shares(&self, lap: &Lap) -> Vec<f64> {
        self.contract.shares(&lap.repeats(self.contract.files()))
    }

    /// None without a bit rate, or without sizes.
    pub fn seconds(&self, time: AirTime) -> Option<f64> {
        let terms = self.scenario.terms();
        terms.bit_rate.filter(|_| terms.has_sizes()).map(|rate| 8.0 * time.0 / rate)
    }

    /// Each file once, in the input's order. Given repeats and shares may not allow it.
    pub fn once_lap(&self) -> Lap {
        Lap::of(0..self.contract.files())
    }

    /// The allowed lap that is nearest to the input's order: each file once, unless the terms say otherwise.
    pub fn input_lap(&self) -> Lap {
        let once = self.once_lap();
        if self.lenient_contract().allows_lap(&once) { once } else { self.square_root_lap() }
    }

    /// Links rest on laps that keep shares to within one point, and none of them has limits on waits.
    fn lenient_contract(&self) -> Cow<'_, Contract> {
        let loose = if self.contract.has_limits() { None } else { self.contract.within_one_point() };
        loose.map_or(Cow::Borrowed(&self.contract), Cow::Owned)
    }

    /// The square-root rule (Ammar and Wong 1985): each file's rate goes with `√(popularity / size)`.
    pub fn square_root_rates(&self) -> Vec<f64> {
        let popularity = self.requests.popularity();
        popularity.iter().zip(self.contract.sizes()).map(|(chance, size)| (chance / size.0).sqrt()).collect()
    }

    /// An allowed lap, evenly spaced. Under `auto` it fills the stretch by the square-root rule; otherwise it has
    /// the repeats that are fixed.
    pub fn square_root_lap(&self) -> Lap {
        let contract = self.lenient_contract();
        self.by_rule_under(&contract, contract.longest_lap()).unwrap_or_else(|| contract.short_lap())
    }

    /// As [`Self::square_root_lap`], of about `length`, and with the shares as near as the search keeps them.
    pub fn lap_by_rule(&self, length: AirTime) -> Option<Lap> {
        self.by_rule_under(&self.contract, length)
    }

    fn by_rule_under(&self, contract: &Contract, length: AirTime) -> Option<Lap> {
        let rates = self.square_root_rates();
        let allot = |contract: &Contract| contract.allot(&rates, length);
        contract.lap_within_limits(&allot, &|repeats| Lap::spread(repeats, contract.sizes()), &mut { RULE_WORK }).ok()
    }

    pub fn names_in_order(&self, lap: &Lap) -> Vec<&str> {
        lap.0.iter().map(|file| self.scenario.names()[file.index()].as_str()).collect()
    }

    /// The lap that lists these names, one a line. It sends every file, but may break the terms.
    pub fn lap_of(&self, lines: &[&str]) -> Result<Lap, Invalid> {
        let files: HashMap<&str, usize> = self.scenario.names().iter().map(String::as_str).zip(0..).collect();
        let mut lap = Lap(Vec::new());
        for (index, name) in lines.iter().map(|line| line.trim()).enumerate().filter(|(_, name)| !name.is_empty()) {
            let unknown = || Invalid(format!("line {}: {} is not one of the files", index + 1, quoted(name)));
            lap.0.push(File::new(*files.get(name).ok_or_else(unknown)?));
        }
        self.contract.check_files(&lap, self.scenario.names()).map(|()| lap)
    }
}
