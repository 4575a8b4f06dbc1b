//! Any timetable that `solve` writes is priced the same by `evaluate`.

use broadcast_wheel::formats::export::csv;
use proptest::{prelude::*, sample::subsequence};

use super::command_line::{number, save};
use crate::{
    command_line::{json, notes, run},
    support::*,
};

const NAMES: [&str; 12] =
    ["a", "a [1/2]", "a [2/2]", "b [1/3]", "=z", "'=z", "''=z", "-1", "x, \"y\"", "file", "Total", "é #1"];

#[test]
fn parts_with_overhead_take_as_long_as_the_timetable_says() {
    let visits = "a,b\nb,c\nc\n";
    save("parts-sizes.csv", "file,size\na,2000\nb,1500\nc,3000\n");
    let input = "- --as visits --problem and --whole-visits --bit-rate 8kbit";
    let solve = format!(
        "solve {input} --catalogue parts-sizes.csv --split 1000 --overhead 200 --repeats auto --evaluations 9999"
    );
    save("parts-timetable.csv", run(&format!("{solve} --timetable"), visits).unwrap());
    let evaluate = format!("evaluate {input} --schedule parts-timetable.csv");
    let [solved, evaluated] = [&solve, &evaluate].map(|command| number(&json(command, visits)["access_time_seconds"]));
    assert_close(evaluated, solved, 1e-9);
}

#[test]
fn repeats_that_no_flag_forbids_get_no_note() {
    save("repeating.csv", "file,length\na,1\nb,1\na,1\nc,1\n");
    let evaluate = "evaluate - --as visits --problem and --schedule repeating.csv --skip-missing";
    assert!(!notes(evaluate, "a,b\nc\n").contains("would not give"));
    assert!(notes(&format!("{evaluate} --repeats once"), "a,b\nc\n").contains("would not give"));
}

/// Each is given or left out.
fn flags(choices: &'static [&'static str]) -> impl Strategy<Value = String> {
    subsequence(choices, 0..=choices.len()).prop_map(|flags| flags.concat())
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn with_the_same_flags_or_by_its_own_lengths(
        names in subsequence(&NAMES, 3..7).prop_shuffle(),
        sizes in prop::collection::vec(prop::sample::select(&[1.0, 90.5, 500.0, 900.0, 1000.0, 1500.0, 2000.0, 3000.0]), 7),
        problem in prop::sample::select(&["and", "imply"]),
        of_clients in flags(&[" --whole-visits"]),
        rate in prop::sample::select(&["", " --bit-rate 9600", " --bit-rate 50Mbit"]),
        on_air in flags(&[" --split 1000", " --overhead 200", " --packet 500+60", " --repeats auto"]),
    ) {
        // Nobody asks for the last file.
        let wanted = names.len() - 1;
        let visit = |first: usize| serde_json::json!({"files": [first, (first + 1) % wanted], "count": 1 + first});
        let pair = |first: usize| (first, (first + 1) % wanted, 1 + first);
        let demand = serde_json::json!({
            "format": "broadcast-wheel-scenario",
            "version": 1,
            "names": names[..wanted],
            "imply": (0..wanted).map(pair).collect::<Vec<_>>(),
            "visits": (0..wanted).map(visit).collect::<Vec<_>>(),
        }).to_string();
        let rows = names.iter().zip(&sizes).map(|(name, size)| vec!["p".into(), name.to_string(), size.to_string()]);
        save("round-sizes.csv", csv(&["provider", "file", "size"], rows));
        let input = format!("- --problem {problem}{of_clients}");
        let terms = format!("{input}{rate} --catalogue round-sizes.csv{on_air}");
        let solve = format!("solve {terms} --evaluations 2000 --threads 1");
        let timetable = run(&format!("{solve} --timetable"), &demand);
        prop_assume!(!timetable.as_ref().is_err_and(|cause| cause.contains("after the split, files")));
        save("round-timetable.csv", timetable.unwrap());

        let solved = json(&solve, &demand);
        let in_its_unit = if rate.is_empty() { "access_time" } else { "access_time_seconds" };
        for (flags, field, as_solved) in [
            (terms.clone(), "access_time", "access_time"),
            (format!("{input}{rate} --skip-missing"), "access_time", "access_time"),
            (format!("{input}{rate}{on_air} --skip-missing"), "access_time", "access_time"),
            (format!("{input} --skip-missing"), "access_time", in_its_unit),
        ] {
            let evaluated = json(&format!("evaluate {flags} --schedule round-timetable.csv"), &demand);
            prop_assert_eq!(&evaluated["schedule"], &solved["schedule"], "{}", flags);
            let ratio = number(&evaluated[field]) / number(&solved[as_solved]);
            prop_assert!((ratio - 1.0).abs() < 1e-8, "{} with {}", ratio, flags);
        }
    }
}
