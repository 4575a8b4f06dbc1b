//! Named files with their groups and demand.

use std::{collections::HashMap, sync::Arc};

use super::{Demand, Mix, Pair, Request, Schedule, Visits};
use crate::{
    common::{Invalid, quoted, thousands},
    terms::{Contract, CurrentLap, Terms, check_names},
};

/// All that a scenario holds. Code that stores or rebuilds one names every field, so that a new one cannot be lost.
#[derive(Debug, Clone, PartialEq)]
pub struct ScenarioParts {
    pub names: Vec<String>,
    pub groups: Vec<usize>,
    /// In the order of [`Request::ALL`], with AND and OR folded.
    pub demands: [Arc<Demand>; 3],
    pub visits: Option<Arc<Visits>>,
    pub terms: Terms,
    pub current: Option<Arc<CurrentLap>>,
}

/// Everything that a search needs to know of the world. Some lap always meets its terms. Cloning shares the demand.
#[derive(Debug, Clone, PartialEq)]
pub struct Scenario(ScenarioParts);

/// AND and OR share `either_order`.
fn sharing(either_order: Demand, in_order: Demand) -> [Arc<Demand>; 3] {
    let either_order = Arc::new(either_order);
    [either_order.clone(), either_order, Arc::new(in_order)]
}

impl Scenario {
    /// `demands` is in the order of [`Request::ALL`], with AND and OR folded. All files start in one group.
    pub fn new(names: Vec<String>, demands: [impl Into<Arc<Demand>>; 3]) -> Self {
        let groups = vec![0; names.len()];
        let demands = demands.map(Into::into);
        Self(ScenarioParts { names, groups, demands, visits: None, terms: Terms::default(), current: None })
    }

    /// Checks the terms.
    pub fn from_parts(parts: ScenarioParts) -> Result<Self, Invalid> {
        Self::checked(parts, None)
    }

    /// Checks the terms, and that they can serve `mix`. So does each remedy that the error offers.
    pub fn serving(parts: ScenarioParts, mix: Mix) -> Result<Self, Invalid> {
        let scenario = Self::checked(parts, Some(mix))?;
        scenario.check_mix(mix).map(|()| scenario)
    }

    fn checked(mut parts: ScenarioParts, mix: Option<Mix>) -> Result<Self, Invalid> {
        parts.terms.tidy();
        if parts.terms.whole_visits && parts.visits.is_none() {
            return Err(Invalid(
                "the demand holds pairs only; whole visits come from a log or a list of visits".into(),
            ));
        }
        let scenario = Self(parts);
        let serves = |terms: &Terms| mix.is_some_and(|mix| scenario.check_split(terms, mix).is_ok());
        Contract::for_clients(scenario.terms(), scenario.names(), mix.and(Some(&serves)))?;
        Ok(scenario)
    }

    /// For terms that come to the same contract as some that were checked.
    pub(super) fn from_checked_parts(parts: ScenarioParts) -> Self {
        Self(parts)
    }

    pub fn parts(&self) -> &ScenarioParts {
        &self.0
    }

    /// What is left with only the files `kept`, which are in rising order.
    pub fn parts_of(&self, kept: &[usize]) -> ScenarioParts {
        if kept.len() == self.files() {
            return self.0.clone();
        }
        let ScenarioParts { names, groups, demands, visits, terms, current } = &self.0;
        let mut numbers = vec![None; names.len()];
        kept.iter().enumerate().for_each(|(number, &file)| numbers[file] = Some(number));
        let renumber = |pair: Pair| Some(Pair { from: numbers[pair.from]?, to: numbers[pair.to]?, ..pair });
        let visits = visits.as_ref().map(|visits| visits.renumbered(&numbers));
        ScenarioParts {
            names: kept.iter().map(|&file| names[file].clone()).collect(),
            groups: kept.iter().map(|&file| groups[file]).collect(),
            demands: demands.each_ref().map(|demand| Arc::new(demand.filter_map(renumber))),
            visits: visits.filter(|visits| visits.count() > 0).map(Arc::new),
            terms: terms.of_files(kept, names.len()),
            current: current.clone(),
        }
    }

    /// AND and OR share `either_order`, which is folded.
    pub fn from_two(names: Vec<String>, either_order: Demand, in_order: Demand) -> Self {
        Self::new(names, sharing(either_order, in_order))
    }

    /// One directed table serves all three kinds of request.
    pub fn from_pairs(names: Vec<String>, pairs: Demand) -> Self {
        Self::from_two(names, pairs.folded(), pairs)
    }

    pub fn from_visits(names: Vec<String>, visits: Visits) -> Self {
        let either_order = visits.either_order(names.len());
        Self::from_two(names, either_order, visits.in_order()).with_visits(visits)
    }

    /// The same files and terms, with the demand of other visits.
    pub fn for_visits(&self, visits: Visits) -> Self {
        let demands = sharing(visits.either_order(self.files()), visits.in_order());
        Self(ScenarioParts { demands, visits: Some(Arc::new(visits)), current: None, ..self.0.clone() })
    }

    /// The files and their terms in another `order`, with no demand but one visit, which the terms may need.
    pub fn relisted(&self, order: &[usize]) -> Result<Self, Invalid> {
        let names = order.iter().map(|&file| self.0.names[file].clone()).collect();
        let terms = self.0.terms.of_files(order, self.files());
        Self::from_parts(ScenarioParts { terms, ..Self::from_visits(names, Visits::in_time_order([vec![0]])).0 })
    }

    pub fn with_groups(self, groups: Vec<usize>) -> Self {
        Self(ScenarioParts { groups, ..self.0 })
    }

    pub fn with_visits(self, visits: Visits) -> Self {
        Self(ScenarioParts { visits: Some(Arc::new(visits)), ..self.0 })
    }

    pub fn files(&self) -> usize {
        self.0.names.len()
    }

    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    /// The group of each file.
    pub fn groups(&self) -> &[usize] {
        &self.0.groups
    }

    pub fn group_count(&self) -> usize {
        self.0.groups.iter().max().map_or(0, |last| last + 1)
    }

    pub fn demand(&self, request: Request) -> &Demand {
        &self.0.demands[request as usize]
    }

    pub fn has_demand(&self) -> bool {
        self.0.demands.iter().any(|demand| demand.total() > 0.0)
    }

    /// Then every order of a lap with each file once is as good as any other, and only repeats shorten the wait.
    pub fn has_only_single_requests(&self) -> bool {
        let mut pairs = Request::ALL.into_iter().flat_map(|request| self.demand(request).pairs());
        self.has_demand() && pairs.all(|pair| pair.from == pair.to)
    }

    /// The whole visits that the demand was counted from, if any.
    pub fn visits(&self) -> Option<&Visits> {
        self.0.visits.as_deref()
    }

    /// Sizes, repeats, providers and the settings of a real carousel.
    pub fn terms(&self) -> &Terms {
        &self.0.terms
    }

    /// Whether this is the paper's case, which [`super::Objective`] prices.
    pub fn is_plain(&self) -> bool {
        self.terms().is_plain()
    }

    pub fn contract(&self) -> Contract {
        Contract::new(self.terms(), self.names()).expect("terms are checked whenever they change")
    }

    pub fn weight(&self, request: Request, from: usize, to: usize) -> f64 {
        let (from, to) = cell(request, from, to);
        self.demand(request).weight(from, to)
    }

    pub fn probability(&self, request: Request, from: usize, to: usize) -> f64 {
        let weight = self.weight(request, from, to);
        if weight > 0.0 { weight / self.demand(request).total() } else { 0.0 }
    }

    /// The scenario with one cell changed. Where one table serves all three kinds of request, it still
    /// does afterwards. Visits are dropped, since they no longer explain the demand.
    pub fn with_weight(&self, request: Request, edit: Pair) -> Result<Self, Invalid> {
        let Pair { from, to, weight } = edit;
        if weight < 0.0 || !(weight + self.demand(request).total()).is_finite() {
            return Err(Invalid("a weight must be a finite number, 0 or more".into()));
        }
        let [and, or, imply] = &self.0.demands;
        let demands = if and == or && **and == imply.folded() {
            let mut pairs = imply.with_weight(edit);
            if request != Request::Imply && from != to {
                pairs = pairs.with_weight(Pair { from: to, to: from, weight: 0.0 });
            }
            sharing(pairs.folded(), pairs)
        } else {
            let (from, to) = cell(request, from, to);
            let mut demands = self.0.demands.clone();
            demands[request as usize] = Arc::new(self.demand(request).with_weight(Pair { from, to, weight }));
            demands
        };
        let terms = Terms { whole_visits: false, ..self.terms().clone() };
        Ok(Self(ScenarioParts { demands, visits: None, terms, ..self.0.clone() }))
    }

    pub fn with_names(&self, changes: &[(usize, &str)]) -> Result<Self, Invalid> {
        let mut renamed = self.clone();
        changes.iter().for_each(|&(file, name)| renamed.0.names[file] = name.trim().to_owned());
        check_names(&renamed.0.names)?;
        // The names of a split's parts follow from these, and so does the first lap that meets limits on waits.
        Contract::new(renamed.terms(), renamed.names())?;
        renamed.0.current = self.0.current.as_ref().map(|current| Arc::new(current.renamed(self, renamed.names())));
        Ok(renamed)
    }

    pub fn names_in_order(&self, schedule: &Schedule) -> Vec<&str> {
        schedule.order().iter().map(|&file| self.0.names[file].as_str()).collect()
    }

    /// The schedule that lists these names, one a line. Empty lines are skipped.
    pub fn schedule_of<'a>(&self, lines: impl IntoIterator<Item = &'a str>) -> Result<Schedule, Invalid> {
        let mut unplaced: HashMap<&str, usize> = self.0.names.iter().map(String::as_str).zip(0..).collect();
        let mut order = Vec::new();
        for (index, name) in lines.into_iter().map(str::trim).enumerate().filter(|(_, name)| !name.is_empty()) {
            let Some(file) = unplaced.remove(name) else {
                let known = self.0.names.iter().any(|known| known == name);
                let cause = if known { "is listed twice" } else { "is not one of the files" };
                return Err(Invalid(format!("line {}: {} {cause}", index + 1, quoted(name))));
            };
            order.push(file);
        }
        match unplaced.values().min() {
            None => Ok(Schedule::from_permutation(order)),
            Some(&file) => Err(Invalid(format!(
                "the schedule leaves out {} of the files, first {}",
                thousands(unplaced.len()),
                quoted(&self.0.names[file])
            ))),
        }
    }
}

/// Where a pair is stored: AND and OR keep one triangle.
fn cell(request: Request, from: usize, to: usize) -> (usize, usize) {
    if request == Request::Imply { (from, to) } else { (from.min(to), from.max(to)) }
}
