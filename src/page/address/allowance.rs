//! How often the address may be written. Safari refuses more than 100 changes in 30 seconds.

/// Over any 30 seconds, these allow 98.
const SECONDS_A_WRITE: f64 = 0.6;
const LONGEST_BURST: f64 = 48.0;
/// Only a choice may use the last of them, so that it gets its entry even after a flurry of steps.
const KEPT_FOR_CHOICES: f64 = 32.0;

/// A leaky bucket.
#[derive(Default)]
pub struct Allowance {
    /// When the writes so far will have been paid for.
    paid_at: f64,
}

impl Allowance {
    pub fn is_left(&self, now: f64, is_for_choice: bool) -> bool {
        let burst = LONGEST_BURST - if is_for_choice { 0.0 } else { KEPT_FOR_CHOICES };
        self.paid_at - now <= (burst - 1.0) * SECONDS_A_WRITE
    }

    pub fn spend(&mut self, now: f64) {
        self.paid_at = self.paid_at.max(now) + SECONDS_A_WRITE;
    }
}
