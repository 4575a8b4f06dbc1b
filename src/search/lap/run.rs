//! Carries out one task, a short step at a time.

use std::sync::Arc;

use super::{
    evaluator::Evaluator,
    exchange::Exchanges,
    following::{Following, flows},
    rates::by_square_root,
    refit::Refitting,
    starts::{StartParameters, Starts, length_at},
    tables::Tables,
    task::{Goal, LapHints, LapTask},
};
use crate::{
    common::{Purpose, Random},
    model::{Order, Request},
    search::{Candidate, Search, Step, Sweep, sweep::SweepRun, tasks::TaskResult},
    terms::{Contract, Lap},
};

/// The shares of the stretch at which the square-root rule is tried, besides the whole.
const RULE_FILLS: [f64; 4] = [0.67, 0.33, 0.17, 0.0];
/// Sweep's work for a quick master order, for each file.
const ORDER_WORK: u64 = 100_000;
/// How many sets of parameters a start tries. The opening tries twice as many.
const TRIES_A_START: usize = 12;
/// A lap that follows its clients and waits less than this share of the rule's needs no rival from a master order.
const CLEAR_LEAD: f64 = 0.75;
const FIRST_HEAT: f64 = 0.1;
/// A task gets at least this much work for each unit of effort, so that small cases make few messages.
const LEAST_WORK: u64 = 20_000;

#[derive(Debug)]
enum Stage {
    Plain { tried: usize },
    Following(Box<Following>),
    QuickOrder(Box<Sweep>),
    Order { run: Box<SweepRun>, rival: f64 },
    Starts(Starts),
    Begin(Lap),
    Refit(Box<Refitting>),
    Exchange(Box<Exchanges>),
    Done,
}

#[derive(Debug)]
pub struct LapRun {
    tables: Arc<Tables>,
    stage: Stage,
    evaluator: Evaluator,
    hints: LapHints,
    is_exact: bool,
    /// None for the opening task.
    first_parameters: Option<StartParameters>,
    heat: f64,
    effort: f64,
    evaluation_limit: u64,
    /// The work at which the cooling began, and that at which it ends.
    span: (u64, u64),
}

impl LapRun {
    pub(super) fn new(tables: Arc<Tables>, task: LapTask) -> Self {
        let LapTask { index, seed, goal, effort, evaluation_limit } = task;
        let mut run = Self {
            stage: Stage::Done,
            evaluator: Evaluator::new(&tables.carousel, Random::new(seed, Purpose::Lap, 2 * index + 1)),
            hints: LapHints::default(),
            is_exact: matches!(goal, Goal::Exchange { .. }),
            first_parameters: None,
            heat: FIRST_HEAT,
            effort,
            evaluation_limit,
            span: (0, 0),
            tables,
        };
        run.stage = match goal {
            Goal::Open => Stage::Plain { tried: 0 },
            Goal::Order { task, rival } => Stage::Order { run: Box::new(run.tables.pairs().start(task)), rival },
            Goal::Start { master, parameters } => {
                let first = Some(parameters.unwrap_or_else(|| StartParameters::random(&mut run.evaluator.random)));
                run.first_parameters = first;
                master.map_or_else(|| run.quick_order(), |master| Stage::Starts(Starts::new(master, first)))
            }
            Goal::Refit { lap, prices, heat, .. } | Goal::Exchange { lap, prices, heat, .. } => {
                run.hints.prices = prices;
                run.heat = heat;
                Stage::Begin(lap)
            }
        };
        run
    }

    fn quick_order(&mut self) -> Stage {
        let seed = self.evaluator.random.below(1 << 31) as u64;
        Stage::QuickOrder(Box::new(Sweep::start(self.tables.pairs().clone(), seed)))
    }

    fn end(&mut self, stage: Stage) -> Stage {
        match stage {
            Stage::Refit(mut refitting) => {
                refitting.measure(&self.tables.carousel, &mut self.evaluator);
                self.hints.prices = refitting.share_prices.values;
            }
            Stage::QuickOrder(sweep) => {
                sweep.best().into_iter().for_each(|order| self.take_order(order.clone(), f64::INFINITY))
            }
            Stage::Order { run, rival } => {
                run.best().into_iter().for_each(|order| self.take_order(order.clone(), rival))
            }
            _ => {}
        }
        Stage::Done
    }

    fn try_plain(&mut self, tried: usize) -> Stage {
        let carousel = &self.tables.carousel;
        let contract = carousel.contract();
        let lap = match tried {
            0 => Some(carousel.lap_by_rule(contract.longest_lap()).unwrap_or_else(|| contract.short_lap())),
            _ if contract.fixed_repeats().is_some() || tried > RULE_FILLS.len() => return self.begin_following(),
            _ => carousel.lap_by_rule(length_at(carousel, RULE_FILLS[tried - 1])),
        };
        lap.map(|lap| self.evaluator.price(carousel, lap));
        Stage::Plain { tried: tried + 1 }
    }

    /// For IMPLY, where there are repeats to place.
    fn begin_following(&mut self) -> Stage {
        let carousel = &self.tables.carousel;
        let contract = carousel.contract();
        let by_flows = || contract.allot(&by_square_root(carousel, &flows(carousel)), length_at(carousel, 1.0));
        let is_imply = carousel.mix().share(Request::Imply) == 1.0;
        let repeats = is_imply.then(|| contract.fixed_repeats().map(<[u32]>::to_vec).or_else(by_flows)).flatten();
        match repeats.filter(|repeats| repeats.iter().any(|&count| count > 1)) {
            Some(repeats) => {
                Stage::Following(Box::new(Following::new(carousel.clone(), &repeats, &mut self.evaluator.random)))
            }
            None => self.quick_order(),
        }
    }

    fn follow(&mut self, mut following: Box<Following>) -> Stage {
        let Some(followed) = following.step(&mut self.evaluator) else { return Stage::Following(following) };
        let carousel = &self.tables.carousel;
        let contract = carousel.contract();
        let counts: Vec<u32> = followed.repeats(contract.files()).iter().map(|&count| count.max(1)).collect();
        let rates: Vec<f64> = counts.iter().copied().map(f64::from).collect();
        let allot = |contract: &Contract| contract.allot(&rates, contract.length(&counts));
        let lap =
            self.evaluator.allowed_lap(contract, &allot, &|repeats| followed.with_repeats(repeats, contract.sizes()));
        let by_rule = self.evaluator.best.as_ref().map_or(f64::INFINITY, |best| best.score);
        match lap.map(|lap| self.evaluator.price(carousel, lap)) {
            Some(found) if found.score < CLEAR_LEAD * by_rule => Stage::Begin(found.schedule),
            _ => self.quick_order(),
        }
    }

    fn sweep_quickly(&mut self, mut sweep: Box<Sweep>) -> Stage {
        let work_before = sweep.work();
        let evaluations_before = sweep.evaluations();
        sweep.step();
        self.evaluator.other_work += 1 + sweep.work() - work_before;
        self.evaluator.evaluations += sweep.evaluations() - evaluations_before;
        let files = self.tables.carousel.contract().files() as u64;
        let is_enough = self.evaluator.other_work >= ORDER_WORK * files * files.min(50) / 50
            || self.evaluator.evaluations >= self.evaluation_limit / 2;
        match sweep.best().filter(|_| is_enough) {
            Some(order) => {
                self.take_order(order.clone(), f64::INFINITY);
                Stage::Starts(Starts::new(order.schedule.clone(), self.first_parameters))
            }
            None => Stage::QuickOrder(sweep),
        }
    }

    fn sweep(&mut self, mut run: Box<SweepRun>, rival: f64) -> Stage {
        let step = run.step();
        self.evaluator.other_work = 1_000 + run.work();
        self.evaluator.evaluations = run.evaluations();
        if step != Step::Done && run.evaluations() < self.evaluation_limit {
            return Stage::Order { run, rival };
        }
        self.end(Stage::Order { run, rival })
    }

    fn take_order(&mut self, order: Candidate, rival: f64) {
        let carousel = &self.tables.carousel;
        let once = Lap::from(&order.schedule);
        if order.score < rival && carousel.contract().allows_lap(&once) {
            self.hints.once = Some(self.evaluator.price(carousel, once).score);
        }
        self.hints.order = Some(order);
    }

    fn try_start(&mut self, mut starts: Starts) -> Stage {
        starts.step(&self.tables, &mut self.evaluator);
        let tries = if self.first_parameters.is_none() { 2 * TRIES_A_START } else { TRIES_A_START };
        if starts.tried < tries && self.evaluations() < self.evaluation_limit {
            return Stage::Starts(starts);
        }
        self.hints.parameters = starts.best.as_ref().map(|(parameters, start)| (*parameters, start.score));
        // The opening goes on from a plain lap where that is better.
        let own = starts.best.filter(|_| self.first_parameters.is_some()).map(|(_, start)| start);
        own.or(self.evaluator.best.clone()).map_or(Stage::Done, |start| Stage::Begin(start.schedule))
    }

    fn begin(&mut self, lap: Lap) -> Stage {
        let before = self.work();
        let carousel = &self.tables.carousel;
        let evaluator = &mut self.evaluator;
        let transmissions = lap.transmissions() as u64;
        let stage = if self.is_exact {
            Stage::Exchange(Box::new(Exchanges::new(carousel, lap, &mut evaluator.calculator)))
        } else {
            let mut refitting = Refitting::new(carousel, lap, self.hints.prices.clone());
            refitting.draw_strictness(carousel, &mut evaluator.random);
            refitting.measure(carousel, evaluator);
            Stage::Refit(Box::new(refitting))
        };
        // Where requests are few, most of the work is in the lap itself.
        let unit = evaluator.work() - before + LEAST_WORK + 4 * transmissions * carousel.contract().files() as u64;
        self.span = (evaluator.work(), evaluator.work() + (self.effort * unit as f64) as u64);
        stage
    }

    /// The heat falls to 0 a while before the end. None at the end.
    fn heat_now(&self) -> Option<f64> {
        let done = (self.work() - self.span.0) as f64 / (self.span.1 - self.span.0) as f64;
        (done < 1.0 && self.evaluations() < self.evaluation_limit).then(|| self.heat * (1.0 - done / 0.8).max(0.0))
    }

    /// The first task has an allowed lap after its first step. Its access time is without the cost in its score.
    pub fn result(&self) -> TaskResult<Order, LapHints> {
        let as_order = |Candidate { schedule: lap, score }: &Candidate<Lap>| {
            let access_time = score / self.evaluator.evenness.factor(&self.tables.carousel.timeline(lap));
            Candidate { schedule: Order { files: lap.files(), access_time }, score: *score }
        };
        TaskResult::of(self, self.evaluator.best.as_ref().map(as_order), self.hints.clone())
    }
}

impl Search for LapRun {
    /// A step takes about as long as one full evaluation, at most a few.
    fn step(&mut self) -> Step {
        self.stage = match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Done => return Step::Done,
            Stage::Plain { tried } => self.try_plain(tried),
            Stage::Following(following) => self.follow(following),
            Stage::QuickOrder(sweep) => self.sweep_quickly(sweep),
            Stage::Order { run, rival } => self.sweep(run, rival),
            Stage::Starts(starts) => self.try_start(starts),
            Stage::Begin(lap) => self.begin(lap),
            Stage::Refit(mut refitting) => match self.heat_now() {
                Some(heat) => {
                    refitting.step(&self.tables.carousel, heat, &mut self.evaluator);
                    Stage::Refit(refitting)
                }
                None => self.end(Stage::Refit(refitting)),
            },
            Stage::Exchange(mut exchanges) => self.heat_now().map_or(Stage::Done, |heat| {
                exchanges.step(&self.tables.carousel, heat, &mut self.evaluator);
                Stage::Exchange(exchanges)
            }),
        };
        Step::Worked
    }

    /// How many laps have been priced: in full, by their change, or as one place of a profile.
    fn evaluations(&self) -> u64 {
        self.evaluator.evaluations
    }

    fn work(&self) -> u64 {
        self.evaluator.work()
    }

    /// No result may be worse than the input's order or the square-root rule.
    fn may_stop(&self) -> bool {
        !matches!(self.stage, Stage::Plain { .. })
    }

    fn keep_pace(&mut self, share: f64) {
        if let Some(work) = self.work_left(share) {
            self.span.1 = self.span.1.min(self.work().saturating_add(work).max(self.span.0 + 1));
        }
    }

    /// It takes one evaluation at most.
    fn stop(&mut self) {
        let stage = std::mem::replace(&mut self.stage, Stage::Done);
        self.end(stage);
    }
}
