//! What each move of one kind would add to the access time, all in O(n²). README.md here derives the formulas.
//!
//! Everything here goes by places, and tables go by distance first, so that each pass reads them in a row.

use super::{Coupling, Move, MoveKind, Objective, Schedule, moves::on_cycle};

/// Running sums may be off by this many times the objective's tolerance.
const DRIFT: f64 = 1e3;

/// The changes of all moves of one kind from one order.
#[derive(Debug, Clone)]
pub struct Neighbourhood {
    pub kind: MoveKind,
    places: usize,
    tolerance: f64,
    /// At `distance · places + from`. Distance 0 is no move.
    changes: Vec<f64>,
}

impl Neighbourhood {
    /// Its tables have n² cells, and are made within a frame or two up to here.
    pub const MOST_FILES: usize = 1_000;

    pub fn new(objective: &Objective, schedule: &Schedule, kind: MoveKind) -> Self {
        let couplings = Couplings::new(objective, schedule);
        let changes = match kind {
            MoveKind::Swap => couplings.swaps(),
            MoveKind::Insert => couplings.insertions(),
            MoveKind::Reverse => couplings.reversals(),
        };
        let mut all = Self { kind, places: schedule.files(), tolerance: objective.tolerance(), changes };
        // A move that barely helps is priced as a search would price it, so that both agree on a local optimum.
        for cell in all.places..all.changes.len() {
            if (-DRIFT * all.tolerance..-all.tolerance).contains(&all.changes[cell]) {
                all.changes[cell] = objective.change(schedule, kind.nth((cell - all.places) as u64, all.places));
            }
        }
        all
    }

    pub fn places(&self) -> usize {
        self.places
    }

    #[inline(always)]
    pub fn change(&self, from: usize, to: usize) -> f64 {
        self.changes[on_cycle(to + self.places - from, self.places) * self.places + from]
    }

    /// Whether a change shortens the wait by more than rounding.
    #[inline(always)]
    pub fn helps(&self, change: f64) -> bool {
        change < -self.tolerance
    }

    /// Of each different move once, in the order of [`MoveKind::nth`].
    pub fn changes(&self) -> &[f64] {
        &self.changes[self.places..][..self.kind.count(self.places) as usize]
    }

    pub fn helpful(&self) -> impl Iterator<Item = (Move, f64)> {
        let numbered = self.changes().iter().zip(0..).filter(|&(&change, _)| self.helps(change));
        numbered.map(|(&change, number)| (self.kind.nth(number, self.places), change))
    }

    /// The move that helps most. None at a local optimum.
    pub fn best(&self) -> Option<(Move, f64)> {
        let (&change, number) = self.changes().iter().zip(0..).min_by(|a, b| a.0.total_cmp(b.0))?;
        self.helps(change).then(|| (self.kind.nth(number, self.places), change))
    }
}

/// What inserting the file at `from` at each place would add. It reads each pair once at most, so it suits any size.
pub fn insertions_of(objective: &Objective, schedule: &Schedule, from: usize) -> Vec<f64> {
    let places = schedule.files();
    let file = schedule.order()[from];
    let sums = |file| Sums::of(objective.row(file), |other| schedule.distance(file, other));
    let mut carried = Carried { sums: sums(file), change: 0.0 };
    let mut changes = vec![0.0; places];
    for distance in 1..places {
        let to = on_cycle(from + distance, places);
        let other = schedule.order()[to];
        let (mut pair, mut to_passed) = ([0.0; 2], 0.0);
        for coupling in objective.row(other) {
            match schedule.distance(file, coupling.other) {
                0 => pair = [coupling.attraction, -coupling.precedence],
                rank if rank < distance => to_passed += coupling.attraction,
                _ => {}
            }
        }
        let step = Move { kind: MoveKind::Insert, from, to };
        changes[to] = carried.reach(step, places, sums(other), pair, to_passed);
    }
    changes
}

/// One file's sums over all others, where x is the distance to each.
#[derive(Clone, Copy)]
struct Sums {
    /// `S = Σ s`
    attraction: f64,
    /// `M = Σ s·x`
    moment: f64,
    /// `T = Σ t`
    precedence: f64,
}

impl Sums {
    fn of(row: &[Coupling], mut distance_to: impl FnMut(usize) -> usize) -> Self {
        let mut sums = Self { attraction: 0.0, moment: 0.0, precedence: 0.0 };
        for coupling in row {
            sums.attraction += coupling.attraction;
            sums.moment += coupling.attraction * distance_to(coupling.other) as f64;
            sums.precedence += coupling.precedence;
        }
        sums
    }
}

/// A file on its way clockwise, with what it has added so far.
#[derive(Clone, Copy)]
struct Carried {
    sums: Sums,
    change: f64,
}

impl Carried {
    /// Passes the file at `step.to`, and returns the change of `step`. That file has the sums `other`, the `s` and `t`
    /// in `pair` with this one, and the attraction `to_passed` to those that were passed before.
    #[inline(always)]
    fn reach(&mut self, step: Move, places: usize, other: Sums, pair: [f64; 2], to_passed: f64) -> f64 {
        let (n, [s, t], own) = (places as f64, pair, self.sums);
        let passed = on_cycle(step.to + places - step.from, places) as f64 - 1.0;
        let moments = own.moment - (other.moment - to_passed + passed * s);
        let before = self.change;
        self.change += (2.0 * moments - (n + 1.0) * own.attraction + (n - 1.0) * (other.attraction + 2.0 * s)) / n
            + (other.precedence - own.precedence + n * t);
        self.sums.moment += (n - 1.0) * s - own.attraction;
        // Going the other way round, it ends up in front of that file.
        if step.passed(places).1 { self.change } else { before }
    }
}

struct Couplings {
    places: usize,
    /// `s` and `t` from a place to the one that is `distance` on, at `distance · places + place`.
    pairs: Vec<[f64; 2]>,
    sums: Vec<Sums>,
}

impl Couplings {
    fn new(objective: &Objective, schedule: &Schedule) -> Self {
        let places = schedule.files();
        let mut pairs = vec![[0.0; 2]; places * places];
        let mut sums = Vec::with_capacity(places);
        for (place, &file) in schedule.order().iter().enumerate() {
            let distance_to = |other| on_cycle(schedule.slot(other) + places - place, places);
            for coupling in objective.row(file) {
                pairs[distance_to(coupling.other) * places + place] = [coupling.attraction, coupling.precedence];
            }
            sums.push(Sums::of(objective.row(file), distance_to));
        }
        Self { places, pairs, sums }
    }

    /// Fills a table from `cell`, which is given the distance, the two places, and their `s` and `t`.
    #[inline(always)]
    fn table(&self, mut cell: impl FnMut(usize, usize, usize, [f64; 2]) -> f64) -> Vec<f64> {
        let places = self.places;
        let mut table = vec![0.0; places * places];
        for distance in 1..places {
            for from in 0..places {
                let at = distance * places + from;
                table[at] = cell(distance, from, on_cycle(from + distance, places), self.pairs[at]);
            }
        }
        table
    }

    fn insertions(&self) -> Vec<f64> {
        let mut carried: Vec<Carried> = self.sums.iter().map(|&sums| Carried { sums, change: 0.0 }).collect();
        // For each place, its attraction to those behind it that are nearer than the distance.
        let mut behind = vec![0.0; self.places];
        self.table(|_, from, to, pair| {
            let step = Move { kind: MoveKind::Insert, from, to };
            let change = carried[from].reach(step, self.places, self.sums[to], pair, behind[to]);
            behind[to] += pair[0];
            change
        })
    }

    fn swaps(&self) -> Vec<f64> {
        let (places, n) = (self.places, self.places as f64);
        let mut moving: Vec<Carried> = self.sums.iter().map(|&sums| Carried { sums, change: 0.0 }).collect();
        // What a file's other pairs add when it takes another's place, and all others stay.
        let alone = self.table(|distance, from, _, [s, t]| {
            let Carried { sums, change } = &mut moving[from];
            let x = distance as f64;
            *change += (2.0 * sums.moment - (n + 1.0) * sums.attraction) / n - sums.precedence + n * t;
            sums.moment += n * s - sums.attraction;
            *change + (s * x / n - t) * (n - x)
        });
        self.table(|distance, from, to, [_, t]| {
            alone[distance * places + from] + alone[(places - distance) * places + to] + t * (n - 2.0 * distance as f64)
        })
    }

    /// To reverse a stretch is to reverse its inside, and then to swap its ends.
    fn reversals(&self) -> Vec<f64> {
        let (places, n) = (self.places, self.places as f64);
        // For each place, `Σ s` and `Σ s·x` over those that are nearer than the distance: ahead of it, and behind it.
        let (mut ahead, mut behind) = (vec![[0.0; 2]; places], vec![[0.0; 2]; places]);
        let mut changes = self.swaps();
        let of_inside = self.table(|distance, from, to, [s, _]| {
            let x = distance as f64;
            let mut pull = 0.0;
            for [attraction, moment] in [&mut ahead[from], &mut behind[to]] {
                pull += x * *attraction - 2.0 * *moment;
                *attraction += s;
                *moment += s * x;
            }
            2.0 * pull * (n - x) / n
        });
        for distance in 2..places {
            for from in 0..places {
                let at = distance * places + from;
                changes[at] += changes[(distance - 2) * places + on_cycle(from + 1, places)] - of_inside[at];
            }
        }
        changes
    }
}
