//! The answers to questions about an order, against sums that are made by definition.

use broadcast_wheel::{
    model::{Mix, Move, MoveKind, Order, Problem, Request, Schedule},
    study::{
        case::Case,
        inspection::{Alignment, Comparison, Spread, pulls},
    },
    terms::File,
};

use crate::support::*;

fn shuffled(case: &Case, seed: u64) -> Order {
    let mut files = case.input_order.files.clone();
    random(seed).shuffle(&mut files);
    case.priced(files)
}

#[test]
fn gains_and_losses_add_up_to_the_difference_between_two_orders() {
    let pairs = random_scenario(9, 0.5, 1);
    let visits =
        import("a,b,c\nb\nc,d\nd,a,b\ne,a\na,b\n").scenario.with_terms(&|terms| terms.whole_visits = true).unwrap();
    let sized = pairs
        .with_size(Mix::PAPER, File::new(2), Some(3.5))
        .unwrap()
        .with_repeats(Mix::PAPER, File::new(4), Some(3.0))
        .unwrap();
    for scenario in [pairs, visits, sized] {
        for problem in Problem::ALL {
            let case = case_for(&scenario, problem);
            for seed in 0..4 {
                let (before, after) = (shuffled(&case, seed), shuffled(&case, seed + 10));
                let Comparison { gains, losses } = Comparison::new(&case, &before, &after);
                assert_close(losses.total - gains.total, after.access_time - before.access_time, 1e-10);
                assert!(gains.probability + losses.probability <= 1.0 + 1e-12);
                assert!(gains.largest.iter().all(|request| request.waits[1] < request.waits[0]));
                assert!(losses.largest.iter().all(|request| request.waits[1] > request.waits[0]));
                assert_close(Spread::new(&case, &after).histogram.iter().sum(), 1.0, 1e-12);
            }
        }
    }
}

#[test]
fn the_longest_wait_and_the_largest_cost_are_told_apart() {
    let case = case_for(&from_pairs(6, [(0, 1, 90.0), (3, 2, 1.0), (0, 3, 9.0)]), Problem::Imply);
    let spread = Spread::new(&case, &case.input_order);
    // Half a lap and a slot, and then 1, 5 and 3 slots on.
    assert_eq!(spread.range, (5.0, 9.0));
    assert_eq!(spread.longest.iter().map(|request| request.waits[0]).collect::<Vec<_>>(), [9.0, 7.0, 5.0]);
    assert_eq!(
        (spread.costliest[0].kind, &spread.costliest[0].files[..]),
        (Request::Imply, &[0, 1].map(File::new)[..])
    );
    assert_close(spread.costliest[0].size, 0.9 * 5.0, 1e-12);
}

#[test]
fn a_pair_pulls_its_file_to_where_that_pair_alone_waits_least() {
    for (files, problem) in [7, 8].into_iter().flat_map(|files| Problem::ALL.map(|problem| (files, problem))) {
        let scenario = from_pairs(files, [(0, 1, 3.0), (1, 0, 1.0)]);
        let with_distance = |distance: usize| {
            let mut order: Vec<usize> = (0..files).collect();
            order.swap(1, distance);
            order
        };
        let wait = |distance| by_definition(&scenario, problem, &with_distance(distance));
        let least = (1..files).map(wait).fold(f64::INFINITY, f64::min);
        for distance in 1..files {
            let schedule = Schedule::from_permutation(with_distance(distance));
            let [pull] = pulls(&objective(&scenario, problem), &schedule, 0, 5)[..] else {
                panic!("there is one pair")
            };
            assert_eq!((pull.other, pull.distance), (1, distance));
            assert_close(wait(pull.best_distance), least, 1e-12);
            assert_close(pull.excess, wait(distance) - least, 1e-12);
        }
    }
}

#[test]
fn turning_moves_no_file_and_one_insertion_moves_one() {
    let first = Schedule::random(12, &mut random(7));
    for turn in 0..12 {
        let mut turned = first.order().to_vec();
        turned.rotate_left(turn);
        let aligned =
            |order: &[usize], may_mirror| Alignment::new(&first, &Schedule::from_permutation(order.into()), may_mirror);
        let same = aligned(&turned, true);
        assert_eq!((same.turned.order(), &same.moved[..], same.is_mirrored), (&turned[..], &[][..], false));
        let mirrored: Vec<usize> = turned.iter().rev().copied().collect();
        assert_eq!((aligned(&mirrored, true).moved.len(), aligned(&mirrored, false).moved.len()), (0, 10));
        assert_eq!(aligned(&moved(&turned, Move { kind: MoveKind::Insert, from: 2, to: 7 }), false).moved, [turned[2]]);
    }
}
