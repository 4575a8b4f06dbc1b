//! Prices the folds' laps and the baseline on the visits that were held out.

use std::{collections::HashMap, ops::Range};

use super::{
    Blocks, Estimate, FOLDS, Fold, Forecast, HeldOut, WarningKind,
    blocks::BLOCKS,
    estimate::{BlockScore, Evidence, Latest},
    novelty::share_catalogued,
};
use crate::{
    model::{Visits, carousel::Carousel},
    terms::Lap,
};

/// Of a larger log, a sample is priced: so many requests of each block, and of any longer stretch.
const REQUESTS_A_BLOCK: usize = 2_500;
const REQUESTS_A_STRETCH: usize = 40_000;

/// One block, as one fold's lap could serve it.
struct Trial {
    fold: usize,
    block: usize,
    judge: Carousel,
}

pub struct Validation<'a> {
    carousel: &'a Carousel,
    visits: &'a Visits,
    blocks: Blocks<'a>,
    folds: Vec<Fold>,
    current: Option<(Carousel, Lap)>,
}

impl<'a> Validation<'a> {
    /// `visits` are those of `carousel`.
    pub fn new(carousel: &'a Carousel, visits: &'a Visits) -> Self {
        let blocks = Blocks::new(visits);
        let folds = (0..FOLDS).map(|number| Fold::new(carousel.given(), &blocks, number)).collect();
        let current = carousel.given().current_lap().and_then(Result::ok);
        let current = current.filter(|current| current.scenario.check_mix(carousel.mix()).is_ok());
        let current = current.map(|current| (Carousel::new(&current.scenario, carousel.mix()), current.lap));
        Self { carousel, visits, blocks, folds, current }
    }

    /// Gives `forecast` its estimate. With no `laps` of the folds, it keeps its waits and gets a new baseline.
    pub fn conclude(&self, forecast: &mut Forecast, plan: &Lap, laps: &[Lap]) {
        let samples: Vec<Visits> = (0..BLOCKS).map(|block| self.block(block)).collect();
        let mut scores = Vec::new();
        let mut waits = Vec::new();
        for Trial { fold, block, judge } in self.trials(&samples) {
            let known = || forecast.held_out.as_ref()?.waits.get(waits.len()).copied();
            let Some(wait) = laps.get(fold).map(|lap| judge.access_time(lap)).or_else(known) else { break };
            // Where the current lap serves none of a block's visits, the block speaks for neither.
            let baseline_wait = self.baseline_wait(&judge, &self.folds[fold].once_lap(&judge)).unwrap_or(wait);
            scores.push(BlockScore { block, weight: weight(&judge), wait, baseline_wait });
            waits.push(wait);
        }
        let kept = forecast.held_out.take().filter(|_| laps.is_empty());
        let search_gain = kept.map_or_else(|| self.search_gain(plan, laps), |kept| kept.search_gain);
        let drift =
            forecast.warnings().iter().find(|warning| warning.kind == WarningKind::Drift && warning.share > 0.0);
        let latest = drift.map(|drift| self.latest(plan, (drift.share * BLOCKS as f64).round() as usize));
        let of_plan =
            samples.into_iter().enumerate().filter(|_| self.blocks.are_in_time).filter_map(|(block, visits)| {
                let judge = self.carousel.for_visits(Some(visits).filter(|visits| visits.count() > 0)?);
                Some(BlockScore { block, weight: weight(&judge), wait: judge.access_time(plan), baseline_wait: 0.0 })
            });
        let (planned, visits) = (self.carousel.access_time(plan), self.visits.count());
        forecast.estimate = Estimate::new(&Evidence {
            held_out: scores,
            of_plan: of_plan.collect(),
            search_gain,
            planned,
            latest,
            visits,
        });
        forecast.held_out = Some(HeldOut { waits, search_gain });
    }

    fn trials(&self, samples: &[Visits]) -> impl Iterator<Item = Trial> {
        let catalogued = share_catalogued(&self.visits.visitors(self.carousel.given().files()), 0.0);
        self.folds.iter().enumerate().flat_map(move |(number, fold)| {
            let known = fold.known_files(catalogued);
            fold.held_out.clone().filter_map(move |block| {
                let served = Some(samples[block].renumbered(&known)).filter(|served| served.count() > 0)?;
                Some(Trial { fold: number, block, judge: self.carousel.for_visits(served) })
            })
        })
    }

    fn block(&self, block: usize) -> Visits {
        self.blocks.sample(std::slice::from_ref(&(block..block + 1)), REQUESTS_A_BLOCK, block)
    }

    fn judge(&self, blocks: &[Range<usize>]) -> Carousel {
        self.carousel.for_visits(self.blocks.sample(blocks, REQUESTS_A_STRETCH, BLOCKS))
    }

    /// A fold's lap should suit the visits that it saw at least as well as the plan does. Where it does not, its
    /// search was shorter or had only a sample. This is the plan's wait as a share of the folds', for those visits.
    fn search_gain(&self, plan: &Lap, laps: &[Lap]) -> f64 {
        let (mut of_plan, mut of_folds) = (0.0, 0.0);
        for (fold, lap) in self.folds.iter().zip(laps) {
            let judge = self.judge(&fold.seen);
            of_plan += judge.access_time(plan);
            of_folds += judge.access_time(lap);
        }
        (of_plan / of_folds).min(1.0)
    }

    fn latest(&self, plan: &Lap, blocks: usize) -> Latest {
        let judge = self.judge(std::slice::from_ref(&(BLOCKS - blocks.clamp(1, BLOCKS)..BLOCKS)));
        let wait = judge.access_time(plan);
        Latest { wait, baseline_wait: self.baseline_wait(&judge, &judge.once_lap()).unwrap_or(wait) }
    }

    /// The current lap numbers the files its own way, and may lack some.
    fn baseline_wait(&self, judge: &Carousel, once: &Lap) -> Option<f64> {
        let Some((current, lap)) = &self.current else { return Some(judge.access_time(once)) };
        let known: HashMap<&String, usize> = current.given().names().iter().zip(0..).collect();
        let numbers: Vec<Option<usize>> = judge.given().names().iter().map(|name| known.get(name).copied()).collect();
        let served = Some(judge.given().visits()?.renumbered(&numbers)).filter(|served| served.count() > 0)?;
        Some(current.for_visits(served).access_time(lap))
    }
}

/// Whole visits count alike; in pairs, a visit counts once for each of its steps under IMPLY.
fn weight(carousel: &Carousel) -> f64 {
    let scenario = carousel.given();
    match scenario.visits().filter(|_| scenario.terms().whole_visits) {
        Some(visits) => visits.count() as f64,
        None => carousel.mix().parts().map(|(request, share)| share * scenario.demand(request).total()).sum(),
    }
}
