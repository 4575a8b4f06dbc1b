//! New orders from old ones.

use serde::{Deserialize, Serialize};

use super::{
    alignment::{slots, sorted_by},
    weights::Weights,
};
use crate::{
    common::{Random, sort_numbers},
    model::Schedule,
};

/// Each file's place as a share of the lap.
fn turns(schedule: &Schedule) -> Vec<f64> {
    (0..schedule.files()).map(|file| schedule.slot(file) as f64 / schedule.files() as f64).collect()
}

/// The slots of `other`, aligned with `base` on the files `among`. Strong files count for most.
pub fn aligned_slots(weights: &Weights, base: &Schedule, other: &Schedule, among: &[usize]) -> Vec<u16> {
    let weighted = among.iter().map(|&file| (file, weights.rows[file].strength));
    weights.circle.align(&slots(base), &slots(other), weighted, !weights.has_precedence)
}

/// Up to `most` files that are tied to each other and little to the rest: grown from a random file,
/// and cut back to where the ties that leave it were the smallest share of its strength.
fn cluster(weights: &Weights, most: usize, random: &mut Random) -> Vec<usize> {
    let mut tie = vec![0.0; weights.files()];
    let mut members = Vec::new();
    let mut leaving = 0.0;
    let mut strength = 1.0;
    let mut tightest = (f64::INFINITY, 0);
    let mut outside: Vec<usize> = (0..weights.files()).collect();
    random.shuffle(&mut outside);
    while members.len() < most {
        for file in outside.drain(outside.len().saturating_sub(1 + members.len() / 8)..).rev() {
            let row = &weights.rows[file];
            members.push(file);
            leaving = leaving + row.strength - 2.0 * tie[file];
            strength += row.strength;
            if leaving / strength < tightest.0 {
                tightest = (leaving / strength, members.len());
            }
            row.neighbours.iter().for_each(|neighbour| tie[usize::from(neighbour.file)] += neighbour.size());
        }
        let share = |file: usize| tie[file] / (1.0 + weights.rows[file].strength);
        sort_numbers(&mut outside, &|a, b| share(a).total_cmp(&share(b)));
    }
    members.truncate(tightest.1);
    members
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub enum Variation {
    /// Each file goes halfway between its places in the two parents.
    Blend,
    /// Each file takes its place from one parent or the other: uniform crossover (Syswerda 1989).
    Uniform,
    /// The files on half the cycle take their places from the second parent.
    Splice,
    /// A cluster of files takes its arrangement from the second parent.
    Graft,
    /// A cluster of files is turned round the wheel, against the others.
    Turn,
    /// A segment of the first parent is reversed.
    Reverse,
    /// A segment of the first parent is moved as a block.
    Shift,
}

impl Variation {
    pub fn pick(random: &mut Random) -> Self {
        // Mixing all files pays best, so it gets half of the chances.
        match random.below(10) {
            0..3 => Self::Blend,
            3..5 => Self::Uniform,
            other => [Self::Splice, Self::Graft, Self::Turn, Self::Reverse, Self::Shift][other - 5],
        }
    }

    pub fn apply(self, weights: &Weights, first: &Schedule, second: &Schedule, random: &mut Random) -> Vec<usize> {
        let files = first.files();
        let mut order = first.order().to_vec();
        order.rotate_left(random.below(files));
        // From a few percent of the files to most of them, small sizes as often as large.
        let size = 1 + (random.log_uniform([0.04, 0.6]) * (files - 1) as f64) as usize;
        let mix = |aligned_on: &[usize], moved: &[usize], share: f64| {
            let mut places = turns(first);
            let other = aligned_slots(weights, first, second, aligned_on);
            for &file in moved {
                let gap = (f64::from(other[file]) / files as f64 - places[file] + 1.5).fract() - 0.5;
                places[file] = (places[file] + share * gap + 1.0).fract();
            }
            sorted_by(&places)
        };
        match self {
            Self::Blend => return mix(&order, &order, 0.5),
            Self::Uniform => {
                random.shuffle(&mut order);
                return mix(&order, &order[..files * 2 / 5], 1.0);
            }
            Self::Splice => return mix(&order, &order[..files / 2], 1.0),
            Self::Graft => {
                let members = cluster(weights, size, random);
                return mix(&members, &members, 1.0);
            }
            Self::Turn => {
                let mut places = turns(first);
                let rotation = random.unit();
                cluster(weights, size, random)
                    .iter()
                    .for_each(|&file| places[file] = (places[file] + rotation).fract());
                return sorted_by(&places);
            }
            Self::Reverse => order[..size].reverse(),
            Self::Shift => order[..size + random.below(files - size) / 2].rotate_left(size),
        }
        order
    }
}
