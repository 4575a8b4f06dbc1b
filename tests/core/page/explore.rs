//! The race leads with the wheel's number, and ends in a verdict and the best order.

use broadcast_wheel::{
    formats::link::{Shown, Tab, View},
    page::{
        Action, Arranging, Looking, Playback,
        text::{Unit, race},
    },
};

use super::browser::Browser;

const PHC: Shown = Shown::Lane(0);

fn proved(fragment: &str) -> Browser {
    let mut browser = Browser::open(fragment);
    browser.run_until(|state| state.session.answer.optimum().is_some());
    browser
}

fn finish(browser: &mut Browser) {
    browser.send(Action::Playback(Playback::Finish));
    browser.run_until(|state| state.session.race.is_over());
}

#[test]
fn the_headline_is_the_wheels_until_the_race_ends_with_a_verdict() {
    let mut browser = proved("groups=7,18");
    assert!(browser.is_moving());
    while !browser.session.race.is_over() {
        let headline = race::wheel_headline(&browser).unwrap();
        assert_eq!(headline.figure, format!("{:.2} slots", browser.order(PHC).unwrap().access_time));
        assert_eq!(race::outcome(&browser), None);
        browser.tick();
    }
    let [phc, rp] = [0, 1].map(|lane| browser.position(lane).unwrap().access_time());
    assert!(race::outcome(&browser).unwrap().starts_with(&format!("PHC beat RP, {phc:.2} to {rp:.2}, in ")));
    assert_eq!((race::wheel_headline(&browser), browser.shown().0), (None, Shown::Best));
}

#[test]
fn the_verdict_names_whoever_won() {
    let mut seen = std::collections::BTreeSet::new();
    for seed in 0..40 {
        let mut browser = Browser::open(&format!("groups=4&climbs=1&max=2&seed={seed}"));
        finish(&mut browser);
        let [phc, rp] = [0, 1].map(|lane| browser.position(lane).unwrap().access_time());
        let expected = match phc - rp {
            ..-1e-9 => "PHC beat RP",
            1e-9.. => "RP beat PHC",
            _ => "PHC and RP tied",
        };
        assert!(race::outcome(&browser).unwrap().starts_with(expected), "seed {seed}");
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn the_wheel_moves_into_the_optimum_file_by_file_and_then_rests() {
    let mut browser = proved("groups=7,18");
    finish(&mut browser);
    let optimum = browser.session.answer.best.files.clone();
    let mut orders = vec![browser.wheel_order().files];
    assert_eq!(orders[0], browser.order(PHC).unwrap().files);
    while browser.needs_frames() {
        browser.tick();
        orders.push(browser.wheel_order().files);
    }
    orders.dedup();
    assert!(orders.len() > 5 && orders.last() == Some(&optimum));
    for step in orders.windows(2) {
        let without = |order: &[usize], file| order.iter().copied().filter(|&other| other != file).collect::<Vec<_>>();
        assert!((0..18).any(|file| without(&step[0], file) == without(&step[1], file)), "{step:?}");
    }
}

#[test]
fn under_reduced_motion_the_optimum_is_there_at_once() {
    let mut browser = proved("groups=7,18");
    browser.send(Action::Stillness(true));
    finish(&mut browser);
    assert!(browser.wheel_order() == browser.session.answer.best && !browser.needs_frames());
}

#[test]
fn phc_is_back_on_the_wheel_whenever_there_is_a_race_to_watch() {
    let mut browser = proved("groups=3,7");
    let again = [Playback::Restart, Playback::Step(-1), Playback::Toggle].map(Action::Playback);
    for action in again.into_iter().chain([Action::NewSeed]) {
        finish(&mut browser);
        browser.send(Action::Look(Looking::View(View { log_axis: true, ..browser.display.view.clone() })));
        for tab in [Tab::Lesson, Tab::Explore] {
            browser.send(Action::Tab(tab));
        }
        assert_eq!(browser.shown().0, Shown::Best);
        browser.send(action);
        assert_eq!(browser.wheel_order(), browser.order(PHC).unwrap());
    }
    finish(&mut browser);
    browser.rest();
    let link = browser.copied_link().unwrap();
    assert!(!link.contains("show="), "{link}");
    for mut reopened in [browser.reloaded(), Browser::open(&link)] {
        reopened.run_until(|state| !state.needs_frames());
        assert_eq!(reopened.shown().0, Shown::Best);
        reopened.send(Action::Playback(Playback::Toggle));
        assert_eq!(reopened.shown().0, PHC);
    }
}

#[test]
fn a_link_opens_on_the_order_that_was_on_the_wheel() {
    let mut browser = proved("groups=7,18");
    finish(&mut browser);
    for shown in [None, Some(Shown::Listed), Some(PHC), Some(Shown::Best)] {
        if let Some(shown) = shown {
            browser.send(Action::Look(Looking::Show(shown)));
        }
        let mut reopened = Browser::open(&browser.copied_link().unwrap());
        reopened.run_until(|state| !state.needs_frames());
        assert_eq!(reopened.shown(), browser.shown());
    }
    assert_eq!(Browser::open("v=3&groups=4&show=listed").shown().1.files, [0, 1, 2, 3]);
}

#[test]
fn a_puzzles_answer_goes_on_the_wheel_and_the_students_order_is_kept() {
    let mut browser = proved("groups=3,7&order=1,4,2,5,3,6,7&show=yours");
    let own = browser.shown().1;
    browser.send(Action::Arrange(Arranging::Compare));
    browser.run_until(|state| !state.needs_frames());
    assert_eq!(Some(&browser.wheel_order()), browser.session.answer.optimum());
    assert!(race::quality(&browser).unwrap().starts_with("Your order is"));
    browser.send(Action::Arrange(Arranging::Toggle));
    assert_eq!(browser.wheel_order(), own);
}

#[test]
fn a_change_is_said_in_words_with_no_more_decimals_than_it_needs() {
    let unit = Unit { name: "slots", scale: 1.0 };
    let said = [0.2351, -0.0012, 1e-15].map(|change| unit.change(change));
    assert_eq!(said, ["0.24 longer", "0.001 shorter", "no different"]);
    assert_eq!(unit.told_apart([8.1204, 8.1201]), ["8.1204", "8.1201"]);
}
