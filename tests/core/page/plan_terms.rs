//! The carousel's terms, as they are typed in the Plan tab.

use broadcast_wheel::{
    model::carousel::BaselineName,
    page::{
        Action, Importing,
        plan::{fields, wording},
        text::Unit,
    },
    terms::RepeatMode,
};

use super::{
    browser::{Browser, upload},
    plan::{VISITS, harbour, sheet},
};

pub fn type_in(browser: &mut Browser, id: &str, text: &str) {
    let scenario = fields::typed(browser.wanted_scenario(), browser.wanted_setup().mix(), id, text).unwrap().unwrap();
    browser.send(Action::NewTerms(scenario.into()));
}

pub fn number_of(browser: &Browser, name: &str) -> usize {
    browser.case().given().names().iter().position(|known| known == name).unwrap()
}

fn note(browser: &Browser, id: &str) -> Option<String> {
    fields::notes(browser.wanted_scenario()).into_iter().find(|(known, _)| *known == id).unwrap().1
}

#[test]
fn a_new_bit_rate_rescales_the_figures_and_keeps_the_lap_and_its_forecast() {
    let mut browser = harbour();
    for limit in ["", "200"] {
        type_in(&mut browser, "bit-rate", "64kbit");
        type_in(&mut browser, "max-wait", limit);
        browser.settle();
        let before = browser.session.answer.clone();
        let scale = Unit::of(browser.case()).scale;
        type_in(&mut browser, "bit-rate", "128 kbit/s");
        assert!(!browser.is_planning() && !browser.is_searching());
        browser.settle();
        assert_eq!((&browser.session.answer.plan, &browser.session.answer.best), (&before.plan, &before.best));
        assert_eq!(Unit::of(browser.case()).scale, scale / 2.0);
    }
}

#[test]
fn a_slower_bit_rate_that_breaks_a_limit_gets_a_new_lap() {
    let mut browser = harbour();
    type_in(&mut browser, "bit-rate", "640kbit");
    let file = number_of(&browser, "/museum");
    type_in(&mut browser, &format!("term-limit-{file}"), "30 s");
    browser.settle();
    type_in(&mut browser, "bit-rate", "64kbit");
    browser.settle();
    assert!(sheet(&browser).figures[file].worst_wait.0 / 8_000.0 <= 30.0);
    assert!(wording::longest_waiting(sheet(&browser)).ends_with("Limits are met for 1 file"));
}

#[test]
fn repeats_that_are_typed_under_as_is_best_say_that_they_have_no_effect() {
    let mut browser = Browser::with_data(VISITS);
    type_in(&mut browser, "repeats", "auto");
    browser.settle();
    let lap = browser.planned_lap().clone();
    type_in(&mut browser, "term-repeats-1", "7");
    assert!(!browser.is_planning() && *browser.planned_lap() == lap);
    let beside = |browser: &Browser| fields::note_on_repeats(browser.scenario().terms(), sheet(browser), 1);
    assert_eq!(browser.scenario().terms().mode(), RepeatMode::Auto);
    assert!(beside(&browser).unwrap().starts_with("no effect"));
    assert!(note(&browser, "repeats-note").unwrap().contains("no effect under “chosen for you”"));
    type_in(&mut browser, "repeats", "given");
    assert_eq!((beside(&browser), note(&browser, "repeats-note")), (None, None));
    assert_eq!(sheet(&browser).figures[1].repeats, 7);
}

#[test]
fn repeats_that_are_typed_under_each_file_once_are_kept_to() {
    let mut browser = Browser::with_data(VISITS);
    type_in(&mut browser, "term-repeats-0", "3");
    assert_eq!(sheet(&browser).figures[0].repeats, 3);
}

#[test]
fn a_bit_rate_shares_and_a_split_say_when_they_have_no_effect() {
    let mut browser = Browser::with_data(VISITS);
    type_in(&mut browser, "bit-rate", "9600");
    assert!(note(&browser, "bit-rate-note").is_some());
    type_in(&mut browser, "term-size-0", "100");
    type_in(&mut browser, "split", "100");
    assert!(note(&browser, "bit-rate-note").is_none() && note(&browser, "framing-note").is_some());
    type_in(&mut browser, "split", "99");
    assert_eq!(note(&browser, "framing-note"), None);

    let mut browser = harbour();
    assert_eq!(note(&browser, "shares-note"), None);
    assert_eq!(wording::promise(&sheet(&browser).providers[0]).unwrap(), "35 ± 1%");
    type_in(&mut browser, "repeats", "once");
    assert!(note(&browser, "shares-note").is_some() && wording::promise(&sheet(&browser).providers[0]).is_none());
}

#[test]
fn overhead_and_packets_lengthen_the_lap_but_not_the_sizes_in_the_table() {
    let mut browser = Browser::with_data(VISITS);
    for (id, text) in [("term-size-0", "2500"), ("overhead", "1kB"), ("packet", "1000+60")] {
        type_in(&mut browser, id, text);
    }
    assert_eq!(sheet(&browser).files.sizes, [2500.0, 1.0, 1.0, 1.0, 1.0]);
    assert_eq!(sheet(&browser).lap_length(), 2504.0 + 5.0 * 1000.0 + (3.0 + 4.0) * 60.0);
}

#[test]
fn a_large_file_is_named_and_keeps_one_row_once_it_is_split() {
    let mut browser = Browser::with_data(VISITS);
    let file = number_of(&browser, "e");
    type_in(&mut browser, &format!("term-size-{file}"), "90");
    let warning = wording::warnings(&browser, sheet(&browser));
    assert!(warning.starts_with("“e” more than doubles") && !warning.contains("--"), "{warning}");
    type_in(&mut browser, "split", "30");
    assert_eq!(wording::warnings(&browser, sheet(&browser)), "");
    let sheet = sheet(&browser);
    assert_eq!((sheet.rows.len(), sheet.places[file].len(), sheet.files.sizes[file]), (5, 3, 90.0));
}

#[test]
fn a_clash_or_a_bad_value_is_refused_in_the_pages_own_words() {
    let browser = harbour();
    let limit = format!("term-limit-{}", number_of(&browser, "/warnings"));
    let cases = [
        (limit.as_str(), "3", "“/warnings” and “/timetable.pdf” clash"),
        (&limit, "0.1", "too short"),
        ("max-wait", "soon", "not a number"),
        ("overhead", "-5", "overhead must be"),
        ("packet", "0+60", "payload must be"),
        ("split", "1", "the limit is"),
    ];
    for (id, text, expected) in cases {
        let cause = fields::typed(browser.scenario(), browser.case().mix, id, text).unwrap_err().0;
        assert!(cause.contains(expected) && !cause.contains("--") && !cause.contains("auto"), "{id}: {cause}");
    }
}

#[test]
fn todays_lap_becomes_the_baseline_and_outlives_a_reload_and_another_reading() {
    for has_workers in [true, false] {
        // One client, who wants a and then b: 2 slots until a starts on average, 1 for a, and 3 on to the end of b.
        let mut browser = Browser::with_data("visit,file\n1,a\n1,b\n");
        browser.has_workers = has_workers;
        let load = |browser: &mut Browser, lap: &str| {
            browser.send(Action::CurrentLap(Some(upload("today.txt", lap))));
            browser.run_until(|state| {
                state.display.notice.is_some() || state.case().baseline.name == BaselineName::Current
            });
        };
        load(&mut browser, "x\ny\n");
        assert!(browser.error().unwrap().contains("“today.txt” was not used"));
        load(&mut browser, "a\nx\ny\nb\n");
        let mut options = browser.data.import.accepted.as_ref().unwrap().options.clone();
        options.drop_query = true;
        browser.send(Action::Import(Importing::Options(options)));
        browser.settle();
        browser.reload();
        assert_eq!((browser.case().baseline.name, browser.case().baseline.access_time), (BaselineName::Current, 6.0));
        assert!(wording::warnings(&browser, sheet(&browser)).contains("Nobody asks for 2"));
        browser.send(Action::CurrentLap(None));
        assert_eq!(browser.case().baseline.name, BaselineName::Once);
    }
}

#[test]
fn sizes_and_limits_are_taken_with_their_units() {
    let mut browser = Browser::with_data(VISITS);
    type_in(&mut browser, "term-size-0", "12 kB");
    let cause = fields::typed(browser.scenario(), browser.case().mix, "term-limit-0", "2 min").unwrap_err().0;
    assert!(cause.contains("a bit rate"), "{cause}");
    for (id, text) in [("bit-rate", "64kbit"), ("term-limit-0", "2 min"), ("max-wait", "1h")] {
        type_in(&mut browser, id, text);
    }
    let terms = browser.scenario().terms();
    assert_eq!((terms.sizes[0], terms.max_waits[0], terms.max_wait), (Some(12_000.0), Some(120.0), Some(3_600.0)));
}
