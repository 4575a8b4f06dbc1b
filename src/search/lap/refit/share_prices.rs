//! Who may have more air time, and at what price.
//!
//! The stretch and the shares are never broken. A price for each provider, a Lagrange multiplier (Everett 1963), moves
//! air time from files that gain little by it to those that gain much: it rises when a limit refuses a copy.

use crate::terms::{Contract, File, MAX_TRANSMISSIONS};

/// A price moves by this share of itself, and of this share of the wait.
const STEP: f64 = 0.04;
const LEAST_PRICE: f64 = 0.02;
/// A price falls back while this share of the lap is free.
const SLACK: f64 = 0.002;

#[derive(Debug, Clone)]
pub struct SharePrices {
    /// For a unit of air time, as a share of the mean wait.
    pub values: Vec<f64>,
    air_times: Vec<f64>,
    length: f64,
    transmissions: usize,
}

fn account(contract: &Contract, file: File) -> usize {
    contract.provider_of(file).filter(|_| !contract.promised_shares().is_empty()).unwrap_or(0)
}

impl SharePrices {
    pub fn new(contract: &Contract, lap: &[File], mut prices: Vec<f64>) -> Self {
        prices.resize(contract.promised_shares().len().max(1), 0.0);
        let mut share_prices =
            Self { air_times: vec![0.0; prices.len()], values: prices, length: 0.0, transmissions: 0 };
        lap.iter().for_each(|&file| share_prices.add_copies(contract, file, 1));
        share_prices
    }

    pub fn price(&self, contract: &Contract, file: File) -> f64 {
        self.values[account(contract, file)]
    }

    /// Whether `file` may have `more` copies, or fewer.
    pub fn allows(&self, contract: &Contract, file: File, more: isize) -> bool {
        self.transmissions.saturating_add_signed(more) <= MAX_TRANSMISSIONS
            && self.has_room(contract, file, more as f64 * contract.size(file).0)
    }

    fn has_room(&self, contract: &Contract, file: File, time: f64) -> bool {
        let length = self.length + time;
        let own = account(contract, file);
        let is_met = |(account, promised): (usize, &f64)| {
            let air_time = self.air_times[account] + if account == own { time } else { 0.0 };
            (air_time - promised * length).abs() < (contract.share_tolerances()[account] - 1e-9) * length
        };
        length <= contract.longest_lap().0 && contract.promised_shares().iter().enumerate().all(is_met)
    }

    pub fn add_copies(&mut self, contract: &Contract, file: File, more: isize) {
        let time = more as f64 * contract.size(file).0;
        self.air_times[account(contract, file)] += time;
        self.length += time;
        self.transmissions = self.transmissions.saturating_add_signed(more);
    }

    /// `refused` is the number of copies that `file` wanted and could not have; below 0, could not give up.
    pub fn learn(&mut self, contract: &Contract, file: File, refused: isize) {
        let price = self.price(contract, file);
        let step = STEP * (price.abs() + LEAST_PRICE);
        let has_slack = |direction: f64| self.has_room(contract, file, direction * SLACK * self.length);
        let change = match refused.signum() as f64 {
            0.0 if has_slack(price.signum()) => -price.signum() * (step / 4.0).min(price.abs()),
            // A refusal of far too many copies says nothing of the price.
            direction if !has_slack(direction) || refused.abs() == 1 => direction * step,
            _ => 0.0,
        };
        self.values[account(contract, file)] = (price + change).clamp(-1e3, 1e3);
    }
}
