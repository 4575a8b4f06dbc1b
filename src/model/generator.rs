//! The paper's grouped demand (section 5).

use super::{Demand, Grouping, Pair, Request, Scenario, group_letter};
use crate::common::{Purpose, Random};

const BETWEEN_GROUPS: f64 = 1e-6;

/// Three independent matrices. Files are named after their group: A1, A2, B1, …
pub fn generate(grouping: &Grouping, seed: u64) -> Scenario {
    let mut generator = Generator::new(grouping, seed);
    loop {
        if let Some(scenario) = generator.step() {
            return scenario;
        }
    }
}

/// The groups from which `seed` generates just this scenario, if it does.
pub fn generated_from(scenario: &Scenario, seed: u64) -> Option<Grouping> {
    let (groups, files) = (scenario.groups(), scenario.files());
    let grouping =
        Grouping::new((1..=files).filter(|&end| groups.get(end) != Some(&groups[end - 1])).collect()).ok()?;
    // Generated demand has every pair. Counting them spares most data the comparison.
    let is_full = scenario.demand(Request::Imply).pairs().len() >= files * (files - 1);
    (is_full && generate(&grouping, seed) == *scenario).then_some(grouping)
}

/// [`generate`], one row a step.
#[derive(Debug)]
pub struct Generator {
    groups: Vec<usize>,
    seed: u64,
    drawn: Vec<Demand>,
    /// The matrix in hand, with its stream and its next row.
    pairs: Vec<Pair>,
    random: Random,
    row: usize,
}

impl Generator {
    pub fn new(grouping: &Grouping, seed: u64) -> Self {
        let groups = grouping.group_of_each_file();
        let random = Random::new(seed, Purpose::Generator, 0);
        Self { groups, seed, drawn: Vec::new(), pairs: Vec::new(), random, row: 0 }
    }

    /// The last step returns the scenario.
    pub fn step(&mut self) -> Option<Scenario> {
        self.draw_row(Request::ALL[self.drawn.len()] == Request::Imply);
        self.row = (self.row + 1) % self.groups.len();
        if self.row == 0 {
            self.drawn.push(Demand::new(std::mem::take(&mut self.pairs)));
            self.random = Random::new(self.seed, Purpose::Generator, self.drawn.len() as u64);
        }
        if self.drawn.len() < Request::ALL.len() {
            return None;
        }
        let groups = &self.groups;
        let demands = <[Demand; 3]>::try_from(std::mem::take(&mut self.drawn)).ok()?;
        let name = |(file, &group): (usize, &usize)| {
            let first = groups.partition_point(|&earlier| earlier < group);
            format!("{}{}", group_letter(group), file - first + 1)
        };
        Some(Scenario::new(groups.iter().enumerate().map(name).collect(), demands).with_groups(groups.clone()))
    }

    fn draw_row(&mut self, directed: bool) {
        let files = self.groups.len();
        let from = self.row;
        let place = |from: usize, to: usize| from * files + to - if directed { 0 } else { from * (from + 1) / 2 };
        self.pairs.resize(place(files - 1, files - 1) + 1, Pair { from: 0, to: 0, weight: 0.0 });
        for to in from..files {
            // The paper's normals can be negative; a probability cannot.
            let scale = if self.groups[from] == self.groups[to] { 1.0 } else { BETWEEN_GROUPS };
            let [there, back] = self.random.half_normals();
            let weight = if directed || from == to { there } else { (there + back) / 2.0 };
            self.pairs[place(from, to)] = Pair { from, to, weight: scale * weight };
            if directed && from != to {
                self.pairs[place(to, from)] = Pair { from: to, to: from, weight: scale * back };
            }
        }
    }
}
