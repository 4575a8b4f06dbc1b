use std::sync::Arc;

use broadcast_wheel::{
    model::{Objective, Problem},
    search::{Exact, LowerBound, Search, Sweep, gap_in_words},
};
use proptest::prelude::*;

use crate::support::*;

fn optimum(objective: Arc<Objective>) -> f64 {
    let mut exact = Exact::new(objective).unwrap();
    exact.advance_to(u64::MAX);
    exact.best_access_time()
}

fn bound(objective: Arc<Objective>) -> f64 {
    let mut bound = LowerBound::new(objective);
    while bound.step() {}
    bound.value().unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn exact_equals_brute_force_and_no_bound_is_above_it(files in 2usize..=8, density in 0.05..1.3, seed: u64) {
        let scenario = random_scenario(files, density, seed);
        for problem in Problem::ALL {
            let least = brute_force(&scenario, problem);
            assert_close(optimum(objective(&scenario, problem)), least, 1e-10);
            prop_assert!(bound(objective(&scenario, problem)) <= least);
        }
    }
}

#[test]
fn the_imply_proof_holds_where_sets_span_both_tables() {
    let ring =
        from_pairs(17, (0..17).flat_map(|file| [1, 2, 3].map(|step| (file * 5 % 17, (file + step) * 5 % 17, 1.0))));
    assert_close(optimum(objective(&ring, Problem::Imply)), 17.0 / 2.0 + 1.0 + 2.0, 1e-10);
    let objective = objective(&random_scenario(16, 0.5, 1), Problem::Imply);
    let mut sweep = Sweep::new(objective.clone(), 1);
    sweep.advance_to(500_000);
    assert_close(optimum(objective), sweep.best_access_time(), 1e-9);
}

#[test]
fn a_proof_past_its_limit_is_refused_with_the_limit() {
    for (problem, most) in [(Problem::And, 12), (Problem::Or, 12), (Problem::Aoi, 12), (Problem::Imply, 25)] {
        assert!(Exact::check_size(&objective(&grouped(&[most], 1), problem)).is_ok());
        let refusal = Exact::new(objective(&grouped(&[most + 1], 1), problem)).unwrap_err().0;
        assert!(refusal.contains(&most.to_string()), "{refusal}");
    }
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

#[test]
fn the_gap_is_rounded_up() {
    assert_eq!(gap_in_words(101.71, 100.0), "at most 1.8% above the best possible");
}
