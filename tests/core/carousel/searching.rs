//! The searches and the bound.

use std::sync::Arc;

use broadcast_wheel::{
    Method, Repeats, Status,
    model::{Mix, Problem, carousel::Carousel},
    search::{
        Budget, Candidate, Search, SearchSpec,
        lap::{Evaluator, Following, LapSolver, LapStrategy, lower_bound},
        tasks::TaskQueue,
    },
    study::{
        case,
        solving::{Executor, SearchRequest},
    },
    terms::{Lap, MAX_TRANSMISSIONS, RepeatMode},
};

use super::{cases::*, oracle::files_of};
use crate::support::*;

pub struct Found {
    pub schedule: Lap,
    pub access_time: f64,
}

fn as_case(carousel: &Carousel) -> case::Case {
    case::Case::for_any_lap(Arc::new(carousel.given().clone()), carousel.mix()).unwrap()
}

/// The lap search's own best, before any mending.
pub fn searched(carousel: &Arc<Carousel>, seed: u64, evaluations: u64) -> Found {
    let solver = LapSolver::new(carousel.clone());
    let mut queue = TaskQueue::new(LapStrategy::new(seed), Some(evaluations));
    while let Some((index, task)) = queue.next_task() {
        let mut run = solver.start(task);
        run.advance_to(u64::MAX);
        let result = run.result();
        // The score has a cost for uneven copies, and the access time has none.
        if let Some(Candidate { schedule: order, score }) = &result.best {
            assert_close(order.access_time, carousel.access_time(&order.lap()), 1e-6 * score);
        }
        queue.accept(index, result.map(|order| order.lap(), |hints| hints));
    }
    let schedule = queue.best().unwrap().schedule.clone();
    Found { access_time: carousel.access_time(&schedule), schedule }
}

/// As the command line runs it.
pub fn solved(carousel: &Carousel, search: &SearchSpec, evaluations: u64) -> Found {
    let request = SearchRequest::new(search, 1, Budget::Evaluations(evaluations));
    let order = Executor::SILENT.solve(&as_case(carousel), &request).unwrap().order;
    Found { schedule: order.lap(), access_time: order.access_time }
}

/// Once, given, auto and shares.
pub fn in_each_mode(files: usize, visits: usize, stretch: f64, seed: u64) -> [Case; 4] {
    let case = || Case::random(files, visits, seed);
    let repeats = (0..files).map(|file| [3, 1, 2, 1][file % 4]);
    [case(), case().given(repeats), case().auto(stretch), case().auto(stretch).sharing(&[2.0, 1.0])]
}

#[test]
fn on_tiny_laps_the_search_meets_brute_force_and_the_bound_is_below_it() {
    let mut with_shares = 0;
    for seed in 0..24 {
        for (mode, case) in in_each_mode(3 + usize::from(seed % 3 == 0), 6, 2.0, seed).into_iter().enumerate() {
            let optimum = case.oracle.optimum(case.longest_lap(), &|lap| case.allows(lap));
            assert_eq!(case.scenario().is_ok(), optimum.is_some(), "seed {seed}, mode {mode}");
            let Some(optimum) = optimum else { continue };
            let (carousel, best) = (case.carousel(), searched(&case.carousel(), seed, 150_000));
            case.assert_optimal(&best.schedule, optimum, &format!("seed {seed}, mode {mode}"));
            assert!((0.4 * optimum..=optimum).contains(&lower_bound(&carousel)), "seed {seed}, mode {mode}");
            with_shares += usize::from(mode == 3);
        }
    }
    assert!(with_shares > 10);
}

#[test]
fn every_search_keeps_the_terms_and_reports_the_true_price() {
    for seed in 0..8 {
        for case in in_each_mode(24, 60, 3.0, seed) {
            let carousel = case.carousel();
            let found = [
                searched(&carousel, seed, 200_000),
                solved(&carousel, &SearchSpec::phc(), 400),
                solved(&carousel, &SearchSpec::rp(), 400),
                solved(&carousel, &spec("climb:move=reverse"), 200),
                solved(&carousel, &spec("anneal:move=insert"), 200),
                solved(&carousel, &spec("tabu"), 200),
                solved(&carousel, &spec("genetic"), 200),
            ];
            for best in &found {
                assert!(case.allows(&files_of(&best.schedule)) && lower_bound(&carousel) <= best.access_time);
                case.assert_price(&best.schedule, best.access_time);
                assert!(found[0].access_time <= best.access_time);
            }
        }
    }
}

#[test]
fn auto_is_never_worse_than_once_or_the_square_root_rule() {
    for seed in 0..12 {
        let case = Case::random(7, 30, seed).auto([1.0, 1.2, 4.0][seed as usize % 3]);
        let (auto, mut once) = (case.carousel(), f64::INFINITY);
        each_order(&mut [0, 1, 2, 3, 4, 5, 6], 1, &mut |order| once = once.min(case.oracle.mean_wait(order)));
        assert!(searched(&auto, seed, 1).access_time <= auto.access_time(&auto.square_root_lap()));
        assert!(searched(&auto, seed, 100_000).access_time <= once + 1e-9, "seed {seed}");
    }
}

#[test]
fn where_repeats_do_not_pay_auto_finds_the_papers_optimum() {
    let plain = grouped(&[3, 5, 8], 4);
    let scenario = plain.with_terms(&|terms| terms.repeat_mode = Some(RepeatMode::Auto)).unwrap();
    for problem in PROBLEMS {
        let found = searched(&Arc::new(Carousel::new(&scenario, problem.mix(Mix::PAPER))), 1, 100_000);
        assert!(found.access_time <= brute_force(&plain, problem) + 1e-9);
    }
}

#[test]
fn a_budget_in_evaluations_gives_one_lap_on_any_number_of_threads_and_in_slices() {
    for seed in [2, 7] {
        let carousel = Case::random(24, 60, seed).auto(4.0).sharing(&[5.0, 3.0, 2.0]).carousel();
        let in_slices = searched(&carousel, 1, 3_000_000).schedule;
        for threads in [1, 3] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            assert_eq!(pool.install(|| solved(&carousel, &SearchSpec::sweep(), 3_000_000)).schedule, in_slices);
        }
    }
}

#[test]
fn the_bound_for_single_files_is_the_square_root_rules() {
    let visits = [vec![vec![0]; 4], vec![vec![1], vec![2]]].concat();
    let carousel = Case::new(vec![1.0; 3], visits, Problem::And).auto(4.0).carousel();
    // ½(√(4/6) + 2√(1/6))² + 1, which ABAC meets.
    assert_close(lower_bound(&carousel), 7.0 / 3.0, 1e-7);
    assert_close(carousel.access_time(&Lap::of([0, 1, 0, 2])), 7.0 / 3.0, 1e-12);
}

#[test]
fn under_imply_a_page_is_soon_followed_by_what_its_visitors_want_next() {
    // Each of 40 pages has a picture of its own, between two that all share.
    let sizes = [vec![50.0; 40], vec![20.0; 40], vec![1.0; 2]].concat();
    let visits = (0..40).map(|page| vec![page, 80, 40 + page, 81]).collect();
    let carousel = Case::new(sizes, visits, Problem::Imply).auto(2.0).carousel();
    let mut evaluator = Evaluator::new(&carousel, random(1));
    let mut following = Following::new(carousel.clone(), &[vec![1; 80], vec![40; 2]].concat(), &mut evaluator.random);
    let lap = std::iter::repeat_with(|| following.step(&mut evaluator)).flatten().next().unwrap();
    let lap = lap.with_repeats(
        &lap.repeats(82).iter().map(|&count| count.max(1)).collect::<Vec<_>>(),
        carousel.contract().sizes(),
    );
    let by_hand = carousel.access_time(&Lap::of((0..40).flat_map(|page| [page, 80, 40 + page, 81])));
    let waits = [lap, carousel.square_root_lap()].map(|lap| carousel.access_time(&lap) / by_hand);
    assert!(waits[0] < 1.25 && waits[1] > 1.4, "{waits:?}");
}

#[test]
fn a_lap_at_the_limit_of_transmissions_is_searched() {
    let case = Case::random(5, 8, 7).given([MAX_TRANSMISSIONS as u32 / 5; 5]);
    assert_eq!(searched(&case.carousel(), 1, 1_000_000).schedule.repeats(5), [10_000; 5]);
    let wide = Case::new(vec![1e-3, 1e12, 1.0], vec![vec![0, 2], vec![0]], Problem::Aoi).auto(1_000.0).carousel();
    let best = searched(&wide, 1, 1_000_000);
    assert!(wide.check(&best.schedule).is_ok() && lower_bound(&wide) <= best.access_time);
}

#[test]
fn shares_are_spent_well_where_the_rule_would_need_too_many_transmissions() {
    let sizes = (0..12).map(|file| if file < 3 { 1.0 } else { 1e9 }).collect();
    let visits = [vec![vec![0], vec![1], vec![2]], vec![vec![3]; 20], vec![vec![4]; 20], vec![vec![5]; 20]].concat();
    let carousel = Case::new(sizes, visits, Problem::And).auto(4.0).sharing(&[1.0; 3]).carousel();
    let lap = carousel.square_root_lap();
    assert!(carousel.check(&lap).is_ok() && lap.repeats(12)[3] > 3, "{:?}", lap.repeats(12));
}

#[test]
fn the_public_api_plans_the_harbour() -> Result<(), broadcast_wheel::Error> {
    let problem = broadcast_wheel::Problem::AND;
    let shares = [("safety", 35.0), ("ferries", 35.0), ("visitors", 30.0)];
    let once = broadcast_wheel::Scenario::read(HARBOUR_LOG)?.with_whole_visits()?.with_log_sizes()?;
    let scenario =
        once.with_catalogue(HARBOUR_CATALOGUE)?.with_repeats(Repeats::Auto { stretch: 4.0, shares: &shares })?;
    let plain: Vec<&str> = once.names().iter().map(String::as_str).collect();
    for (method, evaluations, most) in [(Method::Sweep, 300_000, 0.6), (Method::Phc, 500, 1.0), (Method::Rp, 200, 1.0)]
    {
        let mut search = scenario.search(problem, method, 1)?;
        search.advance(evaluations);
        let outcome = search.outcome();
        assert_eq!(
            (scenario.access_time(problem, &outcome.schedule)?, outcome.status),
            (outcome.access_time, Status::Open)
        );
        assert!((outcome.lower_bound..most * once.access_time(problem, &plain)?).contains(&outcome.access_time));
        assert_eq!(scenario.timetable(&outcome.schedule, Some(64e3))?.lines().count(), 1 + outcome.schedule.len());
    }
    let on_air = scenario.with_bit_rate(64e3)?.with_overhead(100.0)?.with_packets(1_400.0, 60.0)?;
    let on_air = on_air.with_split(20_000.0)?.with_max_wait(60.0)?;
    let mut search = on_air.search(problem, Method::Sweep, 1)?;
    search.advance(10_000);
    assert_eq!(on_air.access_time(problem, &search.schedule())?, search.access_time());
    assert!(on_air.timetable(&search.schedule(), None)?.contains("/timetable.pdf [3/3],40000,51999"));
    assert!(on_air.search(broadcast_wheel::Problem::OR, Method::Sweep, 1).is_err());
    assert!(scenario.access_time(problem, &plain).is_err() && scenario.search(problem, Method::Exact, 1).is_err());
    Ok(())
}
