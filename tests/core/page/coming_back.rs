//! The one rule for state. After any sequence of actions, a reload and a shared link show the same and go on the same,
//! and Back restores what was there before the last choice.

use broadcast_wheel::{
    common::Random,
    formats::link::{Link, Shown, Tab, Viewing},
    model::Order,
    page::{Action, Arranging, Playback, State},
};

use super::{
    any_actions::{act, any_action},
    browser::Browser,
};
use crate::support::random;

const SEEDS: u64 = 24;

/// What a person can see or has chosen.
#[derive(Debug, Clone, PartialEq)]
struct Screen {
    choices: Link,
    wheel: (Shown, Vec<usize>),
    /// Each lane's tries and best order.
    lanes: Vec<(usize, u64, Vec<usize>)>,
    is_over: bool,
    best: Order,
    viewing: Viewing,
    /// These three are one person's, and stay out of a link.
    is_puzzle: bool,
    prediction: Option<String>,
    has_experiment: bool,
}

impl Screen {
    fn of(state: &State) -> Self {
        let (shown, order) = state.shown();
        let lanes = state.positions().map(|(lane, at)| (lane, at.evaluations, state.case().order_of(at.best).files));
        Self {
            choices: state.link(),
            wheel: (shown, order.files),
            lanes: lanes.collect(),
            is_over: state.shows_race() && state.session.race.is_over(),
            best: state.session.answer.best.clone(),
            viewing: Viewing { proof: Default::default(), ..state.viewing() },
            is_puzzle: state.display.is_puzzle(),
            prediction: state.prediction().map(String::from),
            has_experiment: state.display.view.tab == Tab::Experiments && state.experiment_sheet().is_some(),
        }
    }

    fn as_shared(&self) -> Self {
        Self { is_puzzle: false, has_experiment: false, ..self.clone() }
    }

    /// Going back forgets nothing that has been found or answered since.
    fn as_seen_again(&self, now: &Self) -> Self {
        let mut seen = self.clone();
        if now.best.access_time < self.best.access_time {
            seen.best = now.best.clone();
            if matches!(seen.wheel.0, Shown::Best | Shown::Optimum) {
                seen.wheel.1.clone_from(&now.best.files);
            }
        }
        seen
    }
}

fn come_to_rest(browser: &mut Browser) -> Screen {
    browser.settle();
    assert!(!browser.is_moving());
    browser.run_until(|state| !state.needs_frames());
    browser.settle();
    Screen::of(browser)
}

/// Some actions, and then a pause. None where there is nothing to keep or no way to pause.
fn wander(browser: &mut Browser, random: &mut Random) -> Option<Screen> {
    (0..1 + random.below(5)).for_each(|_| act(browser, random));
    browser.send(Action::Arrange(Arranging::Release));
    if browser.is_moving() {
        browser.send(Action::Playback(Playback::Toggle));
    }
    browser.settle();
    let is_fit = browser.scenario().has_demand() && browser.scenario().files() <= 20 && !browser.is_moving();
    is_fit.then(|| come_to_rest(browser))
}

fn go_on(browser: &mut Browser, playback: Playback) -> Screen {
    browser.send(Action::Playback(playback));
    (0..3).for_each(|_| browser.tick());
    if browser.is_moving() {
        browser.send(Action::Playback(Playback::Toggle));
        browser.send(Action::Playback(Playback::Seek(40_000_000)));
    }
    come_to_rest(browser)
}

#[test]
fn a_reload_and_a_shared_link_show_the_same_and_go_on_the_same() {
    let mut compared = 0;
    for seed in 0..SEEDS {
        let mut random = random(200 + seed);
        let mut browser = Browser::open("groups=3,7&climbs=3");
        for round in 0..12 {
            let Some(before) = wander(&mut browser, &mut random) else { continue };
            let when = format!("seed {seed}, round {round}, {:?}", browser.display.view.tab);
            let mut reloaded = browser.reloaded();
            let mut shared = Browser::open(&browser.copied_link().unwrap());
            assert_eq!(come_to_rest(&mut reloaded), before, "reloaded, {when}");
            // A link to a lesson's step or to an experiment has the choices, and leaves the rest to its reader.
            if !browser.display.view.tab.shows_answer() {
                assert_eq!(shared.link(), before.choices, "shared, {when}");
                continue;
            }
            assert_eq!(come_to_rest(&mut shared).as_shared(), before.as_shared(), "shared, {when}");
            if before.viewing.clients.is_some() || !browser.shows_race() {
                continue;
            }
            let playback =
                [Playback::Toggle, Playback::Step(2), Playback::Step(-2), Playback::Restart][random.below(4)];
            let after = go_on(&mut browser, playback);
            assert_eq!(go_on(&mut reloaded, playback), after, "reloaded, then {playback:?}, {when}");
            // A step puts the search on the wheel, but not for someone who has been set a puzzle.
            if shared.display.is_puzzle() && matches!(playback, Playback::Step(_)) {
                continue;
            }
            let of_link = go_on(&mut shared, playback).as_shared();
            assert_eq!(of_link, after.as_shared(), "shared, then {playback:?}, {when}");
            compared += 1;
        }
    }
    assert!(compared > 30, "{compared}");
}

#[test]
fn back_restores_what_was_there_before_the_last_choice() {
    let mut compared = 0;
    for seed in 0..SEEDS {
        let mut random = random(300 + seed);
        let mut browser = Browser::open("groups=3,7&climbs=3");
        for round in 0..20 {
            let Some(before) = wander(&mut browser, &mut random) else { continue };
            let Some(action) = any_action(&browser, &mut random) else { continue };
            // A step may put another order on the wheel. Back undoes that choice, but not the step.
            let is_step = matches!(action, Action::Playback(Playback::Step(_) | Playback::Improve));
            browser.wait(60.0);
            browser.send(action);
            browser.send(Action::Arrange(Arranging::Release));
            browser.settle();
            let chosen = browser.link();
            if chosen == before.choices {
                continue;
            }
            browser.go(-1);
            browser.settle();
            let when = format!("seed {seed}, round {round}");
            let seen = come_to_rest(&mut browser);
            assert_eq!(seen.choices, before.choices, "{when}");
            if !is_step {
                assert_eq!(seen, before.as_seen_again(&seen), "{when}");
            }
            browser.go(1);
            browser.settle();
            assert_eq!(browser.link(), chosen, "forward, {when}");
            compared += 1;
        }
    }
    assert!(compared > 30, "{compared}");
}
