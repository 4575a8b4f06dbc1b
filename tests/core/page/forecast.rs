//! Data with visits gets its forecast with no click.

use broadcast_wheel::{
    formats::link::decode,
    page::{Action, Working, plan::wording, text::Headline},
};

use super::browser::{Browser, pair_list, upload};

fn log() -> String {
    let visit = |number: usize| format!("v{number},/home\nv{number},/page{}\n", number * number % 7);
    format!("visit,page\n{}", (0..80).map(visit).collect::<String>())
}

#[test]
fn the_forecast_leads_with_workers_or_without_and_a_proof_is_for_the_visits_seen() {
    for has_workers in [true, false] {
        let mut browser = Browser::open("");
        browser.has_workers = has_workers;
        browser.load(log());
        assert!(browser.is_forecasting() && Headline::of_forecast(&browser).unwrap().figure.is_empty());
        browser.settle();
        let Headline { figure, rest, .. } = Headline::of_forecast(&browser).unwrap();
        assert!(
            figure.ends_with(" slots") && rest.contains("90% interval") && rest.contains("each file once"),
            "{rest}"
        );
        assert!(Headline::of(&browser).rest.contains("proven optimal for those visits"));
    }
    assert_eq!(Headline::of_forecast(&Browser::with_data(pair_list(9, 20))), None);
}

#[test]
fn links_scenario_files_and_a_reload_keep_the_forecast() {
    let mut browser = Browser::with_data(log());
    browser.settle();
    let plan = browser.session.answer.plan.clone();
    assert!(plan.is_some());
    let link = browser.copied_link().unwrap();
    let saved = Browser::with_data(browser.scenario_file());
    browser.reload();
    for opened in [&Browser::open(&link), &saved, &browser] {
        assert!(opened.session.answer.plan == plan && !opened.is_forecasting());
    }
}

/// Never edit the fixture.
#[test]
fn a_link_with_a_forecast_opens_for_ever() {
    let fragment = include_str!("../../fixtures/version-3-forecast-link.txt");
    let browser = Browser::open(fragment);
    assert_eq!(browser.session.answer.plan, decode(fragment).unwrap().result.unwrap().plan);
    assert_eq!(Headline::of_forecast(&browser).unwrap().figure, "5.8 slots");
}

#[test]
fn a_stopped_forecast_claims_nothing_and_can_be_asked_for_again() {
    let mut browser = Browser::with_data(log());
    browser.send(Action::Work(Working::Stop));
    browser.settle();
    assert!(browser.session.answer.plan.is_none() && Headline::of_forecast(&browser).unwrap().lead.contains("stopped"));
    browser.send(Action::Work(Working::Forecast(1.0)));
    browser.settle();
    assert!(browser.session.answer.plan.as_ref().unwrap().forecast.estimate.is_some());
}

#[test]
fn stop_keeps_a_finished_plan_as_ctrl_c_does_and_so_does_its_link() {
    let mut browser = Browser::with_data(log());
    browser.run_until(|state| state.progress().is_some_and(|progress| progress.share > Some(0.6)));
    browser.send(Action::Work(Working::Stop));
    let plan = browser.session.answer.plan.clone().unwrap();
    for page in [&browser, &Browser::open(&browser.copied_link().unwrap())] {
        assert_eq!((page.planned_lap(), plan.forecast.estimate), (&plan.order, None));
        assert!(Headline::of_forecast(page).unwrap().rest.contains("interrupted"));
    }
}

fn load_todays_lap(browser: &mut Browser) {
    browser.send(Action::CurrentLap(Some(upload("today", "/page0\n/page1\n/home\n/page2\n/page4\nx\ny\n"))));
    browser.run_until(|state| state.scenario().parts().current.is_some());
}

#[test]
fn todays_lap_changes_the_baseline_and_keeps_the_plan_also_after_a_reload() {
    let mut browser = Browser::with_data(log());
    browser.settle();
    browser.reload();
    let before = browser.session.answer.plan.clone().unwrap();
    load_todays_lap(&mut browser);
    assert!(Headline::of_forecast(&browser).unwrap().rest.contains("not yet compared with the current lap"));
    browser.settle();
    let after = browser.session.answer.plan.clone().unwrap();
    let [old, new] = [&before, &after].map(|plan| plan.forecast.estimate.unwrap());
    assert_eq!((&after.order, new.access_time, new.low), (&before.order, old.access_time, old.low));
    assert!(
        new.saving > old.saving && (new.baseline_access_time / browser.case().baseline.access_time - 1.0).abs() < 0.05
    );

    browser.send(Action::CurrentLap(None));
    browser.settle();
    assert_eq!(browser.session.answer.plan, Some(before));
}

#[test]
fn planning_for_longer_goes_on_when_todays_lap_comes() {
    let mut browser = Browser::with_data(log());
    browser.settle();
    browser.send(Action::Work(Working::Forecast(30.0)));
    browser.run_until(|state| state.progress().is_some_and(|progress| progress.share > Some(0.3)));
    load_todays_lap(&mut browser);
    assert!(browser.progress().unwrap().share > Some(0.3));
    browser.settle();
    let baseline = browser.session.answer.plan.as_ref().unwrap().forecast.estimate.unwrap().baseline_access_time;
    assert!((baseline / browser.case().baseline.access_time - 1.0).abs() < 0.05);
}

/// Never edit the fixture.
#[test]
fn a_link_keeps_its_warnings_for_ever_and_an_older_one_says_that_it_has_not_looked() {
    let browser = Browser::open(include_str!("../../fixtures/version-3-warnings-link.txt"));
    assert!(wording::forecast_warnings(&browser).contains("under 100 visits") && !browser.is_forecasting());
    assert!(Headline::of_plan(&browser).unwrap().rest.contains("in time order"));
    let older = Browser::open(include_str!("../../fixtures/version-3-forecast-link.txt"));
    assert!(Headline::of_plan(&older).unwrap().rest.contains("never to change"));
}
