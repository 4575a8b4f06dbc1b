//! Noise that turns "take the best move" into a draw from the Boltzmann distribution over moves.
//!
//! The least of `change + temperature · noise` is such a draw when the noise is a negated Gumbel variable
//! (the Gumbel-max trick; see Papandreou and Yuille 2011). That needs no exponential and no second pass.

use std::sync::LazyLock;

use crate::{
    common::{Purpose, Random},
    terms::MAX_FILES,
};

const OFFSETS: usize = 4_096;
/// One sample in twenty is below minus this.
const MARGIN: f64 = 3.0;

/// Drawing afresh for each move would cost far more than pricing it.
static SAMPLES: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let mut random = Random::new(0, Purpose::Sweep, 0);
    (0..MAX_FILES + OFFSETS).map(|_| libm::log(random.exponential()) as f32).collect()
});

/// At least [`MAX_FILES`] independent samples.
pub fn samples(random: &mut Random) -> &'static [f32] {
    &SAMPLES[random.below(OFFSETS)..]
}

/// Offered moves one by one, this keeps the one drawn, or none for staying put.
pub struct Draw<T> {
    temperature: f64,
    noise: std::slice::Iter<'static, f32>,
    least: i64,
    pub chosen: Option<T>,
}

impl<T> Draw<T> {
    pub fn new(temperature: f64, random: &mut Random) -> Self {
        let mut draw = Self { temperature, noise: samples(random).iter(), least: 0, chosen: None };
        draw.least = draw.next_noise();
        draw
    }

    /// A move that costs more than this is seldom drawn, and offering it is not worth the time.
    pub fn limit(&self) -> i64 {
        self.least + (MARGIN * self.temperature) as i64
    }

    #[inline(always)]
    pub fn offer(&mut self, choice: T, change: i64) {
        let noisy = change + self.next_noise();
        if noisy < self.least {
            self.least = noisy;
            self.chosen = Some(choice);
        }
    }

    #[inline(always)]
    fn next_noise(&mut self) -> i64 {
        self.noise.next().map_or(0, |&sample| (self.temperature * f64::from(sample)) as i64)
    }
}
