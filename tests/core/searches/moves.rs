use broadcast_wheel::model::{Move, Problem, Schedule};

use crate::support::*;

#[test]
fn each_moves_change_equals_a_full_evaluation() {
    // Both the full matrices and the sparse rows, at odd and even sizes.
    for (files, density) in [(2, 1.0), (3, 1.0), (4, 1.0), (9, 1.0), (14, 0.4), (21, 0.02), (22, 0.02)] {
        let scenario = random_scenario(files, density, 1);
        let schedule = Schedule::random(files, &mut random(2));
        for problem in Problem::ALL {
            let objective = objective(&scenario, problem);
            let before = by_definition(&scenario, problem, schedule.order());
            for step in MOVES.into_iter().flat_map(|(_, kind)| all_moves(kind, files)) {
                let after = by_definition(&scenario, problem, &moved(schedule.order(), step));
                assert_close(objective.change(&schedule, step), after - before, 1e-11);
            }
        }
    }
}

#[test]
fn a_move_gives_the_order_that_it_names_and_can_be_undone() {
    for files in 2..9 {
        let before = Schedule::random(files, &mut random(3));
        for (name, step) in
            MOVES.into_iter().flat_map(|(name, kind)| all_moves(kind, files).map(move |step| (name, step)))
        {
            let mut schedule = before.clone();
            schedule.make(step);
            assert_eq!(from_first_file(schedule.order()), from_first_file(&moved(before.order(), step)), "{step:?}");
            assert_eq!(schedule, Schedule::from_permutation(schedule.order().to_vec()));
            schedule.make(if name == "insert" { Move { from: step.to, to: step.from, ..step } } else { step });
            assert_eq!(schedule, before, "{step:?}");
        }
    }
}
