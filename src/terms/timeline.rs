//! A lap laid out in time.

use super::{AirTime, File, Lap, Transmission};

/// Places count transmissions from the start of a lap, and run on through a second one.
#[derive(Debug, Clone, Default)]
pub struct Timeline {
    /// The start of each place, and the end of the last.
    starts: Vec<f64>,
    /// For each place of the first lap, the next one with the same file.
    again: Vec<u32>,
    /// The places of the first lap, file by file; and where each file's begin and end in that list.
    places: Vec<u32>,
    bounds: Vec<u32>,
}

impl Timeline {
    /// `lap` must send every file.
    pub fn new(lap: &Lap, sizes: &[AirTime]) -> Self {
        let mut timeline = Self::default();
        timeline.lay_out(&lap.0, sizes);
        timeline
    }

    /// As [`Self::new`], in the memory of this one.
    pub fn lay_out(&mut self, lap: &[File], sizes: &[AirTime]) {
        self.retime(lap, sizes);
        let Self { again, places, bounds, .. } = self;
        let count = lap.len();
        again.resize(count, 0);
        places.resize(count, 0);
        bounds.clear();
        bounds.resize(sizes.len() + 2, 0);
        lap.iter().for_each(|file| bounds[file.index() + 2] += 1);
        (1..bounds.len()).for_each(|file| bounds[file] += bounds[file - 1]);
        for (place, file) in lap.iter().enumerate() {
            let free = &mut bounds[file.index() + 1];
            places[*free as usize] = place as u32;
            *free += 1;
        }
        for ends in bounds.windows(2) {
            let own = &places[ends[0] as usize..ends[1] as usize];
            let mut later = own.first().map_or(0, |first| first + count as u32);
            own.iter().rev().for_each(|&place| again[place as usize] = std::mem::replace(&mut later, place));
        }
    }

    /// Gives the files of the same lap other sizes.
    pub fn retime(&mut self, lap: &[File], sizes: &[AirTime]) {
        self.starts.resize(2 * lap.len() + 1, 0.0);
        let (first, second) = self.starts[1..].split_at_mut(lap.len());
        let mut time = 0.0;
        for (start, file) in first.iter_mut().zip(lap) {
            time += sizes[file.index()].0;
            *start = time;
        }
        second.iter_mut().zip(first).for_each(|(later, start)| *later = *start + time);
    }

    pub fn transmissions(&self) -> usize {
        self.again.len()
    }

    pub fn lap_length(&self) -> AirTime {
        AirTime(self.starts[self.transmissions()])
    }

    pub fn start(&self, transmission: Transmission) -> AirTime {
        AirTime(self.starts[transmission.0])
    }

    pub fn end(&self, transmission: Transmission) -> AirTime {
        AirTime(self.starts[transmission.0 + 1])
    }

    /// What is on the air at `time`, which may lie in any lap.
    pub fn on_air(&self, time: AirTime) -> Transmission {
        let time = time.0 - (time.0 / self.lap_length().0).floor() * self.lap_length().0;
        Transmission(self.starts[1..self.transmissions()].partition_point(|&start| start <= time))
    }

    /// The places of `file` in the first lap, in rising order.
    #[inline]
    pub fn places(&self, file: File) -> &[u32] {
        &self.places[self.bounds[file.index()] as usize..self.bounds[file.index() + 1] as usize]
    }

    /// The start of each place of two laps, and the end of the last.
    #[inline]
    pub fn starts(&self) -> &[f64] {
        &self.starts
    }

    /// The next place with the same file as `place`.
    #[inline]
    pub fn again(&self, place: u32) -> u32 {
        self.again[place as usize]
    }

    /// From the start of `place` to the next start of the same file.
    #[inline]
    pub fn gap_after(&self, place: u32) -> f64 {
        self.starts[self.again(place) as usize] - self.starts[place as usize]
    }

    pub fn longest_gap(&self, file: File) -> f64 {
        self.places(file).iter().map(|&place| self.gap_after(place)).fold(0.0, f64::max)
    }

    /// The longest that anyone waits for one file: from just missing it to the end of its next transmission.
    pub fn worst_wait(&self) -> AirTime {
        let wait = |(place, &again): (usize, &u32)| self.starts[again as usize + 1] - self.starts[place];
        AirTime(self.again.iter().enumerate().map(wait).fold(0.0, f64::max))
    }
}
