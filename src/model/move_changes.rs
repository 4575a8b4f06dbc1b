//! What a move adds to the access time. Only the files that it shifts are read. README.md here derives the formulas.

use super::{
    Move, MoveKind, Objective, Schedule,
    moves::{Stretch, on_cycle},
};

impl Objective {
    pub fn change(&self, schedule: &Schedule, step: Move) -> f64 {
        let (of_attraction, of_precedence): (Term, Term) = match step.kind {
            MoveKind::Swap => {
                return self.swap_change(schedule, schedule.order()[step.from], schedule.order()[step.to]);
            }
            MoveKind::Insert => (Self::attraction_of_insertion, Self::precedence_of_insertion),
            MoveKind::Reverse => (Self::attraction_of_reversal, Self::precedence_of_reversal),
        };
        let attraction = if self.has_attraction() { of_attraction(self, schedule, step) } else { 0.0 };
        attraction + if self.has_precedence() { of_precedence(self, schedule, step) } else { 0.0 }
    }

    /// About what [`Self::change`] costs on average, counted in pairs read.
    pub fn change_work(&self, kind: MoveKind) -> u64 {
        let of_rows = match kind {
            MoveKind::Swap => 0,
            MoveKind::Insert if !self.has_attraction() => 0,
            _ if self.has_precedence() && kind == MoveKind::Reverse => self.pairs_read(),
            _ => self.pairs_read() / 2,
        };
        100 + self.files() as u64 + of_rows
    }

    /// Each file v that u passes clockwise adds `T_v − T_u + n·t_uv`.
    fn precedence_of_insertion(&self, schedule: &Schedule, step: Move) -> f64 {
        let file = schedule.order()[step.from];
        let (passed, is_clockwise) = step.passed(self.files());
        let net = self.net_precedences();
        let change = sum_over(passed, schedule, net) - passed.length as f64 * net[file]
            + self.files() as f64 * self.precedence_over(file, passed, schedule);
        if is_clockwise { change } else { -change }
    }

    /// Each file adds `T_u` for every place that it goes back, and each pair that is turned round adds `n·t_uv`.
    fn precedence_of_reversal(&self, schedule: &Schedule, step: Move) -> f64 {
        let places = self.files();
        let stretch = step.stretch(places);
        let term = |(rank, &file): (usize, &usize)| {
            let later =
                Stretch { start: on_cycle(stretch.start + rank + 1, places), length: stretch.length - 1 - rank };
            self.net_precedences()[file] * (rank as f64 - later.length as f64)
                + places as f64 * self.precedence_over(file, later, schedule)
        };
        stretch.of(schedule.order()).into_iter().flatten().enumerate().map(term).sum()
    }

    /// `Σ t_uv` over the files v in a stretch.
    fn precedence_over(&self, file: usize, stretch: Stretch, schedule: &Schedule) -> f64 {
        if let Some(row) = self.dense_precedences(file) {
            return sum_over(stretch, schedule, row);
        }
        let places = self.files();
        let is_within = |other| on_cycle(schedule.slot(other) + places - stretch.start, places) < stretch.length;
        self.row(file).iter().filter(|coupling| is_within(coupling.other)).map(|coupling| coupling.precedence).sum()
    }

    /// Ranks count from the file that moves, in its direction: it goes to `far`, and those up to there go one back.
    fn attraction_of_insertion(&self, schedule: &Schedule, step: Move) -> f64 {
        let places = self.files();
        let (passed, is_clockwise) = step.passed(places);
        let rank_of = |file| match schedule.slot(file) {
            slot if is_clockwise => on_cycle(slot + places - step.from, places),
            slot => on_cycle(step.from + places - slot, places),
        };
        let far = passed.length;
        let parabola = |distance: usize| (distance * (places - distance)) as f64;
        let own = self.row(schedule.order()[step.from]).iter().map(|coupling| {
            let rank = rank_of(coupling.other);
            coupling.attraction * (parabola(if rank > far { rank - far } else { far + 1 - rank }) - parabola(rank))
        });
        let shifted = self.attraction_of_shift(passed.of(schedule.order()), far + 1, rank_of, |rank| rank - 1);
        (own.sum::<f64>() + shifted) / places as f64
    }

    /// Attraction is blind to mirroring, so the rest of the cycle is turned round instead if it is shorter.
    fn attraction_of_reversal(&self, schedule: &Schedule, step: Move) -> f64 {
        let places = self.files();
        let mut stretch = step.stretch(places);
        if 2 * stretch.length > places {
            stretch = Stretch { start: on_cycle(step.to + 1, places), length: places - stretch.length };
        }
        let rank_of = |file| on_cycle(schedule.slot(file) + places - stretch.start, places);
        let mirrored = |rank| stretch.length - 1 - rank;
        self.attraction_of_shift(stretch.of(schedule.order()), stretch.length, rank_of, mirrored) / places as f64
    }

    /// n times the change between the files that are `moved` and those from the rank `first_fixed` on.
    fn attraction_of_shift(
        &self,
        moved: [&[usize]; 2],
        first_fixed: usize,
        rank_of: impl Fn(usize) -> usize,
        new_rank: impl Fn(usize) -> usize,
    ) -> f64 {
        let fixed_ranks: Vec<f64> =
            (0..self.files()).map(&rank_of).map(|rank| if rank < first_fixed { 0.0 } else { rank as f64 }).collect();
        let term = |&file: &usize| {
            let (old, new) = (rank_of(file) as f64, new_rank(rank_of(file)) as f64);
            (old - new) * self.pull(file, &fixed_ranks, self.files() as f64 + old + new)
        };
        moved.into_iter().flatten().map(term).sum()
    }
}

type Term = fn(&Objective, &Schedule, Move) -> f64;

/// Of the `values` of the files in a stretch. Four sums at once, so that no addition waits for the one before.
fn sum_over(stretch: Stretch, schedule: &Schedule, values: &[f64]) -> f64 {
    let (mut a, mut b, mut c, mut d) = (0.0, 0.0, 0.0, 0.0);
    for files in stretch.of(schedule.order()) {
        let (fours, rest) = files.as_chunks();
        for &[first, second, third, fourth] in fours {
            a += values[first];
            b += values[second];
            c += values[third];
            d += values[fourth];
        }
        for &file in rest {
            a += values[file];
        }
    }
    (a + b) + (c + d)
}
