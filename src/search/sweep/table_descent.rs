//! Best insertions until none helps, a batch of files at a time.

use super::table::{LANES, Lanes, Table};
use crate::model::Random;

#[derive(Debug, Clone)]
pub struct TableDescent {
    order: Vec<u16>,
    places: Vec<u16>,
    sums: Vec<Lanes>,
    /// The batches, in the order of their turns.
    turns: Vec<usize>,
    /// How many batches in a row have had no move, and the sum of their files' costs.
    idle: usize,
    cost: f64,
}

impl TableDescent {
    pub fn new(table: &Table, order: Vec<u16>, random: &mut Random) -> Self {
        let (places, sums) = (vec![0; order.len()], vec![Lanes::default(); order.len()]);
        let turns = (0..table.batches()).collect();
        let mut descent = Self { order: Vec::new(), places, sums, turns, idle: 0, cost: 0.0 };
        descent.restart(order, random);
        descent
    }

    pub fn restart(&mut self, order: Vec<u16>, random: &mut Random) {
        (self.order, self.idle, self.cost) = (order, 0, 0.0);
        self.note_places(0, self.order.len() - 1);
        random.shuffle(&mut self.turns);
    }

    pub fn order(&self) -> &[u16] {
        &self.order
    }

    /// At a local optimum, a figure that rises in step with the access time.
    pub fn final_cost(&self) -> Option<f64> {
        (self.idle == self.turns.len()).then_some(self.cost)
    }

    /// Gives each batch a turn, or fewer if that reaches a local optimum. Returns the work and the evaluations.
    pub fn lap(&mut self, table: &Table) -> (u64, u64) {
        let (files, mut work, mut priced) = (self.order.len(), 0, 0);
        let mut moves = [(0, 0); LANES];
        for turn in 0..self.turns.len() {
            if self.final_cost().is_some() {
                break;
            }
            let batch = self.turns[turn];
            let members = batch * LANES..files.min((batch + 1) * LANES);
            let least = table.scan(batch, &self.order, &mut self.sums);
            // A place is named by the file before it, which stays right while the batch's other files move.
            let mut count = 0;
            for file in members.clone() {
                let (own, place) = table.unpack(&self.sums[usize::from(self.places[file])], file);
                let (best, after) = table.unpack(&least, file);
                moves[count % LANES] = (file, self.order[after]);
                count += usize::from(own - best > place.abs_diff(after) as i32 / 2);
                self.cost += f64::from(own) * table.unit(file);
            }
            let passed: usize = moves[..count].iter().map(|&(file, after)| self.insert(table, file, after)).sum();
            (self.idle, self.cost) = if passed > 0 { (0, 0.0) } else { (self.idle + 1, self.cost) };
            work += files + 50 + 30 * count + passed;
            priced += members.len() * (files - 1);
        }
        (work as u64, priced as u64)
    }

    /// Makes the move if it still gains more than rounding could, so that no descent goes round in circles.
    /// Returns how many files were passed.
    fn insert(&mut self, table: &Table, file: usize, after: u16) -> usize {
        let (from, after) = (usize::from(self.places[file]), usize::from(self.places[usize::from(after)]));
        let (passed, to, sign) =
            if after >= from { (from + 1..after + 1, after, 1) } else { (after + 1..from, after + 1, -1) };
        if sign * table.passing(file, &self.order[passed.clone()]) >= -(passed.len() as i32 / 2) {
            return 0;
        }
        self.order.copy_within(passed.clone(), if sign > 0 { from } else { to + 1 });
        self.order[to] = file as u16;
        self.note_places(from.min(to), from.max(to));
        passed.len()
    }

    fn note_places(&mut self, first: usize, last: usize) {
        let places = &mut self.places[..];
        for (place, &file) in (first..).zip(&self.order[first..last + 1]) {
            places[usize::from(file)] = place as u16;
        }
    }
}
