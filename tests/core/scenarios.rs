use broadcast_wheel::{
    formats::{export, scenario_file, snapshot},
    model::{Pair, Problem, Request, Schedule, find_groups, group_letter},
    terms::Terms,
};

use crate::support::*;

#[test]
fn generated_demand_is_half_normal_within_groups_and_a_millionth_of_that_between() {
    let scenario = grouped(&[60, 120], 1);
    let mean = |request, within: bool| {
        let pairs = scenario.demand(request).pairs().iter().filter(|pair| (pair.from / 60 == pair.to / 60) == within);
        pairs.clone().map(|pair| pair.weight).sum::<f64>() / pairs.count() as f64
    };
    for request in Request::ALL {
        assert_close(mean(request, true), f64::sqrt(2.0 / std::f64::consts::PI), 0.03);
        assert_close(mean(request, false) / mean(request, true), 1e-6, 5e-8);
    }
    assert_eq!(
        Request::ALL.map(|request| scenario.demand(request).pairs().len()),
        [120 * 121 / 2, 120 * 121 / 2, 120 * 120]
    );
    assert_ne!(scenario.demand(Request::And), scenario.demand(Request::Or));
    assert_eq!([0, 25, 26, 702].map(group_letter), ["A", "Z", "AA", "AAA"]);
}

#[test]
fn scenario_files_and_snapshots_round_trip_to_the_last_bit() {
    for scenario in [grouped(&[3, 7], 5), import("a,b,0.1\nb,c,7\n").scenario, import("a,b,c\nc\nb,a\n").scenario] {
        assert_eq!(import(scenario_file::to_json(&scenario)).scenario, scenario);
        let bytes = snapshot::to_bytes(&scenario);
        assert!((0..bytes.len()).all(|length| snapshot::from_bytes(&bytes[..length]).is_err()));
        assert_eq!(snapshot::from_bytes(&bytes), Ok(scenario));
    }
}

/// Never edit the fixture. It also pins the generator, on which every link with `groups` rests.
#[test]
fn a_version_1_scenario_file_opens_for_ever() {
    assert_eq!(import(include_bytes!("../fixtures/version-1-scenario.json")).scenario, grouped(&[2, 3, 5], 1));
}

/// Each fixture was written by the code of its version. Never edit one.
#[test]
fn data_stored_in_the_browser_opens_for_ever() {
    let generated = grouped(&[2, 3, 5], 1);
    let with_terms = import(include_bytes!("../fixtures/version-2-carousel.json")).scenario;
    let with_visits = with_terms.with_terms(&|terms| *terms = Terms::default()).unwrap();
    let cases: [(&[u8], _); 5] = [
        (include_bytes!("../fixtures/version-1-snapshot-generated.bin"), &generated),
        (include_bytes!("../fixtures/version-1-snapshot-visits.bin"), &with_visits),
        (include_bytes!("../fixtures/version-2-snapshot-plain.bin"), &with_visits),
        (include_bytes!("../fixtures/version-2-snapshot.bin"), &with_terms),
        (include_bytes!("../fixtures/version-3-snapshot.bin"), &with_terms),
    ];
    for (bytes, expected) in cases {
        assert_eq!(snapshot::from_bytes(bytes).as_ref(), Ok(expected));
        assert!((0..bytes.len()).all(|length| snapshot::from_bytes(&bytes[..length]).is_err()));
    }
}

#[test]
fn a_term_that_stored_data_lacks_gets_its_default() {
    let stored = include_bytes!("../fixtures/version-3-snapshot.bin");
    let terms_start = stored.iter().rposition(|&byte| byte == b'{').unwrap();
    let older = [&stored[..terms_start], br#"{"stretch":6}"#].concat();
    assert_eq!(snapshot::from_bytes(&older).unwrap().terms(), &Terms { stretch: 6.0, ..Terms::default() });
}

#[test]
fn a_bad_scenario_file_names_its_cause() {
    let good = r#"{"format":"broadcast-wheel-scenario","version":1,"names":["a","b"],"imply":[[0,1,2]]}"#;
    assert_eq!(cells(&import(good).scenario, Request::Or), "a>b 2");
    let cases = [
        (":1,", ":4,", "version 4, newer"),
        ("[0,1,2]", "[0,2,2]", "“imply”, entry 1: there is no file 2"),
        ("[0,1,2]", "[0,1,-2]", "negative"),
        ("\"b\"", "\"a\"", "both named"),
        ("]]}", "]]", "line 1 column"),
        ("broadcast-wheel-scenario", "other", "not a scenario file"),
    ];
    for (part, changed, expected) in cases {
        let cause = refusal(good.replace(part, changed)).to_string().replace("\"imply\"", "“imply”");
        assert!(cause.contains(expected), "{cause}");
    }
}

#[test]
fn clustering_recovers_shuffled_groups() {
    let scenario = grouped(&[9, 20, 28, 45], 3);
    let labels = Schedule::random(45, &mut random(1));
    let relabel = |pair: Pair| Some(Pair { from: labels.slot(pair.from), to: labels.slot(pair.to), ..pair });
    let found = find_groups(45, &scenario.demand(Request::And).filter_map(relabel).folded());
    for (first, second) in (0..45 * 45).map(|pair| (pair / 45, pair % 45)) {
        assert_eq!(
            found[labels.slot(first)] == found[labels.slot(second)],
            scenario.groups()[first] == scenario.groups()[second]
        );
    }
}

#[test]
fn an_edit_reaches_all_three_problems_only_where_they_share_one_table() {
    let edit = Pair { from: 1, to: 0, weight: 9.0 };
    let shared = import("a,b,1\nb,a,2\nb,c,3\n").scenario;
    assert_eq!(cells(&shared.with_weight(Request::Imply, edit).unwrap(), Request::Or), "a>b 10; b>c 3");
    assert_eq!(cells(&shared.with_weight(Request::And, edit).unwrap(), Request::And), "a>b 9; b>c 3");
    let apart = grouped(&[3], 1);
    let edited = apart.with_weight(Request::Or, edit).unwrap();
    assert_eq!((edited.weight(Request::Or, 0, 1), edited.demand(Request::And)), (9.0, apart.demand(Request::And)));
    assert!(apart.with_weight(Request::Or, Pair { weight: f64::NAN, ..edit }).is_err());
    assert!(apart.with_names(&[(0, "A2")]).is_err());
}

#[test]
fn with_no_demand_every_order_waits_for_one_file() {
    assert_eq!(objective(&from_pairs(6, []), Problem::Aoi).access_time(&Schedule::in_file_order(6)), 4.0);
}

#[test]
fn names_stay_text_in_an_exported_table() {
    let scenario = import("=1+1,\"a,\"\"b\",1\n@x,=1+1,1\n").scenario.with_groups(vec![0, 0, 1]);
    let table = export::schedule_csv(&scenario, &[0, 1, 2]);
    assert_eq!(String::from_utf8(table).unwrap(), "slot,name,group\n1,'=1+1,A\n2,\"a,\"\"b\",A\n3,'@x,B\n");
}

#[test]
fn an_exported_table_quotes_only_what_it_must_and_marks_accents_for_excel() {
    let table =
        |cells: [&str; 2]| String::from_utf8(export::csv(&["a", "b"], [cells.map(String::from).into()])).unwrap();
    assert_eq!(table(["", " 1.5"]), "a,b\n, 1.5\n");
    assert_eq!(table(["x\ry", "x\ny"]), "a,b\n\"x\ry\",\"x\ny\"\n");
    assert_eq!(table(["é", "#;'"]), "\u{feff}a,b\né,#;'\n");
}
