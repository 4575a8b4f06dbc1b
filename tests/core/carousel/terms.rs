//! Which terms are taken, and what the others are told.

use broadcast_wheel::{
    model::{Mix, Pair, Request},
    terms::{File, Terms},
};

use super::{cases::*, oracle::files_of};
use crate::support::*;

#[test]
fn bad_terms_name_their_cause() {
    let scenario = Case::random(4, 6, 1).sharing(&[1.0, 1.0]).scenario().unwrap();
    type Change = dyn Fn(&mut Terms);
    let cases: [(&Change, &str); 14] = [
        (&|terms| terms.sizes[1] = Some(0.0), "“f1”: a size must be from"),
        (&|terms| terms.sizes[1] = Some(-1.0), "“f1”: a size"),
        (&|terms| terms.sizes[1] = Some(1e13), "“f1”: a size"),
        (&|terms| terms.sizes[1] = Some(f64::NAN), "“f1”: a size"),
        (&|terms| terms.sizes.truncate(2), "one entry for each file"),
        (&|terms| terms.repeats = vec![Some(0); 4], "“f0”: repeats must be"),
        (
            &|terms| (terms.repeats, terms.shares) = (vec![Some(20_000); 4], vec![]),
            "80,000 transmissions, and the limit is 50,000",
        ),
        (&|terms| terms.stretch = 0.9, "the stretch must be"),
        (&|terms| terms.shares[1].0 = "other".into(), "“other” is not one of the providers (“p0”, “p1”)"),
        (&|terms| terms.shares[1].0 = "p0".into(), "“p0” has two shares"),
        (&|terms| terms.shares[1].1 = 0.0, "“p1”: a share must be"),
        (&|terms| terms.shares.truncate(1), "“p1” has no share"),
        (&|terms| terms.providers[2] = None, "“f2” has no provider"),
        (&|terms| terms.use_log_sizes = true, "holds no sizes"),
    ];
    for (change, expected) in cases {
        let cause = scenario.with_terms(change).unwrap_err().0;
        assert!(cause.contains(expected), "{cause}");
    }
    assert!(grouped(&[3], 1).with_terms(&|terms| terms.whole_visits = true).unwrap_err().0.contains("pairs only"));
}

#[test]
fn the_stretch_that_a_refusal_names_meets_the_shares() {
    for seed in 0..40 {
        let mut random = random(seed);
        let shares: Vec<f64> = (0..2 + seed % 3).map(|provider| 1.0 + 5.0 * provider as f64 + random.unit()).collect();
        let case = Case::random(4 + random.below(30), 5, seed).auto(1.0).sharing(&shares);
        let cause = case.scenario().unwrap_err().0;
        let stretch: f64 = cause.split_once("a stretch of ").unwrap().1.split(' ').next().unwrap().parse().unwrap();
        let case = case.auto(stretch);
        assert!(case.allows(&files_of(&case.carousel().square_root_lap())), "seed {seed}");
        assert!(case.carousel().contract().share_shortfall().is_none(), "seed {seed}");
        let shorter = case.auto(f64::max(1.0, 0.9 * stretch)).scenario();
        assert!(shorter.ok().is_none_or(|shorter| shorter.contract().share_shortfall().is_some()), "seed {seed}");
    }
}

#[test]
fn edits_keep_the_rest_of_the_terms() {
    let scenario = Case::random(6, 9, 5).auto(6.0).sharing(&[3.0, 2.0]).scenario().unwrap();
    let renamed = scenario.with_names(&[(0, "first")]).unwrap().with_groups(vec![1; 6]);
    assert_eq!(renamed.terms(), scenario.terms());
    let reweighed = scenario.with_weight(Request::Imply, Pair { from: 0, to: 1, weight: 9.0 }).unwrap();
    assert_eq!(*reweighed.terms(), Terms { whole_visits: false, ..scenario.terms().clone() });
    let moved = scenario.with_provider(Mix::PAPER, File::new(5), "new").unwrap();
    assert_eq!(moved.contract().promised_shares().len(), 3);
    assert_eq!(moved.with_provider(Mix::PAPER, File::new(5), "p1").unwrap(), scenario);
    assert!(
        scenario.with_repeats(Mix::PAPER, File::new(0), Some(1.5)).is_err()
            && scenario.with_size(Mix::PAPER, File::new(6), None).is_err()
    );
}
