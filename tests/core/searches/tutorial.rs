//! The code of docs/add-a-search.md.

use std::sync::Arc;

use broadcast_wheel::{
    Error, MoveKind, Problem, Scenario,
    formats::link::FIGURE_1_GROUPS,
    model::{self, Grouping, Mix, Objective, generate},
    search::{Decision, EachTry, Engine, Line, Search, SearchKind, SearchSetup, SearchSpec, Setting, Values},
};
use late::LateAcceptance;

mod late {
    use std::collections::VecDeque;

    use broadcast_wheel::{Evaluator, Halt, Heuristic, MoveKind};

    #[derive(Clone)]
    pub struct LateAcceptance {
        kind: MoveKind,
        length: usize,
        /// The access times of the latest tries, oldest first.
        history: VecDeque<f64>,
    }

    impl LateAcceptance {
        pub fn new(kind: MoveKind, length: usize) -> Self {
            Self { kind, length, history: VecDeque::new() }
        }
    }

    impl Heuristic for LateAcceptance {
        fn step(&mut self, evaluator: &mut Evaluator) -> Result<(), Halt> {
            let now = evaluator.access_time();
            self.history.push_back(now);
            if self.history.len() > self.length {
                self.history.pop_front();
            }
            let step = evaluator.random_move(self.kind);
            let trial = evaluator.try_move(step)?;
            if trial.helps() || now + trial.change() <= self.history[0] {
                evaluator.accept(trial)?;
            }
            Ok(())
        }
    }
}

fn compare(seed: u64) -> Result<[f64; 2], Error> {
    let scenario = Scenario::generate(&[7, 18, 22, 35, 40, 42, 47, 50], seed)?;
    let mut late = LateAcceptance::new(MoveKind::Insert, 10);
    let ours = scenario.run_heuristic(Problem::IMPLY, &mut late, seed, 3_000)?;

    let mut rival = scenario.search_named(Problem::IMPLY, "anneal:move=insert", seed, Some(3_000))?;
    while rival.advance(1_000) {}
    Ok([ours.access_time(), rival.access_time()])
}

const MOVE: Setting = Setting { name: "move", label: "", about: "", values: Values::Choice(&["swap", "insert"]) };
const ONE_WALKER: fn(&SearchSpec) -> usize = |_| 1;
static ROW: SearchKind = SearchKind {
    name: "late",
    label: "Late acceptance",
    title: "late acceptance hill climbing",
    about: "It takes any move that leads to an order no worse than the one of some tries ago.",
    settings: &[
        MOVE,
        Setting {
            name: "length",
            label: "Memory",
            about: "How many tries ago",
            values: Values::Whole { least: 1, most: 10_000, default: 10 },
        },
    ],
    pseudocode: &[
        Line::START,
        Line::WHILE_TRIES,
        Line::RANDOM_MOVE,
        Line::CHANGE,
        Line::new("  if no worse than now, or {length} tries ago: accept").marks(&[Decision::ACCEPTED]),
        Line::new("  else: reject it").marks(&[Decision::REJECTED]),
    ],
    engine: Engine::Tries {
        each_try: EachTry::Move,
        walkers: ONE_WALKER,
        new: |start| Box::new(late::LateAcceptance::new(start.spec.move_kind(), start.spec.count("length"))),
    },
    carousel_obstacle: None,
};

#[test]
fn the_tutorial_shows_the_code_that_is_compiled_here() {
    let code = |text: &str| -> String {
        text.lines().filter(|line| !line.trim().starts_with("use ")).flat_map(str::split_whitespace).collect()
    };
    let blocks: Vec<&str> = include_str!("../../../docs/add-a-search.md").split("```rust").skip(1).collect();
    assert_eq!(blocks.len(), 3);
    for block in blocks {
        let block = block.split("```").next().unwrap();
        assert!(code(include_str!("tutorial.rs")).contains(&code(block)), "{block}");
    }
}

#[test]
fn its_search_gives_one_result_through_the_api_and_as_a_row_and_is_a_match_for_annealing() {
    let spec = SearchSpec::of(&ROW).with("move", "insert").unwrap();
    for seed in 1..=3 {
        let [late, annealing] = compare(seed).unwrap();
        let scenario = generate(&Grouping::known(&FIGURE_1_GROUPS), seed);
        let objective = Arc::new(Objective::new(&scenario, model::Problem::Imply.mix(Mix::PAPER)));
        let saving = |wait: f64| objective.random_mean() - wait;
        assert!(saving(late) > 0.8 * saving(annealing), "{late} against {annealing}");
        let mut as_row = SearchSetup::new(&spec, seed).start(objective.clone(), 3_000);
        as_row.advance_to(u64::MAX);
        assert!((as_row.best_access_time() - late).abs() < 1e-9);
    }
}
