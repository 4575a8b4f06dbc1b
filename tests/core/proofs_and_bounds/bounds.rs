use std::sync::Arc;

use broadcast_wheel::{
    model::{Objective, Problem},
    search::LowerBound,
};
use proptest::prelude::*;

use super::cases::*;
use crate::support::*;

fn bound(objective: Arc<Objective>) -> f64 {
    let mut bound = LowerBound::new(objective);
    while bound.step() {}
    bound.value().unwrap()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_bound_only_rises_and_is_never_above_brute_force(scenario in awkward(2..=8)) {
        for problem in Problem::ALL {
            let (least, mut bound) = (brute_force(&scenario, problem), LowerBound::new(objective(&scenario, problem)));
            let mut before = None;
            while bound.step() {
                prop_assert!(before <= bound.value() && bound.value() <= Some(least));
                before = bound.value();
            }
            prop_assert!(before.is_some());
        }
    }
}

/// Every arc of a Paley tournament lies in equally many cycles of three, so the linear programme gives up a third of
/// each. On 11 items there are 55 arcs.
#[test]
fn the_triple_bound_reaches_the_value_of_its_linear_programme() {
    let table = Table::paley(11);
    assert_close(table.sum_kept(bound(objective(&table.scenario(), Problem::Imply))), 55.0 * 2.0 / 3.0, 1e-2);
}

#[test]
fn the_triple_bound_serves_the_imply_part_of_aoi() {
    let scenario = grouped(&FIGURE_1, 1);
    let [and, or, imply] = [Problem::And, Problem::Or, Problem::Imply].map(|part| bound(objective(&scenario, part)));
    assert!(imply > optimum(objective(&scenario, Problem::Imply)).access_time - 1e-3);
    // Bounding AND and OR as one term is no worse here than bounding them apart.
    assert!(bound(objective(&scenario, Problem::Aoi)) > 0.3 * and + 0.5 * or + 0.2 * imply);
}

#[test]
fn the_bound_is_tight_where_each_file_can_have_its_best_distances() {
    let cycle = objective(&from_pairs(40, (0..40).map(|file| (file, (file + 1) % 40, 1.0))), Problem::And);
    assert_close(bound(cycle), 21.0 + 39.0 / 40.0, 1e-8);
}

/// Weights of 1 + cos leave one harmonic, for which the eigenvalue bound is the optimum.
#[test]
fn the_eigenvalue_bound_is_tight_on_a_single_harmonic() {
    let wave = |phase: f64| {
        let weight = move |from: usize, to: usize| {
            1.0 + (std::f64::consts::TAU * ((to as f64 - from as f64) / 30.0 - phase)).cos()
        };
        from_pairs(30, (0..900).map(|cell| (cell / 30, cell % 30, weight(cell / 30, cell % 30))))
    };
    for (problem, scenario) in [(Problem::And, wave(0.0)), (Problem::Imply, wave(0.25))] {
        let in_order = by_definition(&scenario, problem, &(0..30).collect::<Vec<_>>());
        assert_close(bound(objective(&scenario, problem)), in_order, 1e-7);
    }
}
