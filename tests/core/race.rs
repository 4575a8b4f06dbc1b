use broadcast_wheel::{
    formats::link::{FIGURE_1_GROUPS, decode},
    model::Problem,
    search::{Candidate, Costs, Lineup, Point, Search, Trace},
    study::{
        calibration::{Calibration, CostTable},
        case::Case,
        race::Race,
    },
};

use crate::support::*;

const ORDER: u64 = 2_000_000;
const SWAP: u64 = 130_000;
const WITH_SWEEP: &str = "sweep=on";
const SIX: &str = "searches=genetic,anneal:move=insert,phc,tabu,derandomised,climb:restart=kick";

fn figure_1() -> Case {
    case_for(&grouped(&FIGURE_1_GROUPS, 1), Problem::Imply)
}

fn lineup(fragment: &str) -> Lineup {
    decode(fragment).unwrap().setup.lineup
}

pub fn costs(lineup: &Lineup) -> CostTable {
    let mut table = CostTable::default();
    for search in lineup.searches() {
        let (order, step) = match search.kind.name {
            "phc" => (ORDER, SWAP),
            "rp" => (ORDER, ORDER),
            "sweep" => (ORDER, 4_000),
            "genetic" => (ORDER, 3 * ORDER),
            "derandomised" => (9 * ORDER, 9 * ORDER),
            name => (ORDER, SWAP + 7_001 * name.len() as u64),
        };
        table.learn(search, Costs { order, step });
    }
    table
}

fn race_with_seed(fragment: &str, seed: u64) -> Race {
    Race::new(&figure_1(), &lineup(fragment), seed, &costs(&lineup(fragment)))
}

fn race(fragment: &str) -> Race {
    race_with_seed(fragment, 1)
}

/// Works in the smallest slices there are.
fn settle(race: &mut Race) -> Vec<(Candidate, u64)> {
    while !race.is_settled() {
        race.work(&mut || false);
    }
    (0..Lineup::MOST_LANES).filter_map(|lane| race.position(lane)).map(|at| (at.best.clone(), at.evaluations)).collect()
}

fn run_to(race: &mut Race, time: u64) -> Vec<(Candidate, u64)> {
    race.seek(time);
    settle(race)
}

#[test]
fn each_search_gets_the_same_processing_time() {
    let standings = run_to(&mut race(WITH_SWEEP), 10 * ORDER + 1000 * SWAP);
    assert_eq!((standings[0].1, standings[1].1), (1010, 75));
}

#[test]
fn the_race_ends_with_what_the_searches_find_alone_in_as_many_tries_as_phc_makes_or_as_are_given() {
    let pricing = figure_1().pricing();
    let usual = ended("phc", pricing.clone(), 1, u64::MAX).evaluations();
    let with_few_climbs = ended("phc:climbs=2", pricing.clone(), 1, u64::MAX).evaluations();
    let cases = [
        ("", usual),
        (SIX, usual),
        ("searches=anneal,rp", usual),
        ("searches=anneal,rp&climbs=2", with_few_climbs),
        ("searches=tabu,phc:climbs=2,phc", with_few_climbs),
        ("searches=phc,rp,anneal&tries=5000", 5_000),
        ("searches=phc,rp,anneal&tries=1", 1),
    ];
    for (fragment, tries) in cases {
        let mut race = race(fragment);
        let alone = |search: &_| {
            let search = ended(&format!("{search}"), pricing.clone(), 1, tries);
            (search.best().unwrap().clone(), search.evaluations())
        };
        assert_eq!(
            run_to(&mut race, u64::MAX),
            lineup(fragment).searches().iter().map(alone).collect::<Vec<_>>(),
            "{fragment}"
        );
        assert!(race.is_over());
    }
}

#[test]
fn rp_keeps_to_phcs_tries_where_a_swap_costs_more_than_an_order() {
    let mut dear_swaps = CostTable::default();
    dear_swaps.learn(&spec("phc"), Costs { order: 10, step: 30 });
    dear_swaps.learn(&spec("rp"), Costs { order: 10, step: 10 });
    let ends = run_to(&mut Race::new(&figure_1(), &Lineup::default(), 1, &dear_swaps), u64::MAX);
    assert_eq!(ends[0].1, ends[1].1);
}

#[test]
fn single_steps_reach_the_same_end_as_one_jump() {
    for (fragment, followed) in [(WITH_SWEEP, 0), (WITH_SWEEP, 2), (SIX, 3), ("searches=sweep&tries=50", 0)] {
        let (mut stepped, mut steps) = (race(fragment), 0);
        while !stepped.is_over() {
            stepped.step_by(1, Some(followed));
            stepped.work(&mut || true);
            steps += 1;
            assert!(steps < 100_000, "{fragment}");
        }
        assert_eq!(run_to(&mut stepped, u64::MAX), run_to(&mut race(fragment), u64::MAX), "{fragment}");
    }
}

#[test]
fn a_step_is_one_try_of_the_lane_that_is_followed_and_back_undoes_it() {
    for followed in [0, 1, 2, 3, 5] {
        let mut race = race(SIX);
        run_to(&mut race, 100_000_000);
        race.step_by(1, Some(followed));
        let before = settle(&mut race);
        race.step_by(1, Some(followed));
        assert_eq!(settle(&mut race)[followed].1, before[followed].1 + 1);
        race.step_by(-1, Some(followed));
        assert_eq!(settle(&mut race), before);
    }
}

#[test]
fn looking_back_and_on_again_shows_what_was_there() {
    // The longer race has checkpoints to go back to.
    for fragment in [WITH_SWEEP, &format!("{SIX}&tries=20000")] {
        let mut finished = race(fragment);
        run_to(&mut finished, u64::MAX);
        for time in [2_900_000_000, 30_000_000, 200_000_000, 5_000_000, 40_000_000_000, 1_900_000_000] {
            assert_eq!(run_to(&mut finished, time), run_to(&mut race(fragment), time), "{fragment} at {time}");
        }
    }
}

#[test]
fn a_lane_that_joins_catches_up_and_the_others_keep_their_course() {
    let mut joined = race("");
    run_to(&mut joined, 150_000_000);
    for fragment in [SIX, "searches=tabu,phc:max=5", WITH_SWEEP] {
        joined.set_lineup(&lineup(fragment), &costs(&lineup(fragment)));
        assert_eq!(settle(&mut joined), run_to(&mut race(fragment), 150_000_000), "{fragment}");
    }
}

#[test]
fn a_saved_race_shows_its_result_at_once_and_plays_on_to_the_same_end() {
    for fragment in [WITH_SWEEP, SIX] {
        let save = |race: &Race| race.save(&lineup(fragment), &costs(&lineup(fragment)));
        let mut original = race(fragment);
        run_to(&mut original, 150_000_000);
        let mut restored = race(fragment);
        restored.restore(save(&original));
        assert!(!restored.is_settled());
        assert_eq!(save(&restored), save(&original));
        assert_eq!(run_to(&mut restored, u64::MAX), run_to(&mut original, u64::MAX));
    }
}

#[test]
fn a_saved_result_stands_even_where_the_search_now_finds_another() {
    let mut other_search = race_with_seed(WITH_SWEEP, 77);
    let saved = run_to(&mut other_search, 150_000_000);
    let mut restored = race(WITH_SWEEP);
    restored.restore(other_search.save(&lineup(WITH_SWEEP), &costs(&lineup(WITH_SWEEP))));
    assert_eq!(run_to(&mut restored, 150_000_000), saved);
}

#[test]
fn a_trace_of_a_million_improvements_stays_short_and_keeps_its_ends() {
    let mut trace = Trace::default();
    (1..=1_000_000u32)
        .for_each(|count| trace.record(Point { evaluations: count.into(), time: 0, access_time: -f64::from(count) }));
    let counts: Vec<u64> = trace.points().iter().map(|point| point.evaluations).collect();
    assert!(counts.len() < 1_000 && counts[0] == 1 && counts.last() == Some(&1_000_000));
}

#[test]
fn measuring_ends_with_usable_costs_even_if_the_clock_stands_still() {
    let costs = Calibration::measure(&objective(&grouped(&[3], 1), Problem::And), &spec("phc"), &|| 0.0);
    assert!(costs.order > 0 && costs.step > 0);
}
