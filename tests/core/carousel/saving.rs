//! Scenario files and snapshots. Never edit a fixture.

use broadcast_wheel::{
    formats::{
        read::{ReadOptions, read_catalogue},
        scenario_file, snapshot,
    },
    model::{Mix, Request, Scenario, carousel::Carousel},
    terms::{Packet, RepeatMode, Terms},
};
use proptest::prelude::*;

use super::{cases::*, searching::searched};
use crate::{robustness::damaged, support::*};

const FIXTURE: &str = include_str!("../../fixtures/version-2-carousel.json");
const FIXTURE_3: &str = include_str!("../../fixtures/version-3-carousel.json");

/// What the fixture holds. No field has its default, and a new one has to be named here.
fn with_every_term() -> Scenario {
    let terms = Terms {
        air_times: Vec::new(),
        log_sizes: vec![Some(900.0), None, Some(300.0)],
        sizes: vec![None, Some(450.5), None],
        repeats: vec![Some(2), None, Some(1)],
        providers: ["port", "town", "town"].map(|name| Some(name.into())).to_vec(),
        added_files: 1,
        whole_visits: true,
        use_log_sizes: true,
        repeat_mode: Some(RepeatMode::Auto),
        stretch: 6.0,
        shares: vec![("port".into(), 60.0), ("town".into(), 40.0)],
        bit_rate: Some(64_000.0),
        max_waits: Vec::new(),
        max_wait: None,
        overhead: None,
        packet: None,
        split: None,
    };
    let plain = r#"{"format":"broadcast-wheel-scenario","version":1,"names":["tides","map","history"],"groups":[0,0,1],
        "imply":[[0,0,1],[0,1,3]],"visits":[{"files":[0],"count":1},{"files":[0,1],"count":3}]}"#;
    import(plain).scenario.with_terms(&|all| *all = terms.clone()).unwrap()
}

/// What the fixture of version 3 holds.
fn with_terms_for_the_air() -> Scenario {
    let added = |terms: &mut Terms| {
        terms.max_waits = vec![None, None, Some(0.5)];
        terms.max_wait = Some(2.0);
        terms.overhead = Some(40.0);
        terms.packet = Some(Packet { payload: 200.0, header: 28.0 });
        terms.split = Some(500.0);
    };
    with_every_term().with_terms(&added).unwrap()
}

#[test]
fn version_3_scenario_files_open_for_ever() {
    assert_eq!(import(FIXTURE_3).scenario, with_terms_for_the_air());
    let cause = refusal(FIXTURE_3.replace("\"version\": 3", "\"version\": 2")).to_string();
    assert!(cause.contains("must have \"version\": 3"), "{cause}");
}

#[test]
fn version_2_scenario_files_open_for_ever() {
    assert_eq!(import(FIXTURE).scenario, with_every_term());
    let short = import(include_bytes!("../../fixtures/version-2-given-repeats.json")).scenario;
    assert_eq!((short.contract().fixed_repeats(), short.terms().stretch), (Some(&[2, 1, 1][..]), 4.0));
}

/// Links replay PHC and RP on these transmissions.
#[test]
fn the_square_root_lap_never_changes() {
    let catalogue = read_catalogue(HARBOUR_CATALOGUE, &ReadOptions::default()).unwrap();
    let laps = [
        "cbaiejhdgbkniafbeogmbihapblqjcegibdarhoigbfeakbmijgspbehcaibodglebiafhjbgtmieabpkocghibdaebjigfbuhalemiobgp",
        "bcgaeihfobldngabeiphjbgaekombqficghabedrpgbiaolhbjegfsabicgebhpoamdibgefbahtjgibekolapcgbhiedbafgbuomhijeagbp",
    ];
    let scenario = import(HARBOUR_LOG).scenario.with_catalogue(&catalogue).unwrap();
    for (expected, providers) in laps.into_iter().zip([3, 0]) {
        let shares = ["safety", "ferries", "visitors"].map(|name| (name.into(), 1.0))[..providers].to_vec();
        let terms = Terms {
            use_log_sizes: true,
            repeat_mode: Some(RepeatMode::Auto),
            stretch: 2.0,
            shares,
            ..scenario.terms().clone()
        };
        let lap =
            Carousel::new(&scenario.with_terms(&|all| *all = terms.clone()).unwrap(), Mix::PAPER).square_root_lap();
        assert_eq!(lap.0.iter().map(|file| char::from(b'a' + file.index() as u8)).collect::<String>(), expected);
    }
}

#[test]
fn every_term_survives_a_file_and_a_snapshot() {
    let scenario = with_terms_for_the_air();
    assert_eq!(scenario_file::from_json(&scenario_file::to_json(&scenario)).as_ref(), Ok(&scenario));
    assert_eq!(snapshot::from_bytes(&snapshot::to_bytes(&scenario)), Ok(scenario));
}

#[test]
fn only_a_file_that_needs_the_new_fields_is_marked() {
    let version = |scenario| {
        serde_json::from_slice::<serde_json::Value>(&scenario_file::to_json(scenario)).unwrap()["version"].clone()
    };
    assert_eq!(
        [version(&grouped(&[3], 1)), version(&with_every_term()), version(&with_terms_for_the_air())],
        [1, 2, 3]
    );
    for (part, changed, expected) in [
        ("\"version\": 2", "\"version\": 1", "must have"),
        ("stretch", "strech", "strech"),
        ("450.5", "0", "“map”: a size"),
    ] {
        let cause = refusal(FIXTURE.replace(part, changed)).to_string();
        assert!(cause.contains(expected), "{cause}");
    }
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn a_damaged_file_gives_an_allowed_lap_or_a_message(bytes in damaged(vec![FIXTURE.into(), FIXTURE_3.into()])) {
        match scenario_file::from_json(&bytes) {
            Err(cause) => prop_assert!(!cause.0.is_empty()),
            Ok(scenario) => {
                let carousel = Carousel::new(&scenario, Mix::only(Request::And)).into();
                let best = searched(&carousel, 1, 500);
                prop_assert!(carousel.check(&best.schedule).is_ok() && best.access_time.is_normal());
            }
        }
    }
}
