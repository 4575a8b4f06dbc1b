//! Seeded sequences of whatever a user can do.

use broadcast_wheel::{
    common::Random,
    formats::link::{Experiment, Heat, Panel, Setup, Shown, Source, Tab, View},
    model::{Grouping, Mix, Move, Pair, Problem, Request},
    page::{
        Action, Arranging, Column, Importing, Inspecting, Lens, Listening, Looking, Mark, Navigating, Picture,
        Planning, Playback, Pointing, Racing, RunPlace, Teaching, Window, Working,
        plan::wording,
        text::{Headline, code, inspection, moves, puzzle::goal, race},
    },
    search::{Budget, Lineup},
    terms::{File, RepeatMode},
};

use super::browser::{Browser, pair_list, upload};
use crate::support::{MOVES, random};

fn pick<T>(random: &mut Random, choices: impl Into<Vec<T>>) -> T {
    let mut choices = choices.into();
    choices.swap_remove(random.below(choices.len()))
}

fn any_setup(browser: &Browser, random: &mut Random) -> Setup {
    let mut setup = browser.wanted_setup().clone();
    match random.below(4) {
        0 => {
            setup.source =
                Source::Generated(Grouping::known(pick(random, [&[2][..], &[1, 2, 3], &[4, 8], &[7, 17], &[60, 125]])))
        }
        1 => setup.lineup = setup.lineup.with_climbs(pick(random, [1, 3, 12])),
        _ => setup.problem = pick(random, Problem::ALL),
    }
    setup
}

fn any_view(browser: &Browser, random: &mut Random) -> View {
    let searches = [0, 1, 2, 5].map(Shown::Lane);
    let others = [
        Shown::Best,
        Shown::Listed,
        Shown::Optimum,
        Shown::Yours,
        Shown::Walker(0, 0),
        Shown::Walker(0, 7),
        Shown::Walker(2, 0),
    ];
    View {
        shown: pick(random, [&searches[..], &others].concat()),
        heat: pick(random, Heat::ALL),
        move_kind: Some(pick(random, MOVES).1).filter(|_| random.below(2) == 0),
        shows_current: random.below(2) == 0,
        ..browser.display.view.clone()
    }
}

fn any_edit(browser: &Browser, random: &mut Random) -> Option<Action> {
    let scenario = browser.wanted_scenario();
    let files = browser.wanted_scenario().files();
    let file = File::new(random.below(files));
    let mode = pick(random, RepeatMode::ALL);
    let terms = match random.below(6) {
        _ if files > 20 => return None,
        0 => {
            let cell = Pair { from: file.index(), to: random.below(files), weight: random.below(3) as f64 };
            let edited = browser.edited(cell, &[cell.from, cell.to].map(|file| scenario.names()[file].clone()));
            return edited.ok().map(|scenario| Action::Edited(scenario.into()));
        }
        1 => scenario.with_size(Mix::PAPER, file, Some(0.5 + random.below(5) as f64)),
        2 => scenario.with_repeats(Mix::PAPER, file, Some(1.0 + random.below(3) as f64)),
        3 => scenario.with_provider(Mix::PAPER, file, pick(random, ["", "x", "y"])),
        4 => scenario.with_terms(&|terms| terms.whole_visits ^= true),
        _ => scenario.with_terms(&|terms| terms.repeat_mode = Some(mode)),
    };
    terms.ok().map(|scenario| Action::NewTerms(scenario.into()))
}

fn any_import(random: &mut Random) -> Importing {
    let files = ["a,b,1\n", "a,b,c\nb\nc,d\nd,a,b\n", "a,b,-1\nc,d,2\n", "1,2,5\n2,3,7\n3,1,2\n", &pair_list(18, 60)]
        .map(String::from);
    match random.below(8) {
        0 => pick(
            random,
            [Importing::Accept, Importing::ClosePreview, Importing::KeepTop, Importing::Preview { of_refused: true }],
        ),
        1 => pick(random, [Importing::Options(Default::default()), Importing::Try(Default::default())]),
        2 => Importing::Catalogue(upload("catalogue", "file,size\na,2\nb,1\nc,3\nd,1\ne,2\n")),
        3 => pick(random, [Importing::File(upload("order", "B4 A1 B2 A3 B1 A2 B3")), Importing::AsDemand]),
        _ => Importing::File(upload("data", pick(random, files))),
    }
}

fn any_racing(browser: &Browser, random: &mut Random) -> Option<Racing> {
    let mut lineup = browser.lineup().clone();
    let lane = random.below(4);
    Some(match random.below(7) {
        0 | 1 => Racing::Add(pick(random, Lineup::choices().collect::<Vec<_>>())),
        2 => Racing::Remove(lane),
        3 => Racing::Choose(lane),
        4 => Racing::WithSweep(lane < 2),
        5 => {
            lineup.tries = pick(random, [None, Some(1), Some(300)]);
            Racing::Tune(lineup)
        }
        _ => {
            let (name, value) =
                pick(random, [("move", "insert"), ("move", "reverse"), ("climbs", "2"), ("restart", "none")]);
            Racing::Tune(lineup.with_setting(lane, name, value).ok()?)
        }
    })
}

fn any_inspecting(random: &mut Random) -> Inspecting {
    let files = (0..random.below(3)).map(|_| random.below(9)).collect();
    let open = Inspecting::Open(Some(pick(random, Panel::ALL)));
    let others = [
        Inspecting::Open(None),
        Inspecting::Choose(files),
        Inspecting::Pin(random.below(4) > 0),
        Inspecting::ToggleMoves,
    ];
    if random.below(3) == 0 { open } else { pick(random, others) }
}

fn any_planning(random: &mut Random) -> Planning {
    let mark = Some(Mark { file: random.below(20), copy: Some(random.below(4)) });
    let window = Window { zoom: pick(random, [0.0, 3.0, f64::NAN]), start: 0.9, top_row: 500.0 };
    let choices = [
        Planning::Answer(pick(random, Problem::ALL)),
        Planning::Find(pick(random, ["a", "", "nowhere"]).into()),
        Planning::FindNext,
        Planning::Point(mark),
        Planning::Choose(mark),
        Planning::StepRows(pick(random, [isize::MIN, -1, 1, isize::MAX])),
        Planning::StepCopies(pick(random, [-1, 1])),
        Planning::Move(window),
        Planning::Zoom(2.0),
        Planning::Sort(pick(random, Column::ALL)),
        Planning::TurnPage(pick(random, [-1, 1])),
    ];
    pick(random, choices)
}

pub fn any_action(browser: &Browser, random: &mut Random) -> Option<Action> {
    let place = random.below(20);
    let is_exploring = browser.display.view.tab.shows_answer();
    Some(match random.below(24) {
        0 | 1 if is_exploring => Action::SetUp(any_setup(browser, random)),
        2 if is_exploring => {
            let preset = Action::Preset(any_setup(browser, random));
            pick(random, [preset, Action::NewSeed, Action::Empty(4)])
        }
        3 | 4 if is_exploring => any_edit(browser, random)?,
        5 => Action::Import(any_import(random)),
        6 | 7 => {
            let seek = Playback::Seek(place as u64 * 1_000_000);
            Action::Playback(pick(
                random,
                [
                    Playback::Toggle,
                    Playback::Step(3),
                    Playback::Step(-1),
                    Playback::Improve,
                    Playback::Finish,
                    Playback::Restart,
                    seek,
                ],
            ))
        }
        8 => {
            let view = Looking::View(any_view(browser, random));
            let lens = Lens { zoom: place as f64, focus: (0.9, -1.0) };
            let pointing = Looking::Point(Some(Pointing::Place(place, (0.0, 0.0))));
            let show = Looking::Show(any_view(browser, random).shown);
            Action::Look(pick(
                random,
                [view, show, pointing, Looking::Find("a".into()), Looking::Magnify(Picture::Wheel, lens)],
            ))
        }
        9 | 10 => {
            use Arranging::*;
            Action::Arrange(pick(
                random,
                [
                    Toggle,
                    Toggle,
                    Grab(place),
                    Carry(place),
                    Release,
                    Nudge(place, true),
                    Undo,
                    Shuffle,
                    Compare,
                    ClimbFromHere,
                ],
            ))
        }
        11 => Action::Clients(pick(
            random,
            [Listening::Toggle, Listening::FastForward, Listening::Follow(Request::Imply, place, 1)],
        )),
        12 => Action::Tab(pick(random, [Tab::Explore, Tab::Explore, Tab::Plan, Tab::Lesson, Tab::Experiments])),
        13 => Action::Lesson(pick(
            random,
            [
                Teaching::Turn(1),
                Teaching::Turn(3),
                Teaching::Turn(-1),
                Teaching::Predict("phc".into()),
                Teaching::Rerun,
            ],
        )),
        14 => {
            let [sweep, phc] = [Working::Solve(Budget::Evaluations(20_000)), Working::FinishLane(random.below(4))];
            // A worker here cannot be stopped in the middle of a job, so a proof must be a short one.
            let proof = if browser.wanted_scenario().files() <= 8 && !browser.is_setting_up() {
                Working::Prove
            } else {
                Working::Stop
            };
            Action::Work(pick(random, [sweep, phc, proof, Working::Stop, Working::Experiment(Experiment::Table2, 1)]))
        }
        15 => Action::Navigate(Navigating::Pasted(pick(
            random,
            [
                browser.copied_link()?,
                "groups=5&show=yours".into(),
                "groups=5&order=1,1".into(),
                "groups=5&tries=30&search-seed=4&homework=on&name=A".into(),
                "groups=5&show=yours&order=2,1,3,4,5&began=1,2,3,4,5&name=B".into(),
                "groups=5&tries=30&tab=experiments&experiment=compare&seeds=2".into(),
            ],
        ))),
        16 | 17 if browser.display.view.tab == Tab::Plan => Action::Plan(any_planning(random)),
        16 | 17 => Action::Replay(RunPlace { figure: 2, strip: random.below(2), dot: random.below(3) }),
        18 | 19 => Action::Inspect(any_inspecting(random)),
        20 if browser.mapped_moves().is_some() => {
            Action::Arrange(Arranging::Make(Move { kind: pick(random, MOVES).1, from: place, to: random.below(7) }))
        }
        21.. => Action::Race(any_racing(browser, random)?),
        _ => return None,
    })
}

/// Whatever a view would ask for is there, and each figure is that of its order.
fn check(browser: &Browser) {
    let case = browser.case();
    let answer = &browser.session.answer;
    for order in [&browser.shown().1, &answer.best] {
        assert_eq!(case.check(&order.files), Ok(()));
        assert!((case.priced(order.files.clone()).access_time - order.access_time).abs() < 1e-8);
    }
    for (lane, position) in browser.positions() {
        assert!(answer.best.access_time <= position.access_time() + 1e-9);
        let is_counted = browser.lineup().searches()[lane].each_try().is_some();
        assert!(!is_counted || browser.lineup().tries.is_none_or(|tries| position.evaluations <= tries));
    }
    assert!(!moves::caption(browser, 1, browser.scenario().names()).is_empty());
    assert!(moves::on_wheel(browser).is_none_or(|shown| shown.step.to < browser.shown().1.files.len()));
    let lines = code::lines(browser, browser.snapshot().as_ref(), browser.scenario().names());
    assert!(lines.iter().filter(|line| line.is_running).count() <= 1 && !format!("{lines:?}").contains("NaN"));
    assert!(browser.display.pinned.iter().all(|pinned| *pinned == case.priced(pinned.files.clone())));
    assert!(!inspection::alignment(browser, &browser.shown().1).contains("NaN"));
    assert!(browser.chosen_pair().0.max(browser.chosen_pair().1) < browser.scenario().files());
    assert!(answer.bound.is_none_or(|bound| bound <= answer.best.access_time + 1e-8));
    let of_race = (race::wheel_headline(browser), race::outcome(browser), race::quality(browser));
    assert!(!format!("{:?}{}{of_race:?}", Headline::of(browser), goal(browser)).contains("NaN"));
    assert_eq!(case.check(&browser.wheel_order().files), Ok(()));
    if let Some(sheet) = browser.plan.sheet.as_ref().filter(|_| browser.display.view.tab == Tab::Plan) {
        assert_eq!(sheet.timeline.transmissions(), browser.planned_lap().files.len());
        assert!(browser.listed_files().len() <= case.given().files());
        assert!(!(wording::reading(browser, sheet) + &wording::basis(browser)).contains("NaN"));
    }
    assert!(browser.running_workers() <= 5, "workers are left running");
}

pub fn act(browser: &mut Browser, random: &mut Random) {
    match random.below(30) {
        0 => browser.go(-1),
        1 => browser.go(1),
        2 => browser.reload(),
        3 => browser.kill_a_worker(),
        4 => browser.rest(),
        _ => any_action(browser, random).into_iter().for_each(|action| browser.send(action)),
    }
    (0..random.below(3)).for_each(|_| browser.tick());
}

#[test]
fn no_sequence_of_actions_panics_or_shows_a_false_figure() {
    for seed in 0..12 {
        let mut random = random(seed);
        let mut browser = Browser::open("groups=3,7");
        browser.has_workers = seed % 4 != 0;
        for _ in 0..150 {
            act(&mut browser, &mut random);
            check(&browser);
        }
    }
}

#[test]
fn saving_and_reopening_at_any_point_gives_the_same_data_and_the_same_best_order() {
    let mut compared = 0;
    for seed in 100..106 {
        let mut random = random(seed);
        let mut browser = Browser::open("groups=3,7");
        for step in 0..80 {
            act(&mut browser, &mut random);
            if !browser.display.view.tab.shows_answer()
                || !browser.scenario().has_demand()
                || browser.scenario().files() > 20
            {
                continue;
            }
            let mut from_file = Browser::open("groups=2");
            from_file.load(browser.scenario_file());
            for reopened in [Browser::open(&browser.copied_link().unwrap()), from_file] {
                assert_eq!(reopened.error(), None, "seed {seed}, step {step}");
                assert_eq!((reopened.scenario(), reopened.setup().mix()), (browser.scenario(), browser.setup().mix()));
                assert_eq!(reopened.lineup(), browser.lineup());
                // While a file is held, the user's order has not yet been entered for the best.
                if browser.display.own.held.is_none() {
                    assert_eq!(reopened.session.answer.best, browser.session.answer.best, "seed {seed}, step {step}");
                }
                compared += 1;
            }
        }
    }
    assert!(compared > 300);
}
