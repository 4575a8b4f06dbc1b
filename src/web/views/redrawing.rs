//! Keeps views from doing work that nobody would see.

use crate::{
    page::{State, distinct_labels},
    web::browser::dom,
};

/// The inputs that something was last made from.
pub struct LastSeen<K>(Option<K>);

impl<K> Default for LastSeen<K> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq> LastSeen<K> {
    /// Remembers `key`, and says whether it differs from the last.
    pub fn changed(&mut self, key: K) -> bool {
        let changed = self.0.as_ref() != Some(&key);
        self.0 = Some(key);
        changed
    }
}

/// Lets something happen at most once in a while.
#[derive(Default)]
pub struct Throttle(f64);

impl Throttle {
    pub fn is_due(&mut self, seconds: f64, regardless: bool) -> bool {
        let due = regardless || dom::now() - self.0 >= seconds;
        if due {
            self.0 = dom::now();
        }
        due
    }
}

/// Keeps slow work to a small share of the time. Work that fits in a frame is always due.
#[derive(Default)]
pub struct Pacer {
    rests_until: f64,
}

impl Pacer {
    const QUICK_SECONDS: f64 = 0.008;
    const REST_FOR_WORK: f64 = 8.0;

    /// Gives the time at which the work begins, if it is due. Pass that to [`Self::end`].
    pub fn begin(&self, regardless: bool) -> Option<f64> {
        Some(dom::now()).filter(|&now| regardless || now >= self.rests_until)
    }

    pub fn end(&mut self, began: f64) {
        let now = dom::now();
        self.rests_until = now + Self::REST_FOR_WORK * (now - began - Self::QUICK_SECONDS).max(0.0);
    }
}

/// The files' names, shortened to one length.
#[derive(Default)]
pub struct Labels {
    made_for: LastSeen<(u64, usize)>,
    pub texts: Vec<String>,
}

impl Labels {
    pub fn fit(&mut self, state: &State, letters: usize) {
        if self.made_for.changed((state.session.edition, letters)) {
            self.texts = distinct_labels(state.scenario().names(), letters);
        }
    }
}
