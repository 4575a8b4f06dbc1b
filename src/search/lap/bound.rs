//! A lower bound on the access time of any allowed lap. README.md here derives it.
//!
//! A file with f transmissions a unit of time starts after `1/(2f)` on average, at best (Ammar and Wong 1985). AND and
//! IMPLY wait that long for each of their files, and OR for all of them together. Under `auto` the rates are free, and
//! the bound is the Lagrangian dual of choosing them: it holds for any multipliers, and the search only raises it.

use super::rates::{by_square_root, has_only_or};
use crate::{
    model::{
        Request,
        carousel::{Carousel, ClientRequest},
    },
    terms::{Contract, File, SHARE_TOLERANCE},
};

/// Rounds of raising the bound, and the entries of requests that all of them together may read.
const ROUNDS: (usize, usize) = (400, 12_000_000);
const LEAST_ROUNDS: usize = 12;
/// Covers rounding.
const MARGIN: f64 = 1e-11;

pub fn lower_bound(carousel: &Carousel) -> f64 {
    let contract = carousel.contract();
    let requests = carousel.requests();
    let bound = match contract.fixed_repeats() {
        Some(repeats) => {
            let length = contract.length(repeats).0;
            requests.iter().map(|request| request.chance * least_wait(contract, request, repeats, length)).sum()
        }
        None => with_free_rates(carousel),
    };
    bound * (1.0 - MARGIN)
}

/// The time spent receiving: all files in turn for IMPLY, and at least one otherwise.
fn least_reading(contract: &Contract, request: ClientRequest) -> f64 {
    let sizes = request.files.iter().map(|&file| contract.size(file).0);
    if request.kind == Request::Imply { sizes.sum() } else { sizes.fold(f64::INFINITY, f64::min) }
}

fn least_wait(contract: &Contract, request: ClientRequest, repeats: &[u32], length: f64) -> f64 {
    let files = || request.files.iter().map(|&file| (f64::from(repeats[file.index()]), contract.size(file).0));
    let until_any = length / (2.0 * files().map(|(count, _)| count).sum::<f64>());
    match request.kind {
        Request::Or => until_any + least_reading(contract, request),
        Request::Imply => {
            files().map(|(count, _)| length / (2.0 * count)).fold(0.0, f64::max) + least_reading(contract, request)
        }
        Request::And => {
            let for_each = files().map(|(count, size)| length / (2.0 * count) + size).fold(0.0, f64::max);
            let for_all = until_any + files().map(|(_, size)| size).sum::<f64>();
            // Files that go out once wait least when they follow each other.
            let once = || files().filter(|&(count, _)| count == 1.0).map(|(_, size)| size);
            let rest = length - once().sum::<f64>();
            let squares = once().map(|size| size * size).sum::<f64>();
            let together = length - (rest * rest - squares) / (2.0 * length);
            for_each.max(for_all).max(if squares > 0.0 { together } else { 0.0 })
        }
    }
}

/// The wait is at least `constant + Σ claims/(2f) − gains·f`, for any rates f.
struct Underestimate {
    constant: f64,
    claims: Vec<f64>,
    gains: Vec<f64>,
}

fn with_free_rates(carousel: &Carousel) -> f64 {
    let contract = carousel.contract();
    let requests = carousel.requests();
    let entries = 20 * contract.files() + requests.iter().map(|request| request.files.len()).sum::<usize>();
    let rounds = (ROUNDS.1 / entries).clamp(LEAST_ROUNDS, ROUNDS.0);
    let mut rates = by_square_root(carousel, &requests.popularity());
    let mut best: f64 = requests.iter().map(|request| request.chance * least_reading(contract, request)).sum();
    for round in 0..rounds {
        // The rarest file of a request gets more and more of the say.
        let sharpness = 24.0 * round as f64 / rounds as f64;
        let least = rates.iter().copied().fold(f64::INFINITY, f64::min);
        let says: Vec<f64> = rates.iter().map(|rate| libm::pow(least / rate, sharpness).max(1e-300)).collect();
        let estimate = Underestimate::near(carousel, &rates, &says);
        if (rounds - 1 - round).is_multiple_of(rounds / 6) {
            best = best.max(estimate.least(contract, &[((0..contract.files()).collect(), 1.0)]));
            if !contract.promised_shares().is_empty() {
                best = best.max(estimate.least(contract, &contract.accounts()));
            }
        }
        let claim = |file: usize| estimate.claims[file] + 2.0 * estimate.gains[file] * rates[file] * rates[file];
        let wanted = by_square_root(carousel, &(0..rates.len()).map(claim).collect::<Vec<_>>());
        let step = if has_only_or(carousel) { 1.0 } else { 2.0 / (2.0 + sharpness) };
        rates.iter_mut().zip(wanted).for_each(|(rate, wanted)| *rate *= libm::pow(wanted / *rate, step));
    }
    best
}

impl Underestimate {
    /// One that is close to the wait at `rates`. AND and IMPLY share their chance among their files by `says`.
    fn near(carousel: &Carousel, rates: &[f64], says: &[f64]) -> Self {
        let contract = carousel.contract();
        let mut all = Self { constant: 0.0, claims: vec![0.0; rates.len()], gains: vec![0.0; rates.len()] };
        for request in carousel.requests().iter() {
            let weights = if request.kind == Request::Or { rates } else { says };
            let sum: f64 = request.files.iter().map(|file| weights[file.index()]).sum();
            for &file in request.files {
                let part = weights[file.index()] / sum;
                match request.kind {
                    // 1/(2Σf) is convex, so it lies above its tangent.
                    Request::Or if request.files.len() > 1 => {
                        all.gains[file.index()] += request.chance / (2.0 * sum * sum)
                    }
                    _ => all.claims[file.index()] += request.chance * part,
                }
                if request.kind == Request::And {
                    all.constant += request.chance * part * contract.size(file).0;
                }
            }
            all.constant += request.chance
                * match request.kind {
                    Request::And => 0.0,
                    Request::Or if request.files.len() > 1 => 1.0 / sum + least_reading(contract, request),
                    _ => least_reading(contract, request),
                };
        }
        all
    }

    /// A value that this is never below, where each of `accounts` has about its share of the air time.
    fn least(&self, contract: &Contract, accounts: &[(Vec<usize>, f64)]) -> f64 {
        // With air time at `price`: the air time that the files then take, and the least sum of wait and price.
        let demand = |files: &[usize], price: f64| {
            let each = files.iter().map(|&file| {
                let size = contract.sizes()[file].0;
                let claim = self.claims[file];
                let cost = price * size - self.gains[file];
                let wanted = if cost > 0.0 { (claim / (2.0 * cost)).sqrt() } else { f64::INFINITY };
                let rate = wanted.min(1.0 / size).max(contract.least_rate(File::new(file)));
                (rate * size, claim / (2.0 * rate) + cost * rate)
            });
            each.fold((0.0, 0.0), |sums, one| (sums.0 + one.0, sums.1 + one.1))
        };
        let mut value = self.constant;
        let mut prices = Vec::new();
        let mut mean_price = 0.0;
        for (files, share) in accounts {
            // The limit keeps rounding small beside the bound.
            let (mut low, mut high) = (1e-12 * self.constant, 1e2 * contract.longest_lap().0);
            for _ in 0..40 {
                let middle = f64::sqrt(low * high);
                *(if demand(files, middle).0 > share * (1.0 + 1e-9) { &mut low } else { &mut high }) = middle;
            }
            value += demand(files, high).1 - high * share;
            mean_price += high * share;
            prices.push(high);
        }
        // Shares may be off by the tolerance, but they still add up to 1.
        value - SHARE_TOLERANCE * prices.iter().map(|price| (price - mean_price).abs()).sum::<f64>()
    }
}
