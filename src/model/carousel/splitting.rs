//! The demand for files that go out in parts.

use std::sync::Arc;

use crate::{
    common::{Invalid, quoted, thousands},
    model::{
        demand::{Demand, Pair},
        problem::{Mix, Request},
        scenario::{Scenario, ScenarioParts},
    },
    terms::{Split, Terms},
};

/// The most parts that all requests together may name.
const MAX_PARTS_REQUESTED: usize = 30_000_000;

impl Split {
    /// `given` with its parts written out as files. Its pairs only guide the search and the views: a pair of files
    /// that are cut is a longer request.
    pub(super) fn scenario(&self, given: &Scenario) -> Scenario {
        if !self.cuts_any() {
            return given.clone();
        }
        let ScenarioParts { names, groups, demands, visits, terms, current: _ } = given.parts();
        Scenario::from_checked_parts(ScenarioParts {
            names: self.names(names).expect("terms are checked whenever they change"),
            groups: self.parts.iter().map(|part| groups[part.file]).collect(),
            demands: demands.each_ref().map(|demand| Arc::new(self.pairs(demand))),
            visits: visits.as_ref().map(|visits| Arc::new(visits.expanded(&self.of_file))),
            terms: self.terms(terms),
            current: None,
        })
    }

    /// From each part to the next, and from one file's last part to the other's first.
    fn pairs(&self, demand: &Demand) -> Demand {
        let mut pairs = Vec::new();
        for &Pair { from, to, weight } in demand.pairs() {
            if from != to || self.of_file[from].len() == 1 {
                pairs.push(Pair { from: self.of_file[from].end - 1, to: self.of_file[to].start, weight });
            }
        }
        for (parts, weight) in self.of_file.iter().zip(demand.popularity(self.of_file.len())) {
            pairs.extend(parts.clone().skip(1).map(|to| Pair { from: to - 1, to, weight }));
        }
        Demand::new(pairs)
    }
}

impl Scenario {
    /// Whether these terms can serve `mix`.
    pub fn check_mix(&self, mix: Mix) -> Result<(), Invalid> {
        self.check_split(self.terms(), mix)
    }

    /// Whether other `terms` for the same files can.
    pub(crate) fn check_split(&self, terms: &Terms, mix: Mix) -> Result<(), Invalid> {
        if terms.split.is_none() {
            return Ok(());
        }
        if mix.share(Request::Or) > 0.0 {
            return Err(Invalid(
                "a split is for AND and IMPLY alone: under OR, one part of one file would count as enough".into(),
            ));
        }
        let split = Split::new(terms, self.files())?;
        let parts = |file: usize| split.of_file[file].len();
        let visits = self.visits().map_or(&[][..], |visits| visits.distinct());
        let in_visits = visits.iter().flat_map(|visit| &visit.files).copied();
        let pairs = mix.parts().flat_map(|(request, _)| self.demand(request).pairs());
        let added = |file| parts(file) as u64 - 1;
        let requested: u64 = in_visits.chain(pairs.flat_map(|pair| [pair.from, pair.to])).map(added).sum();
        if requested <= MAX_PARTS_REQUESTED as u64 {
            return Ok(());
        }
        let largest = quoted(&self.names()[(0..self.files()).max_by_key(|&file| parts(file)).unwrap_or(0)]);
        Err(Invalid(format!(
            "the split adds {} parts to the requests, and the limit is {}; cut {largest} into fewer",
            thousands(requested),
            thousands(MAX_PARTS_REQUESTED)
        )))
    }
}
