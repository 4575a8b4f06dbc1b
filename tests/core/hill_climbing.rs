use broadcast_wheel::{
    model::{Problem, Schedule},
    search::{Search, SearchSetup, Step},
    study::sheet::Cell,
};

use crate::support::*;

#[test]
fn phc_finds_the_brute_force_optimum_of_small_cases() {
    for (groups, seed) in [(&[2, 3, 5][..], 1), (&[3, 6], 2), (&[2, 4, 7], 3)] {
        for problem in Problem::ALL {
            let scenario = grouped(groups, seed);
            let phc = ended("phc:climbs=60", objective(&scenario, problem), seed, u64::MAX);
            assert_close(phc.best_access_time(), brute_force(&scenario, problem), 1e-9);
        }
    }
}

#[test]
fn climbs_take_turns() {
    let mut phc = started("phc:climbs=3", objective(&grouped(&[10], 1), Problem::And), 1, u64::MAX);
    for turn in 0..15 {
        phc.step();
        assert_eq!((phc.last_turn(), phc.walkers()[turn % 3].last_trial().is_some()), (turn % 3, turn >= 3));
    }
    assert_eq!(phc.evaluations(), 15);
}

#[test]
fn a_climb_keeps_only_improvements_and_ends_after_max_failures_in_a_row() {
    let scenario = grouped(&[4, 9, 15], 2);
    let mut phc = started("phc:climbs=1:max=7", objective(&scenario, Problem::Aoi), 5, u64::MAX);
    phc.step();
    let (mut before, mut verdicts) = (phc.best().unwrap().clone(), String::new());
    while phc.step() == Step::Worked {
        let climb = &phc.walkers()[0];
        let (now, is_kept) = (climb.current().unwrap().clone(), climb.failures() == 0);
        assert_eq!(is_kept, climb.last_trial().unwrap().change() < 0.0);
        assert_eq!((is_kept, phc.best()), (now != before, Some(&now)));
        assert_close(now.score, by_definition(&scenario, Problem::Aoi, now.schedule.order()), 1e-10);
        verdicts.push(if is_kept { '+' } else { '-' });
        before = now;
    }
    assert_eq!(verdicts.find("-------"), Some(verdicts.len() - 7));
}

#[test]
fn equal_demand_never_counts_rounding_as_an_improvement() {
    let scenario = from_pairs(9, (0..81).map(|cell| (cell / 9, cell % 9, 0.1)));
    for problem in Problem::ALL {
        let phc = ended("phc", objective(&scenario, problem), 1, u64::MAX);
        assert_eq!(phc.evaluations(), 10 * 31);
    }
}

#[test]
fn the_first_climb_can_start_from_a_given_order() {
    let start = Schedule::random(10, &mut random(1));
    let setup = SearchSetup { start: Some(start.clone()), ..SearchSetup::new(&spec("phc:climbs=2"), 1) };
    let mut phc = setup.start(objective(&grouped(&[10], 1), Problem::Or), u64::MAX);
    phc.advance_to(2);
    assert_eq!(
        phc.walkers().iter().map(|climb| climb.current().unwrap().schedule == start).collect::<Vec<_>>(),
        [true, false]
    );
}

#[test]
fn rp_draws_every_order_equally_often() {
    let mut rp = started("rp", objective(&grouped(&[4], 1), Problem::And), 1, 24_000);
    let mut counts = std::collections::HashMap::new();
    while rp.step() == Step::Worked {
        *counts.entry(rp.walkers()[0].current().unwrap().schedule.order().to_vec()).or_insert(0.0) += 1.0;
    }
    assert_eq!(counts.len(), 24);
    // Four standard deviations.
    counts.values().for_each(|&count| assert_close(count, 1000.0, 124.0));
}

fn mean(cell: &Cell) -> f64 {
    let Cell::Measured(spread, _) = cell else { panic!("{cell:?} was not measured") };
    spread.mean
}

/// The reference is an independent implementation's mean and standard deviation over 60 instances.
#[test]
fn table_1_agrees_with_the_reference_statistics() {
    let reference = [
        (1, [(2590.0, 137.0), (6.45, 0.08), (6.46, 0.08)]),
        (4, [(14595.0, 644.0), (14.70, 0.08), (15.56, 0.14)]),
        (6, [(2581.0, 201.0), (4.95, 0.18), (4.95, 0.18)]),
        (9, [(12803.0, 456.0), (9.93, 0.22), (10.09, 0.21)]),
        (11, [(2281.0, 179.0), (8.09, 0.41), (8.19, 0.40)]),
        (14, [(12632.0, 639.0), (21.14, 0.34), (22.13, 0.27)]),
    ];
    let rows = sheet_of("experiment=table1&seeds=20").table.rows;
    assert_eq!(rows.len(), 20);
    for (row, expected) in reference {
        for (column, (value, deviation)) in [3, 5, 8].into_iter().zip(expected) {
            // Three standard errors of the difference of the two means.
            assert_close(mean(&rows[row][column]), value, 3.0 * deviation * f64::sqrt(1.0 / 20.0 + 1.0 / 60.0));
        }
    }
    for size in 0..5 {
        let [and, or, imply, aoi] = [0, 5, 10, 15].map(|problem| mean(&rows[problem + size][5]));
        assert_close(mean(&rows[15 + size][6]), 0.3 * and + 0.5 * or + 0.2 * imply, 1e-9);
        assert!(aoi > mean(&rows[15 + size][6]), "one schedule cannot match three");
    }
}

#[test]
fn figure_1_ends_where_the_reference_does() {
    let imply = &sheet_of("experiment=figure1&seeds=10").table.rows[2];
    for (column, expected) in [(2, 47.9), (3, 44.2), (6, 46.3)] {
        assert_close(mean(&imply[column]), expected, 0.4);
    }
}

#[test]
fn in_table_2_a_climb_of_100_evaluations_beats_rp() {
    let rows = sheet_of("experiment=table2&seeds=10").table.rows;
    assert_eq!(rows.len(), 44);
    for last in rows.chunks(11).map(|problem| &problem[10]) {
        assert!(mean(&last[2]) < mean(&last[5]), "{last:?}");
    }
}
