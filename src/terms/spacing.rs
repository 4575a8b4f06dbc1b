//! Laps in which the copies of a file are evenly spaced.

use super::{AirTime, File, Lap, MAX_FILES, Timeline};
use crate::common::sort_items;

impl Lap {
    /// Each file as evenly spaced as it can be. Files with equal repeats take turns in the order of their numbers.
    pub fn spread(repeats: &[u32], sizes: &[AirTime]) -> Self {
        let classes = repeats.iter().max().map_or(0, |&most| most as usize + 1);
        let mut whole = vec![0.0; classes];
        let mut before = vec![0.0; classes];
        repeats.iter().zip(sizes).for_each(|(&count, size)| whole[count as usize] += size.0);
        // A moment and a file in one number, which has 32 bits in wasm.
        const MOMENTS: usize = u32::MAX as usize / MAX_FILES - 1;
        let mut keys: Vec<usize> = Vec::new();
        for (file, (&count, size)) in repeats.iter().zip(sizes).enumerate() {
            let phase = (before[count as usize] + size.0 / 2.0) / whole[count as usize];
            before[count as usize] += size.0;
            for copy in 0..count {
                let moment = (f64::from(copy) + phase) / f64::from(count) * MOMENTS as f64;
                keys.push(moment as usize * MAX_FILES + file);
            }
        }
        keys.sort_unstable();
        Self::of(keys.into_iter().map(|key| key % MAX_FILES))
    }

    /// About this lap, with other `repeats`. A file with too many copies loses some evenly, and one with too few gets
    /// even gaps.
    pub fn with_repeats(&self, repeats: &[u32], sizes: &[AirTime]) -> Self {
        let old = self.repeats(repeats.len());
        let mut credit = vec![0; repeats.len()];
        let is_kept = |file: &File| {
            let at = file.index();
            credit[at] += repeats[at].min(old[at]);
            credit[at].checked_sub(old[at]).map(|left| credit[at] = left).is_some()
        };
        let mut lap: Vec<File> = self.0.iter().copied().filter(is_kept).collect();
        let lacking: Vec<File> = (0..repeats.len()).filter(|&file| old[file] < repeats[file]).map(File::new).collect();
        for (turn, &file) in lacking.iter().enumerate() {
            // The first copy says where the others go, so the files take turns.
            lap.insert(turn * lap.len() / lacking.len(), file);
        }
        let added = |&file: &File| std::iter::repeat_n(file, (repeats[file.index()] - old[file.index()] - 1) as usize);
        lap.extend(lacking.iter().flat_map(added));
        Self(lap).with_even_gaps(&lacking, sizes)
    }

    /// The same transmissions, with those of `files` as near to equal gaps in time as the others let them be. Each of
    /// those files keeps about its first place, and the others keep their order.
    pub fn with_even_gaps(&self, files: &[File], sizes: &[AirTime]) -> Self {
        let timeline = Timeline::new(self, sizes);
        let mut is_spaced = vec![false; sizes.len()];
        let mut moments: Vec<(f64, File)> = Vec::new();
        for &file in files {
            let places = timeline.places(file);
            let gap = timeline.lap_length().0 / places.len() as f64;
            let first = timeline.starts()[places[0] as usize] % gap;
            moments.extend((0..places.len()).map(|copy| (first + copy as f64 * gap, file)));
            is_spaced[file.index()] = true;
        }
        sort_items(&mut moments, |a, b| a.0.total_cmp(&b.0));
        let mut moments = moments.into_iter().peekable();
        let mut lap = Vec::with_capacity(self.transmissions());
        let mut time = 0.0;
        for &other in self.0.iter().filter(|file| !is_spaced[file.index()]) {
            let size = sizes[other.index()].0;
            while let Some((_, file)) = moments.next_if(|&(moment, _)| moment < time + size / 2.0) {
                lap.push(file);
                time += sizes[file.index()].0;
            }
            lap.push(other);
            time += size;
        }
        lap.extend(moments.map(|(_, file)| file));
        Self(lap)
    }
}
