//! What a forecast says where the demand changes, or where the rows are in no order of time.

use broadcast_wheel::{
    formats::{scenario_file, snapshot},
    model::{
        Mix, Request, Scenario, Site, Visit, Visits,
        forecast::{Forecast, RowOrder, WarningKind},
    },
    study::case::Case,
};

use crate::{
    carousel::command_line::number,
    command_line::{json, notes},
    forecast::{as_list, names, plan, with_repeats},
    support::*,
};

const PAGES: usize = 40;
/// New files get the numbers from [`PAGES`] up to this.
const FILES: usize = 200;

fn steady(count: usize, seed: u64) -> Vec<Vec<usize>> {
    let visits = Site::new(PAGES, seed).visits(count);
    visits.history().order.iter().map(|&place| visits.distinct()[place as usize].files.clone()).collect()
}

fn warnings(visits: &Visits) -> Vec<WarningKind> {
    Forecast::surveyed(visits, FILES).warnings().iter().map(|warning| warning.kind).collect()
}

fn warnings_of(visits: Vec<Vec<usize>>) -> Vec<WarningKind> {
    warnings(&Visits::in_time_order(visits))
}

/// From the visit `first` on, all go to new files.
fn taken_over(mut visits: Vec<Vec<usize>>, first: usize) -> Vec<Vec<usize>> {
    visits[first..].iter_mut().flatten().for_each(|file| *file += PAGES);
    visits
}

#[test]
fn steady_sites_seldom_get_a_warning() {
    let warned = (0..60).filter(|&seed| !warnings_of(steady(100 + 15 * seed as usize, seed)).is_empty());
    assert!(warned.count() <= 4);
}

#[test]
fn each_kind_of_doubt_gets_its_warning() {
    for seed in 0..4 {
        let visits = steady(600, seed);
        for first in [300, 500] {
            assert_eq!(warnings_of(taken_over(visits.clone(), first)), [WarningKind::Drift, WarningKind::Turnover]);
        }
        assert!(warnings_of(taken_over(visits.clone(), 585)).contains(&WarningKind::Drift));
        // The same files are wanted as often as before, but in another order.
        let mut reversed = visits.clone();
        reversed[450..].iter_mut().for_each(|visit| visit.reverse());
        assert_eq!(warnings_of(reversed), [WarningKind::Drift]);

        let mut polled = visits.clone();
        polled[200] = [0, 1].repeat(200);
        assert_eq!(warnings_of(polled), [WarningKind::DominantVisit]);
        assert_eq!(warnings_of(visits[..50].to_vec()), [WarningKind::FewVisits]);
    }
}

#[test]
fn a_slow_drift_between_the_same_files_is_warned_of() {
    let warned = (0..10).filter(|&seed| {
        let (mut visits, mut random) = (steady(2_000, seed), random(seed));
        let drifting = visits.iter_mut().enumerate().filter(|(place, _)| random.unit() < *place as f64 / 6_000.0);
        drifting.flat_map(|(_, visit)| visit).for_each(|file| *file = PAGES - 1 - *file);
        warnings_of(visits) == [WarningKind::Drift]
    });
    assert!(warned.count() >= 9);
}

#[test]
fn a_client_that_keeps_coming_back_is_found_and_saved_with_the_data() {
    let row = |client: &str, hour: usize, page: usize| {
        format!("{client},2026-01-{:02} {:02}:00,/p{page}\n", 1 + hour / 24, hour % 24)
    };
    let mut random = random(1);
    let mut log = String::from("client,time,page\n");
    for hour in 0..200 {
        log += &row("monitor", hour, 0);
        (0..3).for_each(|other| log += &row(&format!("c{hour}-{other}"), hour, random.below(9)));
    }
    let scenario = import(&log).scenario;
    assert_eq!(scenario.visits().unwrap().history().dominant_client, Some(0.25));
    assert_eq!(warnings(scenario.visits().unwrap()), [WarningKind::DominantClient]);
    assert_eq!(snapshot::from_bytes(&snapshot::to_bytes(&scenario)).as_ref(), Ok(&scenario));
    assert_eq!(scenario_file::from_json(&scenario_file::to_json(&scenario)), Ok(scenario));
}

/// Never edit the fixture.
#[test]
fn what_a_log_said_of_its_times_and_clients_is_saved_for_ever() {
    let saved = import(include_bytes!("../fixtures/version-3-timed.json")).scenario;
    let history = saved.visits().unwrap().history();
    assert_eq!((history.is_timed, history.dominant_client), (true, Some(0.75)));
}

#[test]
fn where_stories_turn_over_the_share_of_new_files_is_near_that_of_the_next_period() {
    let mut visits = steady(2_000, 1);
    let mut random = random(1);
    for (place, visit) in visits.iter_mut().enumerate().filter(|_| random.unit() < 0.6) {
        visit.push(PAGES + place / 50);
    }
    let is_new = |visit: &&Vec<usize>| visit.iter().any(|&file| file >= PAGES + 20);
    let later = visits[1_000..].iter().filter(is_new).count() as f64 / 1_000.0;
    let log = Visits::in_time_order(visits[..1_000].to_vec());
    assert_close(Forecast::surveyed(&log, PAGES + 20).unseen, later, 0.06);
}

#[test]
fn no_saving_is_claimed_that_the_latest_visits_contradict() {
    for seed in 0..3 {
        let mut visits = taken_over(steady(2_000, seed), 960);
        let next = Visits::in_time_order(visits.split_off(1_000));
        let scenario = with_repeats(&Scenario::from_visits(names(2 * PAGES), Visits::in_time_order(visits)));
        let case = Case::new(scenario.into(), Mix::only(Request::And)).unwrap();
        let planned = plan(&case, seed);
        let later = case.carousel().for_visits(next);
        let wait = later.access_time(&planned.order.lap());
        assert!(wait > later.access_time(&later.once_lap()) && planned.order.access_time < case.baseline.access_time);
        let estimate = planned.forecast.estimate.unwrap();
        assert!(estimate.saving.is_none() && estimate.high > estimate.baseline_access_time, "{estimate:?}");
        assert_eq!(planned.forecast.warnings()[0].kind, WarningKind::Drift);
    }
}

#[test]
fn sorted_rows_are_known_however_they_are_sorted() {
    type Key = fn(&Vec<usize>) -> String;
    let order = |visits: &[Vec<usize>]| RowOrder::of(&Visits::in_time_order(visits.to_vec()));
    let cases: [(Key, RowOrder); 5] = [
        (|visit| format!("{visit:03?}"), RowOrder::Sorted),
        (|visit| visit.iter().map(usize::to_string).collect(), RowOrder::Sorted),
        (|visit| format!("{:03} {visit:?}", visit.len()), RowOrder::Sorted),
        (|visit| format!("{:03}", visit[0]), RowOrder::Grouped),
        (|visit| format!("{:03}", visit.len()), RowOrder::Grouped),
    ];
    for first_files in [3, 7, PAGES] {
        let mut visits = steady(600, first_files as u64);
        visits.iter_mut().for_each(|visit| visit.insert(0, PAGES + visit[0] % first_files));
        assert_eq!(order(&visits), RowOrder::Time);
        for (number, (key, expected)) in cases.into_iter().enumerate() {
            let mut sorted = visits.clone();
            sorted.sort_by_key(key);
            assert_eq!(order(&sorted), expected, "{first_files}, {number}");
            sorted.reverse();
            sorted.swap(3, 400);
            assert_eq!(order(&sorted), expected, "{first_files}, {number}, with stray rows");
        }
    }
    assert_eq!(RowOrder::of(&Visits::new(vec![Visit { files: vec![0], count: 99 }])), RowOrder::Counted);
}

#[test]
fn a_logs_times_count_even_where_its_visits_look_sorted() {
    let rows = |time: fn(usize) -> String| -> String {
        (0..200).map(|visit| format!("v{visit},{}/story{}\n", time(visit), visit / 20)).collect()
    };
    let timed = import(format!(
        "visit,time,page\n{}",
        rows(|visit| format!("2026-01-01 {:02}:{:02},", visit / 60, visit % 60))
    ));
    assert_eq!(warnings(timed.scenario.visits().unwrap()), [WarningKind::Drift, WarningKind::Turnover]);
    let untimed = import(format!("visit,page\n{}", rows(|_| String::new())));
    assert_eq!(warnings(untimed.scenario.visits().unwrap()), [WarningKind::UnclearOrder]);
}

#[test]
fn the_command_line_gives_the_period_the_order_and_the_warnings() {
    let solve = "solve - --as visits --problem and --whole-visits --repeats auto --forecast --evaluations 50000";
    let changing = as_list(&Visits::in_time_order(taken_over(steady(400, 1), 360)));
    let said = notes(solve, &changing);
    for words in ["next period as long as this log", "taken to be in time order", "warning: Files turn over"] {
        assert!(said.contains(words), "{said}");
    }
    let forecast = &json(solve, &changing)["forecast"];
    assert!(forecast["time_order"] == true && forecast["warnings"][0]["kind"] == "drift", "{forecast}");
    assert!(said.contains(forecast["warnings"][0]["message"].as_str().unwrap()));

    let mut visits = steady(1_000, 2);
    let in_time = json(solve, &as_list(&Visits::in_time_order(visits.clone())));
    visits.sort();
    let sorted = &json(solve, &as_list(&Visits::in_time_order(visits)))["forecast"];
    assert!(sorted["time_order"] == false && sorted["warnings"] == serde_json::json!([]), "{sorted}");
    assert_close(number(&sorted["access_time"]) / number(&in_time["forecast"]["access_time"]), 1.0, 0.1);
}
