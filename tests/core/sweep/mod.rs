mod gumbel;
mod population;
mod table;

use std::sync::Arc;

use broadcast_wheel::{
    model::{Problem, Scenario, Schedule},
    search::{
        Budget, LowerBound, Search, SearchSpec, Sweep,
        sweep::{Ring, SwapPass, SweepSolver, SweepStrategy, Weights},
        tasks::TaskQueue,
    },
    study::solving::{Executor, SearchRequest},
};

use crate::support::*;

/// Sweep rounds weights to 30 bits.
const ROUNDING: f64 = 1e-5;

fn cases() -> impl Iterator<Item = (Scenario, Problem)> {
    let sizes = [(2, 1.0), (3, 1.0), (4, 1.0), (9, 1.0), (12, 0.3), (31, 0.02)];
    sizes
        .into_iter()
        .flat_map(|(files, density)| Problem::ALL.map(|problem| (random_scenario(files, density, 1), problem)))
}

#[test]
fn every_insertions_change_equals_a_full_evaluation_however_the_ring_has_moved() {
    for (scenario, problem) in cases() {
        let (files, weights) = (scenario.files(), Arc::new(Weights::new(&objective(&scenario, problem))));
        let mut random = random(2);
        let mut ring = Ring::new(weights.clone(), Schedule::random(files, &mut random).order());
        for _ in 0..5 * files {
            let (order, reach) = (ring.order(), 1 + random.below(files));
            let before = by_definition(&scenario, problem, &order);
            let insertions = ring.insertions_below(i64::MAX, reach).to_vec();
            assert_eq!(insertions.len(), (2 * reach).min(files - 2));
            for insertion in &insertions {
                let mut moved = order.clone();
                moved[..=insertion.passed].rotate_left(1);
                assert_close(
                    insertion.change as f64 * weights.unit,
                    by_definition(&scenario, problem, &moved) - before,
                    ROUNDING,
                );
            }
            let chosen = insertions.get(random.below(insertions.len() + 2));
            ring.move_on(chosen.copied());
            let change = chosen.map_or(0.0, |insertion| insertion.change as f64 * weights.unit);
            assert_close(by_definition(&scenario, problem, &ring.order()), before + change, ROUNDING);
        }
    }
}

#[test]
fn every_swaps_change_equals_a_full_evaluation_all_through_a_pass() {
    for (scenario, problem) in cases() {
        let weights = Arc::new(Weights::new(&objective(&scenario, problem)));
        let mut pass =
            SwapPass::new(weights.clone(), Schedule::random(scenario.files(), &mut random(3)).order().to_vec());
        for slot in 0..scenario.files() {
            let (schedule, mut priced) = (Schedule::from_permutation(pass.order().to_vec()), 0);
            let before = by_definition(&scenario, problem, schedule.order());
            pass.price_swaps(|other, change| {
                let mut swapped = schedule.clone();
                swapped.swap_files(schedule.order()[slot], other);
                assert_close(
                    change as f64 * weights.unit,
                    by_definition(&scenario, problem, swapped.order()) - before,
                    ROUNDING,
                );
                priced += 1;
            });
            assert_eq!(priced, scenario.files() - 1);
            let change = pass.take_best() as f64 * weights.unit;
            assert_close(by_definition(&scenario, problem, pass.order()), before + change, ROUNDING);
        }
        assert!(pass.is_over());
    }
}

#[test]
fn sweep_finds_the_closed_form_optima_from_shuffled_labels() {
    let n = 60.0;
    let next = |steps: usize| {
        (0..60).flat_map(|file| (1..=steps).map(move |step| (file, (file + step) % 60))).collect::<Vec<_>>()
    };
    let shapes = [
        (Problem::And, next(1), n - 1.0),
        (Problem::And, (0..59).map(|file| (file, file + 1)).collect(), (n - 1.0) * (n - 1.0) / n),
        (Problem::Or, (0..30).map(|file| (file, file + 30)).collect(), -n * n / 8.0),
        (Problem::Imply, next(1), n),
        (Problem::Imply, next(2), n * 2.0 * 3.0 / 2.0),
        (Problem::Imply, next(29), n * 29.0 * 30.0 / 2.0),
        (Problem::Imply, next(4), n * 4.0 * 5.0 / 2.0),
    ];
    for (problem, pairs, sum) in shapes {
        for seed in 1..=3 {
            let labels = Schedule::random(60, &mut random(seed));
            let scenario = from_pairs(60, pairs.iter().map(|&(from, to)| (labels.slot(from), labels.slot(to), 1.0)));
            let (mut sweep, least) =
                (Sweep::new(objective(&scenario, problem), seed), n / 2.0 + 1.0 + sum / pairs.len() as f64);
            while sweep.best_access_time() > least + 1e-9 && sweep.evaluations() < 20_000_000 {
                sweep.step();
            }
            assert_close(by_definition(&scenario, problem, sweep.best().unwrap().schedule.order()), least, 1e-9);
        }
    }
}

#[test]
fn sweep_finds_the_brute_force_optimum_of_small_cases() {
    for (scenario, problem) in cases().filter(|(scenario, _)| scenario.files() < 10) {
        let mut sweep = Sweep::new(objective(&scenario, problem), 1);
        sweep.advance_to(if scenario.files() == 2 { 100 } else { 100_000 });
        assert_close(sweep.best_access_time(), brute_force(&scenario, problem), 1e-9);
    }
}

#[test]
fn a_queue_that_keeps_pace_with_a_deadline_finds_the_brute_force_optimum() {
    for problem in Problem::ALL {
        let scenario = random_scenario(8, 0.6, 7);
        let objective = objective(&scenario, problem);
        let solver = SweepSolver::new(objective);
        let mut queue = TaskQueue::new(SweepStrategy::new(1), None);
        // The clock may run past the deadline.
        for tick in 0..=32 {
            queue.keep_pace(f64::from(tick) / 30.0);
            let (index, task) = queue.next_task().unwrap();
            let mut run = solver.start(task);
            run.advance_to(u64::MAX);
            queue.accept(index, run.result());
        }
        assert_close(queue.best().unwrap().score, brute_force(&scenario, problem), 1e-9);
    }
}

#[test]
fn ties_empty_rows_and_single_file_demand_end_cleanly() {
    let ties = from_pairs(10, (0..100).map(|cell| (cell / 10, cell % 10, 1.0)));
    let diagonal = from_pairs(40, (0..40).map(|file| (file, file, 1.0)));
    for (scenario, is_flat) in [(ties, true), (diagonal, true), (from_pairs(50, [(3, 7, 1.0)]), false)] {
        for problem in Problem::ALL {
            let objective = objective(&scenario, problem);
            let request = SearchRequest::new(&SearchSpec::sweep(), 1, Budget::Evaluations(100_000));
            let best = Executor::SILENT.run(&case_for(&scenario, problem), &request).unwrap().order;
            let mut bound = LowerBound::new(objective.clone());
            while bound.step() {}
            assert_close(best.access_time, by_definition(&scenario, problem, &best.files), 1e-9);
            assert_close(bound.value().unwrap(), best.access_time, 1e-7);
            assert_eq!(is_flat, (best.access_time - objective.random_mean()).abs() < 1e-9);
        }
    }
}
