//! Limits on waits: that every lap meets them, and what is said where none can.

use broadcast_wheel::{
    search::{SearchSpec, lap::lower_bound},
    terms::{Lap, RepeatMode, Terms},
};

use super::{
    cases::*,
    oracle::files_of,
    searching::{in_each_mode, searched, solved},
};
use crate::support::*;

/// Limits on about every third file, which a random lap meets with `margin` to spare.
fn limited(mut case: Case, margin: f64, seed: u64) -> Case {
    let mut random = random(seed);
    let lap = files_of(&case.carousel().square_root_lap());
    let limit = |file| (file == 0 || random.below(3) == 0).then(|| margin * case.oracle.worst_wait(&lap, file));
    case.terms.max_waits = (0..case.oracle.sizes.len()).map(limit).collect();
    case.terms.repeat_mode.get_or_insert(if case.terms.repeats.is_empty() {
        RepeatMode::Once
    } else {
        RepeatMode::Given
    });
    case
}

#[test]
fn on_tiny_laps_limits_are_met_just_where_brute_force_meets_them_and_as_well() {
    let mut counts = [0; 2];
    for seed in 0..32 {
        let files = 3 + usize::from(seed % 3 == 0);
        for (mode, mut case) in in_each_mode(files, 6, 2.0, seed).into_iter().enumerate().skip(1) {
            let mut random = random(100 + seed);
            let once: f64 = case.oracle.sizes.iter().sum();
            let limit = |size: &f64| (random.below(2) == 0).then(|| size + once * (0.5 + random.unit()));
            case.terms.max_waits = case.oracle.sizes.iter().map(limit).collect();
            let optimum = case.oracle.optimum(case.longest_lap(), &|lap| case.allows(lap));
            assert_eq!(case.scenario().is_ok(), optimum.is_some(), "seed {seed}, mode {mode}");
            counts[usize::from(optimum.is_some())] += 1;
            if let Some(optimum) = optimum {
                let best = searched(&case.carousel(), seed, 150_000);
                case.assert_optimal(&best.schedule, optimum, &format!("seed {seed}, mode {mode}"));
                assert!(lower_bound(&case.carousel()) <= optimum, "seed {seed}, mode {mode}");
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 15), "{counts:?}");
}

#[test]
fn every_method_meets_the_limits_at_any_budget() {
    for seed in 0..8 {
        for case in in_each_mode(24, 60, 3.0, seed) {
            let case = limited(case, 1.05, seed);
            let carousel = case.carousel();
            assert!(case.allows(&files_of(&carousel.input_lap())));
            for (search, evaluations) in [
                (SearchSpec::sweep(), 1),
                (SearchSpec::sweep(), 100_000),
                (SearchSpec::phc(), 200),
                (SearchSpec::rp(), 20),
                (spec("anneal:move=insert"), 100),
            ] {
                let best = solved(&carousel, &search, evaluations);
                assert!(case.allows(&files_of(&best.schedule)), "seed {seed}, {search}");
                assert!(lower_bound(&carousel) <= best.access_time);
                case.assert_price(&best.schedule, best.access_time);
            }
        }
    }
}

#[test]
fn limits_that_take_most_of_the_air_time_are_met() {
    let mut case = Case::random(1_000, 300, 4).auto(4.0);
    let mut random = random(1);
    let limit = |(file, size): (usize, &f64)| (file % 10 == 3).then(|| size * (120.0 + 130.0 * random.unit()));
    case.terms.max_waits = case.oracle.sizes.iter().enumerate().map(limit).collect();
    assert!(case.allows(&files_of(&searched(&case.carousel(), 1, 1).schedule)));
}

#[test]
fn whether_limits_can_be_met_does_not_depend_on_the_order_of_the_files() {
    for seed in 0..12 {
        let Ok(scenario) = limited(Case::random(30, 20, seed).auto(2.0), 0.8, seed).scenario() else { continue };
        let order: Vec<usize> = (0..30).rev().collect();
        let relisted = scenario.relisted(&order).unwrap();
        let reversed: Vec<usize> = files_of(&relisted.contract().short_lap()).iter().map(|file| 29 - file).collect();
        assert_eq!(reversed, files_of(&scenario.contract().short_lap()));
    }
}

/// Sizes in bytes at 8 bits a second, so that a second is a byte. The first file has the `limit`.
fn urgent(sizes: &[f64], limit: f64) -> Case {
    let mut case = Case::new(sizes.to_vec(), vec![vec![1]], PROBLEMS[0]);
    case.terms.bit_rate = Some(8.0);
    case.terms.max_waits = (0..sizes.len()).map(|file| (file == 0).then_some(limit)).collect();
    case
}

#[test]
fn a_clash_names_its_files_and_each_remedy_works() {
    let mut crowded = urgent(&[10.0; 4], 30.0);
    crowded.terms.max_wait = Some(45.0);
    let mut once = urgent(&[10.0; 6], 45.0);
    once.terms.repeat_mode = Some(RepeatMode::Once);
    let cases = [
        (urgent(&[100.0, 10.0], 60.0), "60 s is too short for “f0” itself: it takes 100 s", "bit rate"),
        (urgent(&[10.0, 10.0, 5_000.0], 100.0), "“f0” and “f2” clash", "--split"),
        (urgent(&[10.0; 9], 30.0).auto(1.2), "max wait of “f0”", "a stretch of"),
        (crowded, "“f0”, “f1”, “f2”, “f3” needs 135.7% of the air time", "bit rate"),
        (once, "“f0” needs 2 or more and has 1", "repeats “auto”"),
        (urgent(&[10.0; 6], 35.0).sharing(&[1.0, 3.0]), "“p0” has a share of 25.0%", "bit rate"),
    ];
    for (case, cause, remedy) in cases {
        let message = case.scenario().unwrap_err().0;
        assert!(message.contains(cause) && message.contains(remedy), "{message}");
        for advice in message.split_once("; ").unwrap().1.split(", or ") {
            let number_after = |words: &str| {
                let rest = advice.split_once(words)?.1;
                rest.split(|c: char| !c.is_ascii_digit() && c != '.').next()?.parse::<f64>().ok()
            };
            let terms = Terms {
                repeat_mode: advice.contains("“auto”").then_some(RepeatMode::Auto).or(case.terms.repeat_mode),
                stretch: number_after("stretch of ").unwrap_or(case.terms.stretch),
                split: number_after("--split "),
                bit_rate: number_after("bit rate of ").or(case.terms.bit_rate),
                ..case.terms.clone()
            };
            let plain = Case::new(case.oracle.sizes.clone(), vec![vec![1]], PROBLEMS[0]).scenario().unwrap();
            assert!(plain.with_terms(&|all| *all = terms.clone()).is_ok(), "{advice} in {message}");
        }
    }
}

#[test]
fn a_files_own_limit_wins_and_a_lap_that_breaks_one_is_named() {
    let mut case = urgent(&[1.0; 3], 6.0).auto(3.0);
    case.terms.max_wait = Some(4.0);
    let carousel = case.carousel();
    assert!(carousel.check(&Lap::of([0, 1, 2, 1, 2])).is_ok());
    let cause = carousel.check(&Lap::of([0, 1, 0, 2])).unwrap_err().0;
    assert_eq!(
        cause,
        "the worst wait for “f1” is 5 s, over its max wait of 4 s; the lap also breaks that of 1 other file"
    );
}
