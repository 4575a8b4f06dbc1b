//! `cargo bench --bench solver -- FOLDER [SEED] [--quick]`: Sweep and the bound against `FOLDER/targets.csv`,
//! whose columns are `file,problem,files,random_mean,peers_10s,best_known,lower_bound`.
//! `--quick` leaves out the 10-second runs.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use std::{path::Path, sync::Arc, time::Duration};

    use broadcast_wheel::{
        formats::read::{ReadOptions, read},
        model::{Mix, Objective, Problem},
        search::{
            LowerBound,
            solve::{Budget, Solver},
        },
    };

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

    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let Some(folder) = arguments.first().map(Path::new) else {
        println!("Give a folder of instances: cargo bench --bench solver -- FOLDER");
        return Ok(());
    };
    let seed = arguments.get(1).map_or(Ok(1), |seed| seed.parse())?;
    let runs =
        &[(0.1, 1), (1.0, 1), (10.0, 2)][..if std::env::args().any(|argument| argument == "--quick") { 2 } else { 3 }];
    let (mut rows, mut reached) = (0, [0; 4]);
    println!(
        "| file | problem | peers | 0.1 s | 1 s | best known | 10 s, 2 threads | bound to match | bound |\n|{}",
        "---|".repeat(9)
    );
    for row in csv::Reader::from_path(folder.join("targets.csv"))?.deserialize() {
        let Targets { file, problem, random_mean, peers_10s: peers, best_known, lower_bound: their_bound } = row?;
        let scenario = read(&std::fs::read(folder.join(&file))?, &ReadOptions::default(), &|_| ())?.scenario;
        let objective = Arc::new(Objective::new(&scenario, problem.parse::<Problem>()?.mix(Mix::PAPER)));
        assert!(
            (objective.random_mean() - random_mean).abs() < 1e-4,
            "{file} is not the instance that the targets are for"
        );
        let mut cells = [const { String::new() }; 4];
        let mut judge = |column: usize, value: f64, holds: bool| {
            reached[column] += usize::from(holds);
            cells[column] = format!("{value:.4}{}", if holds { "" } else { " ✗" });
        };
        for (column, &(seconds, threads)) in runs.iter().enumerate() {
            let solver = Solver {
                objective: objective.clone(),
                seed,
                budget: Budget::Time(Duration::from_secs_f64(seconds)),
                progress: &|_, _| (),
            };
            let value = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()?
                .install(|| solver.sweep())
                .best
                .access_time;
            judge(
                column,
                value,
                value <= if threads == 1 { peers } else { best_known } + TOLERANCE * (random_mean - best_known),
            );
        }
        let mut bound = LowerBound::new(objective);
        while bound.step() {}
        // The targets are printed to five decimals.
        let bound = bound.value().ok_or("the bound has no value")?;
        judge(3, bound, bound >= their_bound - 1e-5);
        let [tenth, second, long, bound] = cells;
        println!(
            "| {file} | {problem} | {peers:.4} | {tenth} | {second} | {best_known:.4} | {long} | {their_bound:.4} | {bound} |"
        );
        rows += 1;
    }
    let [tenth, second, long, bound] = reached;
    println!("\nOf {rows} rows: peers reached on {tenth} in 0.1 s and on {second} in 1 s; bound matched on {bound}.");
    if runs.len() > 2 {
        println!("Best known reached on {long} in 10 s.");
    }
    Ok(())
}

#[cfg(target_arch = "wasm32")]
fn main() {}
