//! `compare`, against `solve`.

use broadcast_wheel::model::Problem;
use serde_json::Value;

use crate::{
    command_line::{json, run},
    support::*,
};

const SEARCHES: &str = "phc,phc:max=5,rp,climb:move=reverse,anneal:move=insert,tabu,genetic";

fn assert_each_run_is_a_solve(compared: &Value, flags: &str, data: impl Fn(u64) -> String) {
    for one in compared["runs"].as_array().unwrap() {
        let (search, seed) = (one["search"].as_str().unwrap(), one["seed"].as_u64().unwrap());
        let solved = json(&format!("solve - {flags} --algorithm {search} --seed {seed}"), &data(seed));
        assert_eq!(
            [&one["access_time"], &one["evaluations"]],
            [&solved["access_time"], &solved["evaluations"]],
            "{one}"
        );
    }
}

#[test]
fn on_fresh_instances_each_run_equals_solve_with_its_seed() {
    let generated = |seed| run(&format!("generate --groups 3,8,11 --seed {seed}"), "").unwrap();
    for (flags, more) in [("--problem imply --evaluations 700", ",sweep,derandomised"), ("--problem and", "")] {
        let compared =
            json(&format!("compare --groups 3,8,11 --searches {SEARCHES}{more} {flags} --seeds 2 --seed 7"), "");
        assert_eq!(compared["runs"][1]["seed"], 8);
        assert_each_run_is_a_solve(&compared, flags, generated);
    }
}

#[test]
fn on_a_file_and_on_a_carousel_each_run_equals_solve_with_its_seed() {
    let data = "a,b,c\nb,d\na,c\nd,e,a\ne,b\na,b\n";
    for flags in ["--problem aoi --evaluations 200", "--problem and --whole-visits --repeats auto --evaluations 200"] {
        let compared = json(&format!("compare - --searches phc,anneal,sweep {flags} --seeds 2"), data);
        assert_eq!(compared["runs"].as_array().unwrap().len(), 6);
        assert_each_run_is_a_solve(&compared, flags, |_| data.into());
    }
}

#[test]
fn the_pairs_follow_from_the_runs_on_any_number_of_threads() {
    let [one, two] = [1, 2].map(|threads| {
        json(
            &format!("compare --groups 4,9,15 --searches rp,anneal,rp --evaluations 900 --seeds 8 --threads {threads}"),
            "",
        )
    });
    assert_eq!(one, two);
    let figures = |pair: &Value| ["wins", "ties", "losses", "p", "p_holm"].map(|field| pair[field].as_f64().unwrap());
    let pairs: Vec<_> = one["pairs"].as_array().unwrap().iter().map(figures).collect();
    let p = 2.0 / 256.0;
    assert_eq!(pairs, [[0.0, 0.0, 8.0, p, 3.0 * p], [0.0, 8.0, 0.0, 1.0, 1.0], [8.0, 0.0, 0.0, p, 3.0 * p]]);
    assert_eq!(
        [&one["pairs"][0]["a"], &one["ranking"][0]["search"], &one["yardstick"]],
        ["rp", "anneal", "proven optimum"]
    );
}

#[test]
fn a_share_is_measured_from_a_random_order_to_the_optimum() {
    let scenario = grouped(&[3, 7], 1);
    let all = all_access_times(&scenario, Problem::Or);
    let (mean, least) = (all.iter().sum::<f64>() / all.len() as f64, all.iter().copied().fold(f64::MAX, f64::min));
    let found = &json("compare --groups 3,7 --problem or --searches rp --evaluations 3 --seeds 1", "")["runs"][0];
    let share = 100.0 * (mean - found["access_time"].as_f64().unwrap()) / (mean - least);
    assert_close(found["share"].as_f64().unwrap(), share, 1e-6);
}

#[test]
fn a_varied_setting_gives_one_search_for_each_value_and_leaves_the_others() {
    let names = |flags: &str| -> Vec<String> {
        let compared = json(&format!("compare --groups 3,7 --seeds 1 {flags}"), "");
        compared["runs"].as_array().unwrap().iter().map(|one| one["search"].as_str().unwrap().into()).collect()
    };
    assert_eq!(names("--searches phc,rp --vary max:3,9"), ["phc:max=3", "phc:max=9", "rp"]);
    assert_eq!(
        names("--searches tabu,tabu:move=reverse --vary move=swap,insert"),
        ["tabu:move=swap", "tabu:move=insert"]
    );
    assert_eq!(names("--searches rp --vary tries:5,50"), ["rp for 5", "rp for 50"]);
}

#[test]
fn a_comparison_past_a_limit_is_refused_with_its_cause() {
    let cases = [
        (format!("--searches {}", ["rp"; 25].join(",")), "at most 24 searches"),
        ("--seeds 1001".into(), "1..=1000"),
        ("--searches rp --evaluations 1000000000 --seeds 1000".into(), "the limit is one day"),
        (format!("--seed {} --seeds 2", u64::MAX), "would pass the largest"),
        ("--searches rp --vary tenure:1,2".into(), "none of the searches has the setting tenure"),
        ("--searches exact".into(), "is a proof"),
        ("--repeats auto".into(), "cannot be used with"),
    ];
    for (flags, cause) in cases {
        let error = run(&format!("compare --groups 20,50 {flags}"), "").unwrap_err();
        assert!(error.contains(cause), "{flags}: {error}");
    }
}
