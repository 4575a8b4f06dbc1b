//! A forecast as a few independent searches, so that each door can run them in its own way.

use serde::{Deserialize, Serialize};

use super::case::{Case, CaseSearch};
use crate::{
    common::Invalid,
    formats::link::{Order, Plan},
    model::forecast::{Estimate, FEWEST_VISITS, FOLDS, Fold, FoldScore, Forecast, smoothed, unseen_share},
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

    pub fn evaluations(&self, budget: u64) -> u64 {
        (self.share * budget as f64) as u64
    }

    /// `case` is the one that [`Self::all`] was given.
    pub fn prepare(&self, case: &Case) -> StageCase {
        let visits = case.given().visits().expect("only a case with visits has stages");
        let fold = self.fold.map(|number| Fold::new(case.given(), visits, number));
        let seen = fold.as_ref().map_or(case.given(), |fold| &fold.training);
        let scenario = seen.for_visits(smoothed(seen.visits().unwrap_or(visits), seen.files(), case.mix, self.seed));
        StageCase { case: Case::new(scenario.into(), case.mix), fold }
    }
}

impl StageCase {
    pub fn judge(&self, found: Order) -> StageResult {
        match &self.fold {
            Some(fold) => StageResult::Fold(fold.score(self.case.carousel(), &found.lap())),
            None => StageResult::Plan(found.files),
        }
    }
}

/// None until the plan's stage has its result. With only some of the folds there is no estimate.
pub fn conclude(case: &Case, results: &[StageResult]) -> Option<Plan> {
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
    let forecast = Forecast { estimate, unseen: unseen_share(case.given(), visits) };
    Some(Plan { order, forecast })
}

/// All stages on one thread, a step at a time.
pub struct ForecastSearch {
    case: Case,
    budget: u64,
    stages: Vec<Stage>,
    running: Option<(StageCase, CaseSearch)>,
    results: Vec<StageResult>,
    evaluations_of_results: u64,
}

impl ForecastSearch {
    /// `budget` is in evaluations.
    pub fn start(case: Case, seed: u64, budget: u64) -> Result<Self, Invalid> {
        let stages = Stage::all(&case, seed)?;
        Ok(Self { case, budget, stages, running: None, results: Vec::new(), evaluations_of_results: 0 })
    }

    pub fn case(&self) -> &Case {
        &self.case
    }

    /// False once all stages have ended.
    pub fn step(&mut self) -> bool {
        let Some(stage) = self.stages.get(self.results.len()) else { return false };
        let (prepared, search) = self.running.get_or_insert_with(|| {
            let prepared = stage.prepare(&self.case);
            let search = prepared.case.best_search(stage.seed, Some(stage.evaluations(self.budget)));
            (prepared, search)
        });
        if !search.step() {
            self.results.push(prepared.judge(search.best().expect("every budget allows a first evaluation")));
            self.evaluations_of_results += search.evaluations();
            self.running = None;
        }
        true
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations_of_results + self.running.as_ref().map_or(0, |(_, search)| search.evaluations())
    }

    /// None until all stages have ended.
    pub fn plan(&self) -> Option<Plan> {
        conclude(&self.case, &self.results).filter(|_| self.results.len() == self.stages.len())
    }
}
