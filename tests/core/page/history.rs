//! What the page asks of the browser's history and storage, and how it takes a refusal.

use broadcast_wheel::{
    formats::link::{Shown, Tab},
    page::{Action, Importing, Offer, StorageFault, Teaching, presets::CAROUSEL_LOG},
};

use super::browser::{Browser, pair_list};

const LOG: &str = "client,time,file\n1,10:00,/a\n1,10:01,/b\n1,10:20,/c\n2,10:02,/b\n2,10:03,/a\n";

fn load_too_long_for_a_link(browser: &mut Browser, files: usize) {
    browser.load(pair_list(files, 11_000));
    browser.rest();
}

fn set_stretch(browser: &mut Browser, stretch: f64) {
    let scenario = browser.wanted_scenario().with_terms(&|terms| terms.stretch = stretch).unwrap();
    browser.send(Action::NewTerms(scenario.into()));
    browser.rest();
}

#[test]
fn edits_are_stored_as_versions_of_their_data_set_also_after_a_reload() {
    let mut browser = Browser::open("problem=or");
    load_too_long_for_a_link(&mut browser, 110);
    set_stretch(&mut browser, 2.0);
    browser.reload();
    set_stretch(&mut browser, 3.0);
    load_too_long_for_a_link(&mut browser, 111);
    let are_edits: Vec<bool> = browser.storage.iter().map(|&(_, is_edit)| is_edit).collect();
    assert_eq!(are_edits, [false, true, true, false]);
}

#[test]
fn a_full_or_refused_storage_is_reported_with_a_way_to_save() {
    for (fault, cause) in [(StorageFault::Full, "storage is full"), (StorageFault::Refused, "will not store")] {
        let mut browser = Browser::open("problem=or");
        browser.storage_fault = Some(fault);
        load_too_long_for_a_link(&mut browser, 110);
        assert!(browser.error().unwrap().contains(cause));
        assert_eq!(browser.display.notice.as_ref().unwrap().offer, Some(Offer::SaveScenario));
    }
    let mut browser = Browser::open("problem=or");
    load_too_long_for_a_link(&mut browser, 110);
    browser.storage_fault = Some(StorageFault::Refused);
    browser.reload();
    assert!(browser.error().unwrap().contains("refuses to open"));
}

#[test]
fn the_files_name_and_how_it_was_read_outlive_a_reload_the_lesson_and_the_back_button() {
    let mut browser = Browser::with_data(LOG.replace("10:", "2024-03-01 10:"));
    let mut options = browser.data.import.accepted.as_ref().unwrap().options.clone();
    options.idle_minutes = Some(10.0);
    browser.send(Action::Import(Importing::Options(options)));
    browser.settle();
    let origin = browser.data.import.origin().unwrap();
    assert!(origin.name == "data" && origin.summary.contains("3 visits"), "{origin:?}");
    assert!(origin.choices.iter().any(|choice| choice.ends_with("10 (your choice)")), "{origin:?}");

    set_stretch(&mut browser, 2.0);
    browser.go(-1);
    assert!(browser.data.import.accepted.is_some(), "the file can still be read another way");
    browser.reload();
    assert_eq!(browser.data.import.origin().as_ref(), Some(&origin));
    browser.send(Action::Tab(Tab::Lesson));
    browser.rest();
    browser.reload();
    browser.send(Action::Tab(Tab::Explore));
    assert_eq!(browser.data.import.origin().as_ref(), Some(&origin));
    browser.send(Action::Empty(3));
    assert_eq!(browser.data.import.origin(), None);
    browser.rest();
    browser.go(-1);
    assert_eq!(browser.data.import.origin(), Some(origin));
}

#[test]
fn memos_in_plain_text_are_still_understood() {
    let own = Browser::open_with_memo("v=1&groups=3&show=yours&order=2,1,3", Some("no puzzle".into()));
    assert!(own.shown().0 == Shown::Yours && !own.display.is_puzzle());
    let mut in_lesson = Browser::open_with_memo("v=1&tab=lesson", Some("v=1&groups=4,9".into()));
    in_lesson.send(Action::Tab(Tab::Explore));
    assert_eq!(in_lesson.scenario().files(), 9);
}

#[test]
fn the_harbour_is_one_step_for_the_back_button() {
    let mut browser = Browser::open("groups=4,9");
    browser.send(Action::Import(Importing::Example(CAROUSEL_LOG.into())));
    while !browser.case().is_carousel() {
        browser.tick();
        browser.rest();
    }
    browser.go(-1);
    assert_eq!(browser.address(), "groups=4,9");
    browser.go(1);
    assert!(browser.case().is_carousel());
}

#[test]
fn paging_the_lesson_at_any_pace_stays_within_safaris_limit_and_ends_on_the_right_address() {
    let mut browser = Browser::open("tab=lesson");
    for turn in 0..601 {
        browser.send(Action::Lesson(Teaching::Turn(if turn % 2 == 0 { 1 } else { -1 })));
        if turn % 4 == 0 {
            browser.rest();
        }
    }
    browser.rest();
    assert!(browser.writes.len() > 101);
    assert!(browser.writes.windows(101).all(|writes| writes[100] - writes[0] > 30.0));
    assert!(browser.address().ends_with("step=2"));
}

#[test]
fn a_refused_write_is_tried_again_but_not_for_ever() {
    let mut browser = Browser::open("groups=4,9");
    browser.refusals = 3;
    browser.send(Action::Tab(Tab::Lesson));
    browser.rest();
    assert!(browser.address().contains("tab=lesson"));
    browser.go(-1);
    assert_eq!(browser.address(), "groups=4,9");

    browser.refusals = 1_000;
    browser.send(Action::Empty(3));
    browser.rest();
    assert!(browser.refusals > 980 && browser.error().unwrap().contains("will not change the address"));
}
