//! The lesson's steps, and the case that each is about.

use std::sync::Arc;

use crate::{
    formats::link::{Setup, Source},
    model::{Demand, Grouping, Pair, Problem, Scenario},
    search::Lineup,
};

/// The steps by their numbers in links, element ids and the history. A new step goes at the end.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LessonStep {
    RoundAndRound,
    OneClient,
    TogetherOrApart,
    InTurn,
    TooManyOrders,
    OneClimb,
    ManyClimbs,
    CheapSwaps,
    Repeats,
    Recap,
    Puzzle,
    AnotherMove,
    Annealing,
}

impl LessonStep {
    /// In the order in which they are taught.
    pub const ALL: [Self; 13] = [
        Self::RoundAndRound,
        Self::OneClient,
        Self::TogetherOrApart,
        Self::InTurn,
        Self::TooManyOrders,
        Self::OneClimb,
        Self::ManyClimbs,
        Self::CheapSwaps,
        Self::AnotherMove,
        Self::Annealing,
        Self::Repeats,
        Self::Recap,
        Self::Puzzle,
    ];

    /// By its place in a link's `step`, counted from 0. There must be such a step.
    pub fn of_link(index: usize) -> Self {
        Self::ALL.into_iter().find(|&step| step as usize == index).expect("links are checked as they are opened")
    }

    /// From 1, as links and the markup count.
    pub fn number(self) -> usize {
        self as usize + 1
    }

    /// Its place in the lesson, from 0.
    pub fn place(self) -> usize {
        Self::ALL.iter().take_while(|&&step| step != self).count()
    }

    pub(super) fn has_search(self) -> bool {
        self.is_a_race() || matches!(self, Self::CheapSwaps | Self::AnotherMove)
    }

    /// The prediction is about how a race ends. It can be run again from another seed.
    pub(super) fn is_a_race(self) -> bool {
        matches!(self, Self::OneClimb | Self::ManyClimbs | Self::Annealing)
    }

    pub fn files_discussed(self) -> &'static [usize] {
        if matches!(self, Self::OneClient | Self::TogetherOrApart | Self::InTurn) { &[NEWS, SPORT] } else { &[] }
    }

    pub(super) fn setup(self) -> Setup {
        let generated = |groups: &[usize], climbs| Setup {
            source: Source::Generated(Grouping::known(groups)),
            problem: Problem::And,
            lineup: Lineup::default().with_climbs(climbs),
            ..Setup::default()
        };
        let in_turn = |groups: &[usize], searches: &[&str], seed| {
            let searches = searches.iter().map(|search| search.parse().expect("the table has it")).collect();
            let mut lineup = Lineup::default().with_searches(searches).expect("these can race");
            lineup.tries = Some(2_000);
            Setup { problem: Problem::Imply, lineup, seed, ..generated(groups, 1) }
        };
        match self {
            Self::AnotherMove => in_turn(&[5, 12], &["climb:restart=none"], 1),
            Self::Annealing => in_turn(&[5, 10, 15, 20], &["anneal", "climb:restart=none"], 1),
            Self::RoundAndRound => channel((0..NAMES.len()).map(|file| (file, file, 1.0)), Problem::And),
            Self::OneClient | Self::TogetherOrApart => channel([(NEWS, SPORT, 1.0)], Problem::And),
            Self::InTurn => channel([(NEWS, SPORT, 1.0)], Problem::Imply),
            Self::TooManyOrders => generated(&[5, 8, 13, 20, 25], 10),
            Self::OneClimb => generated(&[3, 5, 8, 10], 1),
            Self::ManyClimbs => Setup { problem: Problem::And, ..Setup::default() },
            Self::CheapSwaps => generated(&[5, 10, 15, 20], 10),
            Self::Repeats => one_favourite(),
            Self::Recap => Setup::default(),
            Self::Puzzle => channel(PUZZLE, Problem::Imply),
        }
    }
}

const NAMES: [&str; 8] = ["News", "Weather", "Traffic", "Sport", "Music", "Films", "Shares", "Recipes"];
pub const NEWS: usize = 0;
pub const SPORT: usize = 3;
/// From, to and weight. Two arrows leave News and two reach Music, so not every pair can be neighbours.
const PUZZLE: [(usize, usize, f64); 8] =
    [(0, 3, 6.0), (3, 1, 4.0), (6, 0, 3.0), (1, 4, 3.0), (0, 2, 2.0), (2, 7, 2.0), (5, 4, 1.0), (7, 5, 1.0)];

fn channel(wanted: impl IntoIterator<Item = (usize, usize, f64)>, problem: Problem) -> Setup {
    let demand = Demand::new(wanted.into_iter().map(|(from, to, weight)| Pair { from, to, weight }).collect());
    let scenario = Scenario::from_pairs(NAMES.map(String::from).into(), demand).with_groups((0..NAMES.len()).collect());
    Setup { source: Source::Data(Arc::new(scenario)), problem, ..Setup::default() }
}

/// Three files that are wanted singly. The first has three quarters of the requests, and goes out twice.
fn one_favourite() -> Setup {
    let wanted = [6.0, 1.0, 1.0].into_iter().zip(0..).map(|(weight, file)| Pair { from: file, to: file, weight });
    let scenario = Scenario::from_pairs(["A", "B", "C"].map(String::from).into(), Demand::new(wanted.collect()))
        .with_groups(vec![0, 1, 2])
        .with_terms(&|terms| terms.repeats = vec![Some(2), Some(1), Some(1)])
        .expect("these repeats make a lap");
    Setup { source: Source::Data(Arc::new(scenario)), problem: Problem::And, ..Setup::default() }
}
