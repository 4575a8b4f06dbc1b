use broadcast_wheel::{
    model::Order,
    search::{Quality, Status, Verdict},
};

fn order(access_time: f64) -> Order {
    Order { files: (0..100).collect(), access_time }
}

#[test]
fn any_order_is_optimal_within_the_tolerance_and_none_outside_it() {
    let open = Verdict::new(order(105.0), 100.0);
    assert_eq!((open.status(), open.optimum()), (Status::Open, None));
    assert_eq!(open.quality(100.0 + 0.9e-8), Quality::Optimal);
    assert!(matches!(open.quality(100.0 + 1.1e-8), Quality::AboveBound(_)));
}

#[test]
fn an_order_is_measured_against_a_proven_optimum() {
    let proved = Verdict::new(order(100.0), 100.0);
    assert_eq!(proved.optimum(), Some(&order(100.0)));
    assert_eq!(proved.quality(102.5).to_string(), "2.50% above the proven optimum");
}

#[test]
fn the_gap_to_a_bound_is_rounded_up() {
    let quality = Verdict::new(order(105.0), 100.0).quality(101.71);
    assert_eq!(quality.to_string(), "at most 1.8% above the best possible");
}
