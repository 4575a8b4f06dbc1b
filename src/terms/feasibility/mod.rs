//! Finds some lap that meets the terms, or says why there is none. Terms are accepted only where this finds one.

mod allotment;
mod clash;
mod deadlines;
mod limits;
mod mending;
mod remedies;

pub use limits::FIRST_LAP_WORK;
pub use mending::{add_delays, lateness};

use super::{Contract, Terms};
use crate::common::Invalid;

impl Contract {
    pub fn new(terms: &Terms, names: &[String]) -> Result<Self, Invalid> {
        let (mut contract, sent) = Self::before_limits(terms, names)?;
        if contract.has_limits() {
            let lap = contract
                .lap_or_clash(&sent, FIRST_LAP_WORK)
                .map_err(|clash| clash.explained(&contract, &sent, terms, names))?;
            contract.repeats = lap.repeats(contract.files());
            contract.lap_for_limits = Some(lap);
        }
        Ok(contract)
    }
}
