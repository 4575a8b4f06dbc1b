//! The public front of the searches.

use std::sync::OnceLock;

use super::{Error, error};
use crate::{
    model::Order,
    search,
    study::{
        case::Case,
        solving::{self, SearchRequest, SerialSearch},
    },
};

/// A search that advances when it is told to. Its course depends on the seed alone.
///
/// ```
/// use broadcast_wheel::{Method, Problem, Scenario, Status};
///
/// let scenario = Scenario::generate(&[3, 5, 8], 1)?;
/// let mut proof = scenario.search(Problem::AND, Method::Exact, 1)?;
/// while proof.advance(100_000) {}
/// assert_eq!(scenario.access_time(Problem::AND, &proof.schedule())?, proof.access_time());
/// assert_eq!(proof.outcome().status, Status::Optimal);
/// # Ok::<(), broadcast_wheel::Error>(())
/// ```
pub struct Search {
    case: Case,
    course: Course,
    bound: OnceLock<f64>,
}

enum Course {
    Driven(Box<SerialSearch>),
    /// With its evaluations.
    Ended(Order, u64),
}

/// Whether anything better can exist.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The order meets the bound.
    Optimal,
    /// The optimum lies somewhere between them.
    Open,
}

/// The best order so far, and how far from the optimum it can be.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Outcome<'a> {
    /// A name for each transmission.
    pub schedule: Vec<&'a str>,
    /// Its mean wait.
    pub access_time: f64,
    /// No allowed order has a smaller one.
    pub lower_bound: f64,
    /// Whether the two meet.
    pub status: Status,
}

impl Search {
    pub(super) fn start(case: Case, request: &SearchRequest) -> Result<Self, Error> {
        let course = Course::Driven(Box::new(SerialSearch::start(&case, request).map_err(error)?));
        Ok(Self { case, course, bound: OnceLock::new() })
    }

    pub(super) fn ended(case: Case, best: Order, evaluations: u64) -> Self {
        Self { case, course: Course::Ended(best, evaluations), bound: OnceLock::new() }
    }

    /// Makes about `evaluations` more evaluations. Returns false once the search has ended.
    pub fn advance(&mut self, evaluations: u64) -> bool {
        if let Course::Driven(search) = &mut self.course { search.advance(evaluations) } else { false }
    }

    /// How many orders have been priced, in full or by their change.
    pub fn evaluations(&self) -> u64 {
        match &self.course {
            Course::Driven(search) => search.evaluations(),
            Course::Ended(_, evaluations) => *evaluations,
        }
    }

    /// A proof has no result until it has the optimum.
    fn found(&self) -> Option<solving::Outcome> {
        let Course::Driven(search) = &self.course else { return None };
        search.outcome().filter(|found| found.verdict.iter().all(|verdict| verdict.optimum().is_some()))
    }

    fn best(&self) -> Order {
        match &self.course {
            Course::Ended(best, _) => best.clone(),
            Course::Driven(_) => self.found().map_or_else(|| self.case.first_answer(), |found| found.order),
        }
    }

    /// The best order so far, or the input's order while there is none.
    pub fn schedule(&self) -> Vec<&str> {
        self.case.names_in_order(&self.best())
    }

    /// The mean wait of [`Self::schedule`], in slots or units of size.
    pub fn access_time(&self) -> f64 {
        self.best().access_time
    }

    /// The first call works out the bound, which can take a second.
    pub fn outcome(&self) -> Outcome<'_> {
        let case = &self.case;
        let best = self.best();
        let lower_bound = self.found().and_then(|found| found.verdict).map(|verdict| verdict.bound);
        let lower_bound = lower_bound.unwrap_or_else(|| *self.bound.get_or_init(|| case.usual_bound()));
        let status = match case.verdict(&best, lower_bound).status() {
            search::Status::Optimal => Status::Optimal,
            search::Status::Open => Status::Open,
        };
        Outcome { schedule: case.names_in_order(&best), access_time: best.access_time, lower_bound, status }
    }
}
