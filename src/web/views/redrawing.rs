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
