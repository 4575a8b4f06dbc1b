//! No term is dropped without a word.

use broadcast_wheel::{
    formats::read::{Form, ReadOptions, Role},
    model::{Pair, Request, carousel::Catalogue},
    page::{Action, Importing},
    terms::RepeatMode,
};

use super::{
    browser::{Browser, upload},
    catalogues::{catalogue, folder, import, notice},
    plan::{VISITS, harbour},
    plan_terms::{number_of, type_in},
};

const LOG: &str = include_str!("../../../www/examples/harbour.log");
const PROVIDERS: &str = include_str!("../../../www/examples/harbour-catalogue.csv");

fn with_limit() -> Browser {
    let mut browser = harbour();
    let field = format!("term-limit-{}", number_of(&browser, "/warnings"));
    type_in(&mut browser, &field, "0.5 min");
    browser
}

/// Every file that `before` had keeps its provider and its limit, and the three shares stay.
fn assert_kept(browser: &Browser, before: &Catalogue) {
    assert_eq!(browser.error(), None);
    let now = Catalogue::of(browser.case().given());
    for old in &before.entries {
        let new = now.entries.iter().find(|entry| entry.name == old.name).unwrap();
        assert_eq!((&new.provider, new.max_wait), (&old.provider, old.max_wait), "{}", old.name);
    }
    let terms = browser.case().given().terms();
    assert_eq!(terms.shares[..3].iter().map(|share| share.1).collect::<Vec<_>>(), [35.0, 35.0, 30.0]);
    assert_eq!((terms.mode(), terms.bit_rate, terms.whole_visits), (RepeatMode::Auto, Some(64e3), true));
}

#[test]
fn a_catalogue_keeps_what_it_does_not_speak_of() {
    let mut browser = with_limit();
    let before = Catalogue::of(browser.scenario());
    assert_eq!(before.entries[number_of(&browser, "/warnings")].max_wait, Some(30.0));
    let sizes: String = before.names().iter().map(|name| format!("{name},900\n")).collect();
    let mut listing: Vec<(&str, u64)> = before.names().into_iter().map(|name| (&name[1..], 800)).collect();
    listing.push(("new.html", 800));
    let steps = [
        (catalogue(PROVIDERS), "stays as it was"),
        (catalogue("file,size\n/tides,700\n/museum,700\n"), "adds its columns"),
        (catalogue(&format!("file,size\n{sizes}")), "stays as it was"),
        (folder(&listing), "“others” stands in for that of “new.html”"),
        (catalogue("file,provider\nnew.html,shop\n"), "set the share of “shop”"),
        (catalogue(&format!("file,size\n{sizes}")), "It lacks “new.html”"),
    ];
    for (step, words) in steps {
        import(&mut browser, step);
        assert_kept(&browser, &before);
        assert!(notice(&browser).0.contains(words), "{:?}", notice(&browser));
    }
    assert!(notice(&browser).0.contains("No file is left for the share of “shop”"));
}

#[test]
fn the_manuals_table_of_limits_adds_its_column() {
    let mut browser = harbour();
    import(&mut browser, catalogue("file,max_wait\n/warnings,15\n/warming,9\n"));
    assert!(notice(&browser).0.contains("“/warming”"), "{:?}", notice(&browser));
    let mut expected = Catalogue::of(harbour().scenario());
    expected.entries[number_of(&browser, "/warnings")].max_wait = Some(15.0);
    assert_eq!(Catalogue::of(browser.scenario()), expected);
    assert_kept(&browser, &expected);
}

#[test]
fn a_catalogue_that_is_read_another_way_takes_back_what_it_said() {
    let mut browser = Browser::with_data(VISITS);
    import(&mut browser, catalogue("file,repeats\na,3\nb,2\nc,1\nd,1\ne,1\n"));
    import(&mut browser, Importing::PreviewCatalogue);
    let draft = browser.data.import.draft.as_ref().unwrap();
    let options = draft.preview.as_ref().unwrap().with_catalogue_role(&draft.options, 2, Some(Role::Size));
    import(&mut browser, Importing::Try(options));
    import(&mut browser, Importing::Accept);
    let terms = browser.scenario().terms();
    assert_eq!((terms.known_size(0), terms.repeats.len()), (Some(3.0), 0));
}

#[test]
fn a_newer_log_keeps_the_terms_and_todays_lap_even_for_a_file_that_nobody_wanted() {
    let mut browser = with_limit();
    let before = Catalogue::of(browser.scenario());
    browser.send(Action::CurrentLap(Some(upload("today.txt", before.names().join("\n")))));
    browser.run_until(|state| state.scenario().parts().current.is_some());
    browser.load(LOG.replace("/warnings", "/regatta"));
    assert_kept(&browser, &before);
    assert!(browser.scenario().parts().current.is_some() && !browser.asks_about_order());
    let said = notice(&browser).0;
    assert!(said.contains("Nobody asks for “/warnings”") && said.contains("that of “/regatta”"), "{said}");
    let sizes = &browser.scenario().terms().log_sizes;
    assert_eq!(sizes[number_of(&browser, "/warnings")], sizes[number_of(&browser, "/regatta")]);
}

#[test]
fn terms_that_new_data_cannot_keep_are_named_and_back_has_them() {
    let mut browser = with_limit();
    browser.settle();
    let before = browser.scenario().clone();
    // This file now takes longer than the warnings may wait.
    let line = LOG.lines().find(|line| line.contains("/tides")).unwrap();
    browser.load(format!("{LOG}{}\n", line.replace(" 3200", " 320000")));
    assert!(notice(&browser).0.contains("does without the limits of 1 file"), "{:?}", notice(&browser));
    assert_eq!(browser.scenario().terms().shares, before.terms().shares);
    browser.settle();

    browser.load(VISITS);
    assert!(notice(&browser).0.contains("do not carry over") && !browser.scenario().terms().is_in_use());
    browser.settle();
    browser.go(-2);
    browser.settle();
    assert_eq!(*browser.scenario(), before);
}

#[test]
fn a_renamed_file_stays_in_todays_lap_also_in_another_spelling_or_in_parts() {
    let laps = ["./a\nb\n./a\nc\nd\ne\n", "file,first_byte,last_byte\na,0,0\nb,,\na,1,1\nc,,\nd,,\ne,,\n"];
    for lap in laps {
        let mut browser = Browser::with_data(VISITS);
        for (file, size) in ["2", "1", "1", "1", "1"].into_iter().enumerate() {
            type_in(&mut browser, &format!("term-size-{file}"), size);
        }
        browser.send(Action::CurrentLap(Some(upload("today", lap))));
        browser.run_until(|state| state.scenario().parts().current.is_some() || state.display.notice.is_some());
        assert_eq!(browser.error(), None);
        let baseline = browser.case().baseline;
        let cell = Pair { from: 0, to: 1, weight: browser.scenario().weight(Request::Imply, 0, 1) };
        for names in [["first", "b"], ["b", "first"]] {
            browser.send(Action::Edited(browser.edited(cell, &names.map(Into::into)).unwrap().into()));
            assert_eq!(browser.case().baseline, baseline);
        }
    }
}

#[test]
fn editing_a_weight_says_that_the_visits_go() {
    let mut browser = Browser::with_data(VISITS);
    let edited = browser.edited(Pair { from: 0, to: 1, weight: 9.0 }, &["a".into(), "b".into()]).unwrap();
    browser.send(Action::Edited(edited.into()));
    assert!(notice(&browser).0.contains("the forecast with them"));
}

#[test]
fn a_file_that_is_corrected_into_visits_gets_the_question_about_order() {
    let mut browser = Browser::with_data("a,b\nb,c\nc,a\na,c\n");
    let read_as = |browser: &mut Browser, form| {
        import(browser, Importing::Options(ReadOptions { form: Some(form), ..ReadOptions::default() }));
        browser.asks_about_order()
    };
    assert!(!read_as(&mut browser, Form::Pairs) && read_as(&mut browser, Form::Visits));
}
