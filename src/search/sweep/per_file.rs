//! An array that the inner loops can index with no bounds check.

use crate::terms::MAX_FILES;

pub const CAPACITY: usize = MAX_FILES.next_power_of_two();

/// One value a file. Masking the index proves it to be in range.
#[derive(Debug, Clone)]
pub struct PerFile<T>(pub Box<[T; CAPACITY]>);

impl<T: Copy + Default> PerFile<T> {
    pub fn new() -> Self {
        Self(Box::new([T::default(); CAPACITY]))
    }

    #[inline(always)]
    pub fn get(&self, file: u16) -> T {
        self.0[usize::from(file) % CAPACITY]
    }

    #[inline(always)]
    pub fn of(&mut self, file: u16) -> &mut T {
        &mut self.0[usize::from(file) % CAPACITY]
    }
}
