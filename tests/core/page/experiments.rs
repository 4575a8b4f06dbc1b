//! Compare and homework, in the page.

use broadcast_wheel::{
    formats::link::{Experiment, Setup, Tab, encode},
    model::Problem,
    page::{
        Action, Arranging, ExperimentOutcome, Navigating, Playback, Racing, RunPlace, Working, assignment,
        text::{experiments::hint, puzzle},
    },
    study::experiment::Marking,
};

use super::browser::{Browser, pair_list};
use crate::support::*;

const COMPARE: &str = "tab=experiments&experiment=compare&seeds=3";

fn settled(fragment: &str) -> Browser {
    let mut browser = Browser::open(fragment);
    browser.settle();
    browser
}

fn runs(browser: &Browser) -> String {
    browser.experiment_sheet().unwrap_or_else(|| panic!("{}", hint(browser))).files[4].clone().unwrap()
}

/// Replays the middle run of each search, and goes back.
fn assert_replays(browser: &mut Browser) {
    let figures = &browser.experiment_sheet().unwrap().figures;
    let (figure, strips, before) = (figures.len() - 1, figures[figures.len() - 1].strips.len(), runs(browser));
    for strip in 0..strips {
        let place = RunPlace { figure, strip, dot: 1 };
        let (label, dot) = browser.run_at(place).map(|(strip, dot)| (strip.label.clone(), dot)).unwrap();
        browser.wait(30.0);
        browser.send(Action::Replay(place));
        browser.settle();
        if !label.starts_with("Sweep") {
            browser.send(Action::Playback(Playback::Finish));
            browser.run_until(|state| state.session.race.is_over());
        }
        browser.rest();
        for replayed in [&browser.reloaded(), &Browser::open(&browser.copied_link().unwrap()), &*browser] {
            assert_eq!(replayed.display.view.tab, Tab::Explore);
            assert_close(replayed.shown().1.access_time, dot.access_time, 1e-9);
        }
        browser.go(-1);
        browser.settle();
        assert_eq!(runs(browser), before, "{label}");
    }
}

#[test]
fn a_dot_replays_its_run_and_back_returns_to_the_result() {
    for more in [
        "&tries=300",
        "&instances=same&seed=9",
        "&tries=300&vary=move:insert,reverse",
        "&vary=max:3,9",
        "&vary=tries:40,90",
    ] {
        assert_replays(&mut settled(&format!("{COMPARE}&groups=4,9&searches=phc,anneal,genetic{more}")));
    }
    assert_replays(&mut settled(&format!("{COMPARE}&groups=9,30&searches=rp,sweep&tries=2000")));
}

#[test]
fn a_comparison_keeps_to_its_own_data_while_explore_changes_and_workers_fail() {
    let started = || {
        let mut browser = Browser::with_data(pair_list(9, 30));
        browser.send(Action::Tab(Tab::Experiments));
        browser.send(Action::Work(Working::Experiment(Experiment::Compare, 3)));
        browser
    };
    let (mut quiet, mut busy) = (started(), started());
    quiet.settle();
    let setup = busy.setup().clone();
    busy.send(Action::Tab(Tab::Explore));
    busy.send(Action::SetUp(Setup { problem: Problem::Or, ..setup.clone() }));
    busy.run_until(|state| state.progress().is_some_and(|progress| progress.text.starts_with("Run 2")));
    (0..busy.running_workers()).for_each(|_| busy.kill_a_worker());
    busy.settle();
    busy.send(Action::Tab(Tab::Experiments));
    assert!(busy.experiment_sheet().is_none());
    busy.send(Action::SetUp(setup));
    assert_eq!(runs(&busy), runs(&quiet));
    assert_replays(&mut quiet);
}

#[test]
fn with_no_workers_a_comparison_runs_between_frames() {
    let fragment = format!("{COMPARE}&groups=4,9&tries=200");
    let mut browser = Browser::open("groups=4");
    browser.has_workers = false;
    browser.send(Action::Navigate(Navigating::Pasted(fragment.clone())));
    browser.settle();
    assert_eq!(runs(&browser), runs(&settled(&fragment)));
}

/// The stand-in's clock makes each try seem to take 4 ms.
#[test]
fn long_work_says_how_long_it_would_take_and_waits() {
    let mut browser = settled(&format!("{COMPARE}&groups=4,9&searches=rp&tries=50000"));
    assert_eq!(hint(&browser), "This would take about 5 minutes on your device.");
    assert_eq!(browser.running_workers(), 0);
    browser.send(Action::Work(Working::Insist));
    browser.settle();
    assert_eq!(runs(&browser).lines().count(), 4);
    let refused = settled(&format!("{COMPARE}&groups=4,9&tries=1000000000"));
    assert!(
        matches!(&refused.experiment_result().unwrap().outcome, ExperimentOutcome::Refused(cause) if cause.contains("one day"))
    );
}

#[test]
fn homework_goes_from_teacher_to_student_and_back_and_its_seeds_stay_out_of_links() {
    let mut teacher =
        settled("tab=experiments&experiment=homework&groups=4,9&problem=or&searches=tabu&tries=80&seeds=3");
    let given = encode(&assignment(&teacher.link())).unwrap();
    assert_eq!(given, "v=6&problem=or&groups=4,9&seed=1&tries=80&homework=on");
    let mut student = settled(&given);
    student.send(Action::Race(Racing::Add(spec("anneal:move=insert"))));
    let returned = format!("#{}", encode(&student.reloaded().handed_in(2, "Zoë".into())).unwrap());
    teacher.send(Action::Work(Working::Mark(Box::new(Marking { returned, secret_seed: 987_654 }))));
    teacher.settle();
    for teacher in [&teacher.reloaded(), &teacher] {
        let row = &teacher.experiment_sheet().unwrap().tables[0].rows[1];
        assert_eq!([&row[1], &row[2], &row[6]], ["Zoë", "anneal:move=insert", ""]);
        assert!(runs(teacher).contains("987654") && teacher.marking().returned.contains("name=Zo"));
        assert!(!format!("{}{}", teacher.address(), teacher.copied_link().unwrap()).contains("987654"));
    }
}

#[test]
fn a_returned_puzzle_says_whose_it_is_and_where_it_began() {
    let mut student = settled("groups=3,7&show=yours&order=1,4,2,5,3,6,7");
    let began = student.shown().1.access_time;
    student.send(Action::Arrange(Arranging::Nudge(1, true)));
    let teacher = settled(&encode(&student.reloaded().handed_in(0, "A & B".into())).unwrap());
    let task = puzzle::task(&teacher);
    assert!(
        task.starts_with("This order is from A & B") && task.ends_with(&format!("It began at {began:.2} slots.")),
        "{task}"
    );
    assert_eq!(teacher.shown().1.files, [0, 1, 3, 4, 2, 5, 6]);
}

#[test]
fn an_asked_proof_on_small_groups_says_how_much_is_certain() {
    let mut browser = settled("problem=or&groups=6,13,20");
    browser.send(Action::Work(Working::Prove));
    browser.settle();
    let notice = browser.display.notice.as_ref().unwrap();
    assert!(!notice.is_error && notice.text.contains("at least 9"), "{}", notice.text);
}
