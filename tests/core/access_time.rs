use broadcast_wheel::{
    model::{Mix, Problem, Request, Schedule, Visit, Visits},
    study::clients::{Client, Simulation},
    terms::{AirTime, File, Lap, Timeline},
};

use crate::support::*;

/// Listens slot by slot from `arrival` until the request is met.
fn listen(order: &[usize], request: Request, wanted: &[usize], arrival: f64) -> f64 {
    let (mut needed, mut slot) = (wanted.to_vec(), arrival.ceil() as usize);
    needed.dedup();
    while !needed.is_empty() {
        let on_air = order[slot % order.len()];
        match request {
            Request::And => needed.retain(|&file| file != on_air),
            Request::Or if needed.contains(&on_air) => needed.clear(),
            Request::Imply if needed[0] == on_air => drop(needed.remove(0)),
            _ => {}
        }
        slot += 1;
    }
    slot as f64 - arrival
}

/// Within a slot the wait is linear in the arrival time, so the slots' middles give the exact mean.
fn mean_over_arrivals(order: &[usize], request: Request, wanted: &[usize]) -> f64 {
    (0..order.len()).map(|slot| listen(order, request, wanted, slot as f64 + 0.5)).sum::<f64>() / order.len() as f64
}

#[test]
fn access_time_is_the_mean_wait_of_clients_who_listen_slot_by_slot() {
    for (files, density) in [(2, 1.0), (3, 1.0), (8, 1.0), (13, 1.0), (30, 0.03)] {
        let (scenario, schedule) = (random_scenario(files, density, 1), Schedule::random(files, &mut random(2)));
        for problem in Problem::ALL {
            let mut waited = 0.0;
            for (request, share) in problem.mix(Mix::PAPER).parts() {
                for pair in scenario.demand(request).probabilities() {
                    waited +=
                        share * pair.weight * mean_over_arrivals(schedule.order(), request, &[pair.from, pair.to]);
                }
            }
            assert_close(objective(&scenario, problem).access_time(&schedule), waited, 1e-10);
        }
    }
}

#[test]
fn a_swap_change_equals_a_full_evaluation_for_every_pair_of_slots() {
    for (files, density) in [(2, 1.0), (3, 1.0), (4, 1.0), (7, 1.0), (10, 1.0), (24, 0.02), (25, 0.02)] {
        let (scenario, schedule) = (random_scenario(files, density, 3), Schedule::random(files, &mut random(4)));
        for problem in Problem::ALL {
            let (objective, before) =
                (objective(&scenario, problem), by_definition(&scenario, problem, schedule.order()));
            for (first, second) in (0..files * files).map(|pair| (pair / files, pair % files)).filter(|(a, b)| a != b) {
                let mut swapped = schedule.clone();
                swapped.swap_files(first, second);
                let after = by_definition(&scenario, problem, swapped.order());
                assert_close(objective.swap_change(&schedule, first, second), after - before, 1e-11);
            }
        }
    }
}

#[test]
fn a_million_swap_changes_do_not_drift() {
    for problem in Problem::ALL {
        let scenario = grouped(&[5, 8, 13, 21], 1);
        let (objective, mut random, mut schedule) =
            (objective(&scenario, problem), random(5), Schedule::in_file_order(21));
        let mut running = objective.access_time(&schedule);
        for _ in 0..1_000_000 {
            let (first, second) = random.two_below(21);
            running += objective.swap_change(&schedule, first, second);
            schedule.swap_files(first, second);
        }
        assert_close(running, by_definition(&scenario, problem, schedule.order()), 1e-9);
    }
}

#[test]
fn the_random_mean_is_the_mean_over_all_orders() {
    let scenario = random_scenario(7, 0.6, 6);
    for problem in Problem::ALL {
        let times = all_access_times(&scenario, problem);
        assert_close(
            objective(&scenario, problem).random_mean(),
            times.iter().sum::<f64>() / times.len() as f64,
            1e-10,
        );
    }
}

#[test]
fn a_live_client_leaves_when_a_listener_would() {
    let (mut random, schedule) = (random(7), Schedule::random(9, &mut random(8)));
    let timeline = Timeline::new(&Lap::from(&schedule), &[AirTime(1.0); 9]);
    for request in Request::ALL.into_iter().cycle().take(600) {
        let (files, arrival) = ([random.below(9), random.below(9)], 40.0 * random.unit());
        let expected = listen(schedule.order(), request, &files, arrival);
        assert_close(Client::new(&timeline, request, files.map(File::new).into(), arrival).wait(), expected, 1e-9);
    }
}

#[test]
fn a_crowds_mean_wait_settles_on_the_access_time() {
    let (scenario, schedule) = (random_scenario(10, 0.3, 9), Schedule::random(10, &mut random(10)));
    for problem in Problem::ALL {
        let case = case_for(&scenario, problem);
        let mut simulation = Simulation::new(&case, case.priced(schedule.order().into()), 1, &Default::default());
        (0..20_000).for_each(|slot| simulation.advance(f64::from(slot), 40.0));
        let waits = &simulation.waits;
        assert!(waits.count > 70_000 && waits.histogram.iter().sum::<u64>() == waits.count);
        assert_close(
            waits.mean().unwrap(),
            by_definition(&scenario, problem, schedule.order()),
            4.0 * waits.standard_error(),
        );
    }
}

#[test]
fn replayed_visits_wait_as_long_as_listeners_do() {
    let (mut random, schedule) = (random(11), Schedule::random(12, &mut random(12)));
    let visits: Vec<Visit> = (0..40)
        .map(|index| Visit { files: (0..=index % 6).map(|_| random.below(12)).collect(), count: 1 + index % 3 })
        .collect();
    let clients: u32 = visits.iter().map(|visit| visit.count).sum();
    for request in Request::ALL {
        let waited: f64 = visits
            .iter()
            .map(|visit| f64::from(visit.count) * mean_over_arrivals(schedule.order(), request, &visit.files))
            .sum();
        assert_close(
            Visits::new(visits.clone()).mean_wait(Mix::only(request), &schedule),
            waited / f64::from(clients),
            1e-10,
        );
    }
}
