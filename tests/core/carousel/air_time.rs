//! Overhead, packets and splits, and each file's figures.

use broadcast_wheel::{
    formats::timetable,
    model::{Mix, Problem, Request, carousel::Carousel},
    terms::{Lap, Packet},
};

use super::{
    cases::*,
    oracle::{Oracle, files_of},
    searching::searched,
};
use crate::support::*;

/// The oracle's files take as long as their packets, counted one by one.
fn on_the_wire(mut case: Case) -> Case {
    case.terms.overhead = Some(0.75);
    case.terms.packet = Some(Packet { payload: 1.5, header: 0.25 });
    for size in &mut case.oracle.sizes {
        let packets = (0..).take_while(|&packet| 1.5 * f64::from(packet) < *size).count();
        *size += 0.75 + 0.25 * packets as f64;
    }
    case
}

#[test]
fn waits_shares_and_the_search_go_by_the_time_on_air() {
    for seed in 0..16 {
        let case = Case::random(3, 6, seed).auto(2.5);
        let case = on_the_wire(if seed % 3 == 0 { case.sharing(&[2.0, 1.0]) } else { case });
        let optimum = case.oracle.optimum(case.longest_lap(), &|lap| case.allows(lap));
        assert_eq!(case.scenario().is_ok(), optimum.is_some(), "seed {seed}");
        let Some(optimum) = optimum else { continue };
        let lap = case.random_lap(4, &mut random(seed));
        case.assert_price(&lap, case.carousel().access_time(&lap));
        case.assert_optimal(&searched(&case.carousel(), seed, 150_000).schedule, optimum, &format!("seed {seed}"));
    }
}

#[test]
fn a_files_figures_are_those_of_a_client_who_wants_it_alone() {
    for seed in 0..8 {
        let case = on_the_wire(Case::random(5, 6, seed));
        let lap = case.random_lap(9, &mut random(seed));
        let sent = files_of(&lap);
        let carousel = case.carousel();
        let figures = carousel.file_figures(&lap);
        for (file, figures) in figures.iter().enumerate() {
            let alone = Oracle { sizes: case.oracle.sizes.clone(), visits: vec![vec![file]], mix: case.oracle.mix };
            assert_eq!(figures.repeats as usize, sent.iter().filter(|&&other| other == file).count());
            assert_close(figures.mean_wait.0, alone.mean_wait(&sent), 1e-9);
            assert_close(figures.worst_wait.0, alone.worst_wait(&sent, file), 1e-9);
        }
        let longest: usize = carousel.longest_waiting(&lap)[1..].parse().unwrap();
        assert_close(figures[longest].worst_wait.0, carousel.timeline(&lap).worst_wait().0, 1e-9);
    }
}

#[test]
fn a_split_file_equals_its_parts_written_out() {
    for problem in [Problem::And, Problem::Imply] {
        for whole_visits in [true, false] {
            let mut case =
                Case::new(vec![2.0, 7.0, 3.0, 6.0], vec![vec![0, 1], vec![1], vec![3, 1], vec![2, 0]], problem);
            case.terms.whole_visits = whole_visits;
            case.terms.split = Some(3.0);
            case.terms.overhead = Some(1.0);
            let visits = vec![vec![0, 1, 2, 3], vec![1, 2, 3], vec![5, 6, 1, 2, 3], vec![4, 0]];
            let by_hand = Case::new(vec![3.0, 4.0, 4.0, 2.0, 4.0, 4.0, 4.0], visits, problem).auto(2.0);
            let carousel = case.auto(2.0).carousel();
            let names = "f0, f1 [1/3], f1 [2/3], f1 [3/3], f2, f3 [1/2], f3 [2/2]";
            assert_eq!(carousel.scenario().names().join(", "), names);
            for seed in 0..5 {
                let lap = by_hand.random_lap(6, &mut random(seed));
                by_hand.assert_price(&lap, carousel.access_time(&lap));
                let worst = (1..4).map(|part| by_hand.oracle.worst_wait(&files_of(&lap), part)).fold(0.0, f64::max);
                assert_close(carousel.file_figures(&lap)[1].worst_wait.0, worst, 1e-9);
            }
            let [ours, theirs] = [carousel, by_hand.carousel()].map(|carousel| searched(&carousel, 1, 300_000));
            assert_close(ours.access_time, theirs.access_time, 0.01 * theirs.access_time);
        }
    }
}

#[test]
fn the_timetable_of_a_split_has_each_parts_bytes() {
    let mut case = Case::new(vec![250.0, 40.0], vec![vec![0, 1]], Problem::And);
    case.terms.split = Some(100.0);
    case.terms.packet = Some(Packet { payload: 60.0, header: 5.0 });
    let table = String::from_utf8(timetable::to_csv(&case.carousel(), &Lap::of([2, 3, 0, 1]))).unwrap();
    let expected = [
        "position,file,provider,start,length,part,first_byte,last_byte",
        "1,f0,,0,55,f0 [3/3],200,249",
        "2,f1,,55,45,f1,0,39",
        "3,f0,,100,110,f0 [1/3],0,99",
        "4,f0,,210,110,f0 [2/3],100,199",
    ];
    assert_eq!(table.lines().collect::<Vec<_>>(), expected);
    let scenario = case.scenario().unwrap();
    assert!(scenario.check_mix(Mix::PAPER).unwrap_err().0.contains("under OR"));
    let clashing = scenario.with_names(&[(1, "f0 [1/3]")]);
    assert!(clashing.unwrap_err().0.contains("both named"));
}

#[test]
fn only_a_file_that_more_than_doubles_the_wait_gets_a_warning() {
    let warning = |size: f64, split: Option<f64>| {
        let mut case = Case::new(vec![10.0, 10.0, 10.0, 10.0, 10.0, 10.0, size], vec![vec![0], vec![1]], Problem::And);
        case.terms.split = split;
        let carousel = Carousel::new(&case.scenario().unwrap(), Mix::only(Request::And));
        let lap = carousel.once_lap();
        carousel.large_file_warning(&lap, carousel.access_time(&lap))
    };
    // The wait is 10 and half the lap, so 40 without the file.
    assert_eq!([warning(79.0, None), warning(500.0, Some(400.0))], [None, None]);
    let text = warning(81.0, None).unwrap();
    assert!(text.starts_with("“f6” more than doubles the wait") && text.contains("would be 40."), "{text}");
}
