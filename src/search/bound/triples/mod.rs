//! The triple bound: the linear programme of Grötschel, Jünger and Reinelt (1984) for a [`LinearOrder`], raised
//! from below by the proximal method of multipliers (Rockafellar 1976).
//!
//! With r the costs plus the multipliers' terms, no order costs less than `−½ Σ|r| − ½ Σ|λ|`, whatever the
//! multipliers λ are. So only [`Triples::certify`] must be right; everything else merely looks for good ones.

mod active;
mod pairs;
mod scan;

use active::{ActiveTriples, Triple};
use pairs::{Decisions, Variable, pairs};
use scan::Scan;

use crate::{
    common::{Purpose, Random},
    search::linear_order::LinearOrder,
};

/// A scan takes O(n³) at worst. Above this size only the cheaper bounds run.
pub const MAX_TRIPLE_FILES: usize = 500;

/// A round is one scan and this many passes. The centre moves after every second pass.
const PASSES: usize = 10;
/// All reaches are in proportion to the boldness. Tiny costs beside large ones need a great deal of it.
const BOLDNESS_LIMITS: (f64, f64) = (1.0, 1e9);
const MOST_BOLDNESS_AFTER_BRANCHING: f64 = 30.0;
/// Keeps a divisor above 0.
const TINY: f64 = 1e-100;
/// Every pair counts as carrying this share of the mean cost, so that no reach is endless.
const LEAST_LOAD: f64 = 0.1;
const WORK_A_STEP: u64 = 200_000;
/// Long sums are taken in blocks, which keeps their rounding error small.
const BLOCK: usize = 512;

#[derive(Debug, Clone, Copy)]
enum Phase {
    Loading,
    Scanning { place: usize },
    Ascending { pass: usize },
}

/// The outcome of a round.
#[derive(Debug, Clone, Copy)]
pub struct Round {
    /// No order that keeps to the decisions has a smaller precedence term.
    pub bound: f64,
    /// Roughly how much more the active triples can give.
    pub residual: f64,
}

/// All that is needed to go on from where the bound stood.
#[derive(Debug)]
pub struct Checkpoint {
    triples: Vec<Triple>,
    centre: Vec<f64>,
    decisions: Decisions,
    boldness: f64,
}

impl Checkpoint {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.triples[..]) + size_of_val(&self.centre[..]) + self.decisions.signs().len()
    }
}

#[derive(Debug)]
pub struct Triples {
    items: usize,
    costs: Vec<f64>,
    total_cost: f64,
    reduced_costs: Vec<f64>,
    /// The sum of `|λ|` over each pair's triples. A pair's reach falls with it, which evens out heavy tails.
    loads: Vec<f64>,
    variables: Vec<Variable>,
    centre: Vec<f64>,
    decisions: Decisions,
    boldness: f64,
    active: ActiveTriples,
    scan: Scan,
    phase: Phase,
    random: Random,
    /// In about nanoseconds.
    pub work: u64,
}

impl Triples {
    pub fn new(problem: &LinearOrder) -> Self {
        let items = problem.items();
        let costs: Vec<f64> = pairs(items).map(|(low, high)| problem.row(low)[high]).collect();
        let mut triples = Self {
            items,
            total_cost: costs.iter().map(|cost| cost.abs()).sum(),
            reduced_costs: costs.clone(),
            loads: vec![0.0; costs.len()],
            variables: vec![Variable::default(); costs.len()],
            centre: vec![0.0; costs.len()],
            costs,
            decisions: Decisions::none(items),
            boldness: 1.0,
            active: ActiveTriples::new(items),
            scan: Scan::new(items),
            phase: Phase::Loading,
            random: Random::new(0, Purpose::Permutation, 0),
            work: 0,
        };
        triples.aim();
        triples
    }

    /// Does a short piece of work, which may end a round.
    pub fn step(&mut self) -> Option<Round> {
        let pairs = self.costs.len() as u64;
        let triples = self.active.all().len() as u64;
        match self.phase {
            Phase::Loading => {
                self.active.retain(|triple| triple.multiplier != 0.0);
                self.scan.load(&self.variables);
                self.work += 500 + 3 * pairs + 2 * triples;
                self.phase = Phase::Scanning { place: 0 };
            }
            Phase::Scanning { mut place } => {
                let pause = self.work + WORK_A_STEP;
                while place < self.items && self.work < pause {
                    self.work += self.scan.add_broken(place, &mut self.active, &mut self.random);
                    place += 1;
                }
                self.phase = if place < self.items { Phase::Scanning { place } } else { Phase::Ascending { pass: 0 } };
            }
            Phase::Ascending { pass: PASSES } => {
                self.work += 6 * pairs + 6 * triples;
                self.phase = Phase::Loading;
                return Some(self.end_round());
            }
            Phase::Ascending { pass } => {
                if pass == 0 {
                    self.active.form_couples();
                }
                self.active.ascend(&mut self.variables);
                if pass % 2 == 1 {
                    self.move_centre();
                }
                self.work += pairs / 2 + 4 * triples;
                self.phase = Phase::Ascending { pass: pass + 1 };
            }
        }
        None
    }

    fn move_centre(&mut self) {
        for (variable, centre) in self.variables.iter_mut().zip(&mut self.centre) {
            let y = variable.y();
            variable.unclipped += y - std::mem::replace(centre, y);
        }
    }

    /// Where `y` lags behind the costs, it must move faster; where the multipliers lag behind `y`, slower.
    fn end_round(&mut self) -> Round {
        let bound = self.certify();
        let mut lag_of_y = 0.0;
        let mut lag_of_multipliers = 0.0;
        for (variable, cost) in self.variables.iter().zip(&self.reduced_costs) {
            if variable.reach > 0.0 {
                lag_of_y += cost.abs() / 2.0 + cost * variable.y();
            }
        }
        for triple in self.active.all() {
            let [ij, jk, ik] = triple.pairs();
            let sum = self.variables[ij].y() + self.variables[jk].y() - self.variables[ik].y();
            lag_of_multipliers += (triple.multiplier * sum - triple.multiplier.abs() / 2.0).abs();
        }
        let factor = ((2.0 * lag_of_y.abs() + TINY) / (lag_of_multipliers + TINY)).sqrt().sqrt().clamp(0.5, 2.0);
        self.boldness = (self.boldness * factor).clamp(BOLDNESS_LIMITS.0, BOLDNESS_LIMITS.1);
        self.aim();
        Round { bound, residual: lag_of_y + lag_of_multipliers }
    }

    /// The bound, from the true costs and the multipliers alone, less all that rounding can have added.
    fn certify(&mut self) -> f64 {
        self.reduced_costs.copy_from_slice(&self.costs);
        self.loads.fill(0.0);
        let mut multipliers = 0.0;
        let mut least = 0.0;
        for block in self.active.all().chunks(BLOCK) {
            let mut sum = 0.0;
            for triple in block {
                let [ij, jk, ik] = triple.pairs();
                let size = triple.multiplier.abs();
                self.reduced_costs[ij] += triple.multiplier;
                self.reduced_costs[jk] += triple.multiplier;
                self.reduced_costs[ik] -= triple.multiplier;
                self.loads[ij] += size;
                self.loads[jk] += size;
                self.loads[ik] += size;
                sum += size;
            }
            multipliers += sum;
        }
        for (costs, signs) in self.reduced_costs.chunks(BLOCK).zip(self.decisions.signs().chunks(BLOCK)) {
            let term = |(cost, &sign): (&f64, &i8)| if sign == 0 { -cost.abs() } else { cost * f64::from(sign) };
            least += costs.iter().zip(signs).map(term).sum::<f64>();
        }
        // No number goes through more additions than this, each with a relative error of ε/2 at most (Higham 2002,
        // section 4.2). The costs come from row sums of t, whose sizes add up to 2 at most.
        let additions = 2 * self.items + BLOCK + (self.active.all().len() + self.costs.len()) / BLOCK + 8;
        let sizes = self.total_cost + 4.0 * multipliers + 4.0 * self.items as f64;
        (least - multipliers) / 2.0 - additions as f64 * f64::EPSILON / 2.0 * sizes
    }

    /// Sets the variables from the centre and the reduced costs.
    fn aim(&mut self) {
        let least_load = (LEAST_LOAD * self.total_cost / self.costs.len().max(1) as f64).max(TINY);
        for (pair, (variable, &sign)) in self.variables.iter_mut().zip(self.decisions.signs()).enumerate() {
            let reach = if sign == 0 { self.boldness / (least_load + self.loads[pair]) } else { 0.0 };
            let centre = if sign == 0 { self.centre[pair] } else { f64::from(sign) / 2.0 };
            self.centre[pair] = centre;
            *variable = Variable { unclipped: centre - reach * self.reduced_costs[pair], reach };
        }
    }

    /// An order near the fractional one of the last scan, by quicksort (Ailon, Charikar and Newman 2008).
    pub fn rounded(&mut self) -> Vec<usize> {
        let mut order = self.scan.order().to_vec();
        let mut unsorted = Vec::from([(0, order.len())]);
        while let Some((start, end)) = unsorted.pop() {
            if end - start < 2 {
                continue;
            }
            order.swap(start + self.random.below(end - start), end - 1);
            let pivot = order[end - 1];
            let threshold = 0.5 * self.random.unit() as f32 - 0.25;
            let mut middle = start;
            for place in start..end - 1 {
                if self.scan.y(order[place], pivot) > threshold {
                    order.swap(place, middle);
                    middle += 1;
                }
            }
            order.swap(middle, end - 1);
            unsorted.extend([(start, middle), (middle + 1, end)]);
        }
        order
    }

    /// The open pair that is most in doubt for its load, likelier item first. None where all are decided.
    pub fn pair_in_doubt(&self) -> Option<(usize, usize)> {
        let open = pairs(self.items).zip(&self.variables).filter(|(_, variable)| variable.reach > 0.0);
        let doubt = |variable: &Variable| (0.25 + 1e-9 - variable.y() * variable.y()) / variable.reach.sqrt();
        let ((low, high), variable) = open.max_by(|a, b| doubt(a.1).total_cmp(&doubt(b.1)))?;
        Some(if variable.y() >= 0.0 { (low, high) } else { (high, low) })
    }

    pub fn checkpoint(&self) -> Checkpoint {
        let triples = self.active.all().iter().filter(|triple| triple.multiplier != 0.0).copied().collect();
        Checkpoint { triples, centre: self.centre.clone(), decisions: self.decisions.clone(), boldness: self.boldness }
    }

    /// Goes back to a checkpoint, and decides a pair that was open there.
    pub fn branch(&mut self, from: &Checkpoint, (first, second): (usize, usize)) {
        self.decisions.clone_from(&from.decisions);
        self.decisions.put_before(first, second);
        self.centre.copy_from_slice(&from.centre);
        self.boldness = from.boldness.min(MOST_BOLDNESS_AFTER_BRANCHING);
        self.active.retain(|_| false);
        // A triple of decided pairs holds by itself, and has no variable to move.
        let is_open = |triple: &&Triple| triple.pairs().iter().any(|&pair| self.decisions.signs()[pair] == 0);
        from.triples.iter().filter(is_open).for_each(|&triple| self.active.push(triple));
        self.certify();
        self.aim();
        self.work += 8 * (self.costs.len() + from.triples.len()) as u64;
        self.phase = Phase::Loading;
    }
}
