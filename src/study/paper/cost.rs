//! The claim that PHC is O(n) times faster: the measured cost of one evaluation against n.

use super::{
    Parts,
    duel::{RIVALS, Rival},
    generated,
};
use crate::{
    model::{Grouping, Problem},
    search::{Costs, SearchSpec},
    study::{
        Clock,
        calibration::Calibration,
        sheet::{Cell, Curve, Figure, Scales, Sheet, Spread, Table},
    },
};

pub const SIZES: [usize; 7] = [10, 20, 50, 100, 200, 350, 500];
/// The conclusion starts from this entry of the sizes. Below it, drawing the random numbers is most of the cost.
const TELLING_SIZE: usize = 2;

pub fn run(part: usize, seed: u64, clock: Clock) -> Costs {
    let grouping = Grouping::known(&[SIZES[part] / 2, SIZES[part]]);
    Calibration::measure(&generated(&grouping, Problem::Imply, seed), &SearchSpec::phc(), clock)
}

fn nanoseconds(costs: &Costs, rival: Rival) -> f64 {
    (if rival == Rival::Phc { costs.step } else { costs.order }) as f64 / 1e3
}

fn ratio(costs: &Costs) -> f64 {
    costs.order as f64 / costs.step as f64
}

pub fn sheet(parts: &Parts<Costs>) -> Sheet {
    let row = |(files, runs): (usize, &Vec<&Costs>)| {
        let [phc, rp] = RIVALS.map(|rival| Cell::of(runs, |costs| nanoseconds(costs, rival), 0));
        vec![
            Cell::text(files),
            phc,
            rp,
            Cell::of(runs, ratio, 1),
            Cell::Text(format!("{} to {}", 2 * files, 3 * files)),
        ]
    };
    let curve = |rival: Rival| {
        let point =
            |(files, runs): (usize, &Vec<&Costs>)| (files as f64, Spread::of(runs, |costs| nanoseconds(costs, rival)));
        Curve::of_search(rival.spec(), SIZES.into_iter().zip(parts).map(point))
    };
    let [(few, low), (many, high)] =
        [TELLING_SIZE, SIZES.len() - 1].map(|part| (SIZES[part], Spread::of(&parts[part], ratio).mean));
    let conclusion = format!(
        "A swap is {low:.0} times cheaper than a whole order at {few} files and {high:.0} times at {many}: {} times \
             the files gave {:.1} times the advantage.",
        many / few,
        high / low
    );
    let caption = "The cost of one evaluation on this device, for IMPLY. PHC prices a swap in O(n) and RP a whole order in \
                  O(n²), so their ratio should grow in step with n. The paper’s ratio of 2n to 3n was measured in Matlab.";
    let columns = ["n", "PHC (ns)", "RP (ns)", "time RP/PHC", "2n to 3n (paper)"];
    let table = Table::new(caption, &columns, SIZES.into_iter().zip(parts).map(row).collect());
    Sheet::of_means(
        conclusion,
        table,
        vec![Figure::of_means(
            "Cost of one try",
            ["files, n", "nanoseconds"],
            Scales::LogLog,
            RIVALS.map(curve).into(),
        )],
    )
}
