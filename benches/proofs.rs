//! Times the lower bound on Figure 1's case.

use std::{sync::Arc, time::Instant};

use broadcast_wheel::{
    model::{Grouping, Mix, Objective, Request, generate},
    search::LowerBound,
};

fn main() {
    let scenario = generate(&Grouping::known(&[7, 18, 22, 35, 40, 42, 47, 50]), 1);
    let mut bound = LowerBound::new(Arc::new(Objective::new(&scenario, Mix::only(Request::Imply))));
    let started = Instant::now();
    while bound.step() {}
    println!("{:?} in {:?}", bound.value(), started.elapsed());
}
