//! The lesson says what is so, and not before it can be seen.

use broadcast_wheel::{
    formats::link::{Shown, Tab},
    model::{MoveKind, Schedule},
    page::{Action, Arranging, LessonStep, Looking, Playback, Teaching, text::lesson::figure},
};

use super::browser::Browser;
use crate::support::{all_moves, by_definition, moved};

fn at_step(step: LessonStep) -> Browser {
    Browser::open(&format!("tab=lesson&step={}", step.number()))
}

fn predict(browser: &mut Browser, answer: &str) {
    browser.send(Action::Lesson(Teaching::Predict(answer.into())));
}

fn finish(browser: &mut Browser) {
    browser.send(Action::Playback(Playback::Finish));
    browser.run_until(|state| state.session.race.is_over());
}

#[test]
fn the_later_steps_wait_for_one_prediction() {
    for &step in &LessonStep::ALL[4..11] {
        let mut browser = at_step(step);
        (0..30).for_each(|_| browser.tick());
        assert!(browser.awaits_prediction() && !browser.is_moving() && browser.right_answer().is_none(), "{step:?}");
        predict(&mut browser, "first");
        predict(&mut browser, "second");
        assert_eq!(browser.prediction(), Some("first"));
    }
}

#[test]
fn a_climb_is_said_to_be_in_a_local_optimum_only_where_no_swap_helps_on_any_seed() {
    let mut browser = at_step(LessonStep::OneClimb);
    predict(&mut browser, "not-always");
    let mut local_optima = 0;
    let mut given_up = 0;
    // On this case nearly every climb that falls short has given up too early.
    for run in 0..200 {
        assert_eq!(browser.right_answer(), None);
        finish(&mut browser);
        browser.run_until(|state| state.session.answer.optimum().is_some());
        let order = browser.order(Shown::Walker(0, 0)).unwrap();
        let helps = |&(first, second): &(usize, usize)| {
            let mut files = order.files.clone();
            files.swap(first, second);
            browser.case().objective().unwrap().access_time(&Schedule::from_permutation(files))
                < order.access_time - 1e-9
        };
        let helpful = (0..10).flat_map(|second| (0..second).map(move |first| (first, second))).filter(helps).count();
        let is_short = order.access_time > browser.session.answer.best.access_time + 1e-5;
        let story = figure(&browser, "climb-story").unwrap();
        assert_eq!(story.contains("local optimum"), is_short && helpful == 0, "{story}");
        assert_eq!(story.contains(&format!("{helpful} of the 45 swaps would")), is_short && helpful > 0, "{story}");
        assert_eq!(browser.right_answer(), is_short.then_some("not-always"));
        assert!(is_short || run > 0, "the step's own seed must show that a climb gets stuck");
        local_optima += usize::from(story.contains("local optimum"));
        given_up += usize::from(is_short && helpful > 0);
        browser.send(Action::Lesson(Teaching::Rerun));
    }
    assert!(local_optima > 0 && given_up > 0);
}

#[test]
fn an_insertion_frees_a_climb_that_no_swap_helps() {
    let mut browser = at_step(LessonStep::AnotherMove);
    let order = browser.shown().1;
    let helpful = |kind| {
        let wait = |step| by_definition(browser.scenario(), browser.setup().problem, &moved(&order.files, step));
        all_moves(kind, order.files.len()).filter(|&step| wait(step) < order.access_time - 1e-11).count()
    };
    let (swaps, insertions) = (helpful(MoveKind::Swap), helpful(MoveKind::Insert));
    assert_eq!((swaps, browser.mapped_moves()), (0, Some(MoveKind::Swap)));
    predict(&mut browser, "no");
    assert_eq!((browser.right_answer(), browser.mapped_moves()), (Some("yes"), Some(MoveKind::Insert)));
    assert!(figure(&browser, "insertions").unwrap().starts_with(&format!("{insertions} of the")));
    assert!(browser.neighbourhood(MoveKind::Insert).unwrap().best().unwrap().1 < -0.01, "the gain must show");
}

#[test]
fn annealing_starts_where_the_climb_does_and_is_marked_by_its_result() {
    let mut browser = at_step(LessonStep::Annealing);
    assert_eq!(browser.order(Shown::Walker(0, 0)).unwrap(), browser.order(Shown::Walker(1, 0)).unwrap());
    predict(&mut browser, "climb");
    for run in 0..5 {
        assert_eq!(browser.right_answer(), None);
        finish(&mut browser);
        let [annealing, climb] = [0, 1].map(|lane| browser.position(lane).unwrap().access_time());
        assert_eq!(browser.right_answer() == Some("anneal"), annealing < climb - 1e-4);
        assert!(run > 0 || annealing < climb - 0.05, "the step's own seed must show that annealing can help");
        browser.send(Action::Lesson(Teaching::Rerun));
    }
}

#[test]
fn links_to_the_first_eleven_steps_keep_their_numbers() {
    use LessonStep::*;
    let released = [
        RoundAndRound,
        OneClient,
        TogetherOrApart,
        InTurn,
        TooManyOrders,
        OneClimb,
        ManyClimbs,
        CheapSwaps,
        Repeats,
        Recap,
        Puzzle,
    ];
    for (step, number) in released.into_iter().zip(1..) {
        assert_eq!(Browser::open(&format!("v=1&tab=lesson&step={number}")).lesson_step(), Some(step));
    }
}

#[test]
fn the_race_gives_equal_tries_all_the_way_and_its_verdict_only_at_the_end_on_any_seed() {
    let mut browser = at_step(LessonStep::ManyClimbs);
    predict(&mut browser, "rp");
    for _ in 0..3 {
        let mut seen = Vec::new();
        while !browser.session.race.is_over() {
            assert!(browser.right_answer().is_none() && figure(&browser, "race-moral").is_none());
            browser.tick();
            let [phc, rp] = [0, 1].map(|lane| browser.position(lane).unwrap().evaluations);
            assert!(phc == rp || !browser.session.race.is_settled(), "{phc} against {rp}");
            seen.push(phc);
        }
        seen.dedup();
        assert!(seen.len() > 100);
        let [phc, rp] = ["phc-wait", "rp-wait"].map(|name| figure(&browser, name).unwrap().parse::<f64>().unwrap());
        assert_eq!(browser.right_answer(), Some(if phc < rp { "phc" } else { "rp" }));
        browser.send(Action::Playback(Playback::Seek(0)));
        assert_eq!(browser.right_answer(), None);
        browser.send(Action::Lesson(Teaching::Rerun));
    }
}

#[test]
fn the_answer_on_400_files_waits_until_they_are_on_show() {
    let mut browser = at_step(LessonStep::CheapSwaps);
    predict(&mut browser, "100");
    assert_eq!(browser.right_answer(), None);
    browser.run_until(|state| state.right_answer().is_some());
    let counts = ["pairs", "swap-pairs", "times-fewer-at-400"].map(|name| figure(&browser, name).unwrap());
    assert_eq!(counts, ["79,800", "796", "100"]);
}

#[test]
fn an_answer_and_its_evidence_are_there_on_coming_back() {
    let mut browser = at_step(LessonStep::ManyClimbs);
    predict(&mut browser, "tie");
    for turn in [-1, 1] {
        browser.send(Action::Lesson(Teaching::Turn(turn)));
        assert_eq!(browser.prediction().is_some(), turn == 1);
    }
    browser.send(Action::Tab(Tab::Explore));
    browser.rest();
    browser.go(-1);
    assert_eq!(browser.prediction(), Some("tie"));
    browser.run_until(|state| state.right_answer() == Some("phc"));
}

#[test]
fn dragging_aabc_to_abac_gives_the_known_waits() {
    let mut browser = at_step(LessonStep::Repeats);
    assert_eq!((browser.shown().1.files, browser.shown().1.access_time), (vec![0, 0, 1, 2], 2.4375));
    for arranging in [Arranging::Grab(2), Arranging::Carry(1), Arranging::Release] {
        browser.send(Action::Arrange(arranging));
    }
    assert_eq!((browser.shown().1.files, browser.shown().1.access_time), (vec![0, 1, 0, 2], 2.25));
}

#[test]
fn the_lesson_ends_on_a_puzzle_whose_goal_is_proven() {
    let mut browser = at_step(*LessonStep::ALL.last().unwrap());
    assert_eq!(figure(&browser, "goal").unwrap(), "Working out the goal…");
    browser.run_until(|state| state.session.answer.optimum().is_some());
    let start = browser.shown();
    browser.send(Action::Look(Looking::Show(Shown::Best)));
    let answer = browser.shown().1.access_time;
    assert!(answer < start.1.access_time - 1.0);
    assert!(figure(&browser, "goal").unwrap().ends_with(&format!("down to {answer:.2} slots, the proven optimum.")));
    browser.send(Action::Look(Looking::Show(Shown::Yours)));
    assert_eq!(browser.shown(), start);
}
