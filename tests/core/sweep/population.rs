//! Which orders the population keeps.

use broadcast_wheel::{
    model::Schedule,
    search::{Candidate, sweep::Population},
};

use crate::support::*;

fn unrelated(seed: u64) -> Vec<usize> {
    Schedule::random(60, &mut random(seed)).order().to_vec()
}

/// The same order, turned and mirrored, with two neighbours exchanged.
fn disguised(mut order: Vec<usize>) -> Vec<usize> {
    order.swap(4, 5);
    order.rotate_left(17);
    order.reverse();
    order
}

fn admit(population: &mut Population, order: Vec<usize>, access_time: f64, fresh: bool) -> Vec<f64> {
    population.admit(Candidate { schedule: Schedule::from_permutation(order), score: access_time }, fresh, 4);
    (0..population.size()).map(|rank| population.ranked(rank).score).collect()
}

#[test]
fn of_two_close_orders_the_better_stays_until_the_spacing_is_zero() {
    let population = &mut Population::default();
    population.set_spacing(0.1);
    admit(population, unrelated(1), 10.0, true);
    admit(population, unrelated(2), 30.0, true);
    assert_eq!(admit(population, disguised(unrelated(1)), 11.0, false), [10.0, 30.0]);
    assert_eq!(admit(population, disguised(unrelated(2)), 20.0, false), [10.0, 20.0]);
    population.set_spacing(0.0);
    assert_eq!(admit(population, disguised(unrelated(1)), 11.0, false), [10.0, 11.0, 20.0]);
    assert_eq!(admit(population, unrelated(1), 10.0, false), [10.0, 11.0, 20.0]);
    population.set_spacing(0.1);
    assert_eq!(admit(population, unrelated(3), 40.0, true), [10.0, 20.0, 40.0]);
}

#[test]
fn a_full_population_drops_its_worst() {
    let population = &mut Population::default();
    (1..=4).for_each(|seed| _ = admit(population, unrelated(seed), seed as f64, true));
    assert_eq!(admit(population, unrelated(5), 5.0, true), [1.0, 2.0, 3.0, 4.0]);
    assert_eq!(admit(population, unrelated(6), 2.5, true), [1.0, 2.0, 2.5, 3.0]);
}
