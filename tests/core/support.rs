//! Instances, and references that share no code with the product.

use std::sync::Arc;

use broadcast_wheel::{
    common::Invalid,
    common::{Purpose, Random},
    formats::link::decode,
    formats::read::{Import, ReadError, ReadOptions, read},
    model::{Demand, Grouping, Mix, Move, MoveKind, Objective, Pair, Problem, Request, Scenario, generate},
    search::{Pricing, Search, SearchSetup, SearchSpec, tries::TrySearch},
    study::case::Case,
    study::{
        comparison::Workbench,
        experiment::{Marking, Measurement, Plan},
        sheet::Sheet,
    },
};
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

pub fn random(seed: u64) -> Random {
    Random::new(seed, Purpose::Clients, 99)
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}

pub fn from_pairs(files: usize, pairs: impl IntoIterator<Item = (usize, usize, f64)>) -> Scenario {
    let pairs = pairs.into_iter().map(|(from, to, weight)| Pair { from, to, weight }).collect();
    Scenario::from_pairs((0..files).map(|file| format!("f{file}")).collect(), Demand::new(pairs))
}

/// Three independent tables, each with about `density` of its cells filled.
pub fn random_scenario(files: usize, density: f64, seed: u64) -> Scenario {
    let mut random = random(seed);
    let mut table = || {
        let cells = (0..files * files).map(|cell| Pair { from: cell / files, to: cell % files, weight: 0.0 });
        let draw = |pair: Pair| {
            (pair.to == 1 && pair.from == 0 || random.unit() < density)
                .then(|| Pair { weight: 0.01 + random.unit(), ..pair })
        };
        Demand::new(cells.filter_map(draw).collect())
    };
    Scenario::new((0..files).map(|file| format!("f{file}")).collect(), [table().folded(), table().folded(), table()])
}

pub fn grouped(groups: &[usize], seed: u64) -> Scenario {
    generate(&Grouping::known(groups), seed)
}

pub fn objective(scenario: &Scenario, problem: Problem) -> Arc<Objective> {
    Arc::new(Objective::new(scenario, problem.mix(Mix::PAPER)))
}

/// The paper's section 2, word for word: every pair's wait, weighted.
pub fn by_definition(scenario: &Scenario, problem: Problem, order: &[usize]) -> f64 {
    let (files, n) = (order.len(), order.len() as f64);
    let mut slots = vec![0; files];
    order.iter().enumerate().for_each(|(slot, &file)| slots[file] = slot);
    let mut total = 0.0;
    for (request, share) in problem.mix(Mix::PAPER).parts() {
        for pair in scenario.demand(request).probabilities() {
            let directed = ((slots[pair.to] + files - slots[pair.from]) % files) as f64;
            let d = directed.min(n - directed);
            let extra = match request {
                Request::And => d - d * d / n,
                Request::Or => d * d / n - d,
                Request::Imply => directed,
            };
            total += share * pair.weight * (n / 2.0 + 1.0 + extra);
        }
    }
    total
}

/// Every order that keeps the first `fixed` places as they are.
pub fn each_order(order: &mut [usize], fixed: usize, visit: &mut dyn FnMut(&[usize])) {
    if fixed == order.len() {
        visit(order);
    }
    for next in fixed..order.len() {
        order.swap(fixed, next);
        each_order(order, fixed + 1, visit);
        order.swap(fixed, next);
    }
}

/// The access time of every order that starts with file 0.
pub fn all_access_times(scenario: &Scenario, problem: Problem) -> Vec<f64> {
    let mut times = Vec::new();
    each_order(&mut (0..scenario.files()).collect::<Vec<_>>(), 1, &mut |order| {
        times.push(by_definition(scenario, problem, order))
    });
    times
}

pub fn brute_force(scenario: &Scenario, problem: Problem) -> f64 {
    all_access_times(scenario, problem).into_iter().fold(f64::INFINITY, f64::min)
}

pub fn read_with(input: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Import, ReadError> {
    read(input.as_ref(), options, &|_| ())
}

#[track_caller]
pub fn import(input: impl AsRef<[u8]>) -> Import {
    let input = input.as_ref();
    read_with(input, &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error} in {:?}", String::from_utf8_lossy(input)))
}

#[track_caller]
pub fn refusal(input: impl AsRef<[u8]>) -> ReadError {
    let input = input.as_ref();
    match read_with(input, &ReadOptions::default()) {
        Ok(import) => panic!("{:?} was read as {}", String::from_utf8_lossy(input), import.summary),
        Err(error) => error,
    }
}

/// Such as "a>b 2; b>c 0.5", sorted by name.
pub fn cells(scenario: &Scenario, request: Request) -> String {
    let cell = |pair: &Pair| {
        let mut names = [pair.from, pair.to].map(|file| &scenario.names()[file]);
        if request != Request::Imply {
            names.sort();
        }
        format!("{}>{} {}", names[0], names[1], (pair.weight * 1e6).round() / 1e6)
    };
    let mut cells: Vec<String> = scenario.demand(request).pairs().iter().map(cell).collect();
    cells.sort();
    cells.join("; ")
}

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

#[track_caller]
pub fn spec(search: &str) -> SearchSpec {
    search.parse().unwrap()
}

pub fn case_for(scenario: &Scenario, problem: Problem) -> Case {
    Case::new(scenario.clone().into(), problem.mix(Mix::PAPER)).unwrap()
}

/// A search that is counted in tries, before its first.
pub fn started(search: &str, pricing: Arc<dyn Pricing>, seed: u64, tries: u64) -> TrySearch {
    SearchSetup::new(&spec(search), seed).start(pricing, tries)
}

/// The same at its end.
pub fn ended(search: &str, pricing: Arc<dyn Pricing>, seed: u64, tries: u64) -> TrySearch {
    let mut search = started(search, pricing, seed, tries);
    search.advance_to(u64::MAX);
    search
}

/// An order after a move, with no regard for where the cycle begins.
pub fn moved(order: &[usize], Move { kind, from, to }: Move) -> Vec<usize> {
    let mut turned = order.to_vec();
    turned.rotate_left(from);
    let ahead = (to + order.len() - from) % order.len();
    let goes_back = 2 * ahead > order.len() || (2 * ahead == order.len() && to < from);
    match kind {
        MoveKind::Swap => turned.swap(0, ahead),
        MoveKind::Insert => turned[..=ahead - usize::from(goes_back)].rotate_left(1),
        MoveKind::Reverse => turned[..=ahead].reverse(),
        _ => unimplemented!("{kind:?}"),
    }
    turned
}

pub const MOVES: [(&str, MoveKind); 3] =
    [("swap", MoveKind::Swap), ("insert", MoveKind::Insert), ("reverse", MoveKind::Reverse)];

pub fn all_moves(kind: MoveKind, places: usize) -> impl Iterator<Item = Move> {
    (0..places * places)
        .map(move |cell| Move { kind, from: cell / places, to: cell % places })
        .filter(|step| step.from != step.to)
}

/// The same cycle, from file 0 on.
pub fn from_first_file(order: &[usize]) -> Vec<usize> {
    let mut turned = order.to_vec();
    turned.rotate_left(order.iter().position(|&file| file == 0).unwrap());
    turned
}

/// The experiment that a link names, with every trial run. A clock that ticks whenever it is read keeps it repeatable.
pub fn experiment(fragment: &str, marking: &Marking) -> Result<(Plan, Vec<Measurement>), Invalid> {
    let now = std::cell::Cell::new(0.0);
    let (clock, workbench) = (|| now.replace(now.get() + 0.02), Workbench::default());
    let plan = Plan::new(&decode(fragment)?, marking, &workbench, &clock)?;
    let measurements =
        plan.trials().into_iter().map(|trial| trial.run(&workbench, &clock)).collect::<Result<_, _>>()?;
    Ok((plan, measurements))
}

pub fn sheet_of(fragment: &str) -> Sheet {
    let (plan, measurements) = experiment(fragment, &Marking::default()).unwrap();
    plan.sheet(measurements)
}
