//! What is concluded follows from the figures, whatever those are.

use broadcast_wheel::study::{
    comparison::{Comparison, Ranking, Results, Run, Yardstick},
    experiment::Marking,
    paper::conclusion,
};

use crate::support::*;

const YARDSTICK: Yardstick = Yardstick { random_mean: 20.0, best: 10.0, is_proven: false, bound: None };

fn runs(waits: impl Iterator<Item = f64>) -> Vec<Run> {
    waits.map(|access_time| Run { access_time, evaluations: 50, curve: Vec::new() }).collect()
}

/// For annealing, tabu search and RP with these waits.
fn concluded(seeds: usize, wait: fn(usize, f64) -> f64) -> String {
    let fragment = format!("experiment=compare&groups=4&searches=anneal,tabu,rp&tries=50&seeds={seeds}");
    let (plan, found) = experiment(&fragment, &Marking::default()).unwrap();
    let runs = (0..3).map(|search| runs((0..seeds).map(|seed| wait(search, seed as f64)))).collect();
    Ranking::new(&Results { runs, yardsticks: vec![YARDSTICK], ..plan.results(found).remove(0) }).conclusion()
}

#[test]
fn a_sentence_claims_no_more_than_the_tests_show() {
    let apart: fn(usize, f64) -> f64 = |search, seed| 11.0 + search as f64 * (1.0 + seed / 100.0);
    let cases = [
        (concluded(12, apart), "Annealing finds 90.0% of the possible saving on average, and is clearly ahead of all"),
        (
            concluded(5, apart),
            "no clear difference between it and Tabu search and RP. With 5 seeds no difference can be clear: use 7",
        ),
        (
            concluded(12, |search, seed| [11.0, 10.9 + seed % 2.0 / 4.0, 15.0 + seed][search]),
            "no clear difference between it and Tabu search. It is clearly ahead of RP.",
        ),
        (
            concluded(12, |search, _| 11.0 + 1e-7 * search as f64),
            "no clear difference between it and Tabu search and RP.",
        ),
        (
            concluded(30, |search, seed| [12.0, if seed < 2.0 { 19.0 } else { 11.9 }, 19.5][search]),
            "Seed by seed it is clearly behind Tabu search",
        ),
    ];
    for (sentence, expected) in cases {
        assert!(sentence.contains(expected), "{sentence}");
    }
}

#[test]
fn a_search_that_leaves_its_budget_unused_is_named() {
    let sheet = sheet_of("experiment=compare&groups=3,8&searches=phc:climbs=1,rp&tries=2000&seeds=2");
    assert!(
        sheet.conclusion.ends_with("PHC (climbs 1) stopped with most of the budget unused."),
        "{}",
        sheet.conclusion
    );
}

#[test]
fn where_every_order_waits_alike_all_searches_tie() {
    let sheet = sheet_of("experiment=compare&groups=3&problem=and&seeds=8");
    assert!(
        sheet.conclusion.contains("100.0%") && sheet.conclusion.contains("no clear difference"),
        "{}",
        sheet.conclusion
    );
    assert_eq!(sheet.table.texts().iter().map(|row| row[0].as_str()).collect::<Vec<_>>(), ["rank", "1", "1"]);
}

#[test]
fn a_median_curve_rises_to_the_median_of_the_runs() {
    let sheet = sheet_of("experiment=compare&groups=5,12&searches=phc,anneal,sweep,derandomised&tries=900&seeds=5");
    for curve in sheet.figures[..2].iter().flat_map(|figure| &figure.curves) {
        let strip = sheet.figures[2].strips.iter().find(|strip| strip.label == curve.label).unwrap();
        assert_close(curve.points.last().unwrap().1.middle, strip.dots[2].value, 1e-3);
        assert!(
            curve.points.is_sorted_by(|one, next| one.0 <= next.0 && one.1.middle <= next.1.middle + 1e-9),
            "{}",
            curve.label
        );
    }
}

/// The sheet where each rival waits this much longer than PHC, and the full climbs end this far apart.
fn paper_judged(longer: f64, apart: f64) -> (String, String) {
    let made_up = |comparison: Comparison| {
        let wait = |entrant: usize, seed: usize| match comparison.entrants.len() {
            3 => 11.0 + apart * (seed % 2) as f64,
            _ => 12.0 + if entrant == 0 { 0.0 } else { longer },
        };
        let of_entrant = |entrant| runs((0..comparison.seed_count()).map(|seed| wait(entrant, seed)));
        Results {
            runs: (0..comparison.entrants.len()).map(of_entrant).collect(),
            yardsticks: vec![YARDSTICK],
            comparison,
        }
    };
    let sheet = conclusion::sheet(&conclusion::comparisons(20).unwrap().into_iter().map(made_up).collect::<Vec<_>>());
    (sheet.conclusion, sheet.figures.iter().map(|figure| figure.lead.as_str()).collect())
}

#[test]
fn the_paper_is_judged_by_the_figures_either_way() {
    let (conclusion, leads) = paper_judged(-1.0, 2.0);
    assert!(
        conclusion.contains("does not hold") && leads.contains("the claim fails for all four problems"),
        "{conclusion} {leads}"
    );
    let (conclusion, leads) = paper_judged(1.0, 0.1);
    assert!(
        conclusion.contains("do not contradict") && leads.contains("the claim holds for all four problems"),
        "{conclusion} {leads}"
    );
    assert!(leads.contains("patient climbing are clearly behind PHC on all four problems"), "{leads}");
}
