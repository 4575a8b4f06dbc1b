//! The table of searches. A new search is a file in this folder and a row here: the race, links, exports and the command
//! line all take it from the table.

mod annealing;
mod climb;
mod derandomised;
mod genetic;
mod patient_climb;
mod permutations;
mod tabu;

use super::{
    spec::{EachTry, Engine, SearchKind, SearchSpec, Setting, Values},
    sweep,
};
use crate::model::MoveKind;

const MOVE: Setting = Setting {
    name: "move",
    label: "Move",
    about: "Swap two files, insert one elsewhere, or reverse a stretch",
    values: Values::Choice(&MoveKind::NAMES),
};
const ONE_WALKER: fn(&SearchSpec) -> usize = |_| 1;

/// A row's place gives its search a colour.
pub static SEARCHES: &[SearchKind] = &[
    SearchKind {
        name: "phc",
        label: "PHC",
        title: "parallel hill climbing",
        about: "Parallel hill climbing, as in the paper: several climbs improve their orders swap by swap.",
        settings: &[
            Setting {
                name: "climbs",
                label: "Climbs, t",
                about: "How many climbs take turns",
                values: Values::Whole { least: 1, most: 1_000, default: 10 },
            },
            Setting {
                name: "max",
                label: "Failures, max",
                about: "A climb ends after this many failed swaps in a row",
                values: Values::Whole { least: 1, most: 100_000, default: 30 },
            },
        ],
        pseudocode: climb::PSEUDOCODE,
        engine: Engine::Tries {
            each_try: EachTry::Move,
            walkers: |spec| spec.count("climbs"),
            new: |start| Box::new(climb::Climb::new(start.spec.count("max"))),
        },
        carousel_obstacle: None,
    },
    SearchKind {
        name: "rp",
        label: "RP",
        title: "random permutations",
        about: "Random permutations draws whole new orders, and keeps the best.",
        settings: &[],
        pseudocode: permutations::PSEUDOCODE,
        engine: Engine::Tries {
            each_try: EachTry::IndependentOrder,
            walkers: ONE_WALKER,
            new: |start| Box::new(permutations::RandomPermutations { seed: start.seed, next: start.first_try }),
        },
        carousel_obstacle: None,
    },
    SearchKind {
        name: "sweep",
        label: "Sweep",
        title: "the project’s own solver",
        about: "Our own solver breeds orders and prices every place for a file in one pass. Its budget is one of time, not of tries.",
        settings: &[],
        pseudocode: sweep::PSEUDOCODE,
        engine: Engine::Solver,
        carousel_obstacle: None,
    },
    SearchKind {
        name: "climb",
        label: "Climbing",
        title: "iterative improvement",
        about: "One patient climb makes moves that help, and stops only when it has seen that none does.",
        settings: &[
            MOVE,
            Setting {
                name: "pick",
                label: "Pick",
                about: "Make the first move that helps, or look at all and make the best",
                values: Values::Choice(&["first", "best"]),
            },
            Setting {
                name: "restart",
                label: "Restart",
                about: "At a local optimum, start from a random order, kick the best one, or end",
                values: Values::Choice(&["random", "kick", "none"]),
            },
        ],
        pseudocode: patient_climb::PSEUDOCODE,
        engine: Engine::Tries {
            each_try: EachTry::Move,
            walkers: ONE_WALKER,
            new: |start| Box::new(patient_climb::PatientClimb::new(start.spec)),
        },
        carousel_obstacle: None,
    },
    SearchKind {
        name: "anneal",
        label: "Annealing",
        title: "simulated annealing",
        about: "Simulated annealing also accepts worse moves, less often as its temperature T falls.",
        settings: &[
            MOVE,
            Setting {
                name: "start",
                label: "Start T",
                about: "The first temperature, as a multiple of the mean size of a change",
                values: Values::Decimal { least: 0.000_001, most: 1_000.0, default: 0.3 },
            },
            Setting {
                name: "end",
                label: "End T",
                about: "The last temperature, as a multiple of the mean size of a change",
                values: Values::Decimal { least: 0.000_001, most: 1_000.0, default: 0.01 },
            },
        ],
        pseudocode: annealing::PSEUDOCODE,
        engine: Engine::Tries {
            each_try: EachTry::Move,
            walkers: ONE_WALKER,
            new: |start| Box::new(annealing::Annealing::new(start.spec)),
        },
        carousel_obstacle: None,
    },
    SearchKind {
        name: "tabu",
        label: "Tabu search",
        title: "tabu search",
        about: "Tabu search accepts the best move of a sample, even a worse one. Its files are then tabu.",
        settings: &[
            MOVE,
            Setting {
                name: "tenure",
                label: "Tenure",
                about: "For how many moves a file stays tabu",
                values: Values::Whole { least: 0, most: 10_000, default: 3 },
            },
            Setting {
                name: "sample",
                label: "Sample",
                about: "How many random moves are tried for each that is made",
                values: Values::Whole { least: 1, most: 1_000_000, default: 50 },
            },
        ],
        pseudocode: tabu::PSEUDOCODE,
        engine: Engine::Tries {
            each_try: EachTry::Move,
            walkers: ONE_WALKER,
            new: |start| Box::new(tabu::TabuSearch::new(start.spec)),
        },
        carousel_obstacle: None,
    },
    SearchKind {
        name: "genetic",
        label: "Genetic",
        title: "genetic algorithm",
        about: "A genetic algorithm crosses two good orders, changes the child by one move, and drops the worst order.",
        settings: &[
            MOVE,
            Setting {
                name: "population",
                label: "Population",
                about: "How many orders are kept",
                values: Values::Whole { least: 2, most: 200, default: 20 },
            },
        ],
        pseudocode: genetic::PSEUDOCODE,
        engine: Engine::Tries {
            each_try: EachTry::Order,
            walkers: ONE_WALKER,
            new: |start| Box::new(genetic::GeneticAlgorithm::new(start.spec)),
        },
        carousel_obstacle: None,
    },
    SearchKind {
        name: "derandomised",
        label: "Derandomised",
        title: "conditional expectations",
        about: "It builds one order with no random choice: each slot gets the file that is best if the rest fall at random.",
        settings: &[],
        pseudocode: derandomised::PSEUDOCODE,
        engine: Engine::Tries {
            each_try: EachTry::Order,
            walkers: ONE_WALKER,
            new: |_| Box::new(derandomised::Derandomised),
        },
        carousel_obstacle: Some("its expected waits are for pairs of files of size 1, each sent once"),
    },
    SearchKind {
        name: "exact",
        label: "Proof",
        title: "branch and bound",
        about: "A proven optimum, for up to 500 files (imply) or 15 (the others). Above 25 it may never end.",
        settings: &[],
        pseudocode: &[],
        engine: Engine::Proof,
        carousel_obstacle: Some("a proof is for pairs of files of size 1, each sent once"),
    },
];
