use broadcast_wheel::{
    model::Problem,
    study::{
        comparison::{Pair, Results, Run},
        experiment::Marking,
        statistics::{holm, quantiles, signed_rank_test},
    },
};
use proptest::prelude::*;

use crate::support::*;

/// Each size's rank is the number of smaller ones, and half of those that are equal.
fn ranks(differences: &[f64]) -> Vec<(f64, bool)> {
    let kept = || differences.iter().filter(|&&difference| difference != 0.0);
    let rank = |own: &f64| {
        let count =
            |holds: fn(&f64, &f64) -> bool| kept().filter(|other| holds(&other.abs(), &own.abs())).count() as f64;
        (count(f64::lt) + (count(f64::eq) + 1.0) / 2.0, *own > 0.0)
    };
    kept().map(rank).collect()
}

fn signed_sum(ranks: &[(f64, bool)], is_positive: impl Fn(usize) -> bool) -> f64 {
    ranks.iter().enumerate().map(|(place, rank)| if is_positive(place) { rank.0 } else { -rank.0 }).sum()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_test_agrees_with_every_way_to_give_the_signs(
        differences in prop_oneof![
            prop::collection::vec((-3..=4).prop_map(f64::from), 0..13),
            prop::collection::vec(-1.0..2.0, 0..13),
        ]
    ) {
        let ranks = ranks(&differences);
        let seen = signed_sum(&ranks, |place| ranks[place].1);
        let ways = 1usize << ranks.len();
        let as_far = (0..ways).filter(|signs| signed_sum(&ranks, |place| signs >> place & 1 == 1).abs() >= seen.abs());
        let test = signed_rank_test(&differences, 0.0);
        assert_close(test.p, as_far.count() as f64 / ways as f64, 1e-12);
        prop_assert_eq!(test.is_positive, seen > 0.0);
    }
}

#[test]
fn fifty_pairs_are_exact_and_more_agree_with_random_signs() {
    assert_eq!(signed_rank_test(&(1..=50).map(f64::from).collect::<Vec<_>>(), 0.0).p, 0.5f64.powi(49));
    let mut random = random(1);
    for (pairs, sizes) in [(51, 1_000), (120, 4), (200, 1_000)] {
        let differences: Vec<f64> =
            (0..pairs).map(|_| random.below(2 * sizes + 1) as f64 - 0.9 * sizes as f64).collect();
        let ranks = ranks(&differences);
        let seen = signed_sum(&ranks, |place| ranks[place].1).abs();
        let mut is_as_far = || ranks.iter().map(|rank| [rank.0, -rank.0][random.below(2)]).sum::<f64>().abs() >= seen;
        let sampled = (0..20_000).filter(|_| is_as_far()).count() as f64 / 20_000.0;
        assert_close(signed_rank_test(&differences, 0.0).p, sampled, 0.012);
    }
}

#[test]
fn sizes_that_differ_by_rounding_share_a_rank() {
    let [rounded, exact] = [[0.1 + 0.2, -0.3, -0.3, 1.0, 2.0], [0.3, -0.3, -0.3, 1.0, 2.0]];
    assert_eq!(signed_rank_test(&rounded, 1e-12), signed_rank_test(&exact, 0.0));
    assert_ne!(signed_rank_test(&rounded, 0.0), signed_rank_test(&exact, 0.0));
}

#[test]
fn holms_correction_steps_down_and_never_falls() {
    for (adjusted, expected) in
        holm(&[0.01, 0.04, 0.03, 0.005, 0.7, 0.6]).into_iter().zip([0.05, 0.12, 0.12, 0.03, 1.0, 1.0])
    {
        assert_close(adjusted, expected, 1e-15);
    }
    assert_eq!(quantiles(&[4.0, 1.0, 3.0, 2.0], [0.0, 0.25, 0.5, 1.0]), [1.0, 1.75, 2.5, 4.0]);
}

/// How often any two of so many copies of one search are called different, each with its own 12 seeds.
fn false_alarms(copies: usize) -> f64 {
    const ROUNDS: usize = 600;
    let (plan, found) =
        experiment("experiment=compare&groups=5,12,20&searches=anneal&instances=same&seeds=1", &Marking::default())
            .unwrap();
    let template = plan.results(found).remove(0);
    let objective = objective(&grouped(&[5, 12, 20], 1), Problem::Imply);
    let mut seeds = 0..;
    let mut round = || {
        let mut run = |_| {
            let access_time = ended("anneal", objective.clone(), seeds.next().unwrap(), 80).best_access_time();
            Run { access_time, ..template.runs[0][0].clone() }
        };
        let runs = (0..copies).map(|_| (0..12).map(&mut run).collect()).collect();
        let results =
            Results { comparison: template.comparison.clone(), runs, yardsticks: template.yardsticks.clone() };
        Pair::all(&results).iter().any(|pair| pair.verdict().is_ne())
    };
    (0..ROUNDS).filter(|_| round()).count() as f64 / ROUNDS as f64
}

/// Three standard deviations of 600 rounds are 2.7%. With no correction, four copies would give about 20%.
#[test]
fn copies_of_one_search_are_called_different_as_seldom_as_the_level_says() {
    for copies in [2, 4] {
        let rate = false_alarms(copies);
        assert!((0.015..0.077).contains(&rate), "{copies} copies: {rate}");
    }
}
