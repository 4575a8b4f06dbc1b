//! Keeps apart the copies of a file that few or none request.
//!
//! The mean wait alone would put all of them at the one place where they hold up least, and whoever does want the
//! file would gain nothing from its repeats. So the search also counts a cost for their long gaps. It goes with the
//! file's size, as what bunching can gain does, so that real demand for a small file can outweigh it.

use crate::{
    model::carousel::Carousel,
    terms::{File, Timeline},
};

/// A file is little requested if it has at most this share of the mean popularity.
const LITTLE: f64 = 0.25;
/// The same where neither given repeats nor shares force copies on it, so that they are there because they pay.
const LITTLE_IF_FREE: f64 = 0.1;
/// A gap may be this many times the even one.
const LEEWAY: f64 = 1.25;
/// A gap that is longer still by a whole even gap costs as much as this many more copies would.
const COPIES_A_GAP: f64 = 20.0;

#[derive(Debug, Clone)]
pub struct Evenness {
    /// In rising order, with their sizes.
    files: Vec<(File, f64)>,
    largest: f64,
}

/// What is asked of one file's gaps.
#[derive(Debug, Clone, Copy)]
pub struct EvenGap {
    pub longest: f64,
    /// What a unit of time beyond that costs, as air time.
    pub weight: f64,
}

impl Evenness {
    pub fn new(carousel: &Carousel) -> Self {
        let contract = carousel.contract();
        let popularity = carousel.requests().popularity();
        let is_free = contract.fixed_repeats().is_none() && contract.promised_shares().is_empty();
        let little = if is_free { LITTLE_IF_FREE } else { LITTLE };
        let most = little * popularity.iter().sum::<f64>() / popularity.len() as f64;
        let may_repeat = |file: usize| contract.fixed_repeats().is_none_or(|repeats| repeats[file] > 1);
        let files = (0..popularity.len()).filter(|&file| popularity[file] <= most && may_repeat(file));
        Self {
            files: files.map(|file| (File::new(file), contract.sizes()[file].0)).collect(),
            largest: contract.sizes().iter().map(|size| size.0).fold(0.0, f64::max),
        }
    }

    /// For `copies` of `file` in a lap of `length`. None where they may stand anywhere.
    pub fn gap(&self, file: File, copies: usize, length: f64) -> Option<EvenGap> {
        let at = self.files.binary_search_by_key(&file, |&(file, _)| file).ok()?;
        (copies > 1).then(|| self.gap_for(self.files[at].1, copies, length))
    }

    fn gap_for(&self, size: f64, copies: usize, length: f64) -> EvenGap {
        let even = length / copies as f64;
        // A gap cannot end within another file.
        let longest = (LEEWAY * even).max(even + self.largest / 2.0).max(size + self.largest);
        EvenGap { longest, weight: COPIES_A_GAP * size / even }
    }

    /// Each file that is not spread evenly, with the share of the mean wait that this is taken to cost.
    pub fn uneven_files(&self, timeline: &Timeline) -> impl Iterator<Item = (File, f64)> {
        let length = timeline.lap_length().0;
        self.files.iter().filter_map(move |&(file, size)| {
            let places = Some(timeline.places(file)).filter(|places| places.len() > 1)?;
            let EvenGap { longest, weight } = self.gap_for(size, places.len(), length);
            let excess: f64 = places.iter().map(|&place| (timeline.gap_after(place) - longest).max(0.0)).sum();
            (excess > 0.0).then_some((file, weight * excess / length))
        })
    }

    /// What the search multiplies a lap's access time by. It is 1 where all copies are spread evenly.
    pub fn factor(&self, timeline: &Timeline) -> f64 {
        1.0 + self.uneven_files(timeline).map(|(_, cost)| cost).sum::<f64>()
    }
}
