//! Beyond the paper: what an order promises for the visits that it was planned on, and what later visits then wait.

use serde::{Deserialize, Serialize};

use super::Parts;
use crate::{
    common::thousands,
    model::{Mix, Order, Request, Scenario, Site},
    search::{Budget, SearchSpec},
    study::{
        case::Case,
        sheet::{Cell, Curve, Figure, Scales, Sheet, Spread, Table},
        solving::{SearchRequest, SerialSearch},
    },
    terms::RepeatMode,
};

pub const VISITS: [usize; 5] = [50, 150, 500, 1_500, 5_000];
const FILES: usize = 60;
const LATER_VISITS: usize = 10_000;
/// For a lap. The forecast's folds get as many again.
const EVALUATIONS: u64 = 600_000;

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct Waits {
    promised: f64,
    later: f64,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct TomorrowResult {
    as_seen: Waits,
    smoothed: Waits,
    forecast: f64,
}

pub fn run(part: usize, seed: u64) -> TomorrowResult {
    let mut site = Site::new(FILES, seed);
    let later_visits = site.visits(LATER_VISITS);
    let scenario = Scenario::from_visits(site.names(), site.visits(VISITS[part]))
        .with_terms(&|terms| {
            terms.whole_visits = true;
            terms.repeat_mode = Some(RepeatMode::Auto);
        })
        .expect("with no shares, every stretch allows a lap");
    let case = Case::new(scenario.into(), Mix::only(Request::Or)).expect("nothing is split");
    let later = case.carousel().for_visits(later_visits);
    let waits = |order: &Order| Waits { promised: order.access_time, later: later.access_time(&order.lap()) };

    let run = |request| SerialSearch::run(&case, &request).expect("a site has visits");
    let fitted = run(SearchRequest::new(&SearchSpec::sweep(), seed, Budget::Evaluations(EVALUATIONS)));
    let plan = run(SearchRequest::forecast(seed, Budget::Evaluations(2 * EVALUATIONS)));
    TomorrowResult {
        as_seen: waits(&fitted.order),
        smoothed: waits(&plan.order),
        forecast: plan
            .forecast
            .and_then(|forecast| forecast.estimate)
            .expect("every sample is large enough")
            .access_time,
    }
}

/// A label, the search whose colour it takes, and a figure of a run.
type Series = (&'static str, SearchSpec, fn(&TomorrowResult) -> f64);

pub fn sheet(parts: &Parts<TomorrowResult>) -> Sheet {
    let series: [Series; 5] = [
        ("promised", SearchSpec::rp(), |run| run.as_seen.promised),
        ("later", SearchSpec::phc(), |run| run.as_seen.later),
        ("promised", SearchSpec::rp(), |run| run.smoothed.promised),
        ("later", SearchSpec::phc(), |run| run.smoothed.later),
        ("forecast", SearchSpec::sweep(), |run| run.forecast),
    ];
    let curve = |(label, search, wait): &Series| {
        let points = VISITS.into_iter().zip(parts).map(|(visits, runs)| (visits as f64, Spread::of(runs, wait)));
        Curve::of_means(label, search, points)
    };
    let [as_seen, smoothed] = [&series[..2], &series[2..]].map(|some| some.iter().map(curve).collect::<Vec<_>>());
    let row = |part: usize| {
        let waits = series.iter().map(|(.., wait)| Cell::of(&parts[part], wait, 2));
        [Cell::text(VISITS[part])].into_iter().chain(waits).collect()
    };
    let last = VISITS.len() - 1;
    let mean = |curve: &Curve, part: usize| curve.points[part].1.middle;
    let axes = ["visits planned on", "wait (slots)"];
    let conclusion = format!(
        "Planned on {} visits, an order promises {:.1} slots, and later visits wait {:.1}; with smoothing they wait {:.1}. \
             On {} visits it promises {:.1}, and they wait {:.1}.",
        VISITS[0],
        mean(&as_seen[0], 0),
        mean(&as_seen[1], 0),
        mean(&smoothed[1], 0),
        thousands(VISITS[last]),
        mean(&as_seen[0], last),
        mean(&as_seen[1], last),
    );
    let caption = format!(
        "Whole visits (OR) to a made-up site of {FILES} pages, with repeats. The promise is the wait of the visits that the \
             order was planned on. “Later” is the wait of {} new ones, and the forecast estimates it from the first visits alone.",
        thousands(LATER_VISITS)
    );
    let columns = ["visits", "promised", "later", "smoothed: promised", "smoothed: later", "forecast"];
    let table = Table::new(caption, &columns, (0..VISITS.len()).map(row).collect());
    Sheet::of_means(
        conclusion,
        table,
        vec![
            Figure::of_means("Planned on the visits as they are", axes, Scales::LogValues, as_seen),
            Figure::of_means("Planned on smoothed visits", axes, Scales::LogValues, smoothed),
        ],
    )
}
