//! Whole numbers of repeats that fit the stretch and the shares.

use super::Contract;
use crate::{
    common::{Invalid, thousands},
    terms::{
        MAX_STRETCH, MAX_TRANSMISSIONS, SHARE_TOLERANCE,
        units::{AirTime, File},
    },
};

/// Whole repeats meet shares only at some lengths of the lap, so lengths this far apart are tried.
const LENGTH_STEP: f64 = 1.004;
const SHORTER_TRIES: usize = 60;
/// A lap can come out this much shorter than the length that it was made for.
const OVERSHOOT: f64 = 1.05;
/// How many ways of filling one provider's air time are looked at, for one length.
const FILLINGS: u32 = 400;

impl Contract {
    /// Allowed repeats in about the proportions of `rates`, for a lap of about `length`.
    pub fn allot(&self, rates: &[f64], length: AirTime) -> Option<Vec<u32>> {
        self.allot_rounded(rates, length, &|count| ((count + 0.5) as u32).max(1))
    }

    /// As [`Self::allot`], with another way to round. It must give 1 for 1 or less, and never fall.
    pub fn allot_rounded(&self, rates: &[f64], length: AirTime, round: &dyn Fn(f64) -> u32) -> Option<Vec<u32>> {
        let (rates, mut length) = self.within_limit(rates, length.0.min(self.longest.0));
        let rates = &rates;
        let mut repeats = vec![1; self.files()];
        if self.promised.is_empty() {
            self.scale(&(0..self.files()).collect::<Vec<_>>(), rates, length, round, &mut repeats);
            return self.allows(&repeats).then_some(repeats);
        }
        let members = self.members();
        for _ in 0..SHORTER_TRIES {
            for ((files, due), tolerance) in members.iter().zip(self.air_times(&members, length)).zip(&self.tolerances)
            {
                let mut left = due - self.scale(files, rates, due, round, &mut repeats);
                // What rounding left over goes to any files that fit.
                for &file in files.iter().chain(files) {
                    if self.sizes[file].0 < 2.0 * left && left > length * tolerance / 8.0 {
                        repeats[file] += 1;
                        left -= self.sizes[file].0;
                    }
                }
            }
            if self.allows(&repeats) {
                return Some(repeats);
            }
            length /= LENGTH_STEP;
        }
        None
    }

    /// Rates and a length that need no more transmissions than a lap may have. Small files give way first, as if each
    /// transmission had an overhead; then the lap gets shorter.
    fn within_limit(&self, rates: &[f64], length: f64) -> (Vec<f64>, f64) {
        let accounts = self.accounts();
        let mut damped = rates.to_vec();
        let room = (MAX_TRANSMISSIONS - self.files()) as f64;
        let most_overhead = length / self.files() as f64;
        let mut overhead = most_overhead / 4096.0;
        loop {
            let sent_by = |(files, share): &(Vec<usize>, f64)| {
                let rates = files.iter().map(|&file| (damped[file].max(1e-100), self.sizes[file].0));
                let (sent, time) =
                    rates.fold((0.0, 0.0), |(sent, time), (rate, size)| (sent + rate, time + rate * size));
                share * length * sent / time
            };
            let sent: f64 = accounts.iter().map(sent_by).sum();
            if sent <= room || overhead > most_overhead {
                let shortest = self.length(&self.repeats).0.min(length);
                return (
                    damped,
                    if self.promised.is_empty() { length } else { shortest.max(length * (room / sent).min(1.0)) },
                );
            }
            for ((damped, rate), size) in damped.iter_mut().zip(rates).zip(&self.sizes) {
                *damped = rate * (size.0 / (size.0 + overhead)).sqrt();
            }
            overhead *= 2.0;
        }
    }

    /// Rounds the greatest multiple of the rates that fits in `room`, as Webster's method of apportionment does
    /// (Balinski and Young 1982). Returns the air time that is used.
    fn scale(&self, files: &[usize], rates: &[f64], room: f64, round: &dyn Fn(f64) -> u32, repeats: &mut [u32]) -> f64 {
        let top = files.iter().map(|&file| rates[file]).fold(f64::MIN_POSITIVE, f64::max);
        let count =
            |file: usize, factor: f64| round(factor * (rates[file] / top).max(1e-9)).max(self.least_repeats[file]);
        let totals = |factor: f64| {
            let counts = files.iter().map(|&file| (f64::from(count(file, factor)), self.sizes[file].0));
            counts.fold((0.0, 0.0), |(time, sent), (count, size)| (time + count * size, sent + count))
        };
        let most = (MAX_TRANSMISSIONS - self.files() + files.len()) as f64;
        let (mut low, mut high) = (1.0, most);
        for _ in 0..24 {
            let middle = f64::sqrt(low * high);
            let (time, sent) = totals(middle);
            *(if time <= room && sent <= most { &mut low } else { &mut high }) = middle;
        }
        // Files that tie cannot all have one more.
        let (mut time, mut sent) = totals(low);
        for &file in files {
            let fewer = count(file, low);
            let more = count(file, high);
            let extra = f64::from(more - fewer);
            let fits = time + extra * self.sizes[file].0 <= room && sent + extra <= most;
            repeats[file] = if fits { more } else { fewer };
            if fits {
                time += extra * self.sizes[file].0;
                sent += extra;
            }
        }
        time
    }

    /// The sets of files that share a fixed fraction of the air time: each provider's, or else all files.
    pub fn accounts(&self) -> Vec<(Vec<usize>, f64)> {
        match self.promised.is_empty() {
            true => vec![((0..self.files()).collect(), 1.0)],
            false => self.members().into_iter().zip(self.promised.iter().copied()).collect(),
        }
    }

    /// Each provider's files.
    fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.promised.len()];
        (0..self.files()).for_each(|file| members[self.provider_of(File::new(file)).unwrap_or(0)].push(file));
        members
    }

    fn least_air_time(&self, files: &[usize]) -> f64 {
        files.iter().map(|&file| f64::from(self.least_repeats[file]) * self.sizes[file].0).sum()
    }

    /// Each provider's part of `length`. Where one needs more for its least repeats, the others give up equal parts
    /// of their tolerances.
    fn air_times(&self, members: &[Vec<usize>], length: f64) -> Vec<f64> {
        let least: Vec<f64> = members.iter().map(|files| self.least_air_time(files)).collect();
        let part = |provider: usize, cut: f64| {
            let own_cut = cut * (self.tolerances[provider] / SHARE_TOLERANCE);
            least[provider].max(self.promised[provider] * length - own_cut)
        };
        let parts = |cut: f64| (0..members.len()).map(move |provider| part(provider, cut));
        let (mut low, mut high) = (0.0, length * SHARE_TOLERANCE);
        for _ in 0..16 {
            let middle = f64::midpoint(low, high);
            *(if parts(middle).sum::<f64>() > length { &mut low } else { &mut high }) = middle;
        }
        parts(low).collect()
    }

    /// Repeats that meet the shares in a short lap, whatever the demand. The error names a stretch that would do.
    pub(in crate::terms) fn fewest_repeats_for_shares(&self) -> Result<Vec<u32>, Invalid> {
        let mut needed = None;
        self.repeats_for_shares(Some(&mut needed)).ok_or_else(|| {
            Invalid(match needed.map(|length| self.stretch_for(AirTime(length))) {
                Some(stretch) if stretch <= MAX_STRETCH => {
                    format!("the lap is too short to meet the shares; a stretch of {stretch} would do")
                }
                _ => format!(
                    "no lap of at most {} transmissions was found that meets the shares, at any stretch",
                    thousands(MAX_TRANSMISSIONS)
                ),
            })
        })
    }

    /// Tries longer and longer laps. Given `needed`, it looks beyond the stretch, and puts there a length that would do.
    pub(in crate::terms) fn repeats_for_shares(&self, mut needed: Option<&mut Option<f64>>) -> Option<Vec<u32>> {
        let members = self.members();
        let ladders: Vec<Vec<usize>> = members.iter().map(|files| self.ladder(files)).collect();
        let filled = |length: f64| {
            let mut repeats = self.least_repeats.clone();
            for (provider, due) in self.air_times(&members, length).into_iter().enumerate() {
                let ladder = &ladders[provider];
                let room = due - self.least_air_time(&members[provider]);
                let (_, extra) = self.fill(ladder, room, length * self.tolerances[provider] / 20.0, &mut { FILLINGS });
                ladder.iter().zip(extra.iter().rev()).for_each(|(&file, extra)| repeats[file] += extra);
            }
            self.allows_at_any_length(&repeats).then_some(repeats)
        };
        let once = self.length(&vec![1; self.files()]).0;
        let need = |provider: usize| {
            self.least_air_time(&members[provider]) / (self.promised[provider] + self.tolerances[provider])
        };
        let mut length = (0..members.len()).map(need).fold(self.length(&self.least_repeats).0, f64::max);
        while length <= once * MAX_STRETCH && (matches!(needed, Some(None)) || length <= OVERSHOOT * self.longest.0) {
            match filled(length) {
                Some(repeats) if self.allows(&repeats) => return Some(repeats),
                Some(repeats) => {
                    if let Some(needed) = &mut needed {
                        needed.get_or_insert(self.length(&repeats).0.max(length / OVERSHOOT));
                    }
                }
                None => {}
            }
            length *= LENGTH_STEP;
        }
        filled(self.longest.0).filter(|repeats| self.allows(repeats))
    }

    /// Files of falling sizes: the largest few, and from there on each at most half the last.
    fn ladder(&self, files: &[usize]) -> Vec<usize> {
        let mut ladder = Vec::new();
        let mut below = f64::INFINITY;
        let larger = |a: usize, b: usize| if self.sizes[b] > self.sizes[a] { b } else { a };
        while let Some(file) = files.iter().copied().filter(|&file| self.sizes[file].0 < below).reduce(larger) {
            ladder.push(file);
            below = self.sizes[file].0 / if ladder.len() < 8 { 1.0 } else { 2.0 };
        }
        ladder
    }

    /// Change-making by depth-first search: how far from `room` it ends, and the counts from the ladder's last file up.
    fn fill(&self, ladder: &[usize], room: f64, near_enough: f64, budget: &mut u32) -> (f64, Vec<u32>) {
        let Some((&file, smaller)) = ladder.split_first() else { return (room.abs(), Vec::new()) };
        let size = self.sizes[file].0;
        let mut best = (f64::INFINITY, Vec::new());
        let fitting = (room / size).clamp(0.0, MAX_TRANSMISSIONS as f64) as u32;
        for count in [fitting, fitting + 1].into_iter().chain((0..fitting).rev().filter(|_| !smaller.is_empty())) {
            let (miss, mut counts) = self.fill(smaller, room - f64::from(count) * size, near_enough, budget);
            counts.push(count);
            if miss < best.0 {
                best = (miss, counts);
            }
            *budget = budget.saturating_sub(1);
            if best.0 <= near_enough || *budget == 0 || room <= 0.0 {
                break;
            }
        }
        best
    }
}
