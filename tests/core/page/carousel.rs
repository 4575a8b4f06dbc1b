//! A real carousel in the page.

use broadcast_wheel::{
    formats::link::{Shown, Tab},
    page::{Action, Importing, Listening, Playback, presets::CAROUSEL_LOG, text::Headline},
    terms::RepeatMode,
};

use super::browser::{Browser, upload};

const VISITS: &str = "a,b\na,b\na,b,c\na\na\nd,a\ne\n";

fn with_catalogue(browser: &mut Browser, catalogue: &str) {
    browser.send(Action::Import(Importing::Catalogue(upload("catalogue.csv", catalogue))));
    browser.settle();
}

#[test]
fn the_preset_plans_a_lap_that_keeps_its_promises_in_seconds() {
    let mut browser = Browser::open("");
    browser.send(Action::Import(Importing::Example(CAROUSEL_LOG.into())));
    browser.run_until(|state| state.case().is_carousel());
    browser.settle();
    let carousel = browser.case().carousel();
    let best = &browser.session.answer.best;
    let promised = carousel.contract().promised_shares();
    assert!(
        promised.len() == 3
            && carousel.shares(&best.lap()).iter().zip(promised).all(|(got, due)| (got - due).abs() <= 0.01)
    );
    assert!(best.access_time < carousel.access_time(&carousel.square_root_lap()));
    browser.send(Action::Tab(Tab::Explore));
    let headline = Headline::of(&browser);
    assert!(headline.figure.ends_with("seconds") && headline.rest.contains("worst wait"), "{headline:?}");
}

#[test]
fn the_race_and_live_clients_run_on_given_repeats() {
    let mut browser = Browser::with_data(VISITS);
    with_catalogue(&mut browser, "file,size,repeats\na,1,3\nb,2.5,2\nc,1,1\nd,4,1\ne,1,1\nunasked,2,1\n");
    browser.send(Action::Tab(Tab::Explore));
    browser.send(Action::Playback(Playback::Finish));
    browser.run_until(|state| state.session.race.is_over());
    for shown in [Shown::Best, Shown::Lane(0), Shown::Lane(1)] {
        assert_eq!(browser.order(shown).unwrap().lap().repeats(6), [3, 2, 1, 1, 1, 1]);
    }
    browser.send(Action::Clients(Listening::Toggle));
    (0..5).for_each(|_| browser.send(Action::Clients(Listening::FastForward)));
    let waits = &browser.display.audience.simulation.as_ref().unwrap().waits;
    assert!((waits.mean().unwrap() - browser.shown().1.access_time).abs() < 4.0 * waits.standard_error());
}

#[test]
fn a_bad_catalogue_is_named_and_loses_nothing() {
    let mut browser = Browser::with_data(VISITS);
    with_catalogue(&mut browser, "file,size\na,1\nb,2\nc,1\nd,4\ne,1\n");
    let before = browser.scenario().clone();
    for (catalogue, cause) in [("file,size\na,-1\nb,1\n", "line 2"), ("file,size\na,1\nb,1\nc,1\nd,1\n", "“e”")] {
        with_catalogue(&mut browser, catalogue);
        assert!(browser.error().is_some_and(|error| error.contains(cause)), "{:?}", browser.error());
        assert_eq!(*browser.scenario(), before);
    }
}

#[test]
fn reading_the_file_another_way_keeps_the_carousel() {
    let mut browser = Browser::with_data(VISITS);
    with_catalogue(&mut browser, "file,size\na,1\nb,2\nc,1\nd,4\ne,1\nunasked,3\n");
    let auto = browser.scenario().with_terms(&|terms| terms.repeat_mode = Some(RepeatMode::Auto)).unwrap();
    browser.send(Action::NewTerms(auto.clone().into()));
    let mut options = browser.data.import.accepted.as_ref().unwrap().options.clone();
    options.drop_query = true;
    browser.send(Action::Import(Importing::Options(options)));
    browser.settle();
    assert_eq!((browser.scenario(), browser.error()), (&auto, None));
}
