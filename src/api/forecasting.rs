//! The public front of the forecast.

use super::{Error, Problem, Scenario, error};
use crate::{
    model::forecast::Warning,
    search::Budget,
    study::{
        case::Case,
        solving::{SearchRequest, SerialSearch},
    },
};

/// A forecast that advances when it is told to. It gives what `solve --forecast` does for the same seed and budget.
///
/// ```
/// use broadcast_wheel::{Problem, Scenario};
///
/// let log = format!("visit,page\n{}", (0..90).map(|n| format!("{n},home\n{n},p{}\n", n % 4)).collect::<String>());
/// let mut forecasting = Scenario::read(log.as_bytes())?.forecast(Problem::IMPLY, 1, 50_000)?;
/// while forecasting.advance(10_000) {}
///
/// let later = forecasting.outcome().and_then(|forecast| forecast.later).expect("90 visits are enough");
/// assert!(later.low < later.access_time && later.access_time < later.high);
/// # Ok::<(), broadcast_wheel::Error>(())
/// ```
pub struct Forecasting {
    case: Case,
    search: SerialSearch,
}

/// An order for later visits.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Forecast<'a> {
    /// A name for each transmission.
    pub schedule: Vec<&'a str>,
    /// None where there are too few visits to tell.
    pub later: Option<LaterWait>,
    /// The share of later visits that will want a file which the order lacks.
    pub unseen: f64,
    /// What speaks against the forecast and what to do about it, in sentences whose wording may change.
    pub warnings: Vec<String>,
}

/// What visits will wait in the next period as long as the log, estimated from visits that were held out.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct LaterWait {
    /// The mean wait.
    pub access_time: f64,
    /// The lower end of a 90% interval.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
    /// The share saved on each file once, or on a scenario file's current lap. None where it is within the noise,
    /// or the latest visits contradict it.
    pub saving: Option<f64>,
}

impl Scenario {
    /// Starts to plan for later visits, with this many `evaluations` in all. It fails where the demand has no visits,
    /// and where the terms cannot serve the problem.
    pub fn forecast(&self, problem: Problem, seed: u64, evaluations: u64) -> Result<Forecasting, Error> {
        let case = self.case(problem)?;
        let request = SearchRequest::forecast(seed, Budget::Evaluations(evaluations));
        Ok(Forecasting { search: SerialSearch::start(&case, &request).map_err(error)?, case })
    }
}

impl Forecasting {
    /// Makes about `evaluations` more evaluations. Returns false once the forecast is complete.
    pub fn advance(&mut self, evaluations: u64) -> bool {
        self.search.advance(evaluations)
    }

    /// None until the forecast is complete.
    pub fn outcome(&self) -> Option<Forecast<'_>> {
        let plan = self.search.is_done().then(|| self.search.outcome())??;
        let forecast = plan.forecast?;
        let later = forecast.estimate.map(|estimate| LaterWait {
            access_time: estimate.access_time,
            low: estimate.low,
            high: estimate.high,
            saving: estimate.saving,
        });
        let warnings = forecast.warnings().iter().map(Warning::message).collect();
        Some(Forecast { schedule: self.case.names_in_order(&plan.order), later, unseen: forecast.unseen, warnings })
    }
}
