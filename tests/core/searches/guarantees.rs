//! What each textbook promises of its search.

use std::collections::HashMap;

use broadcast_wheel::{
    model::{Problem, Scenario},
    search::{Search, Step},
};

use crate::support::*;

#[test]
fn a_climb_ends_only_at_a_local_optimum() {
    let ties = from_pairs(9, (0..9).map(|file| (file, (file * 4 + 1) % 9, 1.0)));
    for (scenario, seed) in [
        random_scenario(2, 1.0, 1),
        random_scenario(3, 1.0, 1),
        random_scenario(12, 0.6, 2),
        grouped(&[4, 11], 3),
        ties,
    ]
    .iter()
    .zip(1..)
    {
        for (problem, (name, kind)) in Problem::ALL.into_iter().flat_map(|problem| MOVES.map(|of| (problem, of))) {
            for pick in ["first", "best"] {
                let search = format!("climb:move={name}:pick={pick}:restart=none");
                let climb = ended(&search, objective(scenario, problem), seed, 1_000_000);
                let order = climb.best().unwrap().schedule.order();
                let wait = |order: &[usize]| by_definition(scenario, problem, order);
                let least =
                    all_moves(kind, order.len()).map(|step| wait(&moved(order, step))).fold(f64::INFINITY, f64::min);
                assert!(least > wait(order) - 1e-10 && climb.evaluations() < 1_000_000, "{search}, {problem:?}");
            }
        }
    }
}

#[test]
fn with_pick_best_a_climb_makes_the_best_of_all_moves() {
    let scenario = random_scenario(9, 1.0, 4);
    let mut climb = started("climb:pick=best", objective(&scenario, Problem::Aoi), 1, 1_000);
    climb.step();
    let start = climb.best().unwrap().schedule.order().to_vec();
    climb.advance_to(1 + 9 * 8 / 2);
    let waits = all_moves(MOVES[0].1, 9).map(|step| by_definition(&scenario, Problem::Aoi, &moved(&start, step)));
    assert_close(climb.walkers()[0].current().unwrap().score, waits.fold(f64::INFINITY, f64::min), 1e-10);
}

#[test]
fn at_a_fixed_temperature_annealing_visits_orders_in_boltzmanns_proportions() {
    // Six files as well, where an insertion can go exactly half-way round.
    for (files, (name, _)) in [5, 6].into_iter().flat_map(|files| MOVES.map(|of| (files, of))) {
        let scenario = random_scenario(files, 1.0, 6);
        let search = format!("anneal:move={name}:start=0.8:end=0.8");
        let mut annealing = started(&search, objective(&scenario, Problem::Aoi), 1, 400_051);
        annealing.step();
        let mut temperature = 0.0;
        for _ in 0..50 {
            annealing.step();
            temperature += 0.8 * annealing.walkers()[0].last_trial().unwrap().change().abs() / 50.0;
        }
        let mut shares = HashMap::new();
        while annealing.step() == Step::Worked {
            *shares
                .entry(from_first_file(annealing.walkers()[0].current().unwrap().schedule.order()))
                .or_insert(0.0) += 1.0 / 400_000.0;
        }
        let mut weights = Vec::new();
        let least = brute_force(&scenario, Problem::Aoi);
        each_order(&mut (0..files).collect::<Vec<_>>(), 1, &mut |order| {
            weights
                .push((order.to_vec(), ((least - by_definition(&scenario, Problem::Aoi, order)) / temperature).exp()));
        });
        let total: f64 = weights.iter().map(|(_, weight)| weight).sum();
        let distance_to = |share: &dyn Fn(&Vec<usize>) -> f64| {
            weights.iter().map(|(order, weight)| (share(order) - weight / total).abs() / 2.0).sum::<f64>()
        };
        let seen = distance_to(&|order| shares.get(order).copied().unwrap_or(0.0));
        // Otherwise a random walk would pass too.
        let uniform = distance_to(&|_| 1.0 / weights.len() as f64);
        assert!(seen < 0.015 && uniform > 0.2, "{search} on {files} files: {seen}, and {uniform} for a random walk");
    }
}

#[test]
fn tabu_search_moves_a_resting_file_only_to_beat_its_best() {
    let mut tabu =
        started("tabu:tenure=2:sample=12", objective(&random_scenario(12, 1.0, 7), Problem::Imply), 1, 6_001);
    tabu.step();
    let mut recent: Vec<Vec<usize>> = Vec::new();
    let mut moves_that_hurt = 0;
    for round in 1..=500 {
        let (before, record) = (tabu.walkers()[0].current().unwrap().clone(), tabu.best_access_time());
        tabu.advance_to(1 + 12 * round);
        let now = tabu.walkers()[0].current().unwrap();
        let files: Vec<usize> = (0..12).filter(|&file| now.schedule.slot(file) != before.schedule.slot(file)).collect();
        let was_resting = recent.iter().rev().take(2).flatten().any(|file| files.contains(file));
        assert!(files.len() <= 2 && (!was_resting || now.score < record), "round {round}");
        moves_that_hurt += usize::from(now.score > before.score);
        recent.push(files);
    }
    assert!(moves_that_hurt > 50);
}

#[test]
fn each_rival_finds_the_brute_force_optimum_of_small_cases() {
    let scenario = random_scenario(7, 0.8, 8);
    for problem in Problem::ALL {
        for search in ["climb", "climb:restart=kick:move=insert", "anneal:start=1", "tabu:tenure=1:sample=8", "genetic"]
        {
            let found = ended(search, objective(&scenario, problem), 1, 10_000).best_access_time();
            assert_close(found, brute_force(&scenario, problem), 1e-9);
        }
    }
}

/// The mean wait over all orders that begin with `start`.
fn mean_after(scenario: &Scenario, problem: Problem, start: &[usize]) -> f64 {
    let rest = (0..scenario.files()).filter(|file| !start.contains(file));
    let mut waits = Vec::new();
    each_order(&mut start.iter().copied().chain(rest).collect::<Vec<_>>(), start.len(), &mut |order| {
        waits.push(by_definition(scenario, problem, order))
    });
    waits.iter().sum::<f64>() / waits.len() as f64
}

#[test]
fn derandomised_gives_each_slot_the_file_with_the_least_expected_wait() {
    for (files, problem) in [2, 3, 6, 7].into_iter().flat_map(|files| Problem::ALL.map(|problem| (files, problem))) {
        let scenario = random_scenario(files, 0.7, 9);
        let built = ended("derandomised", objective(&scenario, problem), 1, 1);
        let order = built.best().unwrap().schedule.order();
        for slot in 0..files {
            let with = |&file: &usize| mean_after(&scenario, problem, &[&order[..slot], &[file]].concat());
            assert_close(with(&order[slot]), order[slot..].iter().map(with).fold(f64::INFINITY, f64::min), 1e-10);
        }
    }
}

#[test]
fn derandomised_is_never_above_the_random_mean() {
    for seed in 0..60 {
        let scenario = random_scenario(2 + seed as usize, [1.0, 0.2, 0.01][seed as usize % 3], seed);
        for problem in Problem::ALL {
            let objective = objective(&scenario, problem);
            let built = ended("derandomised", objective.clone(), seed, 1);
            let wait = by_definition(&scenario, problem, built.best().unwrap().schedule.order());
            assert!(wait <= objective.random_mean() + 1e-10, "seed {seed}, {problem:?}");
        }
    }
}
