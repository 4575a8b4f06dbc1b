//! The searches of a race, one in each lane, and what each is called there.

use std::ops::RangeInclusive;

use super::{Budget, SEARCHES, SearchSetup, SearchSpec};
use crate::{
    common::{Invalid, one_of},
    model::Schedule,
};

#[derive(Debug, Clone, PartialEq)]
pub struct Lineup {
    /// As they were written. There is at least one, and none is a proof.
    searches: Vec<SearchSpec>,
    /// The paper's t and max, for any PHC that does not give its own.
    pub phc: SearchSpec,
    /// Each search's budget; by default as many as PHC makes.
    pub tries: Option<u64>,
    /// It takes the place of each search's first random order.
    pub start: Option<Schedule>,
}

impl Default for Lineup {
    /// As in Figure 1.
    fn default() -> Self {
        let phc = SearchSpec::phc();
        Self { searches: vec![phc.clone(), SearchSpec::rp()], phc: phc.completed(&phc), tries: None, start: None }
    }
}

impl Lineup {
    pub const MOST_LANES: usize = 6;
    pub const TRIES: RangeInclusive<u64> = 1..=1_000_000_000;
    /// The style sheet has so many.
    pub const COLOURS: usize = 8;

    /// Each search that can have a lane.
    pub fn choices() -> impl Iterator<Item = SearchSpec> {
        SEARCHES.iter().map(SearchSpec::of).filter(|spec| !spec.is_proof())
    }

    pub fn searches(&self) -> &[SearchSpec] {
        &self.searches
    }

    pub fn lanes(&self) -> std::ops::Range<usize> {
        0..self.searches.len()
    }

    pub fn with_searches(self, searches: Vec<SearchSpec>) -> Result<Self, Invalid> {
        if !(1..=Self::MOST_LANES).contains(&searches.len()) {
            return Err(Invalid(format!("a race has 1 to {} searches", Self::MOST_LANES)));
        }
        self.with_many_searches(searches)
    }

    /// For where no race is shown. There must be a search.
    pub fn with_many_searches(self, searches: Vec<SearchSpec>) -> Result<Self, Invalid> {
        match searches.iter().find(|spec| spec.is_proof()) {
            Some(proof) => {
                Err(Invalid(format!("{proof} is a proof, and cannot race; choose from {}", Self::names().join(", "))))
            }
            None => Ok(Self { searches, ..self }),
        }
    }

    fn names() -> Vec<&'static str> {
        Self::choices().map(|spec| spec.kind.name).collect()
    }

    pub fn adding(self, search: SearchSpec) -> Result<Self, Invalid> {
        let searches = self.searches.iter().cloned().chain([search]).collect();
        self.with_searches(searches)
    }

    /// One lane's search, with all its settings as they are here.
    pub fn only(&self, lane: usize) -> Self {
        Self { searches: vec![self.searches[lane].clone()], ..self.clone() }
    }

    pub fn without(self, lane: usize) -> Result<Self, Invalid> {
        let searches = self.lanes().filter(|&other| other != lane).map(|other| self.searches[other].clone()).collect();
        self.with_searches(searches)
    }

    /// With one setting of one lane as a user wrote it.
    pub fn with_setting(mut self, lane: usize, name: &str, text: &str) -> Result<Self, Invalid> {
        let search = self.searches.get_mut(lane).ok_or_else(|| Invalid("the search is no longer there".into()))?;
        *search = search.clone().with(name, text)?;
        Ok(self)
    }

    /// The same for the PHC that sets the usual budget, whether it has a lane or not.
    pub fn with_phc_setting(mut self, name: &str, text: &str) -> Result<Self, Invalid> {
        self.phc = self.phc.with(name, text)?;
        if let Some(lane) = self.phc_lane() {
            self.searches[lane] = self.searches[lane].clone().without(name);
        }
        Ok(self)
    }

    /// That PHC with so many climbs, and otherwise as in the paper.
    pub fn with_climbs(mut self, climbs: usize) -> Self {
        self.phc = Self::default().phc.with_number("climbs", climbs as f64);
        if let Some(lane) = self.phc_lane() {
            self.searches[lane] = SearchSpec::phc();
        }
        self
    }

    /// The first with this kind of search.
    pub fn lane_of(&self, search: &SearchSpec) -> Option<usize> {
        self.searches.iter().position(|other| other.is_kind_of(search))
    }

    pub fn phc_lane(&self) -> Option<usize> {
        self.lane_of(&self.phc)
    }

    /// A lane's search with every setting filled in.
    pub fn spec(&self, lane: usize) -> SearchSpec {
        self.searches[lane].completed(&self.phc)
    }

    /// The PHC that sets the usual budget.
    pub fn pacemaker(&self) -> SearchSpec {
        self.phc_lane().map_or_else(|| self.phc.clone(), |lane| self.spec(lane))
    }

    pub fn setup(&self, lane: usize, seed: u64) -> SearchSetup {
        SearchSetup { spec: self.spec(lane), phc: self.pacemaker(), seed, start: self.start.clone() }
    }

    pub fn budget(&self) -> Budget {
        self.tries.map_or(Budget::Usual, Budget::Evaluations)
    }

    /// Whether it is PHC against RP, perhaps with Sweep: all that a link could say before version 4.
    pub fn is_papers(&self) -> bool {
        let papers = [SearchSpec::phc(), SearchSpec::rp(), SearchSpec::sweep()];
        self.searches.len() >= 2 && papers.starts_with(&self.searches)
    }

    /// The lanes with the same kind of search, this one included.
    fn fellows(&self, lane: usize) -> Vec<usize> {
        self.lanes().filter(|&other| self.searches[other].is_kind_of(&self.searches[lane])).collect()
    }

    /// Among those, from 1.
    fn number(&self, lane: usize) -> usize {
        self.fellows(lane).partition_point(|&other| other <= lane)
    }

    /// In links and element ids: `anneal`, and then `anneal-2`.
    pub fn key(&self, lane: usize) -> String {
        match (self.searches[lane].kind.name, self.number(lane)) {
            (name, 1) => name.into(),
            (name, number) => format!("{name}-{number}"),
        }
    }

    pub fn lane_with_key(&self, key: &str) -> Result<usize, Invalid> {
        one_of(key, &self.lanes().map(|lane| self.key(lane)).collect::<Vec<_>>())
    }

    /// Searches of one kind are told apart by the one setting in which they differ, or else by a number.
    pub fn label(&self, lane: usize) -> String {
        let kind = self.searches[lane].kind;
        let fellows: Vec<SearchSpec> = self.fellows(lane).into_iter().map(|fellow| self.spec(fellow)).collect();
        let tells_apart = |name: &str| {
            (0..fellows.len())
                .all(|one| fellows[..one].iter().all(|other| other.number(name) != fellows[one].number(name)))
        };
        match kind.settings.iter().map(|setting| setting.name).find(|name| tells_apart(name)) {
            _ if fellows.len() == 1 => kind.label.into(),
            Some("move") => format!("{} ({})", kind.label, self.spec(lane).written("move")),
            Some(name) => format!("{} ({name} {})", kind.label, self.spec(lane).written(name)),
            None => format!("{} {}", kind.label, self.number(lane)),
        }
    }

    /// Each search has its own, so that it looks the same in any race. A second of its kind takes one that is free.
    pub fn colour(&self, lane: usize) -> usize {
        let own = |lane: usize| self.searches[lane].row() % Self::COLOURS;
        let is_first = |lane: usize| (0..lane).all(|earlier| own(earlier) != own(lane));
        if is_first(lane) {
            return own(lane);
        }
        let mut free = (0..Self::COLOURS).rev().filter(|&colour| self.lanes().all(|other| own(other) != colour));
        free.nth((0..lane).filter(|&earlier| !is_first(earlier)).count()).unwrap_or(0)
    }
}
