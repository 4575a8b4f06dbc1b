//! The exact mean wait.

use broadcast_wheel::{
    model::{Mix, Problem, Request, Schedule, carousel::Carousel},
    terms::{AirTime, File, Lap},
};

use super::{cases::*, oracle::files_of};
use crate::support::*;

#[test]
fn the_mean_wait_is_that_of_a_client_who_listens_from_each_transmission() {
    for seed in 0..160 {
        let case = Case::random(2 + seed as usize % 11, 12, seed);
        let lap = case.random_lap([0, 3, 20, 150][seed as usize / 40], &mut random(seed));
        case.assert_price(&lap, case.carousel().access_time(&lap));
    }
}

#[test]
fn simulated_clients_agree_with_the_exact_mean() {
    const CLIENTS: usize = 40_000;
    for seed in 0..8 {
        let (case, mut random) = (Case::random(7, 20, seed), random(seed));
        let (carousel, lap) = (case.carousel(), case.random_lap(9, &mut random));
        let (timeline, files) = (carousel.timeline(&lap), files_of(&lap));
        let wait = |_| {
            let (request, arrival) =
                (carousel.requests().draw(&mut random), random.unit() * case.oracle.length(&files));
            let first = (0..=files.len()).find(|&place| case.oracle.length(&files[..place]) >= arrival).unwrap();
            let visit: Vec<usize> = request.files.iter().map(|file| file.index()).collect();
            let leaving =
                case.oracle.length(&files[..first]) + case.oracle.listening(&files, first, request.kind, &visit);
            // The page's live clients.
            assert_close(
                timeline.listen(request.kind, request.files, AirTime(arrival)).pop().unwrap().1.0,
                leaving,
                1e-9,
            );
            leaving - arrival
        };
        let waits: Vec<f64> = (0..CLIENTS).map(wait).collect();
        let mean = waits.iter().sum::<f64>() / CLIENTS as f64;
        let error = waits.iter().map(|wait| (wait - mean).powi(2)).sum::<f64>().sqrt() / CLIENTS as f64;
        assert_close(carousel.access_time(&lap), mean, 4.0 * error);
    }
}

#[test]
fn sizes_of_1_with_no_repeats_give_the_papers_formulas() {
    for seed in 0..24 {
        let (files, problem) = (2 + seed as usize, PROBLEMS[seed as usize % 4]);
        let (scenario, order) = (random_scenario(files, 0.5, seed), Schedule::random(files, &mut random(seed)));
        let access_time = Carousel::new(&scenario, problem.mix(Mix::PAPER)).access_time(&Lap::from(&order));
        assert_close(access_time, by_definition(&scenario, problem, order.order()), 1e-10);
    }
}

#[test]
fn single_files_wait_as_the_known_values_say() {
    let rows = [
        ([1.0, 1.0, 1.0], [2.5, 2.75, 8.0 / 3.0]),
        ([0.5, 0.25, 0.25], [2.5, 2.625, 2.5]),
        ([0.75, 0.125, 0.125], [2.5, 2.4375, 2.25]),
        ([0.9, 0.05, 0.05], [2.5, 2.325, 2.1]),
    ];
    for (chances, waits) in rows {
        let scenario = from_pairs(3, (0..3).map(|file| (file, file, chances[file])));
        for (lap, wait) in [&[0, 1, 2][..], &[0, 0, 1, 2], &[0, 1, 0, 2]].into_iter().zip(waits) {
            for problem in PROBLEMS {
                let carousel = Carousel::new(&scenario, problem.mix(Mix::PAPER));
                assert_close(carousel.access_time(&Lap::of(lap.iter().copied())), wait, 1e-12);
            }
        }
    }
}

#[test]
fn three_sets_have_their_known_optimum() {
    let sets = [(&[1, 2, 4, 5][..], 3), (&[4, 5, 6, 7, 8], 2), (&[2, 3, 5, 6], 1)];
    let visits = sets.iter().flat_map(|&(set, count)| vec![set.iter().map(|file| file - 1).collect(); count]);
    let carousel = Case::new(vec![1.0; 8], visits.collect(), Problem::And).carousel();
    assert_close(carousel.access_time(&Lap::of([3, 6, 7, 8, 4, 5, 2, 1].map(|file| file - 1))), 44.875 / 6.0, 1e-12);
    let found = super::searching::searched(&carousel, 1, 50_000);
    assert_close(found.access_time, 44.875 / 6.0, 1e-12);
}

#[test]
fn the_worst_wait_runs_from_just_missing_a_file_to_the_end_of_its_next_transmission() {
    for seed in 0..16 {
        let case = Case::random(6, 3, seed);
        let lap = case.random_lap(seed as usize, &mut random(seed));
        let (files, oracle) = (files_of(&lap), &case.oracle);
        let after_missing = |(place, &file): (usize, &usize)| {
            oracle.sizes[file] + oracle.listening(&files, place + 1, Request::And, &[file])
        };
        let timeline = case.carousel().timeline(&lap);
        assert_close(timeline.worst_wait().0, files.iter().enumerate().map(after_missing).fold(0.0, f64::max), 1e-12);
        assert_eq!(timeline.places(File::new(0)).len(), files.iter().filter(|&&file| file == 0).count());
    }
}
