//! The time curves at n = 50 and t = 10. The one for IMPLY is the paper's Figure 1.

use super::{
    Parts,
    duel::{Duel, RIVALS, Rival, Series, score, started},
    generated, printed, weighted_sum,
};
use crate::{
    formats::link::FIGURE_1_GROUPS,
    model::{Grouping, Problem},
    search::{Costs, SearchSpec},
    study::{
        Clock,
        calibration::Calibration,
        sheet::{Cell, Curve, Figure, Scales, Sheet, Spread, Table},
    },
};

/// The evaluations after which the searches are compared. The last is PHC's end.
fn marks() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(1), |&mark| Some(mark + 1 + mark / 5)).take_while(|&mark| mark < 6_000).chain([u64::MAX])
}

pub fn run(part: usize, seed: u64, clock: Clock) -> Series {
    let objective = generated(&Grouping::known(&FIGURE_1_GROUPS), Problem::ALL[part], seed);
    let mut phc = started(&SearchSpec::phc(), &objective, seed);
    let mut rp = started(&SearchSpec::rp(), &objective, seed);
    let duels = marks().map(|mark| Duel::run(&mut phc, &mut rp, mark, objective.random_mean())).collect();
    Series { duels, costs: Calibration::measure(&objective, &SearchSpec::phc(), clock) }
}

fn figure(problem: Problem, runs: &[&Series]) -> Figure {
    let mean = |cost: fn(&Costs) -> u64| Spread::of(runs, |run| cost(&run.costs) as f64).mean as u64;
    let costs = Costs { order: mean(|costs| costs.order), step: mean(|costs| costs.step) };
    let longest = runs.iter().map(|run| run.end().evaluations).max().unwrap_or(0);
    let curve = |rival: Rival| {
        let point = |(index, mark): (usize, u64)| {
            let time = match rival {
                Rival::Phc => costs.time_of(SearchSpec::phc().count("climbs"), mark.min(longest)),
                Rival::Rp => mark.min(longest) * costs.order,
            };
            (time as f64 / 1e9, Spread::of(runs, |run| run.duels[index].access_time(rival)))
        };
        let reached = marks().take_while(|&mark| mark < longest).count();
        Curve::of_search(rival.spec(), marks().enumerate().take(reached + 1).map(point))
    };
    let title = format!("{}{}", problem.label(), if problem == Problem::Imply { " (Figure 1)" } else { "" });
    Figure::of_means(&title, ["processing time (ms)", "wait (slots)"], Scales::Linear, RIVALS.map(curve).into())
}

pub fn sheet(parts: &Parts<Series>) -> Sheet {
    let row = |(part, runs): (usize, &Vec<&Series>)| {
        let problem = Problem::ALL[part];
        let mut cells = vec![
            Cell::text(problem.label()),
            Cell::of(runs, |run| run.end().evaluations as f64, 0),
            Cell::of(runs, |run| run.end().random_mean, 2),
        ];
        for rival in RIVALS {
            let end = |run: &Series| run.end().access_time(rival);
            cells.extend([
                Cell::of(runs, end, 2),
                weighted_sum(problem, [&parts[0], &parts[1], &parts[2]], end),
                Cell::optional(printed::CURVE_ENDS.get(part).map(|ends| ends[rival as usize]), 2),
            ]);
        }
        cells
    };
    let ends: Vec<&Duel> = parts.iter().flatten().map(|run| run.end()).collect();
    let conclusion = format!("After equally many tries, PHC {}.", score(&ends));
    let caption = "Where the curves end at n = 50 and t = 10. RP makes as many tries as PHC. For AOI, “sum of three” \
                  weighs three orders that were optimised apart; the paper prints no AOI figure here.";
    let columns = [
        "problem",
        "evaluations",
        "random order",
        "PHC",
        "PHC, sum of three",
        "PHC (paper)",
        "RP",
        "RP, sum of three",
        "RP (paper)",
    ];
    let table = Table::new(caption, &columns, parts.iter().enumerate().map(row).collect());
    Sheet::of_means(
        conclusion,
        table,
        Problem::ALL.into_iter().zip(parts).map(|(problem, runs)| figure(problem, runs)).collect(),
    )
}
