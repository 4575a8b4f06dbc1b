//! Changes to the terms with which they can be met. Every one that is named has been tried against all of them.

use super::{Contract, FIRST_LAP_WORK, Terms};
use crate::{
    common::Invalid,
    terms::{
        MAX_STRETCH,
        given::RepeatMode,
        lap::Lap,
        units::{AirTime, File},
    },
};

/// Many remedies are tried, so each gets less work than a first lap. What that finds, more work finds too.
const REMEDY_WORK: u64 = FIRST_LAP_WORK / 8;
/// A bit rate or a limit is doubled at most this often, and then narrowed down in this many steps.
const DOUBLINGS: usize = 60;
const NARROWINGS: usize = 4;
/// How many splits are tried, each half the size of the last.
const SPLITS: usize = 4;
const STRETCH: &str = "a stretch of";

/// Whether terms with a split can serve what the clients want.
pub type SplitTest<'a> = &'a dyn Fn(&Terms) -> bool;

#[derive(Clone, Copy)]
pub struct Remedies<'a> {
    pub terms: &'a Terms,
    pub names: &'a [String],
    /// None where the clients are not known yet.
    pub serves_clients: Option<SplitTest<'a>>,
    /// Whether shares that are met to within one point only will do.
    pub allows_shortfall: bool,
}

impl Remedies<'_> {
    /// Each is a phrase such as "a stretch of 5". `contract` is that of the terms as they are.
    pub fn all(&self, contract: &Contract) -> Vec<String> {
        let by_repeats = self.more_repeats(self.terms);
        let by_split = if by_repeats.is_none() { self.split(contract) } else { None };
        [by_repeats, by_split, self.more_time()].into_iter().flatten().collect()
    }

    /// `cause` takes no account of limits on waits. Where it is about the shares, the result does.
    pub fn for_shares(&self, cause: Invalid) -> Invalid {
        let may_be_shares = self.terms.has_limits() && self.terms.check_values(self.names).is_ok();
        may_be_shares.then(|| self.for_shares_and_limits()).flatten().unwrap_or(cause)
    }

    /// For a lap that is too short for its shares. None where no stretch meets them.
    pub fn for_shares_and_limits(&self) -> Option<Invalid> {
        const TOO_SHORT: &str = "the lap is too short to meet the shares";
        let strict = Self { allows_shortfall: false, ..*self };
        let for_shares = strict.least_stretch(&self.terms.unbound())?;
        if let Some(stretch) = strict.least_stretch(self.terms) {
            return Some(Invalid(format!("{TOO_SHORT} and the max waits; a stretch of {stretch} would do")));
        }
        let terms = &Terms { stretch: for_shares, ..self.terms.clone() };
        let (contract, sent) = Contract::before_limits(terms, self.names).ok()?;
        let Err(clash) = contract.lap_or_clash(&sent, FIRST_LAP_WORK) else {
            return Some(Invalid(format!("{TOO_SHORT}; a stretch of {for_shares} would do")));
        };
        let mut remedies = Remedies { terms, ..strict }.all(&contract);
        for remedy in remedies.iter_mut().filter(|remedy| !remedy.contains(STRETCH)) {
            *remedy += &format!(" with {STRETCH} {for_shares}");
        }
        Some(Invalid(format!("{TOO_SHORT}, and {}", clash.explained(&contract, &sent, terms, &remedies))))
    }

    fn lap(&self, terms: &Terms) -> Option<(Contract, Lap)> {
        let (contract, sent) = Contract::before_limits(terms, self.names).ok()?;
        let lap = match contract.has_limits() {
            _ if contract.share_shortfall().is_some() && !self.allows_shortfall => return None,
            true => contract.lap_or_clash(&sent, REMEDY_WORK).ok()?,
            false => contract.short_lap(),
        };
        Some((contract, lap))
    }

    /// Letting the search choose the repeats, with a longer stretch if need be.
    fn more_repeats(&self, terms: &Terms) -> Option<String> {
        let is_auto = terms.mode() == RepeatMode::Auto;
        if !is_auto && self.lap(&under_auto(terms, terms.stretch)).is_some() {
            return Some("repeats “auto”".into());
        }
        Some(format!("{}{STRETCH} {}", if is_auto { "" } else { "repeats “auto” with " }, self.least_stretch(terms)?))
    }

    /// About the least with which the terms can be met under `auto`.
    fn least_stretch(&self, terms: &Terms) -> Option<f64> {
        let (contract, lap) = self.lap(&under_auto(terms, MAX_STRETCH))?;
        let least = contract.stretch_for(contract.length(&lap.repeats(contract.files())));
        let stretches = [least, (1.25 * least).ceil(), (2.0 * least).ceil()];
        stretches.into_iter().find(|&stretch| self.lap(&under_auto(terms, stretch)).is_some())
    }

    /// Parts that fit between the copies of the most urgent file.
    fn split(&self, contract: &Contract) -> Option<String> {
        let room = |&file: &File| contract.longest_gap(file) - contract.size(file).0;
        let least_room = contract.limited_files().iter().map(room).fold(f64::INFINITY, f64::min);
        let least_limit = contract.limited_files().iter().filter_map(|&file| contract.limit(file));
        let least_limit = least_limit.map(|AirTime(limit)| limit).fold(f64::INFINITY, f64::min);
        let largest = contract.sizes().iter().map(|size| size.0).fold(0.0, f64::max);
        let first = if least_room > 0.0 { least_room / 2.0 } else { least_limit / 4.0 };
        let sizes = std::iter::successors(Some(first.min(largest / 2.0)), |size| Some(size / 2.0)).take(SPLITS);
        sizes.filter(|&size| size >= 1.0 && self.terms.has_sizes()).map(|size| rounded_up(size).ceil()).find_map(
            |size| {
                let terms = Terms { split: Some(size), ..self.terms.clone() };
                let besides = match self.lap(&terms) {
                    _ if self.serves_clients.is_some_and(|serves| !serves(&terms)) => return None,
                    Some(_) => String::new(),
                    None => format!(" with {}", self.more_repeats(&terms)?),
                };
                let whose = if self.serves_clients.is_some() { "" } else { "for AND or IMPLY " };
                Some(format!("{whose}a split (--split {size}){besides}"))
            },
        )
    }

    /// A higher bit rate, or with none, longer limits.
    fn more_time(&self) -> Option<String> {
        if let Some(rate) = self.terms.bit_rate.filter(|_| self.terms.has_sizes()) {
            let rate = self.least_above(rate, |rate| Terms { bit_rate: Some(rate), ..self.terms.clone() })?;
            let (unit, bits) =
                [("Mbit", 1e6), ("kbit", 1e3)].into_iter().find(|unit| rate >= unit.1).unwrap_or(("bit", 1.0));
            return Some(format!("a bit rate of {}{unit}", rate / bits));
        }
        let limits = self.terms.max_waits.iter().chain([&self.terms.max_wait]).flatten();
        let at_least = |least: f64| {
            let raised = |limit: &Option<f64>| limit.map(|limit| limit.max(least));
            let max_waits = self.terms.max_waits.iter().map(raised).collect();
            Terms { max_wait: raised(&self.terms.max_wait), max_waits, ..self.terms.clone() }
        };
        let least = self.least_above(limits.copied().fold(f64::INFINITY, f64::min), at_least)?;
        Some(format!("no max wait below {least}"))
    }

    /// A round number above `failing`, and about the least, for which `changed` gives terms that can be met.
    fn least_above(&self, mut failing: f64, changed: impl Fn(f64) -> Terms) -> Option<f64> {
        let works = |value: f64| self.lap(&changed(value)).is_some();
        let mut doubled =
            std::iter::successors(Some(failing), |value| Some(rounded_up(2.0 * value))).skip(1).take(DOUBLINGS);
        let mut working = doubled.find(|&value| works(value))?;
        failing = failing.max(working / 2.2);
        for _ in 0..NARROWINGS {
            let middle = rounded_up(f64::midpoint(failing, working));
            if middle < working && works(middle) {
                working = middle;
            } else {
                failing = middle.min(working);
            }
        }
        Some(working)
    }
}

fn under_auto(terms: &Terms, stretch: f64) -> Terms {
    Terms { repeat_mode: Some(RepeatMode::Auto), stretch, ..terms.clone() }
}

/// To two digits.
fn rounded_up(value: f64) -> f64 {
    let power = libm::log10(value).floor() - 1.0;
    let scale = libm::pow(10.0, power.abs()).round();
    if power < 0.0 { (value * scale).ceil() / scale } else { (value / scale).ceil() * scale }
}
