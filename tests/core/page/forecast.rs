//! Data with visits gets its forecast with no click.

use broadcast_wheel::{
    formats::link::decode,
    page::{Action, Working, text::Headline},
};

use super::browser::{Browser, pair_list};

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
