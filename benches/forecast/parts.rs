//! The measurements.

use std::{fs, path::Path};

use broadcast_wheel::{
    formats::read::{self, Form, ReadOptions},
    model::{Mix, Problem, Request, Scenario, Visits},
    search::{Budget, SearchSpec},
    study::{
        case::Case,
        solving::{Executor, SearchRequest},
    },
};

use crate::{
    changes::{CHANGES, Change, in_time},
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

/// How forecasts have fared in the period that followed.
#[derive(Default)]
struct Record {
    /// Of each forecast: its high over its low, and how far off its wait and its share of new files were.
    widths: Vec<f64>,
    errors: Vec<f64>,
    unseen_errors: Vec<f64>,
    held: usize,
    warned: usize,
    held_or_warned: usize,
    /// Where a saving was claimed, and the next period waited longer than with each file once.
    false_savings: usize,
}

impl Record {
    /// The files of both periods have numbers below `files`.
    fn add(&mut self, case: &Case, next: &Visits, files: usize, seed: u64, seconds: f64) -> Outcome<()> {
        let (order, made) = forecast(case, seed, Budget::Seconds(seconds))?;
        let estimate = made.estimate.ok_or("there are too few visits")?;
        let (wait, unseen) = later_wait(case, &order, next, &numbers_as_names(files));
        let baseline = later_wait(case, &case.input_order, next, &numbers_as_names(files)).0;
        let (holds, warns) = ((estimate.low..=estimate.high).contains(&wait), !made.warnings().is_empty());
        self.widths.push(estimate.high / estimate.low);
        self.errors.push((estimate.access_time / wait - 1.0).abs());
        self.unseen_errors.push((made.unseen - unseen).abs());
        self.held += usize::from(holds);
        self.warned += usize::from(warns);
        self.held_or_warned += usize::from(holds || warns);
        self.false_savings += usize::from(estimate.saving > Some(0.0) && wait > baseline);
        Ok(())
    }

    fn print(mut self, name: &str) {
        self.widths.sort_by(f64::total_cmp);
        let cases = self.widths.len();
        let percent = |errors: &[f64]| 100.0 * errors.iter().sum::<f64>() / cases as f64;
        println!(
            "{name}: of {cases}, {} hold, {} warn, {} do either, and {} claim a false saving. The median high/low is {:.2}. \
             The wait is off by {:.1}% on average, and the share of new files by {:.1} points.",
            self.held,
            self.warned,
            self.held_or_warned,
            self.false_savings,
            self.widths.get(cases / 2).unwrap_or(&f64::NAN),
            percent(&self.errors),
            percent(&self.unseen_errors),
        );
    }
}

/// Cuts a list of visits into windows of `count`, and prices each window's plan on the next, for AND, OR and IMPLY.
pub fn windows(path: &Path, count: usize, seed: u64, seconds: f64) -> Outcome<()> {
    let all = visits_in(path)?;
    let visits: Vec<Vec<usize>> = in_time(all.visits().ok_or("there are no visits")?).cloned().collect();
    let windows: Vec<Visits> =
        visits.chunks_exact(count).map(|window| Visits::in_time_order(window.to_vec())).collect();
    let mut record = Record::default();
    for (log, next) in windows.iter().zip(windows.iter().skip(1)) {
        for request in Request::ALL {
            let case = carousel_case(&scenario_of(log, all.files()), Mix::only(request))?;
            record.add(&case, next, all.files(), seed, seconds)?;
        }
    }
    record.print(&path.display().to_string());
    Ok(())
}

/// Made-up sites of 200 to 5,000 visits: 100 steady ones, and 30 for each change. One in five is the paper's case.
pub fn coverage(first_seed: u64, seconds: f64) -> Outcome<()> {
    for change in CHANGES {
        let mut record = Record::default();
        for number in 0..if change == Change::Steady { 100 } else { 30 } {
            let seed = 100 * first_seed + number as u64;
            let mut demand = Demand::new(KINDS[number % 3], [90, 180, 300][number / 9 % 3], seed);
            let count = (200.0 * 25_f64.powf((number * 37 % 100) as f64 / 99.0)) as usize;
            let [log, next] = change.periods(&mut demand, count, seed);
            let scenario = scenario_of(&log, 2 * demand.files);
            let mix = Mix::only(Request::ALL[number / 3 % 3]);
            let case = if number % 5 == 4 { Case::new(scenario.into(), mix)? } else { carousel_case(&scenario, mix)? };
            record.add(&case, &next, 2 * demand.files, seed, seconds)?;
        }
        record.print(&format!("{change:?}"));
    }
    Ok(())
}

/// What smoothing costs where the sample is large: the plan against a search of the same length on the visits as they are.
pub fn large(seed: u64) -> Outcome<()> {
    let mut demand = Demand::new(Kind::Pages, 1_000, seed);
    let scenario = scenario_of(&demand.visits(100_000), demand.files);
    for request in Request::ALL {
        let case = carousel_case(&scenario, Mix::only(request))?;
        let (plan, _) = forecast(&case, seed, TEN_SECONDS)?;
        let search = SearchRequest::new(&SearchSpec::sweep(), seed, Budget::Seconds(5.0));
        let fitted = Executor::SILENT.run(&case, &search)?.order;
        let cost = 100.0 * (plan.access_time / fitted.access_time - 1.0);
        println!(
            "{request:?}: the plan waits {:.2}, which is {cost:+.2}% on {:.2}",
            plan.access_time, fitted.access_time
        );
    }
    memory::peak().into_iter().for_each(|megabytes| println!("at most {megabytes:.0} MB"));
    Ok(())
}
