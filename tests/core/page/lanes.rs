//! Any search can race.

use broadcast_wheel::{
    formats::link::{FIGURE_1_GROUPS, Shown, Tab},
    model::Problem,
    page::{Action, Playback, Racing, Working, presets, text::race},
    search::{Budget, Search, Sweep},
    study::solving::{SearchRequest, SerialSearch},
    terms::RepeatMode,
};

use super::browser::{Browser, pair_list};
use crate::support::*;

fn finished(fragment: &str) -> Browser {
    let mut browser = Browser::open(fragment);
    finish(&mut browser);
    browser
}

fn finish(browser: &mut Browser) {
    browser.send(Action::Playback(Playback::Finish));
    browser.run_until(|state| state.session.race.is_over() && !state.is_proving());
}

fn waits(browser: &Browser) -> Vec<(f64, u64)> {
    browser.positions().map(|(_, position)| (position.access_time(), position.evaluations)).collect()
}

fn labels(browser: &Browser) -> Vec<String> {
    browser.lineup().lanes().map(|lane| browser.lineup().label(lane)).collect()
}

#[test]
fn every_lane_ends_on_what_its_search_gives_alone_in_the_race_and_at_full_speed() {
    for (tries, budget) in [("", Budget::Usual), ("&tries=900", Budget::Evaluations(900))] {
        let fragment = format!(
            "problem=aoi&groups=5,12&seed=4&searches=anneal:move=reverse,phc,tabu,genetic,rp,derandomised{tries}"
        );
        let raced = finished(&fragment);
        let mut at_full_speed = Browser::open(&fragment);
        for (lane, search) in raced.lineup().searches().iter().enumerate() {
            let alone = SerialSearch::run(raced.case(), &SearchRequest::new(search, 4, budget)).unwrap();
            at_full_speed.send(Action::Work(Working::FinishLane(lane)));
            at_full_speed.settle();
            for browser in [&raced, &at_full_speed] {
                assert_eq!(browser.order(Shown::Lane(lane)).as_ref(), Some(&alone.order), "{search}");
                assert_eq!(browser.position(lane).unwrap().evaluations, alone.evaluations, "{search}");
            }
        }
    }
}

#[test]
fn searches_are_added_tuned_and_removed_and_back_undoes_that() {
    let mut browser = Browser::open("groups=4,9");
    assert!(!browser.shows_knobs());
    for _ in 0..2 {
        browser.send(Action::Race(Racing::Add(spec("anneal"))));
        browser.rest();
    }
    assert_eq!(
        (browser.chosen_lane(), &labels(&browser)[2..]),
        (3, &["Annealing 1", "Annealing 2"].map(String::from)[..])
    );
    browser.send(Action::Race(Racing::Tune(browser.lineup().clone().with_setting(3, "move", "insert").unwrap())));
    assert!(browser.shows_knobs() && browser.is_moving());
    assert_eq!(labels(&browser)[2..], ["Annealing (swap)", "Annealing (insert)"]);
    browser.send(Action::Race(Racing::Remove(1)));
    browser.rest();
    assert!(
        browser.address().ends_with("&searches=phc,anneal,anneal:move=insert&show=anneal-2"),
        "{}",
        browser.address()
    );
    browser.go(-1);
    assert_eq!((labels(&browser).len(), browser.chosen_lane()), (4, 3));
}

#[test]
fn a_race_has_one_to_six_lanes_each_in_a_colour_of_its_own() {
    let mut browser = Browser::open("groups=5&searches=tabu");
    browser.send(Action::Race(Racing::Remove(0)));
    assert!(browser.error().unwrap().contains("1 to 6 searches"));
    for search in ["tabu", "derandomised", "tabu", "genetic", "phc", "rp"] {
        browser.send(Action::Race(Racing::Add(spec(search))));
    }
    assert!(browser.error().unwrap().contains("1 to 6 searches"));
    let colours: std::collections::BTreeSet<usize> =
        browser.lineup().lanes().map(|lane| browser.lineup().colour(lane)).collect();
    assert_eq!(colours.len(), 6);
}

#[test]
fn a_result_link_and_the_lesson_give_back_every_lane_which_then_plays_on_alike() {
    let mut browser =
        Browser::open("groups=4,9,15&searches=climb,anneal,anneal:start=2,genetic,sweep&tries=400&show=anneal-2");
    browser.send(Action::Playback(Playback::Step(150)));
    browser.run_until(|state| state.session.is_ready());
    let mut opened = Browser::open(&browser.copied_link().unwrap());
    opened.run_until(|state| state.session.race.is_settled());
    for tab in [Tab::Lesson, Tab::Explore] {
        browser.send(Action::Tab(tab));
    }
    assert_eq!((waits(&opened), opened.shown()), (waits(&browser), browser.shown()));
    assert_eq!(browser.position(2).unwrap().evaluations, 151);
    finish(&mut opened);
    finish(&mut browser);
    assert_eq!(waits(&opened), waits(&browser));
}

#[test]
fn the_verdict_names_the_true_winner_among_all_lanes() {
    let mut winners = std::collections::BTreeSet::new();
    for fragment in ["sweep=on", "searches=phc,rp,anneal:move=insert,genetic", "searches=rp,tabu,phc&problem=and"] {
        let browser = finished(&format!("groups=7,18,30&{fragment}"));
        let waits = waits(&browser);
        let best = (0..waits.len()).min_by(|&a, &b| waits[a].0.total_cmp(&waits[b].0)).unwrap();
        let verdict = race::outcome(&browser).unwrap();
        assert!(verdict.starts_with(&format!("{} won with {:.2}", labels(&browser)[best], waits[best].0)), "{verdict}");
        winners.insert(labels(&browser)[best].clone());
    }
    assert!(winners.contains("Sweep") && winners.len() == 3, "{winners:?}");
    let tie = race::outcome(&finished("groups=7&searches=tabu,tabu,rp&tries=2000")).unwrap();
    assert!(tie.starts_with("Tabu search 1") && tie.contains("tied at"), "{tie}");
}

#[test]
fn with_no_click_the_best_order_is_as_good_as_a_long_sweeps_for_every_problem() {
    for problem in Problem::ALL {
        let mut browser = Browser::open(&format!("problem={}", problem.key()));
        browser.run_until(|state| !state.is_proving());
        let objective = objective(&grouped(&FIGURE_1_GROUPS, 1), problem);
        let mut sweep = Sweep::new(objective.clone(), 2);
        sweep.work_for(150_000_000);
        let room = 1e-3 * (objective.random_mean() - sweep.best_access_time());
        assert!(browser.session.answer.best.access_time < sweep.best_access_time() + room, "{problem:?}");
        browser.rest();
        assert!(browser.progress().is_none() && !browser.address().contains("result"));
    }
}

#[test]
fn on_a_carousel_a_lane_that_cannot_race_says_why_and_stays_for_later() {
    let mut browser = Browser::open("searches=derandomised,anneal:move=insert,sweep&tries=200");
    browser.load(pair_list(9, 30));
    let plain = browser.scenario().clone();
    let carousel = plain.with_terms(&|terms| terms.repeat_mode = Some(RepeatMode::Auto)).unwrap();
    for (scenario, lanes) in [(carousel, vec![1]), (plain, vec![0, 1, 2])] {
        browser.send(Action::NewTerms(scenario.into()));
        browser.send(Action::Tab(Tab::Explore));
        finish(&mut browser);
        assert_eq!(browser.positions().map(|(lane, _)| lane).collect::<Vec<_>>(), lanes);
        assert!((0..3).all(|lane| lanes.contains(&lane) == browser.session.race.refusal(lane).is_none()));
    }
}

#[test]
fn a_preset_keeps_the_searches_and_sets_phcs_climbs() {
    let mut browser = Browser::open("searches=tabu,phc:climbs=2&tries=50");
    for (key, preset) in
        presets::all(browser.setup()).into_iter().filter(|(key, _)| ["table1-0", "figure1"].contains(&key.as_str()))
    {
        browser.send(Action::Preset(preset));
        assert_eq!((labels(&browser), browser.lineup().tries), (vec!["Tabu search".into(), "PHC".into()], Some(50)));
        assert_eq!(browser.lineup().spec(1).count("climbs"), if key == "figure1" { 10 } else { 15 });
    }
}
