//! Cuts visits into blocks: stretches of time, or where they have no order, lots that are dealt out at random.

use std::ops::Range;

use super::RowOrder;
use crate::{
    common::{Purpose, Random},
    model::{Visit, Visits},
};

pub const BLOCKS: usize = 40;
/// Equal visits with no order of time go to the blocks in at most this many lots.
const MOST_LOTS: u32 = 256;

/// So many of the visit at a place among the distinct ones.
type Lot = (usize, u32);

pub struct Blocks<'a> {
    visits: &'a Visits,
    lots: Vec<Vec<Lot>>,
    pub are_in_time: bool,
}

impl<'a> Blocks<'a> {
    pub fn new(visits: &'a Visits) -> Self {
        let are_in_time = RowOrder::of(visits) == RowOrder::Time;
        Self { visits, lots: if are_in_time { by_time(visits) } else { by_chance(visits) }, are_in_time }
    }

    fn lots(&self, blocks: &[Range<usize>]) -> impl Iterator<Item = (&'a [usize], u32)> {
        let lots = blocks.iter().flat_map(|range| &self.lots[range.clone()]).flatten();
        lots.map(|&(place, count)| (&self.visits.distinct()[place].files[..], count))
    }

    /// The files of these blocks' visits, in turn.
    pub fn requests(&self, blocks: &[Range<usize>]) -> impl Iterator<Item = usize> {
        self.lots(blocks).flat_map(|(files, _)| files).copied()
    }

    /// Their visits, or a sample of them with about `most_requests`. Samples of different `streams` are independent.
    pub fn sample(&self, blocks: &[Range<usize>], most_requests: usize, stream: usize) -> Visits {
        let requests: usize = self.lots(blocks).map(|(files, _)| files.len()).sum();
        let share = (most_requests as f64 / requests as f64).min(1.0);
        let mut random = Random::new(1, Purpose::Folds, stream as u64);
        let drawn = |(files, count): (&[usize], u32)| {
            let count = (share * f64::from(count) + random.unit()) as u32;
            (count > 0).then(|| Visit { files: files.to_vec(), count })
        };
        let sample: Vec<Visit> = self.lots(blocks).filter_map(drawn).collect();
        // Among a few huge visits, chance may pick none.
        let first = self.lots(blocks).take(usize::from(sample.is_empty()));
        Visits::new(first.map(|(files, count)| Visit { files: files.to_vec(), count }).chain(sample).collect())
    }
}

fn by_time(visits: &Visits) -> Vec<Vec<Lot>> {
    let order = &visits.history().order;
    let start = |block: usize| block * order.len() / BLOCKS;
    let lots = |block| order[start(block)..start(block + 1)].iter().map(|&place| (place as usize, 1)).collect();
    (0..BLOCKS).map(lots).collect()
}

fn by_chance(visits: &Visits) -> Vec<Vec<Lot>> {
    let mut random = Random::new(0, Purpose::Folds, 0);
    let mut blocks = vec![Vec::new(); BLOCKS];
    for (place, Visit { count, .. }) in visits.distinct().iter().enumerate() {
        let lots = MOST_LOTS.min(*count);
        let mut counts = [0; BLOCKS];
        for lot in 0..lots {
            counts[random.below(BLOCKS)] += count / lots + u32::from(lot < count % lots);
        }
        for (block, count) in blocks.iter_mut().zip(counts).filter(|&(_, count)| count > 0) {
            block.push((place, count));
        }
    }
    blocks.iter_mut().for_each(|block| random.shuffle(block));
    blocks
}
