//! The public API: a thin, stable front for the modules behind it.

use std::sync::Arc;

use crate::{
    formats::read::{self, ReadOptions},
    model::{self, Mix, Objective},
    search::{self, ClimbSettings, Exact, ParallelClimbing, RandomPermutations, Step, Sweep},
};

/// Bad input. The text names the cause and the place.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

fn error(cause: impl ToString) -> Error {
    Error(cause.to_string())
}

/// What clients want.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Problem(Mix);

impl Problem {
    /// Both files, in any order.
    pub const AND: Self = Self(Mix::only(model::Request::And));
    /// Either file.
    pub const OR: Self = Self(Mix::only(model::Request::Or));
    /// One file, then the other.
    pub const IMPLY: Self = Self(Mix::only(model::Request::Imply));

    /// A mix of the three. The weights are scaled to sum to 1; none may be negative, and not all 0.
    ///
    /// ```
    /// # use broadcast_wheel::Problem;
    /// assert!(Problem::aoi(0.3, 0.5, 0.2).is_ok());
    /// assert!(Problem::aoi(0.0, 0.0, 0.0).is_err());
    /// ```
    pub fn aoi(and: f64, or: f64, imply: f64) -> Result<Self, Error> {
        Mix::new([and, or, imply]).map(Self).map_err(error)
    }
}

/// How to search.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The best search here. It never ends by itself.
    Sweep,
    /// The paper's parallel hill climbing, with t = 10 and max = 30.
    Phc,
    /// Random permutations. It never ends by itself.
    Rp,
    /// A proven optimum, for up to 500 files (IMPLY) or 15 (the others). Above 25 files the time depends on the
    /// demand, and some proofs never end.
    Exact,
}

/// Named files and the demand for them.
#[derive(Debug, Clone)]
pub struct Scenario(model::Scenario);

impl Scenario {
    /// Reads a matrix, pair list, list of visits, access log or scenario file, told apart by content.
    pub fn read(bytes: &[u8]) -> Result<Self, Error> {
        read::read(bytes, &ReadOptions::default(), &|_| ()).map(|import| Self(import.scenario)).map_err(error)
    }

    /// The paper's grouped demand, from the last position of each group.
    ///
    /// ```
    /// let scenario = broadcast_wheel::Scenario::generate(&[2, 5], 1)?;
    /// assert_eq!(scenario.names(), ["A1", "A2", "B1", "B2", "B3"]);
    /// # Ok::<(), broadcast_wheel::Error>(())
    /// ```
    pub fn generate(groups: &[usize], seed: u64) -> Result<Self, Error> {
        Ok(Self(model::generate(&model::Grouping::new(groups.to_vec()).map_err(error)?, seed)))
    }

    /// The files, in the input's order.
    pub fn names(&self) -> &[String] {
        self.0.names()
    }

    /// The mean wait, in slots, when the files go round in `order`, which must name each once.
    pub fn access_time(&self, problem: Problem, order: &[&str]) -> Result<f64, Error> {
        let schedule = self.0.schedule_of(order.iter().copied()).map_err(error)?;
        Ok(Objective::new(&self.0, problem.0).access_time(&schedule))
    }

    /// Starts a search. It fails only where [`Method::Exact`] is asked for too many files.
    pub fn search(&self, problem: Problem, method: Method, seed: u64) -> Result<Search, Error> {
        let objective = Arc::new(Objective::new(&self.0, problem.0));
        let start = search::Candidate::evaluated(&objective, model::Schedule::in_file_order(self.0.files()));
        let inner: Box<dyn search::Search + Send> = match method {
            Method::Sweep => Box::new(Sweep::new(objective, seed)),
            Method::Phc => Box::new(ParallelClimbing::new(objective, &ClimbSettings::default(), seed)),
            Method::Rp => Box::new(RandomPermutations::new(objective, seed)),
            Method::Exact => Box::new(Exact::new(objective).map_err(error)?),
        };
        Ok(Search { scenario: self.0.clone(), start, inner })
    }
}

/// A search that advances when it is told to. Its course depends on the seed alone.
///
/// ```
/// use broadcast_wheel::{Method, Problem, Scenario};
///
/// let scenario = Scenario::generate(&[3, 5, 8], 1)?;
/// let mut proof = scenario.search(Problem::AND, Method::Exact, 1)?;
/// while proof.advance(100_000) {}
/// assert_eq!(scenario.access_time(Problem::AND, &proof.schedule())?, proof.access_time());
/// # Ok::<(), broadcast_wheel::Error>(())
/// ```
pub struct Search {
    scenario: model::Scenario,
    start: search::Candidate,
    inner: Box<dyn search::Search + Send>,
}

impl Search {
    /// Makes about `evaluations` more evaluations. Returns false once the search has ended.
    pub fn advance(&mut self, evaluations: u64) -> bool {
        let goal = self.inner.evaluations().saturating_add(evaluations);
        while self.inner.evaluations() < goal {
            if self.inner.step() == Step::Done {
                return false;
            }
        }
        true
    }

    fn best(&self) -> &search::Candidate {
        self.inner.best().unwrap_or(&self.start)
    }

    /// The best order so far, or the input's order while there is none.
    pub fn schedule(&self) -> Vec<&str> {
        self.scenario.names_in_order(&self.best().schedule)
    }

    /// The mean wait of [`Self::schedule`], in slots.
    pub fn access_time(&self) -> f64 {
        self.best().access_time
    }
}
