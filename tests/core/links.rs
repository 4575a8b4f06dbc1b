use std::sync::Arc;

use broadcast_wheel::{
    formats::link::{Experiment, Heat, Link, Panel, Setup, Shown, Source, Standing, Tab, View, decode, encode},
    model::{Mix, MoveKind, Problem, Request, Schedule, generate},
    page::text::Unit,
    study::{case::Case, race::Race},
};

use crate::support::*;

/// A link with nothing at its default. `searches` says who races.
fn link_with(searches: &str) -> Link {
    let scenario = Arc::new(import("=1+1,<b>x</b>,é&#\nd,=1+1\né&#\n").scenario);
    let mut lineup = decode(&format!("climbs=3&max=9&{searches}")).unwrap().setup.lineup;
    lineup.start = Some(Schedule::random(4, &mut random(1)));
    let weights = Mix::new([0.1, 0.7, 1.0 / 3.0]).unwrap();
    let costs = crate::race::costs(&lineup);
    let mut race = Race::new(&Case::new(scenario.clone(), weights).unwrap(), &lineup, u64::MAX, &costs);
    race.step_by(12, None);
    race.work(&mut || true);
    let view = View {
        is_first_lane_chosen: false,
        is_step_edited: false,
        tab: Tab::Experiments,
        lesson_step: 2,
        experiment: Experiment::Climbs,
        seeds: 17,
        shown: Shown::Walker(lineup.phc_lane().unwrap(), 2),
        heat: if lineup.is_papers() { Heat::Schedule } else { Heat::Moves },
        move_kind: (!lineup.is_papers()).then_some(MoveKind::Reverse),
        panel: None,
        about: Vec::new(),
        ingredient: Request::Or,
        by_evaluations: true,
        log_axis: true,
        shows_current: !lineup.is_papers(),
        embed: vec!["wheel", "chart"],
        ..View::default()
    };
    let result = Some(race.save(&lineup, &costs));
    let setup = Setup {
        source: Source::Data(scenario),
        problem: Problem::Aoi,
        weights,
        seed: u64::MAX,
        search_seed: None,
        lineup,
    };
    Link { setup, view, order: Some(vec![2, 0, 3, 1]), began: None, pinned: None, result }
}

pub fn full_link() -> Link {
    link_with("searches=anneal:start=0.5:move=insert,phc,phc:max=4,sweep,anneal&tries=40")
}

fn case_of(link: &Link) -> Case {
    let scenario = match &link.setup.source {
        Source::Generated(grouping) => generate(grouping, link.setup.seed).into(),
        Source::Data(scenario) => scenario.clone(),
        Source::Stored(_) => panic!("the data is in a browser"),
    };
    Case::new(scenario, link.setup.mix()).unwrap()
}

#[test]
fn links_round_trip() {
    let inside = |panel| {
        let view = View { panel: Some(panel), about: vec![3, 0], ..full_link().view };
        Link { view, pinned: Some(vec![1, 3, 0, 2]), ..full_link() }
    };
    for link in [Link::default(), link_with("sweep=on"), full_link()].into_iter().chain(Panel::ALL.map(inside)) {
        assert_eq!(decode(&encode(&link).unwrap()), Ok(link));
    }
}

#[test]
fn whatever_is_left_out_is_figure_1() {
    let typed = "v=1&problem=imply&groups=7,18,22,35,40,42,47,50&seed=1";
    assert_eq!(encode(&Link::default()).unwrap(), typed);
    for fragment in ["", "#", "#v=1", &typed.replace(',', "%2C")] {
        assert_eq!(decode(fragment), Ok(Link::default()));
    }
}

#[test]
fn any_character_may_be_escaped() {
    let fragment = encode(&full_link()).unwrap();
    let escaped = |c: char| if c == '&' { "&".into() } else { format!("%{:02x}", c as u32) };
    assert_eq!(decode(&fragment.chars().map(escaped).collect::<String>()), Ok(full_link()));
}

#[test]
fn a_link_has_the_oldest_version_that_can_say_it() {
    let cases = [
        ("searches=phc,rp", "v=1"),
        ("searches=phc,rp,sweep&show=sweep&climbs=3", "v=1"),
        ("show=sweep", "v=1"),
        ("show=best", "v=2"),
        ("tab=plan&seeds=3", "v=3"),
        ("searches=rp,phc", "v=4"),
        ("searches=phc:max=30,rp", "v=4"),
        ("tries=9", "v=4"),
        ("current=on", "v=4"),
        ("show=rp.1", "v=4"),
        ("heat=moves&move=insert", "v=4"),
        ("inside=code", "v=5"),
        ("groups=3&pin=3,1,2", "v=5"),
        ("experiment=compare&seeds=5&instances=same&vary=move:swap,insert&against=time", "v=6"),
        ("experiment=conclusion", "v=6"),
        ("search-seed=4", "v=6"),
        ("homework=on&name=A%26B%20%3D%20100%25%23", "v=6"),
        ("groups=3&order=1,2,3&began=3,1,2", "v=6"),
    ];
    for (fragment, version) in cases {
        let written = encode(&decode(fragment).unwrap()).unwrap();
        assert!(written.starts_with(version) && decode(&written) == decode(fragment), "{fragment}: {written}");
    }
}

#[test]
fn a_result_cannot_be_credited_to_other_searches() {
    let edits = [
        (full_link(), "searches=anneal:start=0.5", "searches=anneal:start=0.6"),
        (link_with("sweep=on"), "sweep=on", "searches=phc,tabu,sweep"),
    ];
    for (link, written, edited) in edits {
        let cause = decode(&encode(&link).unwrap().replace(written, edited)).unwrap_err().0;
        assert!(cause.contains("belongs to other searches"), "{cause}");
    }
}

#[test]
fn a_result_link_that_is_cut_off_anywhere_is_refused() {
    let fragment = encode(&full_link()).unwrap();
    for length in "v=1&has=".len()..fragment.len() {
        let cause = decode(&fragment[..length]).expect_err("a part passed for the whole").0;
        assert!(cause.contains("cut off"), "{length}: {cause}");
    }
}

#[test]
fn a_bad_link_names_its_cause() {
    let cases = [
        ("v=7&colour=red", "version 7, newer"),
        ("vary=speed:1,2", "“speed” is not one of climbs, max, move"),
        ("vary=max:30,0", "for the max of phc, “0” is not a whole number"),
        ("vary=start:0.5,.5", "0.5 is in the list twice"),
        ("vary=tries", "1 to 12 values"),
        (&format!("name={}", "é".repeat(61)), "at most 60 characters"),
        ("v=0", "in “v”"),
        ("problem=xor", "“xor” is not one of and, or, imply, aoi"),
        ("groups=5,3", "3 follows 5"),
        ("groups=99999", "2 to 1,000 files"),
        ("climbs=0", "from 1 to 1,000"),
        ("seed=-1", "in “seed”"),
        ("weights=0,0,0", "above 0"),
        ("weights=nan,1,1", "not three numbers"),
        ("start=1,1", "exactly once"),
        ("show=climb11", "only 10 climbs"),
        ("seed=1&seed=2", "twice"),
        ("sead=1", "“sead”, there is no such parameter"),
        ("searches=phc,exact", "exact is a proof, and cannot race; choose from phc, rp, sweep, climb"),
        ("searches=rp,rp,rp,rp,rp,rp,rp", "1 to 6 searches"),
        ("searches=rp,rp,rp,rp,rp,rp&sweep=on", "1 to 6 searches"),
        ("searches=", "“” is not one of phc, rp"),
        ("tries=0", "from 1 to 1,000,000,000"),
        ("searches=anneal,anneal&show=tabu", "“tabu” is not one of anneal, anneal-2, best"),
        ("searches=anneal&show=climb1", "“climb1” is not one of anneal, best"),
        ("problem=%FF", "is not one of"),
        ("data=AAAAAAAA", "garbled"),
    ];
    for (fragment, expected) in cases {
        let cause = decode(fragment).unwrap_err().0;
        assert!(cause.contains(expected), "{fragment}: {cause}");
    }
}

#[test]
fn schedules_must_belong_to_the_links_own_settings() {
    let mut link = full_link();
    let check = |link: &Link| case_of(link).check_link(link).map_err(|cause| cause.0);
    assert_eq!(check(&link), Ok(()));
    link.setup.problem = Problem::Or;
    assert!(check(&link).unwrap_err().contains("other settings"));
    for (fragment, cause) in
        [("groups=5&order=2,1", "2 files for a scenario of 5"), ("groups=2&order=1,1", "exactly once")]
    {
        assert!(check(&decode(fragment).unwrap()).unwrap_err().contains(cause));
    }
}

#[test]
fn data_too_long_to_paste_makes_no_link() {
    let setup = Setup { source: Source::Data(Arc::new(random_scenario(80, 1.0, 1))), ..Setup::default() };
    assert_eq!(encode(&Link { setup, ..Link::default() }), None);
}

/// Each line is a fragment, then the access times that the page showed when it was made. Never edit them.
#[test]
fn links_of_every_version_open_for_ever() {
    let files = [
        include_str!("../fixtures/version-1-links.txt"),
        include_str!("../fixtures/version-2-links.txt"),
        include_str!("../fixtures/version-2-carousel-links.txt"),
        include_str!("../fixtures/version-4-links.txt"),
        include_str!("../fixtures/version-5-links.txt"),
        include_str!("../fixtures/version-5-inside-links.txt"),
        include_str!("../fixtures/version-6-links.txt"),
    ];
    for line in files.concat().lines() {
        let (fragment, shown) = line.split_once(' ').unwrap();
        let link = decode(fragment).unwrap();
        let case = case_of(&link);
        assert_eq!(case.check_link(&link), Ok(()));
        let standings = link.result.iter().flat_map(|race| race.standings());
        let priced = |standing: &Standing| {
            let access_time = case.priced(case.order_of(&standing.best).files).access_time;
            format!("{:.4}", Unit::of(&case).scale * access_time)
        };
        assert_eq!(standings.map(priced).collect::<Vec<_>>().join(" "), shown);
    }
}
