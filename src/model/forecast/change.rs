//! Whether the demand has changed within the log. Each figure is compared with what the same visits give in shuffled
//! orders, so the tests assume nothing about the demand.

use std::collections::HashMap;

use super::blocks::BLOCKS;
use crate::{
    common::{Purpose, Random},
    model::Visits,
};

/// A figure must pass that of every shuffle. With ten figures, steady demand does so at most once in 30 times.
const SHUFFLES: usize = 300;
/// The latest stretches that are compared with all before them, in blocks.
const STRETCHES: [usize; 4] = [1, 3, 8, BLOCKS / 2];
/// Of a longer log, evenly spaced visits with about so many requests are looked at.
const MOST_REQUESTS: usize = 12_000;
/// How far a figure must be above the shuffles' mean to be worth a word.
const LEAST_DISTANCE: f64 = 0.05;
const LEAST_TURNOVER: f64 = 0.01;

#[derive(Debug, Clone, Copy)]
pub struct Turnover {
    /// The share of the second half's visits that want a file which the first half lacks.
    pub share: f64,
    /// That share among the visits that chance does not explain.
    pub excess: f64,
    /// How many such files there are, beyond chance.
    pub new_files: f64,
}

#[derive(Debug, Default)]
pub struct Change {
    /// How many of the last blocks differ most from those before them.
    pub latest_blocks: Option<usize>,
    /// Whether files steadily gain or lose in popularity.
    pub has_trend: bool,
    pub turnover: Option<Turnover>,
}

/// For each visit, its different files or steps, by number; and how many visits have each.
struct Features {
    of_visit: Vec<Vec<usize>>,
    totals: Vec<f64>,
}

impl Features {
    fn new(visits: &[&[usize]], step_length: usize) -> Self {
        let mut numbers: HashMap<&[usize], usize> = HashMap::new();
        let mut features = Self { of_visit: Vec::new(), totals: Vec::new() };
        for files in visits {
            let mut own = Vec::new();
            for step in files.windows(step_length) {
                let next = numbers.len();
                own.push(*numbers.entry(step).or_insert(next));
            }
            own.sort_unstable();
            own.dedup();
            features.totals.resize(numbers.len(), 0.0);
            own.iter().for_each(|&number| features.totals[number] += 1.0);
            features.of_visit.push(own);
        }
        features
    }

    /// For each stretch, the Bray–Curtis distance between its visits and the earlier ones. Also the second half's counts.
    fn distances(&self, latest_first: &[usize]) -> ([f64; STRETCHES.len()], Vec<f64>) {
        let mut counts = vec![0.0; self.totals.len()];
        let mut counted = 0;
        let distances = STRETCHES.map(|blocks| {
            let latest = (blocks * latest_first.len()).div_ceil(BLOCKS);
            for &visit in &latest_first[std::mem::replace(&mut counted, latest)..latest] {
                self.of_visit[visit].iter().for_each(|&number| counts[number] += 1.0);
            }
            let earlier = (latest_first.len() - latest) as f64;
            let (mut difference, mut sum) = (0.0, f64::MIN_POSITIVE);
            for (count, total) in counts.iter().zip(&self.totals) {
                let (late, early) = (count * earlier, (total - count) * latest as f64);
                difference += (late - early).abs();
                sum += late + early;
            }
            difference / sum
        });
        (distances, counts)
    }

    /// Cochran and Armitage's measure of a steady rise or fall, summed so that the more wanted count for more. It finds
    /// a slow drift that no one stretch shows.
    fn trend(&self, latest_first: &[usize]) -> f64 {
        let mut slopes = vec![0.0; self.totals.len()];
        for (place, &visit) in latest_first.iter().enumerate() {
            let from_middle = (place as f64 + 0.5) / latest_first.len() as f64 - 0.5;
            self.of_visit[visit].iter().for_each(|&number| slopes[number] += from_middle);
        }
        slopes.iter().zip(&self.totals).map(|(slope, total)| slope * slope / total.sqrt()).sum()
    }
}

/// What one order of the visits shows.
struct Figures {
    /// By files, and by steps from one file to the next.
    distances: [[f64; STRETCHES.len()]; 2],
    trend: f64,
    wants_new_file: f64,
    new_files: f64,
}

impl Figures {
    fn new(files: &Features, steps: &Features, latest_first: &[usize]) -> Self {
        let (by_files, in_second_half) = files.distances(latest_first);
        let is_new = |file: &usize| in_second_half[*file] == files.totals[*file];
        let second_half = &latest_first[..latest_first.len().div_ceil(2)];
        let wanting = second_half.iter().filter(|&&visit| files.of_visit[visit].iter().any(is_new)).count();
        Self {
            distances: [by_files, steps.distances(latest_first).0],
            trend: files.trend(latest_first),
            wants_new_file: wanting as f64 / second_half.len() as f64,
            new_files: (0..files.totals.len()).filter(is_new).count() as f64,
        }
    }
}

impl Change {
    /// `visits` are in the order of time.
    pub fn within(visits: &Visits) -> Self {
        let all = visits.history().order.iter().rev().map(|&place| &visits.distinct()[place as usize].files[..]);
        let spacing = all.clone().map(<[usize]>::len).sum::<usize>().div_ceil(MOST_REQUESTS);
        let sample: Vec<&[usize]> = all.step_by(spacing).collect();
        let [files, steps] = [1, 2].map(|step_length| Features::new(&sample, step_length));
        let mut order: Vec<usize> = (0..sample.len()).collect();
        let found = Figures::new(&files, &steps, &order);
        let mut random = Random::new(0, Purpose::Folds, 2);
        let shuffle = |_| {
            random.shuffle(&mut order);
            Figures::new(&files, &steps, &order)
        };
        let shuffled: Vec<Figures> = (0..SHUFFLES).map(shuffle).collect();
        let mean = |figure: &dyn Fn(&Figures) -> f64| shuffled.iter().map(figure).sum::<f64>() / SHUFFLES as f64;
        // How far the figure is above the shuffles' mean, where that counts.
        let clear_excess = |figure: &dyn Fn(&Figures) -> f64, least: f64| {
            let [excess, by_chance] =
                [figure(&found), shuffled.iter().map(figure).fold(0.0, f64::max)].map(|value| value - mean(figure));
            (excess > by_chance.max(least)).then_some(excess)
        };

        let tests = (0..STRETCHES.len()).flat_map(|stretch| [(0, stretch), (1, stretch)]);
        let clear = tests.filter_map(|(kind, stretch)| {
            Some((clear_excess(&|figures| figures.distances[kind][stretch], LEAST_DISTANCE)?, STRETCHES[stretch]))
        });
        let by_chance = mean(&|figures| figures.wants_new_file);
        Self {
            latest_blocks: clear.max_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, blocks)| blocks),
            has_trend: clear_excess(&|figures| figures.trend, 0.0).is_some(),
            turnover: clear_excess(&|figures| figures.wants_new_file, LEAST_TURNOVER).map(|_| Turnover {
                share: found.wants_new_file,
                excess: (found.wants_new_file - by_chance) / (1.0 - by_chance),
                new_files: found.new_files - mean(&|figures| figures.new_files),
            }),
        }
    }
}
