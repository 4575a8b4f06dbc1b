//! Sweep and the bound against `targets.csv`, whose columns are
//! `file,problem,files,random_mean,peers_10s,best_known,lower_bound`.

use std::sync::Arc;

use broadcast_wheel::{
    formats::read::{ReadOptions, read},
    model::{Mix, Objective, Problem},
    search::LowerBound,
};

use crate::options::{LONG, Options, Outcome, print_header};

/// A result this share of the gap from random to best known above a target still reaches it.
const TOLERANCE: f64 = 0.0005;

#[derive(serde::Deserialize)]
struct Targets {
    file: String,
    problem: String,
    random_mean: f64,
    peers_10s: f64,
    best_known: f64,
    lower_bound: f64,
}

/// Short runs have one thread and must reach the peers; long ones have two and must reach the best known.
pub fn run(options: &Options) -> Outcome<()> {
    let budgets = options.budgets(&[0.1, 1.0, LONG]);
    let title = |&seconds: &f64| format!("{seconds} s{}", if seconds < LONG { "" } else { ", 2 threads" });
    let judged: Vec<String> = budgets.iter().map(title).chain(["bound".into()]).collect();
    print_header(
        &[&["file", "problem", "peers", "best known", "bound to match"].map(String::from), &judged[..]].concat(),
    );
    let (mut rows, mut reached) = (0, vec![0; judged.len()]);
    for row in csv::Reader::from_path(options.folder.join("targets.csv"))?.deserialize() {
        let Targets { file, problem, random_mean, peers_10s: peers, best_known, lower_bound } = row?;
        if !options.keeps([&file, &problem]) {
            continue;
        }
        let scenario = read(&std::fs::read(options.folder.join(&file))?, &ReadOptions::default(), &|_| ())?.scenario;
        let scenario = Arc::new(scenario);
        let objective = Arc::new(Objective::new(&scenario, problem.parse::<Problem>()?.mix(Mix::PAPER)));
        if (objective.random_mean() - random_mean).abs() > 1e-4 {
            return Err(format!("{file} is not the instance that the targets are for").into());
        }
        let mut results = Vec::new();
        for &seconds in &budgets {
            let (threads, target) = if seconds < LONG { (1, peers) } else { (2, best_known) };
            let value = options.sweep(&scenario, objective.mix(), seconds, threads)?.access_time;
            results.push((value, value <= target + TOLERANCE * (random_mean - best_known)));
        }
        // The targets are printed to five decimals.
        let matches = |bound: f64| bound >= lower_bound - 1e-5;
        let mut bound = LowerBound::new(objective);
        while !bound.value().is_some_and(matches) && bound.step() {}
        let bound = bound.value().ok_or("the bound has no value")?;
        results.push((bound, matches(bound)));
        print!("| {file} | {problem} | {peers:.4} | {best_known:.4} | {lower_bound:.4} |");
        for (count, (value, holds)) in reached.iter_mut().zip(results) {
            *count += usize::from(holds);
            print!(" {value:.4}{} |", if holds { "" } else { " ✗" });
        }
        println!();
        rows += 1;
    }
    println!();
    judged.iter().zip(reached).for_each(|(title, count)| println!("{title}: {count} of {rows} rows reached"));
    Ok(())
}
