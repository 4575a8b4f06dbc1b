//! Forecasts, against visits that are drawn afresh from the same demand.

use broadcast_wheel::{
    formats::{
        link::Plan,
        read::{Form, ReadOptions},
        scenario_file, snapshot,
    },
    model::{
        Mix, Problem, Request, Scenario, Site, Visit, Visits,
        forecast::{FOLDS, Forecast, smoothed},
    },
    search::{Budget, SearchSpec},
    study::{
        case::Case,
        solving::{SearchRequest, SerialSearch, Stage},
    },
    terms::RepeatMode,
};

use crate::{
    carousel::command_line::{number, save},
    command_line::{json, notes, run},
    support::*,
};

pub fn names(files: usize) -> Vec<String> {
    (0..files).map(|file| format!("f{file}")).collect()
}

pub fn with_repeats(scenario: &Scenario) -> Scenario {
    let planned = scenario.with_terms(&|terms| {
        terms.whole_visits = true;
        terms.repeat_mode = Some(RepeatMode::Auto);
    });
    planned.unwrap()
}

pub fn plan(case: &Case, seed: u64) -> Plan {
    let found = SerialSearch::run(case, &SearchRequest::forecast(seed, Budget::Evaluations(200_000))).unwrap();
    Plan { order: found.order, forecast: found.forecast.unwrap() }
}

pub fn as_visits() -> ReadOptions {
    ReadOptions { form: Some(Form::Visits), ..ReadOptions::default() }
}

/// One visit a line, in the order of time.
pub fn as_list(visits: &Visits) -> String {
    let line = |&place: &u32| {
        let files: Vec<String> =
            visits.distinct()[place as usize].files.iter().map(|file| format!("/p{file}")).collect();
        files.join(",") + "\n"
    };
    visits.history().order.iter().map(line).collect()
}

fn in_time(scenario: &Scenario) -> Vec<Vec<&str>> {
    let visits = scenario.visits().unwrap();
    let named =
        |&place: &u32| visits.distinct()[place as usize].files.iter().map(|&file| &*scenario.names()[file]).collect();
    visits.history().order.iter().map(named).collect()
}

#[test]
fn the_interval_mostly_holds_the_wait_of_the_next_period_where_the_promise_does_not() {
    let mut held = 0;
    let mut promised = 0.0;
    let mut later = 0.0;
    for seed in 0..12 {
        let mut site = Site::new(30, seed);
        let scenario = Scenario::from_visits(site.names(), site.visits(150));
        let scenario = if seed % 4 == 3 { scenario } else { with_repeats(&scenario) };
        let case = Case::new(scenario.into(), Mix::only(Request::ALL[seed as usize % 3])).unwrap();
        let Plan { order, forecast } = plan(&case, seed);
        let visitors = case.scenario.visits().unwrap().visitors(30);
        let estimate = forecast.estimate.unwrap();
        // A file that nobody has asked for is on the lap only as from a catalogue; the forecast allows for few of those.
        assert!(visitors.iter().filter(|&&count| count == 0).count() < 6);
        for _ in 0..10 {
            let wait = case.carousel().for_visits(site.visits(150)).access_time(&order.lap());
            held += usize::from((estimate.low..estimate.high).contains(&wait));
            promised += order.access_time;
            later += wait;
        }
        assert!(estimate.high < 2.0 * estimate.low, "{estimate:?}");
    }
    assert!(held >= 96 && promised < 0.97 * later, "{held} held; {promised} against {later}");
}

#[test]
fn a_demand_with_no_structure_gets_no_saving_and_one_with_structure_does() {
    for seed in 0..6 {
        let mut random = random(seed);
        let visits = Visits::in_time_order((0..120).map(|_| (0..3).map(|_| random.below(25)).collect()));
        let scenario = Scenario::from_visits(names(25), visits);
        let scenario = if seed < 3 { scenario } else { with_repeats(&scenario) };
        let case = Case::new(scenario.into(), Mix::only(Request::ALL[seed as usize % 3])).unwrap();
        let Plan { order, forecast } = plan(&case, seed);
        assert!(order.access_time < case.baseline.access_time, "the search has learnt the sample");
        assert!(forecast.estimate.unwrap().saving.is_none_or(|saving| saving < 0.0), "{seed}: {forecast:?}");
    }
    let mut site = Site::new(30, 1);
    let scenario = with_repeats(&Scenario::from_visits(site.names(), site.visits(500)));
    let estimate = plan(&Case::new(scenario.into(), Mix::only(Request::Or)).unwrap(), 1).forecast.estimate.unwrap();
    assert!(estimate.saving.unwrap() > 0.1);
}

#[test]
fn a_folds_lap_rests_on_the_past_alone() {
    let mut site = Site::new(20, 3);
    let list = as_list(&site.visits(200));
    let lines: Vec<&str> = list.lines().collect();
    let lap_of_fold = |text: String, fold: usize| {
        let scenario = read_with(text, &as_visits()).unwrap().scenario;
        let case = Case::new(with_repeats(&scenario).into(), Problem::Aoi.mix(Mix::PAPER)).unwrap();
        let training = Stage::all(&case, 1, Budget::Usual).unwrap()[1 + fold].prepare(&case).unwrap().case;
        let request = SearchRequest::new(&SearchSpec::sweep(), 1, Budget::Evaluations(20_000));
        training.names_in_order(&SerialSearch::run(&training, &request).unwrap().order).join(" ")
    };
    for fold in 0..FOLDS {
        // Backwards, which also changes the order in which the input lists the files.
        let changed_from = |first: usize| -> String {
            let change = |(place, line): (usize, &&str)| match place >= first {
                true => line.rsplit(',').collect::<Vec<_>>().join(",") + ",/p0\n",
                false => format!("{line}\n"),
            };
            lines.iter().enumerate().map(change).collect()
        };
        let origin = 100 + 25 * fold;
        assert_eq!(lap_of_fold(list.clone(), fold), lap_of_fold(changed_from(origin), fold));
        assert_ne!(lap_of_fold(list.clone(), fold), lap_of_fold(changed_from(origin - 25), fold));
    }
}

#[test]
fn a_logs_visits_are_in_the_order_of_their_first_requests() {
    let log = import(
        "visit,time,page\nb,2026-01-01 10:05,/y\na,2026-01-01 10:09,/z\nc,2026-01-01 10:00,/x\nb,2026-01-01 10:20,/x\n",
    );
    assert_eq!(in_time(&log.scenario), [vec!["/x"], vec!["/y", "/x"], vec!["/z"]]);
}

#[test]
fn a_fold_takes_a_sample_where_its_time_is_too_short_but_the_plan_never_does() {
    let mut site = Site::new(50, 1);
    let case = Case::new(Scenario::from_visits(site.names(), site.visits(40_000)).into(), Mix::PAPER).unwrap();
    // Smoothing multiplies all weights by 1,024.
    let visits_of = |stage: usize, budget| {
        let prepared = Stage::all(&case, 1, budget).unwrap()[stage].prepare(&case).unwrap();
        prepared.case.given().visits().unwrap().count() as f64 / 1024.0
    };
    assert!((5_000.0..15_000.0).contains(&visits_of(1, Budget::Seconds(0.1))));
    assert_close(visits_of(0, Budget::Seconds(0.1)), 40_000.0, 50.0);
    for budget in [Budget::Seconds(10.0), Budget::Evaluations(10)] {
        assert_close(visits_of(1, budget), 20_000.0, 50.0);
    }
}

#[test]
fn smoothing_vanishes_as_the_sample_grows() {
    let share_changed = |count: usize, request: Request| {
        let visits = Site::new(40, 1).visits(count);
        let smooth = smoothed(&visits, 40, Mix::only(request), 1);
        let visits = if request == Request::Imply { visits } else { visits.as_sets() };
        let share = |visits: &Visits, visit: &Visit| f64::from(visit.count) / visits.count() as f64;
        let kept = |visit: &Visit| {
            let same = smooth.distinct().iter().find(|other| other.files == visit.files);
            share(&visits, visit).min(same.map_or(0.0, |same| share(&smooth, same)))
        };
        1.0 - visits.distinct().iter().map(kept).sum::<f64>()
    };
    for request in Request::ALL {
        let [few, many] = [50, 10_000].map(|count| share_changed(count, request));
        assert!(few > 0.2 && many < 0.03, "{request:?}: {few} and {many}");
    }
}

#[test]
fn visits_to_single_files_are_smoothed_alike_for_every_request() {
    // Four files were wanted once, so five more visits are shared by the five files.
    let visits = Visits::in_time_order([0, 0, 0, 1, 2, 3, 4].into_iter().map(|file| vec![file]));
    for request in Request::ALL {
        let smooth = smoothed(&visits, 5, Mix::only(request), 1);
        let shares: Vec<f64> = smooth.visitors(5).iter().map(|&count| count as f64 / smooth.count() as f64).collect();
        assert_eq!(shares, [4.0, 2.0, 2.0, 2.0, 2.0].map(|count| count / 12.0));
    }
}

#[test]
fn order_and_reloads_change_the_smoothing_only_where_they_change_the_wait() {
    let plain = Visits::in_time_order([vec![0, 1, 2], vec![0, 1, 2], vec![1, 3], vec![4]]);
    let reloaded = Visits::in_time_order([vec![2, 0, 1], vec![0, 1, 0, 2, 0], vec![3, 1, 3, 1], vec![4]]);
    for request in Request::ALL {
        let [plain, reloaded] = [&plain, &reloaded].map(|visits| smoothed(visits, 5, Mix::only(request), 1));
        assert_eq!(plain == reloaded, request != Request::Imply, "{request:?}");
    }
}

#[test]
fn the_unseen_share_is_that_of_fresh_visits_and_counts_files_that_were_left_out() {
    let mut estimated = 0.0;
    let mut found = 0.0;
    for seed in 0..10 {
        let mut site = Site::new(400, seed);
        let scenario = read_with(as_list(&site.visits(300)), &as_visits()).unwrap().scenario;
        estimated += Forecast::surveyed(scenario.visits().unwrap(), scenario.files()).unseen / 10.0;
        let is_new = |file: &usize| !scenario.names().contains(&format!("/p{file}"));
        found += site.visits(1_000).share_that(|visit| visit.files.iter().any(is_new)) / 10.0;
    }
    assert_close(estimated, found, 0.03);
    assert!(found > 0.1);

    let top = json(
        "solve - --as visits --top 2 --problem and --forecast --evaluations 999",
        &"a,b\na,b\na,b\nb,c\n".repeat(9),
    );
    assert_close(number(&top["forecast"]["unseen"]), 0.25, 1e-12);
}

#[test]
fn one_visit_is_too_few_and_visits_all_alike_are_forecast_exactly() {
    let solve = "solve - --as visits --problem imply --whole-visits --forecast --evaluations 9999";
    let one = json(solve, "a,b,c\n");
    assert!(one["forecast"]["access_time"].is_null() && one["forecast"]["saving"].is_null());
    let said = notes(solve, "a,b,c\n");
    assert!(said.contains("too few visits") && !said.contains("saved)"), "{said}");

    // Half a lap, a slot to read, and two steps.
    let alike = &json(solve, &"a,b,c\n".repeat(100))["forecast"];
    assert_close(number(&alike["access_time"]), 4.5, 1e-9);
    assert!(number(&alike["low"]) < 4.5 && number(&alike["high"]) < 4.6);
    assert!(alike["saving"].is_null() && alike["unseen"] == 0.0);
}

#[test]
fn pairs_have_no_visits_to_hold_out() {
    let refusal = run("solve - --problem and --forecast", "from,to,weight\na,b,1\n").unwrap_err();
    assert!(refusal.contains("a matrix or a list of pairs has none"), "{refusal}");
}

#[test]
fn a_budget_in_evaluations_gives_one_forecast_on_any_threads_and_in_the_api() {
    let list = as_list(&Site::new(25, 2).visits(120));
    for (flags, is_carousel) in [("", false), (" --whole-visits --repeats auto", true)] {
        let solve = |threads| {
            json(
                &format!("solve - --as visits --problem or --forecast --evaluations 60000 --threads {threads}{flags}"),
                &list,
            )
        };
        let [one, three] = [1, 3].map(solve);
        assert_eq!((&one["schedule"], &one["forecast"]), (&three["schedule"], &three["forecast"]));

        let scenario = read_with(&list, &as_visits()).unwrap().scenario;
        let scenario = if is_carousel { with_repeats(&scenario) } else { scenario };
        let scenario = broadcast_wheel::Scenario::read(&scenario_file::to_json(&scenario)).unwrap();
        let mut forecasting = scenario.forecast(broadcast_wheel::Problem::OR, 1, 60_000).unwrap();
        assert!(forecasting.advance(1_000) && forecasting.outcome().is_none());
        while forecasting.advance(7_000) {}
        let forecast = forecasting.outcome().unwrap();
        assert_eq!(one["schedule"], serde_json::json!(forecast.schedule));
        assert_eq!(number(&one["forecast"]["access_time"]), forecast.later.unwrap().access_time);
        // The access time is still that of the given visits.
        let given = scenario.access_time(broadcast_wheel::Problem::OR, &forecast.schedule).unwrap();
        assert_close(number(&one["access_time"]), given, 1e-9);
    }
}

#[test]
fn savings_are_against_the_current_lap_or_else_each_file_once_whatever_the_terms() {
    let visits = "a\na\na\na\na\na\nb\nc\n".repeat(20);
    save("baseline-providers.csv", "file,provider\na,x\nb,y\nc,y\n");
    save("baseline-current.txt", "a\na\nb\nc\n");
    let solve =
        "solve - --as visits --problem and --evaluations 9999 --catalogue baseline-providers.csv --shares x=1,y=1";
    let with_shares = json(solve, &visits);
    assert_eq!(with_shares["baseline"], serde_json::json!({"name": "once", "access_time": 2.5}));
    assert!(number(&with_shares["input_order_access_time"]) < 2.5);

    // Gaps of 1 and 3 for a, and of 4 for the others: 1 + 0.75 × 10/8 + 0.25 × 2.
    let against = json(&format!("{solve} --current baseline-current.txt --forecast"), &visits);
    assert_eq!(against["baseline"], serde_json::json!({"name": "current", "access_time": 2.4375}));
    assert_close(number(&against["forecast"]["baseline_access_time"]), 2.4375, 1e-9);
    assert_close(number(&against["forecast"]["saving"]), 1.0 - 2.25 / 2.4375, 1e-9);
}

#[test]
fn a_figure_for_a_log_says_so_and_a_run_that_is_cut_short_names_the_flag() {
    let list = as_list(&Site::new(60, 2).visits(300));
    let solve = "solve - --as visits --problem imply --whole-visits --repeats auto --evaluations";
    let short = notes(&format!("{solve} 3000"), &list);
    for words in ["For the visits in this input", "--forecast", "for these visits", "a larger --evaluations"] {
        assert!(short.contains(words), "{short}");
    }
    assert!(!notes(&format!("{solve} 300000"), "a,b\nb,c\nc,a,b\n").contains("still improving"));
}

/// Never edit the fixtures.
#[test]
fn the_order_of_visits_and_the_current_lap_are_saved_for_ever() {
    let saved = import(include_bytes!("../fixtures/version-3-history.json")).scenario;
    assert_eq!(in_time(&saved), [vec!["b", "c"], vec!["a", "b"], vec!["b", "c"]]);
    assert_eq!(saved.visits().unwrap().history().incomplete, 0.25);
    assert_eq!(saved.current_lap().unwrap().unwrap().lap.transmissions(), 4);
    assert_eq!(scenario_file::from_json(&scenario_file::to_json(&saved)).as_ref(), Ok(&saved));
    assert_eq!(snapshot::from_bytes(&snapshot::to_bytes(&saved)).as_ref(), Ok(&saved));
    assert_eq!(snapshot::from_bytes(include_bytes!("../fixtures/version-4-snapshot.bin")).as_ref(), Ok(&saved));

    let text = include_str!("../fixtures/version-3-history.json");
    for (good, bad, cause) in [
        ("[1,0,1]", "[1,0,7]", "visit 7"),
        ("[1,0,1]", "[1,0,0]", "as often as"),
        ("[0,1,0,2]", "[0,9]", "\"current\""),
    ] {
        assert!(refusal(text.replace(good, bad)).to_string().contains(cause), "{bad}");
    }
}
