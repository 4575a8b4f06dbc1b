//! The public API: a thin, stable front for the modules behind it.

mod carousel;
mod forecasting;
mod own_search;
mod running;

pub use carousel::Repeats;
pub use forecasting::{Forecast, Forecasting, LaterWait};
pub use running::{Outcome, Search, Status};

use crate::{
    formats::read::{self, ReadOptions},
    model::{self, Mix, Objective, carousel::Carousel},
    search::{Budget, SearchSpec},
    study::{case::Case, solving::SearchRequest},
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

/// How to search. [`Scenario::search_named`] has all other searches, and their settings.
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
///
/// As it is read, it is the paper's case: pairs of files of size 1, each sent once. The `with_` methods, or a scenario
/// file, make it a real carousel. An order then names a file once for each transmission, and times are in units of size.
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

    /// The mean wait, in slots, when the files go round in `order`, which must name each once; on a real
    /// carousel, as often as its repeats, stretch and shares allow.
    pub fn access_time(&self, problem: Problem, order: &[&str]) -> Result<f64, Error> {
        self.0.check_mix(problem.0).map_err(error)?;
        if !self.0.is_plain() {
            let carousel = Carousel::new(&self.0, problem.0);
            return Ok(carousel.access_time(&carousel::allowed_lap(&carousel, order)?));
        }
        let schedule = self.0.schedule_of(order.iter().copied()).map_err(error)?;
        Ok(Objective::new(&self.0, problem.0).access_time(&schedule))
    }

    /// Starts a search. It fails where [`Method::Exact`] is asked for too many files or for a real carousel, and where
    /// the terms cannot serve the problem.
    pub fn search(&self, problem: Problem, method: Method, seed: u64) -> Result<Search, Error> {
        let spec = match method {
            Method::Sweep => SearchSpec::sweep(),
            Method::Phc => SearchSpec::phc(),
            Method::Rp => SearchSpec::rp(),
            Method::Exact => SearchSpec::exact(),
        };
        Search::start(self.case(problem)?, &SearchRequest::new(&spec, seed, Budget::Unlimited))
    }

    /// Starts any search, written as for `--algorithm`. It gives what `solve` does with this seed and so many
    /// `evaluations`. With none, PHC's rivals make as many as PHC does, and `sweep` never ends.
    ///
    /// ```
    /// use broadcast_wheel::{Problem, Scenario};
    ///
    /// let scenario = Scenario::generate(&[7, 18, 22], 1)?;
    /// let mut search = scenario.search_named(Problem::IMPLY, "anneal:move=insert", 1, Some(3_000))?;
    /// while search.advance(1_000) {}
    /// assert_eq!(search.evaluations(), 3_000);
    /// # Ok::<(), broadcast_wheel::Error>(())
    /// ```
    pub fn search_named(
        &self,
        problem: Problem,
        search: &str,
        seed: u64,
        evaluations: Option<u64>,
    ) -> Result<Search, Error> {
        let spec: SearchSpec = search.parse().map_err(error)?;
        let usual = if spec.is_solver() { Budget::Unlimited } else { Budget::Usual };
        Search::start(
            self.case(problem)?,
            &SearchRequest::new(&spec, seed, evaluations.map_or(usual, Budget::Evaluations)),
        )
    }

    fn case(&self, problem: Problem) -> Result<Case, Error> {
        Case::new(self.0.clone().into(), problem.0).map_err(error)
    }
}
