//! Named files with their groups and demand.

use std::{collections::HashMap, sync::Arc};

use super::{Demand, Invalid, Pair, Request, Schedule, Visits, quoted, thousands};

/// Everything that a search needs to know of the world. Cloning shares the demand.
#[derive(Debug, Clone, PartialEq)]
pub struct Scenario {
    names: Vec<String>,
    groups: Vec<usize>,
    demands: [Arc<Demand>; 3],
    visits: Option<Arc<Visits>>,
}

impl Scenario {
    /// `demands` is in the order of [`Request::ALL`], with AND and OR folded. All files start in one group.
    pub fn new(names: Vec<String>, demands: [impl Into<Arc<Demand>>; 3]) -> Self {
        Self { groups: vec![0; names.len()], names, demands: demands.map(Into::into), visits: None }
    }

    /// AND and OR share `either_order`, which is folded.
    pub fn from_two(names: Vec<String>, either_order: Demand, in_order: Demand) -> Self {
        let either_order = Arc::new(either_order);
        Self::new(names, [either_order.clone(), either_order, Arc::new(in_order)])
    }

    /// One directed table serves all three kinds of request.
    pub fn from_pairs(names: Vec<String>, pairs: Demand) -> Self {
        Self::from_two(names, pairs.folded(), pairs)
    }

    pub fn with_groups(self, groups: Vec<usize>) -> Self {
        Self { groups, ..self }
    }

    pub fn with_visits(self, visits: Visits) -> Self {
        Self { visits: Some(Arc::new(visits)), ..self }
    }

    pub fn files(&self) -> usize {
        self.names.len()
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The group of each file.
    pub fn groups(&self) -> &[usize] {
        &self.groups
    }

    pub fn group_count(&self) -> usize {
        self.groups.iter().max().map_or(0, |last| last + 1)
    }

    pub fn demand(&self, request: Request) -> &Demand {
        &self.demands[request as usize]
    }

    pub fn has_demand(&self) -> bool {
        self.demands.iter().any(|demand| demand.total() > 0.0)
    }

    /// The whole visits that the demand was counted from, if any.
    pub fn visits(&self) -> Option<&Visits> {
        self.visits.as_deref()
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
        let [and, or, imply] = &self.demands;
        let edited = if and == or && **and == imply.folded() {
            let mut pairs = imply.with_weight(edit);
            if request != Request::Imply && from != to {
                pairs = pairs.with_weight(Pair { from: to, to: from, weight: 0.0 });
            }
            Self::from_pairs(self.names.clone(), pairs)
        } else {
            let (from, to) = cell(request, from, to);
            let mut demands = self.demands.clone();
            demands[request as usize] = Arc::new(self.demand(request).with_weight(Pair { from, to, weight }));
            Self::new(self.names.clone(), demands)
        };
        Ok(edited.with_groups(self.groups.clone()))
    }

    pub fn with_names(&self, changes: &[(usize, &str)]) -> Result<Self, Invalid> {
        let mut renamed = self.clone();
        changes.iter().for_each(|&(file, name)| renamed.names[file] = name.trim().to_owned());
        Self::check_names(&renamed.names)?;
        Ok(renamed)
    }

    /// Names must tell files apart, also in a list of one name a line.
    pub fn check_names(names: &[String]) -> Result<(), Invalid> {
        let mut seen = HashMap::new();
        for (file, name) in names.iter().enumerate() {
            if name.is_empty() || name.trim() != name || name.contains(['\n', '\r']) {
                let cause = "must be one line of text with no space at either end";
                return Err(Invalid(format!("the name of file {} {cause}", file + 1)));
            }
            if let Some(earlier) = seen.insert(name.as_str(), file) {
                let (first, second) = (earlier + 1, file + 1);
                return Err(Invalid(format!("files {first} and {second} are both named {}", quoted(name))));
            }
        }
        Ok(())
    }

    pub fn names_in_order(&self, schedule: &Schedule) -> Vec<&str> {
        schedule.order().iter().map(|&file| self.names[file].as_str()).collect()
    }

    /// The schedule that lists these names, one a line. Empty lines are skipped.
    pub fn schedule_of<'a>(&self, lines: impl IntoIterator<Item = &'a str>) -> Result<Schedule, Invalid> {
        let mut unplaced: HashMap<&str, usize> = self.names.iter().map(String::as_str).zip(0..).collect();
        let mut order = Vec::new();
        for (index, name) in lines.into_iter().map(str::trim).enumerate().filter(|(_, name)| !name.is_empty()) {
            let Some(file) = unplaced.remove(name) else {
                let known = self.names.iter().any(|known| known == name);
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
                quoted(&self.names[file])
            ))),
        }
    }
}

/// Where a pair is stored: AND and OR keep one triangle.
fn cell(request: Request, from: usize, to: usize) -> (usize, usize) {
    if request == Request::Imply { (from, to) } else { (from.min(to), from.max(to)) }
}
