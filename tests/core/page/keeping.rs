//! Nothing is lost to a reload, a link or a file.

use broadcast_wheel::{
    formats::link::{Experiment, Shown, Tab},
    model::Problem,
    page::{Action, Arranging, Teaching, Working, text::puzzle::goal},
    search::Budget,
};

use super::browser::{Browser, pair_list};

/// Too long for a link. With OR there is no long proof to wait for.
fn with_large_data() -> Browser {
    let mut browser = Browser::open("problem=or&seed=9");
    browser.load(pair_list(110, 11_000));
    (0..20).for_each(|_| browser.tick());
    browser.send(Action::Work(Working::Stop));
    browser.rest();
    assert!(browser.copied_link().is_none() && browser.address().contains("stored="));
    browser
}

#[test]
fn a_reload_keeps_a_full_speed_result() {
    let mut browser = Browser::open("problem=and&groups=9,30");
    browser.send(Action::Work(Working::Solve(Budget::Evaluations(200_000))));
    browser.run_until(|state| state.progress().is_none());
    let shown = browser.shown();
    let best = browser.session.answer.best.clone();
    browser.reload();
    assert_eq!((browser.shown(), &browser.session.answer.best), (shown, &best));
}

#[test]
fn a_reload_in_the_lesson_keeps_the_users_data_and_out_of_the_lessons_link() {
    let mut small = Browser::with_data(pair_list(12, 40));
    small.settle();
    for mut browser in [small, with_large_data()] {
        let scenario = browser.scenario().clone();
        let best = browser.session.answer.best.clone();
        browser.send(Action::Tab(Tab::Lesson));
        for _ in 0..2 {
            browser.send(Action::Lesson(Teaching::Turn(1)));
            browser.rest();
            browser.reload();
        }
        assert!(browser.address().ends_with("tab=lesson&step=3") && browser.address().len() < 100);
        browser.send(Action::Tab(Tab::Explore));
        browser.deliver();
        assert_eq!((browser.scenario(), &browser.session.answer.best), (&scenario, &best));
    }
}

#[test]
fn the_file_for_data_that_is_too_long_for_a_link_reopens_the_same_result() {
    let browser = with_large_data();
    let reopened = Browser::with_data(browser.scenario_file());
    assert_eq!((reopened.setup().problem, reopened.setup().seed), (Problem::Or, 9));
    assert_eq!((reopened.scenario(), reopened.shown()), (browser.scenario(), browser.shown()));
    assert!(!reopened.is_searching() && !reopened.is_moving());
}

#[test]
fn a_scenario_file_that_was_edited_since_gives_its_data_and_says_what_it_left_out() {
    let file = String::from_utf8(Browser::with_data("a,b,1\nb,c,2\nc,d,7\n").scenario_file()).unwrap();
    let browser = Browser::with_data(file.replace("7.0", "1.0").replace("[0,1,1.0]", "[1,0,5.0]"));
    assert!(browser.error().unwrap().contains("result belongs to other settings"));
    assert_eq!(browser.scenario().names(), ["a", "b", "c", "d"]);
}

#[test]
fn scenario_files_of_every_version_open() {
    for file in [
        &include_bytes!("../../fixtures/version-1-scenario.json")[..],
        include_bytes!("../../fixtures/version-2-page-scenario.json"),
    ] {
        let browser = Browser::with_data(file);
        assert!(browser.error().is_none() && browser.data.import.accepted.is_some());
    }
}

#[test]
fn experiments_opens_on_a_result_and_its_link_keeps_the_experiment() {
    let mut browser = Browser::open("v=2&seeds=1");
    browser.send(Action::Tab(Tab::Experiments));
    browser.settle();
    assert!(browser.experiment_sheet().unwrap().tables[0].caption.starts_with("Where the curves end"));
    browser.send(Action::Work(Working::Experiment(Experiment::Table2, 2)));
    let mut reopened = Browser::open(&browser.copied_link().unwrap());
    reopened.settle();
    let caption = &reopened.experiment_sheet().unwrap().tables[0].caption;
    assert!(caption.starts_with("Table 2") && caption.ends_with("over 2 seeds."), "{caption}");
}

#[test]
fn a_link_with_an_order_by_hand_opens_as_a_puzzle_but_its_makers_reload_does_not() {
    let mut maker = Browser::open("groups=3,7");
    for arranging in [Arranging::Toggle, Arranging::Shuffle] {
        maker.send(Action::Arrange(arranging));
    }
    let mut student = Browser::open(&maker.copied_link().unwrap());
    maker.rest();
    maker.reload();
    assert!(!maker.display.is_puzzle() && maker.shown().0 == Shown::Yours);

    student.settle();
    let optimum = student.session.answer.optimum().unwrap().access_time;
    assert!(student.display.is_puzzle() && student.shown() == maker.shown());
    assert!(goal(&student).contains(&format!("down to {optimum:.2} slots, the proven optimum")));
    student.send(Action::Arrange(Arranging::Nudge(0, true)));
    student.rest();
    student.reload();
    assert!(student.display.is_puzzle() && student.shown() != maker.shown());
    student.send(Action::Arrange(Arranging::Compare));
    assert!(!student.display.is_puzzle());
}

#[test]
fn data_that_is_gone_is_blamed_on_the_edits_after_back_and_on_the_other_browser_in_a_link() {
    let mut browser = with_large_data();
    let stranger = Browser::open(browser.address());
    browser.load(pair_list(5, 10));
    browser.rest();
    browser.storage.clear();
    browser.go(-1);
    for (mut browser, cause) in [(browser, "last ten edits"), (stranger, "stayed in the browser that made it")] {
        browser.deliver();
        let error = browser.error().unwrap();
        assert!(error.contains(cause) && error.contains("Safari"), "{error}");
    }
}
