//! Shares the effort among new starts, work on the best laps so far, and Sweep.

use super::{
    starts::StartParameters,
    task::{Goal, LapHints, LapTask},
};
use crate::{
    common::{Purpose, Random},
    search::{
        Candidate,
        sweep::SweepStrategy,
        tasks::{MAX_WORKERS, Progress, ResultOf, Strategy, TaskQueue, TaskResult},
    },
    terms::Lap,
};

/// The best laps of this many starts are kept.
const LINEAGES: usize = 4;
/// While the best lap gains less than the first number over Sweep's order, Sweep gets the second times the laps' work.
const ORDER_SHARES: [(f64, f64); 2] = [(1e-4, 8.0), (0.01, 2.0)];
const LEAST_ORDER_SHARE: f64 = 0.03;
/// A task's effort goes with this power of the number of tasks so far.
const EFFORT_GROWTH: f64 = 0.3;
const FIRST_EFFORT: f64 = 35.0;
const START_CHANCE: f64 = 0.1;
const BEST_LINEAGE_CHANCE: f64 = 0.6;
/// Below this many transmissions, the estimates of refitting are rough and exchanges are cheap.
const SHORT_LAP: usize = 60;
/// A task's first heat is drawn from these ranges.
const REFIT_HEAT: [f64; 2] = [0.003, 0.3];
const EXCHANGE_HEAT: [f64; 2] = [1e-4, 1e-2];
const SHORT_EXCHANGE_HEAT: [f64; 2] = [1e-3, 0.5];
/// Exchanges nearly always gain a little, so their success counts for less.
const EXCHANGE_CREDIT: f64 = 0.2;

/// The best lap that descends from one start.
#[derive(Debug, Clone)]
struct Lineage {
    number: u64,
    best: Candidate<Lap>,
    prices: Vec<f64>,
}

#[derive(Debug)]
pub struct LapStrategy {
    seed: u64,
    /// Best first.
    lineages: Vec<Lineage>,
    lineages_begun: u64,
    sweep: TaskQueue<SweepStrategy>,
    master: Option<Candidate>,
    /// The score of the best lap that sends each file once in an order from Sweep.
    once: f64,
    parameters: Option<(StartParameters, f64)>,
    /// How often refitting and exchanges have lately improved a lineage.
    successes: [f64; 2],
    lap_tasks: u64,
    lap_work: u64,
    order_work: u64,
}

impl LapStrategy {
    pub fn new(seed: u64) -> Self {
        Self {
            lineages: Vec::new(),
            lineages_begun: 0,
            seed,
            sweep: TaskQueue::new(SweepStrategy::new(seed), None),
            master: None,
            once: f64::INFINITY,
            parameters: None,
            successes: [1.0, 0.0],
            lap_tasks: 0,
            lap_work: 0,
            order_work: 0,
        }
    }

    fn next_lap_goal(&self, random: &mut Random) -> Goal {
        let is_short = self.lineages.first().is_some_and(|lineage| lineage.best.schedule.transmissions() < SHORT_LAP);
        if self.lap_tasks == 1 {
            return Goal::Open;
        }
        if self.lineages.is_empty() || (self.lap_tasks > 4 && random.unit() < START_CHANCE) {
            let master = self.master.as_ref().filter(|_| random.below(4) > 0).map(|master| master.schedule.clone());
            let parameters = self.parameters.filter(|_| random.below(2) == 0).map(|(parameters, _)| parameters);
            return Goal::Start { master, parameters };
        }
        let rank = if random.unit() < BEST_LINEAGE_CHANCE { 0 } else { random.below(self.lineages.len()) };
        let Lineage { number: lineage, best, prices } = self.lineages[rank].clone();
        // Each kind of move is chosen as often as it has lately succeeded, and neither is ever given up.
        let [by_refits, by_exchanges] = self.successes;
        let floor = if is_short { 1.0 } else { 0.01 };
        let is_exact = random.unit() * (by_refits + 0.3 + by_exchanges + floor) < by_exchanges + floor;
        if is_exact {
            let heat = random.log_uniform(if is_short { SHORT_EXCHANGE_HEAT } else { EXCHANGE_HEAT });
            Goal::Exchange { lineage, lap: best.schedule, prices, heat }
        } else {
            Goal::Refit { lineage, lap: best.schedule, prices, heat: random.log_uniform(REFIT_HEAT) }
        }
    }

    /// Sweep gets most of the time where repeats do not pay, and a little otherwise.
    fn next_order(&mut self) -> Option<Goal> {
        let gain = self.once / self.lineages.first()?.best.score - 1.0;
        let share = ORDER_SHARES.iter().find(|&&(most, _)| gain < most).map_or(LEAST_ORDER_SHARE, |&(_, share)| share);
        // Sweep soon has the best order of a few files.
        let tens = self.master.as_ref().map_or(0, |master| master.schedule.files()) as f64 / 10.0;
        let due = share.min(tens * tens / 4.0 + LEAST_ORDER_SHARE) * self.lap_work as f64;
        let (_, task) = (due > self.order_work as f64).then(|| self.sweep.next_task())??;
        let rival = self.master.as_ref().map_or(f64::INFINITY, |master| master.score);
        Some(Goal::Order { task, rival })
    }

    /// Takes `found` for lineage `number` if it is better, and credits the kind of move that found it.
    fn improve(&mut self, number: u64, found: Option<Candidate<Lap>>, prices: Vec<f64>, is_exact: bool) {
        let mut credit = 0.0;
        if let Some(lineage) = self.lineages.iter_mut().find(|lineage| lineage.number == number)
            && let Some(best) = found.filter(|found| found.score < lineage.best.score * (1.0 - 1e-9))
        {
            *lineage = Lineage { number, best, prices };
            credit = if is_exact { EXCHANGE_CREDIT } else { 1.0 };
        }
        let success = &mut self.successes[usize::from(is_exact)];
        *success += 0.3 * (credit - *success);
    }
}

impl Strategy for LapStrategy {
    type Order = Lap;
    type Task = LapTask;
    type Hints = LapHints;

    fn lag(&self, index: u64) -> u64 {
        (index / 8 + u64::from(index > 1)).min(MAX_WORKERS as u64 - 1)
    }

    fn choose(&mut self, index: u64, progress: Progress) -> LapTask {
        if let Some(share) = progress.time_used {
            self.sweep.keep_pace(share);
        }
        let goal = self.next_order().unwrap_or_else(|| {
            self.lap_tasks += 1;
            self.next_lap_goal(&mut Random::new(self.seed, Purpose::Lap, 2 * index))
        });
        let effort = FIRST_EFFORT * libm::pow(self.lap_tasks as f64, EFFORT_GROWTH);
        LapTask { index, seed: self.seed, goal, effort, evaluation_limit: progress.evaluations_left }
    }

    fn learn(&mut self, task: LapTask, result: ResultOf<Self>) {
        let TaskResult { best, evaluations, work, hints: LapHints { order, once, parameters, prices } } = result;
        if let Goal::Order { task, .. } = &task.goal {
            self.sweep.accept(task.index, TaskResult { best: order.clone(), evaluations, work, hints: () });
            self.order_work += work;
        } else {
            self.lap_work += work;
        }
        if let Some(order) = order {
            order.challenge(&mut self.master);
        }
        self.once = self.once.min(once.unwrap_or(f64::INFINITY));
        self.parameters = self.parameters.into_iter().chain(parameters).min_by(|a, b| a.1.total_cmp(&b.1));
        match (task.goal, best) {
            (Goal::Refit { lineage, .. }, best) => self.improve(lineage, best, prices, false),
            (Goal::Exchange { lineage, .. }, best) => self.improve(lineage, best, prices, true),
            (_, Some(best)) => {
                self.lineages_begun += 1;
                self.lineages.push(Lineage { number: self.lineages_begun, best, prices });
            }
            (_, None) => {}
        }
        self.lineages.sort_by(|a, b| a.best.score.total_cmp(&b.best.score));
        self.lineages.truncate(LINEAGES);
    }
}
