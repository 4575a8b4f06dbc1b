//! Coordinates a forecast: a survey of the visits, its stages in turn, each on all workers, and its conclusion.

use super::{
    coordinator::{Assignment, Coordinator, Finding, Outcome, SearchStatus, TaskReport, Work},
    search::SearchCoordinator,
    stages::Stage,
};
use crate::{
    common::Invalid,
    formats::link::Plan,
    model::forecast::Forecast,
    search::{Budget, SearchSetup},
    study::case::Case,
    terms::Lap,
};

/// Time that goes into preparing the stages comes off those that are left, but each keeps this much of its share.
const LEAST_OF_ITS_SHARE: f64 = 0.25;

pub struct ForecastCoordinator {
    case: Case,
    setup: SearchSetup,
    budget: Budget,
    workers: usize,
    /// None until the survey has ended.
    forecast: Option<Forecast>,
    is_concluded: bool,
    stages: Vec<Stage>,
    /// Of the stages that have ended. The next one is under way.
    laps: Vec<Lap>,
    search: SearchCoordinator,
    /// Whether an assignment is under way that all else waits for.
    is_waiting: bool,
    /// The numbers of this stage's assignments, so that a late report of an earlier one is not taken for theirs.
    numbers: std::ops::Range<u64>,
    began: Option<f64>,
    seconds: f64,
    earlier_evaluations: u64,
    is_plan_still_improving: bool,
    is_stopped: bool,
}

impl ForecastCoordinator {
    /// With a `kept` plan there is no search: its forecast is only compared with the case's baseline.
    pub fn new(
        case: &Case,
        setup: &SearchSetup,
        budget: Budget,
        workers: usize,
        kept: Option<&Plan>,
    ) -> Result<Self, Invalid> {
        let mut stages = Stage::all(case, setup.seed, budget)?;
        stages.truncate(if kept.is_some() { 1 } else { stages.len() });
        Ok(Self {
            search: SearchCoordinator::new(case, setup, budget, workers),
            case: case.clone(),
            setup: setup.clone(),
            budget,
            workers,
            forecast: kept.map(|plan| plan.forecast.clone()),
            is_concluded: kept.is_none() && stages.len() == 1,
            stages,
            laps: kept.iter().map(|plan| plan.order.lap()).collect(),
            is_waiting: false,
            numbers: 0..0,
            began: None,
            seconds: 0.0,
            earlier_evaluations: 0,
            is_plan_still_improving: false,
            is_stopped: false,
        })
    }

    fn stages_left(&self) -> &[Stage] {
        &self.stages[self.laps.len()..]
    }

    fn is_complete(&self) -> bool {
        self.stages_left().is_empty() && self.is_concluded
    }

    fn go_on(&mut self) {
        self.is_waiting = false;
        self.numbers.start = self.numbers.end;
        if !self.stages_left().is_empty() {
            self.earlier_evaluations += self.search.status().evaluations;
            let budget = stage_budget(self.budget, self.stages_left(), self.seconds);
            self.search = SearchCoordinator::new(&self.case, &self.setup, budget, self.workers);
            if self.is_stopped {
                self.search.stop();
            }
        }
    }

    /// `work` is for one worker alone.
    fn wait_for(&mut self, work: Work, stage: Option<Stage>) -> Assignment {
        self.is_waiting = true;
        Assignment { number: self.numbers.end, stage, work, seconds: None }
    }
}

/// For the first of the stages that are `left`, after so many `seconds` of the whole budget.
fn stage_budget(whole: Budget, left: &[Stage], seconds: f64) -> Budget {
    let share = left[0].share;
    match whole {
        Budget::Evaluations(all) => Budget::Evaluations((share * all as f64) as u64),
        Budget::Seconds(all) => {
            let share_of_rest = share / left.iter().map(|stage| stage.share).sum::<f64>();
            Budget::Seconds((share_of_rest * (all - seconds)).max(LEAST_OF_ITS_SHARE * share * all))
        }
        Budget::Usual | Budget::Unlimited => whole,
    }
}

impl Coordinator for ForecastCoordinator {
    fn next(&mut self, now: f64) -> Option<Assignment> {
        self.began.get_or_insert(now);
        if self.is_done() || self.is_waiting {
            return None;
        }
        let assignment = match (&self.forecast, self.stages_left().first().copied()) {
            (None, _) => self.wait_for(Work::Survey, None),
            (Some(forecast), None) => self.wait_for(Work::Conclude(forecast.clone().into(), self.laps.clone()), None),
            (Some(_), stage) => match self.search.next(now) {
                Some(task) => Assignment { number: self.numbers.start + task.number, stage, ..task },
                None => {
                    let found = self.search.status().best.filter(|_| self.search.is_done())?.clone();
                    self.wait_for(Work::Confirm(found), stage)
                }
            },
        };
        self.numbers.end = self.numbers.end.max(assignment.number + 1);
        Some(assignment)
    }

    fn accept(&mut self, number: u64, report: TaskReport, now: f64) {
        self.seconds = self.began.map_or(0.0, |began| now - began);
        match report.finding {
            _ if !self.numbers.contains(&number) => {}
            Finding::Lap(lap) => {
                self.is_plan_still_improving |= self.laps.is_empty() && self.search.is_still_improving();
                self.laps.push(lap);
                self.go_on();
            }
            Finding::Forecast(forecast) => {
                self.is_concluded |= self.forecast.replace(*forecast).is_some();
                self.go_on();
            }
            Finding::Search(_) => self.search.accept(number - self.numbers.start, report, now),
        }
    }

    fn needs(&self, number: u64) -> bool {
        self.numbers.contains(&number) && self.search.needs(number - self.numbers.start)
    }

    fn stop(&mut self) {
        self.is_stopped = true;
        self.search.stop();
    }

    /// A fold that was cut short would misjudge the plan, so only the plan's own stage is waited for.
    fn is_done(&self) -> bool {
        self.is_complete() || (self.is_stopped && (!self.laps.is_empty() || self.search.is_done()))
    }

    fn status(&self) -> SearchStatus<'_> {
        let of_stage = self.search.status();
        let left = self.stages_left();
        let under_way = left.first().map_or(0.0, |stage| stage.share * of_stage.share_done.unwrap_or(0.0).min(1.0));
        SearchStatus {
            share_done: Some(1.0 - left.iter().map(|stage| stage.share).sum::<f64>() + under_way),
            evaluations: self.earlier_evaluations + of_stage.evaluations,
            seconds: self.seconds,
            best: None,
            stages_done: self.laps.len(),
            ..of_stage
        }
    }

    fn outcome(&self) -> Option<Outcome> {
        let forecast = self.forecast.clone()?;
        let is_cut_short = forecast.estimate.is_none() && !self.is_complete();
        let order = self.case.priced(match self.laps.first() {
            Some(plan) => plan.files(),
            None => self.search.outcome()?.order.files,
        });
        Some(Outcome {
            order,
            evaluations: self.status().evaluations,
            seconds: self.seconds,
            is_still_improving: self.is_plan_still_improving,
            verdict: None,
            forecast: Some(Forecast { is_cut_short, ..forecast }),
        })
    }
}
