//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on small changes to a lap, each priced exactly.
//!
//! A change within a run of places that keeps the run's length moves nothing outside it. So only the requests that name
//! a file of the run are priced again.

use super::{Evenness, evaluator::Evaluator, refit::SharePrices};
use crate::{
    common::Random,
    model::carousel::{Carousel, WaitCalculator},
    terms::{Contract, File, Lap, Timeline},
};

/// In a lap this short, pricing every request again costs little more than pricing a few.
const SHORT_LAP: usize = 48;
/// A lap that breaks a limit on waits counts as waiting longer: by this share of a transmission's part in the lap, and
/// by this many times its lateness as a share of the lap.
const LATE_LAP: f64 = 0.3;
const LATENESS: f64 = 2.0;

#[derive(Debug)]
pub struct Exchanges {
    lap: Lap,
    trial: Vec<File>,
    timeline: Timeline,
    share_prices: SharePrices,
    /// Each request's total wait times its chance; their sum; and the lap's length.
    totals: Vec<f64>,
    total: f64,
    length: f64,
    /// What the access time is multiplied by, for an uneven spread and for lateness.
    evenness: Evenness,
    unevenness: f64,
    lateness: f64,
    repriced: Vec<(u32, f64)>,
    /// The number of the trial in which each request was last priced.
    stamps: Vec<u64>,
    trials: u64,
}

/// What a change moves.
enum Reach {
    Files(Vec<File>),
    Everything,
}

impl Exchanges {
    pub fn new(carousel: &Carousel, lap: Lap, calculator: &mut WaitCalculator) -> Self {
        let timeline = carousel.timeline(&lap);
        let totals: Vec<f64> = carousel
            .requests()
            .iter()
            .map(|request| request.chance * calculator.total_wait(&timeline, request))
            .collect();
        let evenness = Evenness::new(carousel);
        Self {
            share_prices: SharePrices::new(carousel.contract(), &lap.0, Vec::new()),
            lap,
            trial: Vec::new(),
            total: totals.iter().sum(),
            length: timeline.lap_length().0,
            unevenness: evenness.factor(&timeline),
            evenness,
            lateness: lateness_factor(carousel.contract(), &timeline),
            timeline,
            repriced: Vec::new(),
            stamps: vec![0; totals.len()],
            totals,
            trials: 0,
        }
    }

    pub fn lap(&self) -> &Lap {
        &self.lap
    }

    pub fn access_time(&self) -> f64 {
        self.total / self.length
    }

    pub(super) fn step(&mut self, carousel: &Carousel, heat: f64, evaluator: &mut Evaluator) {
        let leeway = heat * self.access_time() / self.lap.transmissions() as f64 * evaluator.random.exponential();
        evaluator.evaluations += 1;
        evaluator.other_work += 150 + 8 * self.lap.transmissions() as u64;
        if self.try_change(carousel, leeway, &mut evaluator.random, &mut evaluator.calculator) {
            evaluator.offer(carousel, &self.lap, &self.timeline, self.access_time() * self.unevenness);
        }
    }

    /// Draws a change, and makes it unless it adds more than `leeway` to the access time. Says whether it did.
    pub fn try_change(
        &mut self,
        carousel: &Carousel,
        leeway: f64,
        random: &mut Random,
        calculator: &mut WaitCalculator,
    ) -> bool {
        let contract = carousel.contract();
        let requests = carousel.requests();
        self.trial.clone_from(&self.lap.0);
        // No total changes when the lap is turned, and a change is then simply at its start.
        self.trial.rotate_left(random.below(self.lap.transmissions()));
        let recounts = if self.trial.len() <= SHORT_LAP { 3 } else { 12 };
        let mut share_prices =
            (contract.fixed_repeats().is_none() && random.below(recounts) == 0).then(|| self.share_prices.clone());
        let reach = match &mut share_prices {
            Some(share_prices) => recount(&mut self.trial, contract, share_prices, random),
            None => reorder(&mut self.trial, contract, random),
        };
        let Some(reach) = reach else { return false };
        self.timeline.lay_out(&self.trial, contract.sizes());
        self.trials += 1;
        self.repriced.clear();
        let mut total = self.total;
        let mut reprice = |number: u32| {
            if std::mem::replace(&mut self.stamps[number as usize], self.trials) != self.trials {
                let request = requests.get(number as usize);
                let new = request.chance * calculator.total_wait(&self.timeline, request);
                total += new - self.totals[number as usize];
                self.repriced.push((number, new));
            }
        };
        match reach {
            Reach::Files(files) => files.iter().flat_map(|&file| requests.naming(file)).copied().for_each(reprice),
            Reach::Everything => (0..requests.count() as u32).for_each(&mut reprice),
        }
        let length = self.timeline.lap_length().0;
        let unevenness = self.evenness.factor(&self.timeline);
        let lateness = lateness_factor(contract, &self.timeline);
        // Heat would scatter the copies of a small file, whose place costs next to nothing.
        let leeway = if unevenness > self.unevenness { 0.0 } else { leeway };
        let is_kept =
            total / length * unevenness * lateness <= self.access_time() * self.unevenness * self.lateness + leeway;
        if is_kept {
            self.repriced.iter().for_each(|&(number, new)| self.totals[number as usize] = new);
            // Summing afresh keeps rounding from building up.
            self.total = self.totals.iter().sum();
            self.length = length;
            self.unevenness = unevenness;
            self.lateness = lateness;
            calculator.work += self.totals.len() as u64 / 4;
            std::mem::swap(&mut self.lap.0, &mut self.trial);
            if let Some(share_prices) = share_prices {
                self.share_prices = share_prices;
            }
        }
        is_kept
    }
}

fn lateness_factor(contract: &Contract, timeline: &Timeline) -> f64 {
    let excess = |file: File| {
        timeline
            .places(file)
            .iter()
            .map(move |&place| (timeline.gap_after(place) - contract.longest_gap(file)).max(0.0))
    };
    match contract.limited_files().iter().copied().flat_map(excess).sum::<f64>() {
        0.0 => 1.0,
        late => 1.0 + LATE_LAP / timeline.transmissions() as f64 + LATENESS * late / timeline.lap_length().0,
    }
}

/// Exchanges two neighbouring runs, mirrors a run, or swaps two transmissions.
fn reorder(lap: &mut [File], contract: &Contract, random: &mut Random) -> Option<Reach> {
    let longest = if lap.len() <= SHORT_LAP { lap.len() } else { 12 };
    let end = (random.log_uniform([2.0, longest as f64 + 1.0]) as usize).clamp(2, lap.len());
    match random.below(6) {
        0 => lap[..end].reverse(),
        1 => lap[..end].rotate_left(1 + random.below(end - 1)),
        2 | 3 => lap[..end].rotate_left(if random.below(2) == 0 { 1 } else { end - 1 }),
        _ => {
            let far = (random.log_uniform([1.0, lap.len() as f64]) as usize).min(lap.len() - 1);
            if contract.size(lap[0]) == contract.size(lap[far]) {
                lap.swap(0, far);
                return (lap[0] != lap[far]).then(|| Reach::Files(vec![lap[0], lap[far]]));
            }
            lap.swap(0, end - 1);
        }
    }
    Some(Reach::Files(lap[..end].to_vec()))
}

/// Drops a few transmissions and adds a few. Shares can often be kept only by several at once.
fn recount(
    lap: &mut Vec<File>,
    contract: &Contract,
    share_prices: &mut SharePrices,
    random: &mut Random,
) -> Option<Reach> {
    let is_short = lap.len() <= SHORT_LAP;
    let most = if is_short && random.below(3) == 0 { 5 } else { 2 };
    let (dropped, added) = if is_short { (random.below(most), random.below(most)) } else { (1, 1) };
    let mut touched = Vec::new();
    for turn in 0..dropped {
        let file = lap.remove(if turn == 0 { 0 } else { random.below(lap.len()) });
        lap.contains(&file).then_some(())?;
        share_prices.add_copies(contract, file, -1);
        touched.push(file);
    }
    for turn in 0..added {
        let file = File::new(random.below(contract.files()));
        lap.insert(if turn == 0 { 0 } else { random.below(lap.len()) }, file);
        share_prices.add_copies(contract, file, 1);
        touched.push(file);
    }
    share_prices.allows(contract, *touched.first()?, 0).then_some(())?;
    match (dropped, added) {
        (1, 1) if contract.size(touched[0]) == contract.size(touched[1]) => Some(Reach::Files(touched)),
        _ => is_short.then_some(Reach::Everything),
    }
}
