use std::sync::Arc;

use broadcast_wheel::{
    model::{Objective, Problem, Scenario},
    search::{Exact, Incumbent, LowerBound, Proof, Status, Subsets, Tree, Verdict},
};
use proptest::prelude::*;

use super::cases::*;
use crate::support::*;

fn by_subsets(scenario: &Scenario) -> f64 {
    let mut subsets = Subsets::new(&objective(scenario, Problem::Imply));
    by_definition(scenario, Problem::Imply, &std::iter::repeat_with(|| subsets.step()).flatten().next().unwrap())
}

/// In a proof, Sweep finds a small case's optimum at once, which would hide a tree that prunes too much.
fn by_tree_alone(objective: Arc<Objective>) -> f64 {
    let (mut tree, mut incumbent) = (Tree::new(&objective).unwrap(), Incumbent::new(objective.clone()));
    while tree.step(&mut incumbent) {}
    incumbent.best.score
}

/// Stops the proof after every step, and checks what it would then say against the true optimum.
fn check_every_step(scenario: &Scenario, problem: Problem, least: f64) {
    let (mut proof, mut bound) = (Proof::new(objective(scenario, problem)), f64::MIN);
    let mut is_going = true;
    while is_going {
        is_going = proof.step();
        let Some(verdict) = proof.verdict() else { continue };
        assert!(bound <= verdict.bound && verdict.bound <= least, "{bound}, then {verdict:?}, for {least}");
        bound = verdict.bound;
    }
    let status = proof.verdict().unwrap().status();
    let best = proof.verdict().unwrap().best;
    assert_eq!(status, Status::Optimal);
    assert_close(by_definition(scenario, problem, &best.files), least, Verdict::tolerance(scenario.files()));
    assert_close(by_tree_alone(objective(scenario, problem)), least, Verdict::tolerance(scenario.files()));
}

fn needs_branching(objective: Arc<Objective>, least: f64) -> bool {
    let mut bound = LowerBound::new(objective);
    while bound.step() {}
    bound.value().unwrap() < least - 5e-3
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_proof_can_stop_at_any_step_and_ends_at_brute_force(scenario in awkward(2..=8)) {
        for problem in Problem::ALL {
            check_every_step(&scenario, problem, brute_force(&scenario, problem));
        }
        assert_close(by_subsets(&scenario), brute_force(&scenario, Problem::Imply), 1e-12);
    }

    #[test]
    fn branch_and_bound_equals_the_subset_programme(scenario in awkward(9..=17)) {
        check_every_step(&scenario, Problem::Imply, by_subsets(&scenario));
    }

    #[test]
    fn one_added_file_turns_linear_ordering_into_imply(items in 2usize..=7, seed: u64) {
        let mut random = random(seed);
        let mut cell = |from, to| if from == to { 0.0 } else { (random.below(9) + usize::from(from == 0)) as f64 };
        let table = Table((0..items).map(|from| (0..items).map(|to| cell(from, to)).collect()).collect());
        let mut most = 0.0f64;
        each_order(&mut (0..items).collect::<Vec<_>>(), 0, &mut |order| most = most.max(table.sum_above_diagonal(order)));

        let best = optimum(objective(&table.scenario(), Problem::Imply));
        let mut order = best.files.clone();
        order.rotate_left(best.schedule().slot(items));
        prop_assert_eq!(table.sum_above_diagonal(&order[1..]), most);
        assert_close(table.sum_kept(best.access_time), most, 1e-9);
    }
}

/// The best order of the Paley tournament on 11 items keeps 35 arcs, where the linear programme keeps 36⅔.
#[test]
fn a_case_that_the_bound_cannot_close_is_proved_by_branching() {
    let table = Table::paley(11);
    let (scenario, least) = (table.scenario(), by_subsets(&table.scenario()));
    assert_close(table.sum_kept(least), 35.0, 1e-9);
    assert!(needs_branching(objective(&scenario, Problem::Imply), least));
    check_every_step(&scenario, Problem::Imply, least);
}

#[test]
fn branching_agrees_with_the_subset_programme_on_dense_demand() {
    let cases = (1..=60).map(|seed| random_scenario(17, 0.5, seed)).map(|scenario| (by_subsets(&scenario), scenario));
    let hard: Vec<_> =
        cases.filter(|(least, scenario)| needs_branching(objective(scenario, Problem::Imply), *least)).collect();
    assert!(hard.len() >= 2, "{}", hard.len());
    hard.iter().for_each(|(least, scenario)| check_every_step(scenario, Problem::Imply, *least));
}

/// Its symmetry makes the tree so large that the subset programme takes over from it.
#[test]
fn a_small_case_full_of_ties_still_ends() {
    let scenario = Table::paley(19).scenario();
    check_every_step(&scenario, Problem::Imply, by_subsets(&scenario));
}

#[test]
fn proofs_meet_the_closed_forms_at_sizes_past_brute_force() {
    let shuffled = |files: usize, pairs: Vec<(usize, usize)>| {
        from_pairs(files, pairs.into_iter().map(|(from, to)| (from * 11 % files, to * 11 % files, 1.0)))
    };
    let next_three = (0..60).flat_map(|file| [1, 2, 3].map(|step| (file, file + step))).collect();
    check_every_step(&shuffled(60, next_three), Problem::Imply, 31.0 + 2.0);
    let path = (0..14).map(|file| (file, file + 1)).collect();
    check_every_step(&shuffled(15, path), Problem::And, 8.5 + 14.0 / 15.0);
    let matching = (0..7).map(|pair| (2 * pair, 2 * pair + 1)).collect();
    check_every_step(&shuffled(14, matching), Problem::Or, 8.0 - 3.5);
}

#[test]
fn figure_1_is_proved_within_the_usual_effort() {
    for seed in 1..=20 {
        let mut proof = Proof::new(objective(&grouped(&FIGURE_1, seed), Problem::Imply));
        while proof.step() {}
        assert!(proof.verdict().unwrap().optimum().is_some() && !proof.has_had_usual_effort(), "seed {seed}");
    }
}

#[test]
fn a_proof_past_its_limit_is_refused_with_the_limit() {
    for (problem, most) in [(Problem::And, 15), (Problem::Or, 15), (Problem::Aoi, 15), (Problem::Imply, 500)] {
        let of_size = |files| objective(&from_pairs(files, [(0, 1, 1.0)]), problem);
        assert!(Exact::check_size(&of_size(most)).is_ok());
        let refusal = Exact::new(of_size(most + 1), u64::MAX).unwrap_err().0;
        assert!(refusal.contains(&most.to_string()), "{refusal}");
    }
}
