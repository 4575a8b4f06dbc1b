//! What the search does for small providers and for files that few request, and what an urgent file costs.

use std::sync::Arc;

use broadcast_wheel::{
    formats::read::{ReadOptions, read_catalogue},
    model::{
        Mix, Request, Scenario,
        carousel::{Carousel, CatalogueEntry},
    },
    terms::{Lap, RepeatMode, Terms},
};

use super::{cases::*, oracle::files_of, searching::searched};
use crate::support::*;

/// The harbour with one more file, of 500 bytes, which nobody requests. It is the last.
fn harbour_with_alert(provider: &str, change: &dyn Fn(&mut Terms)) -> Arc<Carousel> {
    let mut catalogue = read_catalogue(HARBOUR_CATALOGUE, &ReadOptions::default()).unwrap();
    let provider = Some(provider.into());
    catalogue.entries.push(CatalogueEntry { name: "/alert".into(), size: Some(500.0), provider, ..Default::default() });
    let sized = import(HARBOUR_LOG).scenario.with_terms(&|terms| terms.use_log_sizes = true).unwrap();
    let scenario: Scenario = sized.with_catalogue(&catalogue).unwrap();
    let all_terms = |terms: &mut Terms| {
        terms.whole_visits = true;
        terms.bit_rate = Some(64e3);
        terms.repeat_mode = Some(RepeatMode::Auto);
        change(terms);
    };
    Arc::new(Carousel::new(&scenario.with_terms(&all_terms).unwrap(), Mix::only(Request::And)))
}

fn shares(named: &[(&str, f64)]) -> Vec<(String, f64)> {
    named.iter().map(|&(name, share)| (name.into(), share)).collect()
}

#[test]
fn on_the_harbour_fifteen_seconds_for_an_alert_cost_under_three_percent() {
    let promised = shares(&[("safety", 35.0), ("ferries", 35.0), ("visitors", 30.0)]);
    let [free, limited] = [None, Some(15.0)].map(|limit| {
        let carousel = harbour_with_alert("safety", &|terms| {
            terms.shares = promised.clone();
            terms.max_waits = [vec![None; 21], vec![limit]].concat();
        });
        let lap = searched(&carousel, 1, 5_000_000).schedule;
        assert_eq!(carousel.file_figures(&lap)[21].worst_wait.0 <= 15.0 * 8_000.0, limit.is_some());
        carousel.access_time(&lap)
    });
    assert!(limited < 1.03 * free, "{limited} against {free}");
}

#[test]
fn the_copies_of_a_file_that_nobody_requests_are_spread_evenly() {
    let given = harbour_with_alert("safety", &|terms| {
        terms.repeat_mode = Some(RepeatMode::Given);
        terms.repeats = [vec![Some(4); 21], vec![Some(12)]].concat();
    });
    let by_share = harbour_with_alert("alerts", &|terms| {
        terms.shares = shares(&[("safety", 35.0), ("ferries", 35.0), ("visitors", 29.5), ("alerts", 0.5)]);
    });
    for carousel in [given, by_share] {
        for seed in 1..4 {
            let lap = searched(&carousel, seed, 1_000_000).schedule;
            let alert = carousel.file_figures(&lap)[21];
            let even = carousel.timeline(&lap).lap_length().0 / f64::from(alert.repeats);
            assert!(alert.repeats > 2 && alert.worst_wait.0 < 1.5 * even, "{alert:?} for {even}");
        }
    }
}

#[test]
fn a_small_share_is_met_to_a_tenth_of_itself() {
    for seed in 0..8 {
        let mut case = Case::random(40, 60, seed).auto(6.0).sharing(&[60.0, 39.0, 1.0]);
        let owner = |file: usize| Some(format!("p{}", if file == 39 { 2 } else { file % 2 }));
        case.terms.providers = (0..40).map(owner).collect();
        case.terms.sizes[39] = Some(0.25);
        case.oracle.sizes[39] = 0.25;
        for evaluations in [1, 100_000] {
            let lap = files_of(&searched(&case.carousel(), seed, evaluations).schedule);
            let own: Vec<usize> = lap.iter().copied().filter(|&file| file == 39).collect();
            assert_close(case.oracle.length(&own) / case.oracle.length(&lap), 0.01, 0.001);
        }
    }
}

#[test]
fn terms_and_laps_within_one_point_are_still_accepted() {
    // Each file once gives the second provider 1.6%.
    let case = |stretch| Case::new(vec![123.0, 2.0], vec![vec![0]], PROBLEMS[0]).auto(stretch).sharing(&[99.0, 1.0]);
    assert!(case(8.0).carousel().check(&Lap::of([0, 1])).is_ok());
    assert!(case(8.0).carousel().contract().share_shortfall().is_none());
    let note = case(1.0).carousel().tolerance_note().unwrap();
    assert!(note.contains("one point only") && note.contains("a stretch of"), "{note}");
}
