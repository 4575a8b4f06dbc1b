//! Clients who listen to a lap, one transmission after another. This shares no code with the product.

use broadcast_wheel::{
    model::{Mix, Request},
    terms::Lap,
};

pub fn files_of(lap: &Lap) -> Vec<usize> {
    lap.0.iter().map(|file| file.index()).collect()
}

pub struct Oracle {
    pub sizes: Vec<f64>,
    /// Each is as likely as any other.
    pub visits: Vec<Vec<usize>>,
    pub mix: Mix,
}

impl Oracle {
    pub fn length(&self, lap: &[usize]) -> f64 {
        lap.iter().map(|&file| self.sizes[file]).sum()
    }

    /// From the start of the transmission `first` until the client leaves.
    pub fn listening(&self, lap: &[usize], first: usize, kind: Request, visit: &[usize]) -> f64 {
        let (mut lacking, mut time) = (visit.to_vec(), 0.0);
        for &file in lap.iter().cycle().skip(first) {
            time += self.sizes[file];
            match kind {
                Request::And => lacking.retain(|&wanted| wanted != file),
                Request::Or if lacking.contains(&file) => lacking.clear(),
                Request::Imply if lacking[0] == file => drop(lacking.remove(0)),
                _ => {}
            }
            if lacking.is_empty() {
                break;
            }
        }
        time
    }

    /// For a client who wants just `file`, and comes a moment after some transmission has begun.
    pub fn worst_wait(&self, lap: &[usize], file: usize) -> f64 {
        let just_missed = (0..lap.len()).filter(|&place| lap[place] == file);
        just_missed
            .map(|place| self.sizes[file] + self.listening(lap, place + 1, Request::And, &[file]))
            .fold(0.0, f64::max)
    }

    /// The mean wait times the lap's length. Who arrives during a transmission waits for half of it, on average.
    pub fn total_wait(&self, lap: &[usize]) -> f64 {
        let mut total = 0.0;
        for (kind, share) in self.mix.parts() {
            for visit in &self.visits {
                for (place, &file) in lap.iter().enumerate() {
                    let size = self.sizes[file];
                    total += share * size * (size / 2.0 + self.listening(lap, place + 1, kind, visit));
                }
            }
        }
        total / self.visits.len() as f64
    }

    pub fn mean_wait(&self, lap: &[usize]) -> f64 {
        self.total_wait(lap) / self.length(lap)
    }

    /// The least mean wait of the laps that send every file, are at most `longest` long, and pass `is_allowed`.
    pub fn optimum(&self, longest: f64, is_allowed: &dyn Fn(&[usize]) -> bool) -> Option<f64> {
        let (mut open, mut best) = (vec![vec![0]], None);
        while let Some(lap) = open.pop() {
            if (0..self.sizes.len()).all(|file| lap.contains(&file)) && is_allowed(&lap) {
                best = Some(self.mean_wait(&lap).min(best.unwrap_or(f64::INFINITY)));
            }
            let longer = (0..self.sizes.len()).map(|file| [&lap[..], &[file]].concat());
            open.extend(longer.filter(|lap| self.length(lap) <= longest));
        }
        best
    }
}
