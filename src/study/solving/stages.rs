//! The stages of a forecast. Each is an ordinary search, on a case of its own.

use serde::{Deserialize, Serialize};

use crate::{
    common::Invalid,
    formats::link::Plan,
    model::{
        Order,
        forecast::{Estimate, FEWEST_VISITS, FOLDS, Fold, FoldScore, Forecast, smoothed, unseen_share},
    },
    study::case::Case,
};

/// The plan's search gets this share of the budget, and the folds' searches share the rest.
const PLAN_SHARE: f64 = 0.5;
const NO_VISITS: &str =
    "a forecast holds out visits, and a matrix or a list of pairs has none; give a log or a list of visits";

/// One search of a forecast.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Stage {
    /// The fold that is held out. None for the plan itself, which sees all visits.
    fold: Option<usize>,
    pub seed: u64,
    /// Of the whole budget.
    pub share: f64,
}

/// What a stage searches, and judges the result by.
pub struct StageCase {
    pub case: Case,
    fold: Option<Fold>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum StageResult {
    Plan(Vec<usize>),
    Fold(FoldScore),
}

impl Stage {
    /// The plan comes first.
    pub fn all(case: &Case, seed: u64) -> Result<Vec<Self>, Invalid> {
        if case.given().visits().ok_or_else(|| Invalid(NO_VISITS.into()))?.count() < FEWEST_VISITS {
            return Ok(vec![Self { fold: None, seed, share: 1.0 }]);
        }
        let fold = |number| Self { fold: Some(number), seed, share: (1.0 - PLAN_SHARE) / FOLDS as f64 };
        Ok([Self { fold: None, seed, share: PLAN_SHARE }].into_iter().chain((0..FOLDS).map(fold)).collect())
    }

    /// `case` is the one that [`Self::all`] was given.
    pub fn prepare(&self, case: &Case) -> Result<StageCase, Invalid> {
        let visits = case.given().visits().ok_or_else(|| Invalid(NO_VISITS.into()))?;
        let fold = self.fold.map(|number| Fold::new(case.given(), visits, number));
        let seen = fold.as_ref().map_or(case.given(), |fold| &fold.training);
        let scenario = seen.for_visits(smoothed(seen.visits().unwrap_or(visits), seen.files(), case.mix, self.seed));
        Ok(StageCase { case: Case::new(scenario.into(), case.mix)?, fold })
    }
}

impl StageCase {
    pub fn judge(&self, found: Order) -> StageResult {
        let found = self.case.confirmed(found);
        match &self.fold {
            Some(fold) => StageResult::Fold(fold.score(self.case.carousel(), &found.lap())),
            None => StageResult::Plan(found.files),
        }
    }
}

/// None until the plan's stage has its result. With only some of the folds there is no estimate.
pub fn conclude(case: &Case, results: &[StageResult], is_cut_short: bool) -> Option<Plan> {
    let visits = case.given().visits()?;
    let mut planned = None;
    let mut folds = Vec::new();
    for result in results {
        match result {
            StageResult::Plan(files) => planned = Some(files),
            StageResult::Fold(score) => folds.push(score.clone()),
        }
    }
    let order = case.priced(planned?.clone());
    let estimate = (folds.len() == FOLDS).then(|| Estimate::new(&folds, order.access_time, visits.count())).flatten();
    let forecast = Forecast { estimate, unseen: unseen_share(case.given(), visits), is_cut_short };
    Some(Plan { order, forecast })
}
