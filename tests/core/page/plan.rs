//! The Plan tab: what opens there, what it asks, and its timeline and table.

use broadcast_wheel::{
    formats::link::{Setup, Tab},
    model::Problem,
    page::{
        Action, Column, Importing, Planning,
        plan::{LapSheet, ROWS_A_PAGE, ROWS_IN_SIGHT, wording},
        presets::CAROUSEL_LOG,
    },
};

use super::browser::{Browser, pair_list};
use crate::support::random;

pub const VISITS: &str = "a,b\nb,a\na,b,c\na\na\nd,a\ne\n";

pub fn harbour() -> Browser {
    let mut browser = Browser::open("");
    browser.send(Action::Import(Importing::Example(CAROUSEL_LOG.into())));
    browser.run_until(|state| state.case().is_carousel());
    browser.settle();
    browser
}

pub fn sheet(browser: &Browser) -> &LapSheet {
    browser.plan.sheet.as_ref().unwrap()
}

fn in_plan(pairs: String) -> Browser {
    let mut browser = Browser::open("v=3&tab=plan&problem=or");
    browser.load(pairs);
    browser
}

/// 300 visits of up to five of twelve goods.
fn baskets(are_sorted: bool) -> String {
    let mut random = random(3);
    let mut basket = || {
        let mut goods: Vec<char> = ('a'..='l').collect();
        random.shuffle(&mut goods);
        goods.truncate(1 + random.below(5));
        if are_sorted {
            goods.sort_unstable();
        }
        goods.iter().map(|good| format!("good-{good}")).collect::<Vec<_>>().join(",") + "\n"
    };
    (0..300).map(|_| basket()).collect()
}

#[test]
fn visits_open_in_plan_and_pairs_in_explore_where_both_race() {
    assert_eq!(Browser::with_data(pair_list(6, 12)).display.view.tab, Tab::Explore);
    let mut browser = Browser::with_data(VISITS);
    browser.settle();
    assert_eq!(browser.display.view.tab, Tab::Plan);
    assert!(browser.address().starts_with("v=3&") && browser.address().contains("tab=plan"));
    browser.run_until(|state| !state.is_proving());
    assert!(!browser.needs_frames(), "no race runs behind the plan");
    browser.send(Action::Tab(Tab::Explore));
    browser.run_until(|state| state.session.race.is_over());
    browser.send(Action::Tab(Tab::Plan));
    browser.send(Action::Preset(Setup::default()));
    assert_eq!(browser.display.view.tab, Tab::Explore);
}

#[test]
fn a_carousels_link_with_no_tab_still_opens_in_explore() {
    for line in include_str!("../../fixtures/version-2-carousel-links.txt").lines() {
        let browser = Browser::open(line.split_once(' ').unwrap().0);
        assert!(browser.case().is_carousel() && browser.display.view.tab == Tab::Explore);
    }
}

/// Each line is a fragment, and the worst wait that the page showed when it was made, in units of size.
#[test]
fn links_to_the_plan_tab_open_for_ever() {
    for line in include_str!("../../fixtures/version-3-plan-links.txt").lines() {
        let (fragment, worst_wait) = line.split_once(' ').unwrap();
        let browser = Browser::open(fragment);
        assert_eq!((browser.display.view.tab, browser.error()), (Tab::Plan, None));
        assert_eq!(sheet(&browser).timeline.worst_wait().0.to_string(), worst_wait);
    }
}

#[test]
fn the_tab_shows_the_lap_of_the_forecast_also_from_a_link_or_a_scenario_file() {
    let browser = harbour();
    let plan = browser.session.answer.plan.clone().unwrap();
    assert!(!browser.asks_about_order());
    let from_link = Browser::open(&browser.copied_link().unwrap());
    let from_file = Browser::with_data(browser.scenario_file());
    for shown in [browser, from_link, from_file] {
        assert_eq!((shown.display.view.tab, shown.is_planning()), (Tab::Plan, false));
        for (file, places) in sheet(&shown).places.iter().enumerate() {
            let sent = (0..).zip(&plan.order.files).filter(|&(_, &sent)| sent == file).map(|(place, _)| place);
            assert_eq!(*places, sent.collect::<Vec<u32>>());
        }
    }
}

#[test]
fn the_order_within_a_visit_is_asked_about_until_there_is_an_answer() {
    let mut browser = Browser::with_data(baskets(false));
    browser.rest();
    browser.reload();
    assert!(browser.asks_about_order() && browser.setup().problem == Problem::Imply);
    assert!(wording::basis(&browser).contains("pairs of files within a visit, not whole visits"));
    browser.send(Action::Plan(Planning::Answer(Problem::Or)));
    browser.rest();
    browser.reload();
    assert!(!browser.asks_about_order());
    assert!(wording::basis(&browser).contains("for whole visits: a client needs any one file"));
    browser.go(-1);
    assert!(browser.asks_about_order());
    browser.send(Action::SetUp(Setup { problem: Problem::And, ..browser.setup().clone() }));
    assert!(!browser.asks_about_order());
}

#[test]
fn sorted_baskets_are_not_taken_for_steps_in_turn() {
    let browser = Browser::with_data(baskets(true));
    assert!(browser.asks_about_order() && browser.setup().problem == Problem::And);
    assert!(browser.order_assumption().contains("as a sorted list does"));
    let few = Browser::with_data("a,b,c\nb\na,c\n");
    assert!(few.asks_about_order() && few.setup().problem == Problem::Imply);
}

#[test]
fn a_file_is_found_and_brought_into_sight_and_keys_reach_every_row() {
    let mut browser = in_plan(pair_list(100, 300));
    let is_in_sight = |browser: &Browser| {
        let row = sheet(browser).row_of[browser.plan.chosen.unwrap().file];
        (browser.plan.window.first_row()..browser.plan.window.first_row() + ROWS_IN_SIGHT).contains(&row)
    };
    browser.send(Action::Plan(Planning::Find("PAGE/7".into())));
    let mut found = Vec::new();
    for _ in 0..11 {
        assert!(is_in_sight(&browser));
        found.push(browser.plan.chosen.unwrap().file);
        browser.send(Action::Plan(Planning::FindNext));
    }
    assert!(found.iter().all(|&file| browser.scenario().names()[file].starts_with("/page/7")));
    assert_eq!(browser.listed_files(), found);

    browser.send(Action::Plan(Planning::StepRows(isize::MIN)));
    for row in 0..100 {
        assert!(is_in_sight(&browser) && browser.plan.chosen.unwrap().file == sheet(&browser).rows[row]);
        browser.send(Action::Plan(Planning::StepRows(1)));
    }
}

#[test]
fn a_zoomed_timeline_follows_the_chosen_transmission_round_the_lap() {
    let mut browser = harbour();
    browser.send(Action::Plan(Planning::Find("/warnings".into())));
    browser.send(Action::Plan(Planning::Zoom(16.0)));
    let places = sheet(&browser).places[browser.plan.chosen.unwrap().file].clone();
    for (copy, &place) in places.iter().enumerate().chain([(0, &places[0])]) {
        browser.send(Action::Plan(Planning::StepCopies(1)));
        let moment = sheet(&browser).on_air(place).start / sheet(&browser).lap_length();
        assert!(browser.plan.window.zoom == 16.0 && (0.0..=1.0).contains(&browser.plan.window.across(moment)));
        assert!(wording::reading(&browser, sheet(&browser)).starts_with(&format!("Transmission {} starts", copy + 1)));
    }
}

#[test]
fn the_table_sorts_both_ways_and_its_pages_end() {
    let mut browser = harbour();
    let worst_waits = |browser: &Browser| -> Vec<f64> {
        browser.listed_files().iter().map(|&file| sheet(browser).figures[file].worst_wait.0).collect()
    };
    browser.send(Action::Plan(Planning::Sort(Column::WorstWait)));
    assert!(worst_waits(&browser).is_sorted_by(|a, b| a >= b));
    let longest = &browser.scenario().names()[browser.listed_files()[0]];
    assert!(wording::longest_waiting(sheet(&browser)).contains(longest));
    browser.send(Action::Plan(Planning::Sort(Column::WorstWait)));
    assert!(worst_waits(&browser).is_sorted());

    let mut browser = in_plan(pair_list(2 * ROWS_A_PAGE + 1, 200));
    browser.send(Action::Plan(Planning::TurnPage(9)));
    assert_eq!(browser.plan.table.page, 2);
}

#[test]
fn demand_is_the_share_of_visits_that_want_a_file() {
    let browser = Browser::with_data(VISITS);
    let of =
        |name: &str| sheet(&browser).files.demand[browser.scenario().names().iter().position(|n| n == name).unwrap()];
    assert_eq!(["a", "b", "e"].map(of), [6.0 / 7.0, 3.0 / 7.0, 1.0 / 7.0]);
}
