//! IMPLY's vectorised insertions, against full evaluations.

use broadcast_wheel::{
    model::{Problem, Schedule},
    search::sweep::{TableDescent, Weights},
};
use proptest::prelude::*;

use crate::support::*;

proptest! {
    #![proptest_config(seeded(40))]

    /// The sizes cover full and partial batches, and each side of a power of two.
    #[test]
    fn a_descent_only_improves_and_ends_where_no_insertion_helps(
        files in prop::sample::select(vec![2, 3, 15, 16, 17, 31, 32, 33]),
        density in 0.05..1.0,
        orders_of_magnitude in 0.0..12.0,
        seed: u64,
    ) {
        let mut random = random(seed);
        let cell = |cell: usize| {
            let weight = 10f64.powf(orders_of_magnitude * random.unit());
            (cell == 1 || random.unit() < density).then_some((cell / files, cell % files, weight))
        };
        let scenario = from_pairs(files, (0..files * files).filter_map(cell));
        let weights = Weights::new(&objective(&scenario, Problem::Imply));
        let table = weights.table.as_ref().unwrap();
        let wait = |order: &[u16]| {
            by_definition(&scenario, Problem::Imply, &order.iter().map(|&file| file.into()).collect::<Vec<_>>())
        };
        let mut ends = Vec::new();
        for _ in 0..2 {
            let mut descent = TableDescent::new(table, Schedule::random(files, &mut random).into(), &mut random);
            while descent.final_cost().is_none() {
                let before = wait(descent.order());
                descent.lap(table);
                prop_assert!(wait(descent.order()) < before + super::ROUNDING);
            }
            let reached = wait(descent.order());
            prop_assert!(Schedule::try_from(descent.order().to_vec()).is_ok());
            for (from, to) in (0..files * files).map(|pair| (pair / files, pair % files)) {
                let mut moved = descent.order().to_vec();
                let file = moved.remove(from);
                moved.insert(to, file);
                prop_assert!(wait(&moved) > reached - 1e-3);
            }
            // The cost counts each pair from both sides, in n of the ring's units, and is off by a constant.
            ends.push(descent.final_cost().unwrap() * weights.unit * files as f64 / 2.0 - reached);
        }
        assert_close(ends[0], ends[1], 1e-3);
    }
}
