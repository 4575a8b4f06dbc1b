//! How the race came out.

use crate::{common::sort_items, page::State, search::is_tie};

/// The lanes that have an order, each with its wait.
#[derive(Debug, Clone)]
pub struct RaceResult {
    /// All with the least wait, in the order of their lanes.
    pub winners: Vec<(usize, f64)>,
    /// Best first.
    pub others: Vec<(usize, f64)>,
}

impl RaceResult {
    /// None for a tie.
    pub fn winner(&self) -> Option<usize> {
        if let [(lane, _)] = self.winners[..] { Some(lane) } else { None }
    }
}

impl State {
    /// None until the race is over, and where it is no race.
    pub fn race_result(&self) -> Option<RaceResult> {
        let waits: Vec<(usize, f64)> =
            self.positions().map(|(lane, position)| (lane, position.access_time())).collect();
        let least = waits.iter().map(|&(_, wait)| wait).reduce(f64::min)?;
        let (winners, mut others): (Vec<_>, Vec<_>) = waits.into_iter().partition(|&(_, wait)| is_tie(wait, least));
        sort_items(&mut others, |a, b| a.1.total_cmp(&b.1));
        (self.session.race.is_over() && !self.is_one_climb()).then_some(RaceResult { winners, others })
    }
}
