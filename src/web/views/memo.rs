//! Keeps views from doing work that nobody would see.

use crate::{model::Schedule, web::browser::dom};

/// The inputs that something was last made from.
pub struct Memo<K>(Option<K>);

impl<K> Default for Memo<K> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq> Memo<K> {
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

/// FNV-1a over the order, to tell schedules apart without keeping them.
pub fn fingerprint(schedule: &Schedule) -> u64 {
    schedule
        .order()
        .iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, &file| (hash ^ file as u64).wrapping_mul(0x100_0000_01b3))
}
