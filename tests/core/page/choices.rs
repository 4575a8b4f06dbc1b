//! Particular cases of the rule in `coming_back.rs`: what a person chose or waited for stays, and what the page chose does not.

use broadcast_wheel::{
    formats::link::{Experiment, Setup, Shown, Tab},
    model::Problem,
    page::{
        Action, Arranging, Importing, Listening, Looking, Playback, Racing, Teaching, Working, presets, text::title,
    },
    search::Budget,
};

use super::browser::Browser;

const PHC: Shown = Shown::Lane(0);

fn finish(browser: &mut Browser) {
    browser.send(Action::Playback(Playback::Finish));
    browser.run_until(|state| state.session.race.is_over());
}

fn tries(browser: &mut Browser) -> Vec<u64> {
    browser.run_until(|state| !state.needs_frames());
    browser.positions().map(|(_, position)| position.evaluations).collect()
}

fn paused(fragment: &str) -> Browser {
    let mut browser = Browser::open(fragment);
    browser.run_until(|state| state.position(0).is_some_and(|position| position.evaluations > 10));
    browser.send(Action::Playback(Playback::Toggle));
    browser.settle();
    browser
}

#[test]
fn the_end_of_the_race_leaves_the_wheel_to_whoever_chose_it_or_is_stepping() {
    for choice in
        [Action::Look(Looking::Show(PHC)), Action::Race(Racing::Choose(1)), Action::Look(Looking::Show(Shown::Listed))]
    {
        let mut browser = paused("groups=3,7");
        browser.send(choice);
        let chosen = browser.shown().0;
        let mut shared = Browser::open(&browser.copied_link().unwrap());
        for browser in [&mut browser, &mut shared] {
            finish(browser);
            assert_eq!(browser.shown().0, chosen);
        }
    }
    let mut browser = paused("groups=3,7&climbs=1");
    while !browser.session.race.is_over() {
        browser.send(Action::Playback(Playback::Step(1)));
        tries(&mut browser);
    }
    assert_eq!(browser.shown().0, Shown::Walker(0, 0));
}

#[test]
fn a_reload_keeps_a_paused_race_and_a_finished_one_and_never_an_older_result() {
    let link = paused("groups=7,18&climbs=1").copied_link().unwrap();
    let mut browser = Browser::open(&link);
    let shared = tries(&mut browser);
    browser.send(Action::Playback(Playback::Step(5)));
    let stepped = tries(&mut browser);
    assert_eq!(stepped[0], shared[0] + 5);
    assert_eq!(tries(&mut browser.reloaded()), stepped);
    finish(&mut browser);
    let mut reloaded = browser.reloaded();
    assert_eq!(tries(&mut reloaded), tries(&mut browser));
    assert!(reloaded.session.race.is_over() && !reloaded.is_moving());
}

#[test]
fn back_undoes_another_problem_and_has_the_result_that_was_waited_for() {
    let mut browser = paused("problem=and&groups=20,45");
    browser.send(Action::Work(Working::Solve(Budget::Evaluations(300_000))));
    browser.settle();
    let (best, link) = (browser.session.answer.best.clone(), browser.link());
    browser.send(Action::SetUp(Setup { problem: Problem::Or, ..link.setup.clone() }));
    browser.settle();
    browser.go(-1);
    browser.run_until(|state| !state.is_setting_up());
    assert_eq!((browser.link(), &browser.session.answer.best), (link, &best));
}

#[test]
fn a_run_of_small_steps_or_one_drag_makes_one_entry() {
    let mut browser = paused("groups=3,7");
    let step = |browser: &mut Browser, seed| {
        let setup = Setup { seed, ..browser.setup().clone() };
        browser.send(Action::Stepped("seed".into(), Box::new(Action::SetUp(setup))));
        browser.settle();
    };
    (2..8).for_each(|seed| step(&mut browser, seed));
    assert_eq!(browser.entries(), 2);
    browser.wait(10.0);
    step(&mut browser, 8);
    browser.send(Action::Arrange(Arranging::Toggle));
    assert_eq!(browser.entries(), 4);
    for arranging in
        [Arranging::Grab(0), Arranging::Carry(1), Arranging::Carry(2), Arranging::Carry(3), Arranging::Release]
    {
        browser.send(Action::Arrange(arranging));
        browser.rest();
    }
    assert_eq!(browser.entries(), 5);
}

#[test]
fn the_lessons_puzzle_keeps_the_students_order_and_its_link_has_it() {
    let mut browser = Browser::open("tab=lesson&step=11");
    browser.settle();
    let given = browser.shown().1;
    browser.send(Action::Arrange(Arranging::Nudge(2, true)));
    let own = browser.shown().1;
    assert_ne!(own, given);
    for turn in [-1, 1] {
        browser.send(Action::Lesson(Teaching::Turn(turn)));
        browser.settle();
    }
    assert_eq!(browser.shown().1, own);
    let mut shared = Browser::open(&browser.copied_link().unwrap());
    shared.settle();
    assert_eq!(shared.shown().1, own);
}

#[test]
fn an_experiment_goes_on_under_the_lesson_and_one_that_was_cancelled_stays_so() {
    let mut browser = Browser::open("tab=experiments&experiment=table2&seeds=2");
    browser.run_until(|state| state.is_experimenting());
    browser.send(Action::Tab(Tab::Lesson));
    browser.settle();
    browser.send(Action::Tab(Tab::Experiments));
    assert!(browser.experiment_sheet().is_some());

    browser.send(Action::Work(Working::Experiment(Experiment::Table2, 3)));
    browser.send(Action::Work(Working::Stop));
    for tab in [Tab::Explore, Tab::Experiments, Tab::Lesson, Tab::Experiments] {
        browser.send(Action::Tab(tab));
        browser.settle();
    }
    for browser in [browser.reloaded(), browser] {
        assert!(!browser.is_experimenting() && browser.experiment_sheet().is_none());
    }
}

#[test]
fn a_proof_goes_on_after_restart() {
    let mut browser = Browser::open("problem=and&groups=3,8");
    browser.send(Action::Work(Working::Prove));
    assert!(browser.is_proving());
    browser.send(Action::Playback(Playback::Restart));
    assert!(browser.is_proving());
    browser.settle();
    assert_eq!(browser.shown().0, Shown::Optimum);
}

#[test]
fn pause_and_play_keep_the_live_clients_tally() {
    let mut browser = paused("groups=3,7");
    browser.send(Action::Clients(Listening::Toggle));
    browser.send(Action::Clients(Listening::FastForward));
    let count = |browser: &Browser| browser.display.audience.simulation.as_ref().unwrap().waits.count;
    assert!(count(&browser) >= 10_000);
    for _ in 0..2 {
        browser.send(Action::Playback(Playback::Toggle));
        browser.tick();
        assert!(count(&browser) >= 10_000);
    }
}

#[test]
fn a_click_on_order_by_hand_does_not_end_a_puzzle() {
    let mut browser = Browser::open("groups=3,7&show=yours");
    browser.send(Action::Arrange(Arranging::Toggle));
    assert!(browser.display.is_puzzle() && browser.shown().0 == Shown::Yours);
}

#[test]
fn after_a_run_at_full_speed_the_curve_is_whole_and_the_climbs_are_at_its_end() {
    let mut whole = Browser::open("");
    finish(&mut whole);
    let mut browser = paused("");
    browser.send(Action::Work(Working::FinishLane(0)));
    browser.settle();
    tries(&mut browser);
    let ends = |browser: &Browser| {
        let curve: Vec<_> =
            browser.position(0).unwrap().curve().map(|point| (point.evaluations, point.access_time)).collect();
        let climbs: Vec<_> = (0..10).map(|climb| browser.order(Shown::Walker(0, climb)).unwrap()).collect();
        (curve[0], curve[curve.len() - 1].0, climbs)
    };
    assert_eq!(ends(&browser), ends(&whole));
}

#[test]
fn each_example_goes_into_a_link_by_name_and_opens_as_the_same_data() {
    for (name, file) in [
        ("teletext", "teletext.csv"),
        ("traffic", "traffic.csv"),
        ("course", "course.csv"),
        ("harbour", presets::CAROUSEL_LOG),
    ] {
        let mut browser = Browser::open("");
        browser.send(Action::Import(Importing::Example(file.into())));
        browser.settle();
        assert!(
            browser.address().contains(&format!("preset={name}")) && !browser.address().contains("data="),
            "{name}"
        );
        let mut shared = Browser::open(&browser.copied_link().unwrap());
        shared.run_until(|state| !state.is_setting_up());
        assert_eq!(shared.scenario(), browser.scenario());
    }
}

#[test]
fn a_reopened_file_of_figure_1_can_be_shared() {
    let mut first = paused("seed=7");
    let mut reopened = Browser::open("groups=2");
    reopened.load(first.scenario_file());
    let mut shared = Browser::open(&reopened.copied_link().unwrap());
    assert_eq!((shared.error(), shared.scenario()), (None, first.scenario()));
    assert_eq!(tries(&mut shared), tries(&mut first));
}

#[test]
fn the_title_names_the_case_and_the_result_but_not_a_puzzles_answer() {
    let mut browser = Browser::open("problem=and");
    assert_eq!(title::of_case(&browser), "Figure 1, AND, seed 1");
    finish(&mut browser);
    let best = browser.session.answer.best.access_time;
    assert_eq!(title::of_case(&browser), format!("Figure 1, AND, seed 1: {best:.2} slots"));
    assert_eq!(title::of_case(&Browser::open("groups=3,7&show=yours")), "Puzzle: 7 files, IMPLY, seed 1");
}
