//! Every move's change against a full evaluation by the oracle.

use std::sync::Arc;

use broadcast_wheel::{
    model::{Move, MoveKind, Objective, Schedule, carousel::WaitCalculator},
    search::{
        Orderings, Pricing, Search,
        lap::{Exchanges, FileDemand, GapCosts, Profile},
    },
    terms::{AirTime, File, Lap, Timeline},
};

use super::{cases::*, oracle::files_of};
use crate::support::*;

#[test]
fn a_move_changes_the_wait_by_its_price() {
    for seed in 0..16 {
        let (case, mut random) = (Case::random(7, 15, seed), random(seed));
        let orderings = Orderings::new(case.carousel(), case.random_lap(8, &mut random));
        let schedule = Schedule::random(15, &mut random);
        let before = orderings.access_time(&schedule);
        for (_, kind) in MOVES.into_iter().cycle().take(45) {
            let (from, to) = random.two_below(15);
            let step = Move { kind, from, to };
            let piece = |piece| orderings.piece_of_change(&schedule, before, step, piece);
            let lap = Lap::of(moved(&orderings.lap(&schedule).files(), step));
            case.assert_price(&lap, before + (0..orderings.pieces()).map(piece).sum::<f64>());
        }
    }
}

/// The page makes a long try a piece at a time, and the API makes it at once.
#[test]
fn a_try_in_many_pieces_changes_nothing_in_a_searchs_course() {
    struct InOnePiece(Orderings);
    impl Pricing for InOnePiece {
        fn transmissions(&self) -> usize {
            self.0.transmissions()
        }
        fn tolerance(&self) -> f64 {
            self.0.tolerance()
        }
        fn random_order_work(&self) -> u64 {
            1
        }
        fn change_work(&self, _: MoveKind) -> u64 {
            1
        }
        fn pieces(&self) -> usize {
            1
        }
        fn piece_of_access_time(&self, schedule: &Schedule, _: usize) -> f64 {
            self.0.access_time(schedule)
        }
        fn piece_of_change(&self, schedule: &Schedule, wait: f64, step: Move, _: usize) -> f64 {
            (0..self.0.pieces()).map(|piece| self.0.piece_of_change(schedule, wait, step, piece)).sum()
        }
        fn file_of(&self, transmission: usize) -> usize {
            self.0.file_of(transmission)
        }
        fn objective(&self) -> Option<&Objective> {
            None
        }
    }
    let case = Case::random(40, 3_000, 3);
    let orderings = || Orderings::new(case.carousel(), case.random_lap(2_000, &mut random(3)));
    assert!(orderings().pieces() > 1);
    let (sliced, whole) = (Arc::new(orderings()), Arc::new(InOnePiece(orderings())));
    for search in ["phc:climbs=2", "rp", "climb:move=insert", "tabu:sample=2", "genetic:population=2"] {
        let mut in_pieces = started(search, sliced.clone(), 1, 6);
        in_pieces.step();
        assert_eq!(in_pieces.evaluations(), 0);
        in_pieces.advance_to(u64::MAX);
        assert_eq!(in_pieces.best(), ended(search, whole.clone(), 1, 6).best(), "{search}");
    }
}

#[test]
fn a_price_in_many_pieces_is_the_whole_price() {
    for seed in [3, 7] {
        let (case, mut random) = (Case::random(40, 3_000, seed), random(seed));
        let (carousel, schedule) = (case.carousel(), Schedule::random(2_040, &mut random));
        let orderings = Orderings::new(carousel.clone(), case.random_lap(2_000, &mut random));
        let (before, swap, mut lap) =
            (orderings.access_time(&schedule), random.two_below(2_040), orderings.lap(&schedule));
        lap.0.swap(swap.0, swap.1);
        let swap = Move { kind: MoveKind::Swap, from: swap.0, to: swap.1 };
        let piece = |piece| orderings.piece_of_change(&schedule, before, swap, piece);
        assert!(orderings.pieces() > 1);
        assert_close(before + (0..orderings.pieces()).map(piece).sum::<f64>(), carousel.access_time(&lap), 1e-9);
    }
}

#[test]
fn every_exchange_keeps_the_terms_and_the_exact_price() {
    for seed in 0..32 {
        let case = Case::random([5, 30][seed as usize / 16], 10, seed).auto(4.0);
        let case = if seed % 16 < 8 { case } else { case.sharing(&[1.0, 1.0]) };
        let (carousel, mut random, mut calculator) = (case.carousel(), random(seed), WaitCalculator::default());
        let (mut exchanges, mut made) = (Exchanges::new(&carousel, carousel.square_root_lap(), &mut calculator), 0);
        for _ in 0..80 {
            let leeway = if random.below(2) == 0 { f64::INFINITY } else { 0.0 };
            made += usize::from(exchanges.try_change(&carousel, leeway, &mut random, &mut calculator));
            case.assert_price(exchanges.lap(), exchanges.access_time());
            assert!(case.allows(&files_of(exchanges.lap())));
        }
        assert!(made > 10);
    }
}

#[test]
fn the_gap_cost_is_what_an_unwanted_transmission_costs_at_each_place() {
    for seed in 0..24 {
        let mut case = Case::random(6, 12, seed);
        let (carousel, lap, mut gap_costs) =
            (case.carousel(), case.random_lap(9, &mut random(seed)), GapCosts::default());
        case.assert_price(&lap, gap_costs.measure(&carousel, &carousel.timeline(&lap), &mut WaitCalculator::default()));
        case.oracle.sizes.extend([1.0, 2.0]);
        let files = files_of(&lap);
        for (place, &gap_costs) in gap_costs.at.iter().enumerate() {
            let total_with =
                |extra: &[usize]| case.oracle.total_wait(&[&files[..place], extra, &files[place..]].concat());
            // The total is a quadratic in the size, and this is its slope at 0.
            assert_close(gap_costs, 2.0 * total_with(&[6]) - total_with(&[7]) / 2.0 - 1.5 * total_with(&[]), 1e-9);
        }
    }
}

#[test]
fn a_profile_is_what_one_more_copy_gains_at_each_place() {
    const FILE: usize = 1;
    for seed in 0..64 {
        let (mut case, mut random) = (Case::random(6, 25, seed), random(seed));
        // A visit that comes back to the file is only estimated.
        case.oracle.visits.retain(|visit| visit.iter().filter(|&&file| file == FILE).count() <= 1);
        let (carousel, lap) = (case.carousel(), case.random_lap(9, &mut random));
        case.oracle.sizes[FILE] = 0.0;
        let timeline = Timeline::new(&lap, &case.oracle.sizes.iter().copied().map(AirTime).collect::<Vec<_>>());
        let (mut demand, mut profile, requests) = (FileDemand::default(), Profile::default(), carousel.requests());
        let named = requests.naming(File::new(FILE)).iter().map(|&number| requests.get(number as usize));
        demand.gather(&timeline, File::new(FILE), named, &mut WaitCalculator::default());
        profile.prepare(&timeline, 0.0);
        let total_with = |copies: &[u32]| {
            let from = |(place, file)| {
                copies
                    .iter()
                    .filter(move |&&copy| copy == place)
                    .map(|_| FILE)
                    .chain(Some(file).filter(|&file| file != FILE))
            };
            case.oracle.total_wait(&(0..).zip(files_of(&lap)).flat_map(from).collect::<Vec<_>>())
        };
        // The totals leave out a part that no copy alters.
        let mut rest = None;
        for kept in [vec![], vec![random.below(15) as u32], vec![0, 14], vec![2, 3, 9]] {
            let total = profile.draw(&demand, &kept);
            for (place, change) in (0..).zip(&profile.change) {
                let difference = total_with(&[&kept[..], &[place]].concat()) - total - change;
                assert_close(difference, *rest.get_or_insert(difference), 1e-4);
            }
        }
    }
}
