//! The best order comes first.

use broadcast_wheel::{
    formats::link::{Setup, Shown, Source},
    model::{Grouping, Problem, generate},
    page::{Action, Importing, Playback, text::Headline},
};

use super::browser::{Browser, pair_list};

#[test]
fn data_that_the_user_brings_gets_sweep_with_no_click_with_workers_or_without() {
    for has_workers in [true, false] {
        let mut browser = Browser::open("problem=and");
        browser.has_workers = has_workers;
        browser.load(pair_list(40, 200));
        assert!(browser.is_searching());
        browser.settle();
        browser.send(Action::Playback(Playback::Finish));
        browser.run_until(|state| state.session.race.is_over());
        let of_phc = browser.order(Shown::Lane(0)).unwrap();
        let (shown, best) = browser.shown();
        assert_eq!((shown, &best), (Shown::Best, &browser.session.answer.best));
        assert!(best.access_time < of_phc.access_time - 0.1);
        assert!(browser.position(1).is_some() && browser.position(2).is_none());
    }
}

#[test]
fn the_papers_case_opens_on_phc_and_is_left_to_the_race() {
    let browser = Browser::open("");
    assert!(browser.is_moving() && !browser.is_searching() && browser.progress().is_none());
    assert_eq!(browser.shown().0, Shown::Lane(0));
}

#[test]
fn the_headline_gives_the_wait_the_saving_against_the_listed_order_and_the_proof() {
    // As listed, b and d come three slots after a and c, or two; at best, each comes next. The wait is 3 + distance.
    let mut browser = Browser::with_data(",a,c,d,b\na,0,0,0,1\nc,0,0,1,0\nd,0,0,0,0\nb,0,0,0,0\n");
    browser.settle();
    let Headline { figure, rest, .. } = Headline::of(&browser);
    assert_eq!(figure, "4.00 slots");
    assert!(rest.contains("20.0% less than in the listed order (5.00)") && rest.contains("proven optimal"), "{rest}");
}

#[test]
fn the_best_order_outlives_a_restart_and_a_new_seed_but_not_a_new_problem() {
    let mut browser = Browser::with_data(pair_list(14, 60));
    browser.settle();
    let best = browser.session.answer.best.clone();
    for action in [Action::Playback(Playback::Restart), Action::NewSeed] {
        browser.send(action);
        assert!(browser.session.answer.best == best && !browser.is_searching());
    }
    browser.send(Action::SetUp(Setup { problem: Problem::Or, ..browser.setup().clone() }));
    assert!(browser.is_searching() && browser.session.answer.best.access_time < best.access_time / 2.0);
}

#[test]
fn a_large_race_is_set_up_in_slices_and_quick_changes_all_take_effect() {
    let mut browser = Browser::open("");
    let grouping = Grouping::known(&[70, 150]);
    browser.send(Action::SetUp(Setup { source: Source::Generated(grouping.clone()), ..Setup::default() }));
    (0..5).for_each(|_| browser.tick());
    assert!(browser.is_setting_up() && browser.scenario().files() == 50);
    browser.send(Action::SetUp(Setup { problem: Problem::Or, ..browser.wanted_setup().clone() }));
    browser.send(Action::NewSeed);
    browser.run_until(|state| !state.is_setting_up());
    browser.rest();
    let seed = browser.setup().seed;
    assert_eq!(browser.address(), format!("v=1&problem=or&groups=70,150&seed={seed}"));
    assert!(seed != 1 && *browser.scenario() == generate(&grouping, seed));
}

#[test]
fn query_strings_are_counted_so_that_dropping_them_can_be_offered() {
    let mut browser = Browser::with_data("from,to,weight\n/a?x=1,/b,2\n/a?x=2,/b,1\n/b,Why?,1\n");
    let with_query = |browser: &Browser| browser.data.import.source().unwrap().1.with_query;
    assert_eq!(with_query(&browser), 2);
    let mut options = browser.data.import.accepted.as_ref().unwrap().options.clone();
    options.drop_query = true;
    browser.send(Action::Import(Importing::Options(options)));
    browser.settle();
    assert_eq!((with_query(&browser), browser.scenario().files()), (0, 3));
}
