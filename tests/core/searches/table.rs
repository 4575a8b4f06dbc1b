//! These go through the table, so a new search is tested by being in it.

use broadcast_wheel::{
    model::Problem,
    search::{Lineup, SEARCHES, Search, SearchSpec, Step, Values},
};

use crate::{
    command_line::{json, names_in, run},
    support::*,
};

/// Each search that is counted in tries: as it is, and with each choice and each end of a range for one setting.
pub fn variants() -> Vec<String> {
    let mut written = Vec::new();
    for kind in SEARCHES.iter().filter(|kind| SearchSpec::of(kind).each_try().is_some()) {
        written.push(kind.name.to_owned());
        for setting in kind.settings {
            let values: Vec<String> = match setting.values {
                Values::Choice(choices) => choices[1..].iter().map(|&choice| choice.into()).collect(),
                Values::Whole { least, most, .. } => vec![least.to_string(), most.to_string()],
                Values::Decimal { least, most, .. } => vec![least.to_string(), most.to_string()],
            };
            written.extend(values.iter().map(|value| format!("{}:{}={value}", kind.name, setting.name)));
        }
    }
    written
}

#[test]
fn every_search_makes_one_try_a_step_keeps_to_its_budget_and_prices_its_best_truly() {
    let flat = from_pairs(6, [(1, 1, 1.0)]);
    for scenario in [random_scenario(2, 1.0, 1), random_scenario(3, 1.0, 2), random_scenario(17, 0.3, 3), flat] {
        for (search, problem) in variants().iter().flat_map(|search| Problem::ALL.map(|problem| (search, problem))) {
            for budget in [1, 2, 333] {
                let mut running = started(search, objective(&scenario, problem), 4, budget);
                let mut steps = 0;
                while running.step() == Step::Worked {
                    steps += 1;
                    assert_eq!(running.evaluations(), steps, "{search}");
                }
                assert!((1..=budget).contains(&steps), "{search}");
                let best = running.best().unwrap();
                assert_close(best.score, by_definition(&scenario, problem, best.schedule.order()), 1e-9);
            }
        }
    }
}

#[test]
fn a_search_is_written_as_it_was_read() {
    for search in variants().iter().map(String::as_str).chain(["anneal:start=0.5:move=insert", "anneal:move=swap"]) {
        assert_eq!(spec(search).to_string(), search);
    }
}

#[test]
fn the_command_line_and_the_api_give_one_result_for_a_seed() {
    let text = run("generate --groups 4,9,14 --seed 3", "").unwrap();
    let scenario = broadcast_wheel::Scenario::read(text.as_bytes()).unwrap();
    let others =
        ["phc:max=7:climbs=3", "anneal:move=insert:start=0.5", "climb:pick=best:restart=kick"].map(String::from);
    for search in Lineup::choices().filter(|search| !search.is_solver()).map(|search| search.to_string()).chain(others)
    {
        for evaluations in [None, Some(700)] {
            let budget = evaluations.map(|tries| format!(" --evaluations {tries}")).unwrap_or_default();
            let solved = json(&format!("solve - --problem imply --seed 5 --algorithm {search}{budget}"), &text);
            let mut running = scenario.search_named(broadcast_wheel::Problem::IMPLY, &search, 5, evaluations).unwrap();
            while running.advance(97) {}
            assert_eq!(
                (names_in(&solved), solved["evaluations"].as_u64()),
                (running.schedule(), Some(running.evaluations()))
            );
            assert_eq!(solved["algorithm"], search);
        }
    }
}

#[test]
fn with_no_budget_a_rival_makes_as_many_tries_as_phc() {
    let text = run("generate --groups 4,9", "").unwrap();
    let tries = |search: &str| {
        json(&format!("solve - --problem or --climbs 4 --algorithm {search}"), &text)["evaluations"].clone()
    };
    assert_eq!(["anneal", "tabu", "genetic", "climb"].map(tries), ["phc"; 4].map(tries));
}

#[test]
fn annealing_cools_over_a_budget_in_time() {
    let objective = objective(&grouped(&[5, 12, 20], 1), Problem::And);
    let accepted_at = |share: f64| {
        let mut annealing = started("anneal:start=10", objective.clone(), 1, u64::MAX);
        annealing.keep_pace(share);
        (0..3_000).filter(|_| annealing.step() == Step::Worked && annealing.walkers()[0].failures() == 0).count()
    };
    assert!(accepted_at(0.0) > 2_500 && accepted_at(1.0) < 1_000);
}

#[test]
fn an_unknown_name_setting_or_value_gets_an_error_that_lists_the_choices() {
    let cases = [
        ("aneal", "“aneal” is not one of phc, rp, sweep, climb, anneal, tabu, genetic, derandomised"),
        ("anneal:heat=1", "anneal has no setting “heat”; it has move, start, end"),
        ("rp:move=swap", "it has none"),
        ("tabu:move=shift", "“shift” is not one of swap, insert, reverse"),
        ("tabu:move", "“” is not one of swap, insert, reverse"),
        ("anneal:start=0", "“0” is not a number from 0.000001 to 1000"),
        ("anneal:end=NaN", "“NaN” is not a number"),
        ("genetic:population=1", "not a whole number from 2 to 200"),
        ("phc:max=1:max=2", "twice"),
    ];
    for (search, expected) in cases {
        let of_link = broadcast_wheel::formats::link::decode(&format!("v=4&searches=phc,{search}")).unwrap_err().0;
        let of_flag = run(&format!("solve - --problem and --algorithm {search}"), "a,b,1\n").unwrap_err();
        assert!(of_link.contains(expected) && of_flag.contains(expected), "{search}: {of_link}; {of_flag}");
    }
    let twice = run("solve - --problem and --algorithm phc:max=5 --max-failures 6", "a,b,1\n").unwrap_err();
    assert!(twice.contains("max is given twice"), "{twice}");
}

#[test]
fn the_help_has_every_search_and_setting() {
    let help = run("solve --help", "").unwrap();
    for kind in SEARCHES {
        assert!(
            help.contains(kind.about) && kind.settings.iter().all(|setting| help.contains(setting.about)),
            "{}",
            kind.name
        );
    }
}

#[test]
fn on_a_carousel_each_search_works_or_is_refused_with_the_reason() {
    for kind in SEARCHES {
        let arguments = format!("solve - --problem and --repeats auto --evaluations 300 --algorithm {}", kind.name);
        match (run(&arguments, "a,b,9\nb,c,2\nc,d,1\n"), kind.carousel_obstacle) {
            (Ok(lap), None) => assert!(["a", "b", "c", "d"].iter().all(|file| lap.lines().any(|line| line == *file))),
            (Err(message), Some(reason)) => assert!(message.contains(reason), "{message}"),
            (result, _) => panic!("{}: {result:?}", kind.name),
        }
    }
}
