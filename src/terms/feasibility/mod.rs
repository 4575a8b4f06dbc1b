//! Finds some lap that meets the terms, or says why there is none. Terms are accepted only where this finds one.

mod allotment;
mod clash;
mod deadlines;
mod limits;
mod mending;
mod remedies;

pub use limits::FIRST_LAP_WORK;
pub use mending::{add_delays, lateness};

use remedies::{Remedies, SplitTest};

use super::{Contract, Terms};
use crate::common::Invalid;

impl Contract {
    pub fn new(terms: &Terms, names: &[String]) -> Result<Self, Invalid> {
        Self::for_clients(terms, names, None)
    }

    /// The error offers no split that fails `serves_clients`.
    pub fn for_clients(terms: &Terms, names: &[String], serves_clients: Option<SplitTest>) -> Result<Self, Invalid> {
        let remedies = Remedies { terms, names, serves_clients, allows_shortfall: false };
        let (mut contract, sent) = Self::before_limits(terms, names).map_err(|cause| remedies.for_shares(cause))?;
        if contract.has_limits() {
            let lap = contract.lap_or_clash(&sent, FIRST_LAP_WORK).map_err(|clash| {
                let remedies = Remedies { allows_shortfall: contract.share_shortfall().is_some(), ..remedies };
                let of_shares = contract.share_shortfall().and_then(|_| remedies.for_shares_and_limits());
                of_shares.unwrap_or_else(|| clash.explained(&contract, &sent, terms, &remedies.all(&contract)))
            })?;
            contract.repeats = lap.repeats(contract.files());
            contract.lap_for_limits = Some(lap);
        }
        Ok(contract)
    }

    /// As [`Self::share_shortfall`], with remedies that meet the limits of its `terms` too.
    pub fn explained_shortfall(&self, terms: &Terms, names: &[String], test: SplitTest) -> Option<Invalid> {
        let remedies = Remedies { terms, names, serves_clients: Some(test), allows_shortfall: false };
        Some(remedies.for_shares(self.share_shortfall()?.clone()))
    }
}
