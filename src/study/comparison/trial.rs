//! The pieces of a comparison's work: one run of one search, or the yardstick of one instance. Each goes in slices.

use serde::{Deserialize, Serialize};

use super::{Allowance, Entrant, Instances, Workbench};
use crate::{
    common::Invalid,
    search::{Budget, Costs, Point, Proof, Search, SearchSetup, SearchSpec, tries::TrySearch},
    study::{
        case::Case,
        solving::{SearchRequest, SerialSearch},
    },
};

/// A slice is about a millisecond.
const WORK_A_SLICE: u64 = 1_000_000;
/// On a carousel, the lap search gets so much work to find the best order known.
const WORK_FOR_A_LAP: u64 = 1_000_000_000;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Trial {
    instances: Instances,
    seed: u64,
    subject: Subject,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
enum Subject {
    Yardstick { effort: f64 },
    Run { setup: SearchSetup, allowance: Allowance, costs: [Costs; 2], records_curve: bool },
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Run {
    pub access_time: f64,
    pub evaluations: u64,
    /// The best so far after each of a series of tries that is the same for all runs, and at the end.
    pub curve: Vec<Point>,
}

/// What a run on one instance is measured against.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Yardstick {
    pub random_mean: f64,
    /// The least access time known.
    pub best: f64,
    pub is_proven: bool,
    /// None on a carousel.
    pub bound: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Measurement {
    Run(Run),
    Yardstick(Yardstick),
}

/// Each call does a short piece of work, and the last gives the result.
pub type Slices = Box<dyn FnMut() -> Result<Option<Measurement>, Invalid>>;

impl Trial {
    pub(super) fn yardstick(instances: &Instances, seed: u64, effort: f64) -> Self {
        Self { instances: instances.clone(), seed, subject: Subject::Yardstick { effort } }
    }

    pub(super) fn run(instances: &Instances, seed: u64, entrant: &Entrant, records_curve: bool) -> Self {
        let &Entrant { ref setup, allowance, costs, .. } = entrant;
        let setup = SearchSetup { seed, ..setup.clone() };
        Self { instances: instances.clone(), seed, subject: Subject::Run { setup, allowance, costs, records_curve } }
    }

    pub fn start(self, workbench: &Workbench) -> Result<Slices, Invalid> {
        let case = workbench.case(&self.instances, self.seed)?;
        Ok(match self.subject {
            Subject::Yardstick { .. } if case.is_carousel() => best_lap(case)?,
            Subject::Yardstick { effort } => best_order(case, effort),
            Subject::Run { setup, allowance, costs, records_curve } => {
                let mut running = Running::new(case, setup, allowance, costs, records_curve);
                Box::new(move || Ok(running.slice()?.map(Measurement::Run)))
            }
        })
    }
}

fn best_order(case: Case, effort: f64) -> Slices {
    let mut proof = case.objective().map(|objective| Proof::with_short_search(objective.clone()).with_effort(effort));
    Box::new(move || {
        let ended = proof.take_if(|proof| !proof.step() || (proof.has_verdict() && proof.has_had_usual_effort()));
        Ok(ended.and_then(|proof| proof.verdict()).map(|verdict| {
            Measurement::Yardstick(Yardstick {
                random_mean: case.random_mean,
                best: verdict.best.access_time,
                is_proven: verdict.optimum().is_some(),
                bound: Some(verdict.bound),
            })
        }))
    })
}

fn best_lap(case: Case) -> Result<Slices, Invalid> {
    let mut search = SerialSearch::start(&case, &SearchRequest::new(&SearchSpec::sweep(), 1, Budget::Unlimited))?;
    Ok(Box::new(move || {
        let pause = search.work() + WORK_A_SLICE;
        let goes_on = search.run_while(|search| search.work() < pause) && search.work() < WORK_FOR_A_LAP;
        let best =
            (!goes_on).then(|| search.outcome().map_or(case.first_answer(), |outcome| outcome.order).access_time);
        let yardstick = |best| Yardstick { random_mean: case.random_mean, best, is_proven: false, bound: None };
        Ok(best.map(yardstick).map(Measurement::Yardstick))
    }))
}

/// One run, by the driver that gives `solve` its result.
struct Running {
    case: Case,
    setup: SearchSetup,
    allowance: Allowance,
    costs: [Costs; 2],
    /// PHC, while it runs to set the budget.
    pacemaker: Option<TrySearch>,
    search: Option<SerialSearch>,
    /// The tries after which the curve gets its next point.
    mark: u64,
    curve: Vec<Option<Point>>,
}

impl Running {
    fn new(case: Case, setup: SearchSetup, allowance: Allowance, costs: [Costs; 2], records_curve: bool) -> Self {
        let is_paced = matches!(allowance, Allowance::TriesOfPhc | Allowance::TimeOfPhc) && setup.spec != setup.phc;
        let phc = SearchSetup { spec: setup.phc.clone(), ..setup.clone() };
        let pacemaker = is_paced.then(|| phc.start(case.pricing(), setup.most_usual_tries(&*case.pricing())));
        let mark = if records_curve { 1 } else { u64::MAX };
        Self { case, setup, allowance, costs, pacemaker, search: None, mark, curve: Vec::new() }
    }

    fn budget(&self) -> Budget {
        let [own, of_phc] = self.costs;
        match (self.allowance, &self.pacemaker) {
            (Allowance::Tries(tries), _) => Budget::Evaluations(tries),
            (_, None) => Budget::Unlimited,
            (Allowance::TimeOfPhc, Some(phc)) => {
                let time = of_phc.time_of(phc.walkers().len(), phc.evaluations());
                Budget::Evaluations(own.tries_within(self.setup.walkers(), time))
            }
            (_, Some(phc)) => Budget::Evaluations(phc.evaluations()),
        }
    }

    fn slice(&mut self) -> Result<Option<Run>, Invalid> {
        if let Some(phc) = self.pacemaker.as_mut().filter(|phc| phc.walkers_going() > 0) {
            phc.work_for(WORK_A_SLICE);
            return Ok(None);
        }
        let Some(search) = &mut self.search else {
            let request = SearchRequest { setup: self.setup.clone(), budget: self.budget(), is_forecast: false };
            self.search = Some(SerialSearch::start(&self.case, &request)?);
            return Ok(None);
        };
        let pause = search.work() + WORK_A_SLICE;
        let point = |search: &SerialSearch, evaluations, access_time| {
            let time = match self.setup.spec.is_solver() {
                true => search.work().saturating_mul(self.costs[0].step),
                false => self.costs[0].time_of(self.setup.walkers(), evaluations),
            };
            Point { evaluations, time, access_time }
        };
        while search.run_while(|search| search.evaluations() < self.mark && search.work() < pause) {
            if search.evaluations() < self.mark {
                return Ok(None);
            }
            self.curve.push(search.best_access_time().map(|best| point(search, search.evaluations(), best)));
            self.mark += 1 + self.mark / 10;
        }
        let outcome = search.outcome().ok_or_else(|| Invalid("no order was found".into()))?;
        let (access_time, evaluations) = (self.case.priced(outcome.order.files).access_time, outcome.evaluations);
        // Sweep has no order at first, and may make tries past its budget that do not count.
        let mut next = point(search, evaluations, access_time);
        let mut curve = vec![next];
        for &noted in self.curve.iter().rev() {
            next = noted.filter(|point| point.evaluations <= next.evaluations).unwrap_or(next);
            curve.push(next);
        }
        curve.reverse();
        Ok(Some(Run { access_time, evaluations, curve }))
    }
}
