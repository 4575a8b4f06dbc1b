//! Made-up demand that changes.

use broadcast_wheel::{
    common::{Purpose, Random},
    model::Visits,
};

use crate::sites::Demand;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Change {
    /// The demand stays as it is.
    Steady,
    /// Some visits also read one of the latest stories, and new ones keep coming.
    Turnover,
    /// Near the log's end, many visits go over to new files for good.
    Takeover,
    /// Little by little, visits go over to other files of the same site.
    Drift,
    /// In the log, one visit polls a few files over and over.
    Monitor,
}

pub const CHANGES: [Change; 5] = [Change::Steady, Change::Turnover, Change::Takeover, Change::Drift, Change::Monitor];

impl Change {
    /// A log of `count` visits and the next period, of a strength that the seed decides. New files get numbers below
    /// twice the demand's.
    pub fn periods(self, demand: &mut Demand, count: usize, seed: u64) -> [Visits; 2] {
        let mut random = Random::new(seed, Purpose::Generator, 9);
        let files = demand.files;
        let strength = 0.2 + 0.8 * random.unit();
        let turning_point = 1.0 - random.log_uniform([0.02, 0.4]);
        let stories = random.log_uniform([4.0, 40.0]);
        let others = random.permutation(files);
        let steady = demand.visits(2 * count);
        let mut visits: Vec<Vec<usize>> = in_time(&steady).cloned().collect();
        for (place, visit) in visits.iter_mut().enumerate() {
            let time = place as f64 / count as f64;
            let is_touched = random.unit() < strength * if self == Self::Drift { time / 2.0 } else { 1.0 };
            match self {
                Self::Turnover if is_touched => visit.push(files + (stories * time - random.exponential()) as usize),
                Self::Takeover if is_touched && time > turning_point => {
                    visit.iter_mut().for_each(|file| *file += files)
                }
                Self::Drift if is_touched => visit.iter_mut().for_each(|file| *file = others[*file]),
                _ => {}
            }
        }
        if self == Self::Monitor {
            let requests: usize = visits[..count].iter().map(Vec::len).sum();
            let polls = others[..4].iter().copied().cycle().take((0.4 * strength * requests as f64) as usize);
            visits[random.below(count)] = polls.collect();
        }
        [&visits[..count], &visits[count..]].map(|period| Visits::in_time_order(period.to_vec()))
    }
}

pub fn in_time(visits: &Visits) -> impl Iterator<Item = &Vec<usize>> {
    visits.history().order.iter().map(|&place| &visits.distinct()[place as usize].files)
}
