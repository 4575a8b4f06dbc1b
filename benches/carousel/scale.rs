//! Many visits to a made-up site of 1,000 files.

use std::{sync::Arc, time::Instant};

use broadcast_wheel::{
    common::{Purpose, Random},
    model::{Problem, Scenario, Visit, Visits, carousel::Carousel},
    search::{
        SearchSpec,
        lap::{Evaluator, Refitting},
    },
    terms::RepeatMode,
};

use crate::{
    memory,
    runs::{Outcome, carousel, mark, print_header, timed},
};

const FILES: usize = 1_000;
const VISITS: usize = 100_000;
const PROBLEMS: [Problem; 3] = [Problem::And, Problem::Or, Problem::Imply];

/// Pages are popular by Zipf's law. Each links to two popular pages and two near ones; a visit has four on average.
fn site(visits: usize, seed: u64) -> Scenario {
    let mut random = Random::new(seed, Purpose::Generator, 0);
    let popular = |random: &mut Random| random.log_uniform([1.0, FILES as f64 + 1.0]) as usize - 1;
    let link = |page: usize, random: &mut Random| [popular(random), (page + 1 + random.below(20)) % FILES];
    let links: Vec<_> = (0..FILES).map(|page| [link(page, &mut random), link(page, &mut random)].concat()).collect();
    let visit = |_| {
        let entrance = popular(&mut random);
        let next = |&page: &usize| (random.unit() < 0.75).then(|| links[page][random.below(4)]);
        Visit { files: std::iter::successors(Some(entrance), next).collect(), count: 1 }
    };
    let visits = Visits::new((0..visits).map(visit).collect());
    let names = (0..FILES).map(|page| page.to_string()).collect();
    Scenario::from_two(names, visits.either_order(FILES), visits.in_order()).with_visits(visits)
}

pub fn large(seed: u64) -> Outcome<()> {
    const EFFORT: (usize, f64) = (2, 10.0);
    let title = format!("{FILES} files, {VISITS} visits, 10 s on two threads, seed {seed}");
    print_header(&title, &["problem", "once", "square-root rule", "auto", "peak memory"]);
    let scenario = site(VISITS, seed);
    for problem in PROBLEMS {
        let [once, auto] = [RepeatMode::Once, RepeatMode::Auto].map(|mode| carousel(&scenario, problem, mode));
        let by_rule = auto.access_time(&auto.square_root_lap());
        let once = timed(&once, seed, EFFORT, SearchSpec::sweep())?;
        let auto = timed(&auto, seed, EFFORT, SearchSpec::sweep())?;
        let (peak, verdict) = (memory::peak().unwrap_or(f64::NAN), mark(auto < once.min(by_rule)));
        println!(
            "| {} | {once:.2} | {by_rule:.2} | {auto:.2}{verdict} | {peak:.0} MB{} |",
            problem.key(),
            mark(peak < 1e3)
        );
    }
    Ok(())
}

/// A tenth of the files get a limit, from the first to the second number of slots.
pub fn limits(seed: u64) -> Outcome<()> {
    let title = format!("{FILES} files, limits on a tenth of them, AND, 1 s on one thread, seed {seed}");
    print_header(&title, &["limits", "air time that they take", "seconds to a first lap", "access time"]);
    let free = carousel(&site(VISITS / 10, seed), Problem::And, RepeatMode::Auto);
    println!("| none | | | {:.2} |", timed(&free, seed, (1, 1.0), SearchSpec::sweep())?);
    let mut random = Random::new(seed, Purpose::Generator, 1);
    for range in [[1_000.0, 3_000.0], [300.0, 900.0], [120.0, 250.0]] {
        let limits: Vec<_> = (0..FILES).map(|file| (file % 10 == 9).then(|| random.log_uniform(range))).collect();
        let share: f64 = limits.iter().flatten().map(|limit| 100.0 / (limit - 1.0)).sum();
        let start = Instant::now();
        let scenario = free.given().with_terms(&|terms| terms.max_waits = limits.clone())?;
        let seconds = start.elapsed().as_secs_f64();
        let wait = timed(&carousel(&scenario, Problem::And, RepeatMode::Auto), seed, (1, 1.0), SearchSpec::sweep())?;
        println!("| {} to {} | {share:.0}% | {seconds:.3}{} | {wait:.2} |", range[0], range[1], mark(seconds < 10.0));
    }
    Ok(())
}

/// Microseconds for a step of refitting, the measurements between the moves included; the least of three runs.
fn time_a_move(carousel: &Arc<Carousel>, seed: u64) -> f64 {
    let run = |_| {
        let mut evaluator = Evaluator::new(carousel, Random::new(seed, Purpose::Lap, 0));
        let (mut refitting, start) = (Refitting::new(carousel, carousel.square_root_lap(), Vec::new()), Instant::now());
        (0..FILES).for_each(|_| refitting.step(carousel, 0.0, &mut evaluator));
        1e6 * start.elapsed().as_secs_f64() / FILES as f64
    };
    (0..3).map(run).fold(f64::INFINITY, f64::min)
}

/// It comes first, and goes from few visits to many, since the peak of memory never falls.
pub fn growth(seed: u64) {
    print_header(&format!("Ten times the visits, seed {seed}"), &["visits", "µs a move: and", "or", "imply", "MB"]);
    let mut before: Option<[f64; 4]> = None;
    for visits in [VISITS / 10, VISITS] {
        let scenario = site(visits, seed);
        let [and, or, imply] =
            PROBLEMS.map(|problem| time_a_move(&carousel(&scenario, problem, RepeatMode::Auto), seed));
        let now = [and, or, imply, memory::peak().unwrap_or(f64::NAN)];
        let cell = |column: usize| match before.map(|before| now[column] / before[column]) {
            Some(ratio) => format!("{:.0} ({ratio:.1} times{})", now[column], mark(ratio <= 10.0)),
            None => format!("{:.0}", now[column]),
        };
        println!("| {visits} | {} |", [0, 1, 2, 3].map(cell).join(" | "));
        before = Some(now);
    }
}
