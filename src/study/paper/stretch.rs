//! Beyond the paper: what repeats buy as a carousel's lap may grow, by the square-root rule and by the lap search.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Parts;
use crate::{
    model::{Mix, Problem, Scenario, Site},
    search::{Budget, SearchSpec},
    study::{
        case::Case,
        sheet::{Cell, Curve, Figure, Scales, Sheet, Spread, Table},
        solving::{SearchRequest, SerialSearch},
    },
    terms::RepeatMode,
};

pub const STRETCHES: [f64; 5] = [1.0, 1.5, 2.0, 4.0, 8.0];
const FILES: usize = 40;
const VISITS: usize = 400;
/// In the lap search's units of about a nanosecond.
const WORK: u64 = 100_000_000;

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct StretchResult {
    by_rule: f64,
    ours: f64,
    our_worst: f64,
}

pub fn run(part: usize, seed: u64) -> StretchResult {
    let mut site = Site::new(FILES, seed);
    let visits = site.visits(VISITS);
    let scenario = Scenario::from_visits(site.names(), visits)
        .with_terms(&|terms| {
            terms.whole_visits = true;
            terms.repeat_mode = Some(RepeatMode::Auto);
            terms.stretch = STRETCHES[part];
        })
        .expect("with no shares, every stretch allows a lap");
    let case = Case::new(Arc::new(scenario), Problem::Imply.mix(Mix::PAPER)).expect("nothing is split");
    let carousel = case.carousel();
    let request = SearchRequest::new(&SearchSpec::sweep(), seed, Budget::Unlimited);
    let mut search = SerialSearch::start(&case, &request).expect("every case has a solver");
    search.run_while(|search| search.work() < WORK);
    let best = search.outcome().expect("the first step gives a lap").order;
    StretchResult {
        by_rule: carousel.access_time(&carousel.square_root_lap()),
        ours: best.access_time,
        our_worst: carousel.timeline(&best.lap()).worst_wait().0,
    }
}

pub fn sheet(parts: &Parts<StretchResult>) -> Sheet {
    let curve = |label: &str, search, wait: fn(&StretchResult) -> f64| {
        let points = STRETCHES.into_iter().zip(parts).map(|(stretch, runs)| (stretch, Spread::of(runs, wait)));
        Curve::of_means(label, &search, points)
    };
    let curves = vec![
        curve("square-root rule", SearchSpec::rp(), |run| run.by_rule),
        curve("ours", SearchSpec::sweep(), |run| run.ours),
    ];
    let row = |(stretch, runs): (f64, &Vec<&StretchResult>)| {
        let figures: [fn(&StretchResult) -> f64; 3] = [|run| run.by_rule, |run| run.ours, |run| run.our_worst];
        [Cell::text(stretch)].into_iter().chain(figures.map(|figure| Cell::of(runs, figure, 2))).collect()
    };
    let last = STRETCHES.len() - 1;
    let [once, ours, by_rule] =
        [curves[1].points[0], curves[1].points[last], curves[0].points[last]].map(|point| point.1.middle);
    let conclusion = format!(
        "With a lap up to {} times as long, choosing repeats and order together takes the wait from {once:.1} to {ours:.1} \
             slots, where the square-root rule alone gives {by_rule:.1}.",
        STRETCHES[last]
    );
    let caption = format!(
        "Whole visits (IMPLY) to a made-up site of {FILES} pages. The stretch is the longest lap, as a multiple of all \
             files once. The square-root rule fills it with evenly spaced repeats, and does not look at the order of a visit."
    );
    let columns = ["stretch", "square-root rule", "ours", "our worst wait for a file"];
    let table = Table::new(caption, &columns, STRETCHES.into_iter().zip(parts).map(row).collect());
    Sheet::of_means(
        conclusion,
        table,
        vec![Figure::of_means("The effect of repeats", ["stretch", "wait (slots)"], Scales::LogValues, curves)],
    )
}
