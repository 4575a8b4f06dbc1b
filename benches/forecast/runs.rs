//! A plan, and the wait that other visits have on it.

use std::collections::HashMap;

use broadcast_wheel::{
    model::{Mix, Order, Scenario, Visits, forecast::Forecast},
    search::Budget,
    study::{
        case::Case,
        solving::{Executor, SearchRequest},
    },
    terms::RepeatMode,
};

use crate::changes::in_time;

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Whole visits, with repeats as the search finds best.
pub fn carousel_case(scenario: &Scenario, mix: Mix) -> Outcome<Case> {
    let scenario = scenario.with_terms(&|terms| {
        terms.whole_visits = true;
        terms.repeat_mode = Some(RepeatMode::Auto);
    })?;
    Ok(Case::new(scenario.into(), mix)?)
}

/// Only the files that `visits` want, as a reader would list them.
pub fn scenario_of(visits: &Visits, files: usize) -> Scenario {
    let mut numbers = vec![None; files];
    let mut names = Vec::new();
    for &file in in_time(visits).flatten() {
        if numbers[file].is_none() {
            numbers[file] = Some(names.len());
            names.push(file.to_string());
        }
    }
    Scenario::from_visits(names, visits.renumbered(&numbers))
}

pub fn forecast(case: &Case, seed: u64, budget: Budget) -> Outcome<(Order, Forecast)> {
    let plan = Executor::SILENT.solve(case, &SearchRequest::forecast(seed, budget))?;
    Ok((plan.order, plan.forecast.ok_or("there is no forecast")?))
}

/// The mean wait of `later` visits without the files that the lap lacks, and the share of them that want such a file.
pub fn later_wait(case: &Case, order: &Order, later: &Visits, later_names: &[String]) -> (f64, f64) {
    let known: HashMap<&String, usize> = case.scenario.names().iter().zip(0..).collect();
    let numbers: Vec<Option<usize>> = later_names.iter().map(|name| known.get(name).copied()).collect();
    let served = later.renumbered(&numbers);
    let unseen = served.history().incomplete;
    (case.carousel().for_visits(served).access_time(&order.lap()), unseen)
}

pub fn numbers_as_names(files: usize) -> Vec<String> {
    (0..files).map(|file| file.to_string()).collect()
}
