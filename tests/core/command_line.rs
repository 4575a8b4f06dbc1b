use std::{
    io::Write,
    process::{Child, Command, Stdio},
};

use broadcast_wheel::model::Problem;
use serde_json::Value;

use crate::support::*;

const PROGRAM: &str = env!("CARGO_BIN_EXE_broadcast-wheel");

fn start(arguments: &str, input: &str) -> Child {
    start_with(Command::new(PROGRAM), arguments, input)
}

/// The tests may themselves run with Ctrl-C ignored, so what the program inherits is set outright.
#[cfg(target_os = "linux")]
fn start_with_ctrl_c(handling: &str, arguments: &str, input: &str) -> Child {
    let mut command = Command::new("env");
    command.args([&format!("--{handling}-signal=INT"), PROGRAM]);
    start_with(command, &format!("{arguments} --json"), input)
}

fn start_with(mut command: Command, arguments: &str, input: &str) -> Child {
    command.args(arguments.split(' ')).current_dir(env!("CARGO_TARGET_TMPDIR"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A command that refuses its flags never reads its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

/// Standard output where the command succeeds, and standard error where it fails.
fn finish(child: Child) -> Result<String, String> {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

pub fn run(arguments: &str, input: &str) -> Result<String, String> {
    finish(start(arguments, input))
}

/// Standard error of a command that succeeds.
pub fn notes(arguments: &str, input: &str) -> String {
    let output = start(arguments, input).wait_with_output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

pub fn json(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&run(&format!("{arguments} --json"), input).unwrap()).unwrap()
}

#[test]
fn every_algorithm_reports_a_schedule_that_evaluate_agrees_with() {
    let scenario = run("generate --groups 3,5,8 --seed 4", "").unwrap();
    let least = brute_force(&grouped(&[3, 5, 8], 4), Problem::Aoi);
    for algorithm in ["sweep --evaluations 50000", "sweep --time 0.01", "phc", "rp", "exact"] {
        let solved = json(&format!("solve - --problem aoi --algorithm {algorithm}"), &scenario);
        let names: Vec<&str> =
            solved["schedule"].as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect();
        std::fs::write(format!("{}/order.txt", env!("CARGO_TARGET_TMPDIR")), names.join("\r\n")).unwrap();
        let evaluated = json("evaluate - --problem aoi --schedule order.txt", &scenario);
        assert_eq!(
            (&solved["access_time"], &solved["random_mean"]),
            (&evaluated["access_time"], &evaluated["random_mean"])
        );
        assert!(
            solved["lower_bound"].as_f64().unwrap() <= least + 1e-9
                && least <= solved["access_time"].as_f64().unwrap() + 1e-9
        );
        assert!(solved["evaluations"].as_u64().unwrap() > 0 && solved["seconds"].is_f64());
        assert_eq!(solved["proven_optimal"], solved["access_time"].as_f64().unwrap() < least + 1e-10, "{algorithm}");
    }
}

#[test]
fn any_algorithm_is_proven_optimal_where_it_meets_the_bound_and_only_there() {
    let scenario = run("generate --groups 7,18,22,35,40,42,47,50", "").unwrap();
    let [exact, sweep, phc] = ["exact", "sweep", "phc --evaluations 1000"]
        .map(|algorithm| json(&format!("solve - --problem imply --algorithm {algorithm}"), &scenario));
    assert_eq!([&exact, &sweep, &phc].map(|solved| solved["proven_optimal"] == true), [true, true, false]);
    assert_eq!(exact["lower_bound"], exact["access_time"]);
    assert_close(phc["lower_bound"].as_f64().unwrap(), exact["access_time"].as_f64().unwrap(), 5e-9);
}

/// The JSON of a search that would not end by itself, after Ctrl-C. Linux tells when the handler is in place.
#[cfg(target_os = "linux")]
pub fn interrupted(arguments: &str, input: &str) -> Value {
    let child = start_with_ctrl_c("default", arguments, input);
    let catches_ctrl_c = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(caught.trim(), 16).unwrap() & 2 != 0
    };
    while !catches_ctrl_c() {
        std::thread::yield_now();
    }
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    serde_json::from_str(&finish(child).unwrap()).unwrap()
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_prints_the_best_order_so_far() {
    let scenario = run("generate --groups 90", "").unwrap();
    for algorithm in ["exact", "sweep --time 1000", "rp --time 1000"] {
        let solved = interrupted(&format!("solve - --problem imply --algorithm {algorithm}"), &scenario);
        assert_eq!(
            (solved["schedule"].as_array().unwrap().len(), &solved["proven_optimal"]),
            (90, &Value::Bool(false))
        );
        assert!(solved["lower_bound"].as_f64().unwrap() < solved["access_time"].as_f64().unwrap());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_ctrl_c_that_the_parent_ignores_stays_ignored() {
    // More than a pipe holds, so the program is running by the time that all of it is written.
    let input = "a,b,1\nb,c,2\n".repeat(20_000);
    let mut child = start_with_ctrl_c("ignore", "solve - --problem and --algorithm rp --evaluations 3000000", &input);
    while child.try_wait().unwrap().is_none() {
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    }
    let solved: Value = serde_json::from_str(&finish(child).unwrap()).unwrap();
    assert_eq!(solved["evaluations"], 3_000_000);
}

#[test]
fn plain_output_is_the_schedule_alone() {
    let order = run("solve - --problem imply --algorithm exact", "a,b,3\nb,c,2\nc,a,1\n").unwrap();
    assert!("a\nb\nc\na\nb\n".contains(&order) && order.lines().count() == 3, "{order}");
}

#[test]
fn visits_are_replayed_on_the_schedule_and_on_the_inputs_order() {
    let solved = json("solve - --problem imply --algorithm exact", "a\nb\nc,b,a\n");
    // Single files wait 2.5; the long visit adds two steps of 1 slot, or of 2 in the order a, b, c.
    assert_close(solved["visit_wait"]["schedule"].as_f64().unwrap(), 2.5 + 2.0 / 3.0, 1e-12);
    assert_close(solved["visit_wait"]["input_order"].as_f64().unwrap(), 2.5 + 4.0 / 3.0, 1e-12);
}

#[test]
fn bad_input_fails_with_its_cause() {
    std::fs::write(format!("{}/short.txt", env!("CARGO_TARGET_TMPDIR")), "a\n").unwrap();
    let (pairs, large) = ("a,b,1\nb,c,2\n", run("generate --groups 16", "").unwrap());
    let cases = [
        ("solve missing.csv --problem and", "", "missing.csv"),
        ("solve - --problem and", "a,b,1\nb,c,-1\n", "standard input: line 2, cell 3"),
        ("solve - --problem and", "1,2,5\n2,3,7\n3,1,2\n", "--as"),
        ("solve - --problem and --algorithm exact", &large, "15 for AND"),
        ("solve - --problem imply --algorithm exact --evaluations 1", &large, "the budget ran out"),
        ("solve - --problem aoi --weights 1,-1,1", pairs, "not negative"),
        ("solve - --problem and --time -1", pairs, "above 0"),
        ("evaluate - --problem and --schedule short.txt", pairs, "leaves out 2 of the files, first “b”"),
        ("generate --groups 5,3", "", "3 follows 5"),
    ];
    for (arguments, input, expected) in cases {
        let message = run(arguments, input).unwrap_err();
        assert!(message.contains(expected) && !message.contains("panicked"), "{arguments}: {message}");
    }
}

/// One column of an experiment's table for seed 1, without its blank cells.
fn column(experiment: &str, name: &str) -> Vec<f64> {
    let table = run(&format!("paper {experiment} --seeds 1 --csv"), "").unwrap();
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let place = reader.headers().unwrap().iter().position(|header| header == name).unwrap();
    reader.records().filter_map(|row| row.unwrap()[place].parse().ok()).collect()
}

#[test]
fn the_experiments_measure_phc_against_the_optimum_that_solve_proves() {
    let above_optimum = |groups: &str, setting: &str| {
        let scenario = run(&format!("generate --groups {groups}"), "").unwrap();
        let solved = |flags: &str| json(&format!("solve - --problem imply --algorithm {flags}"), &scenario);
        let [phc, exact] = [&format!("phc {setting}"), "exact"].map(|flags| solved(flags)["access_time"].as_f64());
        100.0 * (phc.unwrap() / exact.unwrap() - 1.0)
    };
    let cases = [
        ("max", 2, above_optimum("7,18,22,35,40,42,47,50", "--max-failures 300")),
        ("climbs", 2, above_optimum("7,18,22,35,40,42,47,50", "--climbs 100")),
        ("table1", 4, above_optimum("5,8,13,20,25", "--climbs 75")),
    ];
    for (experiment, row, expected) in cases {
        assert_close(column(experiment, "PHC above optimum (%)")[row], expected, 1e-5);
    }
}

#[test]
fn paper_prints_every_row() {
    for (experiment, rows) in [("table1", 20), ("table2", 44), ("figure1", 4), ("max", 4), ("climbs", 4)] {
        assert_eq!(run(&format!("paper {experiment} --seeds 1 --csv"), "").unwrap().lines().count(), 1 + rows);
    }
}

/// Each line has the arguments of `solve`, and what a release gave for them. Never edit them: forecasts that
/// have been corrected since are in a file of their own.
#[test]
fn seeded_results_stay_as_they_were_released_on_any_number_of_threads() {
    let scenario = run("generate --groups 7,18,22,35,40,42,47,50 --seed 2", "").unwrap();
    let read = |lines: &str| -> Vec<Value> { lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect() };
    let corrected = read(include_str!("../fixtures/seeded-forecasts.jsonl"));
    let released = read(include_str!("../fixtures/seeded-results.jsonl"));
    for (mut pinned, threads) in released.into_iter().zip([1, 3, 2].into_iter().cycle()) {
        if let Some(line) = corrected.iter().find(|line| line["solve"] == pinned["solve"]) {
            ["forecast", "evaluations"].into_iter().for_each(|field| pinned[field] = line[field].clone());
        }
        let arguments = pinned["solve"].as_str().unwrap().replace("www/", concat!(env!("CARGO_MANIFEST_DIR"), "/www/"));
        let solved = json(&format!("solve {arguments} --threads {threads}"), &scenario);
        let hash = names_in(&solved)
            .join("\n")
            .bytes()
            .fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
        let found = serde_json::json!({
            "solve": pinned["solve"],
            "evaluations": solved["evaluations"],
            "access_time": solved["access_time"],
            "schedule_hash": hash,
            "forecast": solved["forecast"]["access_time"],
        });
        assert_eq!(found, pinned);
    }
}

pub fn names_in(solved: &Value) -> Vec<&str> {
    solved["schedule"].as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect()
}
