//! Cuts visits into folds, each of which is held out once while a lap is planned on the others.

use std::collections::{HashMap, HashSet};

use super::{BlockScore, FoldScore, novelty::share_catalogued};
use crate::{
    common::{Purpose, Random, sort_numbers},
    model::{
        Scenario, Visit, Visits,
        carousel::{Carousel, FittedLap},
    },
    terms::Lap,
};

pub const FOLDS: usize = 4;
/// A fold is priced block by block. The differences between the blocks give the interval.
const BLOCKS_A_FOLD: usize = 5;
pub(super) const BLOCKS: usize = FOLDS * BLOCKS_A_FOLD;
/// Equal visits with no order of time go to the blocks in at most this many lots.
const MOST_LOTS: u32 = 256;
/// With fewer different first files, visits may stand in groups by chance or by a change in demand.
const FEWEST_GROUPS_IF_SORTED: usize = 8;

#[derive(Debug)]
pub struct Fold {
    /// With the visits of the other folds. It has every file, so that its laps are as long as the plan's.
    pub training: Scenario,
    /// Numbered as in `training`. They lack the files that a lap planned on the other folds would not have had.
    pub held_out: Vec<Visits>,
    current: Option<FittedLap>,
}

impl Fold {
    /// `visits` are those of `scenario`, and at least [`BLOCKS`].
    pub fn new(scenario: &Scenario, visits: &Visits, number: usize) -> Self {
        let mut blocks = if has_time_order(visits) { blocks_by_time(visits) } else { blocks_by_chance(visits) };
        let held_out: Vec<Vec<Visit>> = blocks.drain(number * BLOCKS_A_FOLD..(number + 1) * BLOCKS_A_FOLD).collect();
        let training = blocks.concat();
        let order = listing(scenario, &training);
        // Terms that are barely met may find no lap in another order.
        let (listed, order) = match scenario.relisted(&order) {
            Ok(relisted) => (relisted, order),
            Err(_) => (scenario.clone(), (0..scenario.files()).collect()),
        };
        let mut numbers = vec![None; order.len()];
        order.iter().enumerate().for_each(|(number, &file)| numbers[file] = Some(number));
        let training = Visits::new(training).renumbered(&numbers);

        let visitors = training.visitors(order.len());
        let catalogued = share_catalogued(scenario, visits);
        let mut random = Random::new(0, Purpose::Folds, 1);
        for number in &mut numbers {
            number.take_if(|&mut file| visitors[file] == 0 && random.unit() >= catalogued);
        }
        Self {
            training: listed.for_visits(training),
            held_out: held_out.into_iter().map(|block| Visits::new(block).renumbered(&numbers)).collect(),
            current: scenario.current_lap().and_then(Result::ok),
        }
    }

    /// `carousel` has the files and terms of [`Self::training`].
    pub fn score(&self, carousel: &Carousel, lap: &Lap) -> FoldScore {
        let score = |block: &Visits| {
            let judge = carousel.for_visits(block.clone());
            let wait = judge.access_time(lap);
            let baseline_wait = match &self.current {
                // Where the current lap serves none of a block's visits, the block speaks for neither.
                Some(current) => wait_on(current, &judge).unwrap_or(wait),
                None => judge.access_time(&carousel.once_lap()),
            };
            BlockScore { weight: weight(&judge), wait, baseline_wait }
        };
        let training = self.training.visits().expect("it was made from visits");
        FoldScore {
            fit: carousel.for_visits(training.clone()).access_time(lap),
            blocks: self.held_out.iter().filter(|block| block.count() > 0).map(score).collect(),
        }
    }
}

/// The wait of `judge`'s visits on a lap that numbers the files its own way, and may lack some.
fn wait_on(current: &FittedLap, judge: &Carousel) -> Option<f64> {
    let known: HashMap<&String, usize> = current.scenario.names().iter().zip(0..).collect();
    let numbers: Vec<Option<usize>> = judge.given().names().iter().map(|name| known.get(name).copied()).collect();
    let served = Some(judge.given().visits()?.renumbered(&numbers)).filter(|served| served.count() > 0)?;
    Some(Carousel::new(&current.scenario.for_visits(served), judge.mix()).access_time(&current.lap))
}

/// Whole visits count alike; in pairs, a visit counts once for each of its steps under IMPLY.
fn weight(carousel: &Carousel) -> f64 {
    let scenario = carousel.given();
    match scenario.visits().filter(|_| scenario.terms().whole_visits) {
        Some(visits) => visits.count() as f64,
        None => carousel.mix().parts().map(|(request, share)| share * scenario.demand(request).total()).sum(),
    }
}

/// The files as an input with only the `training` visits would list them.
/// The scenario's own order would leak held-out visits to the search's starts and to the baseline.
fn listing(scenario: &Scenario, training: &[Visit]) -> Vec<usize> {
    let mut is_listed = vec![false; scenario.files()];
    let requests = training.iter().flat_map(|visit| visit.files.iter().copied());
    let mut order: Vec<usize> = requests.filter(|&file| !std::mem::replace(&mut is_listed[file], true)).collect();
    let seen = order.len();
    order.extend((0..scenario.files()).filter(|&file| !is_listed[file]));
    sort_numbers(&mut order[seen..], &|one, other| scenario.names()[one].cmp(&scenario.names()[other]));
    order
}

/// The rows of a list that was sorted by content tell no time.
fn has_time_order(visits: &Visits) -> bool {
    let first_file = |&place: &u32| visits.distinct()[place as usize].files[0];
    let mut groups: Vec<usize> = visits.history().order.iter().map(first_file).collect();
    groups.dedup();
    let is_sorted =
        groups.len() >= FEWEST_GROUPS_IF_SORTED && HashSet::<&usize>::from_iter(&groups).len() == groups.len();
    !groups.is_empty() && !is_sorted
}

fn blocks_by_time(visits: &Visits) -> Vec<Vec<Visit>> {
    let order = &visits.history().order;
    let visit = |&place: &u32| Visit { files: visits.distinct()[place as usize].files.clone(), count: 1 };
    let start = |block: usize| block * order.len() / BLOCKS;
    (0..BLOCKS).map(|block| order[start(block)..start(block + 1)].iter().map(visit).collect()).collect()
}

fn blocks_by_chance(visits: &Visits) -> Vec<Vec<Visit>> {
    let mut random = Random::new(0, Purpose::Folds, 0);
    let mut blocks = vec![Vec::new(); BLOCKS];
    for Visit { files, count } in visits.distinct() {
        let lots = MOST_LOTS.min(*count);
        let mut counts = [0; BLOCKS];
        for lot in 0..lots {
            counts[random.below(BLOCKS)] += count / lots + u32::from(lot < count % lots);
        }
        for (block, count) in blocks.iter_mut().zip(counts).filter(|&(_, count)| count > 0) {
            block.push(Visit { files: files.clone(), count });
        }
    }
    blocks.iter_mut().for_each(|block| random.shuffle(block));
    blocks
}
