//! One thread, many threads and the page's workers give one result.

use broadcast_wheel::{
    model::{Order, Problem, Scenario, Site},
    search::{Budget, Search, Sweep},
    study::{
        case::Case,
        job_runner::JobRunner,
        jobs::{Job, Output},
        solving::{Coordinator, Executor, SearchRequest, SerialSearch},
    },
};

use crate::support::*;

/// The search by itself, with no driver.
fn alone(case: &Case, search: &str, seed: u64, budget: u64) -> (Order, u64) {
    if search == "sweep" {
        let mut sweep = Sweep::new(case.objective().unwrap().clone(), seed);
        sweep.advance_to(budget);
        return (case.order_of(sweep.best().unwrap()), sweep.evaluations());
    }
    let ended = ended(search, case.pricing(), seed, budget);
    (case.order_of(ended.best().unwrap()), ended.evaluations())
}

#[test]
fn a_budget_in_evaluations_gives_one_result_on_any_number_of_threads() {
    let case = case_for(&random_scenario(40, 0.2, 4), Problem::Aoi);
    for (budget, threads) in [(7, 3), (1_003, 1), (1_003, 4), (40_000, 3), (2_500_000, 1), (2_500_000, 5)] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let searches = if budget < 100_000 { &["sweep", "phc", "rp", "anneal"][..] } else { &["sweep", "phc"] };
        for search in searches {
            let request = SearchRequest::new(&spec(search), 9, Budget::Evaluations(budget));
            let together = pool.install(|| Executor::SILENT.run(&case, &request)).unwrap();
            let serial = SerialSearch::run(&case, &request).unwrap();
            for found in [together, serial] {
                assert_eq!(
                    (found.order, found.evaluations),
                    alone(&case, search, 9, budget),
                    "{search}: {budget} on {threads}"
                );
            }
        }
    }
}

/// Up to six workers, of which a random one reports next. `goes_on` sees the coordinator after each report.
fn on_workers(
    case: &Case,
    request: &SearchRequest,
    goes_on: impl Fn(&dyn Coordinator) -> bool,
) -> Box<dyn Coordinator> {
    let mut coordinator = request.coordinator(case, 6).unwrap();
    let (mut random, mut busy) = (random(request.setup.seed), Vec::new());
    while !coordinator.is_done() && goes_on(&*coordinator) {
        while let Some(assignment) = (busy.len() < 6).then(|| coordinator.next(0.0)).flatten() {
            let mut runner = JobRunner::default();
            runner.load(case.clone());
            let number = assignment.number;
            runner.start(Job::Search(assignment.into()), &|| 0.0).unwrap();
            busy.push((number, runner));
        }
        let worker = random.below(busy.len());
        let Output::Search(report) = busy[worker].1.work(0.0, &|| 0.0).unwrap().output else { panic!("not a search") };
        let number = if report.done { busy.swap_remove(worker).0 } else { busy[worker].0 };
        coordinator.accept(number, report, 0.0);
    }
    coordinator
}

#[test]
fn workers_that_report_in_any_order_reach_the_result_of_one_thread() {
    let case = case_for(&random_scenario(30, 0.3, 5), Problem::Imply);
    let sweeps = [1_000, 3_000, 10_000, 30_000, 100_000, 300_000, 1_500_000]
        .map(|budget| ("sweep", Budget::Evaluations(budget)));
    let others = [("phc", Budget::Usual), ("rp", Budget::Evaluations(50_000)), ("tabu", Budget::Evaluations(2_000))];
    for (seed, (search, budget)) in (1..).zip(sweeps.into_iter().chain(others)) {
        let (best, evaluations) = alone(&case, search, seed, budget.evaluations().unwrap_or(u64::MAX));
        // The page keeps the best order that it has been shown, so none on the way may beat the last.
        let is_no_better =
            |run: &dyn Coordinator| run.status().best.is_none_or(|shown| shown.access_time >= best.access_time);
        let run = on_workers(&case, &SearchRequest::new(&spec(search), seed, budget), is_no_better);
        let found = run.outcome().unwrap();
        assert!(run.is_done() && (found.order, found.evaluations) == (best, evaluations), "{search}, {budget:?}");
    }
}

fn with_visits() -> Case {
    let mut site = Site::new(12, 1);
    let scenario = Scenario::from_visits((0..12).map(|file| format!("f{file}")).collect(), site.visits(120));
    case_for(&scenario, Problem::Imply)
}

#[test]
fn workers_give_the_forecast_of_one_thread() {
    let (case, request) = (with_visits(), SearchRequest::forecast(3, Budget::Evaluations(60_000)));
    let serial = SerialSearch::run(&case, &request).unwrap();
    let found = on_workers(&case, &request, |_| true).outcome().unwrap();
    assert!(serial.forecast.as_ref().unwrap().estimate.is_some());
    assert_eq!((found.order, found.forecast, found.evaluations), (serial.order, serial.forecast, serial.evaluations));
}

#[test]
fn a_forecast_that_is_stopped_keeps_its_finished_plan_and_claims_no_estimate() {
    let (case, request) = (with_visits(), SearchRequest::forecast(3, Budget::Evaluations(60_000)));
    let mut stopped = on_workers(&case, &request, |run| run.status().stages_done < 3);
    stopped.stop();
    let found = stopped.outcome().unwrap();
    assert!(stopped.is_done() && found.order == SerialSearch::run(&case, &request).unwrap().order);
    assert_eq!(found.forecast.map(|forecast| (forecast.estimate, forecast.is_cut_short)), Some((None, true)));
}

#[test]
fn no_way_to_a_case_lets_a_split_through_under_or() -> Result<(), broadcast_wheel::Error> {
    use broadcast_wheel::Problem;

    let scenario = broadcast_wheel::Scenario::read(b"visit,page\n1,a\n1,b\n2,b\n2,c\n")?
        .with_catalogue(b"file,size\na,10\nb,30\nc,5\n")?
        .with_split(10.0)?;
    assert!(scenario.forecast(Problem::AND, 1, 10).is_ok());
    let refusals =
        [scenario.forecast(Problem::OR, 1, 10).err(), scenario.search_named(Problem::OR, "tabu", 1, None).err()];
    assert!(
        refusals
            .iter()
            .all(|refusal| refusal.as_ref().is_some_and(|error| error.to_string().contains("a split is for")))
    );
    Ok(())
}
