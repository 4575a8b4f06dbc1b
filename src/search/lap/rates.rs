//! How often each file should go out, before any order is known.
//!
//! The square-root rule (Ammar and Wong 1985) is for requests of one file. A longer request is taken to wait for
//! `(Σ gap^p)^(1/p)`: AND and IMPLY mostly for their rarest file, and OR, with p = −1, for its most frequent. Its
//! chance is shared among its files by the derivative of that, the rule is applied, and so on in turn.

use crate::{
    model::{Request, carousel::Carousel},
    terms::File,
};

/// p is 2 to the power of a sharpness below this.
pub const SHARPNESSES: usize = 4;
const ROUNDS: usize = 12;

/// Transmissions for each unit of air time.
pub fn fitted_rates(carousel: &Carousel, sharpness: usize) -> Vec<f64> {
    let mut rates = by_square_root(carousel, &carousel.requests().popularity());
    for _ in 0..ROUNDS {
        let wanted = by_square_root(carousel, &claims(carousel, &rates, sharpness));
        // A whole step would overshoot by a factor of p/2.
        let step = (2.0 / f64::from(1 + (1 << sharpness))).max(if has_only_or(carousel) { 1.0 } else { 0.0 });
        rates.iter_mut().zip(wanted).for_each(|(rate, wanted)| *rate *= libm::pow(wanted / *rate, step));
    }
    rates
}

pub fn has_only_or(carousel: &Carousel) -> bool {
    carousel.mix().share(Request::Or) == 1.0
}

/// How much each file's gap adds to the wait.
fn claims(carousel: &Carousel, rates: &[f64], sharpness: usize) -> Vec<f64> {
    let least = rates.iter().copied().fold(f64::INFINITY, f64::min);
    let gaps: Vec<f64> = rates.iter().map(|rate| least / rate).collect();
    let powers: Vec<f64> = gaps.iter().map(|&gap| (0..sharpness).fold(gap, |power, _| power * power)).collect();
    let mut for_all = vec![0.0; rates.len()];
    let mut for_any = vec![0.0; rates.len()];
    for request in carousel.requests().iter() {
        if request.kind == Request::Or {
            let rate: f64 = request.files.iter().map(|file| rates[file.index()]).sum();
            let part = request.chance / (rate * rate);
            request.files.iter().for_each(|file| for_any[file.index()] += part);
        } else {
            let sum: f64 = request.files.iter().map(|file| powers[file.index()]).sum();
            let part = request.chance * (0..sharpness).fold(sum, |root, _| root.sqrt()) / sum;
            request.files.iter().for_each(|file| for_all[file.index()] += part);
        }
    }
    (0..rates.len()).map(|at| for_all[at] * powers[at] / gaps[at] + for_any[at] * rates[at] * rates[at]).collect()
}

/// Rates that go with `√(claim / size)`, fill each provider's air time, and are no lower than the terms allow.
pub fn by_square_root(carousel: &Carousel, claims: &[f64]) -> Vec<f64> {
    let contract = carousel.contract();
    let sizes = contract.sizes();
    let least: Vec<f64> = (0..sizes.len()).map(|file| contract.least_rate(File::new(file))).collect();
    let mut rates: Vec<f64> =
        claims.iter().zip(sizes).map(|(claim, size)| (claim.max(1e-30) / size.0).sqrt()).collect();
    for (files, share) in contract.accounts() {
        let mut factor = f64::INFINITY;
        // Each round holds more files at the least rate.
        for _ in 0..8 {
            let mut held = 0.0;
            let mut free = 0.0;
            for &file in &files {
                match rates[file] * factor > least[file] {
                    true => free += rates[file] * sizes[file].0,
                    false => held += least[file] * sizes[file].0,
                }
            }
            factor = if free > 0.0 { (share - held).max(0.0) / free } else { 0.0 };
        }
        files.iter().for_each(|&file| rates[file] = (rates[file] * factor).max(least[file]));
    }
    rates
}
