//! `cargo bench --bench searches -- quality [FIRST_SEED] [SEARCH...]`: the share of the possible saving that each search
//! finds. `cost`: what a try takes, against one of PHC.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let first_seed = arguments.iter().find_map(|word| word.parse().ok()).unwrap_or(1);
    let asks_for = |part: &str| arguments.is_empty() || arguments[0] == part;
    let mut written: Vec<&str> =
        arguments.iter().skip(1).map(String::as_str).filter(|word| word.parse::<u64>().is_err()).collect();
    if written.is_empty() {
        written = native::SEARCHES.into();
    }
    let searches = written.iter().map(|text| text.parse()).collect::<Result<Vec<_>, _>>()?;
    if asks_for("quality") {
        native::quality(&searches, first_seed);
    }
    if asks_for("cost") {
        native::cost(&searches);
    }
    Ok(())
}

#[cfg(target_arch = "wasm32")]
fn main() {}

#[cfg(not(target_arch = "wasm32"))]
mod native {
    use std::{sync::Arc, time::Instant};

    use broadcast_wheel::{
        common::{Purpose, Random},
        formats::link::FIGURE_1_GROUPS,
        model::{Demand, Grouping, Mix, Objective, Pair, Problem, Scenario, generate},
        search::{Search, SearchSetup, SearchSpec, Sweep},
    };
    use rayon::prelude::*;

    pub const SEARCHES: [&str; 12] = [
        "rp",
        "phc",
        "climb",
        "climb:move=insert",
        "climb:move=reverse",
        "anneal",
        "anneal:move=insert",
        "anneal:move=reverse",
        "tabu",
        "tabu:move=insert",
        "genetic",
        "derandomised",
    ];
    const INSTANCES: u64 = 30;
    const PROBLEMS: [Problem; 3] = [Problem::And, Problem::Or, Problem::Imply];
    const BUDGETS: [u64; 2] = [3_000, 30_000];
    /// About a tenth of a second.
    const SWEEPS_WORK: u64 = 100_000_000;

    type Demands = fn(u64) -> Scenario;
    const DEMANDS: [(&str, Demands); 3] = [
        ("Figure 1's groups", |seed| generate(&Grouping::known(&FIGURE_1_GROUPS), seed)),
        ("one group of 50 files", |seed| generate(&Grouping::known(&[50]), seed)),
        ("200 pairs of 50 files, with heavy-tailed weights", sparse),
    ];

    fn sparse(seed: u64) -> Scenario {
        let mut random = Random::new(seed, Purpose::Generator, 1);
        let pair =
            |number: usize| Pair { from: number % 50, to: random.below(50), weight: random.log_uniform([1.0, 100.0]) };
        Scenario::from_pairs(vec![String::new(); 50], Demand::new((0..200).map(pair).collect()))
    }

    /// PHC ends by itself, so it gets as many climbs, one after another, as the budget has room for.
    fn reached(spec: &SearchSpec, objective: &Arc<Objective>, seed: u64, mut tries: u64) -> f64 {
        let is_phc = spec.is_kind_of(&SearchSpec::phc());
        let spec = if is_phc { spec.clone().with_number("climbs", 1.0) } else { spec.clone() };
        let mut best = f64::INFINITY;
        for start in 0..if is_phc { tries } else { 1 } {
            if tries == 0 {
                break;
            }
            let mut search = SearchSetup::new(&spec, seed + (start << 32)).start(objective.clone(), tries);
            search.advance_to(u64::MAX);
            best = best.min(search.best_access_time());
            tries -= search.evaluations();
        }
        best
    }

    pub fn quality(searches: &[SearchSpec], first_seed: u64) {
        for (title, demand) in DEMANDS {
            println!("\n{title}, {INSTANCES} instances. 0 is a random order's mean, and 100 is Sweep's best.\n");
            println!(
                "| search | 3,000 tries: AND | OR | IMPLY | 30,000 tries: AND | OR | IMPLY |\n|{}",
                "---|".repeat(7)
            );
            let instance = |problem: Problem, seed| {
                let objective = Arc::new(Objective::new(&demand(seed), problem.mix(Mix::PAPER)));
                let mut sweep = Sweep::new(objective.clone(), seed);
                sweep.work_for(SWEEPS_WORK);
                (seed, objective, sweep.best_access_time())
            };
            let seeds = first_seed..first_seed + INSTANCES;
            let instances: [Vec<_>; 3] =
                PROBLEMS.map(|problem| seeds.clone().into_par_iter().map(|seed| instance(problem, seed)).collect());
            for search in searches {
                print!("| `{search}` |");
                for (tries, instances) in
                    BUDGETS.into_iter().flat_map(|tries| instances.iter().map(move |of| (tries, of)))
                {
                    let share = |(seed, objective, best): &(u64, Arc<Objective>, f64)| {
                        (objective.random_mean() - reached(search, objective, *seed, tries))
                            / (objective.random_mean() - best)
                    };
                    print!(" {:.1} |", 100.0 * instances.par_iter().map(share).sum::<f64>() / INSTANCES as f64);
                }
                println!();
            }
        }
    }

    /// Over runs of PHC's usual length. The searches take turns, and each one's quickest round counts.
    pub fn cost(searches: &[SearchSpec]) {
        let timed: Vec<SearchSpec> = [SearchSpec::phc()].into_iter().chain(searches.iter().cloned()).collect();
        println!("\nThe time of a try, as a multiple of PHC's.\n");
        let mut rows: Vec<String> = timed.iter().map(|search| format!("| `{search}` |")).collect();
        rows[0] = "| PHC, in ns |".into();
        for (groups, tries) in [(&FIGURE_1_GROUPS[..], 3_000), (&[40, 110, 150, 240, 290, 320, 400, 460, 500], 27_000)]
        {
            let scenario = generate(&Grouping::known(groups), 1);
            for problem in PROBLEMS {
                let objective = Arc::new(Objective::new(&scenario, problem.mix(Mix::PAPER)));
                let mut least = vec![f64::INFINITY; timed.len()];
                for seed in 1..=if tries > 3_000 { 3 } else { 100 } {
                    for (search, least) in timed.iter().zip(&mut least) {
                        let mut run = SearchSetup::new(search, seed).start(objective.clone(), tries);
                        let started = Instant::now();
                        run.advance_to(u64::MAX);
                        *least = least.min(1e9 * started.elapsed().as_secs_f64() / run.evaluations() as f64);
                    }
                }
                rows[0] += &format!(" {:.0} |", least[0]);
                rows.iter_mut()
                    .zip(&least)
                    .skip(1)
                    .for_each(|(row, time)| *row += &format!(" {:.1} |", time / least[0]));
            }
        }
        println!(
            "| search | n = 50: AND | OR | IMPLY | n = 500: AND | OR | IMPLY |\n|{}\n{}",
            "---|".repeat(7),
            rows.join("\n")
        );
    }
}
