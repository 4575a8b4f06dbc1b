//! Large data can be read.

use std::collections::HashSet;

use broadcast_wheel::{
    formats::export,
    page::{Action, ColourMeaning, Colouring, Lens, Looking, Picture, Target, distinct_labels},
};

use super::browser::Browser;
use crate::support::{grouped, import, random};

#[test]
fn names_that_end_alike_keep_what_sets_them_apart() {
    let names = ["/images/NASA-logosmall.gif", "/images/KSC-logosmall.gif", "/images/USA-logosmall.gif", "/ksc.html"]
        .map(String::from);
    assert_eq!(distinct_labels(&names, 11), ["NASA-logos…", "KSC-logosm…", "USA-logosm…", "/ksc.html"]);
    let missions = ["/missions/sts-69/images/index.html", "/missions/sts-70/images/index.html"].map(String::from);
    assert_eq!(distinct_labels(&missions, 11), ["…69/images…", "…70/images…"]);
}

#[test]
fn labels_differ_whatever_the_names_and_the_room() {
    for seed in 0..200 {
        let mut random = random(seed);
        let mut name = |_| {
            (0..1 + random.below(8)).map(|_| ["a", "ab", "/", "é", ".html", "?", "index"][random.below(7)]).collect()
        };
        let names: Vec<String> = (0..40).map(&mut name).collect::<HashSet<_>>().into_iter().collect();
        let longest = seed as usize % 14;
        let labels = distinct_labels(&names, longest);
        assert_eq!(labels.iter().collect::<HashSet<_>>().len(), names.len(), "{labels:?}");
        assert!(labels.iter().all(|label| label.chars().count() <= longest.max(4)), "{labels:?}");
    }
}

#[test]
fn groups_are_named_after_their_folder_or_their_most_wanted_file() {
    let pairs = "from,to,weight\n/news/a,/news/b,9\n/news/b,/news/c,9\n/home,/map,3\n/home,/help,2\n";
    assert_eq!(Colouring::of(&import(pairs).scenario).names, ["/news/", "/home"]);
    let generated = Colouring::of(&grouped(&[2, 5], 1));
    assert_eq!((generated.meaning, generated.describe(4)), (ColourMeaning::Letters, "group B".into()));
}

#[test]
fn a_file_is_found_by_part_of_its_name_in_any_case() {
    let mut browser =
        Browser::with_data("from,to,weight\nÜber uns,Sport,9\nSport,Transport,20\nTransport,Über uns,15\n");
    let mut found = |looking| {
        browser.send(Action::Look(looking));
        let Target::File(file) = browser.target()? else { panic!("a search finds a file") };
        Some(browser.scenario().names()[file].clone())
    };
    assert_eq!(found(Looking::Find(" über".into())).unwrap(), "Über uns");
    assert_eq!(found(Looking::Find("sport".into())).unwrap(), "Sport");
    assert_eq!(found(Looking::FindNext).unwrap(), "Transport");
    assert_eq!(found(Looking::Find("x".into())), None);
}

#[test]
fn a_lens_stays_on_its_picture() {
    let within = |zoom, focus, picture| Lens { zoom, focus }.within(picture, 120);
    assert_eq!(within(4.0, (-3.0, 0.5), Picture::HeatMap), Lens { zoom: 4.0, focus: (0.125, 0.5) });
    assert_eq!(within(1e9, (-0.25, 0.0), Picture::Wheel), Lens { zoom: 10.0, focus: (0.75, 0.0) });
    assert_eq!([0.2, f64::NAN].map(|zoom| within(zoom, (0.1, 0.1), Picture::Wheel)), [Lens::default(); 2]);
}

#[test]
fn a_table_gets_a_byte_order_mark_just_where_excel_needs_one() {
    let table = |name: &str| export::csv(&["name"], [vec![name.to_owned()]]);
    assert_eq!((table("Zürich"), table("Bern")), ("\u{feff}name\nZürich\n".into(), "name\nBern\n".into()));
}
