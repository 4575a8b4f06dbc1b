//! The stages of a forecast. Each is an ordinary search, on a case of its own.

use serde::{Deserialize, Serialize};

use crate::{
    common::Invalid,
    model::{
        Order, Scenario, Visits,
        forecast::{BLOCKS, Blocks, FEWEST_VISITS, FOLDS, Fold, smoothed},
    },
    search::Budget,
    study::case::Case,
    terms::Lap,
};

/// The plan's search gets this share of the budget, and the folds' searches share the rest.
const PLAN_SHARE: f64 = 0.5;
/// A fold plans on a sample where its time is too short for all visits: on so many requests for each of its seconds.
const REQUESTS_A_SECOND_IN_A_FOLD: f64 = 100_000.0;
const FEWEST_REQUESTS_IN_A_SAMPLE: usize = 25_000;
/// A sample would make the plan itself worse. With more requests a second than this, it does without smoothing instead.
const REQUESTS_SMOOTHED_A_SECOND: f64 = 500_000.0;
const REQUESTS_ALWAYS_SMOOTHED: usize = 250_000;
const NO_VISITS: &str =
    "a forecast holds out visits, and a matrix or a list of pairs has none; give a log or a list of visits";

/// One search of a forecast.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Stage {
    /// None for the plan itself, which sees all visits.
    fold: Option<usize>,
    pub seed: u64,
    /// Of the whole budget.
    pub share: f64,
    /// How many requests there is time to prepare.
    most_requests: Option<usize>,
}

/// What a stage searches.
pub struct StageCase {
    pub case: Case,
    /// For each of its files and parts, the number that the whole forecast's case has for it.
    numbers: Lap,
}

pub(super) fn visits_of(case: &Case) -> Result<&Visits, Invalid> {
    case.given().visits().ok_or_else(|| Invalid(NO_VISITS.into()))
}

impl Stage {
    /// The plan comes first.
    pub fn all(case: &Case, seed: u64, budget: Budget) -> Result<Vec<Self>, Invalid> {
        let stage = |fold, share: f64| {
            let (rate, least) = match fold {
                Some(_) => (REQUESTS_A_SECOND_IN_A_FOLD, FEWEST_REQUESTS_IN_A_SAMPLE),
                None => (REQUESTS_SMOOTHED_A_SECOND, REQUESTS_ALWAYS_SMOOTHED),
            };
            let most_requests = budget.seconds().map(|seconds| least.max((share * seconds * rate) as usize));
            Self { fold, seed, share, most_requests }
        };
        if visits_of(case)?.count() < FEWEST_VISITS {
            return Ok(vec![stage(None, 1.0)]);
        }
        let fold = |number| stage(Some(number), (1.0 - PLAN_SHARE) / FOLDS as f64);
        Ok([stage(None, PLAN_SHARE)].into_iter().chain((0..FOLDS).map(fold)).collect())
    }

    /// `case` is the one that [`Self::all`] was given. A fold's case has every file, so that its laps are as long as
    /// the plan's.
    pub fn prepare(&self, case: &Case) -> Result<StageCase, Invalid> {
        let (given, visits) = (case.given(), visits_of(case)?);
        let most_requests = self.most_requests.unwrap_or(usize::MAX);
        let all_files = Lap::of(0..case.scenario.files());
        let smoothed_case = |listed: &Scenario, visits: &Visits, numbers| {
            let scenario = listed.for_visits(smoothed(visits, given.files(), case.mix, self.seed));
            Ok(StageCase { case: Case::new(scenario.into(), case.mix)?, numbers })
        };
        let Some(number) = self.fold else {
            if visits.distinct().iter().map(|visit| visit.files.len()).sum::<usize>() > most_requests {
                return Ok(StageCase { case: case.clone(), numbers: all_files });
            }
            return smoothed_case(given, visits, all_files);
        };
        let blocks = Blocks::new(visits);
        let fold = Fold::new(given, &blocks, number);
        let seen = blocks.sample(&fold.seen, most_requests, BLOCKS + 1);
        // Terms that are barely met may find no lap in another order.
        let Ok(listed) = given.relisted(&fold.listing) else { return smoothed_case(given, &seen, all_files) };
        let mut places = vec![None; given.files()];
        fold.listing.iter().enumerate().for_each(|(place, &file)| places[file] = Some(place));
        smoothed_case(&listed, &seen.renumbered(&places), fold.once_lap(case.carousel()))
    }
}

impl StageCase {
    /// What the search has found, as a lap of the whole forecast's case.
    pub fn lap(&self, found: Order) -> Lap {
        Lap(self.case.confirmed(found).files.into_iter().map(|file| self.numbers.0[file]).collect())
    }
}
