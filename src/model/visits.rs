//! Whole visits: the pairs they give, and how long they really wait.

use serde::{Deserialize, Serialize};

use super::{Demand, Mix, Pair, Request, Schedule};
use crate::common::{Invalid, sort_numbers};

/// The files that a client asked for, in order, and how many clients did just that.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Visit {
    pub files: Vec<usize>,
    pub count: u32,
}

impl Visit {
    fn distinct_files(&self) -> Vec<usize> {
        let mut files = self.files.clone();
        files.sort_unstable();
        files.dedup();
        files
    }

    /// The exact mean over arrival times. A client lands in a gap between its files with a chance
    /// in proportion to the gap, which gives the sum of squares.
    fn mean_wait(&self, request: Request, schedule: &Schedule) -> f64 {
        let lap = schedule.files() as f64;
        if request == Request::Imply {
            let steps = self.files.windows(2).map(|step| schedule.distance(step[0], step[1]) as f64);
            return lap / 2.0 + 1.0 + steps.sum::<f64>();
        }
        let mut slots: Vec<usize> = self.files.iter().map(|&file| schedule.slot(file)).collect();
        slots.sort_unstable();
        slots.push(slots[0] + schedule.files());
        let squares: f64 = slots.windows(2).map(|gap| ((gap[1] - gap[0]) as f64).powi(2)).sum();
        let until_first = squares / (2.0 * lap);
        1.0 + if request == Request::Or { until_first } else { lap - until_first }
    }
}

/// What is known of visits besides their files.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct History {
    /// For each visit in the order of time, its place in the list of visits. Empty where that order is not known.
    pub order: Vec<u32>,
    /// The share of all visits that also wanted, or only wanted, a file which was left out.
    pub incomplete: f64,
    /// Whether the order is that of a log's times, although it looks sorted.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_timed: bool,
    /// The share of all requests that one client made, over several visits, where that is too large.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dominant_client: Option<f64>,
}

/// Visits, with equal ones counted together.
#[derive(Debug, Clone, PartialEq)]
pub struct Visits {
    distinct: Vec<Visit>,
    history: History,
}

impl Visits {
    /// Empty visits are dropped, and so is a file asked for twice running.
    pub fn new(visits: Vec<Visit>) -> Self {
        Self::merged(visits, History::default())
    }

    pub fn in_time_order(visits: impl IntoIterator<Item = Vec<usize>>) -> Self {
        let visits: Vec<Visit> = visits.into_iter().map(|files| Visit { files, count: 1 }).collect();
        let order = (0..visits.len() as u32).collect();
        Self::merged(visits, History { order, ..History::default() })
    }

    /// Checks that `history` is that of `visits`.
    pub fn with_history(visits: Vec<Visit>, history: History) -> Result<Self, Invalid> {
        if ![history.incomplete, history.dominant_client.unwrap_or(0.0)].iter().all(|share| (0.0..=1.0).contains(share))
        {
            return Err(Invalid("\"incomplete\" and \"dominant_client\" must be shares from 0 to 1".into()));
        }
        let mut counts = vec![0; visits.len()];
        for &place in &history.order {
            let unknown = || Invalid(format!("\"order\" names visit {place}, but there are {}", visits.len()));
            *counts.get_mut(place as usize).ok_or_else(unknown)? += 1;
        }
        let misfit = visits.iter().zip(counts).position(|(visit, count)| visit.count != count);
        match misfit.filter(|_| !history.order.is_empty()) {
            Some(place) => Err(Invalid(format!("\"order\" must name visit {place} as often as its count says"))),
            None => Ok(Self::merged(visits, history)),
        }
    }

    fn merged(mut visits: Vec<Visit>, history: History) -> Self {
        let mut new_places = vec![None; visits.len()];
        visits.iter_mut().for_each(|visit| visit.files.dedup());
        let mut places: Vec<usize> = (0..visits.len()).collect();
        places.retain(|&place| !visits[place].files.is_empty() && visits[place].count > 0);
        sort_numbers(&mut places, &|a, b| visits[a].files.cmp(&visits[b].files));
        let mut distinct: Vec<Visit> = Vec::with_capacity(places.len());
        for place in places {
            let visit = Visit { files: std::mem::take(&mut visits[place].files), count: visits[place].count };
            match distinct.last_mut().filter(|last| last.files == visit.files) {
                Some(last) => last.count = last.count.saturating_add(visit.count),
                None => distinct.push(visit),
            }
            new_places[place] = Some(distinct.len() as u32 - 1);
        }
        distinct.shrink_to_fit();
        let order = history.order.iter().filter_map(|&place| new_places[place as usize]).collect();
        Self { distinct, history: History { order, ..history } }
    }

    /// The order of the visits is that of a log's times.
    pub fn timed(self) -> Self {
        Self { history: History { is_timed: true, ..self.history }, ..self }
    }

    pub fn distinct(&self) -> &[Visit] {
        &self.distinct
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    /// The visits without their order, as AND and OR see them.
    pub fn as_sets(&self) -> Self {
        Self::new(
            self.distinct.iter().map(|visit| Visit { files: visit.distinct_files(), count: visit.count }).collect(),
        )
    }

    /// The visits with each file's number changed, or the file left out.
    pub fn renumbered(&self, numbers: &[Option<usize>]) -> Self {
        let renumber = |visit: &Visit| Visit {
            files: visit.files.iter().filter_map(|&file| numbers[file]).collect(),
            count: visit.count,
        };
        let losing = self.share_that(|visit| visit.files.iter().any(|&file| numbers[file].is_none()));
        let incomplete = self.history.incomplete + (1.0 - self.history.incomplete) * losing;
        Self::merged(self.distinct.iter().map(renumber).collect(), History { incomplete, ..self.history.clone() })
    }

    pub fn share_that(&self, is_among: impl Fn(&Visit) -> bool) -> f64 {
        let among: u64 = self.distinct.iter().filter(|visit| is_among(visit)).map(|visit| u64::from(visit.count)).sum();
        among as f64 / self.count().max(1) as f64
    }

    /// How many visits want each of `files` files.
    pub fn visitors(&self, files: usize) -> Vec<u64> {
        let mut visitors = vec![0; files];
        let mut last_counted = vec![usize::MAX; files];
        for (place, visit) in self.distinct.iter().enumerate() {
            for &file in visit.files.iter().filter(|&&file| std::mem::replace(&mut last_counted[file], place) != place)
            {
                visitors[file] += u64::from(visit.count);
            }
        }
        visitors
    }

    /// The visits with a run of numbers in place of each file.
    pub fn expanded(&self, numbers: &[std::ops::Range<usize>]) -> Self {
        let files = |visit: &Visit| visit.files.iter().flat_map(|&file| numbers[file].clone()).collect();
        Self::new(self.distinct().iter().map(|visit| Visit { files: files(visit), count: visit.count }).collect())
    }

    pub fn count(&self) -> u64 {
        self.distinct.iter().map(|visit| u64::from(visit.count)).sum()
    }

    /// How many pairs [`Self::either_order`] has to count.
    pub fn pairs_to_count(&self) -> u64 {
        self.distinct.iter().map(|visit| (visit.distinct_files().len() as u64).pow(2) / 2).sum()
    }

    /// For AND and OR: each visit's weight of 1 is shared among its distinct pairs.
    pub fn either_order(&self, files: usize) -> Demand {
        let sets: Vec<Vec<usize>> = self.distinct.iter().map(Visit::distinct_files).collect();
        let mut partners: Vec<Vec<(&[usize], f64)>> = vec![Vec::new(); files];
        for (set, visit) in sets.iter().zip(&self.distinct) {
            let count = f64::from(visit.count);
            if let [only] = set[..] {
                partners[only].push((set, count));
                continue;
            }
            let share = count / (set.len() * (set.len() - 1) / 2) as f64;
            for (index, &file) in set.iter().enumerate() {
                partners[file].push((&set[index + 1..], share));
            }
        }
        // Row by row, so that memory follows the distinct pairs and not the pairs counted.
        let mut row = vec![0.0; files];
        let mut pairs = Vec::new();
        for (from, lists) in partners.iter().enumerate().filter(|(_, lists)| !lists.is_empty()) {
            for &(later, share) in lists {
                later.iter().for_each(|&to| row[to] += share);
            }
            for (to, weight) in row.iter_mut().enumerate().skip(from).filter(|(_, weight)| **weight > 0.0) {
                pairs.push(Pair { from, to, weight: std::mem::take(weight) });
            }
        }
        Demand::new(pairs)
    }

    /// For IMPLY: a weight of 1 for each step to a different file.
    pub fn in_order(&self) -> Demand {
        let mut pairs = Vec::new();
        for Visit { files, count } in &self.distinct {
            let pair = |from, to| Pair { from, to, weight: f64::from(*count) };
            match files[..] {
                [only] => pairs.push(pair(only, only)),
                _ => pairs.extend(files.windows(2).map(|step| pair(step[0], step[1]))),
            }
        }
        Demand::new(pairs)
    }

    /// The mean wait of whole visits: for all their files (AND), any one (OR), or each in turn (IMPLY).
    pub fn mean_wait(&self, mix: Mix, schedule: &Schedule) -> f64 {
        let total = |request| -> f64 {
            self.distinct.iter().map(|visit| f64::from(visit.count) * visit.mean_wait(request, schedule)).sum()
        };
        mix.parts().map(|(request, share)| share * total(request)).sum::<f64>() / self.count() as f64
    }
}
