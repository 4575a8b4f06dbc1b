//! The bound that places each group alone.

use std::sync::Arc;

use broadcast_wheel::{
    model::{Coupling, Objective, Problem, Scenario},
    search::{GroupBound, Incumbent, Proof, Tree},
};
use proptest::prelude::*;

use super::cases::*;
use crate::support::*;

fn bound(objective: &Objective) -> Option<f64> {
    let mut groups = GroupBound::new(objective)?;
    while !groups.is_through() {
        groups.step(objective);
    }
    Some(objective.constant() + groups.value())
}

/// Two or three groups whose files are mixed, with plain, equal or very uneven weights, and more or less between them.
fn in_groups() -> impl Strategy<Value = Scenario> {
    (4..=8usize, 2..=3usize, 0..3usize, prop::sample::select(vec![0.0, 1e-6, 0.01]), any::<u64>()).prop_map(
        |(files, groups, kind, between, seed)| {
            let mut random = random(seed);
            let group_of: Vec<usize> = (0..files).map(|file| if file < 2 { 0 } else { random.below(groups) }).collect();
            let cell = |cell: usize| {
                let (from, to) = (cell / files, cell % files);
                let weight = [0.01 + random.unit(), 1.0, random.log_uniform([1e-9, 1.0])][kind];
                (from, to, if group_of[from] == group_of[to] { weight } else { between * weight })
            };
            from_pairs(files, (0..files * files).map(cell).filter(|pair| pair.2 > 0.0))
        },
    )
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_bound_by_groups_is_never_above_brute_force(scenario in prop_oneof![in_groups(), awkward(3..=8)]) {
        for problem in [Problem::And, Problem::Or] {
            if let Some(bound) = bound(&objective(&scenario, problem)) {
                prop_assert!(bound <= brute_force(&scenario, problem) + 1e-12);
            }
        }
    }
}

/// One group among files that nobody wants, so that the bound has nothing to leave out.
fn one_group(size: usize, files: usize, seed: u64) -> Scenario {
    let mut random = random(seed);
    let pairs = (0..size).flat_map(|from| (0..from).map(move |to| (from, to)));
    from_pairs(files, pairs.map(|(from, to)| (from, to, 0.05 + random.unit())))
}

#[test]
fn for_one_group_the_bound_is_the_optimum_of_and_and_within_rounding_to_slots_of_that_of_or() {
    for (size, seed) in (2..=10).flat_map(|size| [(size, 1), (size, 2)]) {
        let files = 12;
        let scenario = one_group(size, files, seed);
        let [and, or] = [Problem::And, Problem::Or].map(|problem| {
            let objective = objective(&scenario, problem);
            let least = if size <= 4 { brute_force_of_group(&objective, size) } else { tree_optimum(&objective) };
            least - bound(&objective).unwrap()
        });
        assert!((0.0..1e-8).contains(&and), "{size} files: {and}");
        assert!((-1e-12..1.0 / files as f64).contains(&or), "{size} files: {or}");
    }
}

/// Every placement of the first `size` files.
fn brute_force_of_group(objective: &Objective, size: usize) -> f64 {
    let files = objective.files();
    let cost = |number: usize| {
        let slots: Vec<usize> = (0..size as u32).map(|file| number / files.pow(file) % files).collect();
        let pairs = (0..size).flat_map(|file| objective.row(file).iter().map(move |pair| (file, pair)));
        let term = |(file, pair): (usize, &Coupling)| match slots[file].abs_diff(slots[pair.other]) {
            0 => f64::INFINITY,
            x => pair.attraction * (x * (files - x)) as f64 / (2 * files) as f64,
        };
        pairs.map(term).sum::<f64>()
    };
    objective.constant() + (0..files.pow(size as u32)).map(cost).fold(f64::INFINITY, f64::min)
}

/// By the tree alone, which knows nothing of groups.
fn tree_optimum(objective: &Arc<Objective>) -> f64 {
    let mut tree = Tree::new(objective).unwrap();
    let mut incumbent = Incumbent::new(objective.clone());
    while tree.step(&mut incumbent) {}
    incumbent.best.score
}

/// For every cyclic order, each file moves to the mean of the places opposite its partners, until all have settled.
#[test]
fn for_or_the_bound_is_the_best_placement_anywhere_on_the_circle() {
    for (size, seed) in (3..=7).flat_map(|size| (1..=4).map(move |seed| (size, seed))) {
        let objective = objective(&one_group(size, 30, seed), Problem::Or);
        let mut least = f64::INFINITY;
        each_order(&mut (0..size).collect::<Vec<_>>(), 1, &mut |ranks| {
            let mut places = vec![0.0; size];
            for file in (0..40 * size).map(|turn| turn % size) {
                let wanted = |other: usize| places[other] + if ranks[other] < ranks[file] { 0.5 } else { -0.5 };
                let row = objective.row(file).iter();
                places[file] = row.clone().map(|pair| pair.attraction * wanted(pair.other)).sum::<f64>()
                    / row.map(|pair| pair.attraction).sum::<f64>();
            }
            let term = |file: usize, pair: &Coupling| {
                let share = (places[pair.other] - places[file]).rem_euclid(1.0);
                pair.attraction * 30.0 * share * (1.0 - share) / 2.0
            };
            least = least
                .min((0..size).flat_map(|file| objective.row(file).iter().map(move |pair| term(file, pair))).sum());
        });
        assert_close(bound(&objective).unwrap(), objective.constant() + least, 1e-8);
    }
}

/// With equal weights the files spread evenly, and every order ties.
#[test]
fn for_or_a_group_of_equal_weights_is_spread_evenly() {
    let (size, files) = (12, 48);
    let scenario = from_pairs(files, (0..size).flat_map(|from| (0..from).map(move |to| (from, to, 1.0))));
    let spread: Vec<usize> = (0..files).map(|slot| slot / 4 + slot % 4 * size).collect();
    assert_close(
        bound(&objective(&scenario, Problem::Or)).unwrap(),
        by_definition(&scenario, Problem::Or, &spread),
        1e-9,
    );
}

#[test]
fn the_usual_effort_certifies_nearly_all_of_the_saving_on_figure_1() {
    for (problem, share, seed) in (1..=6).flat_map(|seed| [(Problem::And, 0.999, seed), (Problem::Or, 0.99, seed)]) {
        let objective = objective(&grouped(&FIGURE_1, seed), problem);
        let mut proof = Proof::with_short_search(objective.clone());
        while proof.step() && !proof.has_had_usual_effort() {}
        let verdict = proof.verdict().unwrap();
        assert!(verdict.bound < verdict.best.access_time && verdict.share_closed(objective.random_mean()) > share);
    }
}

#[test]
fn separate_groups_are_proved_beyond_the_limit_of_the_tree() {
    let mut random = random(3);
    let pairs = (0..40).flat_map(|from| (from / 5 * 5..from).map(move |to| (from, to)));
    let scenario = from_pairs(40, pairs.map(|(from, to)| (from, to, 0.1 + random.unit())));
    let mut proof = Proof::with_short_search(objective(&scenario, Problem::And));
    while proof.step() {}
    let best = proof.verdict().unwrap().optimum().unwrap().clone();
    assert_close(best.access_time, by_definition(&scenario, Problem::And, &best.files), 1e-9);
}

#[test]
fn dense_demand_and_a_mix_of_and_with_or_have_no_bound_by_groups() {
    for files in [16, 40] {
        assert!(bound(&objective(&grouped(&[files], 1), Problem::And)).is_none());
    }
    assert!(bound(&objective(&grouped(&FIGURE_1, 1), Problem::Aoi)).is_none());
}
