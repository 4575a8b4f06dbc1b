//! The cases of `targets.csv`, whose columns are `visits,catalogue,problem,once,square_root,first_experiment`.

use std::{fs, path::Path, sync::Arc};

use broadcast_wheel::{
    formats::read::{ReadOptions, read, read_catalogue},
    model::carousel::Carousel,
    search::{SearchSpec, lap::lower_bound},
    terms::RepeatMode,
};

use crate::runs::{Outcome, carousel, mark, print_header, timed};

#[derive(serde::Deserialize)]
struct Row {
    visits: String,
    catalogue: Option<String>,
    problem: String,
    once: f64,
    square_root: f64,
    first_experiment: f64,
}

impl Row {
    fn all(folder: &Path) -> Outcome<Vec<Self>> {
        Ok(csv::Reader::from_path(folder.join("targets.csv"))?.deserialize().collect::<Result<_, _>>()?)
    }

    fn label(&self) -> String {
        let name = self.visits.rsplit('/').next().unwrap_or_default();
        format!("{name}{}, {}", if self.catalogue.is_some() { " with sizes" } else { "" }, self.problem)
    }

    fn carousel(&self, folder: &Path) -> Outcome<Arc<Carousel>> {
        let options = ReadOptions::default();
        let mut scenario = read(&fs::read(folder.join(&self.visits))?, &options, &|_| ())?.scenario;
        if let Some(name) = &self.catalogue {
            scenario = scenario.with_catalogue(&read_catalogue(&fs::read(folder.join(name))?, &options)?)?;
        }
        Ok(carousel(&scenario, self.problem.parse()?, RepeatMode::Auto))
    }
}

/// A row is reached when the result is at most the share `leeway` above the first experiment's.
pub fn reach(folder: &Path, seed: u64, effort: (usize, f64), leeway: f64) -> Outcome<()> {
    let columns = ["case", "once", "square-root rule", "first experiment", "ours", "against it", "bound"];
    print_header(&format!("{} s on {} thread(s), seed {seed}", effort.1, effort.0), &columns);
    let (rows, mut reached) = (Row::all(folder)?, 0);
    for row in &rows {
        let (carousel, Row { once, square_root, first_experiment: target, .. }) = (row.carousel(folder)?, row);
        let ours = timed(&carousel, seed, effort, SearchSpec::sweep())?;
        let (label, above, bound) = (row.label(), ours / target - 1.0, lower_bound(&carousel));
        let verdict = format!("{:+.1}%{}", 100.0 * above, mark(above <= leeway));
        println!("| {label} | {once:.2} | {square_root:.2} | {target:.2} | {ours:.2} | {verdict} | {bound:.2} |");
        reached += usize::from(above <= leeway);
    }
    println!("\n{reached} of {} rows reached", rows.len());
    Ok(())
}

/// The paper's open problem: the repeats are given, here by the square-root rule, and only the order is free.
pub fn race(folder: &Path, seed: u64) -> Outcome<()> {
    const EFFORT: (usize, f64) = (1, 1.0);
    let columns = ["case", "random order", "RP", "PHC", "evenly spaced", "lap search"];
    print_header(&format!("Given repeats, 1 s on one thread, seed {seed}"), &columns);
    for row in Row::all(folder)? {
        let free = row.carousel(folder)?;
        let (lap, files) = (free.square_root_lap(), free.contract().files());
        let given =
            free.scenario().with_terms(&|terms| terms.repeats = lap.repeats(files).into_iter().map(Some).collect())?;
        let given = carousel(&given, row.problem.parse()?, RepeatMode::Given);
        let waits = [
            given.random_mean(&lap),
            timed(&given, seed, EFFORT, SearchSpec::rp())?,
            timed(&given, seed, EFFORT, SearchSpec::phc())?,
            given.access_time(&lap),
            timed(&given, seed, EFFORT, SearchSpec::sweep())?,
        ];
        println!("| {} | {} |", row.label(), waits.map(|wait| format!("{wait:.2}")).join(" | "));
    }
    Ok(())
}
