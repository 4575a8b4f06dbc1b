//! The three measurements.

use std::{fs, path::Path};

use broadcast_wheel::{
    formats::read::{self, Form, ReadOptions},
    model::{Mix, Problem, Request, Scenario},
    search::{Budget, SearchSpec},
    study::{
        case::Case,
        solving::{Executor, SearchRequest},
    },
};

use crate::{
    memory,
    runs::{Outcome, carousel_case, forecast, later_wait, numbers_as_names, scenario_of},
    sites::{Demand, KINDS, Kind},
};

const TEN_SECONDS: Budget = Budget::Seconds(10.0);

fn visits_in(path: &Path) -> Outcome<Scenario> {
    let options = ReadOptions { form: Some(Form::Visits), ..ReadOptions::default() };
    Ok(read::read(&fs::read(path)?, &options, &|_| ())?.scenario)
}

/// Plans on `NAME-earlier.csv` for each row of `targets.csv`, and prices the lap on `NAME-later.csv`.
pub fn later(folder: &Path, seeds: u64) -> Outcome<()> {
    println!(
        "case        problem  promised   later  / best peer  / square root  forecast  error  saving  unseen  (later)"
    );
    let mut errors = Vec::new();
    for row in csv::Reader::from_path(folder.join("targets.csv"))?.deserialize() {
        let (name, problem, _, unsmoothed, square_root, prototype, _): (String, String, f64, f64, f64, f64, f64) = row?;
        let mix = problem.parse::<Problem>()?.mix(Mix::PAPER);
        let case = carousel_case(&visits_in(&folder.join(format!("{name}-earlier.csv")))?, mix)?;
        let later = visits_in(&folder.join(format!("{name}-later.csv")))?;
        let mut sums = [0.0; 6];
        for seed in 1..=seeds {
            let (order, made) = forecast(&case, seed, TEN_SECONDS)?;
            let visits = later.visits().ok_or("there are no later visits")?;
            let (wait, unseen) = later_wait(&case, &order, visits, later.names());
            let saving = 1.0 - wait / later_wait(&case, &case.input_order, visits, later.names()).0;
            let estimate = made.estimate.ok_or("there are too few visits")?.access_time;
            for (sum, figure) in sums.iter_mut().zip([order.access_time, wait, estimate, saving, made.unseen, unseen]) {
                *sum += figure / seeds as f64;
            }
        }
        let [promised, wait, estimate, saving, unseen, truly_unseen] = sums;
        let error = 100.0 * (estimate / wait - 1.0);
        errors.push(error.abs());
        println!(
            "{name:11} {problem:7} {promised:9.1} {wait:7.1} {:12.3} {:14.3} {estimate:9.1} {error:5.1}% {:6.0}% {:6.0}% {:6.0}%",
            wait / unsmoothed.min(prototype),
            wait / square_root,
            100.0 * saving,
            100.0 * unseen,
            100.0 * truly_unseen,
        );
    }
    println!("mean error {:.1}%", errors.iter().sum::<f64>() / errors.len() as f64);
    Ok(())
}

/// How often the interval holds the wait of 40,000 further visits. One case in five is the paper's case.
pub fn coverage(first_seed: u64, seconds: f64) -> Outcome<()> {
    let [mut below, mut within, mut above] = [0; 3];
    for number in 0..100 {
        let seed = 100 * first_seed + number as u64;
        let mut demand = Demand::new(KINDS[number % 3], [90, 180, 300][number / 9 % 3], seed);
        let count = (200.0 * 25_f64.powf((number * 37 % 100) as f64 / 99.0)) as usize;
        let scenario = scenario_of(&demand.visits(count), demand.files);
        let mix = Mix::only(Request::ALL[number / 3 % 3]);
        let case = if number % 5 == 4 { Case::new(scenario.into(), mix)? } else { carousel_case(&scenario, mix)? };
        let (order, made) = forecast(&case, seed, Budget::Seconds(seconds))?;
        let (wait, _) = later_wait(&case, &order, &demand.visits(40_000), &numbers_as_names(demand.files));
        let estimate = made.estimate.ok_or("there are too few visits")?;
        below += usize::from(wait < estimate.low);
        within += usize::from((estimate.low..=estimate.high).contains(&wait));
        above += usize::from(wait > estimate.high);
    }
    println!("The true wait is within the interval {within} times, below it {below} times and above it {above} times.");
    Ok(())
}

/// What smoothing costs where the sample is large: the plan against a search of the same length on the visits as they are.
pub fn large(seed: u64) -> Outcome<()> {
    let mut demand = Demand::new(Kind::Pages, 1_000, seed);
    let scenario = scenario_of(&demand.visits(100_000), demand.files);
    for request in Request::ALL {
        let case = carousel_case(&scenario, Mix::only(request))?;
        let (plan, _) = forecast(&case, seed, TEN_SECONDS)?;
        let request = SearchRequest::new(&SearchSpec::sweep(), seed, Budget::Seconds(5.0));
        let fitted = Executor::SILENT.run(&case, &request)?.order;
        let cost = 100.0 * (plan.access_time / fitted.access_time - 1.0);
        println!(
            "{request:?}: the plan waits {:.2}, which is {cost:+.2}% on {:.2}",
            plan.access_time, fitted.access_time
        );
    }
    memory::peak().into_iter().for_each(|megabytes| println!("at most {megabytes:.0} MB"));
    Ok(())
}
