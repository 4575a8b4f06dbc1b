//! An order of the files round the cycle.

use serde::{Deserialize, Serialize};

use super::Move;
use crate::{
    common::{Invalid, Random},
    terms::Lap,
};

/// A permutation of the files, kept with its inverse.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<u16>", into = "Vec<u16>")]
pub struct Schedule {
    order: Vec<usize>,
    /// The slot of each file, as floats because the vector kernels read them directly.
    slots: Vec<f64>,
}

impl Schedule {
    /// `order` must hold each of `0..order.len()` once; [`Self::checked`] sees to that.
    pub fn from_permutation(order: Vec<usize>) -> Self {
        let mut slots = vec![0.0; order.len()];
        for (slot, &file) in order.iter().enumerate() {
            slots[file] = slot as f64;
        }
        Self { order, slots }
    }

    pub fn checked(order: Vec<usize>) -> Option<Self> {
        let mut slots = vec![-1.0; order.len()];
        for (slot, &file) in order.iter().enumerate() {
            *slots.get_mut(file).filter(|earlier| **earlier < 0.0)? = slot as f64;
        }
        Some(Self { order, slots })
    }

    pub fn in_file_order(files: usize) -> Self {
        Self::from_permutation((0..files).collect())
    }

    pub fn random(files: usize, random: &mut Random) -> Self {
        Self::from_permutation(random.permutation(files))
    }

    pub fn files(&self) -> usize {
        self.order.len()
    }

    /// The file in each slot.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub(super) fn slots(&self) -> &[f64] {
        &self.slots
    }

    pub fn slot(&self, file: usize) -> usize {
        self.slots[file] as usize
    }

    /// How many slots after `from` the file `to` is next broadcast.
    pub fn distance(&self, from: usize, to: usize) -> usize {
        (self.slot(to) + self.files() - self.slot(from)) % self.files()
    }

    pub fn swap_files(&mut self, first: usize, second: usize) {
        let slots = (self.slot(first), self.slot(second));
        self.order.swap(slots.0, slots.1);
        self.slots.swap(first, second);
    }

    pub fn make(&mut self, step: Move) {
        step.exchange(self.files(), |one, other| {
            self.order.swap(one, other);
            self.slots[self.order[one]] = one as f64;
            self.slots[self.order[other]] = other as f64;
        });
    }

    /// As `clone_from`, with no new memory.
    pub fn copy_from(&mut self, other: &Self) {
        self.order.clone_from(&other.order);
        self.slots.clone_from(&other.slots);
    }
}

impl TryFrom<Vec<u16>> for Schedule {
    type Error = Invalid;

    fn try_from(order: Vec<u16>) -> Result<Self, Invalid> {
        Self::checked(order.into_iter().map(usize::from).collect())
            .ok_or_else(|| Invalid("a schedule must hold each file exactly once".into()))
    }
}

impl From<Schedule> for Vec<u16> {
    fn from(schedule: Schedule) -> Self {
        schedule.order.iter().map(|&file| file as u16).collect()
    }
}

impl Lap {
    /// These transmissions in the order of `schedule`, which is a permutation of their places.
    pub fn reordered(&self, schedule: &Schedule) -> Self {
        Self(schedule.order().iter().map(|&place| self.0[place]).collect())
    }

    /// The schedule that turns these transmissions into `other`, if it has just the same ones.
    pub fn schedule_for(&self, other: &Self) -> Option<Schedule> {
        let mut unused = vec![Vec::new(); self.0.iter().max()?.index() + 1];
        self.0.iter().enumerate().rev().for_each(|(place, file)| unused[file.index()].push(place));
        let order: Vec<usize> = other.0.iter().map_while(|file| unused.get_mut(file.index())?.pop()).collect();
        (order.len() == self.0.len() && order.len() == other.0.len()).then(|| Schedule::from_permutation(order))
    }
}

/// Each file once.
impl From<&Schedule> for Lap {
    fn from(schedule: &Schedule) -> Self {
        Self::of(schedule.order().iter().copied())
    }
}
