//! A program's own search, through the public API alone.

use broadcast_wheel::{Error, Evaluator, Halt, Heuristic, Move, MoveKind, Problem, Scenario, Search};

struct Steps<F>(F);

impl<F: FnMut(&mut Evaluator) -> Result<(), Halt>> Heuristic for Steps<F> {
    fn step(&mut self, evaluator: &mut Evaluator) -> Result<(), Halt> {
        self.0(evaluator)
    }
}

fn scenario() -> Scenario {
    Scenario::generate(&[3, 8], 1).unwrap()
}

fn run(step: impl FnMut(&mut Evaluator) -> Result<(), Halt>) -> Result<Search, Error> {
    scenario().run_heuristic(Problem::IMPLY, &mut Steps(step), 1, 100)
}

#[test]
fn an_endless_loop_is_ended_at_its_budget_with_the_best_order_that_it_tried() {
    let mut waits = Vec::new();
    let search = run(|evaluator| {
        waits.push(evaluator.access_time());
        loop {
            let step = evaluator.random_move(MoveKind::Insert);
            let trial = evaluator.try_move(step)?;
            evaluator.accept(trial)?;
            waits.push(evaluator.access_time());
        }
    })
    .unwrap();
    assert_eq!((search.evaluations(), waits.len()), (100, 100));
    let priced = scenario().access_time(Problem::IMPLY, &search.schedule()).unwrap();
    assert!((priced - waits.into_iter().fold(f64::INFINITY, f64::min)).abs() < 1e-9);
}

#[test]
fn what_makes_no_sense_is_an_error_that_names_it() {
    let swap = |from, to| Move { kind: MoveKind::Swap, from, to };
    let stale = |evaluator: &mut Evaluator| {
        let trials = [evaluator.try_move(swap(0, 1))?, evaluator.try_move(swap(2, 3))?];
        trials.into_iter().try_for_each(|trial| evaluator.accept(trial))
    };
    let cases = [
        (run(|evaluator| evaluator.try_order(vec![0; 8]).map(drop)), "each number below 8 exactly once"),
        (run(|evaluator| evaluator.try_order(vec![0, 1]).map(drop)), "each number below 8 exactly once"),
        (run(|evaluator| evaluator.try_move(swap(2, 2)).map(drop)), "two different places below 8"),
        (run(|evaluator| evaluator.try_move(swap(2, 8)).map(drop)), "two different places below 8"),
        (run(stale), "had changed"),
        (run(|_| Ok(())), "makes no more tries"),
    ];
    for (result, expected) in cases {
        let message = result.err().unwrap().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
