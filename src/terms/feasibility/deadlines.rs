//! Sends each limited file just in time, earliest deadline first (Liu and Layland 1973), and the others in between.
//!
//! It finds laps in which the limits take most of the air time. It looks only one copy of each file ahead, and a lap
//! must also close on itself, so a few gaps may still be too long.

use super::Contract;
use crate::{
    common::sort_numbers,
    terms::{MAX_TRANSMISSIONS, lap::Lap, units::File},
};

struct Sender<'a> {
    contract: &'a Contract,
    /// The share of each longest gap that is used.
    caution: f64,
    /// The moment by which each limited file must next have ended, earliest first.
    deadlines: Vec<(f64, File)>,
    time: f64,
    lap: Vec<File>,
}

/// A lap with the transmissions `others` in their order. None if it gets too long. It uses up `work`.
pub fn just_in_time(contract: &Contract, others: &[File], caution: f64, work: &mut u64) -> Option<Lap> {
    let mut sender = Sender { contract, caution, deadlines: Vec::new(), time: 0.0, lap: Vec::new() };
    // All begin at once, which leaves them the most time at the lap's end.
    let mut opening = contract.limited_files().to_vec();
    sort_numbers(&mut opening, &|a, b| contract.longest_gap(a).total_cmp(&contract.longest_gap(b)));
    for &file in opening.iter().chain(others) {
        while sender.slack(file) < contract.size(file).0 {
            sender.send(sender.deadlines[0].1, work)?;
        }
        sender.send(file, work)?;
    }
    sender.close(work)?;
    Some(Lap(sender.lap))
}

impl Sender<'_> {
    /// How long `file` may take before the others must go out.
    fn slack(&self, file: File) -> f64 {
        let mut end = self.time;
        let mut slack = f64::INFINITY;
        for &(deadline, other) in self.deadlines.iter().take_while(|&&(_, other)| other != file) {
            end += self.contract.size(other).0;
            slack = slack.min(deadline - end);
        }
        slack
    }

    fn send(&mut self, file: File, work: &mut u64) -> Option<()> {
        *work = work.saturating_sub(1 + self.deadlines.len() as u64 / 4);
        let size = self.contract.size(file).0;
        if self.contract.limit(file).is_some() {
            let deadline = self.time + self.caution * self.contract.longest_gap(file) + size;
            self.deadlines.retain(|&(_, other)| other != file);
            self.deadlines.insert(self.deadlines.partition_point(|&(other, _)| other <= deadline), (deadline, file));
        }
        self.time += size;
        self.lap.push(file);
        (*work > 0 && self.lap.len() <= MAX_TRANSMISSIONS && self.time <= self.contract.longest_lap().0).then_some(())
    }

    /// Sends once more each file that could not wait for its first copy in the next lap.
    fn close(&mut self, work: &mut u64) -> Option<()> {
        let mut firsts = vec![f64::INFINITY; self.contract.files()];
        let mut start = 0.0;
        for &file in &self.lap {
            firsts[file.index()] = firsts[file.index()].min(start);
            start += self.contract.size(file).0;
        }
        for _ in 0..2 * self.deadlines.len() {
            let latest_end = |&(deadline, file): &(f64, File)| {
                let spared = (1.0 - self.caution) * self.contract.longest_gap(file);
                deadline + spared - self.contract.size(file).0 - firsts[file.index()]
            };
            *work = work.saturating_sub(self.deadlines.len() as u64 / 4);
            let Some(&(_, file)) = self.deadlines.iter().find(|due| latest_end(due) < self.time) else { break };
            let is_urgent = self.slack(file) < self.contract.size(file).0;
            self.send(if is_urgent { self.deadlines[0].1 } else { file }, work)?;
        }
        Some(())
    }
}
