use broadcast_wheel::{
    model::Problem,
    study::{experiment::Marking, sheet::Sheet},
};

use crate::support::*;

const TERMS: &str = "groups=3,7&tries=60";
const PAGE: &str = "https://example.org/wheel/#v=6";

fn marked_on(terms: &str, returned: &str) -> Result<Sheet, String> {
    let marking = Marking { returned: returned.into(), secret_seed: 500 };
    let (plan, found) =
        experiment(&format!("experiment=homework&seeds=4&{terms}"), &marking).map_err(|cause| cause.0)?;
    Ok(plan.sheet(found))
}

fn handed_in(search: &str, name: &str) -> String {
    format!("{PAGE}&has=name&{TERMS}&searches={search}&homework=on&name={name}")
}

/// The rank, what was handed in, the wait and the notes.
fn row(sheet: &Sheet, name: &str) -> [String; 4] {
    let rows = sheet.table.texts();
    let row = rows.iter().find(|row| row[1] == name).unwrap_or_else(|| panic!("{name} is not in {rows:?}"));
    [0, 2, 4, 6].map(|column| row[column].clone())
}

#[test]
fn every_search_runs_on_the_teachers_terms_and_seeds_whatever_its_link_says() {
    let returned = [
        handed_in("anneal:move=insert", "A"),
        handed_in("anneal:start=0.3:move=insert", "B").replace("tries=60", "tries=9000"),
        handed_in("rp", "C").replace("groups=3,7", "groups=2,7&problem=or&start=1,2,3,4,5,6,7"),
        format!("{PAGE}&{TERMS}&max=2&searches=rp,phc&show=phc&name=D"),
    ];
    let sheet = marked_on(TERMS, &returned.join("\n")).unwrap();
    for (name, search) in [("A", "anneal:move=insert"), ("B", "anneal:move=insert"), ("C", "rp"), ("D", "phc:max=2")] {
        let wait =
            |seed| ended(search, objective(&grouped(&[3, 7], seed), Problem::Imply), seed, 60).best_access_time();
        let [_, written, mean, _] = row(&sheet, name);
        assert_eq!(written, search);
        assert!(mean.starts_with(&format!("{:.3} ", (500..504).map(wait).sum::<f64>() / 4.0)), "{name}: {mean}");
    }
    assert_eq!(row(&sheet, "A")[0], row(&sheet, "B")[0]);
    assert!(row(&sheet, "A")[3].contains("The same search as B.") && !row(&sheet, "A")[3].contains("Changed"));
    assert!(row(&sheet, "B")[3].ends_with("Changed the terms: it has 9,000 tries."));
    assert!(row(&sheet, "C")[3].ends_with("it has the groups 2,7, the problem OR and a first order of its own."));
    assert!(sheet.figures[0].strips.iter().all(|strip| strip.replay.is_none()));
}

#[test]
fn links_are_found_amid_any_text_and_each_counts_once() {
    let link = |name: &str| handed_in("tabu", name);
    let escaped = link("F").replace('#', "%23").replace('=', "%3D").replace('&', "%26");
    let returned = format!(
        "Here it is: {}.\r\n> <{}>\n({})\nx,{},2027-01-02\n<a href=\"{}\">mine</a>\nhttps://filter.example/?url={escaped}&id=1\n\
         [mine]({}){}\nagain {}",
        link("A"),
        link("B"),
        link("C"),
        link("D"),
        link("E").replace('&', "&amp;"),
        link("G"),
        link("H%2E"),
        link("A"),
    );
    let rows = marked_on(TERMS, &returned).unwrap().table.texts();
    let found: Vec<String> = rows[1..].iter().map(|row| format!("{} {} {}", row[0], row[1], row[5])).collect();
    assert_eq!(found, ["1 A 1", "1 B 2", "1 C 3", "1 D 4", "1 E 5", "1 F 6", "1 G 7", "1 H. 7"]);
}

#[test]
fn a_broken_link_is_named_and_spoils_no_other() {
    let returned = [
        handed_in("tabu", "A"),
        handed_in("simplex", "B"),
        handed_in("sweep", "C"),
        handed_in("tabu,rp", "D"),
        format!("{PAGE}&{TERMS}&homework=on"),
        handed_in("rp", "a"),
    ];
    let sheet = marked_on(TERMS, &returned.join("\n")).unwrap();
    for (name, note) in [
        ("A", "This name is also on line 6."),
        ("B", "the link is broken: in “searches”, “simplex” is not one of"),
        ("C", "does not keep to a budget"),
        ("D", "does not say which is handed in"),
        ("no name (line 5)", "the link for the class"),
    ] {
        assert!(row(&sheet, name)[3].contains(note), "{:?}", row(&sheet, name));
    }
    assert!(sheet.conclusion.ends_with("3 links could not be marked: B, C and D."), "{}", sheet.conclusion);
}

#[test]
fn a_link_that_is_cut_before_its_name_is_never_marked_as_another_search() {
    let whole = handed_in("anneal:start=0.25", "A");
    for length in PAGE.len()..whole.len() - "&name=A".len() {
        let sheet = marked_on(TERMS, &whole[..length]).unwrap();
        assert!(
            sheet.conclusion.starts_with("1 link could not be marked"),
            "{}: {}",
            &whole[..length],
            sheet.conclusion
        );
    }
}

#[test]
fn the_wrong_assignment_and_too_few_or_many_links_get_a_clear_word() {
    let class = [handed_in("rp", "A"), handed_in("tabu", "B")].join(" ");
    assert!(
        marked_on("groups=3,7", &class)
            .unwrap()
            .conclusion
            .contains("Is this the right assignment? 2 links have other terms")
    );
    assert!(marked_on(TERMS, "no links today").unwrap_err().contains("no link"));
    let many: Vec<String> = (0..201).map(|name| handed_in("rp", &name.to_string())).collect();
    assert!(marked_on(TERMS, &many.join("\n")).unwrap_err().contains("more than 200 links"));
}

#[test]
fn puzzles_are_ranked_by_their_orders() {
    let case = "groups=3,7&problem=and&show=yours";
    let puzzle = |order: &str, name: &str| format!("{PAGE}&{case}&order={order}&began=1,4,2,5,3,6,7&name={name}");
    let returned = [
        puzzle("1,4,2,3,5,6,7", "A"),
        puzzle("1,2,3,4,5,6,7", "B"),
        puzzle("3,2,1,7,6,5,4", "C"),
        puzzle("1,2,3", "D"),
        puzzle("1,4,2,5,3,6,7", "E").replace("began=1,4", "seed=2&began=4,1"),
    ];
    let sheet = marked_on(&format!("{case}&order=1,4,2,5,3,6,7"), &returned.join("\n")).unwrap();
    let wait = |order: [usize; 7]| format!("{:.3}", by_definition(&grouped(&[3, 7], 1), Problem::And, &order));
    let (began, best) = (wait([0, 3, 1, 4, 2, 5, 6]), wait([0, 1, 2, 3, 4, 5, 6]));
    assert_eq!(row(&sheet, "B"), ["1", &format!("an order, begun at {began}"), &best, "The same order as C."]);
    assert_eq!([&row(&sheet, "C")[0], &row(&sheet, "A")[0]], ["1", "3"]);
    assert!(row(&sheet, "D")[3].contains("an order of 3 files for a scenario of 7"));
    assert_eq!(row(&sheet, "E")[2..], [began, "Changed the terms: it has the seed 2 and another start.".into()]);
}

#[test]
fn names_stay_text_in_csv_and_in_latex() {
    let name = "%3DSUM(1%29%2C%22%5Cinput%7Bx%7D%20%26%20%25%5E%5E%5B%0A%E2%80%AEz";
    let sheet = marked_on(TERMS, &[handed_in("rp", name), handed_in("tabu", "B")].join("\n")).unwrap();
    let pairs = sheet.second_table.as_ref().unwrap().csv();
    for table in [sheet.table.csv(), pairs, sheet.runs.clone().unwrap()] {
        let records = csv::Reader::from_reader(&table[..]).into_records();
        let cells: Vec<String> =
            records.flat_map(|row| row.unwrap().iter().map(String::from).collect::<Vec<_>>()).collect();
        assert!(cells.iter().any(|cell| cell.starts_with("'=SUM(1),\"\\input{x} & %^^[ z")), "{cells:?}");
        assert!(!cells.iter().any(|cell| cell.starts_with('=')));
    }
    let written = r#"=SUM(1),"\textbackslash{}input\{x\} \& \%\textasciicircum{}\textasciicircum{}{[} z"#;
    assert!(sheet.latex().contains(written) && !sheet.latex().contains("\\input"), "{}", sheet.latex());
}
