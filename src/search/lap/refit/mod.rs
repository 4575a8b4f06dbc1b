//! Takes one file at a time out of the lap, and puts it back where it does most good, as often as it pays.
//!
//! Only that file's requests are read. What its copies cost all others comes from the [`GapCosts`], which is
//! estimated from move to move and measured anew, with the exact access time, after every few files.
//!
//! Limits on waits may be broken on the way, at a price that rises while they are. Before a measurement, the files
//! that are late get another turn.

mod file_demand;
mod finishes;
mod gap_costs;
mod gap_rule;
mod placing;
mod profile;
mod share_prices;

pub use file_demand::FileDemand;
pub use gap_costs::GapCosts;
pub use profile::Profile;
pub use share_prices::SharePrices;

use super::evaluator::Evaluator;
use crate::{
    common::Random,
    model::carousel::Carousel,
    terms::{AirTime, Contract, File, Lap, Timeline, add_delays},
};
use gap_rule::GapRule;
use placing::Placing;

/// Between two measurements, the moves get this many times the work of one.
const MOVES_A_MEASUREMENT: u64 = 4;
/// How much of the gap cost that [`GapCosts::spread`] lays to a file goes with it when it moves.
const OWN_GAP_COST: f64 = 0.6;
/// The strictness is what a unit of lateness costs, as air time. These are its ranges, at first and ever.
const FIRST_STRICTNESS: [f64; 2] = [0.01, 10.0];
const STRICTNESS: [f64; 2] = [1e-3, 1e5];
/// What it is multiplied by at a measurement that finds a file late, and at one that does not.
const STRICTER: f64 = 30.0;
const MORE_LENIENT: f64 = 0.8;
/// From here on, a move that makes any file late is not made.
const UNYIELDING: f64 = 100.0;
/// The file that moves can mend its own gaps, so for those it is at least this.
const OWN_STRICTNESS: f64 = 30.0;
/// How often the files that are late get another turn before one measurement.
const MENDING_ROUNDS: u32 = 3;

#[derive(Debug)]
pub struct Refitting {
    lap: Lap,
    last_within_limits: Lap,
    timeline: Timeline,
    sizes: Vec<AirTime>,
    pub share_prices: SharePrices,
    gap_costs: GapCosts,
    /// The access time when the gap costs were last measured, and the work at which it is due again.
    wait: f64,
    next_measurement: u64,
    is_measured: bool,
    /// The files that have not had their turn in this pass.
    queue: Vec<File>,
    /// Those that are to be mended before the next measurement, and how many such rounds are left.
    to_mend: Vec<File>,
    mending_rounds: u32,
    strictness: f64,
    demand: FileDemand,
    profile: Profile,
    copy_costs: Vec<f64>,
    bare_gap_costs: Vec<f64>,
}

impl Refitting {
    pub fn new(carousel: &Carousel, lap: Lap, prices: Vec<f64>) -> Self {
        Self {
            timeline: carousel.timeline(&lap),
            sizes: carousel.contract().sizes().to_vec(),
            share_prices: SharePrices::new(carousel.contract(), &lap.0, prices),
            last_within_limits: lap.clone(),
            lap,
            gap_costs: GapCosts::default(),
            wait: 0.0,
            next_measurement: 0,
            is_measured: false,
            queue: Vec::new(),
            to_mend: Vec::new(),
            mending_rounds: MENDING_ROUNDS,
            strictness: 1.0,
            demand: FileDemand::default(),
            profile: Profile::default(),
            copy_costs: Vec::new(),
            bare_gap_costs: Vec::new(),
        }
    }

    /// Some runs keep to the limits on waits from the start, and others roam first.
    pub fn draw_strictness(&mut self, carousel: &Carousel, random: &mut Random) {
        if carousel.contract().has_limits() {
            self.strictness = random.log_uniform(FIRST_STRICTNESS);
        }
    }

    /// Refits one file or measures. At a `heat` above 0, a worse placement may be taken.
    pub fn step(&mut self, carousel: &Carousel, heat: f64, evaluator: &mut Evaluator) {
        if !self.is_measured && evaluator.work() >= self.next_measurement {
            return self.mend_or_measure(carousel, evaluator);
        }
        if self.queue.is_empty() {
            self.queue.extend((0..self.sizes.len()).map(File::new));
            evaluator.random.shuffle(&mut self.queue);
        }
        let Some(file) = self.queue.pop() else { return };
        // A file with many times the usual number of requests is slow to refit, and sits out some passes.
        let requests = carousel.requests();
        let load = requests.naming(file).len() as f64 * self.sizes.len() as f64 / requests.count() as f64;
        if self.sizes.len() > 1 && evaluator.random.unit() * load.sqrt() < 3.0 {
            self.refit(carousel, file, heat, evaluator);
        }
        evaluator.other_work += 20;
    }

    fn mend_or_measure(&mut self, carousel: &Carousel, evaluator: &mut Evaluator) {
        if self.to_mend.is_empty() && self.mending_rounds > 0 {
            self.to_mend.extend(carousel.contract().late_files(&self.timeline));
            if self.mending_rounds == MENDING_ROUNDS {
                let uneven = evaluator.evenness.uneven_files(&self.timeline);
                self.to_mend.extend(uneven.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(file, _)| file));
            }
            self.mending_rounds -= 1;
        }
        match self.to_mend.pop() {
            Some(file) => self.refit(carousel, file, 0.0, evaluator),
            None => self.measure(carousel, evaluator),
        }
    }

    /// Offers the lap as it is to the evaluator.
    pub fn measure(&mut self, carousel: &Carousel, evaluator: &mut Evaluator) {
        if self.is_measured {
            return;
        }
        if carousel.contract().has_limits() {
            self.return_within_limits(carousel.contract());
        }
        let before = evaluator.work();
        self.wait = self.gap_costs.measure(carousel, &self.timeline, &mut evaluator.calculator);
        evaluator.offer(carousel, &self.lap, &self.timeline, self.wait * evaluator.evenness.factor(&self.timeline));
        self.mending_rounds = MENDING_ROUNDS;
        evaluator.evaluations += 1;
        evaluator.other_work += 10 * self.lap.transmissions() as u64;
        self.next_measurement = evaluator.work() + MOVES_A_MEASUREMENT * (evaluator.work() - before);
        self.is_measured = true;
    }

    /// A lap that still breaks a limit gives way to the last one that broke none.
    fn return_within_limits(&mut self, contract: &Contract) {
        let is_late = contract.late_files(&self.timeline).next().is_some();
        if is_late {
            self.lap.clone_from(&self.last_within_limits);
            self.timeline.lay_out(&self.lap.0, &self.sizes);
            self.share_prices = SharePrices::new(contract, &self.lap.0, self.share_prices.values.clone());
        } else {
            self.last_within_limits.clone_from(&self.lap);
        }
        let change = if is_late { STRICTER } else { MORE_LENIENT };
        self.strictness = (change * self.strictness).clamp(STRICTNESS[0], STRICTNESS[1]);
    }

    fn refit(&mut self, carousel: &Carousel, file: File, heat: f64, evaluator: &mut Evaluator) {
        let contract = carousel.contract();
        let requests = carousel.requests();
        let size = contract.size(file).0;
        let old = self.timeline.places(file).to_vec();
        let length = self.timeline.lap_length().0;
        self.sizes[file.index()] = AirTime(0.0);
        self.timeline.retime(&self.lap.0, &self.sizes);
        self.sizes[file.index()] = AirTime(size);
        self.bare_gap_costs.clone_from(&self.gap_costs.at);
        self.gap_costs.spread(&self.lap.0, &old, -size * OWN_GAP_COST, &mut self.bare_gap_costs);
        // A longer lap also divides the total by more, which takes one wait off.
        let air_time_cost = size / 2.0 + self.wait * (self.share_prices.price(contract, file) - 1.0);
        self.copy_costs.clear();
        self.copy_costs.extend(self.bare_gap_costs.iter().map(|gap_costs| size * (gap_costs + air_time_cost)));
        if contract.has_limits() {
            add_delays(contract, &self.timeline, file, self.strictness * self.wait, &mut self.copy_costs);
        }
        let named = requests.naming(file).iter().map(|&number| requests.get(number as usize));
        self.demand.gather(&self.timeline, file, named, &mut evaluator.calculator);
        self.profile.prepare(&self.timeline, size);

        let may_recount = contract.fixed_repeats().is_none();
        let partner = partner(carousel, file, &mut evaluator.random).map(|partner| self.timeline.places(partner));
        let mut placing = Placing {
            demand: &self.demand,
            profile: &mut self.profile,
            copy_costs: &self.copy_costs,
            gap_rule: GapRule {
                evenness: &evaluator.evenness,
                carousel,
                file,
                bare_length: self.timeline.lap_length().0,
                wait: self.wait,
                strictness: OWN_STRICTNESS.max(4.0 * self.strictness),
            },
            times: self.timeline.starts(),
            random: &mut evaluator.random,
            profiles_drawn: 0,
        };
        let (old_cost, mut best) = placing.settled(old.clone(), 2, false);
        let mut refused = 0;
        let evened = placing.evened(&best.copies, may_recount);
        if let Some(other) = evened.or_else(|| placing.alternative(&best.copies, partner, may_recount))
            && other.cost < best.cost + heat * size * self.wait * placing.random.exponential()
        {
            match other.copies.len() as isize - old.len() as isize {
                more if more == 0 || (may_recount && self.share_prices.allows(contract, file, more)) => best = other,
                more => refused = more,
            }
        }
        let places = self.lap.transmissions() as u64;
        let drawn = placing.profiles_drawn;
        evaluator.evaluations += drawn * places;
        evaluator.other_work += 500 + 15 * places + drawn * (300 + 8 * places + 10 * self.demand.entries() as u64);
        if may_recount {
            self.share_prices.learn(contract, file, refused);
        }
        if best.copies != old && (best.cost - old_cost).abs() > 1e-12 * length * self.wait {
            self.put(contract, file, &best.copies);
            evaluator.other_work += 20 * places;
        } else {
            self.timeline.retime(&self.lap.0, &self.sizes);
        }
    }

    /// Takes the old copies of `file` out, and puts new ones in front of the places `copies`.
    fn put(&mut self, contract: &Contract, file: File, copies: &[u32]) {
        let mut lap = Vec::with_capacity(self.lap.0.len() + copies.len());
        let mut gap_costs = Vec::with_capacity(lap.capacity());
        let mut copies = copies.iter().peekable();
        for (place, (&other, &bare)) in self.lap.0.iter().zip(&self.bare_gap_costs).enumerate() {
            while copies.next_if_eq(&&(place as u32)).is_some() {
                lap.push(file);
                gap_costs.push(bare);
            }
            if other != file {
                lap.push(other);
                gap_costs.push(bare);
            }
        }
        self.timeline.lay_out(&lap, &self.sizes);
        if self.strictness > UNYIELDING && contract.late_files(&self.timeline).next().is_some() {
            return self.timeline.lay_out(&self.lap.0, &self.sizes);
        }
        self.share_prices.add_copies(contract, file, lap.len() as isize - self.lap.transmissions() as isize);
        self.gap_costs.spread(
            &lap,
            self.timeline.places(file),
            self.sizes[file.index()].0 * OWN_GAP_COST,
            &mut gap_costs,
        );
        self.lap.0 = lap;
        self.gap_costs.at = gap_costs;
        self.is_measured = false;
    }
}

/// A file that is asked for together with `file`.
fn partner(carousel: &Carousel, file: File, random: &mut Random) -> Option<File> {
    let naming = carousel.requests().naming(file);
    let files = carousel.requests().get(*naming.get(random.below(naming.len()))? as usize).files;
    Some(files[random.below(files.len())]).filter(|&other| other != file)
}
