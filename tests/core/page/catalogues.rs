//! Folders, the catalogue's preview, and missing files.

use broadcast_wheel::{
    formats::read::Role,
    page::{Action, Importing, Offer},
};

use super::browser::{Browser, upload};

const VISITS: &str = "/a,/b\n/a,/b\n/a,/b,/c\n/a\n/c\n";

pub fn import(browser: &mut Browser, importing: Importing) {
    browser.send(Action::Import(importing));
    browser.settle();
}

pub fn catalogue(text: &str) -> Importing {
    Importing::Catalogue(upload("catalogue", text))
}

pub fn folder(files: &[(&str, u64)]) -> Importing {
    Importing::Folder(upload("site", serde_json::to_vec(files).unwrap()))
}

fn sizes(browser: &Browser) -> Vec<f64> {
    browser.scenario().terms().sizes.iter().flatten().copied().collect()
}

pub fn notice(browser: &Browser) -> (&str, Option<Offer>) {
    let notice = browser.display.notice.as_ref().unwrap();
    (&notice.text, notice.offer)
}

#[test]
fn a_folder_gives_the_sizes_and_a_table_the_rest_in_either_order() {
    let files = [("c", 30), ("a", 10), ("b", 0), (".git/HEAD", 5)];
    let table = "file,provider\n/a,x\n/b,y\n/c,y\n";
    for steps in [[folder(&files), catalogue(table)], [catalogue(table), folder(&files)]] {
        let mut browser = Browser::with_data(VISITS);
        steps.into_iter().for_each(|step| import(&mut browser, step));
        assert_eq!(sizes(&browser), [10.0, 1.0, 30.0]);
        assert_eq!(browser.scenario().terms().provider(2), Some("y"));
    }
}

#[test]
fn an_unclear_catalogue_opens_the_preview_and_changes_nothing_until_it_is_accepted() {
    let mut browser = Browser::with_data(VISITS);
    let before = browser.scenario().clone();
    import(&mut browser, catalogue("/a,2,10\n/b,1,20\n/c,1,30\n"));
    assert!(browser.data.import.is_previewing);
    for (column, role) in [(1, Role::File), (2, Role::Size), (3, Role::Size), (2, Role::Repeats)] {
        let draft = browser.data.import.draft.as_ref().unwrap();
        let options = draft.preview.as_ref().unwrap().with_catalogue_role(&draft.options, column, Some(role));
        import(&mut browser, Importing::Try(options));
    }
    assert_eq!(*browser.scenario(), before);
    import(&mut browser, Importing::Accept);
    assert_eq!((sizes(&browser), browser.scenario().terms().given_repeats(0)), (vec![10.0, 20.0, 30.0], 2));
    assert_eq!(browser.data.import.accepted.as_ref().unwrap().file.name, "data");

    import(&mut browser, Importing::PreviewCatalogue);
    let draft = browser.data.import.draft.as_ref().unwrap();
    assert_eq!(draft.preview.as_ref().unwrap().columns[2].role, Some(Role::Size));
}

#[test]
fn missing_files_are_skipped_on_request_and_come_back_with_a_fuller_folder() {
    let mut browser = Browser::with_data(VISITS);
    let before = browser.scenario().clone();
    browser.send(Action::Import(folder(&[("a", 10), ("b", 20)])));
    browser.run_until(|state| state.display.notice.is_some());
    assert_eq!((notice(&browser).1, browser.scenario()), (Some(Offer::SkipMissing), &before));

    browser.send(Action::Import(Importing::SkipMissing(true)));
    browser.run_until(|state| state.display.notice.is_some());
    assert!(notice(&browser).0.contains("40.0% of the visits"), "{:?}", notice(&browser));
    assert_eq!((sizes(&browser), browser.scenario().visits().unwrap().count()), (vec![10.0, 20.0], 4));

    import(&mut browser, folder(&[("a", 10), ("b", 20), ("c", 30)]));
    assert_eq!((sizes(&browser), browser.scenario().visits()), (vec![10.0, 20.0, 30.0], before.visits()));
}
