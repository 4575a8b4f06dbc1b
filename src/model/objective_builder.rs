//! Turns a scenario's demand into an objective's couplings, in steps that fit into a frame.

use super::{Coupling, Mix, Objective, Request, Scenario};

const PAIRS_A_STEP: usize = 10_000;
const ROWS_A_STEP: usize = 16;

#[derive(Debug)]
pub struct ObjectiveBuilder {
    mix: Mix,
    constant: f64,
    rows: Vec<Vec<Coupling>>,
    /// The next pair to enter: which of the mix's parts, and which of its pairs.
    next: (usize, usize),
    rows_merged: usize,
    merger: RowMerger,
}

impl ObjectiveBuilder {
    pub fn new(scenario: &Scenario, mix: Mix) -> Self {
        let files = scenario.files();
        let mut sizes = vec![0; files];
        for pair in mix.parts().flat_map(|(request, _)| scenario.demand(request).pairs()) {
            sizes[pair.from] += 1;
            sizes[pair.to] += 1;
        }
        let rows = sizes.into_iter().map(Vec::with_capacity).collect();
        let merger = RowMerger(vec![(0.0, 0.0); files]);
        Self { mix, constant: files as f64 / 2.0 + 1.0, rows, next: (0, 0), rows_merged: 0, merger }
    }

    /// `scenario` is the one that it was made with. False once only [`Self::finish`] is left.
    pub fn step(&mut self, scenario: &Scenario) -> bool {
        let Some((request, share)) = self.mix.parts().nth(self.next.0) else {
            for row in self.rows.iter_mut().skip(self.rows_merged).take(ROWS_A_STEP) {
                self.merger.merge(row);
                self.rows_merged += 1;
            }
            return self.rows_merged < self.rows.len();
        };
        let demand = scenario.demand(request);
        let half_lap = self.rows.len() as f64 / 2.0;
        let end = (self.next.1 + PAIRS_A_STEP).min(demand.pairs().len());
        for pair in demand.pairs()[self.next.1..end].iter().filter(|pair| pair.from != pair.to) {
            let weight = share * (pair.weight / demand.total());
            let (attraction, precedence) = match request {
                Request::And => (weight, 0.0),
                Request::Or => (-weight, 0.0),
                Request::Imply => (0.0, weight),
            };
            self.constant += precedence * half_lap;
            self.rows[pair.from].push(Coupling { other: pair.to, attraction, precedence });
            self.rows[pair.to].push(Coupling { other: pair.from, attraction, precedence: -precedence });
        }
        self.next = if end < demand.pairs().len() { (self.next.0, end) } else { (self.next.0 + 1, 0) };
        true
    }

    pub fn finish(self) -> Objective {
        Objective::from_rows(self.mix, self.constant, self.rows)
    }
}

/// Adds up a row's entries for the same file, in a scratch row that is left all zero.
#[derive(Debug)]
struct RowMerger(Vec<(f64, f64)>);

impl RowMerger {
    fn merge(&mut self, row: &mut Vec<Coupling>) {
        // In a large sparse scenario, a look along the whole scratch row would cost more than a sort.
        let is_sparse = 16 * row.len() < self.0.len();
        let mut few: Vec<usize> = row.iter().take_while(|_| is_sparse).map(|coupling| coupling.other).collect();
        few.sort_unstable();
        let others = few.into_iter().chain(0..if is_sparse { 0 } else { self.0.len() });
        for coupling in row.drain(..) {
            self.0[coupling.other].0 += coupling.attraction;
            self.0[coupling.other].1 += coupling.precedence;
        }
        for other in others {
            let (attraction, precedence) = std::mem::take(&mut self.0[other]);
            if attraction != 0.0 || precedence != 0.0 {
                row.push(Coupling { other, attraction, precedence });
            }
        }
        row.shrink_to_fit();
    }
}

impl Objective {
    pub fn new(scenario: &Scenario, mix: Mix) -> Self {
        let mut builder = ObjectiveBuilder::new(scenario, mix);
        while builder.step(scenario) {}
        builder.finish()
    }
}
