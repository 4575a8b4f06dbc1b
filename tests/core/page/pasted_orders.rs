//! A list of the files' names is an order, however it is written. Anything else is still data.

use broadcast_wheel::{
    formats::link::Shown,
    page::{Action, Importing},
};

use super::browser::Browser;

const FILES: &str = "groups=2,5";
const ORDER: [usize; 5] = [3, 0, 4, 1, 2];

fn pasted(text: &str) -> Browser {
    let mut browser = Browser::open(FILES);
    browser.load(text);
    browser
}

#[test]
fn a_list_of_names_from_any_program_becomes_ones_own_order() {
    for text in [
        "B2\nA1\nB3\nA2\nB1\n",
        "\u{feff}B2\r\nA1\r\n\r\nB3\r\nA2\r\nB1",
        "B2, A1, B3, A2, B1",
        "B2 A1 B3 A2 B1\n",
        "B2\tA1\tB3\tA2\tB1\n",
        "B2;A1;B3;A2;B1",
        "B2 -> A1 -> B3 -> A2 -> B1",
        "['B2', 'A1', 'B3', 'A2', 'B1']",
        "['B2' 'A1' 'B3' 'A2' 'B1']",
        "[\n  \"B2\",\n  \"A1\",\n  \"B3\",\n  \"A2\",\n  \"B1\"\n]",
        r#"{"access_time": 1, "schedule": ["B2", "A1", "B3", "A2", "B1"]}"#,
        "1. B2\n2. A1\n3. B3\n4. A2\n5. B1\n",
        "\"1\",\"B2\"\n\"2\",\"A1\"\n,\n\"3\",\"B3\"\n\"4\",\"A2\"\n\"5\",\"B1\"\n",
        "sep=,\n1,B2,\n2,A1,\n3,B3,\n4,A2,\n5,B1,\n",
        "```json\n[\n\"B2\", \"A1\",\n\"B3\", \"A2\", \"B1\"\n]\n```",
        "[1] \"B2\" \"A1\" \"B3\"\n[4] \"A2\" \"B1\"\n",
        "\"B2\",\"A1\",\"B3\",\"A2\",\"B1\"",
        "- B2\n- A1\n- B3\n- A2\n- B1\n",
        "file\nB2\nA1\nB3\nA2\nB1\n",
        "slot,file,group\n1,B2,B\n2,A1,A\n3,B3,B\n4,A2,A\n5,B1,B\n",
    ] {
        let browser = pasted(text);
        assert_eq!(browser.error(), None, "{text}");
        assert_eq!(browser.shown(), (Shown::Yours, browser.case().priced(ORDER.into())), "{text}");
        assert_eq!(browser.scenario(), Browser::open(FILES).scenario(), "{text}");
    }
}

#[test]
fn a_missing_unknown_or_doubled_name_is_named_and_nothing_changes() {
    for (text, cause) in [
        ("B2\nA1\nB3\nA2\n", "it leaves out “B1”"),
        ("B2\nA1\nB3\nA2\nB1\nC7\n", "there is no file “C7” (line 6)"),
        ("B2, A1, B3, A1, A2, B1", "it repeats “A1” (name 4)"),
        ("B2\nA1\nB2\nA9\nB1\n", "there is no file “A9” (line 4); it repeats “B2” (line 3); it leaves out “A2”, “B3”"),
    ] {
        let browser = pasted(text);
        assert!(browser.error().is_some_and(|error| error.contains(cause)), "{text}: {:?}", browser.error());
        assert_eq!((browser.scenario(), &browser.display.own.order), (Browser::open(FILES).scenario(), &None));
    }
}

#[test]
fn requests_for_the_same_files_are_still_data() {
    for text in ["A1,B2,5\nB2,B3,2\nA2,B1,1\n", "A1,B2\nB3,A2,B1\nA1\n", "file,count\nA1,5\nA2,3\nB1,9\nB2,1\nB3,4\n"] {
        let browser = pasted(text);
        assert_eq!((browser.error(), &browser.display.own.order), (None, &None), "{text}");
        assert_ne!(browser.scenario(), Browser::open(FILES).scenario(), "{text}");
    }
    let mut browser = pasted("B2, A1, B3, A2, B1");
    browser.send(Action::Import(Importing::AsDemand));
    browser.settle();
    assert!(browser.data.import.draft.is_some() || browser.scenario().names()[0] == "B2");
}
