//! `cargo bench --bench evaluation`: a swap change against a full evaluation, and how a scan scales.

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    use std::{hint::black_box, sync::Arc, time::Instant};

    use broadcast_wheel::{
        common::{Purpose, Random},
        model::{Demand, Grouping, Mix, Objective, Pair, Problem, Scenario, Schedule, generate},
        search::sweep::{Ring, SwapPass, Weights},
    };

    /// Seconds a call: the least of several batches, since other programs only ever add time.
    fn time(mut call: impl FnMut()) -> f64 {
        let mut batch = |calls: u32| {
            let start = Instant::now();
            (0..calls).for_each(|_| call());
            start.elapsed().as_secs_f64() / f64::from(calls)
        };
        let calls = (0.02 / batch(3)).ceil() as u32;
        (0..9).map(|_| batch(calls)).fold(f64::INFINITY, f64::min)
    }

    let mut random = Random::new(1, Purpose::Permutation, 0);
    println!("problem      n  full (ns)  swap (ns)  n × swap/full (target: at most 8)");
    for files in [50, 200, 1000] {
        let (scenario, schedule) =
            (generate(&Grouping::known(&[files / 2, files]), 1), Schedule::random(files, &mut random));
        for problem in Problem::ALL {
            let objective = Objective::new(&scenario, problem.mix(Mix::PAPER));
            let full = time(|| _ = black_box(objective.access_time(black_box(&schedule))));
            let swap = time(|| {
                let (first, second) = random.two_below(files);
                black_box(objective.swap_change(&schedule, first, second));
            });
            println!(
                "{:7} {files:6} {:10.0} {:10.1} {:14.1}",
                problem.label(),
                1e9 * full,
                1e9 * swap,
                files as f64 * swap / full
            );
        }
    }

    println!("\nOne scan of all insertions and swaps, AOI (target: at most 200 times)");
    for (kind, partners_of) in [("sparse", (|_| 10) as fn(usize) -> usize), ("dense", |files| files)] {
        let [small, large] = [200, 2000].map(|files| {
            let pairs = (0..files * partners_of(files)).map(|index| Pair {
                from: index % files,
                to: random.below(files),
                weight: random.unit(),
            });
            let scenario = Scenario::from_pairs(vec![String::new(); files], Demand::new(pairs.collect()));
            let weights = Arc::new(Weights::new(&Objective::new(&scenario, Mix::PAPER)));
            let order = Schedule::random(files, &mut random).order().to_vec();
            time(|| {
                let (mut ring, mut pass) =
                    (Ring::new(weights.clone(), &order), SwapPass::new(weights.clone(), order.clone()));
                for _ in 0..files {
                    black_box(ring.insertions_below(i64::MIN, files).len() as i64 + pass.take_best());
                    ring.move_on(None);
                }
            })
        });
        println!(
            "{kind:7} 200 files {:.3} ms, 2,000 files {:.1} ms: {:.0} times",
            1e3 * small,
            1e3 * large,
            large / small
        );
    }
}

#[cfg(target_arch = "wasm32")]
fn main() {}
