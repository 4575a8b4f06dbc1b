//! Each remedy that `solve` offers makes it succeed.

use super::command_line::save;
use crate::{command_line::run, support::*};

/// The flags for each remedy in an error.
fn remedies(error: &str) -> Vec<String> {
    let Some((_, advice)) = error.trim().rsplit_once("; ") else { return Vec::new() };
    let flags = |remedy: &str| -> String {
        let value = |words: &str| Some(remedy.split_once(words)?.1.split([' ', ')']).next()?.to_owned());
        let values = [("stretch", "stretch of "), ("split", "--split "), ("bit-rate", "bit rate of ")];
        values.iter().filter_map(|(flag, words)| Some(format!(" --{flag} {}", value(words)?))).collect()
    };
    advice.split(", or ").map(flags).collect()
}

#[test]
fn under_any_problem_with_shares_and_max_waits_together() {
    let [mut splits, mut stretches, mut both] = [0; 3];
    for seed in 0..60 {
        let mut random = random(seed);
        let mut catalogue = format!("file,size,provider,max_wait\nf0,100,x,{}\n", 1 + random.below(8));
        for file in 1..6 {
            let size = random.log_uniform([100.0, 6_000.0]).round();
            catalogue += &format!("f{file},{size},{},\n", if file < 2 { "x" } else { "y" });
        }
        save("remedies.csv", catalogue);
        let problem = ["and", "or", "imply", "aoi"][seed as usize % 4];
        let shares = 20 + 10 * random.below(7);
        let solve = |changes: &str| {
            let usual = [" --stretch 1.1", " --bit-rate 8kbit"]
                .map(|flag| if changes.contains(flag.rsplit_once(' ').unwrap().0) { "" } else { flag });
            let terms = format!("--catalogue remedies.csv --shares x={shares},y={}{}", 100 - shares, usual.concat());
            run(&format!("solve - --as visits --problem {problem} {terms}{changes} --evaluations 99"), "f0,f1\nf2,f3\n")
        };
        let Err(error) = solve("") else { continue };
        let remedies = remedies(error.lines().last().unwrap());
        assert!(!remedies.is_empty(), "{error}");
        for remedy in remedies {
            assert!(solve(&remedy).is_ok(), "{problem}: {remedy} in {error}");
            splits += usize::from(remedy.contains("--split"));
            *(if remedy.contains("--bit-rate") { &mut both } else { &mut stretches }) +=
                usize::from(remedy.contains("--stretch"));
        }
    }
    assert!(splits > 0 && stretches > 0 && both > 0, "{splits}, {stretches}, {both}");
}
