//! Laps in which no file waits longer than its limit.
//!
//! Whether there is one is the pinwheel problem (Holte, Mok, Rosier, Tulchinsky and Varvel 1989) with sizes, which is
//! hard. So each file gets the copies that its limit needs at least, and more for as long as no order is found.

use super::{Contract, deadlines::just_in_time, mending};
use crate::{
    common::sort_numbers,
    terms::{
        lap::Lap,
        timeline::Timeline,
        units::{AirTime, File},
    },
};

/// Sums of sizes with fractions differ by rounding.
const ROUNDING: f64 = 1e-10;
/// More copies make a longer lap, which needs more copies. This is how often that is followed.
const MOST_ROUNDS: usize = 400;
/// The places that may be looked at for the first lap, which is a few tenths of a second.
pub const FIRST_LAP_WORK: u64 = 20_000_000;
/// The shares of the longest gaps at which files are sent just in time, in the order in which they are tried.
const CAUTIONS: [f64; 4] = [0.97, 1.0, 0.9, 0.8];
/// Before that, mending may look at so many places for each file.
const QUICK_MENDING_A_FILE: u64 = 500;
/// So few files are also tried in every short lap, up to this many laps.
const FEW_FILES: usize = 8;
const SHORT_LAPS: u32 = 100_000;

impl Contract {
    pub fn has_limits(&self) -> bool {
        !self.limits.is_empty()
    }

    /// The longest allowed worst wait for `file`.
    pub fn limit(&self, file: File) -> Option<AirTime> {
        self.limits.get(file.index()).copied().flatten()
    }

    /// The files that have one, in rising order.
    pub fn limited_files(&self) -> &[File] {
        &self.limited
    }

    /// The most time from one start of `file` to the next; infinite with no limit.
    #[inline]
    pub fn longest_gap(&self, file: File) -> f64 {
        self.limit(file).map_or(f64::INFINITY, |limit| limit.0 * (1.0 + ROUNDING) - self.size(file).0)
    }

    /// The fewest transmissions of `file` for each unit of air time, in any allowed lap.
    pub fn least_rate(&self, file: File) -> f64 {
        1.0 / self.longest.0.min(self.longest_gap(file))
    }

    /// The fewest copies of `file` with which a lap of `length` can meet its limit.
    pub fn copies_needed(&self, file: File, length: AirTime) -> u32 {
        ((length.0 / self.longest_gap(file)).ceil() as u32).max(1)
    }

    /// The files that wait longer than their limits.
    pub fn late_files(&self, timeline: &Timeline) -> impl Iterator<Item = File> {
        self.limited.iter().copied().filter(|&file| timeline.longest_gap(file) > self.longest_gap(file))
    }

    /// `lap` must send every file.
    pub fn meets_limits(&self, lap: &Lap) -> bool {
        !self.has_limits() || self.late_files(&Timeline::new(lap, &self.sizes)).next().is_none()
    }

    /// An allowed lap, with the repeats that `allot` gives and in about the order that `lay_out` gives them. `allot`
    /// gets a contract that holds the least repeats. The error has the files that were late. It uses up `work`.
    pub fn lap_within_limits(
        &self,
        allot: &dyn Fn(&Self) -> Option<Vec<u32>>,
        lay_out: &dyn Fn(&[u32]) -> Lap,
        work: &mut u64,
    ) -> Result<Lap, Vec<File>> {
        let mut floored = self.clone();
        let mut late = Vec::new();
        for _ in 0..MOST_ROUNDS {
            let Some(repeats) = self.fixed_repeats().map(<[u32]>::to_vec).or_else(|| allot(&floored)) else { break };
            let length = self.length(&repeats);
            late = self.lacking_copies(&repeats);
            if late.is_empty() {
                match floored.brought_within_limits(lay_out(&repeats), work) {
                    Ok(lap) => return Ok(lap),
                    Err(files) => late = files,
                }
            }
            self.limited.iter().for_each(|&file| floored.raise_least_repeats(file, self.copies_needed(file, length)));
            *work = work.saturating_sub(10 * self.files() as u64);
            if self.fixed_repeats().is_some() || *work == 0 {
                break;
            }
        }
        Err(late)
    }

    /// The files that cannot meet their limits with these repeats, in any order.
    pub(super) fn lacking_copies(&self, repeats: &[u32]) -> Vec<File> {
        let length = self.length(repeats);
        self.limited.iter().copied().filter(|&file| repeats[file.index()] < self.copies_needed(file, length)).collect()
    }

    fn raise_least_repeats(&mut self, file: File, least: u32) {
        self.least_repeats[file.index()] = least.max(self.least_repeats[file.index()]);
    }

    /// An allowed lap like `wanted`. Where none is found, the least repeats rise.
    fn brought_within_limits(&mut self, wanted: Lap, work: &mut u64) -> Result<Lap, Vec<File>> {
        if self.fixed_repeats().is_some() {
            return mending::mended(self, wanted, work);
        }
        // Mending keeps the most of the order, but it is slow where the limits leave little room.
        let spared = work.saturating_sub(QUICK_MENDING_A_FILE * self.files() as u64);
        *work -= spared;
        let mended = self.mended(wanted.clone(), work);
        *work += spared;
        if let Some(lap) = mended.or_else(|| self.with_copies_in_time(&wanted, work)) {
            return Ok(lap);
        }
        let repeats = wanted.repeats(self.files());
        if self.least_repeats.iter().zip(&repeats).any(|(least, count)| least > count) {
            return Err(Vec::new());
        }
        mending::mended(self, wanted, work).inspect_err(|late| {
            late.iter().for_each(|&file| self.raise_least_repeats(file, repeats[file.index()] * 9 / 8 + 1));
        })
    }

    /// An allowed lap like `wanted`, in which the files that have few more copies than they need go out just in time.
    /// Where that upsets the shares, the least repeats rise to what it took.
    fn with_copies_in_time(&mut self, wanted: &Lap, work: &mut u64) -> Option<Lap> {
        let repeats = wanted.repeats(self.files());
        let length = self.length(&repeats);
        let has_few_copies = |&file: &File| repeats[file.index()] <= self.copies_needed(file, length) * 5 / 4;
        let timed: Vec<File> = self.limited.iter().copied().filter(has_few_copies).collect();
        let others: Vec<File> = wanted.0.iter().copied().filter(|file| timed.binary_search(file).is_err()).collect();
        for caution in CAUTIONS {
            let Some(lap) = just_in_time(self, &others, caution, work) else { continue };
            let taken = lap.repeats(self.files());
            if !self.allows(&taken) {
                timed.iter().for_each(|&file| self.raise_least_repeats(file, taken[file.index()]));
                return None;
            }
            if let Some(lap) = self.mended(lap, work) {
                return Some(lap);
            }
        }
        None
    }

    /// The same transmissions in an order that meets the limits, if one is found near that of `lap`. It uses up `work`.
    pub fn mended(&self, lap: Lap, work: &mut u64) -> Option<Lap> {
        mending::mended(self, lap, work).ok()
    }

    /// A short allowed lap, whatever the demand. Stored scenarios open only if this finds one, so it must never find less.
    pub(super) fn first_lap(&self, names: &[String], work: u64) -> Result<Lap, Vec<File>> {
        // Whether one is found must not depend on the order in which the files are listed.
        let mut by_name: Vec<usize> = (0..self.files()).collect();
        sort_numbers(&mut by_name, &|a, b| names[a].cmp(&names[b]));
        let restored = |files: Vec<File>| files.iter().map(|file| File::new(by_name[file.index()])).collect();
        self.relisted(&by_name).lap_of_fewest_repeats(work).map(|lap| Lap(restored(lap.0))).map_err(restored)
    }

    fn lap_of_fewest_repeats(&self, mut work: u64) -> Result<Lap, Vec<File>> {
        let fewest = |floored: &Self| match floored.promised.is_empty() {
            true => Some(floored.least_repeats.clone()).filter(|repeats| floored.allows(repeats)),
            false => floored.repeats_for_shares(None),
        };
        let spread = |repeats: &[u32]| Lap::spread(repeats, &self.sizes);
        self.lap_within_limits(&fewest, &spread, &mut work).or_else(|late| self.shortest_lap().ok_or(late))
    }

    fn shortest_lap(&self) -> Option<Lap> {
        let mut budget = if self.files() <= FEW_FILES { SHORT_LAPS } else { 0 };
        (self.files()..4 * FEW_FILES).find_map(|count| self.completed(&mut Lap::of([0]), count, &mut budget))
    }

    /// An allowed lap of `count` transmissions that begins with `start`, by depth-first search.
    fn completed(&self, start: &mut Lap, count: usize, budget: &mut u32) -> Option<Lap> {
        *budget = budget.checked_sub(1)?;
        let repeats = start.repeats(self.files());
        let since = |file: File| {
            let last = start.0.iter().rposition(|&sent| sent == file).unwrap_or(0);
            start.0[last..].iter().map(|&sent| self.size(sent).0).sum::<f64>()
        };
        let unsent = repeats.iter().filter(|&&count| count == 0).count();
        if self.length(&repeats) > self.longest
            || start.transmissions() + unsent > count
            || self.limited.iter().any(|&file| since(file) > self.longest_gap(file))
            || self.fixed_repeats().is_some_and(|fixed| repeats.iter().zip(fixed).any(|(sent, due)| sent > due))
        {
            return None;
        }
        if start.transmissions() == count {
            return (self.allows(&repeats) && self.meets_limits(start)).then(|| start.clone());
        }
        (0..self.files()).find_map(|file| {
            start.0.push(File::new(file));
            let found = self.completed(start, count, budget);
            start.0.pop();
            found
        })
    }
}
