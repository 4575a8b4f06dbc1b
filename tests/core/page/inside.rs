//! Looking inside a search: the marked line, the caption and the wheel tell what the step really did.

use broadcast_wheel::{
    formats::link::{Heat, Panel, Shown, View},
    model::{Move, MoveKind, Problem},
    page::{
        Action, Arranging, Inspecting, Looking, Playback,
        text::{code, inspection, moves},
    },
    search::{Engine, Lineup},
};

use super::browser::Browser;
use crate::support::*;

fn paused(fragment: &str) -> Browser {
    let mut browser = Browser::open(fragment);
    browser.send(Action::Playback(Playback::Toggle));
    play(&mut browser, Playback::Restart);
    browser
}

fn play(browser: &mut Browser, playback: Playback) {
    browser.send(Action::Playback(playback));
    browser.run_until(|state| state.session.race.is_settled() && !state.is_moving());
}

fn lines(browser: &Browser) -> Vec<code::ShownLine> {
    code::lines(browser, browser.snapshot().as_ref(), browser.scenario().names())
}

#[track_caller]
fn running_line(browser: &Browser) -> code::ShownLine {
    let mut running: Vec<_> = lines(browser).into_iter().filter(|line| line.is_running).collect();
    assert_eq!(running.len(), 1, "{:?} in {:?}", browser.snapshot().map(|snapshot| snapshot.decision), lines(browser));
    running.remove(0)
}

fn wait(browser: &Browser) -> f64 {
    by_definition(browser.scenario(), browser.setup().problem, &browser.shown().1.files)
}

#[test]
fn the_marked_line_agrees_with_the_step_that_was_made_in_every_search() {
    let variants =
        ["climb:pick=best:restart=kick", "climb:move=reverse:restart=none", "anneal:move=insert", "tabu:sample=4"];
    let rows = Lineup::choices().filter(|search| matches!(search.kind.engine, Engine::Tries { .. }));
    for search in rows.map(|search| search.to_string()).chain(variants.map(String::from)) {
        let mut browser = paused(&format!("v=5&groups=3,7&climbs=3&tries=400&searches={search}&inside=code"));
        let mut least = wait(&browser);
        let mut marked = vec![running_line(&browser).text];
        while browser.is_lane_running(0) {
            let (shown, before, wait_before) = (browser.shown().0, browser.shown().1.files, wait(&browser));
            play(&mut browser, Playback::Step(1));
            let line = running_line(&browser);
            let (_, walker) = browser.followed().unwrap();
            let (after, now) = (browser.shown().1.files, wait(&browser));
            assert!(lines(&browser).iter().all(|line| !line.text.is_empty() && !line.text.contains('{')));
            if browser.shown().0 != shown || walker.is_finished() || !browser.is_lane_running(0) {
                continue;
            }
            let is_accepted = line.text.contains("accept");
            match walker.last_trial().map(|_| moves::on_wheel(&browser).unwrap()) {
                Some(drawn) => {
                    let tried = moved(&before, drawn.step);
                    let change = by_definition(browser.scenario(), Problem::Imply, &tried) - wait_before;
                    let expected = if is_accepted { &tried } else { &before };
                    assert_eq!(from_first_file(&after), from_first_file(expected), "{search}: {line:?}");
                    assert!(!line.text.starts_with("if Δ <") || change < 0.0, "{search}: {line:?}");
                    assert!(!line.text.contains("probability") || (change > 0.0 && line.values.ends_with('%')));
                    let shown_change =
                        lines(&browser).into_iter().find(|line| line.text.starts_with("Δ =")).unwrap().values;
                    let number = shown_change.replace('−', "-").replace("almost ", "").parse().unwrap();
                    assert_close(number, change, 0.0051);
                    let names =
                        [drawn.step.from, drawn.step.to].map(|place| &browser.scenario().names()[before[place]]);
                    let caption = moves::caption(&browser, 3, browser.scenario().names());
                    assert!(names.iter().all(|name| caption.contains(*name)), "{search}: {caption}");
                    assert_eq!(drawn.is_made, is_accepted);
                }
                None if search == "rp" && (now - least).abs() > 1e-9 => assert_eq!(is_accepted, now < least),
                // A new best order always gets into the population.
                None if search == "genetic" && now < least - 1e-9 => assert!(!line.text.contains("reject")),
                None => {}
            }
            least = least.min(now);
            marked.push(line.text);
        }
        marked.push(running_line(&browser).text);
        let never: Vec<_> = lines(&browser)
            .into_iter()
            .filter(|line| line.text.contains("accept") || line.text.contains("reject"))
            .filter(|line| !marked.contains(&line.text))
            .collect();
        assert_eq!(never, [], "{search}");
    }
}

#[test]
fn sweep_has_a_running_line_too() {
    let mut browser = paused("v=5&groups=3,7&searches=rp,sweep&show=sweep&inside=code");
    play(&mut browser, Playback::Step(40));
    assert_eq!(running_line(&browser).depth, 1);
}

#[test]
fn step_stays_with_one_climb_and_back_undoes_it() {
    let mut browser = paused("groups=5,12&show=climb4");
    play(&mut browser, Playback::Seek(0));
    let mut seen = Vec::new();
    for tries in 1..30 {
        play(&mut browser, Playback::Step(1));
        let (index, walker) = browser.followed().unwrap();
        assert_eq!((browser.shown().0, index, walker.tries()), (Shown::Walker(0, 3), 3, tries));
        assert!(moves::caption(&browser, 10, browser.scenario().names()).starts_with("Climb 4"));
        seen.push(browser.shown().1);
    }
    while let Some(order) = seen.pop() {
        assert_eq!(browser.shown().1, order);
        play(&mut browser, Playback::Step(-1));
    }
}

#[test]
fn after_a_move_by_hand_step_goes_on_with_the_same_climb() {
    for climb in 0..4 {
        let mut browser = paused(&format!("v=5&groups=5,12&climbs=4&show=climb{}&heat=moves&inside=code", climb + 1));
        play(&mut browser, Playback::Step(5));
        browser.send(Action::Arrange(Arranging::Make(Move { kind: MoveKind::Swap, from: 0, to: 2 })));
        browser.reload();
        play(&mut browser, Playback::Step(1));
        assert_eq!(browser.shown().0, Shown::Walker(0, climb));
    }
}

#[test]
fn next_improvement_stops_where_stepping_first_shortens_the_wait() {
    for search in ["phc", "anneal", "tabu:sample=5", "climb:pick=best"] {
        let link = format!("v=5&groups=5,12&tries=2000&searches={search}&inside=code");
        let (mut jumping, mut stepping) = (paused(&link), paused(&link));
        for _ in 0..4 {
            play(&mut jumping, Playback::Improve);
            loop {
                let before = wait(&stepping);
                play(&mut stepping, Playback::Step(1));
                if wait(&stepping) < before - 1e-12 {
                    break;
                }
            }
            assert_eq!(jumping.shown(), stepping.shown(), "{search}");
        }
    }
}

#[test]
fn an_order_that_is_chosen_on_the_way_to_an_improvement_stays_on_the_wheel() {
    // Annealing only measures its first moves, so the way is many steps long.
    let mut browser = paused("v=5&groups=5,12&tries=2000&searches=anneal");
    browser.send(Action::Playback(Playback::Improve));
    browser.send(Action::Look(Looking::Show(Shown::Listed)));
    browser.run_until(|state| !state.is_moving());
    assert!(browser.position(0).unwrap().evaluations > 50);
    assert_eq!(browser.shown().0, Shown::Listed);
}

#[test]
fn the_map_dots_the_failures_and_its_moves_lead_to_a_local_optimum() {
    let mut browser = paused("v=4&groups=5,12&climbs=1&max=8&heat=moves");
    play(&mut browser, Playback::Finish);
    assert_eq!(moves::tried(&browser, MoveKind::Swap).len(), 8);
    assert!(moves::tried(&browser, MoveKind::Insert).is_empty());
    let text = |browser: &Browser| moves::of_map(browser, &browser.neighbourhood(MoveKind::Swap).unwrap()).concat();
    assert!(text(&browser).contains("8 random tries find none"), "{}", text(&browser));
    while let Some((step, change)) = browser.neighbourhood(MoveKind::Swap).unwrap().best() {
        assert!(!text(&browser).contains("local optimum"));
        let before = wait(&browser);
        browser.send(Action::Arrange(Arranging::Make(step)));
        assert_close(wait(&browser), before + change, 1e-10);
        assert_eq!(browser.shown().0, Shown::Yours);
    }
    assert_eq!(text(&browser), "This is a local optimum: none of the 66 swaps helps.");
}

#[test]
fn a_puzzle_shows_moves_only_when_asked_and_nothing_else_from_inside() {
    let mut browser = Browser::open("v=5&groups=6&order=1,2,3,4,5,6&show=yours&heat=moves&inside=file");
    assert_eq!((browser.mapped_moves(), browser.panel()), (None, None));
    browser.send(Action::Inspect(Inspecting::ToggleMoves));
    browser.send(Action::Arrange(Arranging::Make(Move { kind: MoveKind::Swap, from: 0, to: 2 })));
    browser.reload();
    assert!(browser.display.is_puzzle());
    assert_eq!((browser.mapped_moves(), browser.shown().1.files), (Some(MoveKind::Swap), vec![2, 1, 0, 3, 4, 5]));
    assert_eq!(Browser::open(&browser.copied_link().unwrap()).mapped_moves(), None);
}

#[test]
fn the_formula_has_the_pairs_own_numbers() {
    let browser = Browser::open("v=5&problem=and&groups=8&show=listed&inside=formula&about=2,5");
    let steps = inspection::formula(&browser, browser.chosen_pair(), &browser.shown().1);
    assert_eq!(steps[0][1], "x = 3");
    assert_eq!(steps[1], ["“A2 and A5” waits n/2 + 1 + x(n − x)/n", "8/2 + 1 + 3 × 5/8 = 6.88"]);
}

#[test]
fn a_carousel_has_what_makes_sense_there() {
    let mut browser = Browser::open("v=5&preset=harbour&inside=file");
    browser.send(Action::Look(Looking::View(View { heat: Heat::Moves, ..browser.display.view.clone() })));
    assert_eq!(browser.mapped_moves(), None);
    let offered: Vec<Panel> = Panel::ALL.into_iter().filter(|panel| panel.suits(browser.case())).collect();
    assert_eq!(offered, [Panel::Code, Panel::Waits, Panel::Compare]);
}
