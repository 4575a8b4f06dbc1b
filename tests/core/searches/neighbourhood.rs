//! The map of moves and a file's ring, against full evaluations.

use broadcast_wheel::model::{Move, MoveKind, Neighbourhood, Problem, Scenario, Schedule, insertions_of};

use crate::support::*;

/// Full matrices and sparse rows, at odd and even sizes, and groups with faint pairs between them.
fn scenarios() -> Vec<Scenario> {
    let sizes = [(2, 1.0), (3, 1.0), (4, 1.0), (5, 1.0), (9, 1.0), (14, 0.4), (21, 0.02), (22, 0.02)];
    sizes
        .map(|(files, density)| random_scenario(files, density, 4))
        .into_iter()
        .chain([grouped(&[3, 8, 12], 2)])
        .collect()
}

#[test]
fn every_cell_of_the_map_and_every_bar_of_the_ring_equals_a_full_evaluation() {
    for scenario in scenarios() {
        let files = scenario.files();
        let schedule = Schedule::random(files, &mut random(5));
        for problem in Problem::ALL {
            let objective = objective(&scenario, problem);
            let before = by_definition(&scenario, problem, schedule.order());
            let change = |step| by_definition(&scenario, problem, &moved(schedule.order(), step)) - before;
            for (_, kind) in MOVES {
                let map = Neighbourhood::new(&objective, &schedule, kind);
                all_moves(kind, files)
                    .for_each(|step| assert_close(map.change(step.from, step.to), change(step), 1e-10));
                let is_listed = |step: &Move| kind != MoveKind::Swap || step.from < step.to;
                let helpful = all_moves(kind, files).filter(is_listed).filter(|&step| change(step) < -1e-12);
                assert_eq!(map.helpful().count(), helpful.count(), "{files} files, {problem:?}, {kind:?}");
                assert_eq!(map.changes().len(), all_moves(kind, files).filter(is_listed).count());
            }
            for step in all_moves(MoveKind::Insert, files) {
                assert_close(insertions_of(&objective, &schedule, step.from)[step.to], change(step), 1e-10);
            }
        }
    }
}

#[test]
fn the_map_calls_an_order_a_local_optimum_where_a_patient_climb_ends() {
    let scenario = grouped(&[7, 18, 22, 30], 3);
    for problem in Problem::ALL {
        let objective = objective(&scenario, problem);
        for (name, kind) in MOVES {
            let search = ended(&format!("climb:move={name}:restart=none"), objective.clone(), 1, u64::MAX);
            let map = Neighbourhood::new(&objective, &search.walkers()[0].current().unwrap().schedule, kind);
            assert_eq!(map.best(), None, "{problem:?}, {name}");
        }
    }
}

#[test]
fn the_map_stays_exact_at_500_files() {
    let scenario = grouped(&[120, 300, 500], 1);
    let schedule = Schedule::random(500, &mut random(6));
    let objective = objective(&scenario, Problem::Aoi);
    let before = objective.access_time(&schedule);
    for (_, kind) in MOVES {
        let map = Neighbourhood::new(&objective, &schedule, kind);
        for step in all_moves(kind, 500).step_by(9_973) {
            let after = objective.access_time(&Schedule::from_permutation(moved(schedule.order(), step)));
            assert_close(map.change(step.from, step.to), after - before, 1e-9);
        }
    }
}
