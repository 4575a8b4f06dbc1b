//! All that a comparison has measured.

use super::{Comparison, Entrant, Measurement, Run, Yardstick};
use crate::{common::ranked, search::is_tie};

/// A bound is worth a word where it leaves so little of the saving in doubt.
const TELLING_SHARE: f64 = 0.95;

impl Yardstick {
    /// In percent: 0 for the mean of a random order, and 100 for the best. Where no order saves anything, all have 100.
    pub fn share(&self, access_time: f64) -> f64 {
        if self.random_mean <= self.best || is_tie(self.random_mean, self.best) {
            return 100.0;
        }
        100.0 * (self.random_mean - access_time) / (self.random_mean - self.best)
    }

    /// How much of the possible saving the best order is sure to have.
    fn certified(&self) -> f64 {
        self.bound.map_or(0.0, |bound| (self.random_mean - self.best) / (self.random_mean - bound))
    }
}

pub struct Results {
    pub comparison: Comparison,
    /// For each entrant, its run with each seed.
    pub runs: Vec<Vec<Run>>,
    /// For each instance. No run has beaten it.
    pub yardsticks: Vec<Yardstick>,
}

impl Results {
    /// From the measurements of [`Comparison::trials`], in the same order.
    pub fn new(comparison: Comparison, measurements: impl Iterator<Item = Measurement>) -> Self {
        let mut runs = vec![Vec::new(); comparison.entrants.len()];
        let mut yardsticks: Vec<Yardstick> = Vec::new();
        let mut entrant = 0;
        for measurement in measurements {
            match measurement {
                Measurement::Yardstick(yardstick) => yardsticks.push(yardstick),
                Measurement::Run(run) => {
                    yardsticks.last_mut().into_iter().for_each(|known| known.best = known.best.min(run.access_time));
                    runs[entrant].push(run);
                    entrant = (entrant + 1) % runs.len();
                }
            }
        }
        Self { comparison, runs, yardsticks }
    }

    pub fn entrants(&self) -> &[Entrant] {
        &self.comparison.entrants
    }

    /// For the seed at this place.
    pub fn yardstick(&self, place: usize) -> &Yardstick {
        self.yardsticks.get(place).unwrap_or(&self.yardsticks[0])
    }

    /// The share of the possible saving in each of an entrant's runs.
    pub fn shares(&self, entrant: usize) -> Vec<f64> {
        self.runs[entrant].iter().enumerate().map(|(place, run)| self.yardstick(place).share(run.access_time)).collect()
    }

    pub fn mean_share(&self, entrant: usize) -> f64 {
        self.shares(entrant).iter().sum::<f64>() / self.runs[entrant].len() as f64
    }

    pub fn mean_tries(&self, entrant: usize) -> f64 {
        self.runs[entrant].iter().map(|run| run.evaluations as f64).sum::<f64>() / self.runs[entrant].len() as f64
    }

    /// The entrants, best first.
    pub fn by_share(&self) -> Vec<usize> {
        ranked(&(0..self.runs.len()).map(|entrant| self.mean_share(entrant)).collect::<Vec<_>>())
    }

    /// What 100% stands for.
    pub fn yardstick_name(&self) -> &'static str {
        if self.yardsticks.iter().all(|yardstick| yardstick.is_proven) { "proven optimum" } else { "best order known" }
    }

    /// Explains the shares, and says how far the yardstick can be trusted.
    pub fn about_shares(&self) -> String {
        let proven = self.yardsticks.iter().filter(|yardstick| yardstick.is_proven).count();
        let open = self.yardsticks.iter().filter(|yardstick| !yardstick.is_proven);
        let certified = open.map(Yardstick::certified).fold(1.0, f64::min);
        let trust = match proven {
            _ if proven == self.yardsticks.len() => String::new(),
            _ if certified >= TELLING_SHARE => {
                format!(
                    " A bound shows that it has at least {}% of all that is possible.",
                    (1e3 * certified).floor() / 10.0
                )
            }
            0 => " A better order may exist.".into(),
            _ => format!(" It is proven optimal on {proven} of the {} instances.", self.yardsticks.len()),
        };
        format!("A share of 0% is the mean of a random order, and 100% is the {}.{trust}", self.yardstick_name())
    }
}
