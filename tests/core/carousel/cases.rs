//! Random carousels, each with its oracle.

use std::sync::Arc;

use broadcast_wheel::{
    common::{Invalid, Random},
    model::{Mix, Problem, Scenario, Visit, Visits, carousel::Carousel},
    search::lap::Evenness,
    terms::{Lap, RepeatMode, Terms},
};

use super::oracle::{Oracle, files_of};
use crate::support::*;

pub const PROBLEMS: [Problem; 4] = [Problem::And, Problem::Or, Problem::Imply, Problem::Aoi];
pub const HARBOUR_LOG: &[u8] = include_bytes!("../../../www/examples/harbour.log");
pub const HARBOUR_CATALOGUE: &[u8] = include_bytes!("../../../www/examples/harbour-catalogue.csv");

pub struct Case {
    pub oracle: Oracle,
    pub terms: Terms,
}

impl Case {
    /// Whole visits, and each file once.
    pub fn new(sizes: Vec<f64>, visits: Vec<Vec<usize>>, problem: Problem) -> Self {
        let terms = Terms { whole_visits: true, sizes: sizes.iter().copied().map(Some).collect(), ..Terms::default() };
        Self { oracle: Oracle { sizes, visits, mix: problem.mix(Mix::PAPER) }, terms }
    }

    /// The seed also picks the problem, and whether sizes differ. The first files are the popular ones.
    pub fn random(files: usize, visits: usize, seed: u64) -> Self {
        let mut random = random(seed);
        let size = |_| if seed % 8 < 4 { 1.0 } else { [1.0, 1.5, 2.0, 3.25][random.below(4)] };
        let sizes = (0..files).map(size).collect();
        let visit = |_| {
            let length = 1 + random.below(5);
            let mut visit: Vec<usize> = (0..length).map(|_| (files as f64 * random.unit().powi(3)) as usize).collect();
            visit.dedup();
            visit
        };
        Self::new(sizes, (0..visits).map(visit).collect(), PROBLEMS[seed as usize % 4])
    }

    pub fn given(mut self, repeats: impl IntoIterator<Item = u32>) -> Self {
        self.terms.repeats = repeats.into_iter().map(Some).collect();
        self
    }

    pub fn auto(mut self, stretch: f64) -> Self {
        (self.terms.repeat_mode, self.terms.stretch) = (Some(RepeatMode::Auto), stretch);
        self
    }

    /// The providers take turns at owning a file.
    pub fn sharing(mut self, shares: &[f64]) -> Self {
        self.terms.providers =
            (0..self.oracle.sizes.len()).map(|file| Some(format!("p{}", file % shares.len()))).collect();
        self.terms.shares = shares.iter().enumerate().map(|(number, &share)| (format!("p{number}"), share)).collect();
        self
    }

    pub fn scenario(&self) -> Result<Scenario, Invalid> {
        let files = self.oracle.sizes.len();
        let visits =
            Visits::new(self.oracle.visits.iter().map(|files| Visit { files: files.clone(), count: 1 }).collect());
        let names = (0..files).map(|file| format!("f{file}")).collect();
        let scenario = Scenario::from_two(names, visits.either_order(files), visits.in_order()).with_visits(visits);
        scenario.with_terms(&|terms| *terms = self.terms.clone())
    }

    pub fn carousel(&self) -> Arc<Carousel> {
        Arc::new(Carousel::new(&self.scenario().unwrap(), self.oracle.mix))
    }

    fn due(&self, file: usize) -> usize {
        self.terms.repeats.get(file).map_or(1, |repeats| repeats.unwrap() as usize)
    }

    pub fn longest_lap(&self) -> f64 {
        let stretch = if self.terms.repeat_mode == Some(RepeatMode::Auto) { self.terms.stretch } else { 1.0 };
        stretch * self.oracle.sizes.iter().enumerate().map(|(file, size)| size * self.due(file) as f64).sum::<f64>()
    }

    pub fn allows(&self, lap: &[usize]) -> bool {
        let (shares, length) = (&self.terms.shares, self.oracle.length(lap));
        let is_sent_enough = |file| lap.iter().filter(|&&sent| sent == file).count() >= self.due(file);
        let gets_its_share = |provider: usize| {
            let own: Vec<usize> = lap.iter().copied().filter(|file| file % shares.len() == provider).collect();
            let promised = shares[provider].1 / shares.iter().map(|(_, share)| share).sum::<f64>();
            (self.oracle.length(&own) / length - promised).abs() <= 0.01
        };
        let is_in_time = |(file, limit): (usize, &Option<f64>)| {
            limit.is_none_or(|limit| self.oracle.worst_wait(lap, file) <= limit + 1e-9)
        };
        length <= self.longest_lap()
            && (0..self.oracle.sizes.len()).all(is_sent_enough)
            && (0..shares.len()).all(gets_its_share)
            && self.terms.max_waits.iter().enumerate().all(is_in_time)
    }

    /// Every file, and `extra` more transmissions, in any order.
    pub fn random_lap(&self, extra: usize, random: &mut Random) -> Lap {
        let files = self.oracle.sizes.len();
        let mut lap = Lap::of((0..files).chain((0..extra).map(|_| random.below(files))));
        random.shuffle(&mut lap.0);
        lap
    }

    /// `lap` must be allowed, and wait no longer than the `optimum`, or than the best lap that is spread evenly.
    #[track_caller]
    pub fn assert_optimal(&self, lap: &Lap, optimum: f64, label: &str) {
        let wait = self.oracle.mean_wait(&files_of(lap));
        let carousel = self.carousel();
        let is_even =
            |lap: &[usize]| Evenness::new(&carousel).factor(&carousel.timeline(&Lap::of(lap.to_vec()))) == 1.0;
        let best_even = || self.oracle.optimum(self.longest_lap(), &|lap| self.allows(lap) && is_even(lap));
        assert!(self.allows(&files_of(lap)), "{label}");
        assert!(
            wait < optimum + 1e-9 || best_even().is_none_or(|even| wait < even + 1e-9),
            "{label}: {wait} for {optimum}"
        );
    }

    #[track_caller]
    pub fn assert_price(&self, lap: &Lap, access_time: f64) {
        assert_close(access_time, self.oracle.mean_wait(&files_of(lap)), 1e-9 * access_time);
    }
}
