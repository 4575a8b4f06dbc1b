//! `cargo bench --bench proofs -- [FOLDER]`: the triple bound and the proofs, on one thread.
//!
//! With no folder it runs on generated demand. A folder's pair lists (`from,to,weight`) are taken as IMPLY, and its
//! other files as LOLIB tables: a line with n, then the matrix. Files that are neither, or too large, are passed over.

use std::{
    error::Error,
    path::Path,
    sync::Arc,
    time::{Duration, Instant},
};

use broadcast_wheel::{
    formats::{
        link::FIGURE_1_GROUPS,
        read::{ReadOptions, read},
    },
    model::{Demand, Grouping, Mix, Objective, Pair, Problem, Scenario, generate},
    search::{Exact, LowerBound, Proof, Status, Verdict},
};

const PATIENCE: Duration = Duration::from_secs(30);
/// On a folder's cases, most of which cannot be proved once they have lasted this long.
const SHORT_PATIENCE: Duration = Duration::from_secs(10);
const MOST_LOLIB_ITEMS: usize = 100;

fn objective(scenario: &Scenario, problem: Problem) -> Arc<Objective> {
    Arc::new(Objective::new(scenario, problem.mix(Mix::PAPER)))
}

fn prove(objective: Arc<Objective>, patience: Duration) -> (Verdict, f64) {
    let (started, mut proof) = (Instant::now(), Proof::in_full(objective));
    while proof.step() && started.elapsed() < patience {}
    (proof.verdict().expect("the cheap bound takes less than a second"), started.elapsed().as_secs_f64())
}

/// Where the bound ends, and when it came within 0.01% of that.
fn rise(objective: Arc<Objective>) -> (f64, f64) {
    let (started, mut bound, mut history) = (Instant::now(), LowerBound::new(objective), Vec::new());
    while bound.step() {
        history.extend(bound.value().map(|value| (value, started.elapsed().as_secs_f64())));
    }
    let last = history[history.len() - 1].0;
    (last, history[history.partition_point(|&(value, _)| value < 0.9999 * last)].1)
}

fn summarise(title: &str, outcomes: &[(Verdict, f64)]) {
    let proved = outcomes.iter().filter(|(verdict, _)| verdict.status() == Status::Optimal).count();
    let mut times: Vec<f64> = outcomes.iter().map(|outcome| outcome.1).collect();
    times.sort_by(f64::total_cmp);
    let (cases, median, longest) = (times.len(), times[times.len() / 2], times[times.len() - 1]);
    println!("{title}: {proved} of {cases} proved; median {median:.3} s, longest {longest:.3} s");
}

/// How much of the possible saving on Figure 1's groups is certain once a proof has done all it can.
fn certified_shares(problem: Problem) {
    let (mut least_share, mut longest) = (1.0f64, 0.0f64);
    for seed in 1..=10 {
        let objective = objective(&generate(&Grouping::known(&FIGURE_1_GROUPS), seed), problem);
        let (verdict, seconds) = prove(objective.clone(), PATIENCE);
        least_share = least_share.min(verdict.share_closed(objective.random_mean()));
        longest = longest.max(seconds);
    }
    let (label, percent) = (problem.label(), 100.0 * least_share);
    println!("{label}, Figure 1's groups, seeds 1 to 10: at least {percent:.3}% certified, in {longest:.2} s at most");
}

fn generated_cases() {
    [Problem::And, Problem::Or].into_iter().for_each(certified_shares);
    let run = |problem: Problem, groups: &[usize], seeds: u64| {
        let grouping = Grouping::known(groups);
        let of_seed = |seed| prove(objective(&generate(&grouping, seed), problem), PATIENCE);
        let outcomes: Vec<_> = (1..=seeds).map(of_seed).collect();
        summarise(&format!("{}, groups {grouping}", problem.label()), &outcomes);
    };
    run(Problem::Imply, &FIGURE_1_GROUPS, 20);
    run(Problem::Imply, &[35], 5);
    for problem in [Problem::And, Problem::Or, Problem::Aoi] {
        run(problem, &[2, 7, 10, 12, 15], 5);
        run(problem, &[15], 5);
    }
}

/// Proves a LOLIB table as IMPLY, with one more file that balances each item's row and column.
fn lolib_table(name: &str, text: &str) -> Option<(Verdict, f64)> {
    let numbers: Vec<f64> = text.split_whitespace().map(|number| number.parse().ok()).collect::<Option<_>>()?;
    let (items, cells) = numbers.split_first().map(|(&items, cells)| (items as usize, cells))?;
    if cells.len() != items * items || items > MOST_LOLIB_ITEMS {
        return None;
    }
    let pair = |from, to, weight| Pair { from, to, weight };
    let balance = |item: usize| match (0..items).map(|k| cells[k * items + item] - cells[item * items + k]).sum() {
        surplus @ 0.0.. => pair(item, items, surplus),
        deficit => pair(items, item, -deficit),
    };
    let within = cells.iter().enumerate().map(|(cell, &weight)| pair(cell / items, cell % items, weight));
    let pairs = within.chain((0..items).map(balance)).filter(|pair| pair.from != pair.to && pair.weight > 0.0);
    let names = (0..=items).map(|file| file.to_string()).collect();
    let scenario = Scenario::from_pairs(names, Demand::new(pairs.collect()));
    let (verdict, seconds) = prove(objective(&scenario, Problem::Imply), SHORT_PATIENCE);
    let is_forward = |&cell: &usize| {
        let schedule = verdict.best.schedule();
        let place = |item| schedule.distance(items, item);
        place(cell / items) < place(cell % items)
    };
    let kept: f64 = (0..cells.len()).filter(is_forward).map(|cell| cells[cell]).sum();
    println!("{name}: {kept} above the diagonal, {:?} after {seconds:.3} s", verdict.status());
    Some((verdict, seconds))
}

fn pair_list(name: &str, text: &str) -> Option<()> {
    let scenario = read(text.as_bytes(), &ReadOptions::default(), &|_| ()).ok()?.scenario;
    let objective = objective(&scenario, Problem::Imply);
    Exact::check_size(&objective).ok()?;
    let ((bound, near), (verdict, seconds)) = (rise(objective.clone()), prove(objective, SHORT_PATIENCE));
    println!(
        "{name}, {} files: bound {bound:.4}, within 0.01% of it after {near:.3} s; \
         best {:.4}, bound {:.4}, {:?} after {seconds:.3} s",
        scenario.files(),
        verdict.best.access_time,
        verdict.bound,
        verdict.status()
    );
    Some(())
}

fn folder_cases(folder: &Path) -> Result<(), Box<dyn Error>> {
    let mut paths = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    let mut tables = Vec::new();
    for path in paths.iter().filter(|path| path.is_file()) {
        let (name, text) = (path.strip_prefix(folder)?.display().to_string(), std::fs::read_to_string(path)?);
        if text.starts_with("from,to,weight") {
            pair_list(&name, &text);
        } else {
            tables.extend(lolib_table(&name, &text));
        }
    }
    if !tables.is_empty() {
        summarise("LOLIB tables", &tables);
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    match std::env::args().skip(1).find(|argument| !argument.starts_with("--")) {
        Some(folder) => folder_cases(Path::new(&folder))?,
        None => generated_cases(),
    }
    Ok(())
}
