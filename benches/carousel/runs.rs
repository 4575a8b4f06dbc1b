//! Timed runs, and the tables that show them.

use std::sync::Arc;

use broadcast_wheel::{
    model::{Mix, Problem, Scenario, carousel::Carousel},
    search::{Budget, SearchSpec},
    study::{
        case::Case,
        solving::{Executor, SearchRequest},
    },
    terms::RepeatMode,
};

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Whole visits, with the usual stretch.
pub fn carousel(scenario: &Scenario, problem: Problem, mode: RepeatMode) -> Arc<Carousel> {
    let scenario = scenario.with_terms(&|terms| (terms.whole_visits, terms.repeat_mode) = (true, Some(mode)));
    Arc::new(Carousel::new(&scenario.expect("the demand holds visits"), problem.mix(Mix::PAPER)))
}

/// The access time that `search` reaches.
pub fn timed(
    carousel: &Arc<Carousel>,
    seed: u64,
    (threads, seconds): (usize, f64),
    search: SearchSpec,
) -> Outcome<f64> {
    let case = Case::new(Arc::new(carousel.given().clone()), carousel.mix())?;
    let request = SearchRequest::new(&search, seed, Budget::Seconds(seconds));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
    let best = pool.install(|| Executor::SILENT.solve(&case, &request))?.order;
    carousel.check(&best.lap())?;
    Ok(best.access_time)
}

pub fn print_header(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn mark(holds: bool) -> &'static str {
    if holds { "" } else { " ✗" }
}
