//! The live clients and the experiments say what is so.

use broadcast_wheel::{
    page::{Action, Listening, Playback},
    study::calibration::time_ratio,
};

use super::browser::Browser;
use crate::support::sheet_of;

#[test]
fn live_clients_say_when_they_pause_the_race_and_let_it_go_on_afterwards() {
    let mut browser = Browser::open("");
    browser.send(Action::Clients(Listening::Toggle));
    assert!(browser.display.audience.has_paused_race && !browser.player.is_running());
    browser.send(Action::Clients(Listening::Toggle));
    assert!(browser.player.is_running());
    browser.send(Action::Playback(Playback::Toggle));
    browser.send(Action::Clients(Listening::Toggle));
    assert!(!browser.display.audience.has_paused_race);
}

#[test]
fn each_experiment_has_a_plot_and_a_conclusion_that_follows_its_numbers() {
    for experiment in ["table1", "table2", "figure1", "max"] {
        let [one, two] = [1, 2].map(|seeds| sheet_of(&format!("experiment={experiment}&seeds={seeds}")));
        assert!(
            !one.figures.is_empty()
                && one.figures.iter().flat_map(|figure| &figure.curves).all(|curve| curve.points.len() > 3)
        );
        assert!(one.conclusion != two.conclusion && !one.conclusion.contains(". "), "{}", one.conclusion);
    }
}

#[test]
fn a_time_ratio_is_right_although_the_clock_is_coarser_than_either_piece_of_work() {
    let now = std::cell::Cell::new(0.0);
    let spend = |seconds: f64| now.set(now.get() + seconds);
    let clock = || {
        spend(1e-7);
        (now.get() * 1e3).floor() / 1e3
    };
    let ratio = time_ratio(&clock, [&|| spend(35e-6), &|| spend(5e-6)]);
    assert!((ratio - 7.0).abs() < 0.4, "{ratio}");
}
