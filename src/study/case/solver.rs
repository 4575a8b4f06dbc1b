//! Any search of the table on a case, as tasks and results of one type each. The drivers know no other.

use serde::{Deserialize, Serialize};

use super::{Case, Form};
use crate::{
    common::Invalid,
    model::{Order, Schedule},
    search::{
        Budget, Candidate, Engine, Exact, Pricing, Proof, Search, SearchSetup, SearchSpec, TryRun, TryStrategy,
        TryTask,
        lap::{self, LapHints, LapRun, LapSolver, LapStrategy, LapTask},
        sweep::{SweepRun, SweepSolver, SweepStrategy, SweepTask},
        tasks::{Progress, Strategy, TaskResult},
    },
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Task {
    Tries(TryTask),
    Sweep(SweepTask),
    Lap(LapTask),
    /// With its budget in evaluations.
    Proof(u64),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Hints {
    None,
    Lap(LapHints),
    Bound(f64),
}

pub type SearchResult = TaskResult<Order, Hints>;

#[derive(Debug)]
pub enum CaseStrategy {
    Tries(TryStrategy),
    Sweep(SweepStrategy),
    Lap(Box<LapStrategy>),
    Proof,
}

pub enum CaseRun {
    Tries(Box<TryRun>),
    Sweep(Box<SweepRun>),
    Lap(Box<LapRun>),
    Proof(Box<Exact>),
}

impl Case {
    /// Whether the search can run on this case.
    pub fn check_search(&self, spec: &SearchSpec) -> Result<(), Invalid> {
        match (&self.form, spec.kind.carousel_obstacle) {
            (Form::Laps(..), Some(cause)) => {
                Err(Invalid(format!("{} cannot run on a real carousel: {cause}", spec.kind.name)))
            }
            (Form::Pairs(objective, _), _) if spec.is_proof() => Exact::check_size(objective),
            _ => Ok(()),
        }
    }

    /// What the case's own solver is called.
    pub fn solver_label(&self) -> &'static str {
        if self.is_carousel() { "the lap search" } else { "Sweep" }
    }

    /// For a search that has passed [`Self::check_search`].
    pub(in crate::study) fn strategy(&self, setup: &SearchSetup, budget: Budget, workers: usize) -> CaseStrategy {
        match (setup.spec.kind.engine, &self.form) {
            (Engine::Tries { .. }, _) => {
                CaseStrategy::Tries(TryStrategy::new(setup, &*self.pricing(), budget, workers))
            }
            (Engine::Solver, Form::Pairs(..)) => CaseStrategy::Sweep(SweepStrategy::new(setup.seed)),
            (Engine::Solver, Form::Laps(..)) => CaseStrategy::Lap(Box::new(LapStrategy::new(setup.seed))),
            (Engine::Proof, _) => CaseStrategy::Proof,
        }
    }

    /// None for a task of another case's strategy.
    pub(in crate::study) fn start(&self, task: Task) -> Option<CaseRun> {
        Some(match (task, &self.form) {
            (Task::Tries(task), _) => CaseRun::Tries(Box::new(TryRun::new(self.pricing(), task))),
            (Task::Sweep(task), Form::Pairs(objective, solver)) => {
                CaseRun::Sweep(Box::new(solver.get_or_init(|| SweepSolver::new(objective.clone())).start(task)))
            }
            (Task::Lap(task), Form::Laps(_, solver)) => {
                CaseRun::Lap(Box::new(solver.get_or_init(|| LapSolver::new(self.carousel().clone())).start(task)))
            }
            (Task::Proof(budget), Form::Pairs(objective, _)) => {
                CaseRun::Proof(Box::new(Exact::new(objective.clone(), budget).ok()?))
            }
            _ => return None,
        })
    }

    /// The bound that is worked out unasked, which can take a second.
    pub fn usual_bound(&self) -> f64 {
        let Form::Pairs(objective, _) = &self.form else { return lap::lower_bound(self.carousel()) };
        let mut proof = Proof::new(objective.clone());
        while proof.step() && !(proof.has_verdict() && proof.has_had_usual_effort()) {}
        proof.verdict().map_or(0.0, |verdict| verdict.bound)
    }
}

impl CaseRun {
    pub fn search(&self) -> &dyn Search {
        match self {
            Self::Tries(run) => &**run,
            Self::Sweep(run) => &**run,
            Self::Lap(run) => &**run,
            Self::Proof(run) => &**run,
        }
    }

    pub fn search_mut(&mut self) -> &mut dyn Search {
        match self {
            Self::Tries(run) => &mut **run,
            Self::Sweep(run) => &mut **run,
            Self::Lap(run) => &mut **run,
            Self::Proof(run) => &mut **run,
        }
    }

    /// `pricing` is that of the run's case.
    pub fn result(&self, pricing: &dyn Pricing) -> SearchResult {
        let scored = |order: Order| Candidate { score: order.access_time, schedule: order };
        let of_schedule = |best: Option<&Candidate<Schedule>>| {
            TaskResult::of(self.search(), best.map(|best| scored(best.order(pricing))), Hints::None)
        };
        match self {
            Self::Tries(run) => of_schedule(run.search().and_then(|search| search.best())),
            Self::Sweep(run) => of_schedule(run.best()),
            Self::Lap(run) => run.result().map(|order| order, Hints::Lap),
            Self::Proof(run) => match run.verdict() {
                Some(verdict) => TaskResult::of(self.search(), Some(scored(verdict.best)), Hints::Bound(verdict.bound)),
                None => of_schedule(None),
            },
        }
    }
}

impl Strategy for CaseStrategy {
    type Order = Order;
    type Task = Task;
    type Hints = Hints;

    fn is_always_repeatable(&self) -> bool {
        matches!(self, Self::Sweep(strategy) if strategy.is_always_repeatable())
    }

    fn lag(&self, index: u64) -> u64 {
        match self {
            Self::Tries(strategy) => strategy.lag(index),
            Self::Sweep(strategy) => strategy.lag(index),
            Self::Lap(strategy) => strategy.lag(index),
            Self::Proof => 0,
        }
    }

    fn task_count(&self) -> u64 {
        match self {
            Self::Tries(strategy) => strategy.task_count(),
            Self::Sweep(_) | Self::Lap(_) => u64::MAX,
            Self::Proof => 1,
        }
    }

    fn choose(&mut self, index: u64, progress: Progress) -> Task {
        match self {
            Self::Tries(strategy) => Task::Tries(strategy.choose(index, progress)),
            Self::Sweep(strategy) => Task::Sweep(strategy.choose(index, progress)),
            Self::Lap(strategy) => Task::Lap(strategy.choose(index, progress)),
            Self::Proof => Task::Proof(progress.evaluations_left),
        }
    }

    fn learn(&mut self, task: Task, result: SearchResult) {
        match (self, task) {
            (Self::Sweep(strategy), Task::Sweep(task)) => {
                strategy.learn(task, result.map(|order| order.schedule(), drop))
            }
            (Self::Lap(strategy), Task::Lap(task)) => {
                let of_lap = |hints| if let Hints::Lap(hints) = hints { hints } else { LapHints::default() };
                strategy.learn(task, result.map(|order| order.lap(), of_lap));
            }
            // The other tasks do not depend on each other.
            _ => {}
        }
    }

    fn cut_short(&self, task: &Task, evaluations: u64) -> Option<Task> {
        let (Self::Sweep(strategy), Task::Sweep(task)) = (self, task) else { return None };
        strategy.cut_short(task, evaluations).map(Task::Sweep)
    }
}
