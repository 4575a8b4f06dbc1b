//! The orders that offspring are made from: the best ones that keep a distance from each other.
//!
//! Lowering that distance to zero moves the search from exploring to refining. This is a steady-state form of
//! the replacement rule of MA-EDM (Lugo, Segura and Miranda 2021).

use super::alignment::{Circle, slots};
use crate::search::Candidate;

#[derive(Debug, Clone)]
struct Member {
    candidate: Candidate,
    slots: Vec<u16>,
}

#[derive(Debug, Clone, Default)]
pub struct Population {
    /// Best first.
    members: Vec<Member>,
    circle: Circle,
    /// The sum and the count of distances between unrelated orders, which set the scale of the spacing.
    unrelated: (f64, f64),
    spacing: f64,
}

impl Population {
    pub fn size(&self) -> usize {
        self.members.len()
    }

    pub fn ranked(&self, rank: usize) -> &Candidate {
        &self.members[rank].candidate
    }

    /// Sets the least distance between members, as a share of that between unrelated orders.
    pub fn set_spacing(&mut self, spacing: f64) {
        if spacing > std::mem::replace(&mut self.spacing, spacing) {
            std::mem::take(&mut self.members).into_iter().for_each(|member| self.insert(member));
        }
    }

    /// A `fresh` order is one that was not made from members.
    pub fn admit(&mut self, candidate: Candidate, fresh: bool, capacity: usize) {
        let member = Member { slots: slots(&candidate.schedule), candidate };
        if self.members.is_empty() {
            self.circle = Circle::new(member.slots.len());
        }
        if let Some(best) = self.members.first().filter(|_| fresh) {
            self.unrelated.0 += self.circle.distance(&best.slots, &member.slots);
            self.unrelated.1 += 1.0;
        }
        if self.size() < capacity || member.candidate.score < self.ranked(capacity - 1).score {
            self.insert(member);
        }
        self.members.truncate(capacity);
    }

    /// Of two orders that are too close, the better stays.
    fn insert(&mut self, new: Member) {
        let least = self.spacing * self.unrelated.0 / self.unrelated.1.max(1.0);
        // Equal access times are taken for the same order, but for files whose place does not matter.
        let is_close = |member: &Member| {
            (member.candidate.score - new.candidate.score).abs() < 1e-9
                || self.circle.distance(&member.slots, &new.slots) < least
        };
        let rank = self.members.partition_point(|member| member.candidate.score <= new.candidate.score);
        if !self.members[..rank].iter().any(is_close) {
            let mut worse = self.members.split_off(rank);
            worse.retain(|member| !is_close(member));
            self.members.push(new);
            self.members.append(&mut worse);
        }
    }
}
