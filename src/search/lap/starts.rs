//! Laps to start from: a small family, in which a few numbers are searched at random.

use serde::{Deserialize, Serialize};

use super::{evaluator::Evaluator, layout::in_rounds, rates::SHARPNESSES, tables::Tables};
use crate::{
    common::Random,
    model::{Schedule, carousel::Carousel},
    search::Candidate,
    terms::{AirTime, Contract, File, Lap},
};

const ROUNDS: [u32; 12] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
/// Parameters that did well on generated visits: the sharpness, the fill, the rounds, and whether in step and capped.
const USUAL: [(usize, f64, usize, bool, bool); 9] = [
    (1, 1.0, 5, true, true),
    (3, 1.0, 0, false, false),
    (2, 1.0, 5, true, false),
    (3, 0.6, 3, true, false),
    (1, 1.0, 7, true, false),
    (2, 1.0, 1, false, false),
    (1, 1.0, 0, true, false),
    (0, 0.6, 3, true, true),
    (3, 1.0, 6, true, true),
];

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct StartParameters {
    sharpness: usize,
    /// The rates are raised to this power. Below 1, they are more alike.
    contrast: f64,
    /// The share of the stretch beyond 1 that is used.
    fill: f64,
    /// An index into `ROUNDS`.
    rounds: usize,
    /// Whether repeats divide the rounds, and are at most one a round. Such files keep in step.
    in_step: bool,
    capped: bool,
}

impl StartParameters {
    fn usual(index: usize) -> Self {
        let (sharpness, fill, rounds, in_step, capped) = USUAL[index];
        Self { sharpness, contrast: 1.0, fill, rounds, in_step, capped }
    }

    pub fn random(random: &mut Random) -> Self {
        (0..2).fold(Self::usual(random.below(USUAL.len())), |parameters, _| parameters.varied(random))
    }

    fn varied(mut self, random: &mut Random) -> Self {
        loop {
            match random.below(7) {
                0 => self.sharpness = random.below(SHARPNESSES),
                1 => self.contrast = (self.contrast * random.log_uniform([0.7, 1.4])).clamp(0.2, 2.0),
                2 => self.fill = (self.fill * random.log_uniform([0.5, 2.0])).clamp(0.02, 1.0),
                3 | 4 => self.rounds = (self.rounds + random.below(5)).saturating_sub(2).min(ROUNDS.len() - 1),
                5 => self.in_step = !self.in_step,
                _ => self.capped = !self.capped,
            }
            if random.below(2) == 0 {
                return self;
            }
        }
    }

    /// None where the shares or the limits cannot be met this way.
    fn lap(&self, tables: &Tables, master: &[usize], evaluator: &mut Evaluator) -> Option<Lap> {
        let contract = tables.carousel.contract();
        let lay_out = |repeats: &[u32]| in_rounds(master, repeats, contract.sizes(), ROUNDS[self.rounds]);
        evaluator.allowed_lap(contract, &|contract| self.repeats(tables, contract), &lay_out)
    }

    fn repeats(&self, tables: &Tables, contract: &Contract) -> Option<Vec<u32>> {
        let rounds = ROUNDS[self.rounds];
        let rates: Vec<f64> = tables.rates(self.sharpness).iter().map(|&rate| libm::pow(rate, self.contrast)).collect();
        let length = length_at(&tables.carousel, self.fill);
        let most = if self.capped && rounds > 1 { f64::from(rounds) } else { f64::INFINITY };
        if !self.in_step {
            return contract.allot_rounded(&rates, length, &|count| ((count.min(most) + 0.5) as u32).max(1));
        }
        // Halve the rounds for as long as that gives a whole number, or double them.
        let odd = rounds >> rounds.trailing_zeros();
        let nearest_in_step = |count: f64| {
            let steps = count.min(most) / f64::from(odd) * std::f64::consts::SQRT_2;
            if steps < 1.0 { 1 } else { odd << (steps as u32).ilog2().min(15) }
        };
        contract.allot_rounded(&rates, length, &nearest_in_step)
    }
}

/// A hill climb among the parameters, for one master order.
#[derive(Debug)]
pub struct Starts {
    master: Schedule,
    /// With none, the usual parameters come first.
    first: Option<StartParameters>,
    pub tried: usize,
    pub best: Option<(StartParameters, Candidate<Lap>)>,
}

impl Starts {
    pub fn new(master: Schedule, first: Option<StartParameters>) -> Self {
        Self { master, first, tried: 0, best: None }
    }

    /// Prices one more lap.
    pub fn step(&mut self, tables: &Tables, evaluator: &mut Evaluator) {
        let parameters = match (self.first, &self.best) {
            (None, _) if self.tried < USUAL.len() => StartParameters::usual(self.tried),
            (_, Some((best, _))) => best.varied(&mut evaluator.random),
            (Some(first), None) => first.varied(&mut evaluator.random),
            (None, None) => StartParameters::random(&mut evaluator.random),
        };
        self.tried += 1;
        evaluator.other_work += 300 * self.master.files() as u64;
        let Some(lap) = parameters.lap(tables, self.master.order(), evaluator) else { return };
        let start = evaluator.price(&tables.carousel, lap);
        if self.best.as_ref().is_none_or(|(_, best)| start.score < best.score) {
            self.best = Some((parameters, start));
        }
    }
}

/// The length that uses the share `fill` of the room between the shortest lap and the longest that is worth having.
pub fn length_at(carousel: &Carousel, fill: f64) -> AirTime {
    let contract = carousel.contract();
    let shortest = contract.length(contract.fewest_repeats()).0;
    // A lap in which every file must go out twice is little better than its half.
    let gaps = (0..contract.files()).map(|file| contract.longest_gap(File::new(file)));
    let widest = gaps.fold(0.0, f64::max);
    let largest = contract.sizes().iter().map(|size| size.0).fold(0.0, f64::max);
    let longest =
        contract.longest_lap().0.min(if widest >= shortest { shortest.max(widest - largest) } else { f64::INFINITY });
    AirTime(longest - (1.0 - fill) * (longest - shortest))
}
