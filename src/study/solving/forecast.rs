//! Coordinates a forecast: its stages in turn, each on all workers.

use super::{
    coordinator::{Assignment, Coordinator, Finding, Outcome, SearchStatus, TaskReport, Work},
    search::SearchCoordinator,
    stages::{Stage, StageResult, conclude},
};
use crate::{
    common::Invalid,
    formats::link::Plan,
    search::{Budget, SearchSetup},
    study::case::Case,
};

/// Time that goes into preparing the stages comes off those that are left, but each keeps this much of its share.
const LEAST_OF_ITS_SHARE: f64 = 0.5;

pub struct ForecastCoordinator {
    case: Case,
    setup: SearchSetup,
    budget: Budget,
    workers: usize,
    stages: Vec<Stage>,
    /// Of the stages that have ended. The next one is under way.
    results: Vec<StageResult>,
    search: SearchCoordinator,
    is_being_judged: bool,
    /// The numbers of this stage's assignments, so that a late report of an earlier one is not taken for theirs.
    numbers: std::ops::Range<u64>,
    began: Option<f64>,
    seconds: f64,
    earlier_evaluations: u64,
    is_plan_still_improving: bool,
    is_stopped: bool,
}

impl ForecastCoordinator {
    pub fn new(case: &Case, setup: &SearchSetup, budget: Budget, workers: usize) -> Result<Self, Invalid> {
        let stages = Stage::all(case, setup.seed)?;
        Ok(Self {
            search: SearchCoordinator::new(case, setup, stage_budget(budget, &stages, 0.0), workers),
            case: case.clone(),
            setup: setup.clone(),
            budget,
            workers,
            stages,
            results: Vec::new(),
            is_being_judged: false,
            numbers: 0..0,
            began: None,
            seconds: 0.0,
            earlier_evaluations: 0,
            is_plan_still_improving: false,
            is_stopped: false,
        })
    }

    fn stages_left(&self) -> &[Stage] {
        &self.stages[self.results.len()..]
    }

    fn end_stage(&mut self, result: StageResult) {
        self.is_plan_still_improving |= self.results.is_empty() && self.search.is_still_improving();
        self.results.push(result);
        if !self.stages_left().is_empty() {
            self.earlier_evaluations += self.search.status().evaluations;
            let budget = stage_budget(self.budget, self.stages_left(), self.seconds);
            self.search = SearchCoordinator::new(&self.case, &self.setup, budget, self.workers);
            self.is_being_judged = false;
            self.numbers.start = self.numbers.end;
        }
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
        if self.is_done() || self.is_being_judged {
            return None;
        }
        let stage = Some(self.stages_left()[0]);
        let assignment = match self.search.next(now) {
            Some(task) => Assignment { number: self.numbers.start + task.number, stage, ..task },
            None => {
                let found = self.search.status().best.filter(|_| self.search.is_done())?.clone();
                self.is_being_judged = true;
                Assignment { number: self.numbers.end, stage, work: Work::Judge(found), seconds: None }
            }
        };
        self.numbers.end = self.numbers.end.max(assignment.number + 1);
        Some(assignment)
    }

    fn accept(&mut self, number: u64, report: TaskReport, now: f64) {
        self.seconds = self.began.map_or(0.0, |began| now - began);
        match report.finding {
            _ if !self.numbers.contains(&number) => {}
            Finding::Stage(result) => self.end_stage(result),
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
        self.stages_left().is_empty() || (self.is_stopped && (!self.results.is_empty() || self.search.is_done()))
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
            stages_done: self.results.len(),
            ..of_stage
        }
    }

    fn outcome(&self) -> Option<Outcome> {
        let is_cut_short = !self.stages_left().is_empty();
        let Plan { order, forecast } = match self.results[..] {
            [] => conclude(&self.case, &[StageResult::Plan(self.search.outcome()?.order.files)], is_cut_short),
            _ => conclude(&self.case, &self.results, is_cut_short),
        }?;
        Some(Outcome {
            order,
            evaluations: self.status().evaluations,
            seconds: self.seconds,
            is_still_improving: self.is_plan_still_improving,
            verdict: None,
            forecast: Some(forecast),
        })
    }
}
